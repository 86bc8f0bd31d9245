//! Keeps what was found, with its place, unless a comment leaves it out.

use std::ops::Range;

use super::Reader;
use crate::claim::{Located, Skip, Statement, Unread};
use crate::manuscript::directive::Spot;
use crate::manuscript::math::legible;
use crate::manuscript::prose::Lexeme;
use crate::source::Diagnostic;
use crate::tex::Place;

const MAX_STATEMENTS: usize = 100_000;
const MAX_SHOWN: usize = 200;

impl Reader<'_> {
    pub(super) fn spot(
        &mut self,
        lexemes: Range<usize>,
        formula: Option<usize>,
        place: Place,
    ) -> Result<Spot, Diagnostic> {
        self.directives.advance(lexemes.end)?;
        Ok(Spot {
            lexemes,
            formula,
            line: self.files.line(place),
        })
    }

    pub(super) fn spot_of(&mut self, lexemes: &[Lexeme]) -> Result<Spot, Diagnostic> {
        let (first, last) = (&lexemes[0], &lexemes[lexemes.len() - 1]);
        self.spot(first.order..last.order + 1, first.formula(), first.place)
    }

    pub(super) fn record(
        &mut self,
        spot: &Spot,
        place: Place,
        text: impl Fn() -> String,
        found: Vec<Result<Statement, Skip>>,
    ) -> Result<(), Diagnostic> {
        if found.is_empty() {
            return Ok(());
        }
        let is_ignored = self.directives.marks(spot).is_ignored;
        self.directives.found(spot);
        if is_ignored {
            self.manuscript.ignored += 1;
            return Ok(());
        }
        for content in found {
            self.is_declared
                .push(self.directives.standing.assumptions.grading.is_some());
            self.manuscript.statements.push(Located {
                is_in_manuscript: true,
                location: self.files.location(place),
                case_locations: Vec::new(),
                content: content.map_err(|reason| Unread {
                    text: legible(&text()).chars().take(MAX_SHOWN).collect(),
                    reason,
                }),
            });
        }
        if self.manuscript.statements.len() > MAX_STATEMENTS {
            let limit = format!("{MAX_STATEMENTS} statements");
            return Err(self.files.too_much(place, &limit));
        }
        Ok(())
    }
}
