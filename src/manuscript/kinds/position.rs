//! Where a class lies, short of a group's name: on a line, in a stem, in a row of a table.

use super::{Context, Explicitness, Link, Read, Reading, Said};
use crate::claim::{Assertion, Obstacle, Role, Subject};
use crate::degree::Formula;
use crate::ext::Target;
use crate::manuscript::math::{Atom, Classes, ExtName, Relation, names_class, split};
use crate::manuscript::topic::Topic;
use crate::wording::{Sentence, degree, ext, fill, maths};

pub fn read(link: &Link, context: &Context) -> Read<Said> {
    match measured(link) {
        Some((class, relation, right)) => said(&Link::new(class, &relation, right), context),
        None => said(link, context),
    }
}

/// `|x| = (1, 4)` and `deg(x) = 3`, as if they were said in words.
fn measured<'a>(link: &Link<'a>) -> Option<(&'a [Atom], Relation, &'a [Atom])> {
    let class = match link.left {
        _ if *link.relation != Relation::Equal => return None,
        [name, only] if name.is_name("Stem") => {
            return Some((only.inside('(')?, Relation::InStem, link.right));
        }
        [name, only] if name.is_name("deg") => only.inside('(').unwrap_or(&link.left[1..]),
        bars => Atom::between_bars(bars)?,
    };
    Some(match link.right {
        [pair] if let Some(pair) = pair.inside('(') => (class, Relation::AtPair, pair),
        degree => (class, Relation::InDegree, degree),
    })
}

fn said(link: &Link, context: &Context) -> Read<Said> {
    let line = ExtName::parse(link.right).filter(ExtName::is_line);
    let is_near = context.topic == Topic::Near;
    let mut said = match (link.relation, &line) {
        (Relation::In, Some(group)) => context.about(group, true)?,
        (Relation::OnLine | Relation::InStem | Relation::InBidegree, _)
            if is_near || names_class(link.left) =>
        {
            Said::new(Explicitness::Letters)
        }
        (Relation::AtPair | Relation::InDegree, _) if is_near => Said::new(Explicitness::Letters),
        _ => return Err(Reading::NotMine),
    };
    let classes = Classes::read(link.left).ok_or(Reading::NotMine)?;
    let own = Subject::of(classes.element.terms.first().ok_or(Reading::NotMine)?);
    let phrase = Sentence::math(&classes.element);
    let in_stem = |phrase: Sentence, stem: &Formula| {
        let phrase = fill("{} lies in stem {}", [phrase, degree(stem)]);
        (Subject::with_stem(own.k, stem), phrase)
    };
    let (subject, phrase) = match (link.relation, &split(link.right, ",")[..]) {
        (Relation::InStem, _) => in_stem(phrase, &context.formula(link.right)?),
        (Relation::InBidegree, [k, t]) => {
            let (k, t) = (context.count(k)?, context.formula(t)?);
            in_group(phrase, Subject { k, t })
        }
        (Relation::AtPair, [first, second]) => {
            let subject = fitting(first, second, &own, context).ok_or(Reading::NotMine)?;
            if !names_class(link.left) && !subject.is_same(&own) {
                return Err(Reading::NotMine);
            }
            in_group(phrase, subject)
        }
        (Relation::InDegree, [degree]) => {
            let t = context.formula(degree).or(Err(Reading::NotMine))?;
            let as_stem = in_stem(phrase.clone(), &t);
            let internal = Subject { k: own.k, t };
            match as_stem {
                (ref subject, _) if subject.is_same(&own) => as_stem,
                _ if own.is_same(&internal) => in_group(phrase, internal),
                // It may be the filtration, or a degree in a resolution.
                _ => return Err(Reading::NotMine),
            }
        }
        (Relation::AtPair | Relation::InDegree, _) => return Err(Reading::NotMine),
        _ => {
            let k = context.count(line.as_ref().map_or(link.right, |group| group.degrees[0]))?;
            if k != own.k && line.as_ref().is_some_and(|group| group.degrees.len() == 1) {
                said.doubt = Some(Obstacle::Grading.because("its one index may be the stem"));
            }
            let phrase = fill("{} lies on the {}-line", [phrase, Sentence::number(k)]);
            (Subject { k, ..own }, phrase)
        }
    };
    // A line alone is too little to show that a lone letter is a class.
    let is_telling =
        [Relation::InBidegree, Relation::AtPair, Relation::InStem].contains(link.relation);
    let element = context.element(link.left, Some(&subject).filter(|_| is_telling), &mut said)?;
    let lies_there = Assertion::listed(Role::LiesIn, vec![element]);
    said.says = vec![Assertion::Restated(phrase, lies_there.into())];
    said.subject = Some(subject);
    Ok(said)
}

fn in_group(class: Sentence, subject: Subject) -> (Subject, Sentence) {
    let group = ext(&Target::default(), subject.k, &subject.t);
    (subject, maths("{} in {}", [class, group]))
}

/// A bare pair is (k, t), (k, n) or (n, k), and a chart and a formula in one text may differ on that.
/// This takes the reading that fits, and else the first that has a number for k.
fn fitting(first: &[Atom], second: &[Atom], own: &Subject, context: &Context) -> Option<Subject> {
    let read = |k: &[Atom], other: &[Atom]| context.count(k).ok().zip(context.formula(other).ok());
    let (plain, swapped) = (read(first, second), read(second, first));
    let internal = plain.clone().map(|(k, t)| Subject { k, t });
    let stems = [plain, swapped].map(|pair| pair.map(|(k, n)| Subject::with_stem(k, &n)));
    let readings = Vec::from_iter(internal.into_iter().chain(stems.into_iter().flatten()));
    let nearest = (readings.iter().find(|subject| subject.is_same(own)))
        .or_else(|| readings.iter().find(|subject| subject.k == own.k));
    nearest.or(readings.first()).cloned()
}
