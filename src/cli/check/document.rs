//! A spec or a manuscript, read and judged: what `check` and `diff` share.

use std::path::Path;
use std::sync::Arc;

use clap::builder::PossibleValuesParser;
use rayon::prelude::*;

use crate::claim::{Located, Verdict, judge_in_either_grading};
use crate::cli::arguments;
use crate::cli::outcome::Failure;
use crate::degree::Point;
use crate::ext::{Effort, Engine};
use crate::manuscript::{Assumptions, Grading, Manuscript};
use crate::notation::parse_condition;
use crate::source::{Diagnostic, Source};
use crate::spec::Spec;
use crate::system::read::{load_from_disk, read_source};
use crate::system::terminal::tell;
use crate::tex::{Loader, Syntax};

#[derive(clap::Args)]
pub struct AssumptionArgs {
    /// Define a name that a manuscript uses in degrees, as in 'n_{s,t}=2^(s+t)+2^s-3'; repeatable
    #[arg(long = "let", value_name = "DEF")]
    definitions: Vec<String>,
    /// Give the values that a manuscript's parameters run over, as in 's>=1,t>=1'; repeatable
    #[arg(long = "where", value_name = "COND", allow_hyphen_values = true)]
    conditions: Vec<String>,
    /// Say what the two indices of Ext are in a manuscript
    #[arg(long, value_parser = PossibleValuesParser::new(Grading::NAMES.map(|(name, _)| name)))]
    grading: Option<String>,
}

impl AssumptionArgs {
    pub fn assumptions(&self) -> Result<Assumptions, Diagnostic> {
        let mut assumptions = Assumptions::default();
        assumptions.grading = self.grading.as_deref().and_then(Grading::named);
        for text in &self.definitions {
            arguments::parse("--let", text, |text| assumptions.definitions.define(text))?;
        }
        for text in &self.conditions {
            let condition = arguments::parse("--where", text, |text| {
                parse_condition(text, &assumptions.definitions)
            })?;
            assumptions.assume(&condition);
        }
        Ok(assumptions)
    }
}

pub struct Document {
    pub statements: Vec<Located>,
    pub ignored: usize,
    /// Whether it is a manuscript with no `--grading`.
    is_grading_open: bool,
}

impl Document {
    pub fn open(path: &Path, assumptions: &Assumptions) -> Result<Self, Failure> {
        let syntax = syntax(path)?;
        let document = Self::read(&read_source(path)?, syntax, assumptions, &load_from_disk)?;
        if document.statements.is_empty() && document.ignored == 0 {
            let hint = match syntax {
                None => "a family is checked only if it has a `claim`",
                Some(_) => "name the main file, so that its macros are known",
            };
            let message = format!("no statement about Ext was found in {}", path.display());
            tell(Diagnostic::new(message).with_hint(hint).render_warning());
        }
        Ok(document)
    }

    /// A spec has no syntax of the manuscripts'.
    pub fn read(
        source: &Arc<Source>,
        syntax: Option<Syntax>,
        assumptions: &Assumptions,
        load: Loader,
    ) -> Result<Self, Failure> {
        let Some(syntax) = syntax else {
            return Ok(Self {
                statements: Spec::read(source, load)?.statements(),
                ignored: 0,
                is_grading_open: false,
            });
        };
        let manuscript = Manuscript::read(source, syntax, assumptions, load)?;
        manuscript
            .warnings
            .iter()
            .map(Diagnostic::render_warning)
            .for_each(tell);
        Ok(Self {
            statements: manuscript.statements,
            ignored: manuscript.ignored,
            is_grading_open: assumptions.grading.is_none(),
        })
    }

    /// Asks for the proofs that take minutes too.
    pub fn ask_for_long_proofs(&mut self) {
        let statements = self
            .statements
            .iter_mut()
            .flat_map(|found| &mut found.content);
        statements.for_each(|statement| statement.effort = Effort::Full);
    }

    pub fn judge(&self, engine: &Engine) -> Vec<Verdict> {
        let subjects = self
            .statements
            .iter()
            .filter_map(|found| found.content.as_ref().ok())
            .filter(|statement| statement.target.is_sphere())
            .filter_map(|statement| statement.subject.as_ref());
        engine.prepare(subjects.filter_map(|subject| subject.bidegree_at(&Point::new()).ok()?));
        self.statements
            .par_iter()
            .map(|found| match &found.content {
                Ok(statement) if self.is_grading_open => judge_in_either_grading(statement, engine),
                _ => found.judge(engine),
            })
            .collect()
    }
}

/// `None` for a spec.
pub fn syntax(path: &Path) -> Result<Option<Syntax>, Diagnostic> {
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    match extension.as_str() {
        "yaml" | "yml" => Ok(None),
        "tex" | "ltx" | "latex" => Ok(Some(Syntax::Latex)),
        "md" | "markdown" | "qmd" | "rmd" => Ok(Some(Syntax::Markdown)),
        "txt" => Ok(Some(Syntax::Plain)),
        _ => Err(
            Diagnostic::new(format!("{} is not a spec or a manuscript", path.display())).with_hint(
                match extension.as_str() {
                    "pdf" => "give the paper's source, or paste its text into a .txt file",
                    _ => "name a file that ends in .yaml, .tex, .md or .txt",
                },
            ),
        ),
    }
}
