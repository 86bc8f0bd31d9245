//! A degree that is symmetric in some parameters is decided with those in ascending order.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::budget::{Budget, Decided, Refusal};
use super::domain::Domain;
use super::theorem::{Theorem, prove};
use crate::degree::{Alternatives, Comparator, Comparison, Linear, Point, PowerSum};
use crate::order::Ordered;

/// The most cases that a theorem may have once it is written out for every ordering.
const MAX_UNFOLDED_CASES: usize = 50_000;

/// Parameters that may be permuted without a change to the degree or the domain.
#[derive(Clone, Debug)]
pub struct Symmetry {
    /// Disjoint sets of two or more, each in the order in which the theorem takes them to ascend.
    pub sets: Vec<Vec<String>>,
    /// The domain before it was ordered.
    pub domain: Domain,
}

/// New names for parameters. One that is not listed keeps its own.
#[derive(Default)]
pub(super) struct Renaming(BTreeMap<String, String>);

/// One way to order the symmetric parameters. Ties go to the earlier name, so that each point has
/// exactly one.
pub(super) struct Ordering {
    /// From the theorem's parameters to those that play their parts.
    pub renaming: Renaming,
    pub chain: Vec<Comparison>,
}

/// As [`prove`], but symmetric parameters are taken in ascending order.
pub fn prove_up_to_symmetry(k: u32, t: &PowerSum, domain: &Domain) -> Result<Theorem, Refusal> {
    let sets = symmetric_sets(t, domain)?;
    if sets.is_empty() {
        return prove(k, t, domain);
    }
    let symmetry = Symmetry {
        sets,
        domain: domain.clone(),
    };
    let orderings = symmetry.orderings();
    let mut theorem = prove(k, t, &domain.narrowed(&orderings[0].chain)?)?;
    if theorem.cases.len() * orderings.len() > MAX_UNFOLDED_CASES {
        return Err(Refusal::TooLarge);
    }
    theorem.symmetry = Some(symmetry);
    Ok(theorem)
}

/// Swaps generate the permutations of a set, and two swaps that share a name give the third.
fn symmetric_sets(t: &PowerSum, domain: &Domain) -> Decided<Vec<Vec<String>>> {
    let terms: BTreeMap<_, _> = t.signed_digits().collect();
    let mut sets: Vec<Vec<String>> = Vec::new();
    'names: for name in domain.parameters() {
        for set in &mut sets {
            let swap = Renaming::swap(&set[0], name);
            let mut images = terms.iter().map(|(e, c)| (*e, swap.linear(e), c));
            // In 2^(a+b) there is nothing to put in order.
            let moves_a_term = images
                .clone()
                .any(|(exponent, image, _)| *exponent != image);
            let keeps_degree = images.all(|(_, image, digits)| terms.get(&image) == Some(digits));
            if moves_a_term && keeps_degree && keeps_domain(&swap, domain)? {
                set.push(name.clone());
                continue 'names;
            }
        }
        sets.push(vec![name.clone()]);
    }
    sets.retain(|set| set.len() > 1);
    Ok(sets)
}

fn keeps_domain(swap: &Renaming, domain: &Domain) -> Decided<bool> {
    let image = swap.alternatives(domain.description()).to_condition();
    Ok(!domain.meets(&image.negated(), &Budget::default())?)
}

impl Symmetry {
    /// The first is the theorem's own.
    pub(super) fn orderings(&self) -> Vec<Ordering> {
        let each = self
            .sets
            .iter()
            .map(|set| set.iter().permutations(set.len()));
        let ordering = |orders: Vec<Vec<&String>>| {
            let names = self.sets.iter().flatten().cloned();
            let links = orders.iter().flat_map(|order| order.iter().tuple_windows());
            let chain = links.map(|(low, high): (&&String, &&String)| {
                let least = Linear::parameter(low) + i64::from(low > high).into();
                Comparison::new(Linear::parameter(high), Comparator::AtLeast, least)
            });
            Ordering {
                chain: chain.collect(),
                renaming: Renaming(names.zip(orders.concat().into_iter().cloned()).collect()),
            }
        };
        each.multi_cartesian_product().map(ordering).collect()
    }

    /// The point of the same degree at which the symmetric parameters ascend.
    pub(super) fn sorted(&self, point: &Point) -> Point {
        let mut sorted = point.clone();
        for set in &self.sets {
            let values = set.iter().filter_map(|name| point.get(name).copied());
            sorted.extend(set.iter().cloned().zip(values.ordered()));
        }
        sorted
    }
}

impl Renaming {
    fn swap(a: &str, b: &str) -> Self {
        Self([(a.into(), b.into()), (b.into(), a.into())].into())
    }

    pub fn linear(&self, linear: &Linear) -> Linear {
        let new = |name: &str| self.0.get(name).map_or(name, String::as_str).to_owned();
        let terms = linear.terms().map(|(name, c)| (new(name), c));
        Linear::new(terms, linear.constant())
    }

    pub fn alternatives(&self, alternatives: &Alternatives) -> Alternatives {
        let comparison = |old: &Comparison| {
            Comparison::new(self.linear(old.difference()), old.comparator(), 0.into())
        };
        let conjunctions = alternatives.0.iter();
        Alternatives(
            conjunctions
                .map(|all| all.iter().map(comparison).collect())
                .collect(),
        )
    }
}
