//! What each rule can start with. Nearly every attempt to match ends at this test.

use super::grammar::{Grammar, Pattern};
use crate::manuscript::prose::{Form, Lexeme, Mark};

/// A lexeme as a number: one for each known word and each mark, and one for each sort below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token(usize);

impl Token {
    pub const END: Self = Self(0);
    pub const UNKNOWN_WORD: Self = Self(1);
    pub const FORMULA: Self = Self(2);
    /// In neither file, but a neutral word with -s, -ed or -ing.
    pub const INFLECTED: Self = Self(3);
    const FIRST_MARK: usize = 4;
    const FIRST_WORD: usize = Self::FIRST_MARK + Mark::Reference as usize + 1;

    pub const fn mark(mark: Mark) -> Self {
        Self(Self::FIRST_MARK + mark as usize)
    }

    /// For the word that has this many before it in the two files.
    pub fn word(number: usize) -> Self {
        Self(Self::FIRST_WORD + number)
    }
}

impl Lexeme {
    #[inline(always)]
    pub fn token(&self) -> Token {
        self.token
            .get()
            .copied()
            .unwrap_or_else(|| self.first_token())
    }

    fn first_token(&self) -> Token {
        *self.token.get_or_init(|| match &self.form {
            Form::Word(word) => {
                let grammar = Grammar::get();
                let inflected = || grammar.is_inflected(word).then_some(Token::INFLECTED);
                let known = grammar.words.get(word.as_str()).copied();
                known.or_else(inflected).unwrap_or(Token::UNKNOWN_WORD)
            }
            Form::Mark(mark) => Token::mark(*mark),
            Form::Chain(_) => Token::FORMULA,
        })
    }
}

/// A set of tokens. It may hold too many, but never too few.
#[derive(Clone, Default)]
pub struct Start {
    bits: Vec<u64>,
    is_any: bool,
    /// Whether the pattern can match no lexeme at all, so that what follows it may start the match.
    can_be_empty: bool,
}

impl Start {
    #[inline(always)]
    pub fn allows(&self, Token(token): Token) -> bool {
        let bits = self.bits.get(token / 64);
        self.is_any || self.can_be_empty || bits.is_some_and(|bits| bits >> (token % 64) & 1 == 1)
    }

    fn add(&mut self, Token(token): Token) {
        if self.bits.len() <= token / 64 {
            self.bits.resize(token / 64 + 1, 0);
        }
        self.bits[token / 64] |= 1 << (token % 64);
    }

    fn add_all(&mut self, other: &Self) {
        self.bits.resize(self.bits.len().max(other.bits.len()), 0);
        for (bits, more) in self.bits.iter_mut().zip(&other.bits) {
            *bits |= more;
        }
        self.is_any |= other.is_any;
    }
}

/// Finds the starts of patterns, and keeps those of the rules that it passes.
pub struct Starts<'a> {
    grammar: &'a Grammar,
    of_rules: Vec<Option<Start>>,
}

impl<'a> Starts<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let of_rules = vec![None; grammar.rules.len()];
        Self { grammar, of_rules }
    }

    pub fn of(&mut self, pattern: &Pattern) -> Start {
        let mut start = Start::default();
        start.can_be_empty = self.add(pattern, &mut start);
        start
    }

    /// Says whether the pattern can be empty.
    fn add(&mut self, pattern: &Pattern, start: &mut Start) -> bool {
        match pattern {
            Pattern::Token(token) => start.add(*token),
            Pattern::Formula(_) => start.add(Token::FORMULA),
            Pattern::Slot(slot) => match slot.first() {
                Some([]) => return true,
                Some(tokens) => tokens.iter().for_each(|&token| start.add(token)),
                None => start.is_any = true,
            },
            Pattern::Rule(number) => {
                let own = self.of_rule(*number);
                start.add_all(own);
                return own.can_be_empty;
            }
            Pattern::Sequence(all) => return all.iter().all(|it| self.add(it, start)),
            Pattern::Choice(all) => return all.iter().filter(|it| self.add(it, start)).count() > 0,
            Pattern::Repeat(inner, least, _) => return self.add(inner, start) || *least == 0,
            Pattern::Ahead(..) => return true,
        }
        false
    }

    /// This ends, since no rule starts with itself.
    fn of_rule(&mut self, number: usize) -> &Start {
        let start = self.of_rules[number].take().unwrap_or_else(|| {
            let mut start = Start::default();
            for line in self.grammar.rules[number].lines() {
                start.can_be_empty |= self.add(&line.pattern, &mut start);
            }
            start
        });
        self.of_rules[number].insert(start)
    }
}
