//! The statements of a sentence as sides and links, whether said in signs or in words.

use std::collections::BTreeSet;
use std::ops::Range;

use super::graded::place_in_degrees;
use super::{Chain, Lexeme, Mark};
use crate::claim::Skip;
use crate::manuscript::english::{Matcher, Meaning, Words};
use crate::manuscript::math::{Atom, Relation, letters, spelt};

#[derive(Clone, Debug, Default)]
pub struct Clause {
    pub sides: Vec<Vec<Atom>>,
    pub links: Vec<(usize, Relation, usize)>,
    /// Its lexemes in the sentence.
    pub span: Range<usize>,
    /// Those among them that are ranges, as between a subject and its verb.
    pub conditions: Vec<Range<usize>>,
    /// Whether it has a relation sign, and so is surely meant as a statement.
    pub has_sign: bool,
    /// Why it may have another meaning.
    pub doubt: Option<Skip>,
}

/// What a lead-in says of each item after it: a relation and its right side.
pub type Announcement = (Relation, Vec<Atom>);

impl Clause {
    pub fn of(left: Vec<Atom>, relation: Relation, right: Vec<Atom>) -> Self {
        Self {
            sides: vec![left, right],
            links: vec![(0, relation, 1)],
            has_sign: true,
            ..Self::default()
        }
    }

    /// Sides that are spelt alike are one side.
    pub fn link(&mut self, left: &[Atom], relation: Relation, right: &[Atom]) {
        let [left, right] = [left, right].map(|atoms| {
            let spelling = spelt(atoms);
            let mut known = self.sides.iter();
            known
                .position(|side| side.len() == atoms.len() && spelt(side) == spelling)
                .unwrap_or_else(|| {
                    self.sides.push(atoms.to_vec());
                    self.sides.len() - 1
                })
        });
        self.links.push((left, relation, right));
    }

    pub fn chain(&mut self, chain: &Chain) {
        let first = self.sides.len();
        self.sides.extend_from_slice(&chain.sides);
        self.has_sign |= !chain.relations.is_empty();
        for (at, relation) in (first..).zip(&chain.relations) {
            self.links.push(match relation {
                Relation::Owns => (at + 1, Relation::In, at),
                Relation::Superset => (at + 1, Relation::Subset, at),
                // In `a ≠ 0 ∈ Ext` it is a that lies in the group.
                Relation::In if at > first && spelt(&self.sides[at]) == "0" => {
                    (at - 1, Relation::In, at + 1)
                }
                _ => (at, relation.clone(), at + 1),
            });
        }
    }

    pub fn letters(&self) -> BTreeSet<String> {
        self.sides.iter().flat_map(|side| letters(side)).collect()
    }

    /// Where its first formula stands, or else its first word.
    pub fn start(&self, lexemes: &[Lexeme]) -> usize {
        let mut places = self.span.clone();
        let formula = places.find(|&at| lexemes[at].origin.is_some());
        formula.unwrap_or(self.span.start)
    }

    pub fn spelt(&self) -> String {
        let mut end = None;
        let links = self.links.iter().map(|(left, relation, right)| {
            let link = format!(" {} {}", relation.spelt(), spelt(&self.sides[*right]));
            match end.replace(*right) {
                Some(end) if end == *left => link,
                Some(_) => format!(", {}{link}", spelt(&self.sides[*left])),
                None => format!("{}{link}", spelt(&self.sides[*left])),
            }
        });
        links.collect::<String>().trim().to_owned()
    }
}

/// "each of these is nonzero:"
pub fn announced(lexemes: &[Lexeme]) -> Option<Announcement> {
    let matcher = Matcher::new(lexemes);
    let is_object = objects(&matcher, lexemes.len());
    let mut starts = (0..lexemes.len()).rev().filter(|&at| !is_object[at]);
    let found = starts.find_map(|at| matcher.longest("announcement", at))?;
    let clause = Meaning::of(&found, &matcher, vec![Vec::new()]).clause;
    let (left, relation, right) = clause.links.first()?;
    (clause.sides[*left].is_empty()).then(|| (relation.clone(), clause.sides[*right].clone()))
}

/// For each place, whether what starts there is the object of a preposition.
fn objects(matcher: &Matcher, count: usize) -> Vec<bool> {
    let mut is_object = vec![false; count + 1];
    for end in (0..count).flat_map(|at| matcher.ends("object-position", at)) {
        is_object[end] = true;
    }
    is_object
}

/// `lead` is what a lead-in has announced of each lone term that opens the sentence.
pub fn clauses(lexemes: &[Lexeme], lead: Option<&Announcement>) -> Vec<Clause> {
    if !lexemes.iter().any(|it| it.origin.is_some()) && !lexemes.has("transfer") {
        return Vec::new();
    }
    let matcher = Matcher::new(lexemes).skipping_unknown_words();
    let is_object = objects(&matcher, lexemes.len());
    let colon = lexemes.iter().position(|it| it.mark() == Some(Mark::Colon));
    let own = colon.and_then(|colon| announced(&lexemes[..colon]));
    let (mut found, mut at) = (Vec::new(), 0);
    let (mut listing, mut follows_object) = (lead, false);
    while let Some(lexeme) = lexemes.get(at) {
        listing = (own.as_ref().filter(|_| colon == Some(at)))
            .or(listing.filter(|_| lexeme.word().is_none() || lexeme.is("listing-word")));
        follows_object |= is_object[at];
        if lexeme.is_unknown() {
            at += 1;
            continue;
        }
        let is_subject = !std::mem::take(&mut follows_object);
        let rules = &["apposition", "statement"][..1 + usize::from(is_subject)];
        let matches = rules.iter().filter_map(|rule| matcher.longest(rule, at));
        let mut clause = Clause {
            span: at..at + 1,
            ..Clause::default()
        };
        if let Some(longest) = matches.max_by_key(|it| it.end) {
            let meaning = Meaning::of(&longest, &matcher, Vec::new());
            clause = Clause {
                span: at..longest.end,
                conditions: meaning.conditions,
                ..meaning.clause
            };
            place_in_degrees(&mut clause, lexemes);
        }
        if let Some((chain, announced)) = lexeme.chain().zip(listing) {
            list_item(&mut clause, chain, announced);
        }
        at += 1;
        if !clause.links.is_empty() {
            at = clause.span.end;
            found.push(clause);
        }
    }
    found
}

/// A lone term, or one with a name as in `a_7 = x_1 x_2^3`.
fn list_item(clause: &mut Clause, chain: &Chain, (relation, right): &Announcement) {
    match (&chain.sides[..], &chain.relations[..]) {
        _ if chain.is_arithmetic() => {}
        ([term], _) if clause.links.is_empty() => clause.link(term, relation.clone(), right),
        ([name, term], [Relation::Equal]) if name.len() == 1 && right.is_empty() => {
            clause.link(term, relation.clone(), right)
        }
        _ => {}
    }
}
