//! Which of a sentence's ranges and words bear on which of its clauses.

use crate::manuscript::english::Words;
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use itertools::Itertools;

use super::{Placed, Role, Sentence};
use crate::claim::Obstacle;
use crate::manuscript::circumstances::{Circumstances, Frame};
use crate::manuscript::math::letters;
use crate::manuscript::prose::{Bounds, Clause, Force, Lexeme, Mark};
use crate::manuscript::scope::Scopes;
use crate::manuscript::setting::Settings;

impl Sentence<'_> {
    pub(super) fn role(&self, span: &Range<usize>, bounds: &Bounds) -> Role {
        let (lexemes, clauses) = (self.lexemes, &self.clauses);
        let count = clauses.partition_point(|clause| clause.span.end <= span.start);
        let next = clauses.get(count);
        if next.is_some_and(|clause| clause.conditions.iter().any(|it| it.contains(&span.start))) {
            return Role::Trailing(count..count + 1);
        }
        let next = next.map(|clause| &lexemes[span.end..clause.span.start]);
        let is_idle = |lexeme: &Lexeme| {
            !matches!(lexeme.mark(), None | Some(Mark::Semicolon | Mark::Implies))
                || lexeme.is("idle-before-range")
                || lexeme.is_group()
        };
        let previous = lexemes[..span.start].last();
        let opens = previous.is_none_or(|it| it.mark().is_some() || it.is("clause-opening"));
        let before = &lexemes[span.start.saturating_sub(12)..span.start];
        let standalone = if opens || before.has("fixing") || lexemes[..1].has("fixing") {
            Role::Leading
        } else {
            Role::Loose
        };
        let Some(last) = count.checked_sub(1) else {
            // Before the first statement, a range has nothing else to be for.
            return match clauses.is_empty() {
                true => standalone,
                false => Role::Leading,
            };
        };
        let clause_end = clauses[last].span.end;
        let earlier = self.ranges.last().filter(|it| it.span.start >= clause_end);
        let between = &lexemes[earlier.map_or(clause_end, |range| range.span.end)..span.start];
        let is_new_row = between.iter().any(|it| it.mark() == Some(Mark::RowEnd));
        let mut recent = self.ranges.iter().rev().take(4);
        let is_rival =
            recent.any(|it| it.role == Role::Leading && it.bounds.names() == bounds.names());
        let is_pause = |lexeme: &Lexeme| matches!(lexeme.mark(), Some(Mark::Comma | Mark::Gap));
        let leads = next.is_some_and(|next| {
            let is_bare = next.iter().all(is_pause);
            next.iter().take(2).any(|lexeme| {
                lexeme.is("then") || matches!(lexeme.mark(), Some(Mark::Colon | Mark::Implies))
            }) || is_bare && (is_new_row || is_rival)
                || !between.is_empty() && next.iter().take(2).any(|lexeme| lexeme.is("we"))
        });
        let is_joined = between.iter().all(|lexeme| {
            is_idle(lexeme) || earlier.is_some() && next.is_none() && lexeme.is("and")
        });
        match earlier.map(|range| &range.role) {
            _ if leads || !is_joined => standalone,
            Some(role) => role.clone(),
            None => {
                let is_whole = is_new_row
                    || lexemes[span.end - 1].formula()
                        != lexemes[self.clauses[last].start(lexemes)].formula();
                let is_linked = |&first: &usize| {
                    let joints = &lexemes[clauses[first - 1].span.end..clauses[first].span.start];
                    let is_joint = |lexeme: &Lexeme| match lexeme.mark() {
                        Some(Mark::RowEnd) => is_whole,
                        _ => is_pause(lexeme) || lexeme.is("and"),
                    };
                    joints.iter().all(is_joint)
                };
                let linked = (1..=last).rev().take_while(is_linked).count();
                Role::Trailing(last - linked..count)
            }
        }
    }

    /// For one of its clauses, by number, or for a clause of the table that it heads. Its frame is
    /// left plain, since that is worth finding only once it has turned out to be a statement.
    pub fn circumstances(
        &self,
        number: Option<usize>,
        clause: &Clause,
        scopes: &Scopes,
    ) -> Circumstances {
        let lexemes = self.lexemes;
        let span = number.map_or(lexemes.len()..lexemes.len(), |_| clause.span.clone());
        let trails = |range: &&Placed| matches!(&range.role, Role::Trailing(clauses) if number.is_some_and(|number| clauses.contains(&number)));
        let mut own = self.ranges.iter().filter(trails).collect_vec();
        let tail = own.last().map_or(span.end, |it| it.span.end.max(span.end));
        let mut seen = BTreeSet::new();
        let is_leading = |range: &&Placed| {
            range.span.end <= span.start && (range.role == Role::Leading || number.is_none())
        };
        for range in self.ranges.iter().rev().filter(is_leading) {
            if range.bounds.names().is_disjoint(&seen) || range.force != Force::Where {
                own.push(range);
            }
            // Ranges side by side add up; one beyond a statement was for that statement.
            let start = range.span.start;
            if self.clauses.iter().any(|it| it.span.end <= start) {
                seen.extend(range.bounds.names());
            }
        }
        let is_own = |range: &Placed| own.iter().any(|known| known.span == range.span);
        let is_stray =
            |it: &&Placed| !is_own(it) && it.force != Force::Where && it.role == Role::Loose;
        let stray = self.ranges.iter().filter(is_stray);
        let stray = stray.flat_map(|it| it.bounds.names());
        let narrowed = scopes.extents().flat_map(|it| &it.narrowed);
        let narrowed = narrowed.chain(&self.narrowed);
        let first = number.map(|_| &lexemes[clause.start(lexemes)]);
        let standing = scopes.extents().flat_map(|it| it.ranges.iter().rev());
        let standing = standing.collect_vec();
        let valued = own.iter().map(|it| &it.bounds).chain(standing.clone());
        let values = valued.flat_map(|bounds| &bounds.values);
        let inner = values.flat_map(|(_, value)| letters(value)).collect();
        let leaves_standing = lexemes[..span.start].has("other-cases");
        let doubt = lexemes[span.clone()]
            .iter()
            .find_map(|lexeme| lexeme.origin.as_ref()?.doubt.as_ref());
        Circumstances {
            has_range_in_formula: own.iter().any(|range| {
                first.is_some_and(|first| first.formula() == lexemes[range.span.end - 1].formula())
            }),
            standing: (scopes.closing.iter())
                .chain(standing)
                .filter(|_| !leaves_standing)
                .cloned()
                .collect(),
            beside: self
                .ranges
                .iter()
                .filter(|range| !is_own(range) && range.force == Force::Where)
                .filter(|range| own.is_empty() || range.role == Role::Loose)
                .map(|range| Rc::clone(&range.bounds))
                .take(16)
                .collect(),
            earlier: (clause.letters())
                .union(&inner)
                .filter_map(|name| scopes.recent.get(name))
                .cloned()
                .collect(),
            narrowed: narrowed.cloned().chain(stray).collect(),
            mentioned: self.mentioned.clone(),
            settings: Settings::new(lexemes, &self.mentions, &span, tail, scopes),
            frame: Frame::default(),
            is_running: first.is_some_and(|first| !first.is_display())
                && lexemes.iter().any(|lexeme| lexeme.word().is_some()),
            misprint: doubt.map(|doubt| Obstacle::Unsure.because(&*doubt.reason)),
            own: own.iter().map(|it| (it.force, it.bounds.clone())).collect(),
        }
    }
}
