//! The columns and the box of a later page of the Adams spectral sequence.

use itertools::{Itertools, chain};
use serde::Serialize;
use tera::Value;

use super::Format;
use super::math::Latex;
use super::view::block::Block;
use super::view::context::Document;
use super::view::equations::{self, Subject, degree_columns, list, number, sum};
use super::view::object::ObjectView;
use super::view::sheet::{Cells, Tabulation};
use super::view::spelling::Spelling;
use super::view::tally::Tally;
use crate::ext::sequence::{Computed, PageNumber, Stated};
use crate::presentation::Element;
use crate::results::later_page::Assumptions;
use crate::results::page::{Page, PageGroup};
use crate::spec::{Column, DegreeStyle, SpanStyle};

pub struct PageView<'a>(pub &'a Spelling<'a>, pub &'a Page);

#[derive(Serialize)]
struct About {
    #[serde(flatten)]
    subject: Subject,
    /// Such as `E_{3}`, as maths.
    page: String,
    shows_bases: bool,
    hides_zero_rows: bool,
    /// How many groups there are, how many are not known to be zero, and how many have no known basis.
    groups: usize,
    nonzero: usize,
    undetermined: usize,
    names: Tally,
    assumed: Option<Assumed>,
}

/// All equations are maths.
#[derive(Serialize)]
struct Assumed {
    computed: Computed,
    stated: Vec<String>,
    choices: Vec<String>,
    /// For each class, the differentials on it that are taken to be zero.
    open: Vec<String>,
}

impl Assumed {
    fn new(assumptions: &Assumptions) -> Self {
        let equation =
            |it: &Stated| format!("d_{{{}}}({}) = {}", it.r, sum(&it.source), sum(&it.target));
        let open = |(source, lengths): &(Element, Vec<usize>)| {
            let run = |run: &[usize]| match run {
                [first, _, .., last] => format!(r"{first},\dots,{last}"),
                _ => run.iter().join(","),
            };
            let lengths = lengths.chunk_by(|a, b| a + 1 == *b).map(run).join(",");
            format!("d_{{{lengths}}}({})", sum(source))
        };
        Self {
            computed: assumptions.computed,
            stated: assumptions.stated.iter().map(equation).collect(),
            choices: assumptions.choices.iter().map(equation).collect(),
            open: assumptions.open.iter().map(open).collect(),
        }
    }
}

impl PageView<'_> {
    fn basis<'g>(&self, group: &'g PageGroup) -> Option<&'g [Element]> {
        group.basis(self.0.notation.names)
    }

    fn about(&self) -> About {
        let groups = &self.1.groups;
        let bases = groups.iter().map(|group| self.basis(group));
        About {
            subject: Subject::new(self.0),
            page: match self.1.number {
                PageNumber::Finite(number) => format!("E_{{{number}}}"),
                PageNumber::Infinity => r"E_\infty".to_owned(),
            },
            assumed: self.1.assumptions.as_ref().map(Assumed::new),
            shows_bases: self.0.shows_bases(),
            hides_zero_rows: self.0.results.style.table.hides_zero_rows,
            groups: groups.len(),
            nonzero: groups.iter().filter(|it| it.dim != Some(0)).count(),
            undetermined: bases.clone().filter(Option::is_none).count(),
            names: Tally::of_names(bases.flatten().flatten()),
        }
    }

    /// What is known of a group, as maths.
    fn equation(&self, page: &str, group: &PageGroup) -> Option<String> {
        let (spelling, k) = (self.0, group.row.degree.k());
        let [stem, t] = spelling.degrees(&group.row).map(|it| it.latex());
        let name = match spelling.notation.degree {
            Some(DegreeStyle::Internal) => format!("{page}^{{{k},{t}}}"),
            None if spelling.results.is_internal => format!("{page}^{{{k},{t}}}"),
            _ => format!("{page}^{{{k},{k}+{stem}}}").replace("+-", "-"),
        };
        let Some(basis) = self.basis(group) else {
            return group.dim.map(|dim| format!(r"\dim {name} = {dim}"));
        };
        let classes = basis.iter().map(sum).join(r",\allowbreak ");
        Some(match spelling.notation.span {
            SpanStyle::Angle => format!(r"{name} = \langle {classes} \rangle"),
            SpanStyle::Braces => format!(r"{name} = {}\{{{classes}\}}", spelling.field()),
        })
    }
}

impl ObjectView for PageView<'_> {
    fn wording(&self) -> &'static str {
        "page"
    }

    fn tabulation<'s>(&'s self, cells: Cells<'s>) -> Tabulation<'s> {
        let groups = &self.1.groups;
        let dim = move |row: usize| number(cells, groups[row].dim);
        let dim = cells.column("dim", r"$\dim$".to_owned(), dim);
        let basis = move |row: usize| match self.basis(&groups[row]) {
            Some(basis) => list(cells, basis.iter().map(|it| (it.to_string(), sum(it)))),
            None if cells.format == Format::Csv => "not determined".to_owned(),
            None => "?".to_owned(),
        };
        let basis = cells
            .column("basis", "Basis".to_owned(), basis)
            .flush_left();
        Tabulation {
            cells,
            rows: groups
                .iter()
                .map(|it| (&it.row, it.dim == Some(0)))
                .collect(),
            usual: chain(degree_columns(cells), [Column::Dim, Column::Basis]).collect(),
            in_grid: if self.0.shows_bases() { &basis } else { &dim }.clone(),
            dims: vec![dim],
            bases: vec![basis],
            spare: Vec::new(),
            may_turn: false,
        }
    }

    fn caption(&self, _: Cells, _: &[String]) -> Value {
        Value::from_serializable(&self.about())
    }

    fn sections(&self) -> Vec<Vec<Block>> {
        let about = self.about();
        let nonzero = self.1.groups.iter().filter(|group| group.dim != Some(0));
        let nonzero = nonzero.unique_by(|group| &group.row.degree);
        let equations = nonzero.filter_map(|group| self.equation(&about.page, group));
        equations::sections(self.0.page, &about, equations.collect())
    }

    fn variables(&self, _: &Document) -> (Value, Vec<&'static str>) {
        (equations::variables(self.about()), Vec::new())
    }
}
