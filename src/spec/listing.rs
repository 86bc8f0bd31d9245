//! The products or the brackets that a family lists in place of degrees.

use itertools::Itertools;

use super::family::Family;
use super::node::Node;
use super::options::Object;
use super::rows::{Budget, Row};
use crate::degree::Bidegree;
use crate::notation::{Parsed, SyntaxError, homogeneous, parse_class, parse_classes};
use crate::order::Ordered;
use crate::presentation::Element;
use crate::source::Diagnostic;

pub const MAX_LISTED: usize = 2000;
const ANGLES: [[&str; 2]; 3] = [["<", ">"], ["⟨", "⟩"], [r"\langle", r"\rangle"]];

#[derive(Clone, Debug)]
pub enum Listed {
    Product(Element),
    Bracket([Element; 3]),
}

impl Family {
    /// Each entry of the list gives a row.
    pub(super) fn read_list(&mut self, list: &Node, budget: &mut Budget) -> Result<(), Diagnostic> {
        for item in list.items() {
            let (listed, degree) = match self.object {
                Object::Brackets => item.parse(bracket)?,
                _ => item.parse(product)?,
            };
            let location = item.location.clone();
            budget.spend(1, &degree, &location)?;
            self.rows.push(Row::from(degree));
            self.list.push((listed, location));
        }
        let ks = self.rows.iter().map(|row| row.degree.k());
        self.ks = ks.ordered().dedup().collect();
        Ok(())
    }
}

fn product(text: &str) -> Parsed<(Listed, Bidegree)> {
    match homogeneous(&parse_class(text)?, 0..text.len())? {
        (element, _) if element.terms.is_empty() => Err(SyntaxError::new(
            0..text.len(),
            "expected a product, found 0",
            "list products such as h_2 d_0; their values are computed",
        )),
        (element, degree) => Ok((Listed::Product(element), degree)),
    }
}

fn bracket(text: &str) -> Parsed<(Listed, Bidegree)> {
    let whole = 0..text.len();
    let refuse = |message: &str| {
        let hint = "write three classes of positive k between quotes, as in '<h_0, h_1, h_0>'";
        SyntaxError::new(whole.clone(), message, hint)
    };
    // Spaces take the place of the angles, so that an error points at the right column.
    let without = |[open, close]: [&str; 2]| {
        let inner = text.trim().strip_prefix(open)?.strip_suffix(close)?;
        Some(" ".repeat(text.len() - text.trim_start().len() + open.len()) + inner)
    };
    let inner = ANGLES.into_iter().find_map(without);
    let inner = inner.ok_or_else(|| refuse("expected a bracket between < and >"))?;
    let classes = parse_classes(&inner)?;
    let classes = classes.iter().map(|it| homogeneous(it, whole.clone()));
    let (classes, degrees): (Vec<_>, Vec<_>) = classes.process_results(|it| it.unzip())?;
    let classes = classes.try_into();
    let classes = classes.map_err(|_| refuse("only brackets of three classes are computed"))?;
    if degrees.iter().any(|degree| degree.k() == 0) {
        return Err(refuse(
            "a class of this bracket has no bidegree with k >= 1",
        ));
    }
    let k = degrees.iter().map(Bidegree::k).sum::<u32>() - 1;
    let t = degrees.iter().map(Bidegree::t).sum::<num_bigint::BigInt>();
    Ok((Listed::Bracket(classes), Bidegree::k_t(k, t)))
}
