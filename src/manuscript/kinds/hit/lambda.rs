//! Identities in the lambda algebra, "is a cycle", and the class of a cycle.

use super::{
    Context, Link, Read, Reading, Said, enclosed, expression, is_generator, opening_of_identity,
    quality, saying,
};
use crate::claim::hit::ChainClaim;
use crate::ext::{Expression, Ring};
use crate::manuscript::math::Atom;

pub fn said(link: &Link, context: &Context) -> Read<Said> {
    if !context.conventions.has_lambda_algebra {
        return Err(Reading::NotMine);
    }
    let mut said = opening_of_identity();
    if let Some(("cycle" | "cocycle", holds)) = quality(link.relation) {
        let chain = chain(link.left, context, &mut said)?;
        return saying(said, ChainClaim::Cycle(chain, holds));
    }
    let holds = link.equates().ok_or(Reading::NotMine)?;
    let claim = match [link.left, link.right].map(|side| (enclosed(side, '['), side)) {
        [(Some(left), _), (Some(right), _)] if holds => ChainClaim::Homologous(
            chain(left, context, &mut said)?,
            chain(right, context, &mut said)?,
        ),
        [(Some(cycle), _), (None, class)] | [(None, class), (Some(cycle), _)] => {
            let cycle = chain(cycle, context, &mut said)?;
            ChainClaim::Class(cycle, context.element(class, None, &mut said)?, holds)
        }
        [(None, left), (None, right)] if !is_symbol(left) && !is_symbol(right) => {
            let [left, right] =
                [left, right].map(|side| expression(side, Ring::Lambda, context, &mut said));
            let (left, right) = (left?, right?);
            // A lambda alone, or a sum of them, may be a scalar.
            if is_linear(&left) && is_linear(&right) {
                return Err(Reading::NotMine);
            }
            ChainClaim::Equal(left, right, holds)
        }
        _ => return Err(Reading::NotMine),
    };
    saying(said, claim)
}

fn chain(atoms: &[Atom], context: &Context, said: &mut Said) -> Read<Expression> {
    match expression(atoms, Ring::Lambda, context, said)? {
        Expression::Sum(none) | Expression::Product(none) if none.is_empty() => {
            Err(Reading::NotMine)
        }
        chain => Ok(chain),
    }
}

/// A lone symbol on one side of an equation is being defined.
fn is_symbol(side: &[Atom]) -> bool {
    matches!(side, [only] if !only.is_number() && !is_generator(only, Ring::Lambda) && only.inside('(').is_none())
}

fn is_linear(expression: &Expression) -> bool {
    match expression {
        Expression::Sum(terms) => terms.iter().all(is_linear),
        Expression::Product(factors) => factors.is_empty(),
        other => matches!(other, Expression::Lambda(_)),
    }
}
