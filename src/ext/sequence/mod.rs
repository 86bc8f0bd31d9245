//! The Adams spectral sequence, from the computed d_2 and the differentials that an author states.
//!
//! Each d_r is a derivation with the given values. Where they leave it open it is taken to be zero,
//! and that assumption is listed. So the first page on which the true spectral sequence differs
//! from this one, if the given values are right, has one of the listed differentials.

mod computed;
mod derivation;
mod equations;
mod faults;
mod groups;
mod page;
mod products;
mod request;
mod solver;
#[cfg(test)]
mod tests;
mod towers;
mod vectors;

pub use faults::{Entry, Fault};
pub use groups::Groups;
pub use page::{Page, target_of};
pub use request::{Extension, PageNumber, Request, Stated, small_degree};

use serde::Serialize;

use self::solver::Solver;
use super::Engine;
use crate::degree::SmallBidegree;
use crate::gf2::Vector;

/// How a differential is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    Computed,
    Stated,
    /// By the Leibniz rule, from those computed and stated.
    Leibniz,
    /// By that rule too, but only once an open differential of its page is taken to be zero.
    Assumed,
    /// It cannot be zero, and this is one of several values that it may have.
    Chosen,
}

/// A differential that is not zero, on a basis element of its page.
#[derive(Clone, Debug)]
pub struct Differential {
    pub r: usize,
    /// Of the source.
    pub degree: SmallBidegree,
    /// The source and the target, in the bases of Ext.
    pub cycles: [Vector; 2],
    pub origin: Origin,
}

/// A differential that degrees allow, and that was neither computed nor stated.
#[derive(Clone, Debug)]
pub struct Allowed {
    pub r: usize,
    pub degree: SmallBidegree,
    /// In the basis of Ext, as the targets are.
    pub source: Vector,
    /// A basis of the group that it would hit.
    pub targets: Vec<Vector>,
    /// Otherwise the Leibniz rule and the other differentials rule it out.
    pub is_open: bool,
}

/// How much of d_2 was computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Computed {
    /// Over a subalgebra.
    None,
    /// For an infinite module: that of the sphere, which acts on it.
    Sphere,
    /// What all spectra with this cohomology share.
    Part,
    Whole,
}

pub struct Sequence {
    /// The one asked for.
    pub page: Page,
    /// The groups are known up to here.
    pub corner: SmallBidegree,
    pub computed: Computed,
    pub differentials: Vec<Differential>,
    pub allowed: Vec<Allowed>,
    /// The source and the target of each of the request's extensions, in the bases of Ext.
    pub extensions: Vec<[Vector; 2]>,
    /// The differentials with [`Origin::Chosen`], and any such of F_2.
    pub choices: Vec<Stated>,
}

impl Engine {
    pub fn sequence(&self, request: &Request) -> Result<Sequence, Fault> {
        Solver::new(self, request)?.solve()
    }
}
