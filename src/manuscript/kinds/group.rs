//! An Ext group: what it equals, its dimension, and what lies in it.

use itertools::Itertools;

use super::space::OnSpace;
use super::{Context, Link, Read, Reading, Said, module, saying};
use crate::claim::{Assertion, FiniteLine, OfSpace, Role};
use crate::degree::Formula;
use crate::manuscript::math::{Atom, ExtName, Relation, Space, names_class, split};

pub fn read(link: &Link, context: &Context) -> Read<Said> {
    let link = OnSpace::find(link, ExtName::parse).ok_or(Reading::NotMine)?;
    let group = &link.name;
    let mut said = match module::about(group) {
        Some(said) => said,
        None => context.about(group, names_class(link.value))?,
    };
    // `{0, a, b, a + b}` gives the dimension as well.
    let whole = Space::elements(link.value).filter(|_| link.relation == Relation::Equal);
    let (written, size) = match (link.said(context), whole) {
        (Some(OfSpace::Dimension(_, dim)), _) if !matches!(dim, Formula::Number(_)) => {
            return Err(Reading::NotMine);
        }
        (Some(written), _) => (written, None),
        (None, Some(list)) => {
            let size = Assertion::dimension((list.len() + 1).ilog2() as usize);
            (OfSpace::Listed(Role::Span, list), Some(size))
        }
        (None, None) => return Err(Reading::NotMine),
    };
    if group.is_line() && size.is_none() && !said.target.is_sphere() {
        let k = context.count(group.degrees[0])?;
        let says = written.try_map(|item| context.element(item, None, &mut said))?;
        let line = FiniteLine::new(&said.target, k, says).ok_or(Reading::NotMine)?;
        return saying(said, line);
    }
    said.subject = Some(context.subject(group)?);
    said.says = match written {
        OfSpace::Dimension(comparator, dim) => {
            vec![Assertion::Group(OfSpace::Dimension(comparator, dim))]
        }
        OfSpace::Listed(role, list) => listing(role, &list, &mut said, context)?,
    };
    said.says.extend(size);
    Ok(said)
}

/// The assertion on a list, and the equations inside it, as in `⟨a = b⟩`.
fn listing(
    role: Role,
    list: &[&[Atom]],
    said: &mut Said,
    context: &Context,
) -> Read<Vec<Assertion>> {
    let (subject, mut elements, mut says) = (said.subject.clone(), Vec::new(), Vec::new());
    for item in list {
        let sides = split(item, "=").into_iter();
        let sides = sides.map(|side| context.element(side, subject.as_ref(), said));
        let sides: Vec<_> = sides.try_collect()?;
        let pairs = sides.iter().cloned().tuple_windows();
        says.extend(pairs.map(|(a, b)| Assertion::Equal(a, b)));
        elements.extend(sides.into_iter().find(|side| !side.terms.is_empty()));
    }
    if elements.is_empty() && !role.gives_whole_space() {
        return Err(Reading::NotMine);
    }
    says.insert(0, Assertion::listed(role, elements));
    Ok(says)
}
