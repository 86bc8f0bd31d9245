//! Cuts a domain into cells so fine that one point speaks for its whole cell. A statement is then
//! decided for all parameter values by computing at finitely many points.

use itertools::Itertools;

use super::budget::{Budget, Decided, Refusal};
use super::describe::{Atlas, Wording};
use super::digits::Adder;
use super::domain::Domain;
use super::gaps::GapBound;
use super::lattice::{Affine, Bounds, Predicate, Region, Space};
use super::pieces::{self, Classes, Symbolic};
use crate::degree::{Alternatives, Condition, Linear, Point, PowerSum, Sign};
use crate::order::Ordered;
use crate::presentation::{Factor, Monomial, Presentation};

/// Monomials that a statement speaks of wherever a condition holds.
#[derive(Clone, Debug)]
pub struct Probe {
    pub when: Condition,
    pub monomials: Vec<Monomial<Linear>>,
}

/// Disjoint cells that make up a domain. On each cell, for every group (k, t, probes) given:
///
/// - t is always an integer or never, and the dimension is constant (zero for a negative stem);
/// - each probe's condition is constant, and where it holds, each of its monomials is always
///   undefined, always of another degree, or always of degree (k, t);
/// - the linear relations among those of degree (k, t) are constant.
pub struct Partition {
    atlas: Atlas,
    witnesses: Vec<Point>,
}

impl Partition {
    pub fn for_groups(
        domain: &Domain,
        groups: &[(u32, &PowerSum, &[Probe])],
    ) -> Result<Self, Refusal> {
        let (budget, space) = (&Budget::default(), &domain.space);
        let mut cells = domain.regions.clone();
        for &(k, t, probes) in groups {
            cells = refine(&cells, k, t, probes, space, budget)?;
        }
        Self::of_cells(cells, space, budget)
    }

    pub(super) fn of_cells(cells: Vec<Region>, space: &Space, budget: &Budget) -> Decided<Self> {
        let smallest = cells
            .iter()
            .map(|cell| Ok(space.point(&cell.smallest_point(space.dimension(), budget)?)));
        let witnesses = smallest.collect::<Decided<Vec<_>>>()?;
        let by_size = witnesses
            .into_iter()
            .zip(cells)
            .ordered_by_key(|(point, _)| (point.values().sum::<i64>(), point.clone()));
        let (witnesses, cells) = by_size.unzip();
        Ok(Self {
            atlas: Atlas::new(space.clone(), cells),
            witnesses,
        })
    }

    /// Each cell's smallest point, ascending by sum and then in lexicographic order. So the first
    /// witness at which a statement fails is its smallest counterexample.
    pub fn witnesses(&self) -> &[Point] {
        &self.witnesses
    }

    /// The union of the chosen cells, numbered as the witnesses, as a condition inside the domain.
    pub fn describe(&self, is_chosen: impl Fn(usize) -> bool) -> Result<Alternatives, Refusal> {
        Ok(self
            .atlas
            .describe(is_chosen, Wording::Complete, &Budget::default())?
            .alternatives)
    }
}

/// A probe's monomial, in numbered parameters.
struct Subject<'a> {
    monomial: Symbolic,
    is_defined: Predicate,
    /// Adds up its degree minus t; `None` if its k is another.
    excess: Option<Adder<'a>>,
}

pub(super) fn refine(
    regions: &[Region],
    k: u32,
    t: &PowerSum,
    probes: &[Probe],
    space: &Space,
    budget: &Budget,
) -> Decided<Vec<Region>> {
    let mut prepared = Vec::new();
    for probe in probes {
        let subjects = probe
            .monomials
            .iter()
            .unique()
            .map(|monomial| Subject::new(monomial, k, t, space, budget));
        prepared.push((
            space.predicate(&probe.when)?,
            subjects.collect::<Decided<Vec<_>>>()?,
        ));
    }
    let bound = GapBound::derive(Presentation::standard(), k);
    let mut cells = Vec::new();
    for piece in pieces::cut::<Classes>(bound, t, space, regions, budget)? {
        let classes = piece
            .summary
            .nonzero
            .iter()
            .map(|(class, _)| piece.symbolic(class))
            .collect_vec();
        let mut parts = vec![piece.region];
        for (when, subjects) in &prepared {
            for part in std::mem::take(&mut parts) {
                let mut sorted = when.sort(&part, budget)?;
                for subject in subjects {
                    sorted.holds = each(&sorted.holds, |region| {
                        subject.cut(region, &classes, budget)
                    })?;
                }
                parts.extend(sorted.holds.into_iter().chain(sorted.fails));
            }
        }
        budget.spend(300 * parts.len())?;
        cells.extend(parts);
    }
    Ok(cells)
}

pub(super) fn each(
    regions: &[Region],
    cut: impl Fn(&Region) -> Decided<Vec<Region>>,
) -> Decided<Vec<Region>> {
    regions.iter().map(cut).flatten_ok().collect()
}

impl<'a> Subject<'a> {
    fn new(
        monomial: &Monomial<Linear>,
        k: u32,
        t: &PowerSum,
        space: &Space,
        budget: &'a Budget,
    ) -> Decided<Self> {
        let factors = monomial
            .factors()
            .iter()
            .map(|f| Ok(Factor::new(f.generator, space.affine(&f.index)?)));
        let factors = factors.collect::<Decided<Vec<_>>>()?;
        let exists = factors
            .iter()
            .map(|f| Predicate::Within(f.index, Bounds::at_least(f.generator.data().first_index)));
        let excess = (monomial.k() == k).then(|| {
            Adder::new(
                &monomial.internal_degree()?.combined(Sign::Minus, t)?,
                space,
                0,
                budget,
            )
        });
        Ok(Self {
            is_defined: Predicate::All(exists.collect()),
            excess: excess.transpose()?,
            monomial: Monomial::new(factors),
        })
    }

    /// A monomial of the right degree is one of the piece's nonzero `classes`, or else it is zero.
    fn cut(&self, region: &Region, classes: &[Symbolic], budget: &Budget) -> Decided<Vec<Region>> {
        let sorted = self.is_defined.sort(region, budget)?;
        let mut cells = sorted.fails;
        for defined in sorted.holds {
            let Some(excess) = &self.excess else {
                cells.push(defined);
                continue;
            };
            let (right, wrong): (Vec<_>, Vec<_>) = excess
                .expand(&defined)?
                .into_iter()
                .partition(|(_, sum)| sum.is_zero());
            let mut right = right.into_iter().map(|(region, _)| region).collect_vec();
            if right.is_empty() {
                cells.push(defined);
                continue;
            }
            let generators = |monomial: &Symbolic| {
                monomial
                    .factors()
                    .iter()
                    .map(|factor| factor.generator)
                    .collect_vec()
            };
            for class in classes
                .iter()
                .filter(|class| generators(class) == generators(&self.monomial))
            {
                right = each(&right, |region| {
                    cut_by_equality(region, self.monomial.factors(), class.factors(), budget)
                })?;
            }
            cells.extend(
                right
                    .into_iter()
                    .chain(wrong.into_iter().map(|(region, _)| region)),
            );
        }
        Ok(cells)
    }
}

/// Cuts a region into parts where two lists of factors are always, or never, the same up to order.
fn cut_by_equality(
    region: &Region,
    left: &[Factor<Affine>],
    right: &[Factor<Affine>],
    budget: &Budget,
) -> Decided<Vec<Region>> {
    let mut unmatched = vec![region.clone()];
    let Some((first, left_rest)) = left.split_first() else {
        return Ok(unmatched);
    };
    let mut cells = Vec::new();
    for (place, partner) in right
        .iter()
        .enumerate()
        .filter(|(_, factor)| factor.generator == first.generator)
    {
        let right_rest = [&right[..place], &right[place + 1..]].concat();
        for part in std::mem::take(&mut unmatched) {
            let (same, different) =
                part.split(first.index - partner.index, Bounds::exactly(0), budget)?;
            if let Some(same) = same {
                cells.extend(cut_by_equality(&same, left_rest, &right_rest, budget)?);
            }
            unmatched.extend(different);
        }
    }
    cells.extend(unmatched);
    Ok(cells)
}
