//! Singer's transfer on a whole domain.
//!
//! The transfer is multiplicative and commutes with Sq^0. So once the first member of a family of
//! generators has a preimage, every product of such generators lies in the image. Their span bounds
//! the rank from below, and the dimension of the domain bounds it from above.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;

use super::HitTheorem;
use super::cases::{self, Case};
use crate::degree::{Alternatives, Linear, Point, PowerSum, Sign};
use crate::family::budget::{Budget, Decided, Refusal};
use crate::family::gaps::GapBound;
use crate::family::lattice::{Affine, Region};
use crate::family::merge::{self, Merged};
use crate::family::partition::refine;
use crate::family::pieces::{self, Classes, Piece, Symbolic, named, simplified};
use crate::family::{Domain, Partition, Probe};
use crate::gf2::Echelon;
use crate::order::Ordered;
use crate::presentation::{Generator, LAST_PRESENTED_K, Monomial, Presentation};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TransferValue<I = Linear> {
    pub domain: usize,
    /// A basis of Ext.
    pub codomain: Vec<Monomial<I>>,
    /// Independent classes in the image. They span it if the rank is known.
    pub image: Vec<Monomial<I>>,
}

impl<I> TransferValue<I> {
    pub fn most_rank(&self) -> usize {
        self.domain.min(self.codomain.len())
    }

    /// `None` where the two bounds do not meet.
    pub fn rank(&self) -> Option<usize> {
        (self.image.len() == self.most_rank()).then_some(self.image.len())
    }

    pub fn injective(&self) -> Option<bool> {
        self.has_rank(self.domain)
    }

    pub fn surjective(&self) -> Option<bool> {
        self.has_rank(self.codomain.len())
    }

    fn has_rank(&self, rank: usize) -> Option<bool> {
        match rank > self.most_rank() {
            true => Some(false),
            false => self.rank().map(|known| known == rank),
        }
    }
}

#[derive(Clone, Debug)]
pub struct TransferTheorem {
    pub k: u32,
    pub domain: Domain,
    pub fractional: Alternatives,
    /// At all other points where n is an integer, both sides are zero.
    pub cases: Vec<Case<TransferValue>>,
    /// The generators that were needed, and whose first member has a checked preimage.
    pub detected: Vec<Generator>,
    pub hit: HitTheorem,
    has_zero_case: bool,
    t: PowerSum,
}

/// Some pieces, by their numbers, with one dimension of the domain and one basis of each space.
struct Joined {
    pieces: Vec<usize>,
    domain: usize,
    codomain: Vec<Symbolic>,
    image: Vec<Symbolic>,
}

impl TransferTheorem {
    /// `hit` must have the invariants. `has_preimage` is asked at most once about each generator,
    /// and may say no when it does not know.
    pub fn new(
        hit: HitTheorem,
        has_preimage: &dyn Fn(Generator) -> Result<bool, Refusal>,
    ) -> Result<Self, Refusal> {
        let (budget, space, k) = (&Budget::default(), &hit.domain.space, hit.k);
        let t = hit
            .n
            .clone()
            .combined(Sign::Plus, &PowerSum::term(k, &Linear::default())?)?;
        let bound = GapBound::derive(Presentation::standard(), k);
        let (mut cells, mut groups, mut asked) = (Vec::new(), Vec::new(), BTreeMap::new());
        for (domain, regions) in by_domain(&hit, budget)? {
            let pieces = pieces::cut::<Classes>(bound, &t, space, &regions, budget)?;
            let mut images = Vec::new();
            for piece in &pieces {
                let summary = known_image(&piece.summary, domain, &mut asked, has_preimage)?;
                images.push(Piece {
                    summary: Arc::new(summary),
                    ..piece.clone()
                });
            }
            for mut group in join(domain, &pieces, &images, space.dimension(), budget)? {
                group.pieces.iter_mut().for_each(|it| *it += cells.len());
                groups.push(group);
            }
            cells.extend(pieces.into_iter().map(|piece| piece.region));
        }
        let members = groups
            .iter()
            .map(|group| group.pieces.clone())
            .collect_vec();
        let has_zero_case = members.iter().map(Vec::len).sum::<usize>() < cells.len();
        let value = |number: usize, equations: &[Affine]| {
            let Joined {
                domain,
                codomain,
                image,
                ..
            } = &groups[number];
            let name = |class| Ok(named(&simplified(class, equations)?, space));
            Ok(TransferValue {
                domain: *domain,
                codomain: codomain.iter().map(name).collect::<Decided<_>>()?,
                image: image.iter().map(name).collect::<Decided<_>>()?,
            })
        };
        Ok(Self {
            k,
            domain: hit.domain.clone(),
            fractional: hit.fractional.clone(),
            cases: cases::describe(space, hit.with_fractions(cells), &members, value, budget)?,
            detected: asked
                .into_iter()
                .filter_map(|(it, is_in)| is_in.then_some(it))
                .collect(),
            has_zero_case,
            t,
            hit,
        })
    }

    /// Whether both sides are zero anywhere.
    pub fn has_zero_case(&self) -> bool {
        self.has_zero_case
    }

    /// What the cases say at a point; `None` outside the domain, and where n is a fraction.
    pub fn at(&self, point: &Point) -> Option<TransferValue<i64>> {
        self.hit.figures_at(point)?;
        let case = self.cases.iter().find(|case| case.when.holds(point));
        let evaluate = |classes: fn(&TransferValue) -> &[Monomial<Linear>]| {
            let classes = case.into_iter().flat_map(|case| classes(&case.value));
            classes
                .map(|class| class.evaluate(point))
                .collect::<Option<_>>()
        };
        Some(TransferValue {
            domain: case.map_or(0, |case| case.value.domain),
            codomain: evaluate(|value| &value.codomain)?,
            image: evaluate(|value| &value.image)?,
        })
    }

    /// As [`Partition::for_groups`] for Ext. The dimension of the domain, and which sums of the
    /// probes lie in the known part of the image, are constant on each cell too.
    pub fn partition(&self, probes: &[Probe]) -> Result<Partition, Refusal> {
        let (budget, space) = (&Budget::default(), &self.domain.space);
        let regions = by_domain(&self.hit, budget)?.into_values().concat();
        let cells = refine(&regions, self.k, &self.t, probes, space, budget)?;
        Partition::of_cells(self.hit.with_fractions(cells), space, budget)
    }
}

/// The regions where n is an integer, by the dimension of the transfer's domain.
fn by_domain(hit: &HitTheorem, budget: &Budget) -> Decided<BTreeMap<usize, Vec<Region>>> {
    let mut regions = BTreeMap::<_, Vec<_>>::new();
    for (region, dim) in hit.cells(&|it| it.invariants.map_or(0, |it| it.general), budget)? {
        regions.entry(dim).or_default().push(region);
    }
    Ok(regions)
}

/// The classes in the span of the products of generators that have preimages.
fn known_image(
    classes: &Classes,
    domain: usize,
    asked: &mut BTreeMap<Generator, bool>,
    has_preimage: &dyn Fn(Generator) -> Decided<bool>,
) -> Decided<Classes> {
    let is_last = |it: Generator| it.data().k == LAST_PRESENTED_K;
    let generators =
        |class: &Monomial<_>| class.factors().iter().map(|it| it.generator).collect_vec();
    let products_first = classes
        .nonzero
        .iter()
        .ordered_by_key(|it| generators(&it.0).into_iter().any(is_last));
    let mut span = Echelon::default();
    'classes: for (class, coordinates) in products_first {
        for generator in generators(class) {
            // A generator with k = 5 is costly to try, so it is tried only where there is room for it.
            if is_last(generator) && span.rank() >= domain {
                continue 'classes;
            }
            let is_in = match asked.get(&generator) {
                Some(&is_in) => is_in,
                None => has_preimage(generator)?,
            };
            asked.insert(generator, is_in);
            if !is_in {
                continue 'classes;
            }
        }
        span.insert(*coordinates);
    }
    if span.rank() > domain {
        let fault = "the image of the transfer is larger than its domain";
        return Err(Refusal::Contradiction(fault.to_owned()));
    }
    let inside = classes
        .nonzero
        .iter()
        .filter(|(_, it)| span.reduce(*it).0 == 0);
    let basis = Echelon::spanned_by(inside.clone().map(|&(_, it)| it));
    Ok(Classes {
        dim: basis.rank(),
        nonzero: inside
            .map(|(class, it)| (class.clone(), basis.reduce(*it).1))
            .collect(),
    })
}

/// Joins the pieces with one dimension of the domain: first by a basis of Ext, then by one of the image.
fn join(
    domain: usize,
    pieces: &[Piece<Classes>],
    images: &[Piece<Classes>],
    dimension: usize,
    budget: &Budget,
) -> Decided<Vec<Joined>> {
    // Each basis of the chosen pieces, the empty one too, with the pieces that it serves.
    let bases = |all: &[Piece<Classes>], chosen: Vec<usize>| -> Decided<Vec<_>> {
        let own = chosen.iter().map(|&it| all[it].clone()).collect_vec();
        let sites = merge::sites(&own, dimension, budget)?;
        let served = |Merged {
                          basis,
                          sites: served,
                      }| {
            (
                basis,
                served
                    .into_iter()
                    .map(|it| chosen[sites[it].piece])
                    .collect_vec(),
            )
        };
        let zero = chosen
            .iter()
            .copied()
            .filter(|&it| all[it].summary.dim == 0);
        let bases = merge::merge(&sites, budget)?.into_iter().map(served);
        Ok(bases.chain([(Vec::new(), zero.collect())]).collect())
    };
    let mut groups = Vec::new();
    for (codomain, served) in bases(pieces, (0..pieces.len()).collect())? {
        let is_onto = |&it: &usize| images[it].summary.dim == codomain.len();
        let (onto, others) = served.into_iter().partition(is_onto);
        for (image, pieces) in bases(images, others)?
            .into_iter()
            .chain([(codomain.clone(), onto)])
        {
            if !pieces.is_empty() && domain + codomain.len() > 0 {
                let codomain = codomain.clone();
                groups.push(Joined {
                    pieces,
                    domain,
                    codomain,
                    image,
                });
            }
        }
    }
    Ok(groups)
}
