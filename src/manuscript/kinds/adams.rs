//! Adams differentials, and the page E_3.

use super::space::OnSpace;
use super::{Context, Explicitness, Link, Read, Reading, Said, saying};
use crate::claim::{Differential, Fate, FateOnE3, GroupOnE3, Obstacle, OfSpace, Subject};
use crate::degree::Linear;
use crate::manuscript::math::{Atom, Classes, ExtName, Relation, names_class, spelt};
use crate::manuscript::topic::Topic;
use crate::presentation::Element;

pub fn read_differential(link: &Link, context: &Context) -> Read<Said> {
    match (link.either_way(applied), link.equates()) {
        (Some((applied, value)), Some(holds)) if context.topic != Topic::Unrelated => {
            differential(applied, value, holds, context)
        }
        _ => Err(Reading::NotMine),
    }
}

/// The r and the x of `d_r(x)`, `d_r x` or `d2(x)`.
fn applied(atoms: &[Atom]) -> Option<(u32, &[Atom])> {
    let (d, rest) = atoms
        .split_first()
        .filter(|(d, _)| d.letter() == Some('d') && d.sup.is_none())?;
    let (r, rest) = match &d.sub {
        Some(r) => (r.as_slice(), rest),
        None => rest.split_at_checked(1)?,
    };
    let r = spelt(r).parse().ok().filter(|r| (2..100).contains(r))?;
    match rest {
        [only] if !only.has_scripts() => Some((r, only.inside('(').unwrap_or(rest))),
        [only] => Some((r, rest)).filter(|_| only.inside('(').is_none()),
        // In `d_2(x) y` and `d_2 x y`, the differential may be of x alone.
        _ => None,
    }
}

/// `d2(h4)` is no product with the class d_2.
pub fn is_applied_in_brackets(atoms: &[Atom]) -> bool {
    applied(atoms).is_some() && atoms.last().is_some_and(|last| last.inside('(').is_some())
}

/// In a differential, a bare letter such as the i of `d_2(i)` is a class.
fn class(atoms: &[Atom], said: &mut Said, context: &Context) -> Read<Element<Linear>> {
    let own = Classes::read(atoms).and_then(|it| it.element.terms.first().map(Subject::of));
    context.element(atoms, own.as_ref(), said)
}

fn differential(
    (r, source): (u32, &[Atom]),
    value: &[Atom],
    holds: bool,
    context: &Context,
) -> Read<Said> {
    let mut said = context
        .named_target()
        .unwrap_or(Said::new(Explicitness::Group));
    let is_ambiguous = |side| Classes::read(side).is_some_and(|it| it.is_ambiguous);
    let has_letter = is_ambiguous(source) || is_ambiguous(value);
    let has_h = names_class(source) || names_class(value);
    let is_variable = |it: &Atom| it.sub.is_none() && it.is_letter_in("xyzabuvw");
    let has_variable = source.iter().chain(value).any(is_variable);
    if applied(value).is_some() || !has_h && context.topic != Topic::Near {
        return Err(Reading::NotMine);
    }
    let source = class(source, &mut said, context)?;
    let value = class(value, &mut said, context)?;
    let from = Subject::of(source.terms.first().ok_or(Reading::NotMine)?);
    let to = Subject {
        k: from.k + r,
        t: from.t.plus(i64::from(r) - 1),
    };
    let is_as_in_may = |it: &Subject| {
        let (k, t) = (from.k + 1, from.t.clone());
        it.k == k && it.t.parameters().is_empty() && it.is_same(&Subject { k, t })
    };
    let first = value.terms.first().map(Subject::of);
    match first {
        // `d_2(x) = h_0 y` is about any x and y, unless the classes of those names fit.
        _ if has_letter && !first.as_ref().is_some_and(|it| it.is_same(&to)) => {
            if has_variable || context.topic != Topic::Near {
                return Err(Reading::NotMine);
            }
            said.doubt = Some(Obstacle::UnknownName.because("its letter may stand for any class"));
        }
        Some(first) if is_as_in_may(&first) => {
            let reason = "its degrees are those of a differential in May's spectral sequence";
            said.doubt = Some(Obstacle::OtherObject.because(reason));
        }
        _ => {}
    }
    let claim = Differential {
        r,
        source,
        value,
        holds,
    };
    saying(said, claim)
}

pub fn read_page(link: &Link, context: &Context) -> Read<Said> {
    if context.topic == Topic::Unrelated {
        return Err(Reading::NotMine);
    }
    match on_group(link, context) {
        Err(Reading::NotMine) => fate(link, context),
        other => other,
    }
}

fn is_e3(atom: &Atom) -> bool {
    atom.letter() == Some('E') && atom.lower() == "3"
}

/// `E_3`, `E_3^{*,*}` or `E_3(S)`.
fn is_whole_page(atoms: &[Atom]) -> bool {
    let names = ["E_{2}", "E_{2}^{*,*}", "E_{2}(S)", "E_{2}(S^{0})"];
    as_e2(atoms).is_some_and(|name| names.contains(&spelt(&name).as_str()))
}

/// A name with E_2 in place of its E_3.
fn as_e2(atoms: &[Atom]) -> Option<Vec<Atom>> {
    let mut name = atoms.first().is_some_and(is_e3).then(|| atoms.to_vec())?;
    name[0].sub = Some(vec![Atom::number(2, name[0].place)]);
    Some(name)
}

fn on_group(link: &Link, context: &Context) -> Read<Said> {
    let link = OnSpace::find(link, as_e2).ok_or(Reading::NotMine)?;
    let group = ExtName::parse(&link.name).ok_or(Reading::NotMine)?;
    let mut said = context.about(&group, names_class(link.value))?;
    let subject = context.subject(&group)?;
    let written = link.said(context).ok_or(Reading::NotMine)?;
    if matches!(&written, OfSpace::Dimension(_, dim) if !dim.parameters().is_empty()) {
        return Err(Reading::NotMine);
    }
    let on_e3 = written.try_map(|item| context.element(item, Some(&subject), &mut said))?;
    said.explicitness = said.explicitness.min(Explicitness::Group);
    let claim = GroupOnE3 {
        subject,
        said: on_e3,
    };
    saying(said, claim)
}

fn fate(link: &Link, context: &Context) -> Read<Said> {
    let is_equation = link.equates().is_some();
    let (fate, holds) = match link.relation {
        Relation::In | Relation::NotIn if is_whole_page(link.right) => {
            (Fate::Cycle, *link.relation == Relation::In)
        }
        _ if is_equation && context.within.is_some_and(is_whole_page) => {
            (Fate::Zero, *link.relation == Relation::Equal)
        }
        Relation::Is(words) => match words.trim_start_matches("not ") {
            "d_2-cycle" => (Fate::Cycle, !words.starts_with("not ")),
            "d_2-boundary" => (Fate::Zero, !words.starts_with("not ")),
            "alive on E_3" => (Fate::Alive, !words.starts_with("not ")),
            _ => return Err(Reading::NotMine),
        },
        _ => return Err(Reading::NotMine),
    };
    let mut said = Said::new(Explicitness::Group);
    let mut class = context.element(link.left, None, &mut said)?;
    if is_equation {
        let other = context.element(link.right, None, &mut said)?;
        class.terms.extend(other.terms);
    }
    if class.terms.is_empty() || !link.names_class() && context.topic != Topic::Near {
        return Err(Reading::NotMine);
    }
    saying(said, FateOnE3 { class, fate, holds })
}
