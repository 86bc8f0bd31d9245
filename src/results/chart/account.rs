//! What a chart of a later page, or one with differentials, rests on.

use itertools::Itertools;

use super::located;
use crate::degree::SmallBidegree;
use crate::ext::Engine;
use crate::ext::sequence::{Computed, Origin, PageNumber, Request, Sequence, Stated, target_of};
use crate::order::Ordered;
use crate::presentation::Element;
use crate::source::Diagnostic;
use crate::spec::{Chart, ChartNames, SequenceOptions};

/// A differential that degrees allow, and that was neither computed nor stated.
pub struct Possible {
    pub r: usize,
    pub degree: SmallBidegree,
    pub source: Element,
    /// A basis of the group that it would hit.
    pub targets: Vec<Element>,
    /// Otherwise the Leibniz rule and the other differentials rule it out.
    pub is_open: bool,
}

/// Its lists have the differentials that start or end in the chart.
pub struct Account {
    pub computed: Computed,
    /// Those that are not zero, on a basis of each page.
    pub differentials: Vec<(Stated, Origin)>,
    /// In the order of their sources.
    pub possible: Vec<Possible>,
    /// Those that cannot be zero, and were given one of several values.
    pub choices: Vec<Stated>,
    /// For E_infinity: the last k at which a target is listed. Above it there are only towers.
    pub last_k: Option<usize>,
}

pub fn sequence(
    chart: &Chart,
    options: &SequenceOptions,
    engine: &Engine,
) -> Result<Sequence, Diagnostic> {
    let request = Request {
        corner: chart.corner(),
        page: options.page,
        differentials: &options
            .differentials
            .iter()
            .map(|it| it.0.clone())
            .collect_vec(),
        extensions: &options
            .extensions
            .iter()
            .map(|it| it.0.clone())
            .collect_vec(),
        multipliers: &chart
            .products
            .iter()
            .map(|it| it.class.clone())
            .collect_vec(),
        is_in_print: chart.names != ChartNames::Systematic,
    };
    engine
        .sequence(&request)
        .map_err(|fault| located(fault, chart))
}

impl Account {
    pub fn new(chart: &Chart, options: &SequenceOptions, sequence: &Sequence) -> Self {
        let groups = &sequence.page.groups;
        let is_shown = |degree, r| chart.contains(degree) || chart.contains(target_of(degree, r));
        let differentials = sequence.differentials.iter();
        let differentials = differentials
            .filter(|it| is_shown(it.degree, it.r))
            .map(|it| {
                let equation = Stated {
                    r: it.r,
                    degree: it.degree,
                    source: groups.name(it.degree, it.cycles[0]),
                    target: groups.name(target_of(it.degree, it.r), it.cycles[1]),
                };
                (equation, it.origin)
            });
        let allowed = sequence
            .allowed
            .iter()
            .filter(|it| is_shown(it.degree, it.r));
        let allowed = allowed.ordered_by_key(|it| (it.degree.n, it.degree.k, it.source, it.r));
        let possible = allowed.map(|it| Possible {
            r: it.r,
            degree: it.degree,
            source: groups.name(it.degree, it.source),
            targets: (it.targets.iter())
                .map(|&cycle| groups.name(target_of(it.degree, it.r), cycle))
                .collect(),
            is_open: it.is_open,
        });
        Self {
            computed: sequence.computed,
            differentials: differentials.collect(),
            possible: possible.collect(),
            choices: sequence.choices.clone(),
            last_k: (options.page == PageNumber::Infinity).then_some(sequence.corner.k),
        }
    }
}
