//! Elements of Ext, told apart from the other things that their letters stand for.

use itertools::Itertools;

use super::{Atom, Base, deep, lone, spelt};
use crate::claim::{Obstacle, Skip};
use crate::degree::{Linear, Point};
use crate::notation::{Definitions, parse_class, parse_element, parse_formula};
use crate::presentation::{Element, Factor, Monomial};

/// An element, with how surely its letters name classes.
#[derive(Clone, Debug)]
pub struct Classes {
    pub element: Element<Linear>,
    /// It has a letter with no index, or opens as a differential does: `x`, `d_2 h_4`.
    /// Only a bidegree that fits can show that classes are meant.
    pub is_ambiguous: bool,
    /// It has an index that is not lowered, as after a copy from a PDF: `h0h2`.
    is_flattened: bool,
}

impl Classes {
    /// `None` if it is no element, or reads as something else: `f(h_1)`, `h_1[2]`, a bold letter.
    pub fn read(atoms: &[Atom]) -> Option<Self> {
        let (mut is_ambiguous, mut is_flattened) = (false, false);
        let takes_index = |letter: char| letter.is_uppercase() && letter != 'P';
        let mut lists = vec![atoms];
        while let Some(list) = lists.pop() {
            for (at, atom) in list.iter().enumerate() {
                let next = list.get(at + 1);
                let before = list[..at].last().and_then(Atom::letter);
                match &atom.base {
                    Base::Letter(letter) if atom.is_plain() => {
                        let argument = next.and_then(|next| next.inside('('));
                        if argument.is_some_and(|argument| is_applied(atom, argument)) {
                            return None;
                        }
                        let is_glued = atom.sub.is_none() && next.is_some_and(Atom::is_number);
                        let is_primed = next.and_then(Atom::sign) == Some('\'');
                        let is_bare =
                            atom.sub.is_none() && argument.is_none() && !is_glued && !is_primed;
                        is_flattened |= is_glued;
                        is_ambiguous |= is_bare && !"gPΔM".contains(*letter);
                    }
                    Base::Bracket('(', _) if before.is_some_and(takes_index) => {}
                    Base::Bracket('(', inner) => lists.push(inner),
                    Base::Number(_) | Base::Sign(_) => {}
                    _ => return None,
                }
            }
        }
        let text = spelt(&atoms.iter().map(plain_factor).collect_vec());
        let plain = parse_element(&text).ok();
        is_ambiguous |= plain.is_none();
        let element = plain.or_else(|| parse_class(&text).ok())?;
        let is_unit = element.terms.iter().any(|term| term.factors().is_empty());
        (!is_unit).then(|| Self {
            element,
            is_ambiguous: is_ambiguous || is_differential(atoms),
            is_flattened,
        })
    }

    fn factors(&self) -> impl Iterator<Item = &Factor<Linear>> {
        self.element.terms.iter().flat_map(Monomial::factors)
    }

    /// Whether its indices look like the pairs of May's generators, or like an exponent and an index.
    pub fn is_in_may_notation(&self) -> bool {
        let mut factors = self.factors().peekable();
        let is_pair = |it: &Factor<Linear>| matches!(it.index.as_constant(), Some(10..1000));
        match self.is_flattened {
            true => factors.any(is_pair),
            false => factors.peek().is_some() && factors.all(is_pair),
        }
    }

    /// Why its names may have been misread.
    pub fn doubt(&self) -> Option<Skip> {
        let reason = if self.is_flattened {
            "its indices are not lowered, so an exponent may be among them"
        } else if self.factors().any(|it| it.generator.name().contains(',')) {
            "authors differ on which class a name such as x_{n,k} stands for"
        } else if self.is_in_may_notation() {
            "h_{10} may be the h_{1,0} of May's spectral sequence"
        } else {
            return None;
        };
        Some(Obstacle::UnknownName.because(reason))
    }
}

pub fn product(first: &[Atom], second: &[Atom]) -> Vec<Atom> {
    let factor = |atoms: &[Atom]| match atoms.iter().any(|atom| atom.sign() == Some('+')) {
        true => vec![Atom::bracket('(', atoms.to_vec(), atoms[0].place)],
        false => atoms.to_vec(),
    };
    let dot = |beside: &Atom| Atom::new(Base::Sign('·'), beside.place);
    let dot = second.first().map(dot);
    [factor(first), Vec::from_iter(dot), factor(second)].concat()
}

/// With an exponent such as 2^3 - 1 worked out, and a cup product as a dot.
fn plain_factor(atom: &Atom) -> Atom {
    let mut atom = atom.clone();
    if atom.sign() == Some('∪') {
        atom.base = Base::Sign('·');
    }
    if let Some(sup) = atom.sup.as_deref().filter(|sup| lone(sup).is_none())
        && let Ok(formula) = parse_formula(&spelt(sup), &Definitions::default())
        && let Ok(value) = formula.evaluate(&Point::new())
    {
        atom.sup = Some(vec![Atom::number(value, atom.place)]);
    }
    atom
}

/// Whether a letter and a bracket are a map and its argument, rather than a product or an index.
fn is_applied(letter: &Atom, argument: &[Atom]) -> bool {
    match letter.letter() {
        Some('d') => true,
        Some('h') if letter.sub.is_some() && names_class(argument) => false,
        Some(name) if name.is_lowercase() => letter.sub.is_none() || argument.len() < 2,
        _ => false,
    }
}

/// `d_2(h_4)`, `d_r x`, `d(y)`, `∂x`, a lone `d_3`.
pub fn is_differential(atoms: &[Atom]) -> bool {
    let Some((first, rest)) = atoms.split_first() else {
        return false;
    };
    let is_applied = matches!(rest, [next, ..] if matches!(next.base, Base::Bracket(..)));
    match first.base {
        Base::Letter('d') => {
            is_applied || first.sub.is_some() && !matches!(first.lower().as_str(), "0" | "1")
        }
        Base::Letter('δ') | Base::Sign('∂') => !rest.is_empty(),
        _ => false,
    }
}

fn is_h(atom: &Atom, next: Option<&Atom>) -> bool {
    let is_glued = next.is_some_and(|next| next.is_number() && !next.follows_space);
    atom.letter() == Some('h') && atom.is_plain() && (atom.sub.is_some() || is_glued)
}

/// Whether it holds a name that, in a text on Ext, only a class would have.
pub fn names_class(atoms: &[Atom]) -> bool {
    deep(atoms).any(|list| {
        list.iter().enumerate().any(|(at, atom)| {
            let next = list.get(at + 1);
            let is_indexed = atom.is_letter_in("DQ")
                && matches!(atom.lower().as_str(), "1" | "3")
                && next.is_some_and(|next| next.inside('(').is_some());
            is_h(atom, next) || is_indexed
        })
    })
}

/// Whether it multiplies an h_i by something, or puts one under Sq^0 or in a bracket.
pub fn has_h_product(atoms: &[Atom]) -> bool {
    let is_factor = |atom: &Atom| {
        atom.letter().is_some() || atom.inside('⟨').is_some() || atom.sign() == Some('·')
    };
    let is_power = |atom: &Atom| is_h(atom, None) && atom.sup.is_some();
    let is_product = |(a, b): (&Atom, &Atom)| {
        is_h(a, Some(b)) && (is_factor(b) || a.sub.is_none())
            || is_factor(a) && is_h(b, None)
            || a.is_name("Sq") && names_class(std::slice::from_ref(b))
    };
    let has_three = |inner: &[Atom]| inner.iter().filter(|atom| is_h(atom, None)).count() > 2;
    let is_bracket = |atom: &Atom| atom.inside('⟨').is_some_and(has_three);
    deep(atoms).any(|list| {
        list.iter().any(|atom| is_power(atom) || is_bracket(atom))
            || list.iter().tuple_windows().any(is_product)
    })
}

/// Whether a text on Ext would hardly use this name for a differential, a map or a variable.
pub fn is_distinctive(factor: &Factor<Linear>) -> bool {
    match factor.generator.name().as_str() {
        "d" | "e" | "f" => factor.index == 0.into(),
        "p" | "n" | "x" | "K" | "J" | "T" | "U" | "V" => false,
        _ => true,
    }
}
