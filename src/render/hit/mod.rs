//! The columns, cases and sentences of the objects `hit`, `invariants` and `transfer`.

mod cases;
mod columns;
mod details;
mod lists;
mod proof;
mod result;
mod spelling;
mod theorem;

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::Serialize;
use serde_json::json;
use tera::Value;

use self::details::Details;
use self::proof::Proof;
use self::spelling::Symbols;
use super::view::block::Block;
use super::view::context::Document;
use super::view::object::ObjectView;
use super::view::result::{is_long, parts};
use super::view::sheet::{Cells, Sheet, Tabulation};
use super::view::sources::Topic;
use super::view::spelling::Spelling;
use super::view::table::{Site, Table};
use super::view::values::Quotable;
use crate::order::Ordered;
use crate::results::hit::{Asked, HitResults};
use crate::spec::{Appendix, Placement, Shown};

/// About the width of the caption over the weights, in ems.
const CAPTION_WIDTH: f32 = 90.0;

pub struct HitView<'a> {
    common: &'a Spelling<'a>,
    hit: &'a HitResults,
}

/// The variable `family.hit`.
#[derive(Serialize)]
struct Variables {
    #[serde(flatten)]
    subject: Subject,
    proofs: Vec<Proof>,
    /// The generators whose preimages the transfer's theorems rest on.
    detected: Vec<serde_json::Value>,
    case_tables: Vec<CaseTable>,
    /// Whether the tables of weights follow the family's table, as `show` asks.
    has_weights_beside: bool,
    lists: Details,
    /// How many rows no theorem covers.
    uncovered: usize,
    /// How many of the Ext groups rest on the presentation alone.
    unverified: usize,
    /// Whether the box cites Wood's or Kameko's theorem for all large values.
    has_theorem: bool,
}

/// A table besides that of the rows.
#[derive(Serialize)]
struct CaseTable {
    /// `parts`, `weights`, `weight_invariants` or `steps`.
    kind: &'static str,
    /// Ends its label: the kind, and from the second of a kind on its number.
    label: String,
    /// The place of its theorem among `proofs`; `None` for the weights of single degrees.
    proof: Option<usize>,
    symbols: Symbols,
    definitions: Vec<String>,
    tables: Vec<Table>,
}

/// What a family is about.
#[derive(Serialize)]
struct Subject {
    object: &'static str,
    symbols: Symbols,
    /// The formulas of the degree, or its values if they are few, as maths.
    definitions: Vec<String>,
}

#[derive(Serialize)]
struct Caption {
    #[serde(flatten)]
    subject: Subject,
    is_unproved: bool,
    hides_zero_rows: bool,
    negative_points: usize,
    shows_supports: bool,
    shows_kernel: bool,
    /// Whether the transfer is injective and surjective, for each sign in the table.
    marks: Vec<(bool, bool)>,
}

impl<'a> HitView<'a> {
    pub fn new(common: &'a Spelling<'a>, hit: &'a HitResults) -> Self {
        Self { common, hit }
    }

    /// The variable `hit` of the answer to `extab family`, whose tables all stand at one site.
    pub fn answer(&self, site: Site) -> Value {
        Value::from_serializable(&self.variables_at(|_| site))
    }

    /// The keys of `family.hit` that only released templates read.
    pub fn released(&self, document: &Document) -> Value {
        let site = document.site(self.placement(self.shows_weights()), CAPTION_WIDTH);
        let weights =
            Some(self.weights(true)).filter(|sheet| self.wants_weights() && !sheet.rows.is_empty());
        let result = parts(result::sections(self, true), document.page, "");
        Value::from_serializable(&json!({
            "weights": weights.map_or(Vec::new(), |sheet| site.tables(sheet)),
            "details": Details::new(self, true),
            "is_result_long": is_long(&result, document.page),
            "result": result,
        }))
    }

    fn shows_weights(&self) -> bool {
        self.hit.show.iter().flatten().contains(&Shown::Weights)
    }

    fn wants_weights(&self) -> bool {
        let is_usual =
            self.hit.show.is_none() && self.common.results.style.appendix != Appendix::Proof;
        self.shows_weights() || is_usual && self.hit.asked == Asked::Space
    }

    /// In an appendix a table stays next to its proof.
    fn placement(&self, is_beside: bool) -> Placement {
        if is_beside {
            self.common.results.style.table.placement
        } else {
            Placement::Long
        }
    }

    /// `site` is told whether a table follows that of the rows, or stands in the appendix.
    fn variables_at(&self, site: impl Fn(bool) -> Site) -> Variables {
        let (hit, mut case_tables) = (self.hit, Vec::<CaseTable>::new());
        let mut add = |kind, sheet: Sheet, proof: Option<usize>| {
            let solved = proof.map(|place| &hit.theorems[place]);
            let earlier = case_tables
                .iter()
                .filter(|table| table.kind == kind)
                .count();
            case_tables.push(CaseTable {
                kind,
                label: if earlier == 0 {
                    kind.replace('_', "-")
                } else {
                    format!("{}{}", kind.replace('_', "-"), earlier + 1)
                },
                proof,
                symbols: solved.map_or_else(
                    || self.general_symbols(),
                    |solved| self.symbols(Some(solved.k()), &self.common.n),
                ),
                definitions: solved.map_or_else(
                    || self.definitions(),
                    |solved| vec![self.definition_of(solved)],
                ),
                tables: site(kind == "weights" && self.shows_weights()).tables(sheet),
            });
        };
        for (place, solved) in hit.theorems.iter().enumerate() {
            let sheets = self.case_sheets(solved).into_iter();
            for one in sheets.filter(|one| one.kind != "weights" || self.wants_weights()) {
                add(one.kind, one.sheet, Some(place));
            }
        }
        // A theorem has the weights only if it is about the whole space.
        let weights = self
            .wants_weights()
            .then(|| self.weights(hit.asked != Asked::Space));
        if let Some(sheet) = weights.filter(|sheet| !sheet.rows.is_empty()) {
            add("weights", sheet, None);
        }
        let cites_tail = |(place, (_, tail)): (usize, &(_, Option<_>))| {
            tail.is_some()
                && hit
                    .rows
                    .iter()
                    .any(|row| row.row.series == place && !hit.is_covered(row))
        };
        Variables {
            subject: self.subject(),
            proofs: self.proofs(),
            detected: self.detected(),
            case_tables,
            has_weights_beside: self.shows_weights(),
            lists: Details::new(self, false),
            uncovered: hit.rows.iter().filter(|row| !hit.is_covered(row)).count(),
            unverified: hit.unverified,
            has_theorem: hit.series.iter().enumerate().any(cites_tail),
        }
    }

    fn subject(&self) -> Subject {
        Subject {
            object: self.hit.asked.word(),
            symbols: self.general_symbols(),
            definitions: self.definitions(),
        }
    }
}

impl ObjectView for HitView<'_> {
    fn wording(&self) -> &'static str {
        "hit"
    }

    fn tabulation<'s>(&'s self, cells: Cells<'s>) -> Tabulation<'s> {
        self.columns(cells)
    }

    fn caption(&self, _: Cells, shown: &[String]) -> Value {
        let (hit, results) = (self.hit, self.common.results);
        let shows = |column| shown.iter().any(|name| name == column);
        let maps = hit
            .rows
            .iter()
            .filter_map(|row| row.transfer.as_ref())
            .filter(|_| shows("sign"));
        let marks = maps.map(|map| (map.is_injective(), map.is_surjective()));
        Value::from_serializable(&Caption {
            subject: self.subject(),
            is_unproved: hit
                .series
                .iter()
                .zip(&hit.refusals)
                .any(|((_, tail), refusal)| {
                    tail.is_none() && refusal.is_some() && hit.theorems.is_empty()
                }),
            hides_zero_rows: results.style.table.hides_zero_rows,
            negative_points: results.negative_points,
            shows_supports: shows("dim_zero"),
            shows_kernel: shows("kameko_kernel"),
            marks: marks.unique().ordered().rev().collect(),
        })
    }

    fn sections(&self) -> Vec<Vec<Block>> {
        result::sections(self, false)
    }

    fn variables(&self, document: &Document) -> (Value, Vec<&'static str>) {
        let variables = self.variables_at(|is_beside| {
            let site = document.site(self.placement(is_beside), CAPTION_WIDTH);
            Site {
                page: if is_beside {
                    site.page
                } else {
                    site.page.in_small_type()
                },
                ..site
            }
        });
        let tables = variables.case_tables.iter().flat_map(|one| &one.tables);
        // A table in a box may have columns that wrap.
        let in_box = (!self.hit.theorems.is_empty()).then_some("array");
        let packages = tables.flat_map(Table::packages).chain(in_box).collect();
        (
            Value::from_serializable(&BTreeMap::from([("hit", variables)])),
            packages,
        )
    }

    fn quotables<'s>(&'s self, label: &'s str) -> Box<dyn Iterator<Item = Quotable> + 's> {
        Box::new(
            self.hit
                .rows
                .iter()
                .map(move |row| details::quotable(self, label, row)),
        )
    }

    fn topics(&self) -> Vec<Topic> {
        match self.hit.asked {
            Asked::Transfer => vec![Topic::HitProblem, Topic::Transfer],
            _ => vec![Topic::HitProblem],
        }
    }
}
