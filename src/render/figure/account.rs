//! What the caption and the appendix of a chart say of its differentials: `chart.sequence`.

use itertools::Itertools;
use serde::Serialize;

use crate::ext::sequence::{Computed, Origin, PageNumber, Stated};
use crate::order::Ordered;
use crate::presentation::Element;
use crate::render::chart::colours::Colour;
use crate::render::chart::names;
use crate::results::chart::{Account, Classes, Meaning, Possible};
use crate::spec::{Chart, SequenceOptions};

/// So many open differentials on one class are spelt out. More lead up a tower.
const MAX_OPEN: usize = 3;

/// All names and equations are maths.
#[derive(Serialize)]
pub struct SequenceView {
    /// The subscript of E.
    page: String,
    is_ext: bool,
    is_infinity: bool,
    computed: Computed,
    /// Whether anything on the chart rests on more than the computed d_2.
    pub is_assumed: bool,
    /// The longest differential that the page needs, or that is stated.
    last_r: usize,
    /// The lengths that are drawn.
    lengths: Vec<Length>,
    has_extension_lines: bool,
    stated: Vec<String>,
    /// Those that follow by the Leibniz rule.
    deduced: Vec<String>,
    /// Those that follow only once the open ones are taken to be zero.
    deduced_from_zeros: Vec<String>,
    choices: Vec<String>,
    extensions: Vec<String>,
    /// By source: the differentials that degrees allow and nothing rules out, and their number.
    open: Vec<Open>,
    open_count: usize,
    /// Those that degrees allow, and the Leibniz rule does not.
    excluded: Vec<Excluded>,
    last_k: Option<usize>,
}

#[derive(Serialize)]
struct Length {
    r: usize,
    colour: Colour,
}

#[derive(Serialize)]
struct Open {
    source: String,
    n: i32,
    k: usize,
    differentials: Vec<Reach>,
    /// The lengths of the others on this class.
    more: Option<String>,
}

#[derive(Serialize)]
struct Reach {
    r: usize,
    targets: Vec<String>,
}

#[derive(Serialize)]
struct Excluded {
    source: String,
    lengths: String,
}

impl SequenceView {
    pub fn new(chart: &Chart, classes: &Classes) -> Option<Self> {
        let (options, account) = chart.sequence.as_ref().zip(classes.account.as_ref())?;
        let spell = |name: &Element| names::spell(name, chart.names);
        let equation = |it: &Stated| {
            format!(
                "d_{{{}}}({}) = {}",
                it.r,
                spell(&it.source),
                spell(&it.target)
            )
        };
        let known_by = |origin| {
            let chosen = account.differentials.iter().filter(|it| it.1 == origin);
            chosen.map(|it| equation(&it.0)).collect()
        };
        let lengths = classes.lines.iter().filter_map(|line| match line.meaning {
            Meaning::Differential(r, _) => Some(r),
            _ => None,
        });
        let extensions = options.extensions.iter().map(|(it, _)| {
            let [by, source, target] = [&it.by.clone().into(), &it.source, &it.target].map(spell);
            let source = if it.source.terms.len() > 1 {
                format!("({source})")
            } else {
                source
            };
            format!(r"{by} \cdot {source} \rightsquigarrow {target}")
        });
        let open = by_source(account, true).map(|all| Open {
            source: spell(&all[0].source),
            n: all[0].degree.n,
            k: all[0].degree.k,
            differentials: (all.iter().take(MAX_OPEN))
                .map(|it| Reach {
                    r: it.r,
                    targets: it.targets.iter().map(spell).collect(),
                })
                .collect(),
            more: all
                .get(MAX_OPEN..)
                .filter(|it| !it.is_empty())
                .map(lengths_of),
        });
        let excluded = by_source(account, false).map(|all| Excluded {
            source: spell(&all[0].source),
            lengths: lengths_of(&all),
        });
        let last_r = last_r(options);
        Some(Self {
            page: match options.page {
                PageNumber::Finite(page) => page.to_string(),
                PageNumber::Infinity => r"\infty".to_owned(),
            },
            is_ext: options.page == PageNumber::EXT,
            is_infinity: options.page == PageNumber::Infinity,
            computed: account.computed,
            is_assumed: options.page > PageNumber::Finite(3)
                || last_r > 2
                || account.computed != Computed::Whole,
            last_r,
            lengths: (lengths.ordered().dedup())
                .map(|r| Length {
                    r,
                    colour: Colour::of_differential(r),
                })
                .collect(),
            has_extension_lines: (classes.lines.iter())
                .any(|it| matches!(it.meaning, Meaning::Extension(_))),
            stated: options
                .differentials
                .iter()
                .map(|it| equation(&it.0))
                .collect(),
            deduced: known_by(Origin::Leibniz),
            deduced_from_zeros: known_by(Origin::Assumed),
            choices: account.choices.iter().map(equation).collect(),
            extensions: extensions.collect(),
            open: open.collect(),
            open_count: account.possible.iter().filter(|it| it.is_open).count(),
            excluded: excluded.collect(),
            last_k: account.last_k,
        })
    }

    /// About how many characters it adds to a caption.
    pub fn caption_length(&self) -> usize {
        let parts = [
            (!self.is_ext, 55),
            (!self.lengths.is_empty(), 45 + 12 * self.lengths.len()),
            (self.has_extension_lines, 55),
            (self.computed != Computed::None, 35),
            (self.is_assumed, 170),
        ];
        parts.into_iter().filter(|it| it.0).map(|it| it.1).sum()
    }
}

fn last_r(options: &SequenceOptions) -> usize {
    let needed = match options.page {
        PageNumber::Finite(page) => page - 1,
        PageNumber::Infinity => 2,
    };
    let lengths = options.differentials.iter().map(|it| it.0.r);
    lengths.fold(needed.max(2), usize::max)
}

fn by_source(account: &Account, is_open: bool) -> impl Iterator<Item = Vec<&Possible>> {
    let sources = account.possible.chunk_by(|a, b| a.source == b.source);
    let chosen =
        sources.map(move |all| all.iter().filter(|it| it.is_open == is_open).collect_vec());
    chosen.filter(|all| !all.is_empty())
}

/// `2, 4--7`, as text.
fn lengths_of(all: &[&Possible]) -> String {
    let run = |run: &[&Possible]| match run {
        [first, _, .., last] => format!("{}--{}", first.r, last.r),
        _ => run.iter().map(|it| it.r).join(", "),
    };
    all.chunk_by(|a, b| a.r + 1 == b.r).map(run).join(", ")
}
