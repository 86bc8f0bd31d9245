//! Joins pieces into few cases: a case is one symbolic basis, and the pieces where it is a basis.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::budget::{Budget, Decided};
use super::lattice::Hull;
use super::pieces::{Classes, Piece, Symbolic, coincide, simplified};
use crate::gf2::{Echelon, Vector};
use crate::order::order_by_key;
use crate::presentation::Generator;

/// The most bases that one piece proposes, from its choices among equal monomials.
const MAX_PROPOSALS: usize = 16;

/// A piece with a nonzero group.
pub struct Site {
    pub piece: usize,
    pub hull: Hull,
    dim: usize,
    classes: Vec<(Symbolic, Vector)>,
}

impl Site {
    /// The coordinates of a monomial that is one nonzero class throughout the piece.
    pub fn coordinates(&self, monomial: &Symbolic) -> Option<Vector> {
        self.classes
            .iter()
            .find(|(class, _)| coincide(class, monomial, &self.hull))
            .map(|&(_, coordinates)| coordinates)
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Symbolic> {
        self.classes.iter().map(|(class, _)| class)
    }

    /// The usual basis first, then those with equal monomials in its place.
    fn bases(&self) -> Vec<Vec<Symbolic>> {
        let names = |axis: usize| {
            self.classes
                .iter()
                .filter(move |(_, c)| *c == 1 << axis)
                .map(|(class, _)| class.clone())
        };
        (0..self.dim)
            .map(names)
            .multi_cartesian_product()
            .take(MAX_PROPOSALS)
            .collect()
    }
}

pub struct Merged {
    pub basis: Vec<Symbolic>,
    /// Places in the list of sites, ascending.
    pub sites: Vec<usize>,
}

/// The pieces with nonzero groups, the most general first.
pub fn sites(pieces: &[Piece<Classes>], dimension: usize, budget: &Budget) -> Decided<Vec<Site>> {
    let nonzero = pieces
        .iter()
        .enumerate()
        .filter(|(_, piece)| piece.summary.dim > 0);
    let sites = nonzero.map(|(place, piece)| {
        let classes = piece
            .summary
            .nonzero
            .iter()
            .map(|(class, c)| (piece.symbolic(class), *c))
            .collect();
        Ok(Site {
            piece: place,
            hull: Hull::of(&piece.region, dimension, budget)?,
            dim: piece.summary.dim,
            classes,
        })
    });
    let mut sites = sites.collect::<Decided<Vec<_>>>()?;
    order_by_key(&mut sites, |site| {
        (Reverse(site.hull.freedom()), site.hull.point)
    });
    Ok(sites)
}

/// Greedy set cover: again and again, the basis that serves the most sites not yet served.
pub fn merge(sites: &[Site], budget: &Budget) -> Decided<Vec<Merged>> {
    let mut proposals = propose(sites, budget)?;
    let mut is_served = vec![false; sites.len()];
    let mut queue: BinaryHeap<_> = proposals
        .iter()
        .enumerate()
        .map(|(place, p)| (p.sites.len(), Reverse(place)))
        .collect();
    let mut cases = Vec::new();
    while let Some((count, Reverse(place))) = queue.pop() {
        let proposal = &mut proposals[place];
        proposal.sites.retain(|&site| !is_served[site]);
        if proposal.sites.len() == count {
            proposal
                .sites
                .iter()
                .for_each(|&site| is_served[site] = true);
            cases.push(Merged {
                basis: proposal.basis.clone(),
                sites: proposal.sites.clone(),
            });
        } else if !proposal.sites.is_empty() {
            queue.push((proposal.sites.len(), Reverse(place)));
        }
    }
    Ok(cases)
}

/// Every site's bases, with and without its equations put in, and all the sites that each serves.
fn propose(sites: &[Site], budget: &Budget) -> Decided<Vec<Merged>> {
    let mut bases = Vec::new();
    for site in sites {
        for basis in site.bases() {
            budget.spend(20 * basis.len())?;
            bases.push(
                basis
                    .iter()
                    .map(|class| simplified(class, &site.hull.equations))
                    .collect::<Decided<Vec<_>>>()?,
            );
            bases.push(basis);
        }
    }
    let shape = |monomial: &Symbolic| {
        monomial
            .factors()
            .iter()
            .map(|factor| factor.generator)
            .collect::<Vec<Generator>>()
    };
    let mut sites_by_shape = FxHashMap::<_, Vec<usize>>::default();
    for (place, site) in sites.iter().enumerate() {
        for shape in site.monomials().map(shape).unique() {
            sites_by_shape
                .entry((site.dim, shape))
                .or_default()
                .push(place);
        }
    }
    let proposals = bases.into_iter().unique().map(|basis| {
        let with_shape = basis
            .iter()
            .filter_map(|class| sites_by_shape.get(&(basis.len(), shape(class))));
        let rarest = with_shape
            .min_by_key(|sites| sites.len())
            .cloned()
            .unwrap_or_default();
        budget.spend(rarest.len())?;
        let serves = |site: &Site| {
            let mut span = Echelon::default();
            basis.iter().all(|class| {
                site.coordinates(class)
                    .is_some_and(|coordinates| span.insert(coordinates))
            })
        };
        let sites = rarest
            .into_iter()
            .filter(|&place| serves(&sites[place]))
            .collect();
        Ok(Merged { basis, sites })
    });
    proposals.collect()
}
