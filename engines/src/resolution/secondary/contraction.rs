//! Sums of products Sq(R - θ) b, which make up the Y parts of a composite and all of a defect.

use itertools::{Itertools, iproduct};
use rayon::prelude::*;

use crate::gf2::support;
use crate::order::order_by_key;
use crate::resolution::basis::STEENROD;
use crate::resolution::element::{BATCH, Batch, Element, Layout, Monomial, join_equal};
use crate::resolution::milnor::Milnor;
use crate::resolution::multiply::{BORROWS, add_images};
use crate::resolution::signature::TRIVIAL;

/// A map out of a free module, by the degree and the image of each generator.
#[derive(Clone, Copy)]
pub struct FreeMap<'a> {
    pub degrees: &'a [i32],
    pub images: &'a [Element],
}

/// The coordinates in degree t of the free module on generators of these ascending degrees.
pub fn layout(generators: &[i32], t: i32) -> Layout {
    let degrees = generators.iter().take_while(|&&degree| degree <= t);
    Layout::new(&STEENROD, degrees.map(|degree| t - degree).collect())
}

/// The exponents 2^c e_m + 2^d e_n, where e_m has a 1 in place m, and e_0 = 0.
pub fn exponents([(c, m), (d, n)]: [(usize, usize); 2]) -> Milnor {
    let one = |c: usize, m: usize| m.checked_sub(1).map_or(0, |j| Milnor::single(j, 1 << c).0);
    Milnor(one(c, m) + one(d, n))
}

/// Takes each Sq(R) to Sq(R - θ), which is zero if an exponent is negative.
pub fn contract(element: &Element, theta: Milnor) -> impl Iterator<Item = Monomial> {
    let terms = element.generators.iter().zip(&element.operations);
    terms.filter_map(move |(&generator, &Milnor(exponents))| {
        let rest = exponents.wrapping_sub(theta.0);
        let operation = Milnor(rest);
        ((exponents ^ theta.0 ^ rest) & BORROWS == 0).then_some(Monomial {
            generator,
            operation,
        })
    })
}

/// For each generator g of `map` and each label, the sum over the `factors` f of
/// f(contract(map(g), theta(label, f))). Sums that are zero are left out.
///
/// A label comes with the amount by which its sum lies below the degree of g. The sums of one
/// degree are found in one batch, since they share many of their products.
pub fn contracted_sums<L: Copy + Send + Sync, F: Copy + Sync>(
    map: FreeMap,
    labels: &[(L, i32)],
    factors: &[(F, Vec<Element>)],
    theta: impl Fn(L, F) -> Option<Milnor> + Send + Sync,
    target: &[i32],
) -> impl ParallelIterator<Item = (usize, L, Element)> {
    let sums = iproduct!(0..map.images.len(), labels)
        .map(|(g, &(label, drop))| (map.degrees[g] - drop, (g, label)))
        .filter(|(t, _)| target.first().is_some_and(|bottom| bottom <= t));
    let mut batches = Vec::new();
    for (t, members) in sums.into_group_map() {
        batches.extend(members.chunks(BATCH).map(|members| (t, members.to_vec())));
    }
    order_by_key(&mut batches, |batch| -batch.0);
    let work = move |(t, members): (i32, Vec<(usize, L)>)| {
        let mut sum = Batch::zero(layout(target, t));
        let mut terms = Vec::new();
        for (factor, images) in factors {
            terms.clear();
            for (member, &(g, label)) in members.iter().enumerate() {
                let Some(theta) = theta(label, *factor) else {
                    continue;
                };
                let counts = |one: &Monomial| !images[one.generator as usize].generators.is_empty();
                let left = contract(&map.images[g], theta).filter(counts);
                left.for_each(|one| terms.push((one, 1 << member)));
            }
            join_equal(&mut terms);
            add_images(&mut sum, &terms, images, TRIVIAL);
        }
        let sums = elements(&sum, members.len()).into_iter().zip(members);
        let nonzero = sums.filter(|(sum, _)| sum != Element::ZERO);
        nonzero.map(|(sum, (g, label))| (g, label, sum))
    };
    batches.into_iter().par_bridge().flat_map_iter(work)
}

fn elements(batch: &Batch, count: usize) -> Vec<Element> {
    let mut elements = vec![Element::default(); count];
    for (one, &members) in batch.layout.monomials(0).iter().zip(&batch.coordinates) {
        for member in support(members) {
            elements[member].generators.push(one.generator);
            elements[member].operations.push(one.operation);
        }
    }
    elements
}
