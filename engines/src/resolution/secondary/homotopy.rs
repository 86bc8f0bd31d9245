//! The map h on the resolution of the sphere, which gives its d_2.

use itertools::Itertools;
use rayon::prelude::*;

use super::composite::composites;
use super::contraction::FreeMap;
use super::defect::defects;
use crate::degree::SmallBidegree;
use crate::gf2::Bits;
use crate::order::order_by_key;
use crate::resolution::complex::{Class, Resolution};
use crate::resolution::element::{self, BATCH, Batch, Element, Layout};
use crate::resolution::hooks::Hooks;
use crate::resolution::lift::lift;
use crate::resolution::milnor::Milnor;
use crate::resolution::multiply::add_images;
use crate::resolution::section::Sections;
use crate::resolution::signature::TRIVIAL;
use crate::resolution::stored::StoredImages;

/// h lowers k by 2 and t by 1, and is zero in filtration 2. It grows as it is asked, and does not
/// depend on the order of requests, the threads or the store.
#[derive(Default)]
pub struct Secondary {
    /// For each filtration, the images of its first generators.
    pub(super) images: Vec<Vec<Element>>,
}

/// The differential on the generators of filtration k up to degree t.
pub(super) fn differential(resolution: &Resolution, k: usize, t: i32) -> FreeMap<'_> {
    let level = &resolution.levels[k];
    let count = level.degrees.partition_point(|&degree| degree <= t);
    FreeMap {
        degrees: &level.degrees[..count],
        images: &level.differentials[..count],
    }
}

/// The coordinates of the images of the generators at a bidegree.
fn image_layout(sphere: &Resolution, at: SmallBidegree) -> Layout {
    sphere.layout(at.k - 2, at.t() - 1, at.t() - 1)
}

impl Secondary {
    /// Finds what d_2 needs out of the bidegrees up to a corner, on the threads of the current pool.
    pub fn extend(&mut self, sphere: &mut Resolution, corner: SmallBidegree, hooks: Hooks) {
        let last = corner.moved(2, -1);
        sphere.extend(last.k, corner.n.max(0), hooks);
        let levels = self.images.len().max(last.k + 1);
        self.images.resize(levels, Vec::new());
        let known = self.images[2].len();
        let count = differential(sphere, 2, last.n + 2).images.len();
        self.images[2].resize(known.max(count), Element::default());

        let unknown = |k: usize| {
            let degrees = differential(sphere, k, last.n + k as i32).degrees;
            let degrees = degrees.iter().skip(self.images[k].len()).dedup();
            degrees.map(move |&t| SmallBidegree::k_t(k, t))
        };
        let degrees = (3..=last.k).flat_map(unknown).collect_vec();
        if degrees.is_empty() {
            return;
        }
        let subject = format!("{}; secondary", sphere.module().key());
        let stored = StoredImages::open(hooks.store, subject, &degrees);
        let task = format!("d_2 to k = {}, n = {}", corner.k, corner.n);
        hooks.progress.begin(&task, degrees.len());
        let sections = Sections::default();
        for row in degrees.chunk_by(|a, b| a.k == b.k) {
            let recall = |&at: &SmallBidegree| {
                let images = stored.get(at, &image_layout(sphere, at))?;
                (images.len() == sphere.dimension(at.k, at.n)).then_some(images)
            };
            let recalled = row.iter().map_while(recall);
            let recalled = recalled.inspect(|_| hooks.progress.step()).collect_vec();
            let (k, missing) = (row[0].k, &row[recalled.len()..]);
            self.images[k].extend(recalled.into_iter().flatten());
            let keep = |at: SmallBidegree, images: &[Element]| {
                stored.put(at, &image_layout(sphere, at), images);
                hooks.progress.step();
            };
            let found = self.new_images(sphere, &sections, missing, keep);
            self.images[k].extend(found);
            sections.forget_below(k - 2);
        }
        hooks.progress.end();
    }

    /// The images of the next generators of one filtration. They depend only on the filtration
    /// below, so they are found in parallel.
    fn new_images(
        &self,
        sphere: &Resolution,
        sections: &Sections,
        row: &[SmallBidegree],
        keep: impl Fn(SmallBidegree, &[Element]) + Sync,
    ) -> Vec<Element> {
        let Some(last) = row.last() else {
            return Vec::new();
        };
        let (k, t, known) = (last.k, last.t(), self.images[last.k].len());
        let (all, target) = (differential(sphere, k, t), &sphere.levels[k - 3].degrees);
        let new = FreeMap {
            degrees: &all.degrees[known..],
            images: &all.images[known..],
        };
        let lower = differential(sphere, k - 2, t - 2).images;
        let composites = composites(differential(sphere, k - 1, t - 1), lower, target);
        let defects = defects(new, &composites, target);
        drop(composites);
        let solve = |&at: &SmallBidegree| {
            let own = sphere.generators(k, at.t());
            let defects = defects[own.start - known..own.end - known].chunks(BATCH);
            let batches = all.images[own].chunks(BATCH).zip(defects);
            let images = batches.flat_map(|batch| self.solve(sphere, sections, at, batch));
            let images = images.collect_vec();
            keep(at, &images);
            (at, images)
        };
        let mut found: Vec<_> = row.iter().par_bridge().map(solve).collect();
        order_by_key(&mut found, |(at, _)| at.n);
        found.into_iter().flat_map(|(_, images)| images).collect()
    }

    /// Solves d h(g) = h(d g) + Φ(g). That there is a solution, which `lift` asserts, checks Φ.
    fn solve(
        &self,
        sphere: &Resolution,
        sections: &Sections,
        at: SmallBidegree,
        (differentials, defects): (&[Element], &[Bits]),
    ) -> Vec<Element> {
        let (k, t) = (at.k - 2, at.t() - 1);
        let mut sum = Batch::zero(sphere.layout_below(k, t));
        for (member, defect) in defects.iter().enumerate() {
            for place in defect.ones() {
                sum.coordinates[place] ^= 1 << member;
            }
        }
        let terms = element::merge(differentials, 0);
        add_images(&mut sum, &terms, &self.images[at.k - 1], TRIVIAL);
        let terms = lift(sphere, sections, sphere.subalgebra(k, t), (k, t), sum);
        element::split(&terms, differentials.len())
    }

    /// For a class within a corner that `extend` was given.
    pub fn d2(&self, sphere: &Resolution, class: &Class) -> Class {
        let (k, n) = (class.k + 2, class.n - 1);
        let images = &self.images[k][sphere.generators(k, class.t() + 1)];
        let coordinates = sphere.evaluate(class, Milnor::UNIT, images.iter());
        Class { k, n, coordinates }
    }
}
