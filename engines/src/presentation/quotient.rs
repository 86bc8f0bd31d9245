//! The span of a bidegree's monomials, modulo the multiples of relations.

use super::{Element, Generator, Monomial, Presentation};
use crate::gf2::{Echelon, Vector, support};
use crate::order::order_by_key;

/// One multiple of a relation.
#[derive(Clone, Debug)]
pub struct Instance {
    /// A place in [`Presentation::relations`].
    pub relation: usize,
    /// The j by which the relation's indices are raised.
    pub shift: i64,
    /// The candidates whose sum it says is zero.
    pub terms: Vector,
}

/// One Ext group, with all that is needed to redo it by hand.
#[derive(Clone, Debug, Default)]
pub struct Quotient {
    /// Every monomial of the bidegree, in ascending order. There are never more than 64.
    pub candidates: Vec<Monomial>,
    /// Independent multiples of relations that span them all.
    pub instances: Vec<Instance>,
    span: Echelon,
    /// The candidates that are no pivot: each is the smallest that is independent of those before.
    basis: Vector,
}

impl Quotient {
    pub(super) fn new(presentation: &Presentation, candidates: Vec<Monomial>) -> Self {
        let mut instances = multiples(presentation, &candidates);
        // A monomial that is zero outright is credited to that relation, not to a detour.
        order_by_key(&mut instances, |instance| {
            (instance.terms.count_ones(), instance.relation)
        });
        let mut span = Echelon::default();
        instances.retain(|instance| span.insert(instance.terms));
        let units = (0..candidates.len()).map(|place| 1 << place);
        let basis = units.filter(|&unit| span.reduce(unit).0 == unit).sum();
        Self {
            candidates,
            instances,
            span,
            basis,
        }
    }

    /// The rank of the relations.
    pub fn rank(&self) -> usize {
        self.span.rank()
    }

    pub fn dim(&self) -> usize {
        self.candidates.len() - self.rank()
    }

    pub fn basis(&self) -> impl Iterator<Item = &Monomial> {
        support(self.basis).map(|place| &self.candidates[place])
    }

    /// The coordinates, in the basis, of the candidate at `place`.
    pub fn coordinates_at(&self, place: usize) -> Vector {
        let (rest, _) = self.span.reduce(1 << place);
        support(self.basis)
            .enumerate()
            .map(|(axis, place)| (rest >> place & 1) << axis)
            .sum()
    }

    /// A monomial's place among the candidates; `None` if it is of another bidegree.
    pub fn place_of(&self, monomial: &Monomial) -> Option<usize> {
        self.candidates.binary_search(monomial).ok()
    }

    /// `None` for a monomial of another bidegree.
    pub fn coordinates(&self, monomial: &Monomial) -> Option<Vector> {
        self.place_of(monomial)
            .map(|place| self.coordinates_at(place))
    }

    /// The other monomials that equal basis element number `axis`.
    pub fn equal_to(&self, axis: usize) -> impl Iterator<Item = &Monomial> {
        self.dependent_places()
            .filter(move |&place| self.coordinates_at(place) == 1 << axis)
            .map(|place| &self.candidates[place])
    }

    /// The places of the candidates outside the basis. Each has one reduced relation.
    pub fn dependent_places(&self) -> impl Iterator<Item = usize> {
        (0..self.candidates.len()).filter(|place| self.basis >> place & 1 == 0)
    }

    /// A sum of candidates in terms of the basis, with the instances whose sum shows it.
    pub fn reduce(&self, candidates: Vector) -> (Element, Vec<&Instance>) {
        let (rest, used) = self.span.reduce(candidates);
        (
            self.sum(rest),
            support(used).map(|place| &self.instances[place]).collect(),
        )
    }

    /// The instances by which a sum of monomials of this bidegree reduces to the basis.
    pub fn instances_used<'a>(
        &self,
        terms: impl IntoIterator<Item = &'a Monomial>,
    ) -> Vec<&Instance> {
        let places = terms.into_iter().filter_map(|term| self.place_of(term));
        self.reduce(places.fold(0, |sum, place| sum ^ 1 << place)).1
    }

    /// The sum of a set of candidates.
    pub fn sum(&self, candidates: Vector) -> Element {
        Element {
            terms: support(candidates)
                .map(|place| self.candidates[place].clone())
                .collect(),
        }
    }
}

/// A multiple of a relation lies in this bidegree exactly when one of its terms is a candidate.
/// Once a candidate is zero, its other multiples add nothing that their other terms will not.
fn multiples(presentation: &Presentation, candidates: &[Monomial]) -> Vec<Instance> {
    let mut instances = Vec::with_capacity(candidates.len());
    for (own_place, candidate) in candidates.iter().enumerate() {
        let top = candidate.factors().last().map(|factor| factor.generator);
        'relations: for (place, relation) in presentation.relations.iter().enumerate() {
            // For k <= 5, all factors but the last are h's.
            let may_divide = |term: &&Monomial| {
                term.factors().last().is_some_and(|last| {
                    last.generator == Generator::H || Some(last.generator) == top
                })
            };
            for term in relation.terms.iter().filter(may_divide) {
                for shift in term.shifts_dividing(candidate) {
                    let others = relation.terms.iter().filter(|other| *other != term);
                    let products = others.map(|other| candidate.with_replaced(term, other, shift));
                    let terms = products
                        .filter_map(|product| candidates.binary_search(&product).ok())
                        .fold(1 << own_place, |sum, place| sum ^ 1 << place);
                    instances.push(Instance {
                        relation: place,
                        shift,
                        terms,
                    });
                    if relation.terms.len() == 1 {
                        break 'relations;
                    }
                }
            }
        }
    }
    instances
}
