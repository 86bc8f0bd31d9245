//! Offers the links of a clause to the kinds, and gathers what they say.

use itertools::Itertools;

use super::kinds::{Context, Explicitness, KINDS, Link, Read, Reading, Said};
use super::leftover::leftover;
use super::math::{Atom, ExtName, Relation, is_differential};
use super::prose::Clause;
use crate::claim::{Assertion, Obstacle, Skip};
use crate::order::Ordered;

const MAX_SIDES: usize = 100;

#[derive(Default)]
pub struct Gathered {
    /// What is said of one group, or of no group, is together.
    pub said: Vec<Said>,
    /// Why some link was left, if it looks like a statement.
    pub skip: Option<Skip>,
    /// A letter that must be given its values first.
    pub counter: Option<char>,
}

fn ask(link: &Link, context: &Context) -> Read<Said> {
    let mut best = Reading::NotMine;
    for kind in KINDS {
        match kind(link, context) {
            Ok(said) => return Ok(said),
            Err(reading) if matches!(best, Reading::NotMine) => best = reading,
            Err(_) => {}
        }
    }
    Err(best)
}

/// Each side's class: the least side that the joined pairs connect it with.
fn join(classes: &mut [usize], first: usize, second: usize) {
    let low = classes[first].min(classes[second]);
    let high = classes[first].max(classes[second]);
    for class in classes.iter_mut().filter(|class| **class == high) {
        *class = low;
    }
}

/// Equal sides stand for each other, so a link that cannot be read is tried between its equals.
pub fn gather(clause: &Clause, context: &Context) -> Gathered {
    let sides = &clause.sides;
    let mut found = Gathered::default();
    if sides.len() > MAX_SIDES {
        let reason =
            format!("it is a chain of more than {MAX_SIDES} relations, which is the limit");
        found.skip = leftover(clause, &[], context).map(|_| Obstacle::Unread.because(reason));
        return found;
    }
    let (mut equal, mut read): (Vec<_>, Vec<_>) = (0..sides.len()).map(|side| (side, side)).unzip();
    let (equalities, others): (Vec<_>, Vec<_>) =
        clause.links.iter().partition(|it| it.1.is_equality());
    for (left, _, right) in &equalities {
        join(&mut equal, *left, *right);
    }
    let mut refusal = None;
    let mut offer = |left: usize, relation: &Relation, right: usize| {
        match ask(&Link::new(&sides[left], relation, &sides[right]), context) {
            Ok(said) => {
                found.said.push(said);
                return true;
            }
            Err(Reading::Skipped(skip)) => refusal = refusal.take().or(Some(skip)),
            Err(Reading::ForEach(letter)) => found.counter = found.counter.or(Some(letter)),
            Err(Reading::NotMine) => {}
        }
        false
    };
    // A group is compared with each value, and then the links as written come first.
    let is_group = |side: usize| ExtName::parse(&sides[side]).is_some();
    let written = |left, right| {
        let link = equalities.iter().find(|it| (it.0, it.2) == (left, right));
        link.map(|(_, relation, _)| relation)
    };
    let pairs = (0..sides.len())
        .array_combinations()
        .map(|[left, right]| (left, right))
        .filter(|&(left, right)| equal[left] == equal[right]);
    for (left, right) in pairs.ordered_by_key(|&(left, right)| {
        (!is_group(left) && !is_group(right)).then(|| written(left, right).is_none())
    }) {
        let relation = || written(left, right).unwrap_or(&Relation::Equal);
        if read[left] != read[right] && offer(left, relation(), right) {
            join(&mut read, left, right);
        }
    }
    let mut left_over = equalities.clone();
    left_over.retain(|link| read[link.0] != read[link.2]);
    let equals = |side: usize| {
        let others = (0..sides.len()).filter(|&other| other != side && equal[other] == equal[side]);
        std::iter::once(side).chain(others.take(4)).collect_vec()
    };
    for link @ (left, relation, right) in others {
        let mut pairs = equals(*left).into_iter().cartesian_product(equals(*right));
        if !pairs.any(|(left, right)| offer(left, relation, right)) {
            left_over.push(link);
        }
    }
    // On a later page, classes that differ in Ext may be equal.
    let is_later = |side: &Vec<Atom>| is_differential(side) && side[0].lower() != "2";
    let is_equation = |says: &Assertion| matches!(says, Assertion::Equal(..));
    for said in found.said.iter_mut().filter(|_| sides.iter().any(is_later)) {
        if said.explicitness == Explicitness::Letters && said.says.iter().any(is_equation) {
            let reason = "it may hold only on the page of its differential";
            said.doubt = Some(Obstacle::Homotopy.because(reason));
        }
    }
    found.said = merged(std::mem::take(&mut found.said));
    let is_worth_saying = |it: &Skip| it.obstacle != Obstacle::Notation || found.said.is_empty();
    let reason = || leftover(clause, &left_over, context).filter(is_worth_saying);
    found.skip = (!left_over.is_empty())
        .then(|| refusal.or_else(reason))
        .flatten();
    found
}

/// Relations go with the one group of their chain, whose name settles where they hold.
fn merged(all: Vec<Said>) -> Vec<Said> {
    let is_other = |said: &Said| said.says.iter().any(|it| matches!(it, Assertion::Other(_)));
    let has_one_group = all.iter().filter_map(|it| it.subject.as_ref()).all_equal();
    let mut merged: Vec<Said> = Vec::new();
    for said in all {
        let belongs = |earlier: &&mut Said| {
            (is_other(earlier), &earlier.target) == (is_other(&said), &said.target)
                && (has_one_group || earlier.subject == said.subject)
        };
        match merged.iter_mut().find(belongs) {
            Some(earlier) => {
                earlier.subject = earlier.subject.take().or(said.subject);
                earlier.doubt = earlier.doubt.take().or(said.doubt);
                earlier.explicitness = earlier.explicitness.min(said.explicitness);
                let says = earlier.says.drain(..).chain(said.says);
                earlier.says = says.unique().collect();
            }
            None => merged.push(said),
        }
    }
    merged
}
