//! Weights, admissible monomials and invariants with parameters, in as few cases as serve.

use std::cmp::Reverse;

use itertools::Itertools;

use super::HitTheorem;
use super::cases::{self, Case};
use super::pattern::{Change, Detail, Pattern};
use super::powers::Powers;
use super::spikes::Spike;
use crate::degree::{Formula, Linear, Point};
use crate::family::budget::{Budget, Decided, Refusal};
use crate::family::lattice::{Affine, Bounds, Hull, Region, Space, eliminate};
use crate::hit::{Invariants, Monomial, WeightClass};
use crate::order::Ordered;

/// How many digits past a run's first period a monomial is given to fall into its loop, in turn.
const MARGINS: [usize; 4] = [3, 6, 12, 24];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Listing {
    /// Ascending.
    pub weights: Vec<WeightPart>,
    /// Those of the first weight, then those of the next, and so on.
    pub monomials: Vec<SymbolicMonomial>,
    /// A basis, each element as places in `monomials`.
    pub invariants: Vec<Vec<usize>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WeightPart {
    /// Each entry, and how often it stands. That can be 0 at the edge of a case.
    pub weight: Vec<(u8, Linear)>,
    pub dim: usize,
    pub dim_zero: usize,
    pub invariants: Option<Invariants>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolicMonomial {
    pub exponents: Vec<Formula>,
    /// Whether every variable occurs.
    pub is_positive: bool,
}

impl SymbolicMonomial {
    /// `None` where an exponent is no natural number.
    pub fn at(&self, point: &Point) -> Option<Monomial> {
        let exponents = self
            .exponents
            .iter()
            .map(|e| e.evaluate(point).ok()?.to_biguint());
        Some(Monomial::new(exponents.collect::<Option<Vec<_>>>()?))
    }
}

/// A [`Listing`] in numbered parameters.
#[derive(Default, PartialEq)]
pub(super) struct Placed {
    weights: Vec<(Vec<(u8, Affine)>, WeightClass)>,
    pub monomials: Vec<(Vec<Powers>, bool)>,
    invariants: Vec<Vec<usize>>,
}

impl Placed {
    fn new(k: u32, spike: &Spike, pattern: &Pattern) -> Self {
        // Below the first boundary, Kameko's theorem puts digits that hold every variable.
        let stretches = |changes: &[Change], lifted: u16| {
            let place =
                |it: &Change| spike.boundaries[usize::from(it.boundary)].plus(it.offset.into());
            let first = spike.is_lifted().then_some((lifted, Affine::default()));
            let starts = first
                .into_iter()
                .chain(changes.iter().map(|it| (it.digit, place(it))));
            starts
                .tuple_windows()
                .map(|((digit, from), (_, to))| (digit, from, to))
                .collect_vec()
        };
        let weights = pattern.weights.iter().map(|(changes, class)| {
            let runs = stretches(changes, k as u16).into_iter();
            (
                runs.map(|(entry, from, to)| (entry as u8, to - from))
                    .collect(),
                *class,
            )
        });
        let monomials = pattern.monomials.iter().map(|changes| {
            let stretches = stretches(changes, (1 << k) - 1);
            let exponent = |i| {
                let held = stretches.iter().filter(|(digit, ..)| digit >> i & 1 == 1);
                Powers(
                    held.flat_map(|&(_, from, to)| [(to, 1), (from, -1)])
                        .collect(),
                )
            };
            let exponents = (0..k).map(exponent).collect_vec();
            let is_positive = exponents.iter().all(|powers| !powers.0.is_empty());
            (exponents, is_positive)
        });
        Self {
            weights: weights.collect(),
            monomials: monomials.collect(),
            invariants: pattern.invariants.clone(),
        }
    }

    /// With each linear expression rewritten, and terms and runs added up.
    fn rewritten(&self, rewrite: &dyn Fn(Affine) -> Decided<Affine>) -> Decided<Self> {
        let mut result = Self::default();
        for (runs, class) in &self.weights {
            let mut joined: Vec<(u8, Affine)> = Vec::new();
            for &(entry, count) in runs {
                match (joined.last_mut(), rewrite(count)?) {
                    (_, count) if count == Affine::default() => {}
                    (Some((same, sum)), count) if *same == entry => {
                        *sum = sum.combine(1, &count, 1)?
                    }
                    (_, count) => joined.push((entry, count)),
                }
            }
            result.weights.push((joined, *class));
        }
        for (exponents, is_positive) in &self.monomials {
            let exponents = exponents.iter().map(|powers| powers.collected(rewrite));
            result
                .monomials
                .push((exponents.collect::<Decided<_>>()?, *is_positive));
        }
        result.invariants.clone_from(&self.invariants);
        Ok(result)
    }

    /// Listings with the same form on a subspace are the same at each of its points, but for the
    /// order of the monomials within a weight.
    fn form_on(&self, hull: &Hull) -> Decided<Self> {
        let mut form = self.rewritten(&|value| hull.restricted(value))?;
        let classes = self
            .weights
            .iter()
            .enumerate()
            .flat_map(|(i, it)| vec![i; it.1.dim]);
        let classes = classes.collect_vec();
        let order =
            (0..form.monomials.len()).ordered_by_key(|&i| (classes.get(i), &form.monomials[i]));
        let (order, mut places) = (order.collect_vec(), vec![0; form.monomials.len()]);
        order
            .iter()
            .enumerate()
            .for_each(|(new, &old)| places[old] = new);
        form.monomials = order
            .iter()
            .map(|&old| std::mem::take(&mut form.monomials[old]))
            .collect();
        for sum in &mut form.invariants {
            *sum = sum.iter().map(|&old| places[old]).ordered().collect();
        }
        form.invariants.sort_unstable();
        Ok(form)
    }

    /// Whether this, found elsewhere, is also the listing of a piece.
    fn serves(&self, piece: &ListedPiece, budget: &Budget) -> Decided<bool> {
        let sizes = |it: &Self| (it.monomials.len(), it.invariants.len());
        let classes = self.weights.iter().map(|it| it.1);
        budget.spend(1)?;
        if sizes(self) != sizes(&piece.form)
            || !classes.eq(piece.form.weights.iter().map(|it| it.1))
        {
            return Ok(false);
        }
        for &(_, count) in self.weights.iter().flat_map(|(runs, _)| runs) {
            if piece
                .region
                .restrict(count, Bounds::at_most(-1), budget)?
                .is_some()
            {
                return Ok(false);
            }
        }
        budget.spend(self.monomials.len())?;
        Ok(self.form_on(&piece.hull)? == piece.form)
    }

    fn named(&self, equations: &[Affine], space: &Space) -> Decided<Listing> {
        let placed = self.rewritten(&|value| eliminate(value, equations))?;
        let weights = placed.weights.into_iter().map(|(runs, class)| WeightPart {
            weight: runs
                .into_iter()
                .map(|(entry, count)| (entry, space.linear(count)))
                .collect(),
            dim: class.dim,
            dim_zero: class.dim_zero,
            invariants: class.invariants,
        });
        let monomials = placed
            .monomials
            .into_iter()
            .map(|(exponents, is_positive)| SymbolicMonomial {
                exponents: exponents
                    .iter()
                    .map(|powers| powers.formula(space))
                    .collect(),
                is_positive,
            });
        Ok(Listing {
            weights: weights.collect(),
            monomials: monomials.collect(),
            invariants: placed.invariants,
        })
    }
}

/// A region with one listing.
pub(super) struct ListedPiece {
    pub region: Region,
    pub hull: Hull,
    pub listing: Placed,
    /// The listing, as it is on the hull.
    pub form: Placed,
}

impl HitTheorem {
    /// The cases where n is an integer. Where there is nothing to list, the listing is empty.
    pub fn listings(&self, detail: Detail) -> Result<Vec<Case<Listing>>, Refusal> {
        let (budget, space) = (&Budget::default(), &self.domain.space);
        let pieces = self.listed_pieces(detail, budget)?;
        // The listing of the most general piece that is left takes all the pieces that it serves.
        let mut left = Vec::new();
        for (number, piece) in pieces.iter().enumerate() {
            let freedom = (
                cases::unbounded(&piece.region, space, budget)?,
                piece.hull.freedom(),
            );
            left.push((Reverse(freedom), piece.hull.point, number));
        }
        let mut left = left.into_iter().ordered().map(|it| it.2).collect_vec();
        let mut groups = Vec::new();
        while let Some((&first, others)) = left.split_first() {
            let (mut served, mut rest) = (vec![first], Vec::new());
            for &other in others {
                match pieces[first].listing.serves(&pieces[other], budget)? {
                    true => served.push(other),
                    false => rest.push(other),
                }
            }
            groups.push(served);
            left = rest;
        }
        let cells = self.with_fractions(pieces.iter().map(|it| it.region.clone()).collect());
        let value = |group: usize, equations: &[_]| {
            pieces[groups[group][0]].listing.named(equations, space)
        };
        cases::describe(space, cells, &groups, value, budget)
    }

    /// The regions where n is an integer, cut until each has one listing.
    pub(super) fn listed_pieces(
        &self,
        detail: Detail,
        budget: &Budget,
    ) -> Decided<Vec<ListedPiece>> {
        let attempt = |margin| self.cut(margin, &|word| Pattern::new(word, detail), budget);
        let mut attempts = MARGINS.into_iter().map(attempt);
        let found = attempts.find(|found| !matches!(found, Err(Refusal::NoFormula)));
        let nonzero = found.ok_or(Refusal::NoFormula)??.into_iter();
        let nonzero = nonzero.map(|(region, spike, it)| (region, Placed::new(self.k, spike, &it)));
        let zero = self
            .parts
            .zero
            .iter()
            .map(|region| (region.clone(), Placed::default()));
        let piece = |(region, listing): (Region, Placed)| {
            budget.spend(20 * listing.monomials.len())?;
            let hull = Hull::of(&region, self.domain.space.dimension(), budget)?;
            let form = listing.form_on(&hull)?;
            Ok(ListedPiece {
                region,
                hull,
                listing,
                form,
            })
        };
        nonzero.chain(zero).map(piece).collect()
    }
}
