//! Conditions that are typed in signs: `1 ≤ s ≤ 3`, `n = 2^s - 3`, `|i - j| ≥ 2`.

use super::range::Read;
use super::{Bounds, Chain, Lexeme, Mark};
use crate::degree::Condition;
use crate::manuscript::domain::{conjuncts, is_impossible};
use crate::manuscript::math::{Atom, Relation, letters, spelt};
use crate::notation::{Definitions, parse_condition, parse_formula};

/// A formula in a run of conditions: what joins it to the one before, itself, and its end.
type Item<'a> = (&'a str, &'a Chain, usize);

fn has_relation((_, chain, _): &Item) -> bool {
    !chain.relations.is_empty()
}

/// The condition that these lexemes are, with nothing left over.
pub fn whole_condition(lexemes: &[Lexeme], definitions: &Definitions) -> Option<Condition> {
    let (length, bounds, _) = in_signs(lexemes, true, definitions)?;
    (length == lexemes.len() && bounds.values.is_empty()).then(|| bounds.condition())
}

/// The longest run of conditions that parses. Only the last in a sentence may repeat its "if".
pub(super) fn in_signs(
    lexemes: &[Lexeme],
    is_last: bool,
    definitions: &Definitions,
) -> Option<Read> {
    let (mut items, mut joint) = (Vec::new(), ",");
    let mut is_joined = true;
    for (at, lexeme) in lexemes.iter().enumerate() {
        match (lexeme.chain(), lexeme.mark()) {
            (Some(chain), ..) if chain.is_arithmetic() && is_joined => {
                items.push((std::mem::replace(&mut joint, ","), chain, at + 1));
                is_joined = false;
                continue;
            }
            _ if lexeme.is("and") => joint = " and ",
            _ if lexeme.is("or") => joint = " or ",
            _ if lexeme.is("condition-word") && joint != "," && is_last => {}
            (.., Some(Mark::Comma | Mark::Gap)) => {}
            (.., Some(Mark::RowEnd)) if is_last => {}
            _ => break,
        }
        is_joined = true;
    }
    let first = items.iter().position(has_relation)?;
    let is_dots = |at: usize| items.get(at).is_some_and(|item| item.1.spelt() == "…");
    if is_dots(items.len() - 1)
        && let Some(bounds) = endless(&items, definitions)
    {
        return Some((items[items.len() - 1].2, bounds, false));
    }
    // A list with dots after it is not all that is meant.
    let lengths = (first + 1..=items.len()).rev().take(8);
    let mut lengths = lengths.filter(|&count| !(count..items.len()).any(is_dots));
    lengths.find_map(|count| {
        let bounds = bounds(&items[..count], definitions)?;
        Some((items[count - 1].2, bounds, false))
    })
}

/// `i = 0, 1, 2, ...`
fn endless(items: &[Item], definitions: &Definitions) -> Option<Bounds> {
    let [(_, first, _), later @ .., _] = items else {
        return None;
    };
    let (name, start) = first.equation()?;
    let start: u32 = spelt(start).parse().ok()?;
    let mut values = later.iter().zip(u64::from(start) + 1..);
    let is_run = values.all(|((_, value, _), next)| value.spelt() == next.to_string());
    let condition = parse_condition(&format!("{} >= {start}", spelt(name)), definitions).ok()?;
    is_run.then(|| Bounds::of_conditions(conjuncts(&condition)))
}

fn bounds(items: &[Item], definitions: &Definitions) -> Option<Bounds> {
    let (mut bounds, mut parts) = (Bounds::default(), Vec::new());
    let last_relation = items.iter().rposition(has_relation);
    for (at, (joint, chain, _)) in items.iter().enumerate() {
        if let Some(([atom], value)) = chain.equation()
            && let (Some(letter), None) = (atom.letter(), &atom.sup)
            && parse_formula(&spelt(value), definitions)
                .is_ok_and(|value| value.to_linear().is_none())
        {
            let is_repeated = bounds.values.iter().any(|(known, _)| *known == letter);
            if *joint == " or "
                || is_repeated
                || atom.sub.is_none() && letters(value).contains(&letter.to_string())
            {
                return None;
            }
            match atom.sub {
                Some(_) => bounds.definitions.push(chain.spelt()),
                None => bounds.values.push((letter, value.to_vec())),
            }
        } else if let ([names, set], [Relation::In]) = (&chain.sides[..], &chain.relations[..])
            && set.first().is_some_and(|set| set.is_letter_in("NZ"))
        {
            bounds.arbitrary.extend(letters(names));
        } else {
            // The "and" of "j = 1, 2 and 4" joins values.
            let is_value = Some(at) > last_relation && *joint == " and ";
            parts.push((if is_value { "," } else { *joint }, unfolded(chain)));
        }
    }
    let parse = |joint: Option<&str>| {
        let joined = parts.iter().map(|(own, text)| [joint.unwrap_or(own), text]);
        let text: String = joined.flatten().skip(1).collect();
        parse_condition(&text, definitions).ok()
    };
    if !parts.is_empty() {
        let mut condition = parse(None).filter(|condition| !condition.parameters().is_empty())?;
        // "for s = 1 and s = 2" lists alternatives.
        if parts.len() > 1 && is_impossible(&condition) {
            condition =
                parse(Some(" or ")).filter(|condition| condition.parameters().len() == 1)?;
        }
        bounds.conditions = conjuncts(&condition);
    }
    Some(bounds)
}

/// `|i - j| ≥ 2` and `j = i ± 1` as the two alternatives or the two bounds that they mean.
fn unfolded(chain: &Chain) -> String {
    let ([left, right], [relation]) = (&chain.sides[..], &chain.relations[..]) else {
        return chain.spelt();
    };
    let (sign, value) = (relation.spelt(), spelt(right));
    let (inside, plus, minus) = match Atom::between_bars(left) {
        Some(inside) => (spelt(inside), value.clone(), format!("0-({value})")),
        None if value.matches('±').count() == 1
            && matches!(relation, Relation::Equal | Relation::NotEqual) =>
        {
            let [plus, minus] = ["+", "-"].map(|sign| value.replace('±', sign));
            (spelt(left), plus, minus)
        }
        None => return chain.spelt(),
    };
    let (joint, mirrored) = match relation {
        Relation::Equal => ("or", "="),
        Relation::NotEqual => ("and", "≠"),
        Relation::Less => ("and", ">"),
        Relation::AtMost => ("and", "≥"),
        Relation::Greater => ("or", "<"),
        Relation::AtLeast => ("or", "≤"),
        _ => return chain.spelt(),
    };
    format!("({inside} {sign} {plus} {joint} {inside} {mirrored} {minus})")
}
