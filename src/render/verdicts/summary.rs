//! The whole result of `extab check`.

use std::cmp::Reverse;
use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;
use tera::Context;

use super::record::CORRECTION;
use super::record::{StatementRecord, Wording};
use crate::claim::{Located, Obstacle, Verdict};
use crate::order::Ordered;
use crate::render::templates::Templates;
use crate::source::{Diagnostic, Location};

#[derive(Serialize)]
pub struct CheckReport {
    statements: Vec<StatementRecord>,
    unread: Vec<UnreadRecord>,
    pub counts: Counts,
    /// Whether a report for people lists every skipped statement.
    #[serde(skip)]
    lists_skips: bool,
}

/// A place that looks like a statement, and could not be made out.
#[derive(Serialize)]
struct UnreadRecord {
    file: String,
    line: usize,
    column: usize,
    text: String,
    reason: Option<String>,
}

#[derive(Serialize)]
pub struct Counts {
    correct: usize,
    wrong: usize,
    conditional: usize,
    pub skipped: usize,
    /// Of the wrong ones, those that are marked as quoted errors.
    expected_wrong: usize,
    /// Of the correct ones, those that were checked only on a range.
    correct_on_range: usize,
    /// Left out by a comment, and so not among the statements.
    ignored: usize,
    /// Of the skipped ones.
    unread: usize,
    /// Of the skipped ones, those that are false as read.
    suspect: usize,
}

#[derive(Serialize)]
struct Row<'a> {
    file: &'a str,
    line: usize,
    verdict: String,
    #[serde(flatten)]
    wording: &'a Wording,
}

pub fn records(
    statements: &[Located],
    verdicts: &[Verdict],
) -> Result<Vec<StatementRecord>, Diagnostic> {
    let templates = Templates::only(CORRECTION)?;
    let places = statements
        .iter()
        .zip(verdicts)
        .map(|(found, verdict)| found.location_for(verdict));
    let rows = statements.par_iter().zip(verdicts).zip(columns(places));
    rows.map(|((found, verdict), column)| StatementRecord::new(found, verdict, column, &templates))
        .collect()
}

/// Each is counted on from the one before, since an editor may save a whole paper as one line.
fn columns<'a>(places: impl Iterator<Item = &'a Location>) -> Vec<usize> {
    let mut last: Option<(&Location, usize)> = None;
    let column = |place: &'a Location| {
        let on_line = last.filter(|(before, _)| {
            Arc::ptr_eq(&before.source, &place.source) && before.line() == place.line()
        });
        let counted = on_line.and_then(|(before, column)| {
            Some(
                column
                    + place
                        .source
                        .text()
                        .get(before.span.start..place.span.start)?
                        .chars()
                        .count(),
            )
        });
        last.insert((place, counted.unwrap_or_else(|| place.column())))
            .1
    };
    places.map(column).collect()
}

impl StatementRecord {
    /// The verdict, with what must not be overlooked beside it.
    pub fn headline(&self) -> String {
        if self.suspect {
            return "suspect".to_owned();
        }
        let remark = match (self.verdict, self.expect_wrong) {
            ("wrong", true) => ", as expected",
            ("correct", true) => ", but marked as an error",
            ("correct", _) if !self.proved => " on a range",
            _ if self.obstacle == Some(Obstacle::Unread) => ", unread",
            _ => "",
        };
        format!("{}{remark}", self.verdict)
    }

    /// The details, a line each, and the correction.
    pub fn write_details(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.wording
            .details
            .iter()
            .try_for_each(|line| writeln!(f, "    {line}"))?;
        if let Some(latex) = self
            .refutation
            .as_ref()
            .and_then(|found| found.correction.as_ref())
            .filter(|_| !self.suspect)
        {
            writeln!(f, "    corrected:")?;
            latex
                .lines()
                .try_for_each(|line| writeln!(f, "      {line}"))?;
        }
        Ok(())
    }
}

impl CheckReport {
    pub fn new(
        statements: &[Located],
        verdicts: &[Verdict],
        ignored: usize,
        lists_skips: bool,
    ) -> Result<Self, Diagnostic> {
        let statements = records(statements, verdicts)?;
        let unread = statements
            .iter()
            .filter(|record| record.obstacle == Some(Obstacle::Unread) && !record.suspect);
        let unread = unread
            .map(|record| UnreadRecord {
                file: record.file.clone(),
                line: record.line,
                column: record.column,
                text: record.statement.clone(),
                reason: record.reason.clone(),
            })
            .collect_vec();
        let with = |word| {
            statements
                .iter()
                .filter(move |record| record.verdict == word)
        };
        let counts = Counts {
            correct: with("correct").count(),
            wrong: with("wrong").count(),
            conditional: with("conditional").count(),
            skipped: with("skipped").count(),
            expected_wrong: with("wrong").filter(|record| record.expect_wrong).count(),
            correct_on_range: with("correct").filter(|record| !record.proved).count(),
            ignored,
            unread: unread.len(),
            suspect: statements.iter().filter(|record| record.suspect).count(),
        };
        Ok(Self {
            statements,
            unread,
            counts,
            lists_skips,
        })
    }

    /// The wrong ones first, then the suspect. A skip is listed if the author can do something about it.
    fn listed(&self) -> impl Iterator<Item = &StatementRecord> {
        let is_listed = |record: &&StatementRecord| {
            self.lists_skips
                || record.suspect
                || record.obstacle.is_none_or(|obstacle| {
                    matches!(
                        obstacle,
                        Obstacle::Unread | Obstacle::Grading | Obstacle::OutOfReach
                    )
                })
        };
        let listed = self.statements.iter().filter(is_listed);
        listed.ordered_by_key(|record| {
            (
                record.verdict != "wrong" && !record.disagrees,
                !record.suspect,
            )
        })
    }

    /// The skips by their reason, the commonest first.
    fn skips(&self) -> Option<String> {
        let counts = self
            .statements
            .iter()
            .filter_map(|record| record.obstacle)
            .counts();
        let counts = counts
            .into_iter()
            .ordered_by_key(|&(obstacle, count)| (Reverse(count), obstacle));
        let mut line = counts
            .map(|(obstacle, count)| format!("{count} {}", obstacle.names().1))
            .join(", ");
        if self.listed().count() < self.statements.len() {
            line += "; --skipped lists them all";
        }
        (self.counts.skipped > 0).then(|| format!("skipped: {line}"))
    }

    pub fn disagrees(&self) -> bool {
        self.statements.iter().any(|record| record.disagrees)
    }

    pub fn render(&self, template: &str) -> Result<String, Diagnostic> {
        let rows = self.listed().map(|record| Row {
            file: &record.file,
            line: record.line,
            verdict: record.headline(),
            wording: &record.wording,
        });
        let mut context = Context::new();
        context.insert("rows", &rows.collect::<Vec<_>>());
        context.insert("skips", &self.skips());
        context.insert("counts", &self.counts.to_string());
        Templates::built_in()?.render(template, &context)
    }
}

impl fmt::Display for CheckReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for record in self.listed() {
            let separator = if record.statement.is_empty() {
                ""
            } else {
                ": "
            };
            writeln!(
                f,
                "{}: {}{separator}{}",
                record.place(),
                record.headline(),
                record.statement
            )?;
            record.write_details(f)?;
        }
        self.skips()
            .iter()
            .try_for_each(|line| writeln!(f, "{line}"))?;
        writeln!(f, "{}", self.counts)
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            correct,
            wrong,
            conditional,
            skipped,
            ..
        } = self;
        let total = correct + wrong + conditional + skipped;
        let aside = |count, words| {
            if count == 0 {
                String::new()
            } else {
                format!(" ({count} {words})")
            }
        };
        write!(
            f,
            "{total} statement{}: {correct} correct{}, {wrong} wrong{}, {conditional} conditional, {skipped} skipped{}{}",
            if total == 1 { "" } else { "s" },
            aside(self.correct_on_range, "on a range only"),
            aside(self.expected_wrong, "as expected"),
            aside(self.suspect, "suspect"),
            aside(self.ignored, "more ignored"),
        )
    }
}
