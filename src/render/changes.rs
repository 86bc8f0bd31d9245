//! The whole result of `extab diff`.

use std::fmt;

use itertools::Itertools;
use serde::Serialize;
use tera::Context;

use super::templates::Templates;
use super::verdicts::{StatementRecord, Wording, records};
use crate::claim::{Change, Difference, Entry, Kind, Located, Scope, Truth, Verdict};
use crate::degree::Linear;
use crate::order::Ordered;
use crate::source::Diagnostic;
use crate::wording::{Sentence, fill, region, restriction};

/// One revision.
pub struct Judged<'a> {
    pub statements: &'a [Located],
    pub verdicts: &'a [Verdict],
    /// Its name in git, if it came from there.
    pub revision: Option<&'a str>,
}

impl Judged<'_> {
    pub fn entries(&self) -> Vec<Entry<'_>> {
        let pairs = self.statements.iter().zip(self.verdicts);
        let entries = pairs.map(|(found, verdict)| Entry {
            content: found
                .content
                .as_ref()
                .map_err(|unread| unread.text.as_str()),
            verdict,
        });
        entries.collect()
    }

    fn records(&self) -> Result<Vec<Option<StatementRecord>>, Diagnostic> {
        let named = |mut record: StatementRecord| {
            if let Some(revision) = self.revision {
                record.file = format!("{revision}:{}", record.file);
            }
            Some(record)
        };
        Ok(records(self.statements, self.verdicts)?
            .into_iter()
            .map(named)
            .collect())
    }
}

#[derive(Serialize)]
pub struct DiffReport {
    changes: Vec<ChangeRecord>,
}

#[derive(Serialize)]
struct ChangeRecord {
    change: &'static str,
    old: Option<StatementRecord>,
    new: Option<StatementRecord>,
    /// Each old parameter that changed, in terms of the new ones.
    renamed: serde_json::Map<String, serde_json::Value>,
    differences: Vec<DifferenceRecord>,
    #[serde(skip)]
    kind: Kind,
    #[serde(skip)]
    remarks: Vec<Sentence>,
}

#[derive(Serialize)]
struct DifferenceRecord {
    when: Vec<Vec<String>>,
    /// `old`, `new`, `both` or `neither`.
    right: &'static str,
    /// `right`, `wrong` or `silent`.
    old: &'static str,
    new: &'static str,
}

#[derive(Serialize)]
struct Row<'a> {
    change: &'static str,
    old: Option<Side<'a>>,
    new: Option<Side<'a>>,
    remarks: Vec<Sentence>,
}

#[derive(Serialize)]
struct Side<'a> {
    line: usize,
    verdict: String,
    #[serde(flatten)]
    wording: &'a Wording,
}

impl<'a> Side<'a> {
    fn new(record: &'a StatementRecord) -> Self {
        Self {
            line: record.line,
            verdict: record.headline(),
            wording: &record.wording,
        }
    }
}

impl ChangeRecord {
    /// A table has no room for a whole verdict, so it gives only what is at fault in each revision.
    fn remarks_with_faults(&self) -> Vec<Sentence> {
        let sides = [
            ("in the old one, {}", &self.old),
            ("in the new one, {}", &self.new),
        ];
        let faults = sides.into_iter().filter_map(|(pattern, side)| {
            let faults = Sentence::join(side.as_ref()?.wording.faults.clone(), ", and ");
            (!faults.is_empty()).then(|| fill(pattern, [faults]))
        });
        self.remarks.iter().cloned().chain(faults).collect()
    }
}

impl DifferenceRecord {
    fn new(difference: &Difference) -> Self {
        let word = |truth| match truth {
            Truth::True => "right",
            Truth::False => "wrong",
            Truth::Silent => "silent",
        };
        let right = match (difference.old, difference.new) {
            (Truth::True, Truth::True) => "both",
            (Truth::True, _) => "old",
            (_, Truth::True) => "new",
            _ => "neither",
        };
        Self {
            when: difference.region.to_strings(),
            right,
            old: word(difference.old),
            new: word(difference.new),
        }
    }
}

fn difference(difference: &Difference) -> Sentence {
    let outcome = match (difference.old, difference.new) {
        (Truth::True, Truth::True) => "both are right",
        (Truth::False, Truth::False) => "both are wrong",
        (Truth::True, Truth::False) => "the old one is right",
        (Truth::False, Truth::True) => "the new one is right",
        (Truth::True, Truth::Silent) => "the old one is right, and the new one says nothing",
        (Truth::False, Truth::Silent) => "the old one is wrong, and the new one says nothing",
        (Truth::Silent, Truth::False) => "the old one says nothing, and the new one is wrong",
        (Truth::Silent, _) => "the old one says nothing, and the new one is right",
    };
    fill(
        &format!("they differ{{}}: {outcome}"),
        [restriction("where", &difference.region)],
    )
}

fn remarks(change: &Change) -> Vec<Sentence> {
    let renamed = change.renaming.0.iter().map(|(name, image)| {
        fill(
            "the old {} is the new {}",
            [
                Sentence::math(&Linear::parameter(name)),
                Sentence::math(image),
            ],
        )
    });
    let mut remarks = renamed.collect_vec();
    if let Some(contrast) = &change.contrast {
        if let Scope::Range(range) = &contrast.scope {
            remarks.push(fill("compared only on the range {}", [region(range)]));
        }
        remarks.extend(contrast.differences.iter().map(difference));
    } else if change.old.is_some() && change.new.is_some() && !change.is_verbatim {
        remarks.push(Sentence::words("they could not be compared value by value"));
    }
    remarks
}

impl DiffReport {
    pub fn new(old: &Judged, new: &Judged, changes: &[Change]) -> Result<Self, Diagnostic> {
        let (mut before, mut after) = (old.records()?, new.records()?);
        let record = |change: &Change| ChangeRecord {
            change: change.kind.word(),
            old: change.old.and_then(|place| before[place].take()),
            new: change.new.and_then(|place| after[place].take()),
            renamed: change
                .renaming
                .0
                .iter()
                .map(|(name, image)| (name.clone(), image.to_string().into()))
                .collect(),
            differences: change
                .contrast
                .iter()
                .flat_map(|contrast| &contrast.differences)
                .map(DifferenceRecord::new)
                .collect(),
            kind: change.kind,
            remarks: remarks(change),
        };
        Ok(Self {
            changes: changes.iter().map(record).collect(),
        })
    }

    /// Whether the new revision has a wrong statement.
    pub fn disagrees(&self) -> bool {
        self.changes
            .iter()
            .any(|change| change.new.as_ref().is_some_and(|new| new.disagrees))
    }

    fn counts(&self) -> String {
        let kinds = self
            .changes
            .iter()
            .map(|change| change.kind)
            .ordered()
            .dedup_with_count();
        let counts = kinds
            .map(|(count, kind)| format!("{count} {}", kind.word()))
            .join(", ");
        let is_skipped = |change: &&ChangeRecord| {
            change
                .new
                .as_ref()
                .is_some_and(|new| new.verdict == "skipped")
        };
        match self.changes.iter().filter(is_skipped).count() {
            _ if self.changes.is_empty() => "no statements in either revision".to_owned(),
            0 => counts,
            skipped => format!("{counts}; {skipped} in the new revision could not be checked"),
        }
    }

    /// The changes of substance, as a table.
    pub fn render(&self, template: &str) -> Result<String, Diagnostic> {
        let matters =
            |change: &&ChangeRecord| !matches!(change.kind, Kind::Unchanged | Kind::Reworded);
        let rows = self.changes.iter().filter(matters).map(|change| Row {
            change: change.change,
            old: change.old.as_ref().map(Side::new),
            new: change.new.as_ref().map(Side::new),
            remarks: change.remarks_with_faults(),
        });
        let mut context = Context::new();
        context.insert("rows", &rows.collect_vec());
        context.insert("counts", &self.counts());
        Templates::built_in()?.render(template, &context)
    }
}

impl fmt::Display for DiffReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for change in self
            .changes
            .iter()
            .filter(|change| change.kind != Kind::Unchanged)
        {
            let sides = [("new", &change.new), ("old", &change.old)];
            let sides = sides
                .into_iter()
                .filter_map(|(name, side)| Some((name, side.as_ref()?)))
                .collect_vec();
            writeln!(f, "{}: {}", sides[0].1.place(), change.change)?;
            for (name, side) in sides.iter().rev() {
                let place = if *name == sides[0].0 {
                    String::new()
                } else {
                    format!(" at {}", side.place())
                };
                writeln!(
                    f,
                    "    {name} ({}{place}): {}",
                    side.headline(),
                    side.wording.in_full
                )?;
            }
            change
                .remarks
                .iter()
                .try_for_each(|remark| writeln!(f, "    {remark}"))?;
            if let Some(new) = change.new.as_ref().filter(|new| new.verdict != "correct") {
                new.write_details(f)?;
            }
        }
        writeln!(f, "{}", self.counts())
    }
}
