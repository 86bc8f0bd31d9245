//! `Tr_k`: its values, its image, and whether it is injective or surjective.

use itertools::Itertools;

use super::maps::Transfer;
use super::{
    Context, Link, Read, Reading, Said, doubt, doubt_if_unbounded, enclosed, expression, opening,
    quality, saying, skipped, unwrapped,
};
use crate::claim::hit::{EveryDegree, OfMap, Quality, TransferClaim, ValueClaim};
use crate::claim::{Assertion, Obstacle, Subject};
use crate::ext::Ring;
use crate::manuscript::math::{Atom, Relation, Space, spelt};

/// Up to this k, the transfer is known in all degrees.
const MAX_SWEPT: u32 = 4;

pub fn said(link: &Link, context: &Context) -> Read<Said> {
    let parse = |atoms| Transfer::parse(atoms, &context.conventions.maps);
    let after = |names: &[&str], atoms| {
        let (first, rest) = <[Atom]>::split_first(atoms)?;
        parse(rest).filter(|_| names.iter().any(|name| first.is_name(name)) && !first.has_scripts())
    };
    if let (Some(map), Some(words)) = (parse(link.left), quality(link.relation)) {
        return has_qualities(map, &qualities(words)?, context);
    }
    let mut said = opening();
    if let (Relation::In | Relation::NotIn, Some(map)) = (link.relation, after(&["Im"], link.right))
    {
        let class = context.element(link.left, None, &mut said)?;
        let reaches = OfMap::Reaches(class, *link.relation == Relation::In);
        return saying(said, claim(map, reaches, context)?);
    }
    if let (Some(holds), Some(map)) = (link.equates(), after(&["Ker", "ker"], link.left))
        && spelt(link.right) == "0"
    {
        return has_qualities(map, &[(Quality::Injective, holds)], context);
    }
    if let (Relation::Equal, Some(map)) = (link.relation, parse(link.left))
        && spelt(link.right) == "0"
    {
        return saying(said, claim(map, OfMap::Rank(0), context)?);
    }
    let sides = match link.relation {
        Relation::Equal => vec![(link.left, link.right), (link.right, link.left)],
        Relation::SpannedBy => vec![(link.left, link.right)],
        _ => Vec::new(),
    };
    for (side, value) in sides {
        if let Some(map) = after(&["Im"], side) {
            return image(map, link.relation, value, context);
        }
        // The words "has rank" give `dim`, of the map or of its image.
        let measured = side.get(1..).filter(|_| side[0].is_name("dim"));
        let of_image = measured.and_then(|image| after(&["Im"], image));
        if let Some(map) = after(&["rank", "dim"], side).or(of_image) {
            let rank = spelt(value).parse().map_err(|_| Reading::NotMine)?;
            return saying(said, claim(map, OfMap::Rank(rank), context)?);
        }
        if let Some((map @ [name], argument)) = side.split_at_checked(1)
            && let (Some(map), Some(argument)) = (parse(map), enclosed(argument, '(').or(enclosed(argument, '[')))
            // Under another letter, it may be the map on chains.
            && name.letter().is_none()
        {
            let argument = unwrapped(argument, '[');
            let primitive = expression(argument, Ring::Dual, context, &mut said)?;
            let class = context.element(value, None, &mut said)?;
            let k = rank(map, context)?;
            let claim = ValueClaim {
                k,
                primitive,
                class,
            };
            return saying(said, claim);
        }
    }
    Err(Reading::NotMine)
}

fn rank(map: Transfer, context: &Context) -> Read<u32> {
    context.count(map.k.ok_or(Reading::NotMine)?)
}

fn claim(map: Transfer, said: OfMap, context: &Context) -> Read<TransferClaim> {
    let k = match &said {
        OfMap::Reaches(class, _) if map.k.is_none() => {
            class.terms.first().ok_or(Reading::NotMine)?.k()
        }
        _ => rank(map, context)?,
    };
    let n = map.degree(k, context)?;
    match n.is_some() || matches!(said, OfMap::Reaches(..)) {
        true => Ok(TransferClaim::new(k, n, said)),
        false => Err(no_degree()),
    }
}

fn has_qualities(map: Transfer, qualities: &[(Quality, bool)], context: &Context) -> Read<Said> {
    let (k, mut said) = (rank(map, context)?, opening());
    let is_affirmed = qualities.iter().any(|(_, holds)| *holds);
    let n = match map.is_whole() {
        true if k > MAX_SWEPT + u32::from(!is_affirmed) => return Err(no_degree()),
        true => None,
        false => Some(map.degree(k, context)?.ok_or_else(no_degree)?),
    };
    if n.is_none() && is_affirmed && k == MAX_SWEPT && !map.is_said_whole() {
        let reason = "it may be meant only in the degrees of its passage";
        doubt(&mut said, reason);
    }
    doubt_if_unbounded(&mut said, n.as_ref(), context);
    for &(quality, holds) in qualities {
        let quality = if map.is_dual { quality.dual() } else { quality };
        let mut claim = TransferClaim::new(k, n.clone(), OfMap::Is(quality, holds));
        claim.is_dual = map.is_dual;
        said.says.push(match n {
            Some(_) => Assertion::other(claim),
            None => Assertion::other(EveryDegree::new(claim)),
        });
    }
    Ok(said)
}

fn no_degree() -> Reading {
    skipped(Obstacle::Map, "it names no degree of the transfer")
}

fn image(map: Transfer, relation: &Relation, value: &[Atom], context: &Context) -> Read<Said> {
    let (mut said, mut claim) = (opening(), claim(map, OfMap::Rank(0), context)?);
    let within = claim.n.as_ref().map(|n| Subject::with_stem(claim.k, n));
    let mut spanned_by = |list: Vec<&[Atom]>| {
        let class = |atoms| context.element(atoms, within.as_ref(), &mut said);
        list.into_iter().map(class).try_collect().map(OfMap::Image)
    };
    claim.said = match Space::read(value) {
        Some(Space::Dimension(rank)) => OfMap::Rank(rank),
        Some(Space::Span(list)) => spanned_by(list)?,
        None if *relation == Relation::SpannedBy => spanned_by(Space::list(value))?,
        None => return Err(Reading::NotMine),
    };
    saying(said, claim)
}

fn qualities((words, holds): (&str, bool)) -> Read<Vec<(Quality, bool)>> {
    use Quality::{Bijective, Injective, Surjective};
    let both = |injective, surjective| vec![(Injective, injective), (Surjective, surjective)];
    Ok(match words {
        "injective" | "monomorphism" | "one-to-one" => vec![(Injective, holds)],
        "surjective" | "onto" | "epimorphism" => vec![(Surjective, holds)],
        "isomorphism" | "bijective" => vec![(Bijective, holds)],
        "injective but not surjective" if holds => both(true, false),
        "surjective but not injective" if holds => both(false, true),
        "neither injective nor surjective" if holds => both(false, false),
        _ => return Err(Reading::NotMine),
    })
}
