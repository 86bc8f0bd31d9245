//! What no kind reads: whether it looks like a statement about Ext, and the true reason to skip it.

use itertools::Itertools;

use super::kinds::Context;
use super::math::Relation::{AtLeast, AtMost, Greater, Less};
use super::math::{
    Algebra, Atom, Base, Classes, ExtName, Relation, all_atoms, groups, has_h_product,
    is_differential, is_distinctive, names_class, spelt,
};
use super::prose::Clause;
use super::setting::{Origin, Setting};
use super::topic::Topic;
use crate::claim::{Obstacle, Skip};

/// `\E{4,65}` or `\myExt`, whose definition was not read.
fn has_undefined_group(atoms: &[Atom]) -> bool {
    atoms.iter().enumerate().any(|(at, atom)| {
        let Base::Command(name) = &atom.base else { return false };
        let degrees = atom.sup.as_deref().unwrap_or(&atoms[at + 1..]);
        let is_bigraded = matches!(degrees, [k, rest @ ..] if k.is_number() && rest.first().map_or(atom.sup.is_none(), |next| next.sign() == Some(',')));
        name.contains("Ext") || name.starts_with("ext") && !name.starts_with("extab") || is_bigraded && name.starts_with(['E', 'e'])
    })
}

/// `d_0^2` or `c_0 e_0`, which have no h_i to show what they are.
fn is_known_product(atoms: &[Atom]) -> bool {
    let classes = Classes::read(atoms).filter(|classes| !classes.is_ambiguous);
    let mut terms = classes.iter().flat_map(|classes| &classes.element.terms);
    terms.any(|term| term.factors().len() > 1 && term.factors().iter().all(is_distinctive))
}

/// `None` if the clause does not look like a statement.
pub fn leftover(
    clause: &Clause,
    links: &[&(usize, Relation, usize)],
    context: &Context,
) -> Option<Skip> {
    let all = || clause.sides.iter().map(Vec::as_slice);
    let is_related = context.topic != Topic::Unrelated;
    let is_near = context.topic == Topic::Near;
    let is_ext = |group: &ExtName| match group.algebra() {
        Algebra::Sphere => true,
        _ if group.is_page => is_near && group.is_concrete(),
        _ => is_related || group.is_concrete(),
    };
    let is_order = |it: &Relation| matches!(it, Less | AtMost | Greater | AtLeast);
    let compares = links.is_empty() || !links.iter().all(|it| is_order(&it.1));
    let has_classes = compares
        && (is_near && all().any(|side| names_class(side) || is_known_product(side))
            || is_related && all().any(has_h_product));
    let has_group = all().any(|side| {
        groups(side).any(|(group, _)| is_ext(&group) && (clause.has_sign || group.is_concrete()))
    });
    let is_described = !links.is_empty() && links.iter().all(|it| matches!(it.1, Relation::Is(_)));
    let is_applied =
        |side: &[Atom]| is_differential(side) && side.len() > 1 && side[0].sub.is_some();
    let looks_so = has_group
        || has_classes
        || all().any(has_undefined_group)
        || is_near && clause.has_sign && all().any(is_applied);
    if !looks_so || is_described {
        return None;
    }
    let sides = links.iter().flat_map(|(left, _, right)| [*left, *right]);
    let reasons = Vec::from_iter(sides.filter_map(|side| obstacle(&clause.sides[side], context)));
    let typical = [Obstacle::Differential, Obstacle::Bracket, Obstacle::Unread];
    let is_typical = |skip: &Skip| typical.contains(&skip.obstacle);
    let is_short = all().all(|side| side.iter().all(|atom| atom.inside('(').is_none()));
    let is_odd = links
        .iter()
        .any(|(_, relation, _)| matches!(relation, Relation::Congruent | Relation::Other(_)));
    if !has_group && !is_near && !is_odd && !reasons.iter().any(|skip| is_typical(skip) || is_short)
    {
        return None;
    }
    let fallback = match (is_odd, has_group) {
        (true, _) => Obstacle::Unsure.because("its relation is not equality in Ext"),
        (_, true) => Obstacle::Unread.because("what it says of the group is not understood"),
        _ => Obstacle::UnknownName.because("its letters may stand for other things"),
    };
    let best = reasons.into_iter().min_by_key(|skip| rank(skip.obstacle));
    Some(best.unwrap_or(fallback))
}

/// The reason that says most comes first.
fn rank(obstacle: Obstacle) -> usize {
    use Obstacle::*;
    #[rustfmt::skip]
    let order = [Differential, Motivic, OddPrime, OtherObject, Homotopy, Map, Operation, Bracket, Unread, Notation];
    order.iter().take_while(|known| **known != obstacle).count()
}

/// What is in the way on one side of a link.
fn obstacle(side: &[Atom], context: &Context) -> Option<Skip> {
    use Obstacle::*;
    let has = |test: &dyn Fn(&Atom) -> bool| side.iter().any(test);
    let has_letter = |letters: &str| has(&|atom| atom.is_letter_in(letters));
    let has_square_bracket = has(&|atom| atom.inside('[').is_some());
    let is_applied = |(head, next): (&Atom, &Atom)| {
        let is_map = matches!(
            head.base,
            Base::Name(_) | Base::Letter(_) | Base::Command(_) | Base::Accent(..)
        );
        is_map && next.inside('(').is_some()
    };
    let named = groups(side).next().map(|(group, _)| group);
    let (obstacle, reason) = if has_undefined_group(side) {
        (
            Unread,
            "it uses a macro that is not defined here; check the main file",
        )
    } else if has(&|atom| matches!(atom.base, Base::Word(_))) {
        (Unread, "it has words that are not understood")
    } else if side.iter().enumerate().any(|(at, _)| {
        is_differential(&side[at..]) && (at == 0 || side[at - 1].sign() == Some('+'))
    }) {
        (Differential, "it is about a differential")
    } else if let Some(group) = named {
        return of_group(&group, side, context);
    } else if Classes::read(side).is_some_and(|classes| !classes.is_ambiguous) {
        return None;
    } else if has_letter("τ") || has_letter("λρ") && names_class(side) {
        (Motivic, "it is motivic or synthetic")
    } else if has_letter("πηνσθκε")
        || matches!(side, [coset] if coset.inside('{').is_some_and(|inner| Classes::read(inner).is_some()))
    {
        (Homotopy, "it is about homotopy")
    } else if has(&|atom| atom.letter() == Some('E') && atom.sub.is_some()) {
        (Homotopy, "it is about a page of a spectral sequence")
    } else if has(&|atom| atom.inside('⟨').is_some()) && !has_letter("FZ") {
        (
            Bracket,
            "it is about a bracket or a span that is not understood",
        )
    } else if all_atoms(side).any(|atom| atom.is_name("Sq")) {
        (Operation, "it is about a Steenrod operation")
    } else if has_letter("FZ") && has_square_bracket && names_class(side) {
        (Notation, "it is about a whole algebra")
    } else if has(&|atom| atom.sign() == Some('→')) || side.iter().tuple_windows().any(is_applied)
    {
        (Map, "it is about a map")
    } else if has_square_bracket && names_class(side) && side.len() > 1 && !has_letter("FZ") {
        (OtherObject, "it names a class by its cell")
    } else if has_letter("FZ") && !has_square_bracket && !names_class(side)
        || spelt(side).parse::<u64>().is_ok()
    {
        return None;
    } else if !names_class(side) && side.len() <= 2 {
        (
            Notation,
            "it gives a name, or is about a class that has none",
        )
    } else {
        let shown: String = spelt(side).chars().take(40).collect();
        let reason = format!("`{shown}` is not made of classes that extab knows");
        return Some(UnknownName.because(reason));
    };
    Some(obstacle.because(reason))
}

fn of_group(group: &ExtName, side: &[Atom], context: &Context) -> Option<Skip> {
    let is_whole = ExtName::parse(side).is_some() || side[0].is_name("dim");
    Some(match group.algebra() {
        Algebra::Motivic => {
            Obstacle::Motivic.because("it is about motivic Ext, or has three degrees")
        }
        Algebra::Other(name) => return Setting::Other(name).skip(Origin::Formula),
        _ if side.iter().any(|atom| atom.sign() == Some('→')) => {
            Obstacle::Map.because("it is about a map")
        }
        _ if group.is_line()
            && is_whole
            && group.degrees[0][0].is_number()
            && context.about(group, false).is_ok() =>
        {
            Obstacle::Unread.because("what it says of the whole line is not understood")
        }
        _ if !group.is_concrete() => {
            Obstacle::Notation.because("it is notation, or is not about one bidegree")
        }
        Algebra::OddPrime => return Setting::OddPrime.skip(Origin::Formula),
        _ if !is_whole => Obstacle::Notation.because("it is not about a single Ext group"),
        _ if context.about(group, false).is_ok() => return None,
        Algebra::Page => {
            Obstacle::OtherObject.because("nothing says that this E_2 is the sphere's Ext")
        }
        _ => Obstacle::OddPrime.because("nothing says that its prime is 2"),
    })
}
