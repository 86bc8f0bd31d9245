//! Equations and inequations of classes, with no group named.

use itertools::Itertools;

use super::adams::is_applied_in_brackets;
use super::{Context, Explicitness, Link, Read, Reading, Said, skipped};
use crate::claim::{Assertion, Obstacle, Subject};
use crate::degree::Linear;
use crate::manuscript::math::{
    Atom, Classes, Relation, has_h_product, is_distinctive, names_class, split,
};
use crate::manuscript::topic::Topic;
use crate::presentation::{Element, Factor, Monomial};

pub fn read(link: &Link, context: &Context) -> Read<Said> {
    let relation = match link.relation {
        Relation::Equal => Assertion::Equal,
        Relation::NotEqual => Assertion::Distinct,
        _ => return Err(Reading::NotMine),
    };
    if is_applied_in_brackets(link.left) || is_applied_in_brackets(link.right) {
        return Err(Reading::NotMine);
    }
    if let Some(mut said) = context.named_target()
        && let Ok(left) = context.element(link.left, None, &mut said)
        && let Ok(right) = context.element(link.right, None, &mut said)
        && link.names_class()
    {
        said.says = vec![relation(left, right)];
        return Ok(said);
    }
    let written = [link.left, link.right].map(Classes::read);
    let balance = match &written {
        [Some(left), Some(right)] => common_degree(&left.element, &right.element),
        _ => None,
    };
    let mut said = Said::new(Explicitness::Letters);
    let has_h = link.names_class();
    let is_sure = written.iter().flatten().any(|it| !it.is_ambiguous);
    let within = balance.as_ref().filter(|_| is_sure || has_h);
    let is_near = context.topic == Topic::Near;
    let mut element = |side| match Classes::read(side) {
        Some(classes) if classes.is_in_may_notation() => {
            let reason = "h_{10} may be the h_{1,0} of May's spectral sequence";
            Err(skipped(Obstacle::UnknownName, reason))
        }
        Some(classes) if is_near && within.is_none() && has_lettered_class(side) => {
            said.doubt =
                Some(Obstacle::UnknownName.because("a letter in it may stand for something else"));
            Ok(classes.element)
        }
        _ => context.element(side, within, &mut said),
    };
    let (left, right) = (element(link.left)?, element(link.right)?);
    let terms = left.terms.iter().chain(&right.terms).collect_vec();
    let is_product = terms.iter().any(|term| term.factors().len() > 1);
    // Without a product of an h_i or a common bidegree, the letters show little.
    let is_sound = match terms[..] {
        [term] if !is_product => {
            is_near && *link.relation == Relation::NotEqual && is_distinctive(&term.factors()[0])
        }
        _ if !is_product => false,
        _ if left == right => is_near && has_h,
        _ if has_h_product(link.left) || has_h_product(link.right) || has_h => {
            is_near || terms.iter().map(|term| term.k()).all_equal()
        }
        _ => {
            is_near
                && (balance.is_some()
                    || terms.len() == 1 && terms[0].factors().iter().all(is_distinctive))
        }
    };
    let mut factors = terms.iter().flat_map(|term| term.factors());
    let is_other_c =
        context.conventions.has_other_c && factors.all(|it| it.generator.name() == "c");
    if !is_sound || is_other_c {
        return Err(Reading::NotMine);
    }
    if has_h && context.conventions.h_is_map {
        let reason = "the text before it uses h_i for maps";
        return Err(skipped(Obstacle::Map, reason));
    }
    // A d in front may be a differential.
    let is_plain = |side: &[Atom]| side.first().is_some_and(|it| it.letter() != Some('d'));
    let is_telling = is_near && is_product && is_plain(link.left) && is_plain(link.right);
    // That a generator is not zero is true, so a doubt would only hold back what is said beside it.
    let exists = |it: &Factor<Linear>| {
        it.index.as_constant().unwrap_or(0) >= it.generator.data().first_index
    };
    let is_safe = matches!(terms[..], [term] if matches!(term.factors(), [only] if exists(only)));
    if !has_h && balance.is_none() && !is_telling && !is_safe {
        said.doubt = Some(Obstacle::UnknownName.because("its letters may stand for other things"));
    }
    said.says = vec![relation(left, right)];
    Ok(said)
}

/// `h_4 i`: classes, and then a letter that names a class far more often than a variable.
fn has_lettered_class(atoms: &[Atom]) -> bool {
    atoms.split_last().is_some_and(|(last, rest)| {
        let rest = split(rest, "·").concat();
        last.sub.is_none()
            && last.is_letter_in("ijklmnqrt")
            && rest.iter().all(|atom| !atom.is_number())
            && names_class(&rest)
            && Classes::read(&rest).is_some_and(|classes| !classes.is_ambiguous)
    })
}

/// The one bidegree of two different terms or more, which arbitrary letters would hardly have.
fn common_degree(left: &Element<Linear>, right: &Element<Linear>) -> Option<Subject> {
    let terms: Vec<&Monomial<Linear>> = left.terms.iter().chain(&right.terms).unique().collect();
    let (first, rest) = terms.split_first().filter(|(_, rest)| !rest.is_empty())?;
    let degree = Subject::of(first);
    let is_common = rest.iter().all(|term| Subject::of(term).is_same(&degree));
    is_common.then_some(degree)
}
