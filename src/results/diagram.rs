//! The cells of a diagram, and the operations between them.

use itertools::Itertools;

use crate::ext::GivenName;
use crate::order::{Ordered, order_by_key};
use crate::resolution::{Module, Operation};
use crate::source::Diagnostic;
use crate::spec::Diagram;

/// The operation takes cell `from` to a sum that has `to` as a term.
#[derive(Clone, Copy)]
pub struct Attachment {
    pub operation: Operation,
    pub from: usize,
    pub to: usize,
}

/// It has some cells above the diagram's top, so that lines can lead up to them.
pub struct Cells {
    pub degrees: Vec<i32>,
    pub names: Vec<Option<GivenName>>,
    pub attachments: Vec<Attachment>,
    /// The generators of the algebra that join two of the drawn cells, and are not drawn.
    pub undrawn: Vec<Operation>,
    /// Whether the module has cells above the top.
    pub is_cut: bool,
}

impl Cells {
    pub fn compute(diagram: &Diagram) -> Result<Self, Diagnostic> {
        let (target, top) = (&diagram.target, diagram.top);
        let last = target.shape.as_ref().map_or(Some(0), |shape| shape.top());
        let reach = top + diagram.operations.last().map_or(0, |it| it.degree());
        let reach = reach.min(last.unwrap_or(reach));
        let module = match &target.shape {
            None => Module::sphere(target.algebra),
            Some(shape) => shape.skeleton(target.algebra, reach).map_err(|_| {
                let message = "the module's cells up to there span too many degrees";
                diagram
                    .id
                    .error(message, "cut it off with `top`, or list fewer `operations`")
            })?,
        };
        let degrees = module.degrees();
        let mut actions = module.actions();
        let inside = actions
            .iter()
            .filter(|it| degrees[it.cell] + it.operation.degree() <= top);
        let undrawn = inside
            .map(|it| it.operation)
            .filter(|it| !diagram.operations.contains(it));
        let undrawn = undrawn.ordered().dedup().collect();
        actions.retain(|it| degrees[it.cell] <= top && diagram.operations.contains(&it.operation));
        order_by_key(&mut actions, |it| (it.operation, it.cell));
        let attachments = actions.iter().flat_map(|action| {
            action.image.iter().map(|&to| Attachment {
                operation: action.operation,
                from: action.cell,
                to,
            })
        });
        let name = |(cell, &degree): (usize, &i32)| {
            let place = degrees[..cell].iter().filter(|&&it| it == degree).count();
            target.shape.as_ref()?.cell_name(degree, place).cloned()
        };
        Ok(Self {
            degrees: degrees.to_vec(),
            names: degrees.iter().enumerate().map(name).collect(),
            attachments: attachments.collect(),
            undrawn,
            is_cut: last.is_none_or(|last| last > top),
        })
    }
}
