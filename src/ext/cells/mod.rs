//! Names for the classes of a module, by the cell on which they lie: `h_1[1]`.

mod printed;
mod reading;

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::printed::Printed;
use super::cochains::Cochains;
use super::leads::Leads;
use super::naming::Naming;
use super::placed::Placed;
use super::ring::{Raw, Ring, TooLarge};

use crate::degree::SmallBidegree;
use crate::order::order_by_key;

use crate::presentation::Monomial;

/// The names at one bidegree.
pub struct CellNames {
    pub leads: Leads,
    /// With vectors in the basis of `leads`.
    pub naming: Naming,
    /// The axes of `leads` that no product accounts for.
    generators: Vec<usize>,
    /// Each nonzero name, with the generator of which it is a multiple.
    origins: Vec<(Monomial, Monomial)>,
}

impl CellNames {
    fn origin(&self, name: &Monomial) -> &Monomial {
        let found = self.origins.iter().find(|it| it.0 == *name);
        &found.expect("it is a nonzero name").1
    }
}

/// Ext of one module. It grows as it is asked.
pub struct Cells {
    /// They hold for stems below this one.
    pub top: i32,
    pub cochains: Cochains,
    names: FxHashMap<SmallBidegree, Arc<CellNames>>,
    printed: FxHashMap<SmallBidegree, Arc<Printed>>,
}

impl Cells {
    pub fn new(top: i32, cochains: Cochains) -> Self {
        Self {
            top,
            cochains,
            names: FxHashMap::default(),
            printed: FxHashMap::default(),
        }
    }

    /// The sphere's generators that can divide a class up to this corner, under their printed names.
    fn multipliers(&self, ring: &mut Ring, corner: SmallBidegree) -> Vec<(Monomial, Raw)> {
        let mut multipliers = Vec::new();
        for at in ring.generator_degrees(corner.moved(0, -self.cochains.bottom())) {
            let names = ring.names(at);
            let basis = names.printed.basis.iter();
            for name in basis.filter(|it| it.factors().len() == 1) {
                let vector = names.systematic.vector(names.printed.value(name));
                multipliers.push((name.clone(), (at, vector)));
            }
        }
        multipliers
    }

    /// Does at once the lifting that names up to this corner need.
    pub fn prepare(&self, ring: &mut Ring, corner: SmallBidegree) -> Result<(), TooLarge> {
        let sphere = corner.moved(0, -self.cochains.bottom());
        ring.admit(sphere.moved(1, 1))?;
        ring.lift_generators(sphere.moved(1, 1));
        let classes = self.multipliers(ring, corner).into_iter().map(|it| it.1);
        ring.lift(&classes.collect_vec(), sphere);
        Ok(())
    }

    /// Products first, on the lowest cells; then the least leading terms that they leave out.
    pub fn names(
        &mut self,
        ring: &mut Ring,
        at: SmallBidegree,
    ) -> Result<Arc<CellNames>, TooLarge> {
        if let Some(names) = self.names.get(&at) {
            return Ok(names.clone());
        }
        let leads = Leads::new(&self.cochains, ring, at)?;
        ring.settings.progress.step();
        let mut products = Vec::new();
        if !leads.names.is_empty() {
            for (factor, raw) in self.multipliers(ring, at) {
                let below = at - raw.0;
                let lower = self.names(ring, below)?;
                if lower.naming.basis.is_empty() {
                    continue;
                }
                let matrix = self.cochains.multiplication(ring, raw, below);
                for name in &lower.naming.basis {
                    let cocycle = lower.leads.cocycle(lower.naming.value(name));
                    let vector = leads.class(&matrix.apply(&cocycle));
                    products.push((name.times(&factor), vector, lower.origin(name).clone()));
                }
            }
        }
        order_by_key(&mut products, |(name, ..)| {
            (name.cell().copied(), name.clone())
        });
        let (mut naming, mut origins) = (Naming::default(), Vec::new());
        for (name, vector, origin) in products.into_iter().dedup_by(|a, b| a.0 == b.0) {
            // A name that is a leading term may stand only for a class that it leads.
            let axis = leads.names.iter().position(|lead| *lead == name);
            if vector != 0 && axis.is_none_or(|axis| vector >> axis == 1) {
                // Copies of one monomial share their memory.
                let name = axis.map_or(name, |axis| leads.names[axis].clone());
                naming.add(name.clone(), vector);
                origins.push((name, origin));
            }
        }
        let span = naming.span();
        let axes = (0..leads.names.len()).filter(|&axis| span.reduce(1 << axis).0 == 1 << axis);
        let generators = axes.collect_vec();
        for &axis in &generators {
            let name = &leads.names[axis];
            naming.add(name.clone(), 1 << axis);
            origins.push((name.clone(), name.clone()));
        }
        let names = CellNames {
            leads,
            naming,
            generators,
            origins,
        };
        Ok(self.names.entry(at).or_insert(names.into()).clone())
    }

    /// Multiplication by a class of the sphere, on vectors of `leads`.
    pub fn times(
        &mut self,
        ring: &mut Ring,
        factor: Raw,
        at: SmallBidegree,
        class: &Placed,
    ) -> Result<Placed, TooLarge> {
        let (from, to) = (self.names(ring, at)?, self.names(ring, at + factor.0)?);
        if from.naming.basis.is_empty() || to.naming.basis.is_empty() || factor.1 == 0 {
            return Ok(Placed::default());
        }
        let matrix = self.cochains.multiplication(ring, factor, at);
        Ok(class.map(|vector| to.leads.class(&matrix.apply(&from.leads.cocycle(vector)))))
    }
}
