//! Statements about the hit problem, the transfer and the lambda algebra.

mod lambda;
mod maps;
mod name;
mod named;
mod polynomial;
mod space;
mod transfer;

use super::{Context, Explicitness, Link, Read, Reading, Said, saying, skipped};
use crate::claim::Obstacle;
use crate::degree::Formula;
use crate::ext::{Expression, Ring};
use crate::manuscript::math::{Atom, Relation, all_atoms, enclosed, spelt, unwrapped};
use crate::notation::parse_expression;

pub use maps::Maps;

pub fn read(link: &Link, context: &Context) -> Read<Said> {
    let kinds = [transfer::said, space::said, lambda::said, polynomial::said];
    let mut readings = kinds.iter().map(|said| said(link, context));
    let first = readings.find(|reading| !matches!(reading, Err(Reading::NotMine)));
    first.unwrap_or(Err(Reading::NotMine))
}

/// None of these statements spells out the prime.
fn opening() -> Said {
    Said::new(Explicitness::Algebra)
}

/// An identity has only its letters, so any setting holds it back, and so does "modulo".
fn opening_of_identity() -> Said {
    Said::new(Explicitness::Letters)
}

fn doubt(said: &mut Said, reason: impl Into<String>) {
    said.doubt.get_or_insert(Obstacle::Unsure.because(reason));
}

/// A lone letter that the sentence does not bound may be the degree of an earlier passage.
fn doubt_if_unbounded(said: &mut Said, n: Option<&Formula>, context: &Context) {
    if let Some(Formula::Parameter(name)) = n
        && !context
            .ranges
            .iter()
            .any(|it| it.parameters().contains(name))
        && !context.standing.iter().any(|it| it.names().contains(name))
    {
        let reason = format!("{name} may stand for the degrees of its passage, and not for all");
        doubt(said, reason);
    }
}

/// The words after "is", and whether they are affirmed.
fn quality(relation: &Relation) -> Option<(&str, bool)> {
    let Relation::Is(words) = relation else {
        return None;
    };
    let denied = words.strip_prefix("not ");
    Some((denied.unwrap_or(words), denied.is_none()))
}

fn is_generator(atom: &Atom, ring: Ring) -> bool {
    match (ring, atom.letter()) {
        (Ring::Polynomial, Some('x' | 't')) | (Ring::Lambda, Some('λ')) => atom.sub.is_some(),
        (Ring::Dual, Some('a')) => atom.sup.iter().any(|sup| enclosed(sup, '(').is_some()),
        _ => false,
    }
}

/// An element that is written in the ring's usual letters, or as 0 or 1.
fn expression(atoms: &[Atom], ring: Ring, context: &Context, said: &mut Said) -> Read<Expression> {
    let atoms = named::expanded(atoms, context, said).ok_or(Reading::NotMine)?;
    let is_marked = |atom: &Atom| {
        is_generator(atom, ring) || ring == Ring::Lambda && is_generator(atom, Ring::Dual)
    };
    let text = spelt(&atoms);
    if !all_atoms(&atoms).any(is_marked) && !matches!(text.as_str(), "0" | "1") {
        return Err(Reading::NotMine);
    }
    parse_expression(&text, ring).map_err(|_| Reading::NotMine)
}
