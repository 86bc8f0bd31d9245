//! Numbered monomials, divided by weight and into QP^0 and QP^+, and the room that lists get.

use itertools::Itertools;
use serde::Serialize;

use super::HitView;
use super::spelling;
use crate::degree::Point;
use crate::ext::Ring;
use crate::family::hit::{Case, Listing};
use crate::hit::Space;
use crate::order::Ordered;
use crate::render::math::parameter;
use crate::render::view::spelling::condition;
use crate::render::width;
use crate::results::hit::Solved;
use crate::spec::Appendix;

/// The most terms of one list, and of all the lists of a family.
const COMPACT: (usize, usize) = (100, 400);
/// Where `show` or `appendix: full` asks for the lists. TeX's memory sets this limit.
const AMPLE: (usize, usize) = (5000, 50_000);

/// The monomials of one degree, or of one case.
#[derive(Serialize)]
pub struct List {
    sections: Vec<Section>,
    /// Of a column, in ems.
    width: f32,
}

#[derive(Serialize)]
struct Section {
    /// As maths; `None` in a list that is not divided.
    weight: Option<String>,
    /// `0` or `+`.
    part: Option<&'static str>,
    items: Vec<Item>,
}

#[derive(Serialize)]
struct Item {
    number: usize,
    /// Its name, if monomials have names here. Both are maths.
    name: Option<String>,
    monomial: String,
}

/// A basis for the values of one case.
#[derive(Serialize)]
pub struct Basis {
    when: Option<String>,
    dim: usize,
    /// Each invariant as a sum of names, as maths.
    sums: Vec<String>,
    list: List,
}

/// A weight, and each of its monomials with whether it lies in QP^+.
type Weighted = (String, Vec<(String, bool)>);

impl List {
    fn new(
        parts: Vec<(Option<String>, Option<&'static str>, Vec<String>)>,
        name: impl Fn(usize) -> Option<String>,
    ) -> Self {
        let mut numbers = 1..;
        let mut section = |(weight, part, monomials): (_, _, Vec<String>)| {
            let item = |(monomial, number)| Item {
                number,
                name: name(number),
                monomial,
            };
            Section {
                weight,
                part,
                items: monomials.into_iter().zip(&mut numbers).map(item).collect(),
            }
        };
        let sections = parts
            .into_iter()
            .filter(|(.., monomials)| !monomials.is_empty())
            .map(&mut section)
            .collect_vec();
        let width = |item: &Item| {
            let head = item
                .name
                .as_ref()
                .map_or(0.5 * item.number.ilog10() as f32 + 1.1, |name| {
                    width::of_maths(name) + 1.4
                });
            head + width::of_maths(&item.monomial) + 0.7
        };
        let widest = sections
            .iter()
            .flat_map(|section| &section.items)
            .map(width)
            .fold(1.0, f32::max);
        Self {
            sections,
            width: widest.ceil(),
        }
    }

    fn divided(weights: Vec<Weighted>, name: impl Fn(usize) -> Option<String>) -> Self {
        let parts = weights
            .iter()
            .cartesian_product([("0", false), ("+", true)]);
        let part = |((weight, monomials), (part, wanted)): (&Weighted, _)| {
            let monomials = monomials
                .iter()
                .filter(|(_, is_positive)| *is_positive == wanted);
            (
                Some(weight.clone()),
                Some(part),
                monomials.map(|(monomial, _)| monomial.clone()).collect(),
            )
        };
        Self::new(parts.map(part).collect(), name)
    }

    pub fn of_space(space: &Space) -> Self {
        let (weights, mut basis) = (space.weights(), space.basis().iter());
        let in_runs = weights.iter().any(|(weight, _)| spelling::is_long(weight));
        let weighted = |(weight, dim): &(Vec<u8>, usize)| {
            let monomials = basis.by_ref().take(*dim);
            let monomials =
                monomials.map(|one| (spelling::monomial(one, Ring::Polynomial), one.is_positive()));
            (spelling::weight(weight, in_runs), monomials.collect())
        };
        Self::divided(weights.iter().map(weighted).collect(), |_| None)
    }
}

impl HitView<'_> {
    /// The most terms that a list may have, so that all the shorter ones fit too.
    pub(super) fn longest_list(&self, sizes: impl Iterator<Item = usize>) -> usize {
        let is_asked =
            self.hit.show.is_some() || self.common.results.style.appendix == Appendix::Full;
        let (each, all) = if is_asked { AMPLE } else { COMPACT };
        let mut total = 0;
        let too_long = sizes.ordered().find(|size| {
            total += size;
            total > all
        });
        too_long.map_or(each, |size| each.min(size - 1))
    }

    /// The cases of a theorem's listing that have at most so many monomials.
    pub(super) fn bases(&self, solved: &Solved, longest: usize) -> Vec<Basis> {
        let letter = solved.monomial_letter();
        let basis = |case: &Case<Listing>| {
            // Papers write a_{s,43}, and a_{2,7} where s = 2.
            let subscript = solved.least.keys().exactly_one().ok().map(|name| {
                let next = Point::from([(name.clone(), case.least[name] + 1)]);
                let is_single = case.when.0.len() == 1
                    && !(case.when.holds(&next) && solved.domain().contains(&next));
                if is_single {
                    format!("{},", case.least[name])
                } else {
                    format!("{},", parameter(name))
                }
            });
            let name = |number| {
                format!(
                    "{letter}_{{{}{number}}}",
                    subscript.as_deref().unwrap_or_default()
                )
            };
            Basis::new(case, name)
        };
        let listed = solved
            .listings
            .iter()
            .filter(|case| (1..=longest).contains(&case.value.monomials.len()));
        listed
            .ordered_by_key(|case| &case.least)
            .map(basis)
            .collect()
    }
}

impl Basis {
    fn new(case: &Case<Listing>, name: impl Fn(usize) -> String) -> Self {
        let listing = &case.value;
        let mut monomials = listing
            .monomials
            .iter()
            .map(|one| (spelling::symbolic(one), one.is_positive));
        let run = |run: &[usize]| match run {
            [first, _, _, .., last] => format!(r"{} + \dots + {}", name(first + 1), name(last + 1)),
            _ => run.iter().map(|place| name(place + 1)).join(" + "),
        };
        let sum = |sum: &Vec<usize>| sum.chunk_by(|a, b| a + 1 == *b).map(run).join("\n+ ");
        let list = match listing.invariants.is_empty() {
            true => {
                let weighted = listing.weights.iter().map(|part| {
                    (
                        spelling::runs(&part.weight, &Point::new()),
                        monomials.by_ref().take(part.dim).collect(),
                    )
                });
                List::divided(weighted.collect(), |number| Some(name(number)))
            }
            false => List::new(
                vec![(
                    None,
                    None,
                    monomials.map(|(monomial, _)| monomial).collect(),
                )],
                |number| Some(name(number)),
            ),
        };
        Self {
            when: condition(&case.when),
            dim: listing.monomials.len(),
            sums: listing.invariants.iter().map(sum).collect(),
            list,
        }
    }
}
