//! Whether a sentence plainly asserts its statements. It does only if each of its words is
//! accounted for, so a word that is not known can cost a `wrong`, and never cause one.

use std::ops::Range;

use itertools::Itertools;

use super::Sentence;
use crate::claim::{Obstacle, Skip};
use crate::manuscript::circumstances::Frame;
use crate::manuscript::english::{Matcher, Words};
use crate::manuscript::prose::{Clause, Lexeme, quoted};
use crate::manuscript::scope::Scopes;

/// How many stretches of words a reason quotes.
const MAX_QUOTED: usize = 4;

pub(super) fn quote(lexemes: &[Lexeme], stretches: &[Range<usize>]) -> String {
    let each = stretches.iter().map(|it| quoted(&lexemes[it.clone()]));
    let more = (stretches.len() > MAX_QUOTED).then(|| "...".to_owned());
    each.take(MAX_QUOTED).chain(more).join(", ")
}

pub fn not_understood(place: &str, words: String) -> Skip {
    let reason = format!("{place} has words that are not understood: {words}");
    Obstacle::NotAsserted.because(reason)
}

/// For a title, a caption or a cell: its words that may do more than describe.
pub fn unknown_words(lexemes: &[Lexeme]) -> Option<String> {
    let mut stretches = Matcher::new(lexemes).uncovered("in-title", &vec![false; lexemes.len()]);
    let is_formula = |lexeme: &Lexeme| lexeme.chain().is_some();
    stretches.retain(|stretch| !lexemes[stretch.clone()].iter().all(is_formula));
    (!stretches.is_empty()).then(|| quote(lexemes, &stretches))
}

impl Sentence<'_> {
    pub(super) fn uncovered(&self, rule: &str) -> Vec<Range<usize>> {
        let ranges = self.ranges.iter().map(|it| it.span.clone()).collect_vec();
        let mut is_read = self.is_read.clone();
        // A phrase may hold a range, as "since s ≥ 2 is fixed" does.
        let is_apart =
            |range: &&Range<usize>| !self.clauses.iter().any(|it| it.span.contains(&range.start));
        for range in ranges.iter().filter(is_apart) {
            is_read[range.clone()].fill(false);
        }
        Matcher::new(self.lexemes)
            .with_ranges(&ranges)
            .uncovered(rule, &is_read)
    }

    pub(super) fn unread(&self) -> &[Range<usize>] {
        self.unread.get_or_init(|| self.uncovered("plain"))
    }

    /// For one of its clauses. A caption has none, and asserts nothing itself.
    pub fn frame(&self, clause: Option<&Clause>, scopes: &Scopes) -> Frame {
        let following = || [self.following.doubt(), self.following.exception()];
        let [taken_back, exception] = self.afterwards.get_or_init(following).clone();
        let mut frame = Frame {
            around: scopes.doubt().or(taken_back),
            exception,
            ..Frame::default()
        };
        let Some(clause) = clause else {
            return frame;
        };
        let (lexemes, unread) = (self.lexemes, self.unread());
        if !unread.is_empty() {
            frame.unread = Some(not_understood("its sentence", quote(lexemes, unread)));
        } else if lexemes.has("reported-error") {
            frame.around = None;
        }
        let own = &lexemes[clause.span.clone()];
        let ends_in_words = own.iter().any(|it| it.word().is_some());
        frame.is_uncertain = unread.iter().any(|stretch| {
            let (words, span) = (&lexemes[stretch.clone()], &clause.span);
            let is_idle = |lexeme: &Lexeme| lexeme.is("before-statement");
            let is_before =
                stretch.end <= span.start && lexemes[stretch.end..span.start].iter().all(is_idle);
            let is_after = stretch.start == span.end;
            span.contains(&stretch.start)
                || is_after && ends_in_words && words[0].is_unknown()
                || (is_before || is_after) && words.has("denial")
        });
        frame
    }
}
