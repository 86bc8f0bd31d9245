//! What all the panels of a chart are drawn from.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use itertools::Itertools;

use super::colours::Colour;
use super::{lanes, names};
use crate::order::Ordered;
use crate::presentation::{Element, Generator};
use crate::results::chart::{Class, Classes};
use crate::spec::{Chart, Colouring};

/// So many classes of an infinite tower are shown at least.
const TOWER_ROWS: usize = 3;
const MIN_ROWS: usize = 4;
/// Fewer empty rows than this are not cut from the foot of a panel.
const MIN_CUT: usize = 4;

pub type Stems = RangeInclusive<i32>;

pub struct Plan<'a> {
    pub chart: &'a Chart,
    pub classes: &'a Classes,
    pub offsets: BTreeMap<Class, f64>,
    /// As maths.
    pub labels: BTreeMap<Class, String>,
    /// The colour of each cell that has a class, if the chart is coloured by cell.
    pub cells: BTreeMap<Generator, Colour>,
    /// The classes that only continue an infinite tower.
    continuing: BTreeSet<Class>,
}

/// The highest cell in a name.
pub fn cell_of(name: &Element) -> Option<Generator> {
    let factors = name.terms.iter().flat_map(|term| term.factors());
    let generators = factors.map(|factor| factor.generator);
    generators.filter(|it| it.is_cell()).max()
}

/// All the classes that these stems could have.
pub fn classes_in(stems: &Stems) -> RangeInclusive<Class> {
    let class = |n, most| Class {
        n,
        k: most,
        axis: most,
    };
    class(*stems.start(), 0)..=class(*stems.end(), usize::MAX)
}

impl<'a> Plan<'a> {
    pub fn new(chart: &'a Chart, classes: &'a Classes) -> Self {
        let label = |(&class, name)| (class, names::spell(name, chart.names));
        let coloured = classes.names.values().filter_map(cell_of);
        let coloured = coloured.filter(|_| chart.colouring == Colouring::Cell);
        let steps = classes.tower_lines().map(|line| [line.from, line.to]);
        let steps = steps.filter(|ends| ends.iter().all(|end| classes.infinite.contains(end)));
        Self {
            offsets: lanes::offsets(classes),
            labels: classes.labels.iter().map(label).collect(),
            cells: (coloured.ordered().dedup().enumerate())
                .map(|(place, cell)| (cell, Colour::of_cell(place)))
                .collect(),
            continuing: steps.map(|[_, to]| to).collect(),
            chart,
            classes,
        }
    }

    /// The most dots side by side.
    pub fn lanes(&self, stems: &Stems) -> usize {
        let offsets = self.offsets.range(classes_in(stems)).map(|it| *it.1);
        (2.0 * offsets.fold(0.0, f64::max)) as usize + 1
    }

    /// The rows of a panel. One with all the stems keeps a range that the author gave; any other
    /// leaves out what is empty but for the infinite towers.
    pub fn rows(&self, stems: &Stems) -> RangeInclusive<usize> {
        let (first, last) = self.chart.ks.clone().into_inner();
        if *stems == self.chart.stems && !self.chart.has_all_ks {
            return first..=last;
        }
        let own = self.offsets.range(classes_in(stems)).map(|it| it.0);
        let shown = own.filter(|it| !self.continuing.contains(it) || self.labels.contains_key(it));
        let needed = shown.flat_map(|class| match self.classes.infinite.contains(class) {
            true => [class.k, class.k + TOWER_ROWS - 1],
            false => [class.k; 2],
        });
        let shaded = self.classes.highlighted.iter();
        let shaded = shaded.filter(|it| stems.contains(&it.n)).map(|it| it.k);
        let (low, high) = needed
            .chain(shaded)
            .minmax()
            .into_option()
            .unwrap_or((first, first));
        let low = if low > first + MIN_CUT {
            low - 1
        } else {
            first
        };
        low..=high.max(low + MIN_ROWS - 1).min(last)
    }
}
