//! One statement with its verdict, in the keys of the JSON format.

use serde::{Serialize, Serializer};
use tera::Context;

use super::explain::{cause, cause_kind, faults, note};
use super::explanation;
use crate::claim::{
    Correction, FailingDegrees, Finding, Located, Note, Obstacle, Scope, Stance, Statement, Verdict,
};
use crate::degree::{Alternatives, Point};
use crate::render::math::Latex;
use crate::render::templates::Templates;
use crate::results::plain::strings;
use crate::source::Diagnostic;
use crate::wording::{Sentence, ext, fill, generated, region};

pub const CORRECTION: &str = "check-correction.tex.tera";

/// An "or" of "and"s of comparisons.
type Region = Vec<Vec<String>>;

#[derive(Serialize)]
pub struct StatementRecord {
    pub file: String,
    pub line: usize,
    pub column: usize,
    pub verdict: &'static str,
    pub statement: String,
    /// `ext`, or the name of another kind of statement.
    kind: &'static str,
    /// Whether it is marked as a quoted error.
    pub expect_wrong: bool,
    /// Whether it was decided on its whole domain, and not only on a range.
    pub proved: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    domain: Option<Region>,
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<Region>,
    #[serde(skip_serializing_if = "Option::is_none")]
    holds_when: Option<Region>,
    #[serde(skip_serializing_if = "Option::is_none")]
    uncovered: Option<Region>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "by_name")]
    pub obstacle: Option<Obstacle>,
    /// Whether it is skipped although it is false as read.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub suspect: bool,
    #[serde(flatten)]
    pub refutation: Option<RefutationRecord>,
    notes: Vec<String>,
    #[serde(skip)]
    pub wording: Wording,
    #[serde(skip)]
    pub disagrees: bool,
}

fn by_name<S: Serializer>(obstacle: &Option<Obstacle>, serializer: S) -> Result<S::Ok, S::Error> {
    obstacle
        .map(|obstacle| obstacle.names().0)
        .serialize(serializer)
}

#[derive(Serialize)]
pub struct RefutationRecord {
    fails_when: Region,
    counterexample: Point,
    causes: Vec<CauseRecord>,
    /// The true basis at the counterexample.
    #[serde(skip_serializing_if = "Option::is_none")]
    basis: Option<Vec<String>>,
    /// A true statement in LaTeX, for maths mode.
    pub correction: Option<String>,
}

#[derive(Serialize)]
struct CauseRecord {
    kind: &'static str,
    text: String,
}

/// For people, where the other fields are for programs.
#[derive(Clone, Serialize)]
pub struct Wording {
    pub statement: Sentence,
    /// The statement with its domain.
    pub in_full: Sentence,
    pub details: Vec<Sentence>,
    /// Why it is wrong or skipped, in short.
    #[serde(skip)]
    pub faults: Vec<Sentence>,
}

impl StatementRecord {
    pub fn new(
        found: &Located,
        verdict: &Verdict,
        column: usize,
        templates: &Templates,
    ) -> Result<Self, Diagnostic> {
        let location = found.location_for(verdict);
        let stated = found.wording();
        let is_skipped = matches!(verdict.finding, Finding::Skipped(_));
        let mut record = Self {
            file: location.source.name().to_owned(),
            line: location.line(),
            column,
            verdict: verdict.word(),
            statement: stated.to_string(),
            kind: found.kind(),
            expect_wrong: *found.stance() == Stance::QuotedError,
            proved: verdict.word() != "skipped" && verdict.scope == Scope::Everywhere,
            domain: (!is_skipped).then(|| verdict.domain.to_strings()),
            range: match &verdict.scope {
                Scope::Range(range) => Some(range.to_strings()),
                Scope::Everywhere => None,
            },
            holds_when: None,
            uncovered: verdict.notes.iter().find_map(|note| match note {
                Note::Uncovered(part) => Some(part.to_strings()),
                _ => None,
            }),
            reason: None,
            obstacle: None,
            suspect: matches!(verdict.finding, Finding::Suspect(..)),
            refutation: None,
            notes: strings(verdict.notes.iter().map(note)),
            wording: Wording {
                in_full: match verdict.domain.is_always() {
                    true => stated.clone(),
                    false => fill("for {}: {}", [region(&verdict.domain), stated.clone()]),
                },
                statement: stated,
                details: explanation(verdict),
                faults: faults(verdict),
            },
            disagrees: verdict.disagrees_with(found.stance()),
        };
        match &verdict.finding {
            Finding::Conditional(part) => record.holds_when = Some(part.to_strings()),
            Finding::Skipped(skip) | Finding::Suspect(skip, _) => {
                record.reason = Some(skip.reason.clone());
                record.obstacle = Some(skip.obstacle);
            }
            Finding::Correct | Finding::Wrong(_) => {}
        }
        if let (Some(found), Ok(statement)) = (verdict.refutation(), &found.content) {
            let corrected = found
                .correction
                .as_ref()
                .map(|correction| corrected(statement, verdict, correction, templates));
            record.refutation = Some(RefutationRecord {
                fails_when: found
                    .degrees
                    .as_ref()
                    .map_or_else(|| found.region.to_strings(), by_family),
                counterexample: found.counterexample.clone(),
                causes: found
                    .causes
                    .iter()
                    .map(|one| CauseRecord {
                        kind: cause_kind(one),
                        text: cause(one).to_string(),
                    })
                    .collect(),
                basis: found.group.as_ref().map(|(_, basis)| strings(basis)),
                correction: corrected.transpose()?,
            });
        }
        Ok(record)
    }

    /// `file:line:column`, on one line whatever the file is called.
    pub fn place(&self) -> String {
        format!(
            "{}:{}:{}",
            self.file.replace(char::is_control, "?"),
            self.line,
            self.column
        )
    }
}

/// Each alternative starts with its formula for the degree.
fn by_family(
    FailingDegrees {
        letter,
        families,
        above_mu,
    }: &FailingDegrees,
) -> Region {
    let of_families = families.iter().flat_map(|(n, part)| {
        let form = format!("{letter} = {n}");
        part.to_strings()
            .into_iter()
            .map(move |all| [vec![form.clone()], all].concat())
    });
    let above = above_mu.map(|k| vec![format!("mu({letter}) >= {}", k + 1)]);
    of_families.chain(above).collect()
}

#[derive(Serialize)]
struct CorrectedCase {
    value: String,
    /// Its alternatives; none in a lone case that holds throughout.
    when: Vec<String>,
}

/// Each alternative as LaTeX; none if the condition always holds.
fn alternatives(part: &Alternatives) -> Vec<String> {
    let each = part.0.iter().filter(|_| !part.is_always());
    each.map(|all| Alternatives(vec![all.clone()]).latex())
        .collect()
}

fn corrected(
    wrong: &Statement,
    verdict: &Verdict,
    correction: &Correction,
    templates: &Templates,
) -> Result<String, Diagnostic> {
    let mut context = Context::new();
    context.insert(
        "domain",
        &Some(verdict.domain.latex()).filter(|_| !verdict.domain.is_always()),
    );
    match correction {
        Correction::Group {
            cases,
            is_zero_elsewhere,
        } => {
            let case = |(when, basis): &(_, Vec<_>)| CorrectedCase {
                value: generated(basis).in_maths(),
                when: if cases.len() == 1 && !is_zero_elsewhere {
                    Vec::new()
                } else {
                    alternatives(when)
                },
            };
            context.insert("kind", "group");
            context.insert("names_module", &!wrong.target.is_sphere());
            context.insert(
                "group",
                &wrong
                    .subject
                    .as_ref()
                    .map(|group| ext(&wrong.target, group.k, &group.t).in_maths()),
            );
            context.insert("cases", &cases.iter().map(case).collect::<Vec<_>>());
            context.insert("is_zero_elsewhere", is_zero_elsewhere);
        }
        Correction::Values(values) => {
            let equation = |(element, value): &(_, _)| match element == value {
                true => format!(r"{} \neq 0", Latex::latex(element)),
                false => format!("{} = {}", Latex::latex(element), Latex::latex(value)),
            };
            context.insert("kind", "values");
            context.insert(
                "equations",
                &values.iter().map(equation).collect::<Vec<_>>(),
            );
        }
        Correction::Amended(amended) => {
            context.insert("kind", "amended");
            context.insert("statement", &amended.wording());
        }
        Correction::Worded(phrase) => {
            context.insert("kind", "amended");
            context.insert("statement", phrase);
        }
        Correction::Restricted(part) => {
            context.insert("kind", "restricted");
            context.insert("domain", &None::<String>);
            context.insert("statement", &wrong.wording());
            context.insert("when", &part.latex());
        }
    }
    Ok(templates
        .render(CORRECTION, &context)?
        .trim_end()
        .to_owned())
}
