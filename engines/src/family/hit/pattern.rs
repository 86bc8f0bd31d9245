//! The admissible monomials of a degree, in a form that does not depend on the lengths of its runs.
//!
//! Followed backwards through a run that repeats, a monomial may pass the same survivor of the same
//! state twice. A longer run then only puts in more copies of the digits between. If those are all
//! one digit, the monomial is: fixed digits from the start of the run, that digit again and again,
//! and fixed digits up to the end of the run.

use itertools::Itertools;

use super::theorem::Word;
use crate::family::budget::{Decided, Refusal};
use crate::hit::{MatrixGroup, Origin, Trace, WeightClass};
use crate::order::Ordered;

/// What is to be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Weights,
    /// The weights, with the invariants of each QP_k(ω).
    WeightInvariants,
    /// The weights, all monomials, and perhaps the invariants as sums of them.
    Basis(Option<MatrixGroup>),
    /// The invariants, and only the monomials that occur in them.
    Invariants(MatrixGroup),
    /// The weights with their invariants, all monomials, and the invariants of both groups, the
    /// symmetric ones first.
    Everything,
}

/// From `offset` digits past one of the spike's boundaries on, a monomial has this digit.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Change {
    pub boundary: u8,
    pub offset: i16,
    pub digit: u16,
}

/// Ascending. The first is at the first boundary, and the last is to the digit 0.
pub type Changes = Vec<Change>;

#[derive(Default, PartialEq, Eq, Hash)]
pub struct Pattern {
    /// In the changes of a weight, a digit is just the entry.
    pub weights: Vec<(Changes, WeightClass)>,
    pub monomials: Vec<Changes>,
    pub invariants: Vec<Vec<usize>>,
}

impl Pattern {
    /// Refuses if a monomial that is wanted has not yet fallen into such a loop.
    pub fn new(word: &Word, detail: Detail) -> Decided<Self> {
        let (trace, mut pattern) = (word.survey.trace(word.lengths), Self::default());
        let ending = trace.ending;
        if !matches!(detail, Detail::Invariants(_)) {
            let mut axis = 0;
            for &class in &ending.weights {
                let shown = WeightClass {
                    dim_zero: if word.spike.is_lifted() {
                        0
                    } else {
                        class.dim_zero
                    },
                    invariants: class.invariants.filter(|_| {
                        matches!(detail, Detail::WeightInvariants | Detail::Everything)
                    }),
                    ..class
                };
                let entries = changes(word, &trace, axis, |digit| digit.count_ones() as u16)?;
                pattern.weights.push((entries, shown));
                axis += class.dim;
            }
        }
        let groups = match detail {
            Detail::Weights | Detail::WeightInvariants => return Ok(pattern),
            Detail::Basis(group) => Vec::from_iter(group),
            Detail::Invariants(group) => vec![group],
            Detail::Everything => vec![MatrixGroup::Symmetric, MatrixGroup::General],
        };
        let invariants = groups
            .into_iter()
            .flat_map(|it| ending.invariants(it))
            .collect_vec();
        let axes = match detail {
            Detail::Invariants(_) => {
                let occurring = invariants.iter().copied().flatten().copied();
                occurring.ordered().dedup().collect_vec()
            }
            _ => (0..ending.figures.dim as u32).collect(),
        };
        for &axis in &axes {
            pattern
                .monomials
                .push(changes(word, &trace, axis as usize, |digit| digit)?);
        }
        let place = |axis: &u32| axes.partition_point(|other| other < axis);
        pattern.invariants = invariants
            .iter()
            .map(|sum| sum.iter().map(place).collect())
            .collect();
        Ok(pattern)
    }
}

/// Where what is `seen` of the digits of one admissible monomial changes.
fn changes(word: &Word, trace: &Trace, axis: usize, seen: fn(u16) -> u16) -> Decided<Changes> {
    let ancestry = trace.ancestry(axis);
    let (mut rest, mut changes) = (ancestry.as_slice(), Changes::new());
    let mut note = |boundary: usize, offset: i64, digit| {
        if changes.last().is_none_or(|last| last.digit != digit) {
            let (boundary, offset) = (boundary as u8, offset as i16);
            changes.push(Change {
                boundary,
                offset,
                digit,
            });
        }
    };
    for (run, &length) in word.lengths.iter().enumerate() {
        let (own, later) = rest.split_at(length as usize);
        let stretched = match word
            .survey
            .repeat(run)
            .filter(|_| word.axes[run].is_wide(length))
        {
            Some(repeat) => {
                let looped = &own[repeat.after..=repeat.after + repeat.period];
                let (first, again) = (looped[0], looped[repeat.period]);
                let is_one_digit = looped[..repeat.period]
                    .iter()
                    .all(|it| seen(it.digit) == seen(first.digit));
                (first.parent == again.parent && is_one_digit)
                    .then_some(repeat.after)
                    .ok_or(Refusal::NoFormula)?
            }
            None => longest_stretch(own, seen),
        };
        for (place, origin) in own.iter().enumerate() {
            match place <= stretched {
                true => note(run, place as i64, seen(origin.digit)),
                false => note(run + 1, place as i64 - length, seen(origin.digit)),
            }
        }
        rest = later;
    }
    for (place, digit) in rest
        .iter()
        .map(|origin| seen(origin.digit))
        .chain([0])
        .enumerate()
    {
        note(word.lengths.len(), place as i64, digit);
    }
    Ok(changes)
}

/// Where the longest stretch of one digit starts. In a run of known length any place would be
/// right, but this one most often gives the pattern that the long runs have.
fn longest_stretch(digits: &[Origin], seen: fn(u16) -> u16) -> usize {
    let (mut start, mut best) = (0, (0, 0));
    for (length, _) in digits.iter().map(|it| seen(it.digit)).dedup_with_count() {
        if length > best.0 {
            best = (length, start);
        }
        start += length;
    }
    best.1
}
