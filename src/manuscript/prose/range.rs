//! The values that words and conditions give to parameters: "for all i ≥ 1", "where n = 2^s - 3".

use crate::manuscript::english::Words;
use std::collections::BTreeSet;
use std::ops::Range;

use itertools::Itertools;

use super::signs::in_signs;
use super::{Lexeme, Mark};
use crate::degree::{Condition, Linear};
use crate::manuscript::domain::at_least;
use crate::manuscript::math::{Atom, Base, spelt};
use crate::notation::{Definitions, parse_parameter};

/// The most lexemes in one phrase.
const MAX_LENGTH: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct Bounds {
    pub conditions: Vec<Condition>,
    /// `n = 2^s - 3`: a letter, and what it stands for.
    pub values: Vec<(char, Vec<Atom>)>,
    /// `n_{s,t} = 2^s + 2^t`, as spelt.
    pub definitions: Vec<String>,
    /// "for all s"
    pub arbitrary: Vec<String>,
}

impl Bounds {
    pub fn of_conditions(conditions: Vec<Condition>) -> Self {
        Self {
            conditions,
            ..Self::default()
        }
    }

    pub fn of_value(letter: char, value: Vec<Atom>) -> Self {
        Self {
            values: vec![(letter, value)],
            ..Self::default()
        }
    }

    /// Where its conditions fail.
    pub fn negated(&self) -> Self {
        Self::of_conditions(vec![self.condition().negated()])
    }

    pub fn condition(&self) -> Condition {
        Condition::All(self.conditions.clone())
    }

    /// The parameters and letters that it says something of.
    pub fn names(&self) -> BTreeSet<String> {
        let valued = self.values.iter().map(|(letter, _)| letter.to_string());
        let mut names = self.condition().parameters();
        names.extend(valued.chain(self.arbitrary.iter().cloned()));
        names
    }

    pub fn extend(&mut self, other: &Self) {
        self.conditions.extend_from_slice(&other.conditions);
        self.values.extend_from_slice(&other.values);
        self.definitions.extend_from_slice(&other.definitions);
        self.arbitrary.extend_from_slice(&other.arbitrary);
    }
}

/// What a phrase says of a statement inside and outside its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Force {
    Where,
    /// It holds here, and fails elsewhere.
    Exactly,
    /// It fails elsewhere.
    OnlyIf,
    /// It holds elsewhere.
    Except,
}

#[derive(Clone, Debug)]
pub struct RangePhrase {
    /// With the words that introduce it.
    pub span: Range<usize>,
    pub force: Force,
    pub bounds: Bounds,
}

/// All that can be read, in order. `is_taken` tells the lexemes that belong to statements.
pub fn range_phrases(
    lexemes: &[Lexeme],
    definitions: &Definitions,
    is_taken: &dyn Fn(usize) -> bool,
) -> Vec<RangePhrase> {
    let last_statement = (0..lexemes.len()).rfind(|&at| is_taken(at));
    let (mut found, mut at, mut floor) = (Vec::new(), 0, 0);
    while at < lexemes.len() {
        if is_taken(at) {
            (at, floor) = (at + 1, at + 1);
            continue;
        }
        let ahead = (at..lexemes.len()).take(MAX_LENGTH);
        let length = ahead.take_while(|&at| !is_taken(at)).count();
        let (before, rest) = (&lexemes[floor..at], &lexemes[at..at + length]);
        let chain = rest.first().and_then(Lexeme::chain);
        let read = chain.filter(|it| it.is_arithmetic()).and_then(|_| {
            power_of_two(rest)
                .or_else(|| listed_powers(rest))
                .or_else(|| in_signs(rest, last_statement < Some(at), definitions))
                .or_else(|| in_words(before, rest))
        });
        let Some((length, bounds, is_denied)) = read else {
            at += 1;
            continue;
        };
        let (start, force) = introduction(before);
        let end = at + length;
        let force = match (force, is_denied, lexemes.get(end).and_then(Lexeme::mark)) {
            (Force::Where, true, _) => Force::Except,
            (_, true, _) => {
                at = end;
                continue;
            }
            (Force::Where, _, Some(Mark::Iff)) => Force::Exactly,
            _ => force,
        };
        found.push(RangePhrase {
            span: floor + start..end,
            force,
            bounds,
        });
        (at, floor) = (end, end);
    }
    found
}

/// What lexemes say that are one range and nothing else, as a cell `s ≥ 4` is.
pub fn bare_range(lexemes: &[Lexeme], definitions: &Definitions) -> Option<Bounds> {
    let phrases = range_phrases(lexemes, definitions, &|_| false);
    let phrase = phrases.into_iter().exactly_one().ok()?;
    let (before, after) = (&lexemes[..phrase.span.start], &lexemes[phrase.span.end..]);
    let is_alone = before.iter().chain(after).all(|it| it.mark().is_some());
    (phrase.force == Force::Where && is_alone).then_some(phrase.bounds)
}

/// Where the words that lead up to a condition start, and their force.
fn introduction(before: &[Lexeme]) -> (usize, Force) {
    let is_leading = |lexeme: &&Lexeme| {
        lexeme.is("range-word") || matches!(lexeme.mark(), Some(Mark::Iff | Mark::Gap))
    };
    let mut start = before.len() - before.iter().rev().take(12).take_while(is_leading).count();
    // "if and only if" and "other than" start with words that lead up to nothing by themselves.
    start -= before[..start].closes_with("range-opening").unwrap_or(0);
    let words = &before[start..];
    let forces = [
        ("exactly", Force::Exactly),
        ("only", Force::OnlyIf),
        ("excepting", Force::Except),
    ];
    let force = forces.into_iter().find(|(rule, _)| words.has(rule));
    (start, force.map_or(Force::Where, |(_, force)| force))
}

/// Its length, what it says, and whether it is denied.
pub(super) type Read = (usize, Bounds, bool);

/// "t is a power of 2"
fn power_of_two(lexemes: &[Lexeme]) -> Option<Read> {
    let [name] = lexemes[0].term()? else {
        return None;
    };
    let denied = lexemes[1..].opens_with("no-power-of-two");
    let length = 1 + denied.or(lexemes[1..].opens_with("power-of-two"))?;
    Some((length, as_power(name)?, denied.is_some()))
}

/// `t = 1, 2, 4, 8, ...`
fn listed_powers(lexemes: &[Lexeme]) -> Option<Read> {
    let ([name], start) = lexemes[0].chain()?.equation()? else {
        return None;
    };
    (spelt(start) == "1").then_some(())?;
    let later = lexemes[1..].chunks_exact(2).take(8);
    let later = later.take_while(|pair| pair[0].mark() == Some(Mark::Comma));
    let values = later.map_while(|it| it[1].term()).map(spelt).collect_vec();
    let (dots, powers) = values.split_last()?;
    let is_power = |(value, i): (&String, u32)| *value == (1 << i).to_string();
    let is_run = powers.len() >= 2 && powers.iter().zip(1..).all(is_power);
    (is_run && dots == "…").then_some((1 + 2 * values.len(), as_power(name)?, false))
}

/// That this letter is 2^m.
fn as_power(name: &Atom) -> Option<Bounds> {
    let power = Atom {
        sup: Some(vec![Atom::new(Base::Letter('m'), name.place)]),
        ..Atom::number(2, name.place)
    };
    let letter = name.letter().filter(|&letter| letter != 'm')?;
    Some(Bounds::of_value(letter, vec![power]))
}

/// "for all s", "positive integers s and t", "s is a non-negative integer"
fn in_words(before: &[Lexeme], lexemes: &[Lexeme]) -> Option<Read> {
    let name = |lexeme: &Lexeme| parse_parameter(&spelt(lexeme.term()?)).ok();
    let is_listed = |lexeme: &&Lexeme| {
        name(lexeme).is_some() || lexeme.is("and") || lexeme.mark() == Some(Mark::Comma)
    };
    let listed = &lexemes[..lexemes.iter().take_while(is_listed).count()];
    let mut length = 1 + listed.iter().rposition(|lexeme| lexeme.term().is_some())?;
    let names = listed.iter().filter_map(name).collect_vec();
    let rest = &lexemes[length..];
    let linking = rest.iter().take_while(|it| it.is("linking")).count();
    let after = &rest[linking..];
    let floors = [("positive", 1_i64), ("nonnegative", 0)];
    let mut bounds = Bounds::default();
    let floor = floors.iter().find(|(words, _)| {
        before.closes_with(words).is_some() || after.opens_with(words).is_some()
    });
    if let Some((words, floor)) = floor {
        length += after.opens_with(words).map_or(0, |words| linking + words);
        let bound = |name: &String| at_least(Linear::parameter(name), *floor);
        bounds.conditions = names.iter().map(bound).collect();
    } else {
        let is_universal = before.closes_with("universal").is_some();
        let next = rest.first();
        let is_narrowed = next.is_some_and(|it| it.word().is_some() && !it.is("after-parameter"));
        bounds.arbitrary = Some(names).filter(|_| is_universal && !is_narrowed)?;
    }
    Some((length, bounds, false))
}
