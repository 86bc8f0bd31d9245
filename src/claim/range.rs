//! A finite range of parameter values, for statements that the prover cannot decide.

use itertools::Itertools;

use super::{Assertion, Obstacle, Skip, Statement};
use crate::degree::{Alternatives, Bidegree, Comparator, Comparison, Condition, Linear, Point};
use crate::ext::{Engine, Task};
use crate::family::{Domain, Refusal};
use crate::order::{Ordered, order_by_key};
use crate::wording::Sentence;

/// By the number of parameters: how many values each takes as a rule, and at most.
const WIDTHS: [(i64, i64); 6] = [(300, 10_000), (32, 100), (12, 21), (7, 10), (5, 6), (3, 3)];

pub struct Range {
    /// The points of the domain whose groups are in reach, smallest first.
    pub points: Vec<Point>,
    pub is_whole_domain: bool,
    /// Why the last point stands for all later values of the one parameter, if it does.
    pub stable_by: Vec<Sentence>,
}

impl Range {
    pub fn new(
        statements: &[&Statement],
        domain: &Domain,
        refusal: &Refusal,
        engine: &Engine,
    ) -> Result<Self, Skip> {
        let least = domain.least_values()?;
        let (usual, most) = WIDTHS[least.len().clamp(1, WIDTHS.len()) - 1];
        let conditions = statements
            .iter()
            .flat_map(|s| s.case_conditions().chain([&s.domain]));
        let mentioned = conditions.map(largest_constant).max().unwrap_or(0);
        let others = statements.iter().flat_map(|s| s.others());
        let usual = others
            .filter_map(|other| other.width())
            .min()
            .unwrap_or(usual);
        let stable = stable_from(statements).filter(|_| least.len() == 1);
        let stable =
            stable.filter(|(from, _)| least.values().all(|low| mentioned.max(*from) - low < most));
        let axes = least.iter().map(|(name, &low)| {
            let width = match &stable {
                Some((from, _)) => ((mentioned + 1).max(*from) + 1 - low).max(1),
                None => (mentioned + 3 - low).clamp(usual.min(most), most),
            };
            (low..low + width).map(move |value| (name.clone(), value))
        });
        let grid = axes.multi_cartesian_product().map(Point::from_iter);
        let (mut points, mut degrees, mut obstacle) = (Vec::new(), Vec::new(), None);
        for point in grid.filter(|point| domain.contains(point)) {
            match reachable_degrees(statements, &point, engine) {
                Ok(needed) => {
                    degrees.extend(needed);
                    points.push(point);
                }
                Err(reason) => drop(obstacle.get_or_insert(reason)),
            }
        }
        if points.is_empty() {
            return Err(obstacle.unwrap_or_else(|| refusal.clone().into()));
        }
        engine.prepare(&degrees);
        order_by_key(&mut points, |point| {
            (point.values().sum::<i64>(), point.clone())
        });
        let unchecked = describe(&points).to_condition().negated();
        let rest = domain.description().to_condition().and(unchecked);
        let is_empty = || {
            matches!(
                Domain::new(least.keys().cloned().collect(), &rest, &least),
                Err(Refusal::EmptyDomain)
            )
        };
        let is_finite = is_empty();
        let stable = stable.filter(|_| obstacle.is_none() && !is_finite);
        Ok(Self {
            is_whole_domain: obstacle.is_none() && is_finite || stable.is_some(),
            stable_by: stable.map_or(Vec::new(), |(_, reasons)| reasons),
            points,
        })
    }

    /// The values that some of the points stand for.
    pub fn describe<'a>(&self, points: impl IntoIterator<Item = &'a Point>) -> Alternatives {
        let mut region = describe(points);
        let last = self.points.last().filter(|_| !self.stable_by.is_empty());
        if let Some(last) = last
            && let Some(run) = region
                .0
                .iter_mut()
                .find(|run| run.iter().all(|bound| bound.holds(last)))
        {
            *run = vec![Comparison::new(
                run[0].difference().clone(),
                Comparator::AtLeast,
                0.into(),
            )];
        }
        region
    }
}

/// One stated degree may take long. The values of a parameter go only as far as each is quick.
pub fn check_quick(is_quick: bool, point: &Point) -> Result<(), Skip> {
    match is_quick || point.is_empty() {
        true => Ok(()),
        false => {
            Err(Obstacle::OutOfReach.because("it is too slow to try on a range; state one degree"))
        }
    }
}

/// The value from which nothing that is asserted changes, and the theorems that say so.
fn stable_from(statements: &[&Statement]) -> Option<(i64, Vec<Sentence>)> {
    let assertions = statements.iter().flat_map(|s| s.assertions());
    let each = assertions.map(|says| match says {
        Assertion::Other(other) => other.stable_from(),
        _ => None,
    });
    let (values, reasons): (Vec<_>, Vec<_>) = each.collect::<Option<_>>()?;
    Some((
        values.into_iter().max()?,
        reasons.into_iter().unique().collect(),
    ))
}

fn largest_constant(condition: &Condition) -> i64 {
    match condition {
        Condition::Compare(comparison) => comparison.difference().constant().abs(),
        Condition::All(parts) | Condition::Any(parts) => {
            parts.iter().map(largest_constant).max().unwrap_or(0)
        }
    }
}

/// The groups that must be computed at a point, if all of them can be.
fn reachable_degrees(
    statements: &[&Statement],
    point: &Point,
    engine: &Engine,
) -> Result<Vec<Bidegree>, Skip> {
    let mut degrees = Vec::new();
    for statement in statements {
        let applying = statement.cases_at(point).into_iter();
        for says in applying.flat_map(|case| &statement.cases[case].says) {
            if let Assertion::Other(other) = says {
                other.check_reach(point, engine)?;
            }
        }
        match &statement.subject {
            Some(subject) => degrees.extend(subject.bidegree_at(point)?),
            None => degrees.extend(
                statement
                    .monomials()
                    .filter_map(|term| term.evaluate(point)?.bidegree()),
            ),
        }
    }
    degrees
        .iter()
        .try_for_each(|degree| engine.reach(Task::Group, degree).map(drop))?;
    Ok(degrees)
}

/// Exactly these points, gathered into boxes one parameter after another.
fn describe<'a>(points: impl IntoIterator<Item = &'a Point>) -> Alternatives {
    let mut points = points.into_iter().peekable();
    let names = points
        .peek()
        .map_or(Vec::new(), |point| point.keys().cloned().collect());
    let mut boxes = points
        .map(|point| point.values().map(|&v| (v, v)).collect_vec())
        .collect_vec();
    for axis in (0..names.len()).rev() {
        let others = |sides: &[(i64, i64)]| [&sides[..axis], &sides[axis + 1..]].concat();
        order_by_key(&mut boxes, |sides| (others(sides), sides[axis]));
        let joined = boxes.into_iter().coalesce(|mut first, second| {
            if others(&first) != others(&second) || first[axis].1 + 1 != second[axis].0 {
                return Err((first, second));
            }
            first[axis].1 = second[axis].1;
            Ok(first)
        });
        boxes = joined.ordered().collect();
    }
    let bounds = |(name, (low, high)): (&String, (i64, i64))| {
        let compare = |comparator, value: i64| {
            Comparison::new(Linear::parameter(name), comparator, value.into())
        };
        match low == high {
            true => vec![compare(Comparator::Equal, low)],
            false => vec![
                compare(Comparator::AtLeast, low),
                compare(Comparator::AtMost, high),
            ],
        }
    };
    Alternatives(
        boxes
            .into_iter()
            .map(|sides| names.iter().zip(sides).flat_map(bounds).collect())
            .collect(),
    )
}
