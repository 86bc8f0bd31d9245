//! Sq^0, the ring map that raises each index by one.

use super::{Context, Explicitness, Link, Read, Reading, Said};
use crate::claim::{Assertion, Obstacle, Subject};
use crate::degree::Linear;
use crate::manuscript::math::{Atom, Classes, is_differential, names_class, spelt, unwrapped};
use crate::manuscript::topic::Topic;
use crate::notation::{Definitions, parse_formula};
use crate::presentation::{Element, Indexing, Monomial};
use crate::wording::{Sentence, equation, maths};

fn times(exponent: &[Atom]) -> Option<Linear> {
    let formula = parse_formula(&spelt(exponent), &Definitions::default());
    formula.ok()?.to_linear()
}

/// How often `Sq^0 x` or `(Sq^0)^2(x)` applies it, and to what.
fn squared(atoms: &[Atom]) -> Option<(Linear, &[Atom])> {
    let is_square = |atom: &Atom| atom.is_name("Sq") && atom.upper() == "0" && atom.sub.is_none();
    let (first, rest) = atoms.split_first()?;
    let times = match first.inside('(') {
        Some([inner]) if is_square(inner) => times(first.sup.as_deref()?)?,
        _ => is_square(first).then(|| 1.into())?,
    };
    match rest {
        [_] => Some((times, unwrapped(rest, '('))),
        // As "Sq^0 annihilates x" gives it.
        [dot, rest @ ..] if dot.sign() == Some('·') => Some((times, rest)),
        // In `Sq^0 h_0 h_2` it is unclear how much is squared.
        _ => None,
    }
}

pub fn read(link: &Link, context: &Context) -> Read<Said> {
    let ((times, argument), value) = link.either_way(squared).ok_or(Reading::NotMine)?;
    let holds = link.equates().ok_or(Reading::NotMine)?;
    let mut said = Said::new(Explicitness::Letters);
    // Under Sq^0, d_i is no differential.
    let mut element = |atoms| {
        let own = Classes::read(atoms).filter(|_| is_differential(atoms) && atoms.len() == 1);
        let within = own.and_then(|own| own.element.terms.first().map(Subject::of));
        context.element(atoms, within.as_ref(), &mut said)
    };
    let (source, target) = (element(argument)?, element(value)?);
    let mut factors = source.terms.iter().flat_map(Monomial::factors);
    let has_no_index = factors.any(|factor| factor.generator.data().indexing == Indexing::Single);
    // On the cohomology of a space, Sq^0 is the identity.
    if has_no_index || source == target {
        return Err(Reading::NotMine);
    }
    let raise =
        |term: &Monomial<Linear>| term.map_indices(|factor| factor.index.clone() + times.clone());
    let raised = Element {
        terms: source.terms.iter().map(raise).collect(),
    };
    if context.topic != Topic::Near && !names_class(argument) && raised != target {
        return Err(Reading::NotMine);
    }
    let pattern = match times.to_string() {
        once if once == "1" => "Sq^0({})".to_owned(),
        short if short.len() == 1 => format!("(Sq^0)^{short}({{}})"),
        long => format!("(Sq^0)^{{{long}}}({{}})"),
    };
    let applied = maths(&pattern, [Sentence::math(&source)]);
    let phrase = equation(applied, holds, Sentence::math(&target));
    let says = match holds {
        true => Assertion::Equal(raised, target.clone()),
        false => Assertion::Distinct(raised, target.clone()),
    };
    let top_k = |element: &Element<Linear>| element.terms.iter().map(Monomial::k).max();
    if top_k(&source) != top_k(&target) && !target.terms.is_empty() {
        said.doubt =
            Some(Obstacle::Operation.because("authors number the operations in other ways"));
    }
    said.says = vec![Assertion::Restated(phrase, says.into())];
    Ok(said)
}
