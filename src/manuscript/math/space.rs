//! What a group is said to equal: `0`, `⟨a, b⟩`, `F_2·a ⊕ F_2{b}`, `(Z/2)^2`.

use super::{Atom, Base, enclosed, lone, spelt, split, unwrapped};

#[derive(Clone, Debug)]
pub enum Space<'a> {
    /// Each generator as typed, which may be an equation: `⟨a = b⟩`. None for the zero group.
    Span(Vec<&'a [Atom]>),
    Dimension(usize),
}

/// Whether it names the field with two elements.
pub fn is_field(atoms: &[Atom]) -> bool {
    matches!(after_field(atoms), Some((None, [])))
}

/// The exponent on a name of F_2, and what follows the name.
fn after_field(atoms: &[Atom]) -> Option<(Option<&[Atom]>, &[Atom])> {
    const NAMES: [&str; 7] = ["F_{2}", "Z_{2}", "Z/2", "Z/2Z", "Z/(2)", "F2", "GF(2)"];
    let first = atoms.first()?;
    if first.inside('(').is_some_and(is_field) {
        return Some((first.sup.as_deref(), &atoms[1..]));
    }
    (1..=atoms.len().min(4)).rev().find_map(|length| {
        let (name, rest) = atoms.split_at(length);
        let mut bare = name.to_vec();
        bare.last_mut()?.sup = None;
        let exponent = name.last()?.sup.as_deref();
        // `Z/2^2` is another group.
        let is_copies =
            exponent.is_none_or(|exponent| length == 1 || spelt(exponent).starts_with('⊕'));
        (is_copies && NAMES.contains(&spelt(&bare).as_str())).then_some((exponent, rest))
    })
}

impl<'a> Space<'a> {
    /// `None` if it does not have the shape of a space.
    pub fn read(atoms: &'a [Atom]) -> Option<Self> {
        let factors = split(atoms, "·");
        if factors.iter().all(|factor| is_field(factor)) {
            return Some(Self::Dimension(factors.len()));
        }
        let mut summands = split(atoms, "⊕").into_iter().map(Self::summand);
        summands.try_fold(Self::Span(Vec::new()), |sum, next| sum.plus(next?))
    }

    /// The nonzero elements of `{0, a, b, a + b}`.
    pub fn elements(atoms: &'a [Atom]) -> Option<Vec<&'a [Atom]>> {
        let mut items = split(enclosed(atoms, '{')?, ",");
        let is_group = items.len().is_power_of_two() && spelt(items.remove(0)) == "0";
        is_group.then_some(items)
    }

    /// `a, b` or `{a, b}`.
    pub fn list(atoms: &'a [Atom]) -> Vec<&'a [Atom]> {
        split(unwrapped(atoms, '{'), ",;")
    }

    fn plus(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Span(mut first), Self::Span(second)) => {
                first.extend(second);
                Some(Self::Span(first))
            }
            (Self::Dimension(first), Self::Dimension(second)) => {
                Some(Self::Dimension(first.saturating_add(second)))
            }
            (Self::Span(none), other) | (other, Self::Span(none)) => {
                none.is_empty().then_some(other)
            }
        }
    }

    fn summand(atoms: &'a [Atom]) -> Option<Self> {
        let is_over_field =
            |atom: &Atom| atom.sup.is_none() && atom.sub.as_deref().is_none_or(is_field);
        if lone(atoms).is_some() && matches!(spelt(atoms).as_str(), "0" | "{0}" | "(0)") {
            return Some(Self::Span(Vec::new()));
        }
        let is_span = |name: &Atom| name.is_name("Span") || name.is_name("span");
        let rest = match atoms {
            [only] if only.inside('⟨').is_some() && is_over_field(only) => atoms,
            [name, rest @ ..] if is_span(name) && is_over_field(name) => rest,
            _ => match after_field(atoms)? {
                (None, []) => return Some(Self::Dimension(1)),
                (Some(count), []) => {
                    let count = spelt(count).trim_start_matches('⊕').parse().ok()?;
                    return Some(Self::Dimension(count));
                }
                (None, [dot, rest @ ..]) if matches!(dot.sign(), Some('·' | '.')) => rest,
                (None, rest) => rest,
                _ => return None,
            },
        };
        match (rest, &rest.first()?.base) {
            // `F_2[x]` is a polynomial ring.
            (_, Base::Bracket('[', _)) => None,
            ([only], Base::Bracket(_, inner)) if only.sup.is_none() => {
                Some(Self::Span(Self::list(inner)))
            }
            _ => Some(Self::Span(vec![rest])),
        }
    }
}
