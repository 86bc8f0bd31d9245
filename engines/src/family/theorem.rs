//! The case split of a family, valid at every point of its domain.

use itertools::Itertools;

use super::budget::{Budget, Decided, Refusal};
use super::describe::{Atlas, Wording};
use super::domain::Domain;
use super::gaps::GapBound;
use super::merge::{self, Merged, Site};
use super::pieces::{self, Classes, Piece, Symbolic, coincide, named, simplified};
use super::symmetry::Symmetry;
use crate::degree::{Alternatives, Linear, Point, PowerSum};
use crate::order::order_by_key;
use crate::presentation::{Monomial, Presentation};

/// One nonzero case.
#[derive(Clone, Debug)]
pub struct Case {
    /// To be read inside the domain.
    pub when: Alternatives,
    /// A basis at every point of the case.
    pub basis: Vec<Monomial<Linear>>,
    /// For each basis element, other monomials that equal it throughout the case.
    pub equal: Vec<Vec<Monomial<Linear>>>,
}

/// Ext^{k,t} on a whole domain, proved from the presentation.
#[derive(Clone, Debug)]
pub struct Theorem {
    /// With the symmetric parameters, if there are any, in ascending order.
    pub domain: Domain,
    pub symmetry: Option<Symmetry>,
    /// Disjoint, special ones first. The group is zero at every other point of the domain.
    pub cases: Vec<Case>,
    /// The points of the domain where t is a fraction, so that there is no group.
    pub fractional: Alternatives,
    pub bound: GapBound,
    pub(super) t: PowerSum,
    pub(super) pieces: Vec<Piece<Classes>>,
    pub(super) steps_spent: u64,
}

/// Decides Ext^{k,t} at every point of the domain. `t` is the internal degree.
pub fn prove(k: u32, t: &PowerSum, domain: &Domain) -> Result<Theorem, Refusal> {
    prove_with(GapBound::derive(Presentation::standard(), k), t, domain)
}

/// [`prove`] with a given bound, so that tests can show that each part of the bound is needed.
pub fn prove_with(bound: GapBound, t: &PowerSum, domain: &Domain) -> Decided<Theorem> {
    let (budget, space) = (&Budget::default(), &domain.space);
    let pieces = pieces::cut::<Classes>(bound, t, space, &domain.regions, budget)?;
    let sites = merge::sites(&pieces, space.dimension(), budget)?;
    let atlas = atlas(&pieces, domain);

    let mut merged = merge::merge(&sites, budget)?;
    order_by_key(&mut merged, |case| {
        let hulls = || case.sites.iter().map(|&site| &sites[site].hull);
        let is_finite = |site: usize| {
            pieces[sites[site].piece]
                .region
                .is_bounded(space.dimension(), budget)
                .unwrap_or(false)
        };
        let freedom = case
            .sites
            .iter()
            .filter(|&&site| !is_finite(site))
            .map(|&site| sites[site].hull.freedom())
            .max();
        (freedom, hulls().map(|hull| hull.point).min())
    });
    let mut cases = Vec::new();
    for Merged { basis, sites: own } in merged {
        let own = own.iter().map(|&site| &sites[site]).collect_vec();
        let mut is_own = vec![false; pieces.len() + domain.cut_off.len()];
        own.iter().for_each(|site| is_own[site.piece] = true);
        let description = atlas.describe(|piece| is_own[piece], Wording::Complete, budget)?;
        let name =
            |monomial: &Symbolic| Ok(named(&simplified(monomial, &description.equations)?, space));
        cases.push(Case {
            basis: basis.iter().map(name).collect::<Decided<_>>()?,
            equal: basis
                .iter()
                .map(|class| equal_throughout(class, &own).map(name).collect())
                .collect::<Decided<_>>()?,
            when: description.alternatives,
        });
    }
    let fractional = atlas
        .describe(
            |cell| pieces.get(cell).is_some_and(|piece| !piece.is_whole()),
            Wording::Brief,
            budget,
        )?
        .alternatives;
    Ok(Theorem {
        domain: domain.clone(),
        cases,
        fractional,
        bound,
        t: t.clone(),
        pieces,
        symmetry: None,
        steps_spent: budget.spent(),
    })
}

fn equal_throughout<'a>(
    class: &'a Symbolic,
    sites: &'a [&Site],
) -> impl Iterator<Item = &'a Symbolic> {
    sites.iter().take(1).flat_map(move |first| {
        let others = first
            .monomials()
            .filter(move |other| !coincide(other, class, &first.hull));
        others.filter(move |other| {
            sites
                .iter()
                .all(|site| site.coordinates(other) == site.coordinates(class))
        })
    })
}

/// Its first cells are the pieces.
pub(super) fn atlas(pieces: &[Piece<Classes>], domain: &Domain) -> Atlas {
    let cells = pieces
        .iter()
        .map(|piece| &piece.region)
        .chain(&domain.cut_off);
    Atlas::new(domain.space.clone(), cells.cloned().collect())
}

fn is_zero(piece: &Piece<Classes>) -> bool {
    piece.is_whole() && piece.summary.dim == 0
}

impl Theorem {
    pub fn k(&self) -> u32 {
        self.bound.k
    }

    /// The number of regions that the domain was cut into.
    pub fn region_count(&self) -> usize {
        self.pieces.len()
    }

    /// Whether the group is zero anywhere, so that the statement needs "0 otherwise".
    pub fn has_zero_case(&self) -> bool {
        self.pieces.iter().any(is_zero)
    }

    /// Exactly where the group is zero.
    pub fn zero_cases(&self) -> Result<Alternatives, Refusal> {
        Ok(atlas(&self.pieces, &self.domain)
            .describe(
                |cell| self.pieces.get(cell).is_some_and(is_zero),
                Wording::Complete,
                &Budget::default(),
            )?
            .alternatives)
    }

    /// The basis that the printed statement gives at a point; `None` outside the domain.
    pub fn basis_at(&self, point: &Point) -> Option<Vec<Monomial>> {
        let sorted = self
            .symmetry
            .as_ref()
            .map(|symmetry| symmetry.sorted(point));
        let point = sorted.as_ref().unwrap_or(point);
        if !self.domain.contains(point) {
            return None;
        }
        let holding = self.cases.iter().filter(|case| case.when.holds(point));
        holding
            .flat_map(|case| &case.basis)
            .map(|class| class.evaluate(point))
            .collect()
    }
}
