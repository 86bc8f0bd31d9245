//! The questions that the lambda algebra answers.

use itertools::Itertools;
use rayon::prelude::*;

use super::dictionary::{Dictionary, stems_needed};
use super::naming::Naming;
use super::placed::Placed;
use super::reach::{OutOfReach, Task};
use super::{Engine, Group, Method, Representative, Verdict};
use crate::degree::Bidegree;
use crate::order::Ordered;
use crate::presentation::{Element, Monomial};

#[derive(Clone, Copy)]
pub struct ByLambda<'a>(pub(super) &'a Engine);

impl ByLambda<'_> {
    pub(super) fn prepare(&self, places: &[(usize, usize)]) {
        self.each(places, |dictionary, k, n| drop(dictionary.names(k, n)));
    }

    pub(super) fn group(&self, degree: &Bidegree, (k, n): (usize, usize)) -> Group {
        let names = self.consult(&[(k, n)], |dictionary| dictionary.names(k, n));
        let equal = (0..names.basis.len()).map(|axis| names.equal_to(axis).cloned().collect());
        let printed = Naming::in_print("A", names.nonzero(), |term| names.coordinates(term));
        Group::new(degree, Method::Lambda, names.basis.clone(), equal.collect())
            .with_print(printed.into())
    }

    /// The coordinates of a monomial of this bidegree, in any names.
    pub(super) fn place(&self, monomial: &Monomial, (k, n): (usize, usize)) -> Option<Placed> {
        self.consult(&[(k, n)], |dictionary| {
            Placed::of_names("A", monomial, |term| {
                let coordinates = || Placed::exact(dictionary.names(k, n).coordinates(term));
                dictionary.knows(term).then(coordinates)
            })
        })
    }

    /// Dimensions from the lambda algebra alone, in the order asked.
    pub fn dimensions(&self, degrees: &[Bidegree]) -> Result<Vec<usize>, OutOfReach> {
        let places = self.locate(degrees)?;
        let located = places.iter().flatten().copied().collect_vec();
        Ok(self.consult(&located, |dictionary| {
            let dimension = |(k, n)| dictionary.table.dimension(k, n);
            places.iter().map(|it| it.map_or(0, dimension)).collect()
        }))
    }

    /// The presentation against the lambda algebra, in the order asked. Ask for all bidegrees at once.
    pub fn verify(&self, degrees: &[Bidegree]) -> Result<Vec<Verdict>, OutOfReach> {
        for degree in degrees {
            self.0.reach(Task::Verification, degree)?;
        }
        let places = self.locate(degrees)?;
        let located = places.iter().flatten().copied().collect_vec();
        let mut verdicts = self
            .each(&located, |dictionary, k, n| dictionary.verdict(k, n))
            .into_iter();
        let verdict = |(degree, place): (_, Option<_>)| {
            place
                .and_then(|_| verdicts.next())
                .unwrap_or_else(|| Verdict::empty(degree))
        };
        Ok(degrees.iter().zip(places).map(verdict).collect())
    }

    /// A cocycle for an element, checked to be a cycle and not a boundary.
    pub fn representative(
        &self,
        element: &Element,
        degree: &Bidegree,
    ) -> Result<Representative, OutOfReach> {
        let is_stray =
            |term: &&Monomial| term.bidegree().as_ref() != Some(degree) || !term.is_over("A");
        if let Some(stray) = element.terms.iter().find(is_stray) {
            return Ok(Representative::Unknown(stray.clone()));
        }
        let Some((k, n)) = self.0.in_lambda(degree)? else {
            return Ok(Representative::Zero);
        };
        let terms = element.terms.iter().flat_map(|it| it.systematic().terms);
        let terms = terms.collect();
        Ok(self.consult(&[(k, n)], |it| it.representative(&Element { terms }, k)))
    }

    pub(super) fn locate(
        &self,
        degrees: &[Bidegree],
    ) -> Result<Vec<Option<(usize, usize)>>, OutOfReach> {
        degrees.iter().map(|it| self.0.in_lambda(it)).collect()
    }

    /// Does a job at each of these bidegrees, on all threads.
    fn each<T: Send>(
        &self,
        places: &[(usize, usize)],
        job: impl Fn(Dictionary, usize, usize) -> T + Sync,
    ) -> Vec<T> {
        if places.is_empty() {
            return Vec::new();
        }
        let progress = &self.0.shared.settings.progress;
        self.consult(places, |dictionary| {
            let step = |&(k, n): &(usize, usize)| {
                let result = job(dictionary, k, n);
                progress.step();
                result
            };
            progress.begin("products at each bidegree", places.len());
            let steps = places.par_iter().with_max_len(1);
            let results = self.0.in_pool(|| steps.map(step).collect());
            progress.end();
            results
        })
    }

    /// Extends the table over these bidegrees, and reads it.
    pub(super) fn consult<T>(
        &self,
        places: &[(usize, usize)],
        read: impl FnOnce(Dictionary) -> T,
    ) -> T {
        const INTACT: &str = "no thread panicked while extending the table";
        let (shared, settings) = (&self.0.shared, &self.0.shared.settings);
        let needed = places
            .iter()
            .flat_map(|&(k, n)| stems_needed(k, n).map(move |n| (k, n)));
        let missing = {
            let table = shared.table.read().expect(INTACT);
            needed.filter(|&(k, n)| !table.has(k, n)).into_group_map()
        };
        // The highest k brings most of the lower rows with it.
        for (k, stems) in missing.into_iter().ordered().rev() {
            let table = &mut *shared.table.write().expect(INTACT);
            self.0
                .in_pool(|| table.extend(k, &stems, &*settings.store, &*settings.progress));
        }
        let table = shared.table.read().expect(INTACT);
        read(Dictionary {
            table: &table,
            presentation: settings.presentation,
            entries: &shared.entries,
        })
    }
}
