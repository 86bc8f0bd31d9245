//! A request for an Adams chart.

pub(super) mod keys;
mod style;

use std::ops::RangeInclusive;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

pub use self::style::LabelRule;
use self::style::{Labelling, Multiplier};
use super::Spec;
use super::fields::Fields;
use super::module::Modules;
use super::node::{Node, Text, suggestion};
use super::options::{ChartNames, Colouring, Export, Names, Placement};
use super::ranges;
use super::rows::Budget;
use super::sequence::SequenceOptions;
use crate::degree::{Bidegree, SmallBidegree};
use crate::ext::Target;
use crate::ext::sequence::target_of;
use crate::notation::{self, Hyphen, SyntaxError};
use crate::order::Ordered;
use crate::presentation::LAST_PRESENTED_K;
use crate::source::{Diagnostic, Location};

const MAX_STEMS: u32 = 2000;
/// More do not fit on a page in one piece.
const MAX_STEMS_IN_ONE_PIECE: usize = 120;
pub const MAX_LAST_STEM: i32 = 999_999;

#[derive(Clone, Debug)]
pub struct Chart {
    pub id: Text,
    pub title: Option<Text>,
    pub caption: Option<Text>,
    pub label: Option<Text>,
    pub placement: Placement,
    pub target: Target,
    pub ks: RangeInclusive<usize>,
    /// Whether the author left the top row open, with `k: all`.
    pub has_all_ks: bool,
    pub stems: RangeInclusive<i32>,
    pub stems_location: Location,
    pub sequence: Option<SequenceOptions>,
    pub products: Vec<Multiplier>,
    /// Places in the spec's families.
    pub highlight: Vec<usize>,
    pub labels: Labelling,
    pub names: ChartNames,
    pub letters: Option<[char; 2]>,
    pub colouring: Colouring,
    /// Of a panel, in points.
    pub width: Option<f64>,
    pub height: Option<f64>,
    /// The stems at which the author starts a new panel, ascending.
    pub breaks: Option<Vec<i32>>,
    pub tikz: Option<Text>,
    /// A place in the spec's diagrams.
    pub diagram: Option<usize>,
    pub export: Export,
}

impl Chart {
    pub(super) fn read(
        node: &Node,
        spec: &Spec,
        budget: &mut Budget,
        modules: &mut Modules,
    ) -> Result<Self, Diagnostic> {
        let fields = Fields::new(node, &keys::CHART)?;
        let stems_node = fields.required("n")?;
        let stems = stems(stems_node)?;
        let target = modules.target(&fields)?;
        let height = (stems.end() - target.bottom()).max(0) as usize;
        let sequence = SequenceOptions::read(&fields, &target)?;
        // A tower that a stated differential cuts off is finite, and may pass the vanishing line.
        let stated = sequence.iter().flat_map(|it| &it.differentials);
        let targets = stated.map(|(it, _)| target_of(it.degree, it.r));
        let top = targets
            .filter(|it| stems.contains(&it.n))
            .map(|it| it.k)
            .max();
        let ks = fields.read("k", |node| {
            homological_range(node, height, top.unwrap_or(0))
        })?;
        let families = spec.families.iter().map(|it| &it.id).collect_vec();
        let diagrams = spec.diagrams.iter().map(|it| &it.id).collect_vec();
        let highlight = |node: &Node| {
            let words = node.words()?;
            words
                .iter()
                .map(|id| place(id, &families, "family"))
                .collect()
        };
        let colouring = fields.given("colour").or(fields.given("color"));
        let chart = Self {
            id: fields.required("id")?.text()?,
            title: fields.read("title", Node::line)?,
            caption: fields.read("caption", Node::line)?,
            label: fields.read("label", Node::text)?,
            placement: fields.read("placement", Node::choice)?.unwrap_or_default(),
            ks: ks.unwrap_or(0..=LAST_PRESENTED_K as usize),
            has_all_ks: fields.given("k").is_some_and(is_all),
            stems_location: stems_node.location.clone(),
            sequence,
            products: (fields.read("products", Multiplier::read)?)
                .unwrap_or_else(|| Multiplier::usual(target.algebra)),
            highlight: fields.read("highlight", highlight)?.unwrap_or_default(),
            labels: (fields.read("labels", |node| Labelling::read(node, &target))?)
                .unwrap_or_default(),
            names: (fields.read("names", Node::choice)?).unwrap_or(
                match spec.style.notation.names {
                    Names::Traditional => ChartNames::Traditional,
                    Names::Systematic => ChartNames::Systematic,
                },
            ),
            letters: fields.read("letters", style::letters)?,
            colouring: colouring.map(Node::choice).transpose()?.unwrap_or_default(),
            width: fields.read("width", style::length)?,
            height: fields.read("height", style::length)?,
            breaks: fields.read("breaks", |node| breaks(node, &stems))?,
            tikz: fields.read("tikz", Node::text)?,
            diagram: fields.read("diagram", |node| {
                place(node.scalar()?, &diagrams, "diagram")
            })?,
            export: fields.read("export", Node::choice)?.unwrap_or_default(),
            stems,
            target,
        };
        let longest = chart.own_panels().into_iter().flatten();
        let longest = longest.map(Iterator::count).max().unwrap_or(0);
        if longest > MAX_STEMS_IN_ONE_PIECE {
            return Err(stems_node.error(
                format!("this is past the limit of {MAX_STEMS_IN_ONE_PIECE} stems for a chart in one piece"),
                "use `placement: long` or `auto`, more `breaks`, or fewer stems",
            ));
        }
        let cells = chart.ks.clone().count() * chart.stems.clone().count();
        budget.spend(cells as u64, &chart.corner().into(), &chart.stems_location)?;
        Ok(chart)
    }

    /// The top right corner.
    pub fn corner(&self) -> SmallBidegree {
        SmallBidegree::k_n(*self.ks.end(), *self.stems.end())
    }

    pub fn contains(&self, degree: SmallBidegree) -> bool {
        self.ks.contains(&degree.k) && self.stems.contains(&degree.n)
    }

    /// The stems of each panel, if the author has settled them.
    pub fn own_panels(&self) -> Option<Vec<RangeInclusive<i32>>> {
        let breaks = match self.placement {
            Placement::Float | Placement::Bare => &[],
            Placement::Auto | Placement::Long => self.breaks.as_deref()?,
        };
        let cuts = [&[*self.stems.start()], breaks, &[self.stems.end() + 1]].concat();
        let panels = cuts.into_iter().tuple_windows();
        Some(panels.map(|(first, next)| first..=next - 1).collect())
    }
}

/// Adams's vanishing line: Ext^{k,k+n} = 0 for 0 < n < 2k - e, where e is 1, 1, 2 or 3 as k is
/// 0, 1, 2 or 3 mod 4. A chart of the first stems still shows the start of the tower on h_0.
fn last_k_up_to(stem: usize) -> usize {
    let first_stem = |k: usize| 2 * k - [1, 1, 2, 3][k % 4];
    (4..)
        .take_while(|&k| first_stem(k) <= stem)
        .last()
        .unwrap_or(3)
}

fn is_all(node: &Node) -> bool {
    let word = node.scalar();
    word.is_ok_and(|word| word.text.trim().eq_ignore_ascii_case("all"))
}

/// `last_stem` counts from the bottom cell. `all` goes at least as high as `top`.
fn homological_range(
    node: &Node,
    last_stem: usize,
    top: usize,
) -> Result<RangeInclusive<usize>, Diagnostic> {
    if is_all(node) {
        return match last_k_up_to(last_stem).max(top) {
            last if last <= Bidegree::MAX_K as usize => Ok(0..=last),
            last => Err(node.error(
                format!(
                    "stem {last_stem} reaches k = {last}, past the limit of {}",
                    Bidegree::MAX_K
                ),
                "give a range of k, or fewer stems",
            )),
        };
    }
    match ranges::homological_degrees(node)?.as_slice() {
        all @ &[first, .., last] if all.len() == (first..=last).count() => {
            Ok(first as usize..=last as usize)
        }
        _ => Err(node.error("a chart needs a range of k", "write k: 0..5, or k: all")),
    }
}

fn stems(node: &Node) -> Result<RangeInclusive<i32>, Diagnostic> {
    node.parse(|text| {
        let refuse =
            |message| SyntaxError::new(0..text.len(), message, "write a range such as 0..40");
        let bound = |value: &BigInt| {
            let stem = value.to_i32();
            let stem = stem.filter(|stem| (-MAX_LAST_STEM..=MAX_LAST_STEM).contains(stem));
            stem.ok_or_else(|| {
                refuse(format!(
                    "a chart's stems must lie between -{MAX_LAST_STEM} and {MAX_LAST_STEM}"
                ))
            })
        };
        match notation::parse_intervals(text, Hyphen::Ambiguous)?.as_slice() {
            [range] if range.count() <= MAX_STEMS.into() => {
                Ok(bound(&range.first)?..=bound(&range.last)?)
            }
            _ => Err(refuse(format!(
                "a chart needs one range, within the limit of {MAX_STEMS} stems"
            ))),
        }
    })
}

fn breaks(node: &Node, stems: &RangeInclusive<i32>) -> Result<Vec<i32>, Diagnostic> {
    let stem = |word: &Text| {
        let stem = word.text.replace('−', "-").parse().ok();
        let stem = stem.filter(|stem| stem > stems.start() && stem <= stems.end());
        stem.ok_or_else(|| {
            let (first, last) = (stems.start() + 1, stems.end());
            word.error(
                format!("no panel can start at `{}`", word.text),
                format!("list stems from {first} to {last}; each starts a new panel"),
            )
        })
    };
    let breaks: Vec<i32> = node.words()?.iter().map(stem).try_collect()?;
    Ok(breaks.into_iter().ordered().dedup().collect())
}

/// Where the family or the diagram with this id stands in the spec.
fn place(id: &Text, ids: &[&Text], kind: &str) -> Result<usize, Diagnostic> {
    let ids = ids.iter().map(|id| id.text.as_str()).collect_vec();
    ids.iter().position(|it| *it == id.text).ok_or_else(|| {
        let hint = match ids.is_empty() {
            true => format!("this spec has no {kind}"),
            false => suggestion(&id.text, &ids, "the ids are"),
        };
        id.error(format!("no {kind} has the id `{}`", id.text), hint)
    })
}
