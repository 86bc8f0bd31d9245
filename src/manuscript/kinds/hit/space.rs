//! A part of QP_k: its dimension, what spans it, and what lies in it.

use itertools::Itertools;

use super::name::{Kernel, Name, group};
use super::named::written_out;
use super::{
    Context, Link, Read, Reading, Said, doubt, doubt_if_unbounded, enclosed, expression, opening,
    quality, saying,
};
use crate::claim::hit::{SpaceClaim, Subquotient};
use crate::claim::{OfSpace, Role, TwoReadings};
use crate::degree::{Formula, Point};
use crate::ext::{Expression, Ring};
use crate::manuscript::kinds::space::{OnSpace, dimension};
use crate::manuscript::math::{Atom, Relation, Space};

pub fn said(link: &Link, context: &Context) -> Read<Said> {
    if let Some(said) = admissible_set(link, context) {
        return said;
    }
    let (name, written) = match quality(link.relation) {
        Some(("invariant", true)) => return invariant(link, context),
        Some(("admissible monomials", true)) => (
            Name::parse(link.left),
            Some(OfSpace::Listed(Role::Admissible, Space::list(link.right))),
        ),
        // Kameko's map is always onto.
        Some(("isomorphism" | "bijective" | "injective" | "monomorphism", holds)) => {
            let kernel = match holds {
                true => OfSpace::ZERO,
                false => OfSpace::nonzero(),
            };
            (Name::kernel_of(link.left), Some(kernel))
        }
        _ => {
            let link = OnSpace::find(link, Name::parse).ok_or(Reading::NotMine)?;
            (Some(link.name.clone()), link.said(context))
        }
    };
    let (name, written) = name.zip(written).ok_or(Reading::NotMine)?;
    claim(&name, &written, opening(), context)
}

fn claim(name: &Name, written: &OfSpace<&[Atom]>, mut said: Said, context: &Context) -> Read<Said> {
    let mut space = name.subquotient(context)?;
    let ring = match space.is_dual {
        true => Ring::Dual,
        false => Ring::Polynomial,
    };
    let says = match written {
        // `dim (QP_5)_n = d` names the dimension.
        OfSpace::Dimension(_, dim) if !dim.parameters().is_subset(&space.parameters()) => {
            return Err(Reading::NotMine);
        }
        OfSpace::Dimension(comparator, dim) => OfSpace::Dimension(*comparator, dim.clone()),
        OfSpace::Listed(role, items) => {
            let items = written_out(items, context).ok_or(Reading::NotMine)?;
            let read = |item: &Vec<Atom>| expression(class(item), ring, context, &mut said);
            OfSpace::Listed(*role, items.iter().map(read).try_collect()?)
        }
    };
    doubt_if_unbounded(&mut said, space.n.as_ref(), context);
    // A space and its dual have one dimension.
    space.is_dual &= !says.elements().is_empty();
    match name.kernel {
        Some(Kernel::OfIndex) => on_kernel(space, says, said, context),
        _ => saying(said, SpaceClaim::new(space, says)),
    }
}

/// The degree of `space` is the index of Kameko's map.
fn on_kernel(
    space: Subquotient,
    says: OfSpace<Expression>,
    said: Said,
    context: &Context,
) -> Read<Said> {
    let (k, index) = (i64::from(space.k), space.n.clone().ok_or(Reading::NotMine)?);
    let source = Formula::Product(vec![Formula::integer(2), index.clone()]).plus(k);
    let value = source.evaluate(&Point::new());
    let n = Some(value.map_or(source, Formula::integer));
    let by_target = SpaceClaim::new(Subquotient { n, ..space.clone() }, says.clone());
    let by_source = SpaceClaim::new(space, says);
    // No map starts from a degree n with n - k odd.
    let is_odd = |value: i64| {
        let names = index.parameters().into_iter();
        let point = names.map(|name| (name, value)).collect();
        index.plus(k).evaluate(&point).is_ok_and(|sum| sum.bit(0))
    };
    match context.conventions.maps.kameko_by_target {
        Some(true) => saying(said, by_target),
        Some(false) => saying(said, by_source),
        None if is_odd(8) || is_odd(9) => saying(said, by_target),
        None => {
            let other = "the index of Kameko's map is the degree of its target";
            saying(said, TwoReadings::new(by_source, by_target, other))
        }
    }
}

/// "f is GL_4-invariant", with the group on the right.
fn invariant(link: &Link, context: &Context) -> Read<Said> {
    let (group, k) = group(link.right).ok_or(Reading::NotMine)?;
    let mut said = opening();
    let element = expression(class(link.left), Ring::Polynomial, context, &mut said)?;
    let (k, n) = (context.count(k)?, element.degree().ok_or(Reading::NotMine)?);
    let mut space = Subquotient::new(k, Some(n));
    space.group = Some(group);
    let reason = "it may be meant only modulo monomials of lower weight";
    doubt(&mut said, reason);
    let says = OfSpace::Listed(Role::LiesIn, vec![element]);
    saying(said, SpaceClaim::new(space, says))
}

/// The f of `[f]`, or of `[f]_ω`.
fn class(atoms: &[Atom]) -> &[Atom] {
    match atoms {
        [only] if only.sup.is_none() => only.inside('[').unwrap_or(atoms),
        _ => atoms,
    }
}

/// `B_3(7) = {..}` or `|B_3(7)| = 10`, on the set of all admissible monomials.
fn admissible_set(link: &Link, context: &Context) -> Option<Read<Said>> {
    let counted = Atom::between_bars(link.left);
    let name = Name::of_monomials(counted.unwrap_or(link.left))?;
    let is_listed = *link.relation == Relation::Equal && enclosed(link.right, '{').is_some();
    let read = || {
        let mut said = opening();
        let says = match counted {
            Some(_) => dimension(link.relation, link.right, context).ok_or(Reading::NotMine)?,
            None => OfSpace::Listed(Role::Admissible, Space::list(link.right)),
        };
        let reason = "B may be another set than that of all admissible monomials";
        doubt(&mut said, reason);
        claim(&name, &says, said, context)
    };
    (context.conventions.has_hit_problem && (is_listed || counted.is_some())).then(read)
}
