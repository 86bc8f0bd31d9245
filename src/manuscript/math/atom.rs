//! One letter, number, sign or bracket of a formula, with its scripts.

use std::collections::BTreeSet;
use std::fmt::{self, Display};

use crate::source::GREEK;
use crate::tex::Place;
use crate::tex::tree::Font;

#[derive(Clone, Debug)]
pub struct Atom {
    pub base: Base,
    pub font: Option<Font>,
    pub sub: Option<Vec<Atom>>,
    pub sup: Option<Vec<Atom>>,
    pub place: Place,
    pub follows_space: bool,
}

#[derive(Clone, Debug)]
pub enum Base {
    Letter(char),
    Number(String),
    /// Also a prime, and a bracket without a partner.
    Sign(char),
    /// `Ext`, `dim`, `Sq`, `Tr`, however they are typed, and any other operator.
    Name(String),
    /// A command that nothing defines.
    Command(String),
    /// By the one that opens it: `(`, `[`, `{` or `⟨`.
    Bracket(char, Vec<Atom>),
    Accent(String, Vec<Atom>),
    /// A word among the signs, in lower case.
    Word(String),
    /// A wide space, or the end of a cell.
    Gap,
    RowEnd,
    /// The rows of a `cases`.
    Cases(Vec<Vec<Atom>>),
    /// A diagram, or remarks set above and below something.
    Picture(Vec<Atom>),
}

impl Atom {
    pub fn new(base: Base, place: Place) -> Self {
        Self {
            base,
            font: None,
            sub: None,
            sup: None,
            place,
            follows_space: false,
        }
    }

    pub fn number(value: impl Display, place: Place) -> Self {
        Self::new(Base::Number(value.to_string()), place)
    }

    pub fn bracket(open: char, inner: Vec<Self>, place: Place) -> Self {
        Self::new(Base::Bracket(open, inner), place)
    }

    pub fn has_scripts(&self) -> bool {
        self.sub.is_some() || self.sup.is_some()
    }

    pub fn sign(&self) -> Option<char> {
        match self.base {
            Base::Sign(sign) => Some(sign),
            _ => None,
        }
    }

    /// Whether it is one of these signs.
    pub fn is_sign_in(&self, signs: &str) -> bool {
        self.sign().is_some_and(|sign| signs.contains(sign))
    }

    pub fn letter(&self) -> Option<char> {
        match self.base {
            Base::Letter(letter) => Some(letter),
            _ => None,
        }
    }

    /// Whether it is one of these letters.
    pub fn is_letter_in(&self, letters: &str) -> bool {
        self.letter().is_some_and(|letter| letters.contains(letter))
    }

    pub fn is_blank(&self) -> bool {
        matches!(self.base, Base::Gap | Base::RowEnd)
    }

    pub fn is_name(&self, name: &str) -> bool {
        matches!(&self.base, Base::Name(own) if own == name)
    }

    pub fn is_number(&self) -> bool {
        matches!(self.base, Base::Number(_))
    }

    /// What is between its brackets, if `open` opens them.
    pub fn inside(&self, open: char) -> Option<&[Self]> {
        match &self.base {
            Base::Bracket(own, inner) if *own == open => Some(inner),
            _ => None,
        }
    }

    /// The x of `|x|`.
    pub fn between_bars(atoms: &[Self]) -> Option<&[Self]> {
        let is_bar = |atom: &Self| atom.is_sign_in("|∣") && !atom.has_scripts();
        match atoms {
            [open, inner @ .., close] if is_bar(open) && is_bar(close) => {
                Some(inner).filter(|inner| !inner.is_empty() && !inner.iter().any(is_bar))
            }
            _ => None,
        }
    }

    /// Its subscript, spelt; empty if there is none.
    pub fn lower(&self) -> String {
        self.sub.as_deref().map(spelt).unwrap_or_default()
    }

    pub fn upper(&self) -> String {
        self.sup.as_deref().map(spelt).unwrap_or_default()
    }

    /// Not bold, script, fraktur or blackboard, which make another symbol of a letter.
    pub fn is_plain(&self) -> bool {
        matches!(
            self.font,
            None | Some(Font::Roman | Font::Italic | Font::Sans)
        )
    }

    fn children(&self) -> impl DoubleEndedIterator<Item = &Vec<Self>> {
        let inner = match &self.base {
            Base::Bracket(_, inner) | Base::Accent(_, inner) | Base::Picture(inner) => {
                std::slice::from_ref(inner)
            }
            Base::Cases(rows) => rows,
            _ => &[],
        };
        inner.iter().chain(&self.sub).chain(&self.sup)
    }
}

/// These atoms, and every list inside their brackets and scripts.
pub fn deep(atoms: &[Atom]) -> impl Iterator<Item = &[Atom]> {
    let mut waiting = vec![atoms];
    std::iter::from_fn(move || {
        let list = waiting.pop()?;
        let children = list.iter().flat_map(Atom::children).rev();
        waiting.extend(children.map(Vec::as_slice));
        Some(list)
    })
}

/// Each atom at any depth.
pub fn all_atoms(atoms: &[Atom]) -> impl Iterator<Item = &Atom> {
    deep(atoms).flatten()
}

/// The one atom, if there is no other and it has no scripts.
pub fn lone(atoms: &[Atom]) -> Option<&Atom> {
    match atoms {
        [only] if !only.has_scripts() => Some(only),
        _ => None,
    }
}

/// What stands inside one bracket without scripts.
pub fn enclosed(atoms: &[Atom], open: char) -> Option<&[Atom]> {
    lone(atoms)?.inside(open)
}

/// The same, or the atoms as they are if they are no such bracket.
pub fn unwrapped(atoms: &[Atom], open: char) -> &[Atom] {
    enclosed(atoms, open).unwrap_or(atoms)
}

pub fn is_dots(atoms: &[Atom]) -> bool {
    matches!(spelt(atoms).as_str(), "…" | "..." | "⋯")
}

/// Two formulas with a sign between them.
pub fn joined(left: &[Atom], sign: char, right: &[Atom]) -> Vec<Atom> {
    let place = left.first().map(|atom| atom.place).unwrap_or_default();
    [left, &[Atom::new(Base::Sign(sign), place)], right].concat()
}

/// Every letter at any depth, by the name that it would have as a parameter.
pub fn letters(atoms: &[Atom]) -> BTreeSet<String> {
    let name = |letter| match GREEK.iter().find(|(_, greek)| *greek == letter) {
        Some((name, _)) => (*name).to_owned(),
        None => String::from(letter),
    };
    let letters = all_atoms(atoms).filter_map(Atom::letter);
    letters.map(name).collect()
}

/// The parts between any of these signs, outside all brackets.
pub fn split<'a>(atoms: &'a [Atom], signs: &str) -> Vec<&'a [Atom]> {
    atoms.split(|atom| atom.is_sign_in(signs)).collect()
}

/// A value in place of a letter in scripts and in arguments. Elsewhere the letter names a class.
pub fn substituted(atoms: &[Atom], letter: char, value: &[Atom]) -> Vec<Atom> {
    substitute(atoms, letter, value, false)
}

fn substitute(atoms: &[Atom], letter: char, value: &[Atom], is_index: bool) -> Vec<Atom> {
    let mut result = Vec::new();
    for (at, atom) in atoms.iter().enumerate() {
        let before = at.checked_sub(1).map(|at| &atoms[at]);
        let mut copy = atom.clone();
        for script in copy.sub.iter_mut().chain(&mut copy.sup) {
            *script = substitute(script, letter, value, true);
        }
        match &mut copy.base {
            Base::Bracket(open, inner) => {
                let is_argument =
                    *open == '(' && before.is_some_and(|atom| atom.letter().is_some());
                *inner = substitute(inner, letter, value, is_index || is_argument);
            }
            Base::Cases(rows) => {
                for row in rows {
                    *row = substitute(row, letter, value, is_index);
                }
            }
            Base::Letter(own)
                if *own == letter && is_index && atom.sub.is_none() && atom.is_plain() =>
            {
                let borders = if value.len() == 1 { ",+-·" } else { "," };
                let is_border = |side: Option<&Atom>| side.is_none_or(|it| it.is_sign_in(borders));
                if is_border(before) && is_border(atoms.get(at + 1)) && atom.sup.is_none() {
                    result.extend_from_slice(value);
                    continue;
                }
                copy.base = Base::Bracket('(', value.to_vec());
            }
            _ => {}
        }
        result.push(copy);
    }
    result
}

/// One spelling for all ways to type a formula, without its fonts: `dim(QP_{4})_{2^{s}-3}`.
/// The parsers of `notation` read it.
pub fn spelt(atoms: &[Atom]) -> String {
    Spelt(atoms).to_string()
}

/// A spelling for people: `h_0 h_{j-1}^2`.
pub fn legible(spelt: &str) -> String {
    let (mut text, mut rest) = (String::new(), spelt);
    while let Some(next) = rest.chars().next() {
        text.push(next);
        rest = &rest[next.len_utf8()..];
        if "_^".contains(next)
            && let Some(inner) = rest.strip_prefix('{')
            && let Some((only, after)) = inner.split_at_checked(1)
            && let Some(after) = after.strip_prefix('}')
        {
            text.push_str(only);
            text.extend(after.starts_with(char::is_alphanumeric).then_some(' '));
            rest = after;
        }
    }
    text
}

struct Spelt<'a>(&'a [Atom]);

impl Display for Spelt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_word =
            |atom: &Atom| matches!(atom.base, Base::Name(_) | Base::Word(_) | Base::Command(_));
        let mut before: Option<&Atom> = None;
        for atom in self.0 {
            let runs_together = before.replace(atom).is_some_and(|before| {
                let starts_plainly = is_word(atom) || atom.letter().is_some() || atom.is_number();
                let ends_plainly =
                    !before.has_scripts() && (before.letter().is_some() || before.is_number());
                is_word(before) && !before.has_scripts() && starts_plainly
                    || matches!(atom.base, Base::Word(_))
                    || ends_plainly
                        && atom.is_number()
                        && (atom.follows_space || before.is_number())
            });
            if runs_together {
                f.write_str(" ")?;
            }
            match &atom.base {
                Base::Letter(character) | Base::Sign(character) => write!(f, "{character}")?,
                Base::Number(text) | Base::Name(text) | Base::Word(text) => f.write_str(text)?,
                Base::Command(name) => write!(f, "\\{name}")?,
                Base::Bracket(open, inner) => {
                    write!(f, "{open}{}{}", Spelt(inner), super::nest::closer(*open))?;
                }
                Base::Accent(name, inner) => write!(f, "\\{name}{{{}}}", Spelt(inner))?,
                Base::Gap | Base::RowEnd => f.write_str(" ")?,
                Base::Cases(rows) => rows
                    .iter()
                    .try_for_each(|row| write!(f, "{}; ", Spelt(row)))?,
                Base::Picture(inner) => write!(f, "\\picture{{{}}}", Spelt(inner))?,
            }
            for (sign, script) in [('_', &atom.sub), ('^', &atom.sup)] {
                if let Some(script) = script {
                    write!(f, "{sign}{{{}}}", Spelt(script))?;
                }
            }
        }
        Ok(())
    }
}
