//! Words groups of cells as the cases of a theorem.

use itertools::Itertools;

use crate::degree::{Alternatives, Point};
use crate::family::budget::{Budget, Decided};
use crate::family::describe::{Atlas, Wording};
use crate::family::lattice::{Affine, Coordinates, Form, Region, Space};
use crate::order::Ordered;

/// The cases of a theorem are disjoint, and the special ones come first.
#[derive(Clone, Debug)]
pub struct Case<T> {
    /// To be read inside the domain.
    pub when: Alternatives,
    /// The point of the case with the least sum.
    pub least: Point,
    pub value: T,
}

/// How many parameters have no upper bound.
pub fn unbounded(region: &Region, space: &Space, budget: &Budget) -> Decided<usize> {
    let mut ranges = (0..space.dimension()).map(|i| region.range(Form::unit(i).into(), budget));
    ranges.fold_ok(0, |count, range| {
        count + usize::from(range.highest().is_none())
    })
}

/// The cells must make up the domain. A group is a list of their numbers. `value` is given the
/// number of a group, and the equations that its condition states.
pub fn describe<T>(
    space: &Space,
    cells: Vec<Region>,
    groups: &[Vec<usize>],
    value: impl Fn(usize, &[Affine]) -> Decided<T>,
    budget: &Budget,
) -> Decided<Vec<Case<T>>> {
    let mut order = Vec::new();
    for (number, group) in groups.iter().enumerate() {
        let (mut freedom, mut least) = (0, (i64::MAX, Coordinates::default()));
        for &cell in group {
            let point = cells[cell].smallest_point(space.dimension(), budget)?;
            least = least.min((point.iter().sum(), point));
            freedom = freedom.max(unbounded(&cells[cell], space, budget)?);
        }
        order.push((freedom, least.1, number));
    }
    order.sort_unstable();
    let atlas = Atlas::new(space.clone(), cells);
    let case = |(_, least, number): (_, _, usize)| {
        let own = groups[number].iter().copied().ordered().collect_vec();
        let is_own = |cell| own.binary_search(&cell).is_ok();
        let description = atlas.describe(is_own, Wording::Complete, budget)?;
        Ok(Case {
            value: value(number, &description.equations)?,
            when: description.alternatives,
            least: space.point(&least),
        })
    };
    order.into_iter().map(case).collect()
}
