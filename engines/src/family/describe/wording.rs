//! Turns cubes into comparisons, as a mathematician would write them.

use std::cmp::Reverse;

use itertools::Itertools;
use smallvec::smallvec;

use super::cube::{Constraint, Cube, Values, extent};
use super::solve::{equation, solved};
use super::{Description, Task};
use crate::degree::{Alternatives, Comparator, Comparison};
use crate::family::budget::Decided;
use crate::family::lattice::{Bounds, Form, Region};
use crate::order::{Ordered, order_by_key};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wording {
    /// Every parameter gets a lower bound, also one that the domain implies: `s = 1, u >= 1`.
    Complete,
    /// Only what the context does not imply: `s = 1`.
    Brief,
}

/// The values that each of some forms may take.
pub type Conjunction = Vec<(Form, Values)>;

impl Task<'_> {
    pub fn conjunctions(&self, cubes: Vec<Cube>, wording: Wording) -> Decided<Vec<Conjunction>> {
        let conjunction = |mut cube: Cube| {
            self.tighten(&mut cube)?;
            if wording == Wording::Complete {
                self.complete(&mut cube)?;
            }
            let stated = cube
                .constraints
                .into_iter()
                .map(|c| (c.column.form, c.values));
            let mut conjunction = solved(stated.ordered_by_key(|c| reading_order(c.0)).collect())?;
            order_by_key(&mut conjunction, |c| reading_order(c.0));
            Ok(conjunction)
        };
        cubes.into_iter().map(conjunction).collect()
    }

    pub fn word(&self, mut conjunctions: Vec<Conjunction>) -> Description {
        order_by_key(&mut conjunctions, |all| {
            let ends = all
                .iter()
                .map(|(form, values)| (reading_order(*form), extent(values)));
            ends.collect_vec()
        });
        let shared = conjunctions
            .iter()
            .map(|all| all.iter().filter_map(equation).collect_vec())
            .reduce(|all, own| all.into_iter().filter(|e| own.contains(e)).collect());
        let comparisons =
            |all: &Conjunction| all.iter().flat_map(|c| self.comparisons(c)).collect();
        Description {
            alternatives: Alternatives(conjunctions.iter().map(comparisons).collect()),
            equations: shared.unwrap_or_default(),
        }
    }

    fn range_taken(&self, cube: &Cube, form: Form) -> Decided<Bounds> {
        let column = self.atlas.column(form, self.budget)?;
        let ranges = self.ranges_within(cube, &self.included, &column)?;
        Ok(ranges
            .into_iter()
            .reduce(Bounds::join)
            .unwrap_or(Bounds::ALL))
    }

    /// Moves each bound in to a value that is taken, so that `s <= 1` becomes `s = 1`.
    fn tighten(&self, cube: &mut Cube) -> Decided<()> {
        for place in 0..cube.constraints.len() {
            let taken = self.range_taken(cube, cube.constraints[place].column.form)?;
            let constraint = &mut cube.constraints[place];
            let stated = constraint.extent();
            let tight = match taken.only_value() {
                Some(_) => taken,
                None => Bounds::new(
                    stated.lowest().and(taken.lowest()),
                    stated.highest().and(taken.highest()),
                ),
            };
            constraint.values = constraint
                .values
                .iter()
                .filter_map(|run| run.meet(tight))
                .collect();
        }
        cube.constraints
            .sort_by_key(|constraint| constraint.column.form.is_single());
        self.drop_needless(cube)
    }

    /// Adds the least value of each parameter that the cube itself leaves unbounded below.
    fn complete(&self, cube: &mut Cube) -> Decided<()> {
        for form in (0..self.atlas.space.dimension()).map(Form::unit) {
            let stated = cube
                .constraints
                .iter()
                .map(|c| (c.column.form.into(), c.extent()));
            let Some(region) = Region::default().restrict_all(stated, self.budget)? else {
                continue;
            };
            if region.range(form.into(), self.budget)?.lowest().is_some() {
                continue;
            }
            let taken = self.range_taken(cube, form)?;
            let floor = if taken.only_value().is_some() {
                taken
            } else {
                Bounds::new(taken.lowest(), None)
            };
            match cube
                .constraints
                .iter_mut()
                .find(|constraint| constraint.column.form == form)
            {
                Some(own) => {
                    own.values = own
                        .values
                        .iter()
                        .filter_map(|run| run.meet(floor))
                        .collect()
                }
                None => cube.constraints.push(Constraint {
                    column: self.atlas.column(form, self.budget)?,
                    values: smallvec![floor],
                }),
            }
        }
        Ok(())
    }

    fn comparisons(&self, (form, values): &(Form, Values)) -> Vec<Comparison> {
        let extent = extent(values);
        let holes = values
            .windows(2)
            .flat_map(|runs| runs[0].high + 1..runs[1].low);
        let ends = match extent.only_value() {
            Some(value) => [Some((Comparator::Equal, value)), None],
            None => [
                extent.lowest().map(|low| (Comparator::AtLeast, low)),
                extent.highest().map(|high| (Comparator::AtMost, high)),
            ],
        };
        let all = ends
            .into_iter()
            .flatten()
            .chain(holes.map(|hole| (Comparator::NotEqual, hole)));
        let subject = self.atlas.space.linear((*form).into());
        all.map(|(comparator, value)| Comparison::new(subject.clone(), comparator, value.into()))
            .collect()
    }
}

/// By the last parameter, which is the one written on the left; then single parameters first.
pub fn reading_order(form: Form) -> impl Ord {
    (
        form.support().next_back(),
        form.support().count(),
        Reverse(form.0.map(i64::abs)),
        form,
    )
}
