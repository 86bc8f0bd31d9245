//! Cell diagrams, in points from the lower left: the variable `diagram` of the templates.

mod columns;
mod strokes;

use itertools::Itertools;
use serde::Serialize;

use self::strokes::{Form, Stroke};
use super::chart::geometry::{Area, Position, Segment, rounded};
use super::chart::labels::{Label, Wanted, extent};
use super::chart::spots::Canvas;
use super::figure::Heading;
use super::text;
use super::view::target;
use crate::ext::GivenName;
use crate::order::Ordered;
use crate::resolution::Operation;
use crate::results::diagram::Cells;
use crate::spec::{Diagram, Spec};

const ROW: f64 = 18.0;
const MIN_ROW: f64 = 4.0;
const COLUMN: f64 = 24.0;
const MAX_HEIGHT: f64 = 400.0;
const DOT_RADIUS: f64 = 1.8;
const FONT_SIZE: u8 = 7;
/// For the degrees at the left.
const NUMBERS: f64 = 16.0;
/// Lines are cut this far above the top row, and the dots for the rest stand above that.
const STUB: f64 = 9.0;
const ELLIPSIS: f64 = 14.0;
const MARGIN: f64 = 5.0;

#[derive(Serialize)]
pub struct DiagramView<'a> {
    #[serde(flatten)]
    heading: Heading<'a>,
    is_bare: bool,
    /// The lower left and upper right corners.
    bounds: Area,
    pub width: f64,
    height: f64,
    dot_radius: f64,
    font_size: u8,
    cells: Vec<Cell>,
    /// Each degree that has a cell, at the right end of its number.
    degrees: Vec<Degree>,
    strokes: Vec<Stroke>,
    /// The operations that are drawn.
    operations: Vec<Drawn>,
    /// Those that are not zero, and are left out, as maths.
    undrawn: Vec<String>,
    names: Vec<Name>,
    unlabelled: usize,
    /// Where lines are cut, if the module goes on.
    cut: Option<f64>,
    /// The dots that stand for the rest of it.
    ellipsis: Vec<Position>,
}

#[derive(Serialize)]
struct Cell {
    #[serde(flatten)]
    at: Position,
    /// In TikZ: `3-2` is the second cell of degree 3.
    node: String,
}

#[derive(Serialize)]
struct Name {
    #[serde(flatten)]
    label: Label,
    /// For formats without TeX.
    text: String,
}

#[derive(Serialize)]
struct Degree {
    value: i32,
    at: Position,
}

#[derive(Serialize)]
struct Drawn {
    maths: String,
    form: Form,
    /// How many degrees it rises.
    degree: i32,
}

impl<'a> DiagramView<'a> {
    pub fn new(spec: &Spec, diagram: &'a Diagram, cells: &Cells, spec_label: &str) -> Self {
        let (bottom, top) = (diagram.target.bottom(), diagram.top);
        let row = (MAX_HEIGHT / f64::from(top - bottom + 1)).clamp(MIN_ROW, ROW);
        let height = |degree: i32| f64::from(degree - bottom) * row;
        let name = |cell: usize| cells.names.get(cell)?.as_ref().filter(|_| diagram.labels);
        let drawn = cells
            .degrees
            .iter()
            .positions(|&it| it <= top)
            .collect_vec();
        let names = drawn.iter().filter_map(|&cell| name(cell));
        let widest = names
            .map(|it| extent(&it.latex, FONT_SIZE.into()).x)
            .fold(0.0, f64::max);
        let columns = columns::columns(cells, top);
        let position = |cell: usize| Position {
            x: f64::from(columns[cell]) * COLUMN.max(widest + 16.0),
            y: height(cells.degrees[cell]),
        };
        let dots = drawn.iter().map(|&cell| position(cell)).collect_vec();

        let (mut strokes, mut pieces) = (Vec::new(), Vec::new());
        let ascending = cells.attachments.iter();
        for it in ascending.ordered_by_key(|it| (it.operation.degree(), cells.degrees[it.from])) {
            let (from, to) = (position(it.from), position(it.to));
            let stroke =
                Stroke::between(Form::of(it.operation), Segment { from, to }, &dots, &pieces);
            pieces.extend(stroke.pieces());
            strokes.push(stroke);
        }
        let cut = cells
            .is_cut
            .then(|| rounded(height(top) + STUB.min(row / 2.0)));
        let ceiling = cut.unwrap_or(height(top));
        let wanted = drawn.iter().filter_map(|&cell| {
            Some(Wanted {
                maths: name(cell)?.latex.clone(),
                dot: position(cell),
                is_needed: true,
            })
        });
        let wanted = wanted.collect_vec();
        let corners = pieces
            .iter()
            .flat_map(|it| [it.from, it.to])
            .chain(dots.clone());
        let corners = corners.map(|it| Position {
            y: it.y.min(ceiling),
            ..it
        });
        let figure = corners.fold(Area::around(dots[0], 0.0, 0.0), Area::including);
        let canvas = Canvas {
            bounds: figure.padded(widest + 20.0),
            font_size: FONT_SIZE,
            dot_radius: DOT_RADIUS,
            dots,
            lines: pieces,
            light_lines: Vec::new(),
        };
        let given = drawn.iter().filter_map(|&cell| name(cell));
        let names = canvas.place(&wanted).into_iter().zip(given);
        let names = names
            .filter_map(|(label, given)| Some(Name::new(label?, given)))
            .collect_vec();
        let corners = names
            .iter()
            .flat_map(|it| [it.label.area.low, it.label.area.high]);
        let mut bounds = corners.fold(figure, Area::including).padded(MARGIN);
        let degrees = drawn
            .iter()
            .map(|&cell| cells.degrees[cell])
            .ordered()
            .dedup();
        let degrees = degrees.map(|value| Degree {
            value,
            at: Position {
                x: bounds.low.x - 1.0,
                y: height(value),
            },
        });
        let degrees = degrees.collect();
        bounds.low.x -= NUMBERS;
        let middle = Area::around(canvas.dots[0], 0.0, 0.0);
        let middle = canvas
            .dots
            .iter()
            .copied()
            .fold(middle, Area::including)
            .centre()
            .x;
        let ellipsis = cut.into_iter().cartesian_product([0.3, 0.55, 0.8]);
        let ellipsis = ellipsis.map(|(cut, part)| Position {
            x: middle,
            y: cut + part * ELLIPSIS,
        });
        bounds.high.y = bounds.high.y.max(cut.map_or(0.0, |cut| cut + ELLIPSIS));
        let cell = |(at, &cell): (usize, &usize)| {
            let degree = cells.degrees[cell];
            let place = drawn[..=at]
                .iter()
                .filter(|&&it| cells.degrees[it] == degree);
            Cell {
                at: position(cell),
                node: format!("cell-{degree}-{}", place.count()),
            }
        };
        let operations = cells.attachments.iter().map(|it| it.operation).dedup();
        Self {
            heading: Heading::of_diagram(spec, diagram, spec_label),
            is_bare: diagram.is_bare,
            width: rounded(bounds.high.x - bounds.low.x),
            height: rounded(bounds.high.y - bounds.low.y),
            bounds,
            dot_radius: DOT_RADIUS,
            font_size: FONT_SIZE,
            cells: drawn.iter().enumerate().map(cell).collect(),
            degrees,
            strokes,
            operations: operations.map(Drawn::new).collect(),
            undrawn: cells
                .undrawn
                .iter()
                .map(|&it| target::operation(it))
                .collect(),
            unlabelled: wanted.len() - names.len(),
            names,
            cut,
            ellipsis: ellipsis.collect(),
        }
    }
}

impl Name {
    /// A word stays as it was typed, and `x0` gets its subscript.
    fn new(label: Label, given: &GivenName) -> Self {
        let is_word = given.latex.contains(r"\text") || given.latex.contains(r"\math");
        let text = match is_word {
            true => text::plain_title(&given.text),
            false => text::plain_title(&format!("${}$", given.latex)),
        };
        Self { label, text }
    }
}

impl Drawn {
    fn new(operation: Operation) -> Self {
        Self {
            maths: target::operation(operation),
            form: Form::of(operation),
            degree: operation.degree(),
        }
    }
}
