//! Gives each label one of its places, so that no two clash and few are left out.

use itertools::Itertools;
use serde::Serialize;

use super::geometry::{Area, Position, Segment};
use super::runs::{Run, runs};
use super::spots::{Canvas, MAX_GAP, Spot};
use crate::order::Ordered;
use crate::render::width;

/// The cost of leaving out a label, and one that is needed.
const OMISSION: f64 = 36.0;
const NEEDED_OMISSION: f64 = 100.0;
const PASSES: usize = 3;

pub struct Wanted {
    pub maths: String,
    pub dot: Position,
    /// It goes before the others.
    pub is_needed: bool,
}

#[derive(Clone, Serialize)]
pub struct Label {
    pub maths: String,
    /// For formats without TeX.
    runs: Vec<Run>,
    /// Its middle.
    at: Position,
    /// The side that faces its dot, as TikZ names it, and the middle of that side. A picture that
    /// is widened about these points keeps its labels clear.
    anchor: &'static str,
    anchored_at: Position,
    pub leader: Option<Segment>,
    pub area: Area,
    pub dot: Position,
}

struct Choice {
    spots: Vec<Spot>,
    omission: f64,
    /// The labels that are near enough to clash with it.
    neighbours: Vec<usize>,
    taken: Option<Spot>,
}

impl Choice {
    fn cost(&self) -> f64 {
        self.taken.map_or(self.omission, |spot| spot.cost)
    }
}

impl Canvas {
    /// `None` for each label that finds no room near its dot.
    pub fn place(&self, wanted: &[Wanted]) -> Vec<Option<Label>> {
        let size = |it: &Wanted| extent(&it.maths, self.font_size.into());
        let sizes = wanted.iter().map(size).collect_vec();
        let reach = |(it, size): (&Wanted, &Position)| {
            Area::around(it.dot, 2.0 * size.x, 2.0 * size.y).padded(MAX_GAP + 2.0)
        };
        let reaches = wanted.iter().zip(&sizes).map(reach).collect_vec();
        let choice = |(at, it): (usize, &Wanted)| Choice {
            spots: self.spots(it.dot, sizes[at]),
            omission: if it.is_needed {
                NEEDED_OMISSION
            } else {
                OMISSION
            },
            neighbours: (0..wanted.len())
                .filter(|&other| other != at && reaches[other].meets(&reaches[at]))
                .collect(),
            taken: None,
        };
        let mut choices = wanted.iter().enumerate().map(choice).collect_vec();
        let order = (0..wanted.len()).ordered_by_key(|&at| choices[at].spots.len());
        for at in order.cycle().take(PASSES * wanted.len()) {
            improve(&mut choices, at);
        }
        let label = |(it, choice): (&Wanted, Choice)| Some(Label::new(it, choice.taken?));
        wanted.iter().zip(choices).map(label).collect()
    }
}

/// The labels whose present places clash with this place for label `at`.
fn clashing<'a>(choices: &'a [Choice], at: usize, spot: &'a Spot) -> impl Iterator<Item = usize> {
    let neighbours = choices[at].neighbours.iter().copied();
    neighbours.filter(|&other| choices[other].taken.is_some_and(|it| it.clashes(spot)))
}

/// Moves a label to a better place, if need be moving one other aside, where that lowers the total cost.
fn improve(choices: &mut [Choice], at: usize) {
    let (before, cost) = (choices[at].taken, choices[at].cost());
    for spot in choices[at]
        .spots
        .clone()
        .into_iter()
        .take_while(|it| it.cost < cost)
    {
        let others = clashing(choices, at, &spot).take(2).collect_vec();
        choices[at].taken = Some(spot);
        let other = match others[..] {
            [] => return,
            [other] => other,
            _ => continue,
        };
        let budget = cost - spot.cost + choices[other].cost();
        let mut spots = choices[other]
            .spots
            .iter()
            .take_while(|it| it.cost < budget);
        let aside = spots.find(|it| clashing(choices, other, it).next().is_none());
        if aside.is_some() || choices[other].omission < budget {
            choices[other].taken = aside.copied();
            return;
        }
    }
    choices[at].taken = before;
}

impl Label {
    fn new(wanted: &Wanted, Spot { area, tie, .. }: Spot) -> Self {
        let (at, dot) = (area.centre(), wanted.dot);
        let (anchor, x) = match at.x - dot.x {
            off if off.abs() < (area.high.x - area.low.x) / 4.0 => ("center", at.x),
            0.0.. => ("west", area.low.x),
            _ => ("east", area.high.x),
        };
        Self {
            runs: runs(&wanted.maths),
            maths: wanted.maths.clone(),
            at,
            anchor,
            anchored_at: Position { x, ..at },
            leader: tie,
            area,
            dot,
        }
    }
}

/// The width and height of a formula. Small type is wide, and has scripts almost of its own size.
pub fn extent(maths: &str, font_size: f64) -> Position {
    let scripts = ['^', '_'].into_iter().filter(|&sign| maths.contains(sign));
    let least = if maths.contains(['(', '[']) {
        1.05
    } else {
        0.0
    };
    Position {
        x: (font_size + 1.6) * f64::from(width::of_maths(maths)),
        y: font_size * (0.76 + 0.22 * scripts.count() as f64).max(least),
    }
}
