//! The names of a module's classes in print.
//!
//! They are the systematic ones, with two changes. Up a tower of three classes or more, each is
//! h_0 times the one below. And a product that is not named by its leading term ends with the
//! generator of which it is a multiple: `h_1 h_0[2]`, since there may be no `h_1[2]`.

use std::sync::Arc;

use super::{CellNames, Cells};
use crate::degree::SmallBidegree;
use crate::ext::naming::Naming;
use crate::ext::placed::Placed;
use crate::ext::ring::{Raw, Ring, TooLarge};
use crate::gf2::{Echelon, Vector};
use crate::order::order_by_key;
use crate::presentation::{Generator, Monomial};

const H_0: Raw = (SmallBidegree::k_n(1, 0), 1);

#[derive(Default)]
pub struct Printed {
    /// With coordinates in the systematic basis.
    pub naming: Arc<Naming>,
    /// In the order of `naming`.
    basis: Vec<Multiple>,
}

/// A multiple of a generator.
#[derive(Clone)]
struct Multiple {
    /// With all factors sorted.
    name: Monomial,
    generator: Monomial,
    /// In the basis of the leading terms.
    vector: Vector,
    /// In a tower, h_0 and then the printed name of the class below.
    in_tower: Option<Monomial>,
}

impl Multiple {
    fn coefficient(&self) -> Monomial {
        self.name.divided_by(&self.generator).expect("it divides")
    }

    /// In brackets, if the same factors name another class too.
    fn spelt(&self, names: &CellNames) -> Monomial {
        let lead = names.leads.names.iter().position(|it| *it == self.name);
        let is_unique = match names.naming.value(&self.name) {
            0 => lead.is_none_or(|axis| self.vector >> axis == 1),
            vector => vector == self.vector,
        };
        match (is_unique, &self.in_tower, lead) {
            (false, ..) => self.coefficient().then(&self.generator),
            (true, Some(name), _) => name.clone(),
            (true, None, Some(_)) => self.name.clone(),
            (true, None, None) => self.coefficient().before(&self.generator),
        }
    }
}

impl Cells {
    pub fn printed(
        &mut self,
        ring: &mut Ring,
        at: SmallBidegree,
    ) -> Result<Arc<Printed>, TooLarge> {
        if let Some(printed) = self.printed.get(&at) {
            return Ok(printed.clone());
        }
        let names = self.names(ring, at)?;
        let multiple = |name: &Monomial| Multiple {
            name: name.clone(),
            generator: names.origin(name).clone(),
            vector: names.naming.value(name),
            in_tower: None,
        };
        let mut basis = self.in_towers(ring, at, &names)?;
        basis.extend(names.naming.basis.iter().map(multiple));
        let mut span = Echelon::default();
        basis.retain(|it| span.insert(it.vector));
        // As in the systematic basis: products by their cells, and then generators.
        let own_axis = |it: &Multiple| (it.name == it.generator).then_some(it.vector);
        order_by_key(&mut basis, |it| {
            (own_axis(it), it.name.cell().copied(), it.name.clone())
        });
        let (mut naming, others) = (Naming::default(), names.naming.nonzero.keys().map(multiple));
        let is_new = |it: &Multiple| {
            !basis
                .iter()
                .any(|one| (&one.name, one.vector) == (&it.name, it.vector))
        };
        for it in basis.iter().cloned().chain(others.filter(is_new)) {
            naming.add(it.spelt(&names), names.naming.coordinates(it.vector));
        }
        let naming = naming.into();
        let printed = Arc::new(Printed { naming, basis });
        Ok(self.printed.entry(at).or_insert(printed).clone())
    }

    /// The multiples by h_0 of the printed basis below that are to keep that name.
    fn in_towers(
        &mut self,
        ring: &mut Ring,
        at: SmallBidegree,
        names: &CellNames,
    ) -> Result<Vec<Multiple>, TooLarge> {
        if at.k == 0 || names.naming.basis.is_empty() {
            return Ok(Vec::new());
        }
        let (below, h_0, mut multiples) = (at - H_0.0, Monomial::of(Generator::H), Vec::new());
        let printed = self.printed(ring, below)?;
        for (lower, spelt) in printed.basis.iter().zip(&printed.naming.basis) {
            let vector = self
                .times(ring, H_0, below, &Placed::exact(lower.vector))?
                .vector;
            let (name, generator) = (lower.name.times(&h_0), lower.generator.clone());
            let is_usual =
                names.naming.basis.contains(&name) && names.naming.value(&name) == vector;
            let is_third = lower.coefficient().divided_by(&h_0).is_some();
            let goes_on = |ring: &mut Ring| {
                let matrix = self.cochains.multiplication(ring, H_0, at);
                let cocycle = matrix.apply(&names.leads.cocycle(vector));
                !self.cochains.is_boundary(ring, at + H_0.0, &cocycle)
            };
            if vector != 0 && (is_usual || is_third || goes_on(ring)) {
                multiples.push(Multiple {
                    name,
                    generator,
                    vector,
                    in_tower: Some(h_0.before(spelt)),
                });
            }
        }
        Ok(multiples)
    }
}
