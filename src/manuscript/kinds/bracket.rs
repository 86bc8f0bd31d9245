//! Triple Massey products, told apart from spans and from Toda brackets.

use itertools::Itertools;

use super::{Context, Explicitness, Link, Read, Reading, Said};
use crate::claim::{Assertion, Brackets, Inclusion, Obstacle, Subject, Summand};
use crate::degree::{Linear, Point};
use crate::manuscript::math::{Atom, Classes, Relation, names_class, split, unwrapped};
use crate::presentation::{Element, Monomial};

pub fn read(link: &Link, _: &Context) -> Read<Said> {
    said(link).ok_or(Reading::NotMine)
}

fn said(link: &Link) -> Option<Said> {
    let (relation, sides) = match link.relation {
        Relation::Equal => (Inclusion::Equal, [link.left, link.right]),
        Relation::NotEqual => (Inclusion::Unequal, [link.left, link.right]),
        Relation::In | Relation::Subset => (Inclusion::Within, [link.left, link.right]),
        Relation::NotIn => (Inclusion::Outside, [link.left, link.right]),
        Relation::Contains => (Inclusion::Within, [link.right, link.left]),
        Relation::Is(words) if words == "defined" => (Inclusion::Defined, [link.left, &[]]),
        Relation::Is(words) if words == "without indeterminacy" => {
            (Inclusion::Single, [link.left, &[]])
        }
        _ => return None,
    };
    // Beside a bracket of classes, `{x}` is a set with one element.
    let sides = sides.map(|side| match relation {
        Inclusion::Equal => unwrapped(side, '{'),
        _ => side,
    });
    let mut read = Vec::new();
    let claim = Brackets {
        sides: [side(sides[0], &mut read)?, side(sides[1], &mut read)?],
        relation,
    };
    let brackets = |at: usize| claim.sides[at].iter().filter_map(|it| it.bracket.as_ref());
    let first = brackets(0).chain(brackets(1)).next()?;
    let is_into_class =
        matches!(relation, Inclusion::Within | Inclusion::Outside) && brackets(1).next().is_none();
    if is_into_class || is_span(first, &claim) {
        return None;
    }
    // Letters that may mean anything count only beside an h_i, and where the bidegrees balance.
    let is_balanced = is_balanced(&claim);
    let has_h = sides.into_iter().any(names_class);
    if read.iter().any(|classes| classes.is_ambiguous) && !(has_h && is_balanced)
        || !has_h && !is_balanced
    {
        return None;
    }
    let k = first[0].terms[0].k();
    let could_be_span = k > 1 && first.iter().all(|it| it.terms[0].k() == k);
    let doubt = (could_be_span && !is_balanced)
        .then(|| Obstacle::Bracket.because("its brackets may be a span"));
    Some(Said {
        doubt: doubt.or_else(|| read.iter().find_map(Classes::doubt)),
        says: vec![Assertion::other(claim)],
        ..Said::new(Explicitness::Letters)
    })
}

/// The summands of one side, without zeros. Each element in them is added to `read`.
fn side(atoms: &[Atom], read: &mut Vec<Classes>) -> Option<Vec<Summand>> {
    let mut element = |atoms: &[Atom]| {
        read.push(Classes::read(atoms)?);
        read.last().map(|classes| classes.element.clone())
    };
    let mut summands = Vec::new();
    for term in split(atoms, "+").into_iter().filter(|_| !atoms.is_empty()) {
        let Some(at) = term.iter().position(|atom| atom.inside('⟨').is_some()) else {
            let (factor, bracket) = (element(term)?, None);
            summands.extend((!factor.terms.is_empty()).then_some(Summand { factor, bracket }));
            continue;
        };
        let inner = term[at].inside('⟨').filter(|_| !term[at].has_scripts())?;
        let entries = split(inner, ",").into_iter().map(&mut element);
        let bracket = Some(entries.collect::<Option<Vec<_>>>()?.try_into().ok()?);
        let mut factor = Element::from(Monomial::new([]));
        let pieces = [&term[..at], &term[at + 1..]].map(|outside| split(outside, "·"));
        for piece in pieces.iter().flatten().filter(|piece| !piece.is_empty()) {
            factor = factor.times(&element(piece)?);
        }
        let summand = Summand { factor, bracket };
        if summand.elements().any(|element| element.terms.is_empty()) {
            return None;
        }
        summands.push(summand);
    }
    Some(summands)
}

/// A span lists different classes of one bidegree. A bracket has a greater k than its entries.
fn is_span(bracket: &[Element<Linear>; 3], claim: &Brackets) -> bool {
    let degrees = bracket.each_ref().map(|it| Subject::of(&it.terms[0]));
    let is_level =
        degrees.iter().all(|degree| degree.is_same(&degrees[0])) && !bracket.iter().all_equal();
    let summands = claim.sides.iter().flatten();
    let classes = summands.filter(|it| it.bracket.is_none());
    let mut ks = classes.map(|it| it.factor.terms[0].k()).peekable();
    is_level || ks.peek().is_some() && ks.chain(degrees.iter().map(|degree| degree.k)).all_equal()
}

/// Whether two summands or more have one bidegree, at a value of the parameters that shows it.
fn is_balanced(claim: &Brackets) -> bool {
    let summands = claim.sides.iter().flatten().collect_vec();
    let elements = summands.iter().flat_map(|it| it.elements());
    let parameters = elements.flat_map(Element::parameters).unique();
    let values = (1..).map(|at| 9 * at);
    let point: Point = parameters.map(str::to_owned).zip(values).collect();
    let degrees = summands.iter().map(|it| it.at(&point).ok()?.degree());
    summands.len() > 1 && matches!(degrees.dedup().exactly_one(), Ok(Some(_)))
}
