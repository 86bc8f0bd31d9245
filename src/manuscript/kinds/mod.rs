//! The kinds of statement. Each is a file with a function `read`, and a line in [`KINDS`].
//!
//! A kind sees one link at a time: two sides and a relation. The link may come from a chain, a
//! row of `cases`, a phrase in words, or a table's cell under its head. The reader sees to the
//! rest: ranges, settings, suppositions and comments.

mod adams;
mod bracket;
mod context;
mod divisibility;
mod group;
mod hit;
mod independence;
mod line;
mod module;
mod position;
mod relation;
mod space;
mod squaring;

pub use context::Context;
pub use hit::Maps;

use super::math::{Atom, Relation, names_class};
use crate::claim::{Assertion, Obstacle, Predicate, Skip, Subject};
use crate::ext::Target;

/// The first that says something of a link has it.
pub const KINDS: &[fn(&Link, &Context) -> Read<Said>] = &[
    adams::read_page,
    group::read,
    line::read,
    hit::read,
    bracket::read,
    position::read,
    squaring::read,
    relation::read,
    adams::read_differential,
    divisibility::read,
    independence::read,
];

pub struct Link<'a> {
    pub left: &'a [Atom],
    pub relation: &'a Relation,
    pub right: &'a [Atom],
}

impl<'a> Link<'a> {
    pub fn new(left: &'a [Atom], relation: &'a Relation, right: &'a [Atom]) -> Self {
        Self {
            left,
            relation,
            right,
        }
    }

    /// `true` for `=`, and `false` for `≠`.
    fn equates(&self) -> Option<bool> {
        let is_equal = *self.relation == Relation::Equal;
        (is_equal || *self.relation == Relation::NotEqual).then_some(is_equal)
    }

    /// What `parse` makes of the left side or else of the right, with the other side.
    fn either_way<T>(&self, parse: fn(&'a [Atom]) -> Option<T>) -> Option<(T, &'a [Atom])> {
        let read = |side, other| Some((parse(side)?, other));
        read(self.left, self.right).or_else(|| read(self.right, self.left))
    }

    fn names_class(&self) -> bool {
        names_class(self.left) || names_class(self.right)
    }
}

pub type Read<T> = Result<T, Reading>;

/// Why a kind says nothing of a link.
pub enum Reading {
    NotMine,
    /// It is of this kind, and cannot be checked.
    Skipped(Skip),
    /// This letter must be a number, as a homological degree must: the link is to be read again
    /// with each of its values.
    ForEach(char),
}

#[derive(Clone, Debug)]
pub struct Said {
    pub target: Target,
    /// The group that it is about. `None` for a relation, or an [`Assertion::Other`].
    pub subject: Option<Subject>,
    pub says: Vec<Assertion>,
    pub explicitness: Explicitness,
    /// Why it may have been misread, if it turns out false.
    pub doubt: Option<Skip>,
}

/// How much of its meaning a link spells out. The text around it settles the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Explicitness {
    /// All of it, in whatever text it stands.
    Spelt,
    /// The algebra and the module, but not the prime, or that it is not motivic.
    Algebra,
    /// That it is about some Ext.
    Group,
    /// Nothing: it has only the letters of classes.
    Letters,
}

impl Said {
    pub fn new(explicitness: Explicitness) -> Self {
        Self {
            target: Target::default(),
            subject: None,
            says: Vec::new(),
            explicitness,
            doubt: None,
        }
    }
}

fn saying(mut said: Said, predicate: impl Predicate + 'static) -> Read<Said> {
    said.says.push(Assertion::other(predicate));
    Ok(said)
}

pub fn skipped(obstacle: Obstacle, reason: impl Into<String>) -> Reading {
    Reading::Skipped(obstacle.because(reason))
}
