//! One sentence: its clauses, and which of its ranges and words bear on each.

mod bearing;
mod frame;
mod sequel;

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

pub use frame::{not_understood, unknown_words};

use super::english::Words;
use super::find::Candidate;
use super::following::Following;
use super::math::{Atom, groups, letters, lone, names_class};
use super::prose::{Bounds, Chain, Clause, Force, Lexeme, clauses, range_phrases};
use super::scope::Scopes;
use super::setting::{Axis, Mention, Origin, Settings, mentions};
use crate::claim::Skip;
use crate::notation::Definitions;

#[derive(Clone, PartialEq, Eq)]
enum Role {
    /// After these clauses, and for them.
    Trailing(Range<usize>),
    /// For the clauses after it.
    Leading,
    /// It belongs to something else in the sentence.
    Loose,
}

struct Placed {
    span: Range<usize>,
    force: Force,
    bounds: Rc<Bounds>,
    role: Role,
}

pub struct Sentence<'a> {
    pub lexemes: &'a [Lexeme],
    pub clauses: Vec<Clause>,
    pub mentions: Vec<Mention>,
    ranges: Vec<Placed>,
    /// For each lexeme, whether it is part of a clause or of a range.
    is_read: Vec<bool>,
    /// The stretches of the others that no pattern of plain assertion covers.
    unread: OnceCell<Vec<Range<usize>>>,
    narrowed: BTreeSet<String>,
    mentioned: BTreeSet<String>,
    pub following: Following<'a>,
    /// What the text after it does to it: a doubt, and an exception.
    afterwards: OnceCell<[Option<Skip>; 2]>,
}

fn is_of_ext(side: &[Atom]) -> bool {
    names_class(side) || groups(side).next().is_some()
}

impl<'a> Sentence<'a> {
    pub fn new(lexemes: &'a [Lexeme], scopes: &Scopes, definitions: &Definitions) -> Self {
        let lead = scopes.extents().find_map(|it| it.announced.as_ref());
        let clauses = clauses(lexemes, lead);
        let mut is_read = vec![false; lexemes.len()];
        for clause in &clauses {
            is_read[clause.span.clone()].fill(true);
            for condition in &clause.conditions {
                is_read[condition.clone()].fill(false);
            }
        }
        let phrases = range_phrases(lexemes, definitions, &|at| is_read[at]);
        let mut sentence = Self {
            lexemes,
            clauses,
            mentions: mentions(lexemes),
            ranges: Vec::new(),
            is_read,
            unread: OnceCell::new(),
            narrowed: BTreeSet::new(),
            mentioned: BTreeSet::new(),
            following: Following::default(),
            afterwards: OnceCell::new(),
        };
        for phrase in phrases {
            sentence.is_read[phrase.span.clone()].fill(true);
            let role = sentence.role(&phrase.span, &phrase.bounds);
            sentence.ranges.push(Placed {
                span: phrase.span,
                force: phrase.force,
                bounds: Rc::new(phrase.bounds),
                role,
            });
        }
        for (at, lexeme) in lexemes.iter().enumerate() {
            // A statement is found even with a strange word in it, but that word is not read.
            sentence.is_read[at] &= !lexeme.is_unknown();
            if !sentence.ranges.iter().any(|range| range.span.contains(&at)) {
                sentence.note_letters(lexeme, sentence.is_read[at]);
            }
        }
        sentence
    }

    /// For a formula that is in no range.
    fn note_letters(&mut self, lexeme: &Lexeme, is_read: bool) {
        let is_apart = |chain: &&Chain| !chain.sides.iter().any(|side| is_of_ext(side));
        let Some(chain) = lexeme.chain().filter(is_apart) else {
            return;
        };
        let values = chain.sides.iter().flatten().filter(|it| it.sub.is_none());
        let names = values.flat_map(|atom| letters(std::slice::from_ref(atom)));
        let divides = chain.sides[0].iter().any(|it| it.is_sign_in("|∣∤"));
        let is_of_parameters = chain.sides[0].iter().all(|atom| atom.sub.is_none());
        if !chain.relations.is_empty() && is_of_parameters || divides && !is_read {
            self.narrowed.extend(names);
        } else if !is_read && lone(&chain.sides[0]).is_some() {
            self.mentioned.extend(names);
        }
    }

    pub fn is_read(&self, at: usize) -> bool {
        self.is_read[at]
    }

    /// What puts a candidate outside our objects, if anything does.
    pub fn obstacle(&self, candidate: &Candidate, scopes: &Scopes) -> Option<Skip> {
        let span = candidate.at..candidate.at + 1;
        let settings = Settings::new(self.lexemes, &self.mentions, &span, span.end, scopes);
        let is_beyond =
            |it: &&Mention| it.axis == Axis::Stage && it.is_other() && candidate.is_in_words;
        let beyond = || {
            let mention = self.mentions.iter().find(is_beyond)?;
            mention.setting.skip(Origin::Sentence)
        };
        settings.reason(candidate.explicitness).or_else(beyond)
    }

    /// Whether it has a predicate outside its clauses.
    pub fn claims_more(&self) -> bool {
        let mut others = (0..self.lexemes.len()).filter(|&at| !self.is_read[at]);
        others.any(|at| self.lexemes[at..].opens_with("claiming").is_some())
    }

    /// `n_s = 2^s - 3` and the like, as spelt.
    pub fn definitions(&self) -> impl Iterator<Item = &String> {
        let bounds = self.ranges.iter().map(|range| &range.bounds);
        bounds.flat_map(|bounds| &bounds.definitions)
    }
}
