//! A basis of Ext of a module at one bidegree, with distinct leading terms.

use std::cmp::Reverse;
use std::sync::Arc;

use super::cochains::{Block, Cochains, Layout, MANY_COCHAINS};
use super::placed::Placed;
use super::ring::{Ring, TooLarge};
use super::ring_names::RingNames;
use crate::degree::SmallBidegree;
use crate::gf2::{Bits, Span, Vector, support};
use crate::order::Ordered;
use crate::presentation::Monomial;

/// Terms are ordered by their cell, and on one cell as the sphere's printed basis is.
pub struct Leads {
    pub layout: Layout,
    /// The leading term of each class, from the least up.
    pub names: Vec<Monomial>,
    /// The degree of the cell of each.
    degrees: Vec<i32>,
    /// The sphere's names for each block.
    spheres: Vec<Arc<RingNames>>,
    /// In terms, the greatest first. None has a term that leads a boundary or a lower class.
    cocycles: Vec<Bits>,
    /// The boundaries, then `cocycles`.
    span: Span,
}

impl Leads {
    pub fn new(cochains: &Cochains, ring: &mut Ring, at: SmallBidegree) -> Result<Self, TooLarge> {
        let layout = cochains.layout(ring, at);
        if layout.len > MANY_COCHAINS && cochains.dimensions(ring, &[at])[0] > Vector::BITS as usize
        {
            return Err(TooLarge);
        }
        let spheres = layout.blocks.iter().map(|it| ring.names(it.sphere));
        let mut leads = Self {
            spheres: spheres.collect(),
            layout,
            names: Vec::new(),
            degrees: Vec::new(),
            cocycles: Vec::new(),
            span: Span::default(),
        };
        for boundary in cochains.boundaries(ring, at) {
            leads.span.insert(&leads.terms(&boundary));
        }
        let (mut span, mut classes) = (leads.span.clone(), Vec::new());
        for cycle in cochains.differential(ring, at).kernel() {
            let (rest, _) = span.reduce(&leads.terms(&cycle));
            span.insert(&rest);
            let lead = rest.ones().next();
            classes.extend(lead.map(|lead| (Reverse(lead), rest)));
        }
        if classes.len() > Vector::BITS as usize {
            return Err(TooLarge);
        }
        for (Reverse(lead), class) in classes.into_iter().ordered() {
            let at = leads.layout.blocks.partition_point(|it| it.start <= lead) - 1;
            let block = &leads.layout.blocks[at];
            let name = &leads.spheres[at].printed.basis[block.start + block.len - 1 - lead];
            leads.names.push(name.times(&Monomial::of(block.cell)));
            leads.degrees.push(block.degree);
            let (cocycle, _) = leads.span.reduce(&class);
            leads.span.insert(&cocycle);
            leads.cocycles.push(cocycle);
        }
        Ok(leads)
    }

    /// From the resolution's basis on each cell to the printed one, reversed.
    fn terms(&self, cochain: &Bits) -> Bits {
        let blocks = self.layout.blocks.iter().zip(&self.spheres);
        let ones = blocks.flat_map(|(block, sphere)| {
            let raw = (0..block.len).filter(|at| cochain.get(block.start + at));
            let systematic = sphere.systematic.coordinates(raw.map(|at| 1 << at).sum());
            support(sphere.printed.coordinates(systematic)).map(|axis| position(block, axis))
        });
        Bits::from_ones(self.layout.len, ones)
    }

    /// A cocycle for a class, in the resolution's basis.
    pub fn cocycle(&self, class: Vector) -> Bits {
        let mut terms = Bits::zero(self.layout.len);
        support(class).for_each(|axis| terms ^= &self.cocycles[axis]);
        let blocks = self.layout.blocks.iter().zip(&self.spheres);
        let ones = blocks.flat_map(|(block, sphere)| {
            let printed = (0..block.len).filter(|&axis| terms.get(position(block, axis)));
            let systematic = sphere.printed.vector(printed.map(|axis| 1 << axis).sum());
            support(sphere.systematic.vector(systematic)).map(|at| block.start + at)
        });
        Bits::from_ones(self.layout.len, ones)
    }

    pub fn class(&self, cocycle: &Bits) -> Vector {
        let (rest, class) = self.reduce(cocycle);
        assert!(rest.is_zero(), "a multiple of a cocycle is one");
        class
    }

    /// The terms that remain of a cochain, and the class that was taken from it.
    fn reduce(&self, cochain: &Bits) -> (Bits, Vector) {
        let (rest, used) = self.span.reduce(&self.terms(cochain));
        let boundaries = self.span.rank() - self.cocycles.len();
        let axes = used.ones().filter_map(|row| row.checked_sub(boundaries));
        (rest, axes.map(|axis| 1 << axis).sum())
    }

    /// The classes on lower cells than this one; with `same_cell`, all the lower classes.
    pub fn below(&self, axis: usize, same_cell: bool) -> impl Iterator<Item = Vector> {
        let lower = (0..axis).filter(move |&at| same_cell || self.degrees[at] < self.degrees[axis]);
        lower.map(|at| 1 << at)
    }

    /// The classes that are this class of the sphere on this cell, and more on lower cells.
    pub fn led_by(&self, block: &Block, class: &Placed) -> Option<Placed> {
        let blocks = self.layout.blocks.iter();
        let higher = blocks.take_while(|it| it.degree >= block.degree);
        let end: usize = higher.map(|it| it.len).sum();
        let ones = support(class.vector).map(|at| block.start + at);
        let (rest, vector) = self.reduce(&Bits::from_ones(self.layout.len, ones));
        let limit = block.degree + i32::from(!class.modulo.is_empty());
        let lower = (0..self.names.len()).filter(|&axis| self.degrees[axis] < limit);
        let extends = class.vector != 0 && rest.ones().all(|term| term >= end);
        extends.then(|| Placed::new(vector, lower.map(|axis| 1 << axis)))
    }
}

/// Where a printed basis element stands in its block.
fn position(block: &Block, axis: usize) -> usize {
    block.start + block.len - 1 - axis
}
