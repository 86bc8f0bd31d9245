//! Which formulas and words are candidates for a statement, whether or not they can be read.
//!
//! The reader records each candidate that no statement covers, so that none is passed in silence.

use std::collections::VecDeque;

use super::english::Words;
use super::kinds::{Context, Explicitness};
use super::math::{
    Atom, Base, Classes, ExtName, Relation, all_atoms, deep, groups, has_h_product, letters,
    names_class, spelt,
};
use super::prose::{Chain, Lexeme, Mark, names_graded_map};
use super::topic::Topic;
use crate::claim::{Obstacle, Skip};

/// How many lexemes after a class may hold what is said of it.
const NEAR: usize = 8;

pub struct Candidate {
    /// Its lexeme in the sentence.
    pub at: usize,
    /// Why it gets no verdict, if no statement covers it.
    pub reason: Skip,
    pub explicitness: Explicitness,
    /// Whether words make it one. A sentence is reported once for all of these.
    pub is_in_words: bool,
}

/// `claims` tells whether the sentence has a predicate outside the statements that were found.
pub fn candidates(lexemes: &[Lexeme], claims: bool, context: &Context) -> VecDeque<Candidate> {
    let candidate = |at: usize| {
        let chain = lexemes[at].chain();
        let in_signs = chain.and_then(|chain| in_signs(chain, &lexemes[at..], context));
        let is_in_words = in_signs.is_none();
        let (reason, explicitness) = in_signs.or_else(|| {
            let reason = "it is said in words that are not understood; write it as a formula";
            Some((reason, in_words(lexemes, at, claims, context)?))
        })?;
        Some(Candidate {
            at,
            reason: Obstacle::Unread.because(reason),
            explicitness,
            is_in_words,
        })
    };
    (0..lexemes.len()).filter_map(candidate).collect()
}

/// `rest` is the sentence from this formula on.
fn in_signs(
    chain: &Chain,
    rest: &[Lexeme],
    context: &Context,
) -> Option<(&'static str, Explicitness)> {
    let term = chain.sides.last()?;
    let is_flat = matches!(&term[..], [.., name, k] | [.., name, _, k]
        if name.is_name("Ext") && name.sup.is_none() && k.is_number());
    let is_hidden = |(group, rest): (ExtName, &[Atom])| {
        is_sphere_group(&group, context) && rest.first().and_then(Relation::of).is_some()
    };
    let is_unsure = rest[0].origin.as_ref().is_some_and(|it| it.doubt.is_some());
    let reason = if is_flat && rest.get(1).and_then(Lexeme::mark) == Some(Mark::Comma) {
        "its degrees are not raised, as happens in a copy from a PDF; write Ext^{4,65}"
    } else if groups(term).any(is_hidden) {
        "its relation is inside brackets or a diagram"
    } else if is_unsure && groups(term).any(|(group, _)| group.is_concrete()) {
        "it is unsure what TeX prints here"
    } else if context.topic == Topic::Near && is_presentation(term) {
        let reason = "the relations of a presentation are not read; write them as equations";
        return Some((reason, Explicitness::Letters));
    } else if relates_our_objects(chain, context) {
        "this kind of formula is not understood"
    } else {
        return None;
    };
    Some((reason, Explicitness::Algebra))
}

fn relates_our_objects(chain: &Chain, context: &Context) -> bool {
    let is_related = context.topic != Topic::Unrelated;
    let is_object = |side: &Vec<Atom>| {
        names_hit_space(side)
            || is_related && names_transfer(side)
            || context.topic == Topic::Near && (has_h_product(side) || side.iter().any(is_of_adams))
            || groups(side).any(|(group, _)| is_sphere_group(&group, context))
    };
    let is_element = |side: &Vec<Atom>| is_related && names_hit_element(side, context);
    // `q = x_1 x_2^3` only gives a name, and `f ∈ P_4` says nothing.
    let is_idle = match (&chain.sides[..], &chain.relations[..]) {
        ([left, right], [Relation::Equal]) => is_symbol(left) || is_symbol(right),
        ([name, ..], [Relation::Equal, .., Relation::In]) => is_symbol(name),
        (_, relations) => relations == [Relation::In],
    };
    !chain.relations.is_empty()
        && !chain.is_arithmetic()
        && (chain.sides.iter().any(is_object) || !is_idle && chain.sides.iter().any(is_element))
}

/// `E_3^{4,21}` or `Sq^0`
pub fn is_of_adams(atom: &Atom) -> bool {
    let is_number = |atom: &Atom| atom.is_number() && !atom.has_scripts();
    match atom.sup.as_deref() {
        Some([k, _, t]) => atom.letter() == Some('E') && is_number(k) && is_number(t),
        Some([_]) => atom.is_name("Sq") && atom.upper() == "0",
        _ => false,
    }
}

fn is_symbol(side: &[Atom]) -> bool {
    matches!(side, [only] if matches!(only.base, Base::Letter(_) | Base::Accent(..) | Base::Command(_)))
}

/// How explicit the object here is, if its sentence has a predicate for it.
fn in_words(
    lexemes: &[Lexeme],
    at: usize,
    claims: bool,
    context: &Context,
) -> Option<Explicitness> {
    let (before, after) = (&lexemes[..at], &lexemes[at + 1..]);
    let is_related = context.topic != Topic::Unrelated;
    let has_verb = || after.opens_with("predicating").is_some();
    let Some(term) = lexemes[at].term() else {
        let is_named = is_related && lexemes[at..].opens_with("named-with-predicate").is_some();
        return is_named.then_some(Explicitness::Algebra);
    };
    let is_line =
        |group: &ExtName| group.is_line() && matches!(group.degrees[..], [[k], _] if k.is_number());
    let is_numbered = || all_atoms(term).any(|it| it.is_name("dim")) || spelt(term).contains(")_");
    let words = after.iter().take(NEAR).take_while(|it| it.word().is_some());
    // Its verb may stand far off, as in "the differential is nonzero on h_3".
    let is_numbered_only =
        || all_atoms(term).all(|it| it.sub.as_deref().is_none_or(|sub| letters(sub).is_empty()));
    let has_far_verb = || after.has("verb") || before.has("verb") && is_numbered_only();
    let is_claimed = (after[..words.count()].has("claiming") || claims && has_far_verb())
        && after.opens_with("compound").is_none();
    let is_class = || {
        context.topic == Topic::Near
            && Classes::read(term).map_or(has_h_product(term) && is_claimed, |it| {
                names_class(term) || is_claimed && !it.is_ambiguous
            })
    };
    let (explicitness, is_said) = match ExtName::parse(term) {
        Some(group) if is_sphere_group(&group, context) => {
            (Explicitness::Algebra, has_verb() || claims)
        }
        Some(group) if is_line(&group) && context.about(&group, false).is_ok() => {
            (Explicitness::Algebra, has_verb() && lexemes.has("claiming"))
        }
        Some(_) => return None,
        None if names_hit_space(term) && is_numbered()
            || is_related && names_transfer(term) && letters(term).is_empty() =>
        {
            (Explicitness::Algebra, has_verb() || is_claimed)
        }
        None if is_related && names_hit_element(term, context) || is_class() => {
            (Explicitness::Letters, has_verb() || is_claimed)
        }
        None => return None,
    };
    (is_said && before.closes_with("naming-it").is_none()).then_some(explicitness)
}

/// Whether a name fits the sphere's Ext in one bidegree.
pub fn is_sphere_group(group: &ExtName, context: &Context) -> bool {
    group.is_concrete() && context.about(group, false).is_ok()
}

/// `QP_4`, `F_2 ⊗_A P_4` or the coinvariants, at any depth.
pub fn names_hit_space(atoms: &[Atom]) -> bool {
    deep(atoms).any(|list| {
        list.iter().enumerate().any(|(at, atom)| {
            let is_p = |next: &Atom| next.letter() == Some('P');
            let next = list.get(at + 1).filter(|next| is_p(next));
            let is_over_ours = || atom.lower().starts_with("GL") || atom.lower().starts_with('A');
            atom.is_name("QP")
                || atom.letter() == Some('Q')
                    && !atom.has_scripts()
                    && next.is_some_and(|p| p.sub.is_some())
                || atom.sign() == Some('⊗') && next.is_some() && is_over_ours()
        })
    })
}

fn names_transfer(atoms: &[Atom]) -> bool {
    let is_ranked = |atom: &Atom| matches!(atom.sub.as_deref(), Some([k]) if !k.has_scripts() && !k.letter().is_some_and(char::is_uppercase));
    all_atoms(atoms).any(|atom| atom.is_name("Tr") && is_ranked(atom))
}

/// A product of the x_i, a word of the lambda algebra or Kameko's map, in a text that has them.
fn names_hit_element(atoms: &[Atom], context: &Context) -> bool {
    let known = &context.conventions;
    let is_numbered = |atom: &Atom, letter| {
        atom.letter() == Some(letter) && matches!(atom.sub.as_deref(), Some([it]) if it.is_number())
    };
    let has_product = |letter| {
        let mut pairs = deep(atoms).flat_map(|list| list.windows(2));
        pairs.any(|pair| pair.iter().all(|it| is_numbered(it, letter)))
    };
    let is_kameko = || {
        let text = spelt(atoms);
        text.contains("Sq") && text.contains("_{*}")
    };
    known.has_hit_problem && (has_product('x') || is_kameko())
        || known.has_lambda_algebra && has_product('λ')
}

/// A term with a capital that is none of our objects: `R`, `H^*(X)`, `h_0^{-1} Ext`.
pub fn is_foreign(lexeme: &Lexeme) -> bool {
    let Some(term) = lexeme.term() else {
        return false;
    };
    let is_capital = |atom: &Atom| match &atom.base {
        Base::Letter(letter) => letter.is_uppercase(),
        Base::Name(name) => name != "dim" && name != "Sq",
        base => matches!(base, Base::Command(_) | Base::Accent(..)),
    };
    term.iter().any(is_capital)
        && ExtName::parse(term).is_none()
        && Classes::read(term).is_none_or(|classes| classes.is_ambiguous)
        && !names_hit_space(term)
        && !names_graded_map(term)
        && !lexeme.is("our-symbol")
}

/// `F_2[h_0, h_1]/(h_0 h_1)`, in a formula that names Ext.
fn is_presentation(term: &[Atom]) -> bool {
    let is_quotient = |atoms: &[Atom]| {
        atoms[0].inside('[').is_some() && atoms[1].sign() == Some('/') && has_h_product(&atoms[2..])
    };
    term.windows(3).any(is_quotient) && groups(term).next().is_some()
}
