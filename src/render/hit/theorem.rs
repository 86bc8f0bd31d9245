//! The blocks of a box that states a theorem for all values.

use itertools::{Itertools, chain};
use serde_json::{Value, json};

use super::HitView;
use super::cases::{self, numbers, words};
use super::spelling::Symbols;
use crate::degree::Linear;
use crate::family::hit::{Case, TransferTheorem, TransferValue};
use crate::order::Ordered;
use crate::presentation::{Factor, Generator, Monomial};
use crate::render::ext::result::plain;
use crate::render::math::{Latex, parameter};
use crate::render::view::block::{Block, DisplayCase};
use crate::render::view::columns::Natural;
use crate::render::view::numbers::breakable;
use crate::render::view::result::{display, room};
use crate::render::view::sheet::{Heading, MIN_WRAPPED_WIDTH, Sheet};
use crate::render::view::spelling::{Ext, alternatives, condition};
use crate::render::view::table::Site;
use crate::render::width::{self, Page};
use crate::results::hit::Solved;
use crate::results::hit::solved::{Parts, always};
use crate::results::hit::solved_record::joined;
use crate::spec::Layout;

/// Cases that take more lines than this are set as a table.
const MAX_DISPLAYED: usize = 8;
/// In a cell, a span of one monomial may break if it is wider than this.
const MAX_UNBROKEN_SPAN: f32 = 13.0;

/// A block that `parts/hit-theorem.tex` words.
fn says(what: &str, lines: usize, mut variables: Value) -> Block {
    variables["says"] = json!(what);
    Block::Own {
        lines,
        variables: tera::Value::from_serializable(&variables),
    }
}

impl HitView<'_> {
    /// The box on one series. Those of a parameter's single values follow each other.
    pub(super) fn theorem_sections(&self, theorems: &[&Solved]) -> Vec<Vec<Block>> {
        let mut sections = theorems
            .iter()
            .map(|solved| self.theorem(solved, None))
            .collect_vec();
        if let (Some(last), Some(solved)) = (sections.last_mut(), theorems.last()) {
            last.push(self.proved(solved));
        }
        sections
    }

    /// The box on all degrees with one k: what holds throughout, and then each formula.
    pub(super) fn all_degrees(&self, k: u32) -> Vec<Vec<Block>> {
        let theorems = self
            .hit
            .theorems
            .iter()
            .filter(|solved| solved.k() == k)
            .collect_vec();
        let is_listed = |solved: &&&Solved| !solved.is_reduced || solved.transfer.is_some();
        let listed = theorems.iter().filter(is_listed).collect_vec();
        let injective = always(theorems.iter().map(|solved| solved.is_injective()));
        let opening = says(
            "all_degrees",
            6,
            json!({
                "symbols": self.symbols(Some(k), &self.common.n),
                "max_dim": theorems.iter().map(|solved| solved.max_dim()).max(),
                "has_reduced": listed.len() < theorems.len(),
                "injective": injective,
                "surjective": always(theorems.iter().map(|solved| solved.is_surjective())),
                "generators": if theorems.iter().all(|solved| solved.is_complete()) { generators(&theorems) } else { Vec::new() },
            }),
        );
        let items = ('a'..)
            .zip(listed)
            .map(|(letter, solved)| self.theorem(solved, Some(letter)));
        let mut sections = chain!([vec![opening]], items).collect_vec();
        if let (Some(last), Some(solved)) = (sections.last_mut(), theorems.last()) {
            last.push(self.proved(solved));
        }
        sections
    }

    fn proved(&self, solved: &Solved) -> Block {
        let fixed = solved
            .fixed
            .keys()
            .map(|name| parameter(name))
            .collect_vec();
        says(
            "proved",
            1,
            json!({"is_all": self.hit.covers_all_degrees, "fixed": fixed}),
        )
    }

    /// `item` is its letter in a list.
    fn theorem(&self, solved: &Solved, item: Option<char>) -> Vec<Block> {
        let (sign, domain) = (
            self.symbols(Some(solved.k()), &self.common.n),
            solved.domain().description(),
        );
        let (form, mut body) = match &solved.transfer {
            Some(map) if map.cases.is_empty() => ("zero", Vec::new()),
            Some(map) => ("transfer", self.tables(self.transfer_sheet(map, &sign))),
            None => self.dimensions(solved, &sign, item.is_some()),
        };
        let common = json!({"symbols": sign, "plain_domain": plain(&[domain]), "item": item});
        let with = |more| joined(common.clone(), more);
        let setting = says(
            "setting",
            2 + usize::from(form != "display"),
            with(json!({
                "definition": {
                    "maths": format!("{} = {}", self.common.n, breakable(&solved.n)),
                    "plain": format!("{} = {}", self.common.n, solved.n),
                },
                "domain": condition(domain),
                "form": form,
                "dim": solved.max_dim(),
                "has_zero_case": solved.transfer.as_ref().is_some_and(TransferTheorem::has_zero_case),
            })),
        );
        if form == "transfer" && (item.is_none() || !solved.is_complete()) {
            let (injective, surjective) = (solved.is_injective(), solved.is_surjective());
            body.push(says("transfer", 2, with(json!({
                "injective": injective, "surjective": surjective, "is_complete": solved.is_complete(),
            }))));
        }
        if !solved.fractional().is_never() {
            let when = condition(solved.fractional()).or_else(|| condition(domain));
            body.push(says("fractional", 1, json!({"when": when})));
        }
        chain!([setting], body).collect()
    }

    /// The form in which the dimensions are given, and its blocks. An item of a list is kept short.
    fn dimensions(
        &self,
        solved: &Solved,
        sign: &Symbols,
        is_item: bool,
    ) -> (&'static str, Vec<Block>) {
        let page = self.common.page;
        let across = |with_dim| {
            let has_parts =
                solved.least.len() == 1 && solved.parts.iter().any(|case| case.value.dim > 0);
            let turned = has_parts.then(|| self.parts_sheet(solved, with_dim).turned());
            turned.filter(|sheet| {
                Natural::of(sheet).fit(page.usual_width(), 1) == Some(Natural::of(sheet).0)
            })
        };
        if let Some(sheet) = across(true).filter(|_| is_item) {
            return ("parts", self.tables(sheet));
        }
        let case = |case: &Case<usize>| DisplayCase {
            value: case.value.to_string(),
            when: if case.value == 0 {
                Vec::new()
            } else {
                alternatives(&case.when)
            },
        };
        let cases = solved
            .dims
            .iter()
            .ordered_by_key(|case| (case.value == 0, &case.least))
            .map(case)
            .collect_vec();
        let is_low = cases
            .iter()
            .map(|case| case.when.len().max(1))
            .sum::<usize>()
            <= MAX_DISPLAYED;
        let subject = format!(r"\dim {}", sign.subject);
        let symbol = Ext {
            full: subject.clone(),
            short: subject.clone(),
            definition: None,
        };
        // "Otherwise" would take in the values at which n is a fraction.
        let is_plain = is_low && (solved.fractional().is_never() || !solved.has_zero_case());
        let (form, mut blocks) = match display(page, &symbol, cases).filter(|_| is_plain) {
            _ if solved.dims.is_empty() => ("none", Vec::new()),
            _ if solved.dims.len() == 1 && solved.fractional().is_never() => {
                ("constant", Vec::new())
            }
            Some(display) => ("display", vec![display]),
            None => {
                let grid = cases::grid(solved, &solved.dims)
                    .filter(|grid| Natural::of(grid).fit(1.2 * page.usual_width(), 1).is_some());
                let upright = || {
                    cases::sheet(solved, &solved.dims, vec![numbers(&subject)], |dim, _| {
                        vec![vec![dim.to_string()]]
                    })
                };
                ("table", self.tables(grid.unwrap_or_else(upright)))
            }
        };
        if let Some(sheet) = across(false) {
            blocks.push(says("parts", 1, json!({"symbols": sign})));
            blocks.extend(self.tables(sheet));
        }
        (form, blocks)
    }

    /// The dimensions of QP^0, of QP^+ and of the kernel of Kameko's map, case by case.
    pub(super) fn parts_sheet(&self, solved: &Solved, with_dim: bool) -> Sheet {
        let sign = self.symbols(Some(solved.k()), &self.common.n);
        // A kernel that is defined in one case of many, as for 2^s - 1 at s = 0, is not worth a line.
        let kernels = solved
            .parts
            .iter()
            .filter(|case| case.value.kernel.is_some())
            .count();
        let has_kernel = kernels > usize::from(solved.parts.len() > 2);
        let shown = usize::from(!with_dim)..3 + usize::from(has_kernel);
        let (k, is_across) = (&sign.k, solved.least.len() == 1);
        let headings = match is_across {
            true => [
                &sign.space,
                &sign.zero_part,
                &sign.positive_part,
                &sign.kernel,
            ]
            .map(|of| numbers(&format!(r"\dim {of}"))),
            false => [
                r"\dim",
                &format!("QP_{{{k}}}^0"),
                &format!("QP_{{{k}}}^+"),
                r"\ker",
            ]
            .map(numbers),
        };
        let row = |parts: &Parts, _: &_| {
            let dims = [
                Some(parts.dim),
                Some(parts.zero),
                Some(parts.positive),
                parts.kernel,
            ];
            vec![
                dims.map(|dim| dim.map_or("--".to_owned(), |dim| dim.to_string()))[shown.clone()]
                    .to_vec(),
            ]
        };
        cases::sheet(solved, &solved.parts, headings[shown.clone()].to_vec(), row)
    }

    /// The image is left out where it is always the whole of Ext.
    fn transfer_sheet(&self, map: &TransferTheorem, sign: &Symbols) -> Sheet {
        let width = if self.common.page.layout == Layout::TwoColumn {
            MIN_WRAPPED_WIDTH
        } else {
            MAX_UNBROKEN_SPAN
        };
        let span = |classes: &[Monomial<Linear>]| {
            format!(
                "${}$",
                self.span(classes, width).replace(", ", r",\allowbreak ")
            )
        };
        let image = |value: &TransferValue| match value.rank() {
            _ if value.surjective() == Some(true) && !value.codomain.is_empty() => "all".to_owned(),
            Some(_) => span(&value.image),
            None if value.image.is_empty() => "open".to_owned(),
            None => format!("contains {}", span(&value.image)),
        };
        let row = |case: &Case<TransferValue>| {
            let value = &case.value;
            vec![
                cases::values(&case.when),
                value.domain.to_string(),
                span(&value.codomain),
                image(value),
            ]
        };
        let columns = vec![
            words("Values".to_owned()),
            Heading {
                heading: "Domain".to_owned(),
                is_numeric: true,
            },
            words(format!("${}$", sign.ext)),
            words(format!(r"$\operatorname{{Im}} {}$", sign.map)),
        ];
        let rows = map
            .cases
            .iter()
            .ordered_by_key(|case| &case.least)
            .map(row)
            .collect();
        Sheet {
            columns,
            rows,
            is_grid: false,
        }
    }

    /// A sheet inside the box, cut into pieces that each fit on a page or a slide.
    fn tables(&self, sheet: Sheet) -> Vec<Block> {
        let page = self.common.page;
        let line_width = if page.line_width < f32::MAX {
            page.usual_width() - 1.0
        } else {
            room(page)
        };
        let inner = Page {
            layout: Layout::Article,
            line_width,
            lines: usize::MAX,
            ..page
        };
        let site = Site::bare(inner);
        let natural = Natural::of(&sheet);
        let heights = natural.heights(&sheet, &natural.squeezed(line_width));
        let most = if page.layout == Layout::Beamer {
            page.lines / 2
        } else {
            page.lines
        };
        // Pieces of about equal depth.
        let depth: usize = heights.iter().sum();
        let even = depth.div_ceil(depth.div_ceil(most).max(1))
            + heights.iter().max().map_or(0, |tallest| tallest - 1);
        let rows = sheet
            .rows
            .iter()
            .zip(&heights)
            .map(|(row, &height)| ((row.clone(), height), height));
        let piece = |rows: Vec<(Vec<String>, usize)>| {
            let (rows, heights): (_, Vec<usize>) = rows.into_iter().unzip();
            let tables = site.tables(Sheet {
                columns: sheet.columns.clone(),
                rows,
                is_grid: false,
            });
            says(
                "table",
                2 + heights.iter().sum::<usize>(),
                json!({"tables": tables}),
            )
        };
        width::runs(rows, |_| even).into_iter().map(piece).collect()
    }
}

/// The families of generators that are known to lie in the image, as maths with the index `i`.
pub fn generators(theorems: &[&Solved]) -> Vec<String> {
    let detected = theorems
        .iter()
        .flat_map(|solved| &solved.transfer)
        .flat_map(|map| &map.detected);
    let name = |&generator: &Generator| {
        Monomial::new([Factor::new(generator, Linear::parameter("i"))]).latex()
    };
    detected
        .unique()
        .ordered_by_key(|generator| (generator.data().k, generator.data().t))
        .map(name)
        .collect()
}
