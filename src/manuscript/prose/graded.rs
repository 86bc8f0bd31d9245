//! Words about a graded map or space, as atoms: "Tr_4 in degree 14" is `(Tr_4)_{14}`.

use itertools::Itertools;

use super::{Clause, Lexeme};
use crate::manuscript::english::{Words, filled};
use crate::manuscript::find::names_hit_space;
use crate::manuscript::math::{Atom, Base, Relation, all_atoms, letters, spelt};

/// `Tr_4`, or `φ_4`, which some authors write for it.
fn is_graded_map(atom: &Atom) -> bool {
    atom.is_name("Tr") || atom.letter() == Some('φ') && atom.sub.is_some()
}

pub fn names_graded_map(atoms: &[Atom]) -> bool {
    all_atoms(atoms).any(is_graded_map)
}

/// `QP_4` or `dim QP_4`, with no degree.
fn is_graded_space(atoms: &[Atom]) -> bool {
    names_hit_space(atoms) && !spelt(atoms).contains(['(', '⊗'])
}

fn restricted(atoms: &[Atom], degree: &[Atom]) -> Vec<Atom> {
    if is_graded_space(atoms) {
        let (measure, space) = atoms.split_at(usize::from(atoms[0].is_name("dim")));
        return filled("#0(#1)_{#2}", &[measure, space, degree]);
    }
    let restrict = |atom: &Atom| match &atom.base {
        _ if is_graded_map(atom) => filled("(#0)_{#1}", &[std::slice::from_ref(atom), degree]),
        Base::Bracket(open, inner) if names_graded_map(inner) => vec![Atom {
            base: Base::Bracket(*open, restricted(inner, degree)),
            ..atom.clone()
        }],
        _ => vec![atom.clone()],
    };
    atoms.iter().flat_map(restrict).collect()
}

/// The clause once for each degree.
pub fn in_degrees(clause: &mut Clause, degrees: &[Vec<Atom>]) {
    let sides = std::mem::take(&mut clause.sides);
    let links = std::mem::take(&mut clause.links);
    for degree in degrees {
        let shift = clause.sides.len();
        let shifted = |(left, relation, right)| (left + shift, relation, right + shift);
        let sides = sides.iter().map(|side| restricted(side, degree));
        clause.sides.extend(sides);
        clause.links.extend(links.iter().cloned().map(shifted));
    }
}

/// "in degree 14" gives the degree of a map or a space. With no such words, a quality of the
/// transfer is meant in every degree, unless something else in the sentence may name one.
pub fn place_in_degrees(clause: &mut Clause, sentence: &[Lexeme]) {
    let sides = &clause.sides;
    let has_grading = |side: &Vec<Atom>| names_graded_map(side) || is_graded_space(side);
    let is_graded = sides.iter().any(has_grading);
    let is_degree = |(left, relation, _): &mut (usize, Relation, usize)| {
        let is_space =
            names_hit_space(&sides[*left]) || sides[*left].iter().any(|it| it.is_name("Ext"));
        matches!(relation, Relation::InDegree | Relation::InStem) && (is_graded || is_space)
    };
    let degrees = clause.links.extract_if(.., is_degree).map(|link| link.2);
    let mut degrees = degrees.unique().map(|at| sides[at].clone()).collect_vec();
    if degrees.is_empty() && is_of_every_degree(clause, sentence) {
        degrees.push(filled("*", &[]));
    }
    if is_graded && !degrees.is_empty() {
        in_degrees(clause, &degrees);
    }
}

fn is_of_every_degree(clause: &Clause, sentence: &[Lexeme]) -> bool {
    let is_quality = |(left, relation, _): &(usize, Relation, usize)| {
        matches!(relation, Relation::Is(_))
            && matches!(&clause.sides[*left][..], [map] if is_graded_map(map))
    };

    let mut numbers = (sentence.iter().filter_map(Lexeme::chain))
        .filter(|chain| chain.is_arithmetic())
        .flat_map(|chain| &chain.sides);
    clause.links.iter().all(is_quality)
        && !sentence.has("some-degrees")
        && numbers.all(|side| letters(side).is_subset(&clause.letters()))
}
