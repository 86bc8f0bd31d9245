//! The rows of any object as cells, in any of the table formats.

use std::collections::HashMap;
use std::iter::once;

use itertools::{Itertools, chain};
use serde::Serialize;

pub use super::cells::Cells;
use super::cells::Col;
use super::table::Site;
use crate::order::Ordered;
use crate::render::Format;
use crate::render::math::parameter;
use crate::spec::{Column, Row};

/// A wider monomial can break between its factors: no column that wraps is narrower.
pub const MIN_WRAPPED_WIDTH: f32 = 8.0;
/// A table with more degrees than this has a row for each, not a column.
const MAX_ACROSS: usize = 10;

#[derive(Clone, Serialize)]
pub struct Heading {
    pub heading: String,
    pub is_numeric: bool,
}

#[derive(Serialize)]
pub struct Sheet {
    pub columns: Vec<Heading>,
    pub rows: Vec<Vec<String>>,
    pub is_grid: bool,
}

impl Sheet {
    pub fn new(columns: &[Col], rows: impl Iterator<Item = usize>) -> Self {
        let row = |row| columns.iter().map(|column| column.cell(row)).collect();
        Self {
            columns: columns
                .iter()
                .map(|column| column.heading.clone())
                .collect(),
            rows: rows.map(row).collect(),
            is_grid: false,
        }
    }

    /// With a row for each column.
    pub fn turned(&self) -> Self {
        let line = |place: usize| {
            let cells = self.rows.iter().map(move |row| row[place].clone());
            once(self.columns[place].heading.clone()).chain(cells)
        };
        let heading = |(place, heading)| Heading {
            heading,
            is_numeric: place > 0,
        };
        Self {
            columns: line(0).enumerate().map(heading).collect(),
            rows: (1..self.columns.len())
                .map(|place| line(place).collect())
                .collect(),
            is_grid: false,
        }
    }
}

/// What an object gives to its table.
pub struct Tabulation<'a> {
    pub cells: Cells<'a>,
    /// Each with whether `zero_rows: false` leaves it out.
    pub rows: Vec<(&'a Row, bool)>,
    /// The columns, unless the author chooses them.
    pub usual: Vec<Column>,
    /// What the columns `dim` and `basis` stand for, and what fills a grid.
    pub dims: Vec<Col<'a>>,
    pub bases: Vec<Col<'a>>,
    pub in_grid: Col<'a>,
    /// The names of the usual columns that give way, in this order, until the table fits.
    pub spare: Vec<&'static [&'static str]>,
    /// Whether a few values of one formula may run across the page, as papers print dimensions.
    pub may_turn: bool,
}

impl<'a> Tabulation<'a> {
    /// The sheet, and the names of its columns. A `site` is where it has to fit.
    pub fn sheet(&self, site: Option<Site>) -> (Sheet, Vec<String>) {
        let results = self.cells.spelling.results;
        let options = &results.style.table;
        if options.grid.is_some() && self.cells.format != Format::Csv {
            return (self.grid(), Vec::new());
        }
        let (is_usual, mut dropped) = (options.columns.is_none(), Vec::new());
        let mut spare = self.spare.iter().filter(|_| is_usual);
        loop {
            let (upright, names) = self.upright(&dropped, false);
            let Some(site) = site else {
                return (upright, names);
            };
            let is_short =
                (2..=MAX_ACROSS).contains(&upright.rows.len()) && results.series.len() == 1;
            let turned = (self.may_turn && is_usual && is_short).then(|| upright.turned());
            if let Some(sheet) = chain!(turned, [upright]).find(|sheet| site.fits(sheet)) {
                return (sheet, names);
            }
            match spare.next() {
                Some(names) => dropped.extend(*names),
                None => return self.upright(&dropped, true),
            }
        }
    }

    /// A row for each degree. The parameters share one column if `joins_parameters`.
    fn upright(&self, dropped: &[&str], joins_parameters: bool) -> (Sheet, Vec<String>) {
        let (cells, results) = (self.cells, self.cells.spelling.results);
        let row = |place: usize| self.rows[place].0;
        let columns = |column: &Column| match column {
            Column::Parameters => cells.parameters(row, joins_parameters),
            Column::Dim => self.dims.clone(),
            Column::Basis => self.bases.clone(),
            &degree => vec![cells.degree(row, degree)],
        };
        let chosen = results.style.table.columns.as_ref().unwrap_or(&self.usual);
        let mut columns = chosen.iter().flat_map(columns).collect_vec();
        columns.retain(|column| !dropped.contains(&column.name.as_str()));
        let names = columns.iter().map(|column| column.name.clone()).collect();
        (Sheet::new(&columns, self.shown()), names)
    }

    fn shown(&self) -> impl Iterator<Item = usize> {
        let hides = self.cells.spelling.results.style.table.hides_zero_rows;
        self.rows
            .iter()
            .positions(move |(_, is_zero)| !(hides && *is_zero))
    }

    /// The first parameter runs down, the second across. A point that is no row has an empty cell.
    fn grid(&self) -> Sheet {
        let value = |place: usize, axis: usize| self.rows[place].0.values[axis];
        let places = || 0..self.rows.len();
        let by_point: HashMap<_, _> = places()
            .map(|place| ([value(place, 0), value(place, 1)], place))
            .collect();
        let downs = self.shown().map(|place| value(place, 0)).unique().ordered();
        let acrosses = places()
            .map(|place| value(place, 1))
            .unique()
            .ordered()
            .collect_vec();
        let row = |down| {
            let places = acrosses.iter().map(|&across| by_point.get(&[down, across]));
            let cells =
                places.map(|place| place.map_or(String::new(), |&place| self.in_grid.cell(place)));
            once(self.cells.number(down)).chain(cells).collect()
        };
        let [down, across] =
            [0, 1].map(|axis| parameter(&self.cells.spelling.results.ranges[axis].0));
        let heading = |value| Heading {
            heading: format!("${across} = {value}$"),
            ..self.in_grid.heading
        };
        let first = Heading {
            heading: format!("${down}$"),
            is_numeric: true,
        };
        Sheet {
            columns: once(first).chain(acrosses.iter().map(heading)).collect(),
            rows: downs.map(row).collect(),
            is_grid: true,
        }
    }
}
