//! Puts the dots of a stem side by side, so that each tower runs straight up.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;

use crate::order::order_by_key;
use crate::results::chart::{Class, Classes};

/// How far each dot lies from the middle of its cell, in steps between dots.
pub fn offsets(classes: &Classes) -> BTreeMap<Class, f64> {
    let mut offsets = BTreeMap::new();
    // The lanes of towers that share rows.
    let mut lanes: Vec<Vec<Class>> = Vec::new();
    for tower in towers(classes) {
        let foot = (tower[0].n, tower[0].k);
        let is_free = |lane: &Vec<Class>| lane.last().is_some_and(|top| (top.n, top.k) < foot);
        if lanes.iter().all(is_free) {
            offsets.extend(spread(std::mem::take(&mut lanes), classes));
        }
        match lanes.iter().position(is_free) {
            Some(lane) => lanes[lane].extend(tower),
            None => lanes.push(tower),
        }
    }
    offsets.extend(spread(lanes, classes));
    offsets
}

/// A dot between two others is hard to label, so the lanes with most labels go outside.
fn spread(mut lanes: Vec<Vec<Class>>, classes: &Classes) -> impl Iterator<Item = (Class, f64)> {
    if lanes.len() > 2 {
        // Nothing stands below the foot of the first lane, so its label has room anywhere.
        let foot = lanes[0][0];
        let is_hard = |class: &&Class| class.k > foot.k && classes.labels.contains_key(class);
        order_by_key(&mut lanes, |lane| {
            Reverse(lane.iter().filter(is_hard).count())
        });
        lanes.rotate_left(1);
    }
    let middle = lanes.len().saturating_sub(1) as f64 / 2.0;
    let of_lane = move |(place, lane): (usize, Vec<Class>)| {
        let offset = place as f64 - middle;
        lane.into_iter().map(move |class| (class, offset))
    };
    lanes.into_iter().enumerate().flat_map(of_lane)
}

/// Every class is in one. They are in the order of their lowest classes.
fn towers(classes: &Classes) -> Vec<Vec<Class>> {
    let steps = classes.tower_lines().map(|line| (line.from, line.to));
    let multiples = steps.into_group_map();
    let (mut towers, mut used) = (Vec::new(), BTreeSet::new());
    for &foot in classes.names.keys() {
        let (mut tower, mut next) = (Vec::new(), Some(foot));
        while let Some(class) = next.filter(|class| !used.contains(class)) {
            used.insert(class);
            tower.push(class);
            let terms = multiples.get(&class).into_iter().flatten();
            next = terms.copied().find(|term| !used.contains(term));
        }
        towers.extend((!tower.is_empty()).then_some(tower));
    }
    towers
}
