//! What a link says of a vector space, be it an Ext group or a part of QP_k.

use super::{Context, Link};
use crate::claim::{OfSpace, Role};
use crate::degree::Comparator;
use crate::manuscript::math::{Atom, Relation, Space, spelt, unwrapped};

/// A link turned so that the space is its subject.
pub struct OnSpace<'a, Name> {
    pub name: Name,
    /// Whether the subject is `dim X`.
    is_measured: bool,
    pub relation: Relation,
    pub value: &'a [Atom],
}

impl<'a, Name> OnSpace<'a, Name> {
    /// `None` unless exactly one side is a name that `parse` knows.
    pub fn find(link: &Link<'a>, parse: impl Fn(&'a [Atom]) -> Option<Name>) -> Option<Self> {
        let named = |side| parse(measured(side).unwrap_or(side));
        let counted = Atom::between_bars(link.left).filter(|_| *link.relation == Relation::Equal);
        let (name, side, relation, value) = match (counted, named(link.left), named(link.right)) {
            (Some(space), ..) => (named(space)?, space, Relation::HasOrder, link.right),
            (_, Some(name), None) => (name, link.left, link.relation.clone(), link.right),
            (_, None, Some(name)) => (name, link.right, mirrored(link.relation)?, link.left),
            _ => return None,
        };
        let is_measured = measured(side).is_some();
        Some(Self {
            name,
            is_measured,
            relation,
            value,
        })
    }

    /// With the elements of a list as they are typed.
    pub fn said(&self, context: &Context) -> Option<OfSpace<&'a [Atom]>> {
        use Relation::*;
        let listed = |role| OfSpace::Listed(role, Space::list(self.value));
        Some(match (&self.relation, Space::read(self.value)) {
            _ if self.is_measured => dimension(&self.relation, self.value, context)?,
            (Equal | Isomorphic, Some(Space::Dimension(dim))) => OfSpace::dimension(dim),
            (Equal | Isomorphic | SpannedBy, Some(Space::Span(list))) => {
                OfSpace::Listed(Role::Span, list)
            }
            (HasOrder, _) => {
                let order: usize = spelt(self.value).parse().ok()?;
                OfSpace::dimension(order.is_power_of_two().then(|| order.ilog2())? as usize)
            }
            (NotEqual, Some(Space::Span(list))) if list.is_empty() => OfSpace::nonzero(),
            // Three classes in angle brackets are more likely a Massey product.
            (Superset, Some(Space::Span(list))) if list.len() < 3 => {
                OfSpace::Listed(Role::LiesIn, list)
            }
            (Owns, _) => OfSpace::Listed(Role::LiesIn, vec![self.value]),
            (SpannedBy, _) => listed(Role::Span),
            (HasBasis, _) => listed(Role::Basis),
            (Contains, Some(Space::Span(list))) => OfSpace::Listed(Role::Contains, list),
            (Contains, _) => listed(Role::Contains),
            _ => return None,
        })
    }
}

fn mirrored(relation: &Relation) -> Option<Relation> {
    Some(match relation {
        Relation::Equal | Relation::Isomorphic | Relation::NotEqual => relation.clone(),
        Relation::In => Relation::Owns,
        Relation::Subset => Relation::Superset,
        Relation::Less => Relation::Greater,
        Relation::AtMost => Relation::AtLeast,
        Relation::Greater => Relation::Less,
        Relation::AtLeast => Relation::AtMost,
        _ => return None,
    })
}

/// What `dim X` or `dim_{F_2}(X)` measures.
fn measured(atoms: &[Atom]) -> Option<&[Atom]> {
    let (name, rest) = atoms.split_first()?;
    (name.is_name("dim") || name.is_name("rank")).then(|| unwrapped(rest, '('))
}

/// What `dim X`, this relation and a value say.
pub fn dimension<E>(relation: &Relation, value: &[Atom], context: &Context) -> Option<OfSpace<E>> {
    let value = context.formula(value).ok()?;
    Some(match relation {
        Relation::Equal => OfSpace::Dimension(Comparator::Equal, value),
        Relation::NotEqual => OfSpace::Dimension(Comparator::NotEqual, value),
        Relation::AtLeast => OfSpace::Dimension(Comparator::AtLeast, value),
        Relation::Greater => OfSpace::Dimension(Comparator::AtLeast, value.plus(1)),
        Relation::AtMost => OfSpace::Dimension(Comparator::AtMost, value),
        Relation::Less => OfSpace::Dimension(Comparator::AtMost, value.plus(-1)),
        _ => return None,
    })
}
