//! "are linearly independent"

use itertools::Itertools;

use super::{Context, Explicitness, Link, Read, Reading, Said};
use crate::claim::Assertion;
use crate::manuscript::math::{Relation, names_class, split};
use crate::presentation::Element;

/// Each sum of some of them is tried, so there may be only a few.
const MAX_CLASSES: usize = 4;

pub fn read(link: &Link, context: &Context) -> Read<Said> {
    let items = split(link.left, ",");
    let is_mine = matches!(link.relation, Relation::Is(words) if words == "independent");
    if !is_mine || items.len() > MAX_CLASSES || !names_class(link.left) {
        return Err(Reading::NotMine);
    }
    let mut said = Said::new(Explicitness::Letters);
    let class = |item| context.element(item, None, &mut said);
    let classes: Vec<_> = items.into_iter().map(class).try_collect()?;
    let is_nonzero = |some: Vec<&Element<_>>| {
        let terms = some.iter().flat_map(|class| class.terms.clone()).collect();
        Assertion::Distinct(Element { terms }, Element { terms: Vec::new() })
    };
    said.says = classes.iter().powerset().skip(1).map(is_nonzero).collect();
    Ok(said)
}
