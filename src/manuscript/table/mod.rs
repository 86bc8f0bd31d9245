//! The cells of a table as statements, with their degrees from the heads and the caption.

mod classes;
mod head;
mod record;

use itertools::Itertools;

use self::head::{Coordinate, Head, corner, named, tuple};
use self::record::Record;
use super::find::names_hit_space;
use super::math::Atom;
use super::prose::{Bounds, Cell, Clause, Grid, Lexeme, bare_range};
use crate::claim::Obstacle;
use crate::notation::Definitions;
use crate::order::order_by_key;

/// A row and a column, with what stands there and in the rows that continue it.
type MergedCell = ((usize, usize), Vec<Lexeme>);

pub struct Entry {
    /// Its row and column.
    pub cell: (usize, usize),
    pub clause: Clause,
    pub bounds: Bounds,
}

impl Entry {
    fn new(cell: (usize, usize), clause: Clause, bounds: Bounds) -> Self {
        Self {
            cell,
            clause,
            bounds,
        }
    }
}

type Line<'a> = Vec<((usize, usize), &'a [Lexeme])>;

/// In reading order. The heads may run along the top or down the side.
pub fn entries(grid: &Grid, caption: &[Lexeme], definitions: &Definitions) -> Vec<Entry> {
    let is_title = |row: &[Cell]| row.iter().any(|cell| cell.is_wide);
    let is_line = |row: &[Cell]| !is_title(row) && row.iter().any(|it| !it.lexemes.is_empty());
    let line = |row: usize| {
        let cells = grid.rows[row].iter().enumerate();
        Vec::from_iter(cells.map(|(column, cell)| ((row, column), &cell.lexemes[..])))
    };
    let numbers = grid.rows.iter().positions(|row| is_line(row));
    let rows: Vec<Line> = numbers.map(line).collect();
    let table = Table {
        subject: named(caption),
        definitions,
        has_titles: grid.rows.iter().skip(1).any(|row| is_title(row)),
    };
    let width = rows.iter().map(Vec::len).min().unwrap_or(0);
    let column = |at: usize| rows.iter().map(|row| row[at]).collect();
    let columns = || (0..width).map(column).collect_vec();
    let mut found = table.read(&rows);
    if found.is_empty() {
        found = table.read(&columns());
    }
    found.extend(classes::entries(&rows, !found.is_empty()));
    if found.is_empty() {
        found = classes::entries(&columns(), false);
    }
    order_by_key(&mut found, |entry| entry.cell);
    found.dedup_by_key(|entry| entry.cell);
    found
}

struct Table<'a> {
    subject: Option<Vec<Atom>>,
    definitions: &'a Definitions,
    /// Rows across several columns, which may change the meaning of those below.
    has_titles: bool,
}

impl Table<'_> {
    fn heads(&self, line: &Line) -> (Vec<Head>, bool) {
        let Some((down, across)) = line.first().and_then(|(_, lexemes)| corner(lexemes)) else {
            let head = |(_, lexemes): &(_, &[Lexeme])| Head::read(lexemes, self.definitions);
            return (line.iter().map(head).collect(), false);
        };
        let at = |(_, lexemes): &(_, &[Lexeme])| match tuple(lexemes).as_deref() {
            Some([value]) => Head::At(Bounds::of_value(across, value.clone())),
            _ => Head::Other,
        };
        let first = Head::Coordinates(vec![Coordinate::Letter(down)], Bounds::default());
        let heads = std::iter::once(first).chain(line[1..].iter().map(at));
        (heads.collect(), true)
    }

    /// The first line holds the heads, and each of the others a record or several side by side.
    fn read(&self, lines: &[Line]) -> Vec<Entry> {
        let Some((first, records)) = lines.split_first() else {
            return Vec::new();
        };
        let (heads, has_corner) = self.heads(first);
        let is_measure = |lexemes: &[Lexeme]| matches!(Head::read(lexemes, self.definitions), Head::Measure(_, Some(thing)) if thing[0].is_name("dim") || thing[0].is_name("Ext"));
        let mut first_cells = records.iter().filter_map(|record| record.first());
        if first_cells.any(|(_, lexemes)| is_measure(lexemes)) {
            return Vec::new();
        }
        let mut starts = vec![0];
        for (column, head) in heads.iter().enumerate().skip(1) {
            if matches!((head, &heads[0]), (Head::Coordinates(own, _), Head::Coordinates(first, _)) if own == first)
            {
                starts.push(column);
            }
        }
        starts.push(heads.len());
        let mut found = Vec::new();
        for (start, end) in starts.into_iter().tuple_windows() {
            let records = records.iter().filter_map(|record| record.get(start..end));
            self.block(&heads[start..end], records, &mut found);
        }
        let doubt = match (has_corner, self.has_titles) {
            (true, _) => {
                Some("the corner of its table may name the rows and columns the other way round")
            }
            (_, true) => Some("a row across its table may change its meaning"),
            _ => None,
        };
        for entry in found.iter_mut().filter(|it| it.clause.doubt.is_none()) {
            entry.clause.doubt = doubt.map(|reason| Obstacle::Unsure.because(reason));
        }
        found
    }

    fn block<'b>(
        &self,
        heads: &[Head],
        records: impl Iterator<Item = &'b [((usize, usize), &'b [Lexeme])]>,
        found: &mut Vec<Entry>,
    ) {
        // A coordinate that is left blank is as above; if all are, the record above goes on.
        let mut merged: Vec<Vec<MergedCell>> = Vec::new();
        let is_key = |column: usize| {
            matches!(heads[column], Head::Coordinates(..))
                || column == 0 && matches!(heads[0], Head::Other)
        };
        let keys = (0..heads.len()).filter(|&at| is_key(at)).collect_vec();
        let has_class = heads.iter().any(|head| matches!(head, Head::Class));
        for record in records {
            let is_blank = |column: usize| record[column].1.is_empty();
            let mut own = Vec::from_iter(record.iter().map(|(cell, it)| (*cell, it.to_vec())));
            match merged.last_mut() {
                Some(above) if keys.iter().all(|&at| is_blank(at)) && !has_class => {
                    for ((_, lexemes), (_, more)) in above.iter_mut().zip(own) {
                        lexemes.extend(more);
                    }
                    continue;
                }
                Some(above) => {
                    for &column in keys.iter().take_while(|&&at| is_blank(at)) {
                        own[column].1 = above[column].1.clone();
                    }
                }
                None => {}
            }
            merged.push(own);
        }
        for cells in merged {
            let mut record = Record::default();
            let mut is_read = true;
            for (column, (_, lexemes)) in cells.iter().enumerate() {
                let bounds = bare_range(lexemes, self.definitions);
                match (&heads[column], bounds) {
                    (Head::Coordinates(..) | Head::Other, Some(bounds)) => {
                        record.bounds.extend(&bounds)
                    }
                    (Head::Coordinates(coordinates, _), None) => {
                        is_read &= record.place(coordinates, lexemes).is_some()
                    }
                    _ => {}
                }
            }
            for head in heads {
                match head {
                    Head::Coordinates(_, defined) => record.bounds.extend(defined),
                    Head::Measure(_, Some(thing)) if names_hit_space(thing) => {
                        let bracket = thing.last().filter(|it| it.inside('(').is_some());
                        record.degree = bracket.and_then(|it| it.sub.clone());
                    }
                    _ => {}
                }
            }
            let is_stated = is_read && record.is_placed();
            let stated = heads.iter().zip(&cells).filter(|_| is_stated);
            found.extend(stated.filter_map(|(head, (cell, lexemes))| {
                record.entry(head, self.subject.as_deref(), *cell, lexemes)
            }));
        }
    }
}
