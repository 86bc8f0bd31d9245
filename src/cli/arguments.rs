//! Mathematics typed on the command line.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::degree::Bidegree;
use crate::notation::{self, Hyphen, Interval, Parsed, SyntaxError};
use crate::order::Ordered;
use crate::source::{Diagnostic, Source};

/// The most bidegrees in one query.
const MAX_BIDEGREES: u32 = 1_000_000;
/// The most binary digits in all the stems of one query.
pub const MAX_TOTAL_BITS: u64 = 1 << 28;

/// Parses an argument, so that an error points into it under its `name`.
pub fn parse<T>(
    name: &str,
    text: &str,
    parser: impl FnOnce(&str) -> Parsed<T>,
) -> Result<T, Diagnostic> {
    let source = Source::new(name, text);
    parser(source.text()).map_err(|error| error.within(&source, 0))
}

/// The values of K, ascending.
pub fn homological_degrees(text: &str) -> Result<Vec<u32>, Diagnostic> {
    parse("K", text, |text| {
        let bound = |value: &BigInt| {
            value
                .to_u32()
                .filter(|&k| k <= Bidegree::MAX_K)
                .ok_or_else(|| {
                    let message = format!("k must lie between 0 and {}", Bidegree::MAX_K);
                    SyntaxError::new(
                        0..text.len(),
                        message,
                        "the homological degree comes first, then the stem",
                    )
                })
        };
        let intervals = notation::parse_intervals(text, Hyphen::Range)?;
        let ranges: Vec<_> = intervals
            .iter()
            .map(|i| Ok(bound(&i.first)?..=bound(&i.last)?))
            .collect::<Parsed<_>>()?;
        Ok(ranges.into_iter().flatten().ordered().dedup().collect())
    })
}

/// The arguments K and N.
#[derive(clap::Args)]
pub struct DegreeArgs {
    /// The homological degree: a number, a list such as 3,5, or a range such as 1..5
    #[arg(allow_negative_numbers = true)]
    k: String,
    /// The stem: a number, a formula such as 2^100-2, a list, or a range such as 0..130
    #[arg(allow_hyphen_values = true)]
    n: String,
}

/// Every pair of the given k and n.
pub struct Grid {
    /// Ascending.
    pub ks: Vec<u32>,
    /// Ascending and disjoint.
    pub stems: Vec<Interval>,
}

impl Grid {
    /// Ordered by k and then n.
    pub fn bidegrees(&self) -> impl Iterator<Item = Bidegree> {
        self.ks.iter().flat_map(|&k| {
            self.stems
                .iter()
                .flat_map(Interval::iter)
                .map(move |n| Bidegree::k_n(k, n))
        })
    }

    /// The last stem at each k: what is in reach there is in reach below.
    pub fn corners(&self) -> impl Iterator<Item = Bidegree> {
        // The highest k comes first, since the flag that brings it into reach serves the others too.
        self.ks.iter().rev().flat_map(|&k| {
            self.stems
                .last()
                .map(|stems| Bidegree::k_n(k, stems.last.clone()))
        })
    }
}

impl DegreeArgs {
    pub fn new(k: &str, n: &str) -> Self {
        let (k, n) = (k.to_owned(), n.to_owned());
        Self { k, n }
    }

    pub fn grid(&self) -> Result<Grid, Diagnostic> {
        self.grid_from(0)
    }

    /// For a module whose bottom cell has this degree.
    pub fn grid_from(&self, bottom: i32) -> Result<Grid, Diagnostic> {
        let ks = homological_degrees(&self.k)?;
        let stems = parse("N", &self.n, |text| {
            let refuse =
                |message: String, hint| Err(SyntaxError::new(0..text.len(), message, hint));
            let stems = disjoint(notation::parse_intervals(text, Hyphen::Ambiguous)?);
            let count = stems.iter().map(Interval::count).sum::<BigInt>() * ks.len();
            let bits = stems
                .iter()
                .map(|stems| stems.count() * stems.last.bits())
                .sum::<BigInt>()
                * ks.len();
            if bottom >= 0 && stems.iter().any(|stems| stems.first.is_negative()) {
                refuse(
                    "a stem cannot be negative".to_owned(),
                    "N is the stem n = t - k, from 0 up",
                )
            } else if count > MAX_BIDEGREES.into() {
                refuse(
                    format!("this is more than the limit of {MAX_BIDEGREES} bidegrees"),
                    "ask for a shorter range, or use `extab family`",
                )
            } else if bits > MAX_TOTAL_BITS.into() {
                refuse(
                    format!(
                        "these stems have more than the limit of {MAX_TOTAL_BITS} binary digits in all"
                    ),
                    "ask for a shorter range, or use `extab family`",
                )
            } else {
                Ok(stems)
            }
        })?;
        Ok(Grid { ks, stems })
    }
}

fn disjoint(mut intervals: Vec<Interval>) -> Vec<Interval> {
    intervals.sort_by(|a, b| a.first.cmp(&b.first));
    let mut merged: Vec<Interval> = Vec::new();
    for interval in intervals {
        match merged
            .last_mut()
            .filter(|before| interval.first <= before.last)
        {
            Some(before) => before.last = interval.last.max(before.last.clone()),
            None => merged.push(interval),
        }
    }
    merged
}
