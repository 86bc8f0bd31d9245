//! The order of work, for resolutions, chain maps and homotopies alike.

use itertools::Itertools;
use rayon::prelude::*;

use super::section::Sections;
use crate::degree::SmallBidegree;
use crate::order::Ordered;
use crate::progress::Progress;

/// Calls `find` at each bidegree, and then `keep` with what it found. A bidegree needs only those
/// of lower k or t, so the bidegrees with one k + t run in parallel.
pub fn in_waves<S: Sync + ?Sized, T: Send>(
    state: &mut S,
    degrees: Vec<SmallBidegree>,
    (progress, task): (&dyn Progress, &str),
    find: impl Fn(&S, &Sections, SmallBidegree) -> T + Sync,
    keep: impl Fn(&mut S, SmallBidegree, T),
) {
    progress.begin(task, degrees.len());
    let (sections, degrees) = (Sections::default(), degrees.into_iter().ordered());
    let waves = degrees.into_group_map_by(|at| at.k as i32 + at.t());
    for (sum, wave) in waves.into_iter().ordered() {
        let steps = wave.par_iter().with_max_len(1);
        let found = steps.map(|&at| (at, find(state, &sections, at)));
        for (at, found) in found.inspect(|_| progress.step()).collect::<Vec<_>>() {
            keep(state, at, found);
        }
        sections.forget(sum);
    }
    progress.end();
}
