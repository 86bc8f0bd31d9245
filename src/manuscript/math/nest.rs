//! Pairs the brackets of a formula.

use super::{Atom, Base, Relation};

/// Deeper brackets stay signs, which no reader accepts.
const MAX_DEPTH: usize = 32;

pub fn closer(open: char) -> char {
    match open {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        '<' => '>',
        _ => '⟩',
    }
}

pub fn nested(flat: Vec<Atom>) -> Vec<Atom> {
    let mut atoms: Vec<Atom> = Vec::with_capacity(flat.len());
    // The places in `atoms` of the brackets that are open, and how many more lie too deep.
    let (mut open, mut too_deep) = (Vec::<usize>::new(), 0usize);
    for atom in flat {
        let innermost = open.last().and_then(|&at| Some((at, atoms[at].sign()?)));
        // `<` is a bracket only where no comparison can stand.
        let starts_side = atoms.last().is_none_or(|last| {
            Relation::of(last).is_some()
                || last.is_sign_in("⊕·")
                || matches!(last.base, Base::Name(_))
        });
        match atom.sign() {
            Some(sign) if "([{⟨".contains(sign) || sign == '<' && starts_side => {
                match open.len() < MAX_DEPTH {
                    true => open.push(atoms.len()),
                    false => too_deep += 1,
                }
            }
            Some(')' | ']' | '}' | '⟩') if too_deep > 0 => too_deep -= 1,
            Some(sign)
                if let Some((start, opener)) = innermost
                    && closer(opener) == sign =>
            {
                open.pop();
                let mut inner = atoms.split_off(start + 1);
                inner.retain(|atom| !atom.is_blank());
                let bracket = &mut atoms[start];
                bracket.base = Base::Bracket(if opener == '<' { '⟨' } else { opener }, inner);
                (bracket.sub, bracket.sup) = (atom.sub, atom.sup);
                continue;
            }
            _ => {}
        }
        atoms.push(atom);
    }
    atoms
}
