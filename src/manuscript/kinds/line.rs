//! A whole line at once: "Ext^{2,*} has the basis {h_i h_j : i ≤ j, j ≠ i + 1}".

use itertools::Itertools;

use super::{Context, Link, Read, Reading, Said, saying};
use crate::claim::{Family, LineClaim};
use crate::degree::{Condition, Linear};
use crate::manuscript::domain::{conjuncts, relevant};
use crate::manuscript::math::{Atom, Classes, ExtName, Relation, Space, is_dots, split};
use crate::manuscript::prose::{cut, whole_condition};
use crate::presentation::{Element, Monomial};

pub fn read(link: &Link, context: &Context) -> Read<Said> {
    let (said, claim) = claim(link, context).ok_or(Reading::NotMine)?;
    saying(said, claim)
}

fn claim(link: &Link, context: &Context) -> Option<(Said, LineClaim)> {
    let group = ExtName::parse(link.left).filter(ExtName::is_line)?;
    let said = context.about(&group, true).ok()?;
    let k = context.count(group.degrees[0]).ok()?;
    let families = match link.relation {
        Relation::Equal | Relation::Isomorphic => summands(link.right, context)?,
        Relation::SpannedBy | Relation::HasBasis => union(link.right, context)?,
        _ => return None,
    };
    let claim = LineClaim::new(k, families, *link.relation == Relation::HasBasis)?;
    Some((said, claim))
}

/// `F_2{h_i : i ≥ 0}`, or `⊕_{i ≥ 0} F_2{h_i}`.
fn summands(atoms: &[Atom], context: &Context) -> Option<Vec<Family>> {
    let (indices, space) = match atoms.split_first()? {
        (sum, rest) if sum.sign() == Some('⊕') && sum.sup.is_none() => (sum.sub.as_deref(), rest),
        _ => (None, atoms),
    };
    let Space::Span(items) = Space::read(space)? else {
        return None;
    };
    let last = space.last()?;
    match (indices, last.inside('{').or(last.inside('⟨'))) {
        _ if split(space, "⊕").len() > 1 => None,
        (Some(indices), _) => families(&items, &condition(indices, context)?),
        (None, inner) => set(inner?, context),
    }
}

/// `{..} ∪ {..}`, or a list whose ranges the sentence gives.
fn union(atoms: &[Atom], context: &Context) -> Option<Vec<Family>> {
    let part = |part: &[Atom]| match part {
        [only] if let Some(inner) = only.inside('{') => set(inner, context),
        _ => set(part, context),
    };
    let parts: Option<Vec<_>> = split(atoms, "∪⊔,").into_iter().map(part).collect();
    parts.map_or_else(|| set(atoms, context), |parts| Some(parts.concat()))
}

/// What stands in the braces of `{h_i | i ≥ 0}` or `{h_0, h_1, ...}`.
fn set(atoms: &[Atom], context: &Context) -> Option<Vec<Family>> {
    let bar = atoms.iter().position(|atom| atom.is_sign_in("|∣:;"));
    let items = split(&atoms[..bar.unwrap_or(atoms.len())], ",");
    match (bar, items.split_last()?) {
        (Some(bar), _) => families(&items, &condition(&atoms[bar + 1..], context)?),
        (None, (dots, first)) if is_dots(dots) => continued(first),
        (None, _) => families(&items, context.ranges.as_ref()?),
    }
}

fn condition(atoms: &[Atom], context: &Context) -> Option<Condition> {
    whole_condition(&cut(atoms), context.definitions)
}

fn families(items: &[&[Atom]], condition: &Condition) -> Option<Vec<Family>> {
    let family = |item: &&[Atom]| {
        let element = Classes::read(item)?.element;
        let parameters = element.parameters().map(str::to_owned).collect();
        let when = Condition::All(relevant(conjuncts(condition), &parameters));
        Some(Family { element, when })
    };
    items.iter().map(family).collect()
}

/// The family that starts with these, if each has the indices of the one before raised by one.
fn continued(items: &[&[Atom]]) -> Option<Vec<Family>> {
    let term = |item: &&[Atom]| {
        let terms = Classes::read(item)?.element.terms;
        terms.into_iter().exactly_one().ok()
    };
    let terms: Vec<Monomial<Linear>> = items.iter().map(term).collect::<Option<_>>()?;
    let raised =
        |term: &Monomial<Linear>, by: Linear| term.map_indices(|it| it.index.clone() + by.clone());
    let is_step = |(a, b): (_, &Monomial<Linear>)| raised(a, 1.into()) == *b;
    let is_run = terms.len() > 1 && terms.iter().tuple_windows().all(is_step);
    let family = || Family {
        element: Element::from(raised(&terms[0], Linear::parameter("i"))),
        when: Condition::ALWAYS,
    };
    is_run.then(|| vec![family()])
}
