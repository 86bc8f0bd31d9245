//! All the English that the reader knows: `lexicon.txt` and `patterns.txt`, whose opening comments
//! explain their lines. The code asks for a rule by its name, and holds no words of its own.

mod grammar;
mod matcher;
mod meaning;
mod slot;
mod start;

pub use matcher::Matcher;
pub use meaning::{Meaning, filled};
pub use start::Token;

use self::grammar::{Grammar, Rule};
use super::prose::Lexeme;

/// How many lexemes back [`Words::closes_with`] looks.
const MAX_PHRASE: usize = 8;

/// Looks for the phrases of a rule.
pub trait Words {
    /// The length of the longest that it starts with.
    fn opens_with(&self, rule: &str) -> Option<usize>;
    /// The length of the longest that it ends with.
    fn closes_with(&self, rule: &str) -> Option<usize>;
    fn has(&self, rule: &str) -> bool;
}

impl Words for [Lexeme] {
    fn opens_with(&self, rule: &str) -> Option<usize> {
        Matcher::new(self).longest(rule, 0).map(|found| found.end)
    }

    fn closes_with(&self, rule: &str) -> Option<usize> {
        let matcher = Matcher::new(self);
        let mut starts = self.len().saturating_sub(MAX_PHRASE)..self.len();
        let rule = self::rule(rule);
        let end = |at| matcher.longest_of(rule, at).map(|found| found.end);
        let start = starts.find(|&at| end(at) == Some(self.len()))?;
        Some(self.len() - start)
    }

    fn has(&self, rule: &str) -> bool {
        let (matcher, rule) = (Matcher::new(self), self::rule(rule));
        (0..self.len()).any(|at| matcher.longest_of(rule, at).is_some())
    }
}

impl Lexeme {
    /// Whether this alone is a phrase of the rule.
    pub fn is(&self, rule: &str) -> bool {
        std::slice::from_ref(self).opens_with(rule).is_some()
    }

    /// Whether it is a word that neither file holds.
    pub fn is_unknown(&self) -> bool {
        self.token() == Token::UNKNOWN_WORD
    }
}

/// For [`Matcher::longest_of`], where one rule is tried at many places.
pub fn rule(name: &str) -> &'static Rule {
    Grammar::get().rule(name)
}

/// Whether a name, such as an environment's, starts with a word of the rule.
pub fn starts_with_any(name: &str, rule: &str) -> bool {
    let mut stems = Grammar::get().rule(rule).by_word.keys();
    stems.any(|stem| name.starts_with(stem))
}

/// Whether a word is in a rule of the lexicon.
pub fn is_word_of(word: &str, rule: &str) -> bool {
    Grammar::get().rule(rule).by_word.contains_key(word)
}
