//! Spaces, monomials and sets of rows, as maths.

use itertools::Itertools;
use num_bigint::BigInt;
use serde::Serialize;

use super::HitView;
use crate::degree::{Formula, Linear, Point};
use crate::ext::{Ring, Transfer};
use crate::family::hit::SymbolicMonomial;
use crate::hit::{MatrixGroup, Monomial};
use crate::notation::intervals;
use crate::order::Ordered;
use crate::presentation::Element;
use crate::render::math::{Latex, parameter};
use crate::render::view::numbers::{breakable, short_form, values_of};
use crate::render::view::spelling::fits_superscript;
use crate::results::hit::solved::with_values;
use crate::results::hit::{Asked, HitRow};
use crate::spec::{Names, Series};

/// More degrees or points than this are counted, not listed.
const MAX_LISTED: usize = 8;

/// The names of one degree, or of a general one. All are maths.
#[derive(Serialize)]
pub struct Symbols {
    pub k: String,
    pub n: String,
    pub space: String,
    pub invariants: String,
    /// Whichever of those two the family gives the dimension of.
    pub subject: String,
    group: String,
    pub zero_part: String,
    pub positive_part: String,
    /// Of Kameko's map.
    pub kernel: String,
    pub map: String,
    pub ext: String,
    /// What `n` stands for, where the degree is too long for a subscript.
    definition: Option<String>,
}

impl HitView<'_> {
    /// `None` stands for several k.
    pub fn symbols(&self, k: Option<u32>, n: &str) -> Symbols {
        let k = k.map_or(self.common.k.clone(), |k| k.to_string());
        let group = match self.hit.asked {
            Asked::Invariants(MatrixGroup::Symmetric) => format!(r"\Sigma_{{{k}}}"),
            _ => format!("GL_{{{k}}}"),
        };
        let space = format!("(QP_{{{k}}})_{{{n}}}");
        let invariants = format!("{space}^{{{group}}}");
        Symbols {
            subject: if self.hit.asked == Asked::Space {
                &space
            } else {
                &invariants
            }
            .clone(),
            map: format!(r"\mathrm{{Tr}}_{{{k}}}"),
            ext: self.common.ext(&format!("{k},{k}+{n}"), None).short,
            zero_part: format!("(QP_{{{k}}}^0)_{{{n}}}"),
            positive_part: format!("(QP_{{{k}}}^+)_{{{n}}}"),
            kernel: format!(r"\ker (\widetilde{{Sq}}{{}}^0_*)_{{{n}}}"),
            n: n.to_owned(),
            definition: None,
            k,
            space,
            invariants,
            group,
        }
    }

    /// Those of all the family's degrees at once.
    pub fn general_symbols(&self) -> Symbols {
        let k = self.common.results.ks.iter().copied().exactly_one().ok();
        self.symbols(k, &self.common.n)
    }

    fn degree(&self, row: &HitRow) -> Formula {
        let [stem, _] = self.common.degrees(&row.row);
        stem
    }

    /// Of the space, or of its invariants.
    pub fn basis<'r>(&self, row: &'r HitRow) -> Vec<&'r [Monomial]> {
        match self.hit.asked {
            Asked::Space => row.space.basis().chunks(1).collect(),
            _ => row.invariants.iter().map(Vec::as_slice).collect(),
        }
    }

    pub fn symbols_at(&self, row: &HitRow) -> Symbols {
        let (k, degree, letter) = (
            Some(row.row.degree.k()),
            self.degree(row),
            &self.common.long_degree,
        );
        match fits_superscript(&degree.latex()) {
            true => self.symbols(k, &degree.latex()),
            false => Symbols {
                definition: Some(format!("{letter} = {}", breakable(&degree))),
                ..self.symbols(k, letter)
            },
        }
    }

    pub fn definition(&self, series: &Series) -> String {
        format!("{} = {}", self.common.n, breakable(&series.stem))
    }

    pub fn definitions(&self) -> Vec<String> {
        let formulas = self
            .hit
            .series
            .iter()
            .map(|(series, _)| self.definition(series));
        let formulas = formulas.unique().collect_vec();
        match formulas.len() {
            0 => self
                .place(&self.hit.rows.iter().collect_vec())
                .into_iter()
                .collect(),
            1..=3 => formulas,
            _ => Vec::new(),
        }
    }

    /// The condition that picks these rows out of their series or their k; `None` if it is long.
    pub fn place(&self, rows: &[&HitRow]) -> Option<String> {
        let names = self
            .common
            .results
            .ranges
            .iter()
            .map(|(name, _)| parameter(name))
            .collect_vec();
        let listed = |head: String, items: Vec<String>| match items.as_slice() {
            [] => None,
            [item] => Some(format!("{head} = {item}")),
            _ if items.len() > MAX_LISTED => None,
            _ => Some(format!(
                r"{head} \in \{{{}\}}",
                items.join(r",\allowbreak ")
            )),
        };
        let small = |row: &&HitRow| match names.len() {
            0 => i64::try_from(row.row.degree.n()).ok(),
            _ => Some(row.row.values[0]),
        };
        let values: Option<Vec<i64>> = rows.iter().map(small).collect();
        match (names.as_slice(), values) {
            _ if rows.is_empty() => None,
            ([] | [_], Some(values)) => {
                let values = intervals(values.into_iter().ordered().dedup());
                values_of(names.first().unwrap_or(&self.common.n), &values)
            }
            ([], None) => listed(
                self.common.n.clone(),
                rows.iter()
                    .map(|row| breakable(&self.degree(row)))
                    .unique()
                    .collect(),
            ),
            _ => {
                let point = |row: &&HitRow| format!("({})", row.row.values.iter().join(","));
                listed(
                    format!("({})", names.join(",")),
                    rows.iter().map(point).collect(),
                )
            }
        }
    }

    /// A basis of Ext, and one of the image.
    pub fn classes(&self, map: &Transfer) -> (Vec<Element>, Vec<Element>) {
        map.named(self.common.notation.names == Names::Traditional)
    }

    /// A span of classes of Ext, which may break if it is wider than `room`.
    pub fn span<M: Latex + Clone>(&self, classes: &[M], room: f32) -> String {
        self.common
            .span(classes, &vec![Vec::new(); classes.len()], room)
    }
}

/// The class of each polynomial.
pub fn classes(polynomials: &[&[Monomial]]) -> Vec<String> {
    let class = |element: &&[Monomial]| format!("[{}]", polynomial(element, Ring::Polynomial));
    polynomials.iter().map(class).collect()
}

pub fn monomial(monomial: &Monomial, ring: Ring) -> String {
    let exponents = monomial.exponents().iter();
    product(
        exponents.map(|exponent| short_form(&BigInt::from(exponent.clone()), None).latex()),
        ring,
    )
}

pub fn symbolic(monomial: &SymbolicMonomial) -> String {
    product(
        monomial.exponents.iter().map(Latex::latex),
        Ring::Polynomial,
    )
}

fn product(exponents: impl Iterator<Item = String>, ring: Ring) -> String {
    let factors = (1..)
        .zip(exponents)
        .map(|(variable, exponent)| match exponent.as_str() {
            _ if ring == Ring::Dual => format!("a_{{{variable}}}^{{({exponent})}}"),
            "0" => String::new(),
            "1" => format!("x_{{{variable}}}"),
            _ => format!("x_{{{variable}}}^{{{exponent}}}"),
        });
    Some(factors.collect::<String>())
        .filter(|product| !product.is_empty())
        .unwrap_or("1".to_owned())
}

/// With a line of input for each term, since TeX limits their length.
pub fn polynomial(monomials: &[Monomial], ring: Ring) -> String {
    monomials
        .iter()
        .map(|term| monomial(term, ring))
        .join("\n+ ")
}

/// Whether a weight is better written in runs.
pub fn is_long(weight: &[u8]) -> bool {
    weight.len() > MAX_LISTED
}

/// `(3,3,1)`, or in runs `(3)|^{2}|(1)`.
pub fn weight(weight: &[u8], in_runs: bool) -> String {
    let run = |(count, &entry): (usize, &u8)| (entry, Linear::from(count as i64));
    match in_runs || weight.is_empty() {
        true => runs(
            &weight.iter().dedup_with_count().map(run).collect_vec(),
            &Point::new(),
        ),
        false => format!("({})", weight.iter().join(",")),
    }
}

/// `(3)|^{s-1}|(1)`, with numbers for the parameters that `point` has.
pub fn runs(weight: &[(u8, Linear)], point: &Point) -> String {
    let runs = weight
        .iter()
        .map(|(entry, length)| (entry, with_values(length, point)));
    let runs = runs.filter(|(_, length)| length.as_constant() != Some(0));
    let joined = runs.coalesce(|a, b| {
        if a.0 == b.0 {
            Ok((a.0, a.1 + b.1))
        } else {
            Err((a, b))
        }
    });
    let spelt = joined.map(|(entry, length)| match length.as_constant() {
        Some(1) => format!("({entry})"),
        _ => format!("({entry})|^{{{}}}", length.latex()),
    });
    spelt.pad_using(1, |_| "(0)".to_owned()).join("|")
}
