//! Words a union of cells as a short "or" of "and"s.
//!
//! As in two-level logic minimisation, a cell is grown into a cube that meets no excluded cell,
//! until all included cells are covered; then idle cubes are dropped, and overlaps removed. The
//! result is exact inside the cells, and short, but not always the shortest.

mod cube;
mod disjoint;
mod grow;
mod solve;
mod wording;

use std::cell::RefCell;
use std::rc::Rc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::cube::{Column, Cube};
pub use self::wording::Wording;
use self::wording::reading_order;
use super::budget::{Budget, Decided};
use super::lattice::{Affine, Form, Predicate, Region, Space};
use crate::degree::Alternatives;
use crate::order::Ordered;

pub struct Description {
    pub alternatives: Alternatives,
    /// The equations, as `expression = 0`, that every alternative states.
    pub equations: Vec<Affine>,
}

/// Disjoint cells, and the range of each linear form that was asked about on each of them.
pub struct Atlas {
    space: Space,
    cells: Vec<Region>,
    columns: RefCell<FxHashMap<Form, Rc<Column>>>,
    /// For removing overlaps, which is never a reason to refuse a family.
    spare: Budget,
}

/// One set to describe.
struct Task<'a> {
    atlas: &'a Atlas,
    included: Vec<usize>,
    excluded: Vec<usize>,
    budget: &'a Budget,
}

impl Atlas {
    pub fn new(space: Space, cells: Vec<Region>) -> Self {
        Self {
            space,
            cells,
            columns: RefCell::default(),
            spare: Budget::default(),
        }
    }

    pub fn describe(
        &self,
        is_included: impl Fn(usize) -> bool,
        wording: Wording,
        budget: &Budget,
    ) -> Decided<Description> {
        let task = self.task(is_included, budget)?;
        let cubes = task.without_idle(task.cover()?)?;
        let worded = task.conjunctions(cubes.clone(), wording)?;
        if cubes.len() < 2 {
            return Ok(task.word(worded));
        }
        let task = Task {
            budget: &self.spare,
            ..task
        };
        Ok(task.word(task.disjoint(cubes, wording).unwrap_or(worded)))
    }

    fn task<'a>(
        &'a self,
        is_included: impl Fn(usize) -> bool,
        budget: &'a Budget,
    ) -> Decided<Task<'a>> {
        budget.spend(self.cells.len() / 4)?;
        let (included, excluded) = (0..self.cells.len()).partition(|&cell| is_included(cell));
        Ok(Task {
            atlas: self,
            included,
            excluded,
            budget,
        })
    }

    fn column(&self, form: Form, budget: &Budget) -> Decided<Rc<Column>> {
        if let Some(column) = self.columns.borrow().get(&form) {
            return Ok(Rc::clone(column));
        }
        let ranges = self
            .cells
            .iter()
            .map(|cell| cell.range(form.into(), budget))
            .collect::<Decided<_>>()?;
        let column = Rc::new(Column { form, ranges });
        self.columns.borrow_mut().insert(form, Rc::clone(&column));
        Ok(column)
    }
}

impl Task<'_> {
    /// The single parameters, and the forms that define included cells; simplest first.
    fn columns(&self) -> Decided<Vec<Rc<Column>>> {
        let units = (0..self.atlas.space.dimension()).map(Form::unit);
        let own = self
            .included
            .iter()
            .flat_map(|&cell| self.atlas.cells[cell].forms());
        let forms = units.chain(own).unique().ordered_by_key(|form| {
            (
                form.0.iter().map(|c| c.abs()).sum::<i64>(),
                reading_order(*form),
            )
        });
        forms
            .map(|form| self.atlas.column(form, self.budget))
            .collect()
    }

    fn cover(&self) -> Decided<Vec<Cube>> {
        if self.included.is_empty() {
            return Ok(Vec::new());
        }
        let columns = self.columns()?;
        // Large cells go first: their cubes tend to swallow the small ones.
        let size = |cell: usize| {
            let ranges = || columns.iter().map(|column| column.ranges[cell]);
            (
                ranges()
                    .filter(|range| range.only_value().is_some())
                    .count(),
                ranges().filter(|range| range.highest().is_some()).count(),
            )
        };
        let mut cubes: Vec<Cube> = Vec::new();
        for seed in self
            .included
            .iter()
            .copied()
            .ordered_by_key(|&cell| size(cell))
        {
            if !self.is_covered(seed, &cubes)? {
                cubes.push(self.grow(seed, &columns)?);
            }
        }
        Ok(cubes)
    }

    fn without_idle(&self, mut cubes: Vec<Cube>) -> Decided<Vec<Cube>> {
        for place in (0..cubes.len()).rev() {
            let cube = cubes.remove(place);
            self.budget.spend(self.included.len() / 4)?;
            for &cell in self.included.iter().filter(|&&cell| cube.may_meet(cell)) {
                if !self.is_covered(cell, &cubes)? {
                    cubes.insert(place, cube);
                    break;
                }
            }
        }
        Ok(cubes)
    }

    fn is_covered(&self, cell: usize, cubes: &[Cube]) -> Decided<bool> {
        self.budget.spend(cubes.len() / 2)?;
        if cubes.iter().any(|cube| cube.surely_contains(cell)) {
            return Ok(true);
        }
        let near = cubes
            .iter()
            .filter(|cube| cube.may_meet(cell))
            .map(Cube::predicate);
        Ok(Predicate::any(near)
            .sort(&self.atlas.cells[cell], self.budget)?
            .fails
            .is_empty())
    }
}
