//! Tables of classes rather than of groups: their products, brackets and bidegrees.

use super::{Entry, Line};
use crate::claim::Obstacle;
use crate::manuscript::english::Words;
use crate::manuscript::math::{Atom, Classes, Relation, names_class, product, spelt};
use crate::manuscript::prose::{Bounds, Clause, Lexeme};

/// The head of the column with the subjects, that of the column that says something of them, and what.
const COLUMNS: [(&str, &str, Relation); 5] = [
    ("head-bracket", "head-contains", Relation::Contains),
    ("head-product", "head-value", Relation::Equal),
    ("head-any-class", "head-degree", Relation::AtPair),
    ("head-any-class", "head-stem", Relation::InStem),
    ("head-any-class", "head-filtration", Relation::OnLine),
];

/// The first line holds the heads. `is_placed` if the classes have their degrees already.
pub fn entries(lines: &[Line], is_placed: bool) -> Vec<Entry> {
    let Some((heads, records)) = lines.split_first() else {
        return Vec::new();
    };
    let mut found = products(heads, records);
    let column = |names: &str| {
        let is_named = |lexemes: &[Lexeme]| lexemes.opens_with(names) == Some(lexemes.len());
        heads.iter().position(|(_, lexemes)| is_named(lexemes))
    };
    for (subjects, values, relation) in COLUMNS.iter().filter(|it| !(is_placed && it.2.is_place()))
    {
        let Some((subject, value)) = column(subjects).zip(column(values)) else {
            continue;
        };
        let read = |record: &Line| {
            let (cell, lexemes) = record.get(value)?;
            let right = match (relation, only_term(lexemes)?) {
                (Relation::AtPair, [pair]) => pair.inside('(')?,
                (Relation::AtPair, _) => return None,
                (_, term) => term,
            };
            let left = only_term(record.get(subject)?.1)?.to_vec();
            Some(entry(*cell, left, relation.clone(), right))
        };
        found.extend(records.iter().filter_map(read));
    }
    found
}

fn only_term(lexemes: &[Lexeme]) -> Option<&[Atom]> {
    match lexemes {
        [only] => only.term(),
        _ => None,
    }
}

fn entry(cell: (usize, usize), left: Vec<Atom>, relation: Relation, right: &[Atom]) -> Entry {
    let clause = Clause::of(left, relation, right.to_vec());
    Entry::new(cell, clause, Bounds::default())
}

/// A multiplication table has classes along both edges, and a dot or nothing in its corner.
fn products(heads: &Line, records: &[Line]) -> Vec<Entry> {
    let class = |lexemes| only_term(lexemes).filter(|term| Classes::read(term).is_some());
    let Some(((_, corner), across)) = heads.split_first() else {
        return Vec::new();
    };
    let has_dot = only_term(corner).is_some_and(|sign| spelt(sign) == "·");
    let across: Option<Vec<_>> = across.iter().map(|(_, lexemes)| class(lexemes)).collect();
    let Some(across) =
        across.filter(|all| all.iter().any(|it| names_class(it)) && (has_dot || corner.is_empty()))
    else {
        return Vec::new();
    };
    let mut found = Vec::new();
    for (first, cells) in records.iter().filter_map(|record| record.split_first()) {
        let Some(down) = class(first.1) else { continue };
        for (factor, (cell, lexemes)) in across.iter().zip(cells) {
            let is_product = |value| entry(*cell, product(down, factor), Relation::Equal, value);
            found.extend(class(lexemes).map(is_product));
        }
    }
    for entry in found.iter_mut().filter(|_| !has_dot) {
        entry.clause.doubt = Some(Obstacle::Unsure.because("its table may not be one of products"));
    }
    found
}
