//! A request for a cell diagram.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::chart::keys;
use super::fields::Fields;
use super::module::Modules;
use super::node::{Node, Text};
use crate::ext::Target;
use crate::order::Ordered;
use crate::resolution::Operation;
use crate::source::Diagnostic;

/// More cannot be read on a page.
const MAX_CELLS: usize = 128;
const MAX_HEIGHT: i32 = 128;
/// An infinite module is drawn this far above its bottom cell, or further for fewer cells than `USUAL_CELLS`.
const USUAL_HEIGHT: i32 = 8;
const USUAL_CELLS: usize = 5;
/// The last operation that is drawn on an infinite module, unless the author lists them.
const LAST_USUAL_DEGREE: i32 = 4;

#[derive(Clone, Debug)]
pub struct Diagram {
    pub id: Text,
    pub title: Option<Text>,
    pub caption: Option<Text>,
    pub label: Option<Text>,
    pub is_bare: bool,
    pub target: Target,
    /// The last degree that is drawn.
    pub top: i32,
    /// Ascending in degree.
    pub operations: Vec<Operation>,
    /// Whether cells show the names that the author gave them.
    pub labels: bool,
}

impl Diagram {
    pub(super) fn read(node: &Node, modules: &mut Modules) -> Result<Self, Diagnostic> {
        let fields = Fields::new(node, &keys::DIAGRAM)?;
        let target = modules.target(&fields)?;
        let (bottom, shape) = (target.bottom(), target.shape.as_ref());
        let last = shape.map_or(Some(0), |shape| shape.top());
        let holds = |most, top| shape.is_none_or(|it| it.last_degree_within(most, top) == Ok(top));
        let usual =
            (bottom + USUAL_HEIGHT..bottom + MAX_HEIGHT).find(|&top| !holds(USUAL_CELLS - 1, top));
        let own = fields.read("top", |node| top(node, bottom))?;
        let top = match (own, last) {
            (Some(own), last) => own.min(last.unwrap_or(own)),
            (None, last) => last.or(usual).unwrap_or(bottom + USUAL_HEIGHT),
        };
        let place = fields
            .given("top")
            .or(fields.given("module"))
            .unwrap_or(node);
        let hint = "cut it off at a lower degree, as in `top: 12`";
        if top - bottom > MAX_HEIGHT {
            let message = format!("this diagram is past the limit of {MAX_HEIGHT} degrees");
            return Err(place.error(message, hint));
        } else if !holds(MAX_CELLS, top) {
            let message = format!("this diagram is past the limit of {MAX_CELLS} cells");
            return Err(place.error(message, hint));
        }
        let mut generators = target.algebra.generators();
        generators.retain(|it| last.is_some() || it.degree() <= LAST_USUAL_DEGREE);
        let is_bare = |node: &Node| Ok(node.scalar()?.word(keys::DIAGRAM_PLACEMENTS)? == 1);
        Ok(Self {
            id: fields.required("id")?.text()?,
            title: fields.read("title", Node::line)?,
            caption: fields.read("caption", Node::line)?,
            label: fields.read("label", Node::text)?,
            is_bare: fields.read("placement", is_bare)?.unwrap_or(false),
            operations: (fields.read("operations", |node| operations(node, &target))?)
                .unwrap_or(generators),
            labels: fields.read("labels", Node::flag)?.unwrap_or(true),
            top,
            target,
        })
    }
}

fn top(node: &Node, bottom: i32) -> Result<i32, Diagnostic> {
    let top = node.scalar()?.text.trim().replace('−', "-").parse::<i16>();
    let top = top.ok().map(i32::from).filter(|&top| top >= bottom);
    top.ok_or_else(|| {
        let hint = format!("write a whole number; the bottom cell has degree {bottom}");
        node.error("no diagram can end at this degree", hint)
    })
}

/// Some of the algebra's generators, in any of the spellings `Sq2`, `Sq^2` and `Sq²`.
fn operations(node: &Node, target: &Target) -> Result<Vec<Operation>, Diagnostic> {
    let plain = |text: &str| -> String {
        let lower = text.to_lowercase();
        lower.nfkc().filter(char::is_ascii_alphanumeric).collect()
    };
    let generators = target.algebra.generators();
    let find = |word: &Text| {
        let mut all = generators.iter().copied();
        all.find(|it| plain(&it.to_string()) == plain(&word.text))
            .ok_or_else(|| {
                let message = format!("`{}` is no generator of {}", word.text, target.algebra);
                word.error(
                    message,
                    format!("list some of {}", generators.iter().join(", ")),
                )
            })
    };
    let listed: Vec<_> = node.words()?.iter().map(find).try_collect()?;
    Ok(listed.into_iter().ordered().dedup().collect())
}
