//! What is asked of a spectral sequence, and what its author states.

use std::fmt;

use num_traits::ToPrimitive;

use super::page::target_of;
use crate::degree::{Bidegree, SmallBidegree};
use crate::presentation::{Element, Monomial};

/// No stem that an engine reaches is further from zero.
const MAX_STEM: i32 = 10_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PageNumber {
    Finite(usize),
    Infinity,
}

impl PageNumber {
    pub const EXT: Self = Self::Finite(2);
}

/// As in a spec.
impl fmt::Display for PageNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(r) => write!(f, "{r}"),
            Self::Infinity => f.write_str("infinity"),
        }
    }
}

/// d_r(source) = target. For a module, classes without a cell are those of F_2.
#[derive(Clone, Debug)]
pub struct Stated {
    pub r: usize,
    /// Of the source. Each term of the target has the bidegree that d_r needs.
    pub degree: SmallBidegree,
    pub source: Element,
    pub target: Element,
}

impl fmt::Display for Stated {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "d_{}({}) = {}", self.r, self.source, self.target)
    }
}

pub(super) fn has_cell(element: &Element) -> bool {
    let mut factors = element.terms.iter().flat_map(Monomial::factors);
    factors.any(|factor| factor.generator.is_cell())
}

impl Stated {
    pub fn is_of_module(&self) -> bool {
        has_cell(&self.source)
    }

    pub(super) fn ends(&self) -> [(&Element, SmallBidegree); 2] {
        let target = target_of(self.degree, self.r);
        [(&self.source, self.degree), (&self.target, target)]
    }
}

/// A hidden extension: in homotopy, what `by` detects takes the source to the target.
#[derive(Clone, Debug)]
pub struct Extension {
    pub by: Monomial,
    pub source: Element,
    pub target: Element,
    /// Of the source and the target.
    pub degrees: [SmallBidegree; 2],
}

impl Extension {
    pub(super) fn ends(&self) -> [(&Element, SmallBidegree); 2] {
        let [from, to] = self.degrees;
        [(&self.source, from), (&self.target, to)]
    }
}

pub struct Request<'a> {
    /// The page is wanted up to here.
    pub corner: SmallBidegree,
    pub page: PageNumber,
    pub differentials: &'a [Stated],
    pub extensions: &'a [Extension],
    /// Classes of F_2 that must live on the page, to be multiplied by.
    pub multipliers: &'a [Monomial],
    /// Whether bases have the traditional names.
    pub is_in_print: bool,
}

/// `None` if a factor is undefined, or the bidegree is far out of reach.
pub fn small_degree(monomial: &Monomial) -> Option<SmallBidegree> {
    let degree = monomial.bidegree()?;
    let n = degree.n().to_i32().filter(|n| n.abs() <= MAX_STEM)?;
    (degree.k() <= Bidegree::MAX_K).then(|| SmallBidegree::k_n(degree.k() as usize, n))
}
