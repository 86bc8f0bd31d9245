//! The columns and the box of a table of d_2.

use itertools::{Itertools, chain};
use serde::Serialize;
use tera::Value;

use super::view::block::Block;
use super::view::context::Document;
use super::view::equations::{self, Subject, degree_columns, list, modulo, number, sum};
use super::view::object::ObjectView;
use super::view::sheet::{Cells, Tabulation};
use super::view::spelling::Spelling;
use super::view::tally::Tally;
use crate::results::differentials::{Differential, Differentials, Image};
use crate::results::plain::span;
use crate::spec::Column;

pub struct DifferentialsView<'a>(pub &'a Spelling<'a>, pub &'a Differentials);

#[derive(Serialize)]
struct About {
    #[serde(flatten)]
    subject: Subject,
    shows_zero_rows: bool,
    /// How many basis elements there are, and how many of them have a differential or may have one.
    classes: usize,
    nonzero: usize,
    /// How many values the module leaves open, and how many the names do.
    undetermined: usize,
    open: usize,
    /// How many ranks the module leaves open.
    unknown_ranks: usize,
    names: Tally,
}

impl DifferentialsView<'_> {
    fn about(&self) -> About {
        let (results, found) = (self.0.results, self.1);
        let count = |is_it: fn(&Image) -> bool| found.images().filter(|it| is_it(it)).count();
        let shown = found.images().filter(|image| !image.is_zero());
        About {
            subject: Subject::new(self.0),
            shows_zero_rows: results.style.table.asks_for_zero_rows,
            classes: count(|_| true),
            nonzero: count(|image| !image.is_zero()),
            undetermined: count(|image| !image.choices.is_empty()),
            open: count(|image| !image.modulo.is_empty()),
            unknown_ranks: found.0.iter().filter(|it| it.rank.is_none()).count(),
            names: Tally::of_names(shown.flat_map(|it| [&it.source, &it.value])),
        }
    }
}

/// What follows the value: a star if the module leaves it open, and what it is known modulo.
fn doubts(image: &Image) -> String {
    let star = if image.choices.is_empty() { "" } else { "^*" };
    modulo(chain(&image.choices, &image.modulo)) + star
}

impl ObjectView for DifferentialsView<'_> {
    fn wording(&self) -> &'static str {
        "differentials"
    }

    fn tabulation<'s>(&'s self, cells: Cells<'s>) -> Tabulation<'s> {
        let table = &self.0.results.style.table;
        let shows_all = table.asks_for_zero_rows || table.grid.is_some();
        let is_zero = |one: &Differential| one.images.iter().all(Image::is_zero);
        let rows = self.1.0.iter().filter(|one| shows_all || !is_zero(one));
        let rows = rows.collect_vec();
        let column = |name, heading: &str, cell: fn(Cells, &Differential) -> String| {
            let rows = rows.clone();
            cells.column(name, heading.to_owned(), move |row| cell(cells, rows[row]))
        };
        let dim = column("dim", r"$\dim$", |_, one| one.images.len().to_string());
        let rank = column("rank", "Rank", |cells, one| number(cells, one.rank));
        let values = column("d2", "$d_2$", values).flush_left();
        Tabulation {
            cells,
            rows: rows.iter().map(|one| (&one.row, is_zero(one))).collect(),
            usual: chain(degree_columns(cells), [Column::Dim, Column::Basis]).collect(),
            in_grid: if self.0.shows_bases() { &values } else { &rank }.clone(),
            dims: vec![dim, rank],
            bases: vec![values],
            spare: Vec::new(),
            may_turn: false,
        }
    }

    fn caption(&self, _: Cells, _: &[String]) -> Value {
        Value::from_serializable(&self.about())
    }

    fn sections(&self) -> Vec<Vec<Block>> {
        let equation = |image: &Image| {
            let (source, value, doubts) = (sum(&image.source), sum(&image.value), doubts(image));
            let sign = if doubts.is_empty() { "=" } else { r"\equiv" };
            format!("d_2({source}) {sign} {value}{doubts}")
        };
        let nonzero = self.1.images().filter(|image| !image.is_zero());
        equations::sections(self.0.page, &self.about(), nonzero.map(equation).collect())
    }

    fn variables(&self, _: &Document) -> (Value, Vec<&'static str>) {
        (equations::variables(self.about()), Vec::new())
    }
}

fn values(cells: Cells, one: &Differential) -> String {
    let entry = |image: &Image| {
        let (source, value) = (&image.source, &image.value);
        let plain = match chain(&image.choices, &image.modulo).collect_vec() {
            all if all.is_empty() => format!("{source} -> {value}"),
            all => format!("{source} -> {value} modulo {}", span(all)),
        };
        let maths = format!(r"{} \mapsto {}{}", sum(source), sum(value), doubts(image));
        (plain, maths)
    };
    list(
        cells,
        one.images.iter().filter(|it| !it.is_zero()).map(entry),
    )
}
