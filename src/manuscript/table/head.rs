//! What the head of a row or a column says of the cells under it.

use crate::manuscript::english::Words;
use itertools::Itertools;

use crate::manuscript::math::{Atom, Base, enclosed, groups, lone, spelt, split};
use crate::manuscript::prose::{Bounds, Lexeme, bare_range};
use crate::notation::Definitions;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coordinate {
    Letter(char),
    Stem,
    Filtration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// The cell is the thing itself: a span, a number after `dim`.
    Value,
    Dimension,
    Basis,
    Generators,
}

#[derive(Clone, Debug)]
pub enum Head {
    /// `n`, `(k, n)`, "stem"; with what `n = 2^s - 3` says of it.
    Coordinates(Vec<Coordinate>, Bounds),
    /// Of the thing that it names, or else of the one that the caption names.
    Measure(Measure, Option<Vec<Atom>>),
    Class,
    /// `k = 4`: the caption's thing, at these values.
    At(Bounds),
    Other,
}

/// The entries of `4`, `(4, 61)`, or `(4,` in a pair that is spread over two cells.
pub fn tuple(lexemes: &[Lexeme]) -> Option<Vec<Vec<Atom>>> {
    let mut entries = Vec::new();
    for lexeme in lexemes.iter().filter(|lexeme| lexeme.mark().is_none()) {
        let mut term = lexeme.term()?.to_vec();
        term.retain(|atom| !atom.is_sign_in("()"));
        match enclosed(&term, '(') {
            Some(inner) => entries.extend(split(inner, ",").into_iter().map(<[Atom]>::to_vec)),
            None => entries.push(term),
        }
    }
    Some(entries).filter(|entries| !entries.is_empty())
}

/// A letter that is typed as text.
fn letter(lexeme: &Lexeme) -> Option<char> {
    lexeme.word()?.chars().exactly_one().ok()
}

fn coordinate(atoms: &[Atom]) -> Option<Coordinate> {
    match atoms {
        [t, minus, k]
            if t.letter() == Some('t') && minus.sign() == Some('-') && k.letter().is_some() =>
        {
            Some(Coordinate::Stem)
        }
        _ => lone(atoms)?.letter().map(Coordinate::Letter),
    }
}

/// The letters of `k \ n` in a table's corner: that of the rows, then that of the columns.
pub fn corner(lexemes: &[Lexeme]) -> Option<(char, char)> {
    let terms: Vec<_> = lexemes.iter().map(Lexeme::term).collect::<Option<_>>()?;
    let atoms = || terms.iter().copied().flatten();
    let is_slash = |atom: &Atom| atom.is_sign_in("\\∖/") || matches!(atom.base, Base::Command(_));
    let is_plain = atoms().all(|it| !it.has_scripts() && (is_slash(it) || it.letter().is_some()));
    let is_parted = lexemes.len() == 2 || atoms().any(is_slash);
    let letters = atoms().filter_map(Atom::letter).collect_tuple();
    letters.filter(|_| is_plain && is_parted)
}

/// The one group, or else the one other thing, that a caption or a head names.
pub fn named(lexemes: &[Lexeme]) -> Option<Vec<Atom>> {
    let terms = lexemes
        .iter()
        .filter(|lexeme| lexeme.chain().is_some_and(|chain| !chain.is_arithmetic()))
        .filter_map(Lexeme::term);
    let (named, others): (Vec<_>, Vec<_>) = terms
        .unique_by(|term| spelt(term))
        .partition(|term| groups(term).next().is_some());
    let chosen = if named.is_empty() { others } else { named };
    chosen.into_iter().exactly_one().ok().map(<[Atom]>::to_vec)
}

impl Head {
    pub fn read(lexemes: &[Lexeme], definitions: &Definitions) -> Self {
        let is_dim = |lexeme: &Lexeme| matches!(lexeme.term(), Some([name]) if name.is_name("dim"));
        let listed = tuple(lexemes).and_then(|all| all.iter().map(|it| coordinate(it)).collect());
        let is_only = |rule: &str| {
            let mut words = lexemes.iter().filter(|lexeme| lexeme.word().is_some());
            lexemes.has(rule)
                && words.all(|it| it.is(rule) || letter(it).is_some() || it.is("head-idle"))
        };
        let lettered = match lexemes {
            [only] => letter(only),
            [.., last] if is_only("head-degree") => letter(last),
            _ => None,
        };
        if let Some(coordinates) =
            listed.or(lettered.map(|letter| vec![Coordinate::Letter(letter)]))
        {
            Self::Coordinates(coordinates, Bounds::default())
        } else if let Some(bounds) = bare_range(lexemes, definitions) {
            match &bounds.values[..] {
                [(letter, _)] => Self::Coordinates(vec![Coordinate::Letter(*letter)], bounds),
                _ => Self::At(bounds),
            }
        } else if is_only("head-stem") {
            Self::Coordinates(vec![Coordinate::Stem], Bounds::default())
        } else if is_only("head-filtration") {
            Self::Coordinates(vec![Coordinate::Filtration], Bounds::default())
        } else if is_only("head-degree") {
            let words = lexemes.iter().take_while(|it| it.chain().is_none());
            match words.count() {
                0 => Self::Other,
                count => Self::read(&lexemes[count..], definitions),
            }
        } else if matches!(lexemes, [only] if is_dim(only)) {
            Self::Measure(Measure::Dimension, None)
        } else if is_only("head-dimension") {
            Self::Measure(Measure::Dimension, named(lexemes))
        } else if is_only("head-basis") {
            Self::Measure(Measure::Basis, named(lexemes))
        } else if is_only("head-generators") {
            Self::Measure(Measure::Generators, named(lexemes))
        } else if is_only("head-class") {
            Self::Class
        } else if is_only("head-group") {
            Self::Measure(Measure::Value, named(lexemes))
        } else if let ([_], Some(thing)) = (lexemes, named(lexemes)) {
            Self::Measure(Measure::Value, Some(thing))
        } else {
            Self::Other
        }
    }
}
