//! Finds every way in which a rule matches at a place in a sentence.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::grammar::{Grammar, Line, Pattern, Rule};
use super::slot::{Slot, has_spelling};
use super::start::Token;
use crate::manuscript::prose::Lexeme;

/// One way to match, with those of its parts that mean something.
#[derive(Clone)]
pub struct Match {
    pub end: usize,
    pub(super) parts: Vec<Rc<Part>>,
}

pub(super) enum Part {
    Slot(&'static Slot, Range<usize>),
    /// The subscript of a formula such as `$P_#$`.
    Subscript(usize),
    Rule {
        name: &'static str,
        template: Option<&'static str>,
        parts: Vec<Rc<Part>>,
    },
}

pub struct Matcher<'a> {
    pub(super) lexemes: &'a [Lexeme],
    /// Where the sentence gives the range of a parameter.
    pub(super) ranges: &'a [Range<usize>],
    skips_unknown: bool,
    grammar: &'static Grammar,
    known: RefCell<FxHashMap<(&'static str, usize), Vec<Match>>>,
}

impl<'a> Matcher<'a> {
    pub fn new(lexemes: &'a [Lexeme]) -> Self {
        Self {
            lexemes,
            ranges: &[],
            skips_unknown: false,
            grammar: Grammar::get(),
            known: RefCell::default(),
        }
    }

    pub fn with_ranges(self, ranges: &'a [Range<usize>]) -> Self {
        Self { ranges, ..self }
    }

    /// So that a statement is still found with a strange word inside it.
    pub fn skipping_unknown_words(self) -> Self {
        Self {
            skips_unknown: true,
            ..self
        }
    }

    pub fn longest(&self, rule: &str, at: usize) -> Option<Match> {
        self.longest_of(self.grammar.rule(rule), at)
    }

    /// Of two that are equally long, the earlier line wins.
    #[inline(always)]
    pub fn longest_of(&self, rule: &'static Rule, at: usize) -> Option<Match> {
        if !rule.start.allows(self.token(self.next(at))) {
            return None;
        }
        self.longest_way(rule, at)
    }

    fn longest_way(&self, rule: &'static Rule, at: usize) -> Option<Match> {
        let all = self.rule(rule, at).into_iter();
        all.max_by_key(|found| found.end)
    }

    pub fn ends(&self, rule: &str, at: usize) -> Vec<usize> {
        let all = self.rule(self.grammar.rule(rule), at);
        all.iter().map(|found| found.end).collect()
    }

    /// The stretches that are left when phrases of a rule, side by side, cover as much as they can.
    /// No phrase may reach into a lexeme that `is_read` already.
    pub fn uncovered(&self, rule: &str, is_read: &[bool]) -> Vec<Range<usize>> {
        let count = self.lexemes.len();
        // From each place on: the fewest lexemes left over, and the end of the phrase to take there.
        let mut best = vec![(0, None); count + 1];
        let mut limit = count;
        for at in (0..count).rev() {
            let ends = match is_read[at] {
                true => {
                    limit = at;
                    vec![at + 1]
                }
                false => self.ends(rule, at),
            };
            let fitting = ends
                .into_iter()
                .filter(|&end| at < end && end <= limit.max(at + 1));
            let choices = fitting.map(|end| (best[end].0, Some(end)));
            let passed = (best[at + 1].0 + 1, None);
            best[at] = (choices.chain([passed]).min_by_key(|choice| choice.0)).unwrap_or(passed);
        }
        let (mut stretches, mut at) = (Vec::<Range<usize>>::new(), 0);
        while at < count {
            match (best[at].1, stretches.last_mut()) {
                (Some(_), _) => {}
                (None, Some(last)) if last.end == at => last.end += 1,
                (None, _) => stretches.push(at..at + 1),
            }
            at = best[at].1.unwrap_or(at + 1);
        }
        stretches
    }

    #[inline(always)]
    fn next(&self, mut at: usize) -> usize {
        while self.skips_unknown && self.token(at) == Token::UNKNOWN_WORD {
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn token(&self, at: usize) -> Token {
        self.lexemes.get(at).map_or(Token::END, Lexeme::token)
    }

    fn rule(&self, rule: &'static Rule, at: usize) -> Vec<Match> {
        let next = self.next(at);
        let token = self.token(next);
        if !rule.start.allows(token) {
            return Vec::new();
        }
        let is_kept = rule.others.iter().any(|(start, _)| start.allows(token));
        if is_kept && let Some(known) = self.known.borrow().get(&(rule.name, at)) {
            return known.clone();
        }
        let (mut found, mut ways) = (Vec::new(), Vec::new());
        let mut try_line = |Line { pattern, template }: &'static Line| {
            let parts = Vec::new();
            self.extend(pattern, &Match { end: at, parts }, &mut ways);
            for Match { end, mut parts } in ways.drain(..) {
                let (name, template) = (rule.name, *template);
                if template.is_some() || !parts.is_empty() {
                    parts = vec![Rc::new(Part::Rule {
                        name,
                        template,
                        parts,
                    })];
                }
                add(&mut found, end, || parts);
            }
        };
        let word = self.lexemes.get(next).and_then(Lexeme::word);
        if let Some(lines) = word.and_then(|word| rule.by_word.get(word)) {
            lines.iter().for_each(&mut try_line);
        }
        for (start, line) in &rule.others {
            if start.allows(token) {
                try_line(line);
            }
        }
        if is_kept {
            (self.known.borrow_mut()).insert((rule.name, at), found.clone());
        }
        found
    }

    /// Adds to `all` the ways in which a match goes on with this pattern.
    fn extend(&self, pattern: &Pattern, from: &Match, all: &mut Vec<Match>) {
        let at = self.next(from.end);
        let token = self.token(at);
        let mut reach = |end, parts: &[Rc<Part>]| match parts {
            [] => add(all, end, || from.parts.clone()),
            _ => add(all, end, || [&from.parts, parts].concat()),
        };
        match pattern {
            Pattern::Token(wanted) if *wanted == token => reach(at + 1, &[]),
            Pattern::Token(_) => {}
            Pattern::Formula(spelling) => match self.lexemes.get(at).and_then(Lexeme::term) {
                Some(term) if !has_spelling(term, spelling) => {}
                Some(_) if spelling.ends_with('#') => reach(at + 1, &[Part::Subscript(at).into()]),
                Some(_) => reach(at + 1, &[]),
                None => {}
            },
            Pattern::Rule(number) if !self.grammar.rules[*number].start.allows(token) => {}
            Pattern::Rule(number) => {
                for found in self.rule(&self.grammar.rules[*number], from.end) {
                    reach(found.end, &found.parts);
                }
            }
            Pattern::Slot(slot) => {
                for end in slot.ends(self, at) {
                    match slot.value {
                        Some(_) => reach(end, &[Part::Slot(slot, at..end).into()]),
                        None if end == at => reach(from.end, &[]),
                        None => reach(end, &[]),
                    }
                }
            }
            Pattern::Sequence(patterns) => self.extend_by_each(patterns, from, all),
            Pattern::Choice(patterns) => patterns.iter().for_each(|it| self.extend(it, from, all)),
            Pattern::Repeat(pattern, least, most) => {
                let mut own = Vec::new();
                if *least == 0 {
                    reach(from.end, &[]);
                }
                self.extend(pattern, from, &mut own);
                let mut done = 0;
                for _ in 1..*most {
                    if done == own.len() {
                        break;
                    }
                    for latest in std::mem::replace(&mut done, own.len())..own.len() {
                        self.extend(pattern, &own[latest].clone(), &mut own);
                    }
                }
                own.into_iter().for_each(|it| add(all, it.end, || it.parts));
            }
            Pattern::Ahead(pattern, is_wanted) => {
                let mut ahead = Vec::new();
                self.extend(pattern, from, &mut ahead);
                if ahead.is_empty() != *is_wanted {
                    reach(from.end, &[]);
                }
            }
        }
    }

    fn extend_by_each(&self, patterns: &[Pattern], from: &Match, all: &mut Vec<Match>) {
        let [first, middle @ .., last] = patterns else {
            return;
        };
        let (mut reached, mut next) = (Vec::new(), Vec::new());
        self.extend(first, from, &mut reached);
        for pattern in middle {
            if reached.is_empty() {
                return;
            }
            for from in &reached {
                self.extend(pattern, from, &mut next);
            }
            reached.clear();
            std::mem::swap(&mut reached, &mut next);
        }
        for from in &reached {
            self.extend(last, from, all);
        }
    }
}

/// Only the first way to reach each end is kept, which keeps the time polynomial.
fn add(all: &mut Vec<Match>, end: usize, parts: impl FnOnce() -> Vec<Rc<Part>>) {
    if all.iter().all(|old| old.end != end) {
        let parts = parts();
        all.push(Match { end, parts });
    }
}
