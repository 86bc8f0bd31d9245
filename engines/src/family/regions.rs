//! The regions that a proof cuts its domain into, as a referee would list them.

use super::budget::{Budget, Decided, Refusal};
use super::describe::Wording;
use super::digits::Expansion;
use super::lattice::{Hull, eliminate};
use super::theorem::{Theorem, atlas};
use crate::degree::{Alternatives, Linear};
use crate::order::order_by_key;

/// The internal degree in binary, throughout a region.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Digits {
    /// The places of its ones, ascending.
    Ones(Vec<Linear>),
    /// It is negative, or has more than k ones.
    TooMany,
    Fraction,
}

#[derive(Clone, Debug)]
pub struct ListedRegion {
    /// To be read inside the domain.
    pub when: Alternatives,
    pub digits: Digits,
    /// The place of its case in the theorem; `None` if it has no nonzero group.
    pub case: Option<usize>,
}

impl Theorem {
    /// All [`Self::region_count`] of them, in the order of their smallest points.
    pub fn regions(&self) -> Result<Vec<ListedRegion>, Refusal> {
        let (budget, space) = (&Budget::default(), &self.domain.space);
        let atlas = atlas(&self.pieces, &self.domain);
        let mut listed = Vec::new();
        for (place, piece) in self.pieces.iter().enumerate() {
            let hull = Hull::of(&piece.region, space.dimension(), budget)?;
            let named = |&one| Ok(space.linear(eliminate(one, &hull.equations)?));
            let digits = match &piece.expansion {
                Expansion::Ones(ones) => {
                    Digits::Ones(ones.iter().map(named).collect::<Decided<_>>()?)
                }
                Expansion::Beyond => Digits::TooMany,
                Expansion::Fraction => Digits::Fraction,
            };
            let corner = space.point(&hull.point);
            let region = ListedRegion {
                when: atlas
                    .describe(|other| other == place, Wording::Brief, budget)?
                    .alternatives,
                digits,
                case: self.cases.iter().position(|case| case.when.holds(&corner)),
            };
            listed.push((hull.point, region));
        }
        order_by_key(&mut listed, |(corner, _)| *corner);
        Ok(listed.into_iter().map(|(_, region)| region).collect())
    }
}
