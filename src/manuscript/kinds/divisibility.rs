//! "is divisible by", "is indecomposable", and their denials.

use super::{Context, Explicitness, Link, Read, Reading, Said, saying};
use crate::claim::Divisibility;
use crate::manuscript::math::{Relation, names_class};
use crate::manuscript::topic::Topic;

pub fn read(link: &Link, context: &Context) -> Read<Said> {
    let is_divisible = match link.relation {
        Relation::DivisibleBy => true,
        Relation::NotDivisibleBy => false,
        Relation::Is(words) if words == "decomposable" || words == "not indecomposable" => true,
        Relation::Is(words) if words == "indecomposable" || words == "not decomposable" => false,
        _ => return Err(Reading::NotMine),
    };
    if context.topic != Topic::Near && !names_class(link.left) {
        return Err(Reading::NotMine);
    }
    let mut said = Said::new(Explicitness::Letters);
    let element = context.element(link.left, None, &mut said)?;
    let divisor = match link.right {
        [] => None,
        atoms => Some(context.element(atoms, None, &mut said)?),
    };
    let predicate = Divisibility::new(element, divisor, is_divisible).ok_or(Reading::NotMine)?;
    saying(said, predicate)
}
