//! Polynomials that are written by the names that a text gives them: `b_1 + b_2`, `Σ_{j=1}^{45} a_{s,j}`.

use super::{Context, Explicitness, Said, doubt, is_generator, unwrapped};
use crate::ext::Ring;
use crate::manuscript::math::{Atom, Base, deep, is_dots, spelt, split, substituted};

/// How many symbols deep a definition may reach.
const MAX_DEPTH: usize = 4;
/// The most atoms that putting in the definitions may give.
const MAX_ATOMS: usize = 200_000;
/// The most values that an index may run through.
const MAX_INDICES: u32 = 10_000;

/// The atoms with sums written out and the text's definitions put in; `None` if that cannot be done.
pub fn expanded(atoms: &[Atom], context: &Context, said: &mut Said) -> Option<Vec<Atom>> {
    Expansion {
        context,
        said,
        size: 0,
    }
    .sum(atoms, 0)
}

struct Expansion<'a, 'b> {
    context: &'a Context<'b>,
    said: &'a mut Said,
    size: usize,
}

impl Expansion<'_, '_> {
    fn sum(&mut self, atoms: &[Atom], depth: usize) -> Option<Vec<Atom>> {
        let mut sum = Vec::new();
        let terms = written_out(&split(atoms, "+"), self.context)?;
        for (at, term) in terms.iter().enumerate() {
            self.size += deep(term).map(<[Atom]>::len).sum::<usize>();
            if self.size > MAX_ATOMS {
                return None;
            }
            if at > 0 && !atoms.is_empty() {
                sum.push(Atom::new(Base::Sign('+'), atoms[0].place));
            }
            for atom in term {
                sum.push(self.atom(atom, depth)?);
            }
        }
        Some(sum)
    }

    fn atom(&mut self, atom: &Atom, depth: usize) -> Option<Atom> {
        if let Base::Bracket(open, inner) = &atom.base {
            let base = Base::Bracket(*open, self.sum(inner, depth)?);
            return Some(Atom {
                base,
                ..atom.clone()
            });
        }
        let rings = [Ring::Polynomial, Ring::Dual, Ring::Lambda];
        let is_own = rings.iter().any(|&ring| is_generator(atom, ring));
        let value = (!is_own && depth < MAX_DEPTH).then(|| self.definition(atom));
        Some(match value.flatten() {
            Some(value) => Atom::bracket('(', self.sum(&value, depth + 1)?, atom.place),
            None => atom.clone(),
        })
    }

    /// Its own, or for `a_{3,7}` that of `a_{s,7}` with s = 3.
    fn definition(&mut self, atom: &Atom) -> Option<Vec<Atom>> {
        let symbol = spelt(std::slice::from_ref(atom));
        let mut is_general = atom.sub.iter().flatten().any(|it| it.letter().is_some());
        let value = self.context.named(atom).map(<[Atom]>::to_vec).or_else(|| {
            let first = atom.sub.as_deref()?.get(..2)?;
            (first[0].is_number() && first[1].sign() == Some(',')).then_some(())?;
            is_general = true;
            ('a'..='z').find_map(|letter| {
                let mut general = atom.clone();
                general.sub.as_mut()?[0].base = Base::Letter(letter);
                let value = self.context.named(&general)?;
                Some(substituted(value, letter, &first[..1]))
            })
        })?;
        // A general symbol is defined case by case. A bare letter is used again and again, but not
        // for the generators of a space.
        let is_bare = atom.sub.is_none() && atom.letter().is_some();
        if is_general || is_bare && self.said.explicitness == Explicitness::Letters {
            let reason = format!("`{symbol}` may not mean here what it was last defined as");
            doubt(self.said, reason);
        }
        Some(value)
    }
}

/// The items of a list or a sum, with `a_1, ..., a_9`, `a_j : 1 ≤ j ≤ 9` and `Σ_j a_j` written out.
pub fn written_out(items: &[&[Atom]], context: &Context) -> Option<Vec<Vec<Atom>>> {
    let mut all: Vec<Vec<Atom>> = Vec::new();
    for (at, item) in items.iter().enumerate() {
        let (body, (letter, values)) = match (item, &split(item, ":|∣")[..]) {
            _ if is_dots(item) => {
                all.extend(between(all.last()?, items.get(at + 1)?)?);
                continue;
            }
            ([sign, body @ ..], _) if sign.sign() == Some('∑') => (
                body,
                indices(sign.sub.as_deref()?, sign.sup.as_deref(), context)?,
            ),
            (_, [body, range]) => (*body, indices(range, None, context)?),
            _ => {
                all.push(item.to_vec());
                continue;
            }
        };
        let place = item.first()?.place;
        let instance = |value| substituted(body, letter, &[Atom::number(value, place)]);
        all.extend(values.iter().map(instance));
    }
    Some(all)
}

fn number(atoms: &[Atom]) -> Option<u32> {
    let value = spelt(atoms).parse().ok()?;
    (value <= MAX_INDICES).then_some(value)
}

/// The letter and its values, from `j = 1` with 9 above, `1 ≤ j ≤ 9`, `j = 1, 2, 5` or `j ∈ {1, ..., 9}`.
fn indices(below: &[Atom], above: Option<&[Atom]>, context: &Context) -> Option<(char, Vec<u32>)> {
    if let [first, [letter], last] = split(below, "≤⩽")[..] {
        return Some((letter.letter()?, (number(first)?..=number(last)?).collect()));
    }
    let [[letter], values] = split(below, "=∈")[..] else {
        return None;
    };
    let letter = letter.letter()?;
    if let Some(last) = above {
        return Some((letter, (number(values)?..=number(last)?).collect()));
    }
    let set = match values {
        [name] => context.named(name).unwrap_or(values),
        _ => values,
    };
    let list = written_out(&split(unwrapped(set, '{'), ","), context)?;
    let values: Option<_> = list.iter().map(|value| number(value)).collect();
    Some((letter, values?))
}

/// What dots stand for, between two items that differ only in their last number.
fn between(first: &[Atom], last: &[Atom]) -> Option<Vec<Vec<Atom>>> {
    let [mut first, mut last] = [first, last].map(<[Atom]>::to_vec);
    let [low, high] = [&mut first, &mut last].map(|item| number(&[last_number(item)?.clone()]));
    let mut with = |value: u32| {
        last_number(&mut first)?.base = Base::Number(value.to_string());
        Some(first.clone())
    };
    (spelt(&with(high?)?) == spelt(&last)).then_some(())?;
    (low? + 1..high?).map(with).collect()
}

fn last_number(atoms: &mut [Atom]) -> Option<&mut Atom> {
    let last = atoms.last_mut()?;
    if last.is_number() {
        return Some(last);
    }
    match &mut last.base {
        Base::Bracket(_, inner) => last_number(inner),
        _ => last_number(last.sub.as_mut()?),
    }
}
