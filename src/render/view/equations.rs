//! The box and the caption of an object that is a list of equations at listed degrees.

use itertools::{Itertools, chain};
use serde::Serialize;
use tera::Value;

use super::block::Block;
use super::numbers::values_of;
use super::result::room;
use super::sheet::{Cells, MIN_WRAPPED_WIDTH};
use super::spelling::{Ext, Spelling, as_text, monomial_within};
use crate::notation::intervals;
use crate::presentation::Element;
use crate::render::Format;
use crate::render::width::{self, Page};
use crate::spec::{Column, DegreeStyle};

/// The space after an equation, and the narrowest column, in ems.
const GAP: f32 = 1.5;
const MIN_COLUMN: f32 = 8.0;

/// The groups that the equations are about.
#[derive(Serialize)]
pub struct Subject {
    ext: Ext,
    is_sphere: bool,
    /// The degrees, as text; `None` if they are too many to list, or filtered.
    degrees: Option<String>,
    /// `extab check` would read the table as one of Ext of the sphere.
    is_ignored: bool,
}

impl Subject {
    pub fn new(spelling: &Spelling) -> Self {
        let results = spelling.results;
        let ks = (results.ks.len() > 1).then(|| {
            let values = intervals(results.ks.iter().copied());
            values_of(&spelling.k, &values).map(|maths| as_text([maths]))
        });
        let stems = spelling.degrees_in_short().map(|it| as_text([it.maths]));
        let ranges = (!results.ranges.is_empty()).then(|| spelling.ranges());
        let parts: Option<Vec<_>> = chain!(ks, [stems], ranges).collect();
        let parts = parts.filter(|_| !results.is_filtered);
        Self {
            ext: spelling.general_ext(),
            is_sphere: results.target.is_sphere(),
            degrees: parts.map(|parts| parts.join(" and ")),
            is_ignored: true,
        }
    }
}

/// What `parts/equations.tex` sets.
#[derive(Serialize)]
#[serde(tag = "role", rename_all = "snake_case")]
enum Role {
    Opening,
    /// Those that share a line, as maths. `width` is that of a column, in ems.
    Equations {
        equations: Vec<String>,
        width: u32,
        is_last: bool,
    },
    Closing,
}

#[derive(Serialize)]
struct Variables<'a, T> {
    #[serde(flatten)]
    role: Role,
    about: &'a T,
}

/// An opening sentence, the equations in columns, and a closing one. The sentences can read `about`.
pub fn sections(page: Page, about: &impl Serialize, equations: Vec<String>) -> Vec<Vec<Block>> {
    let block = |lines, role| Block::Own {
        lines,
        variables: Value::from_serializable(&Variables { role, about }),
    };
    let widths = equations.iter().map(|it| width::of_maths(it) + GAP);
    let widths = widths.collect_vec();
    // Most fit one column, and the others take several.
    let mut ascending = widths.iter().copied().sorted_by(f32::total_cmp);
    let usual = ascending.nth(widths.len() * 4 / 5).unwrap_or(0.0);
    let width = usual.max(MIN_COLUMN).min(room(page)).ceil();
    let per_line = ((room(page) / width) as usize).max(1);
    let columns = widths.iter().map(|it| (it / width).ceil() as usize);
    let lines = width::runs(equations.into_iter().zip(columns), |_| per_line);
    let lines = lines.into_iter().filter(|line| !line.is_empty());
    let lines = lines.collect_vec();
    let count = lines.len();
    let lines = lines.into_iter().enumerate().map(|(place, equations)| {
        let height = width::lines(&as_text(equations.clone()), room(page));
        let (width, is_last) = (width as u32, place + 1 == count);
        let role = Role::Equations {
            equations,
            width,
            is_last,
        };
        block(height, role)
    });
    let [opening, closing] = [(3, Role::Opening), (0, Role::Closing)].map(|it| block(it.0, it.1));
    vec![chain!([opening], lines, [closing]).collect()]
}

/// A sum as maths, which can break in a narrow column.
pub fn sum(element: &Element) -> String {
    let terms = element.terms.iter();
    let terms = terms.map(|term| monomial_within(term, MIN_WRAPPED_WIDTH - 1.5));
    terms.pad_using(1, |_| "0".to_owned()).join(" + ")
}

/// ` (mod a, b)` as maths, or nothing.
pub fn modulo<'a>(elements: impl IntoIterator<Item = &'a Element>) -> String {
    match elements.into_iter().map(sum).join(r",\allowbreak ") {
        list if list.is_empty() => list,
        list => format!(r" \pmod{{{list}}}"),
    }
}

/// A cell with several entries, each as plain text and as maths.
pub fn list(cells: Cells, entries: impl IntoIterator<Item = (String, String)>) -> String {
    let mut entries = entries.into_iter().peekable();
    match cells.format {
        Format::Latex if entries.peek().is_none() => "--".to_owned(),
        Format::Markdown if entries.peek().is_none() => "\u{2013}".to_owned(),
        _ => (entries.map(|(plain, maths)| cells.either(plain, &maths))).join(", "),
    }
}

/// A number that the module may leave open.
pub fn number(cells: Cells, number: Option<usize>) -> String {
    match (number, cells.format) {
        (Some(number), _) => number.to_string(),
        (None, Format::Csv) => String::new(),
        (None, _) => "?".to_owned(),
    }
}

/// The columns that tell the degree of a row.
pub fn degree_columns(cells: Cells) -> impl Iterator<Item = Column> {
    let (spelling, results) = (cells.spelling, cells.spelling.results);
    let shows_stem = !results.is_internal || spelling.notation.degree == Some(DegreeStyle::Stem);
    chain!(
        [Column::Parameters],
        (results.ks.len() > 1 || cells.format == Format::Csv).then_some(Column::K),
        shows_stem.then_some(Column::N),
        results.is_internal.then_some(Column::T)
    )
}

/// The keys that such an object adds to the variable `family`.
pub fn variables(about: impl Serialize) -> Value {
    Value::from_serializable(&std::collections::BTreeMap::from([("about", about)]))
}
