//! Holds each row against the theorem as it is printed.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::{Asked, HitResults, HitRow, Solved};
use crate::degree::{Linear, Point, describe_point};
use crate::ext::{Transfer, Unanswered};
use crate::family::hit::{Case, Listing, TransferTheorem, TransferValue};
use crate::gf2::Echelon;
use crate::hit::Monomial;
use crate::order::Ordered;
use crate::presentation;
use crate::results::generic;
use crate::spec::Row;

impl HitResults {
    /// Notes which theorem covers each row. `parameters` names a row's values.
    pub fn check_rows(&mut self, parameters: &[String]) -> Result<(), Unanswered> {
        for hit in &mut self.rows {
            let point: Point = parameters
                .iter()
                .cloned()
                .zip(hit.row.values.clone())
                .collect();
            let theorems = self.theorems.iter().enumerate();
            let covering = theorems.flat_map(|(place, solved)| {
                let points = solved.points_of(&hit.row, &point);
                points.into_iter().map(move |point| (place, solved, point))
            });
            let fault = match &covering.collect_vec()[..] {
                [] => (self.covers_all_degrees && !hit.is_zero(self.asked))
                    .then(|| "no theorem covers it".to_owned()),
                [(place, solved, point)] => {
                    hit.theorem = Some(*place);
                    let point_text = describe_point(point);
                    let fault = solved.disagreement(self.asked, hit, point);
                    fault.map(|what| format!("the theorem has {what} at {point_text}"))
                }
                _ => Some("two theorems cover it".to_owned()),
            };
            if let Some(fault) = fault {
                let n = hit.row.degree.n();
                return Err(Unanswered::Contradiction(format!("in degree {n}, {fault}")));
            }
        }
        Ok(())
    }
}

impl Solved {
    /// The points at which it speaks of a row. `given` is the row's own point.
    fn points_of(&self, row: &Row, given: &Point) -> Vec<Point> {
        let mut fixed = self.fixed.iter();
        let is_given = fixed.all(|(name, value)| given.get(name) == Some(value));
        match self.series {
            _ if self.k() != row.degree.k() => Vec::new(),
            Some(series) if series == row.series && is_given => vec![given.clone()],
            Some(_) => Vec::new(),
            None => generic::points(&self.n, self.domain(), &row.degree),
        }
    }

    /// What it states otherwise than the row has it.
    fn disagreement(&self, asked: Asked, row: &HitRow, point: &Point) -> Option<&'static str> {
        let space = &row.space;
        let parts = (
            space.dim(),
            space.dim_zero(),
            space.dim_positive(),
            space.kameko_kernel(),
        );
        let is_as_mapped = |(theorem, map): (&TransferTheorem, &Transfer)| match self
            .case_at(&theorem.cases, point)
        {
            Some(place) => is_same_map(&theorem.cases[place].value, map, point),
            None => map.domain == 0 && map.codomain.basis.is_empty(),
        };
        let checks = [
            (
                "another dimension",
                self.holds(&self.dims, point, |&dim| dim == asked.dim(row)),
            ),
            (
                "other parts",
                self.holds(&self.parts, point, |one| {
                    (one.dim, one.zero, one.positive, one.kernel) == parts
                }),
            ),
            (
                "other weights",
                self.holds(&self.weights, point, |listing| {
                    has_same_weights(listing, row, point)
                }),
            ),
            (
                "another basis",
                self.holds(&self.listings, point, |listing| {
                    has_same_basis(listing, asked, row, point)
                }),
            ),
            (
                "another transfer",
                self.transfer
                    .as_ref()
                    .zip(row.transfer.as_ref())
                    .is_none_or(is_as_mapped),
            ),
        ];
        checks
            .into_iter()
            .find(|(_, holds)| !holds)
            .map(|(what, _)| what)
    }

    /// Cases that were not asked for state nothing.
    fn holds<T>(&self, cases: &[Case<T>], point: &Point, is_right: impl Fn(&T) -> bool) -> bool {
        cases.is_empty()
            || self
                .case_at(cases, point)
                .is_some_and(|place| is_right(&cases[place].value))
    }
}

fn has_same_weights(listing: &Listing, row: &HitRow, point: &Point) -> bool {
    let stated = listing.weights.iter().map(|part| {
        let runs = part.weight.iter().map(|(entry, length)| {
            vec![
                *entry;
                length
                    .evaluate(point)
                    .and_then(|length| usize::try_from(length).ok())
                    .unwrap_or(0)
            ]
        });
        let mut weight = runs.concat();
        while weight.pop_if(|entry| *entry == 0).is_some() {}
        (weight, part.dim)
    });
    stated
        .ordered()
        .eq(row.space.weights().into_iter().ordered())
}

fn has_same_basis(listing: &Listing, asked: Asked, row: &HitRow, point: &Point) -> bool {
    let stated = listing.monomials.iter().map(|monomial| monomial.at(point));
    let Some(stated) = stated.collect::<Option<Vec<Monomial>>>() else {
        return false;
    };
    if asked == Asked::Space {
        return stated
            .iter()
            .ordered()
            .eq(row.space.basis().iter().ordered());
    }
    let sums = listing.invariants.iter();
    let sums = sums.map(|sum| {
        sum.iter()
            .map(|&place| &stated[place])
            .collect::<BTreeSet<_>>()
    });
    sums.ordered()
        .eq(row.invariants.iter().map(BTreeSet::from_iter).ordered())
}

fn is_same_map(stated: &TransferValue, map: &Transfer, point: &Point) -> bool {
    let mut span = Echelon::default();
    let is_new_in_image = |class: &presentation::Monomial<Linear>| {
        let class = class.map_indices(|factor| factor.index.evaluate(point).unwrap_or(-1));
        let vector = map
            .codomain
            .quotient
            .as_ref()
            .and_then(|quotient| quotient.coordinates(&class));
        vector.is_some_and(|vector| {
            span.insert(vector) && !Echelon::spanned_by(map.image.iter().copied()).insert(vector)
        })
    };
    (stated.domain, stated.codomain.len()) == (map.domain, map.codomain.basis.len())
        && stated.rank().is_none_or(|rank| rank == map.rank())
        && stated.image.iter().all(is_new_in_image)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ext::Engine;
    use crate::results::Computation;
    use crate::source::Source;
    use crate::spec::Spec;

    #[test]
    fn a_damaged_theorem_is_caught_at_its_row() {
        type Damage = fn(&mut Solved);
        let damages: [(&str, Damage, &str); 6] = [
            (
                "hit",
                |solved| solved.dims[0].value += 1,
                "another dimension",
            ),
            (
                "hit",
                |solved| solved.parts[0].value.zero += 1,
                "other parts",
            ),
            (
                "hit",
                |solved| solved.weights[0].value.weights[0].dim += 1,
                "other weights",
            ),
            (
                "hit",
                |solved| solved.listings[0].value.monomials[0].exponents.clear(),
                "another basis",
            ),
            (
                "invariants",
                |solved| {
                    solved
                        .listings
                        .iter_mut()
                        .for_each(|case| case.value.invariants.clear())
                },
                "another basis",
            ),
            (
                "transfer",
                |solved| solved.transfer.as_mut().unwrap().cases.clear(),
                "another transfer",
            ),
        ];
        let engine = Engine::default();
        for (object, damage, fault) in damages {
            let text = format!(
                "families: {{id: a, object: {object}, k: 3, n: 2^s - 1, ranges: {{s: 1..5}}}}"
            );
            let spec = Spec::parse(&Source::new("a.yaml", &text)).unwrap();
            let mut results = HitResults::compute(&spec.families[0], &spec.verify, &engine)
                .ok()
                .unwrap();
            damage(&mut results.theorems[0]);
            let found = results
                .check_rows(&["s".to_owned()])
                .unwrap_err()
                .to_string();
            assert!(found.contains(fault), "{object}: {found}");
        }
    }
}
