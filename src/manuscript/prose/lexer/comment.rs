//! Which lexemes an `extab:` comment is for.

use std::ops::Range;

use super::Lexer;
use crate::manuscript::prose::{Lexeme, Remark, Target};
use crate::tex::Place;
use crate::tex::tree::Comment;

impl Lexer<'_> {
    pub(super) fn note_line(&mut self, first: usize, end: Place) {
        let line = self.files.line(end);
        let earlier = self.last_line.take().filter(|(last, _)| *last == line);
        let start = earlier.map_or(first, |(_, lexemes)| lexemes.start);
        self.last_line = Some((line, start..self.order));
    }

    /// Whether something stands before a comment on its line, and whether the next line is blank.
    pub(super) fn layout(&self, comment: &Comment) -> (bool, bool) {
        let location = self.files.location(comment.place);
        let text = location.source.text();
        let line = location.source.line_span(location.line());
        let ends_line = !text[line.start..location.span.start].trim().is_empty();
        let next = text[line.end..].split('\n').nth(1);
        (ends_line, next.is_none_or(|next| next.trim().is_empty()))
    }

    /// The lexemes of one line or row of a display; `None` for a comment above or below them all.
    pub(super) fn in_formula(&self, comment: &Comment, lexemes: &[Lexeme]) -> Option<Range<usize>> {
        let is_before = |lexeme: &Lexeme| {
            lexeme.chain().is_some() && lexeme.place.offset < comment.place.offset
        };
        let last = lexemes.iter().rposition(is_before);
        let line = self.files.line(comment.place);
        let chosen = match (self.layout(comment).0, last) {
            (true, last) => &lexemes[last?],
            (false, None) if comment.text.starts_with("where") => return None,
            (false, last) => lexemes[last.map_or(0, |last| last + 1)..]
                .iter()
                .find(|lexeme| lexeme.chain().is_some())?,
        };
        let is_on_line = self.files.line(chosen.place) == line;
        let formulas = lexemes.iter().filter(|lexeme| lexeme.chain().is_some());
        let mut meant = formulas.filter(|lexeme| match is_on_line {
            true => self.files.line(lexeme.place) == line,
            false => lexeme.row == chosen.row,
        });
        let first = meant.next()?.order;
        Some(first..meant.next_back().map_or(first, |last| last.order) + 1)
    }

    pub(super) fn comment(&mut self, comment: &Comment) {
        let (ends_line, precedes_blank) = self.layout(comment);
        let line = self.files.line(comment.place);
        let target = match &self.last_line {
            Some((last, lexemes)) if ends_line && *last == line => Target::Lexemes(lexemes.clone()),
            _ => {
                self.waiting.push(self.remarks.len());
                Target::NextBefore(usize::MAX)
            }
        };
        self.remarks.push(Remark {
            comment: comment.clone(),
            order: self.order,
            target,
            stands_apart: precedes_blank && !ends_line,
        });
    }
}
