//! The proof of a theorem, as a referee reads it: in each case, every monomial of the degree, and
//! the relations that kill or identify them.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;

use super::budget::{Budget, Decided, Refusal};
use super::describe::{Atlas, Wording};
use super::gaps::{Anchor, Summary, anchored};
use super::lattice::Hull;
use super::pieces::{self, Symbolic, coincide, named, simplified};
use super::theorem::Theorem;
use crate::degree::{Alternatives, Linear};
use crate::order::order_by_key;
use crate::presentation::{Monomial, Quotient};

/// What a step says about its monomials. A relation is a place in `Presentation::relations`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fact {
    /// The one monomial occurs in no multiple of a relation.
    Free,
    /// The two monomials are equal by this relation.
    Equal(usize),
    /// The one monomial is zero by this relation.
    Zero(usize),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub fact: Fact,
    pub monomials: Vec<Monomial<Linear>>,
    /// Where in its case the step applies; "always" if throughout.
    pub when: Alternatives,
}

/// At each point, the steps that apply name every monomial of the degree, and their equations are
/// independent and span all multiples of relations.
#[derive(Clone, Debug, Default)]
pub struct Proof {
    /// For each case of the theorem, in its order.
    pub cases: Vec<Vec<Step>>,
    /// For the rest of the domain. Where no step applies, there is no monomial of the degree.
    pub otherwise: Vec<Step>,
}

#[derive(Default, PartialEq, Eq, Hash)]
struct Facts(Vec<(Fact, Vec<Monomial<Anchor>>)>);

impl Summary for Facts {
    fn of(quotient: &Quotient, ones: &[i64]) -> Self {
        let anchor = |candidates| {
            quotient
                .sum(candidates)
                .terms
                .iter()
                .rev()
                .map(|term| anchored(term, ones))
                .collect_vec()
        };
        let related = quotient
            .instances
            .iter()
            .fold(0, |all, instance| all | instance.terms);
        let free = (0..quotient.candidates.len())
            .map(|place| 1 << place)
            .filter(|unit| related & unit == 0);
        let equations =
            quotient
                .instances
                .iter()
                .map(|instance| match instance.terms.count_ones() {
                    1 => (Fact::Zero(instance.relation), anchor(instance.terms)),
                    _ => (Fact::Equal(instance.relation), anchor(instance.terms)),
                });
        Self(
            free.map(|unit| (Fact::Free, anchor(unit)))
                .chain(equations)
                .collect(),
        )
    }
}

/// A fact, and the pieces where it is used.
type Use = ((Fact, Vec<Symbolic>), Vec<usize>);

impl Theorem {
    pub fn proof(&self) -> Result<Proof, Refusal> {
        let (budget, space) = (&Budget::default(), &self.domain.space);
        // Cutting by the cases first keeps each piece inside one of them.
        let mut parts = Vec::new();
        let mut rest = self.domain.regions.clone();
        for case in &self.cases {
            let predicate = space.predicate(&case.when.to_condition())?;
            let sorted = rest
                .iter()
                .map(|region| predicate.sort(region, budget))
                .collect::<Decided<Vec<_>>>()?;
            parts.push(
                sorted
                    .iter()
                    .flat_map(|sorted| sorted.holds.iter().cloned())
                    .collect_vec(),
            );
            rest = sorted.into_iter().flat_map(|sorted| sorted.fails).collect();
        }
        let cases = parts
            .iter()
            .map(|regions| self.steps(regions, budget))
            .collect::<Decided<_>>()?;
        Ok(Proof {
            cases,
            otherwise: self.steps(&rest, budget)?,
        })
    }

    fn steps(&self, regions: &[super::lattice::Region], budget: &Budget) -> Decided<Vec<Step>> {
        let space = &self.domain.space;
        let pieces = pieces::cut::<Facts>(self.bound, &self.t, space, regions, budget)?;
        let hulls = pieces
            .iter()
            .map(|piece| Hull::of(&piece.region, space.dimension(), budget))
            .collect::<Decided<Vec<_>>>()?;
        let mut uses = BTreeMap::<_, Vec<usize>>::new();
        for (place, piece) in pieces.iter().enumerate() {
            for (fact, monomials) in &piece.summary.0 {
                budget.spend(20)?;
                let monomials = monomials
                    .iter()
                    .map(|monomial| piece.symbolic(monomial))
                    .collect_vec();
                uses.entry((*fact, monomials)).or_default().push(place);
            }
        }
        let atlas = Atlas::new(
            space.clone(),
            pieces.iter().map(|piece| piece.region.clone()).collect(),
        );
        let mut steps = Vec::new();
        for ((fact, monomials), used) in absorb(uses.into_iter().collect(), &hulls, budget)? {
            let description = atlas.describe(
                |piece| used.binary_search(&piece).is_ok(),
                Wording::Brief,
                budget,
            )?;
            let mut equations = hulls[used[0]].equations.clone();
            equations.retain(|&equation| used.iter().all(|&piece| hulls[piece].annuls(equation)));
            equations.extend(description.equations);
            let monomials = monomials
                .iter()
                .map(|monomial| Ok(named(&simplified(monomial, &equations)?, space)));
            steps.push(Step {
                fact,
                monomials: monomials.collect::<Decided<_>>()?,
                when: description.alternatives,
            });
        }
        order_by_key(&mut steps, |step| {
            (
                std::mem::discriminant(&step.fact) != std::mem::discriminant(&Fact::Free),
                !step.when.is_always(),
                step.fact,
                step.monomials.clone(),
            )
        });
        Ok(steps)
    }
}

/// Joins uses of one fact whose monomials differ only in spelling on the smaller one's pieces.
fn absorb(mut uses: Vec<Use>, hulls: &[Hull], budget: &Budget) -> Decided<Vec<Use>> {
    order_by_key(&mut uses, |(_, used)| {
        Reverse(used.iter().map(|&piece| hulls[piece].freedom()).max())
    });
    let mut kept: Vec<Use> = Vec::new();
    for ((fact, monomials), used) in uses {
        let mut apart = Vec::new();
        for piece in used {
            budget.spend(kept.len())?;
            let same = |other: &[Symbolic]| {
                monomials
                    .iter()
                    .zip(other)
                    .all(|(a, b)| coincide(a, b, &hulls[piece]))
            };
            match kept
                .iter_mut()
                .find(|((other_fact, other), _)| *other_fact == fact && same(other))
            {
                Some((_, pieces)) => pieces.push(piece),
                None => apart.push(piece),
            }
        }
        if !apart.is_empty() {
            kept.push(((fact, monomials), apart));
        }
    }
    kept.iter_mut().for_each(|(_, used)| used.sort_unstable());
    Ok(kept)
}
