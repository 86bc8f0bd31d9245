//! The computed d_2, as equations for a derivation.

use itertools::Itertools;

use super::Computed;
use super::derivation::{Cause, Derivation};
use super::faults::Fault;
use super::products::Site;
use super::solver::Solver;
use crate::degree::Bidegree;
use crate::ext::{Placed, Target};
use crate::gf2::Vector;
use crate::resolution::Algebra;

/// In a group of at most this dimension, each sum is asked whether its d_2 is determined.
const MAX_ENUMERATED: usize = 8;

impl Target {
    /// Whether d_2 can be computed from the module.
    pub fn has_d2(&self) -> bool {
        let is_finite = self.shape.as_ref().is_none_or(|it| it.top().is_some());
        self.algebra == Algebra::Steenrod && is_finite
    }
}

impl Solver<'_> {
    pub(super) fn add_computed(
        &mut self,
        derivation: &mut Derivation,
        part: usize,
    ) -> Result<Computed, Fault> {
        let groups = self.products.pages[part].groups.clone();
        match groups.engine.target() {
            target if target.has_d2() => {}
            target if target.algebra == Algebra::Steenrod => return Ok(Computed::Sphere),
            _ => return Ok(Computed::None),
        }
        let sites = groups.degrees().map(|degree| Site { part, degree });
        let sites = sites.filter(|&it| derivation.has_target(it)).collect_vec();
        let sources = sites.iter().map(|it| Bidegree::from(it.degree));
        let (adams, mut extent) = (groups.engine.adams(), Computed::Whole);
        adams.prepare(&sources.collect_vec())?;
        for site in sites {
            let [source, target] = [site, site.target(2)].map(|it| groups.group(it.degree));
            let (source, target) = source.zip(target).expect("neither is zero");
            let (d2, dim) = (adams.d2(source, target)?, source.basis.len());
            let mut classes: Vec<Vector> = (0..dim).map(|axis| 1 << axis).collect();
            if d2.matrix().is_none() {
                extent = Computed::Part;
                if dim <= MAX_ENUMERATED {
                    classes = (1..1 << dim).collect();
                }
            }
            for class in classes {
                let Placed { vector, modulo } = d2.values(class);
                if modulo.is_empty() {
                    self.given.insert((2, site, class), super::Origin::Computed);
                }
                derivation
                    .require(
                        (site, class),
                        (vector, &modulo),
                        Cause::Computed(site, class),
                    )
                    .map_err(|_| self.inconsistent(site, class))?;
            }
        }
        Ok(extent)
    }
}
