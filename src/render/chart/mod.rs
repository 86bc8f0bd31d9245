//! Adams charts: dots, lines and labels on one panel or several, in points from the lower left.

pub mod colours;
pub mod geometry;
pub mod labels;
mod lanes;
mod layout;
mod lines;
pub mod names;
mod panel;
mod plan;
mod runs;
mod scale;
mod split;
pub mod spots;
#[cfg(test)]
mod tests;

use itertools::Itertools;
use serde::Serialize;

use self::colours::Colour;
use self::panel::{LeftOut, Panel};
use self::plan::{Plan, Stems};
use self::scale::{ROOMY_CELL, Room};
use crate::order::Ordered;
use crate::results::chart::Classes;
use crate::spec::{Chart, Layout, Placement};

/// The least width of a cell on a screen.
const SCREEN_CELL: f64 = 18.0;

#[derive(Serialize)]
pub struct ChartView {
    stems: [i32; 2],
    ks: [usize; 2],
    /// The upright panels of each page.
    pages: Vec<Vec<Panel>>,
    /// The chart on a turned page, if it fits there and not on an upright one.
    landscape: Option<Panel>,
    /// The chart in one piece, at whatever size it needs.
    whole: Panel,
    /// Panels share no stem.
    has_overlap: bool,
    has_arrows: bool,
    has_stubs: bool,
    /// From this stem on, a tower may go on and have no mark.
    first_unknown_tower: Option<i32>,
    /// Labels on the pages for which there was no room.
    unlabelled: usize,
    /// Those of the pages, or of the turned page if there is one.
    left_out: Vec<LeftOut>,
    /// Each colour of the dots, with its cells as maths.
    cells: Vec<CellColour>,
}

#[derive(Serialize)]
struct CellColour {
    colour: Colour,
    names: Vec<String>,
}

/// What else a chart's page has to hold, in points.
#[derive(Clone, Copy, Default)]
pub struct Margins {
    /// Beside the panels.
    pub width: f64,
    /// Below those of the first page, more than a short caption takes.
    pub height: f64,
}

impl ChartView {
    pub fn new(chart: &Chart, classes: &Classes, layout: Layout, margins: Margins) -> Self {
        let plan = Plan::new(chart, classes);
        let upright = Room::upright(layout);
        let room = Room {
            width: chart
                .width
                .unwrap_or((upright.width - margins.width).max(upright.width / 2.0)),
            height: chart.height.unwrap_or(upright.height),
            ..upright
        };
        let first = Room {
            height: chart
                .height
                .unwrap_or((room.height - margins.height).max(room.height * 0.7)),
            ..room
        };
        let is_free = chart.width.is_none() && chart.height.is_none() && chart.diagram.is_none();
        let turned = || plan.within(Room::landscape(layout).filter(|_| is_free)?);
        let own = chart.own_panels();
        let single = own.as_ref().is_none_or(|panels| panels.len() == 1);
        let fitting = single.then(|| plan.within(first)).flatten();
        let height = |page| upright.height - if page == 0 { margins.height } else { 0.0 };
        let paged = |parts: &[Stems]| plan.pages(parts, [first, room], height);
        let (mut pages, landscape) = match (fitting, own) {
            (Some(panel), _) => (vec![vec![panel]], None),
            (None, Some(_)) if single && chart.width.is_none() => {
                let panel = turned().unwrap_or_else(|| plan.widened(ROOMY_CELL, first));
                (vec![vec![panel]], None)
            }
            (None, Some(parts)) => (paged(&parts), None),
            (None, None) => {
                let landscape = (chart.placement == Placement::Auto).then(turned).flatten();
                (paged(&plan.split(room)), landscape)
            }
        };
        if chart.width.is_some() {
            pages
                .iter_mut()
                .flatten()
                .for_each(|panel| panel.stretch = 1.0);
        }
        let panels = pages.iter().flatten().collect_vec();
        let printed = landscape
            .as_ref()
            .map_or(panels.clone(), |turned| vec![turned]);
        let needed = panels
            .iter()
            .map(|it| it.cell.x)
            .filter(|_| panels.len() > 1);
        let colours = plan
            .cells
            .iter()
            .into_group_map_by(|it| it.1.word)
            .into_values();
        let colours = colours
            .ordered_by_key(|cells| *cells[0].0)
            .map(|cells| CellColour {
                colour: *cells[0].1,
                names: cells.iter().map(|it| it.0.name()).collect(),
            });
        Self {
            stems: [*chart.stems.start(), *chart.stems.end()],
            ks: [*chart.ks.start(), *chart.ks.end()],
            has_overlap: false,
            has_arrows: printed.iter().any(|it| !it.drawn.arrows.is_empty()),
            has_stubs: printed.iter().any(|it| !it.drawn.stubs.is_empty()),
            first_unknown_tower: classes.first_unknown_tower,
            unlabelled: panels.iter().map(|panel| panel.unlabelled).sum(),
            left_out: printed.iter().flat_map(|it| it.left_out.clone()).collect(),
            cells: colours.collect(),
            whole: plan.widened(needed.fold(SCREEN_CELL, f64::max), Room::ENDLESS),
            pages,
            landscape,
        }
    }
}
