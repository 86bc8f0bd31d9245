//! A basis of one group, chosen from its monomials.

use std::collections::BTreeMap;
use std::mem::discriminant;

use itertools::Itertools;

use crate::gf2::{Echelon, Vector, support};
use crate::order::Ordered;
use crate::presentation::{Factor, Generator, Monomial, Traditional};

/// Each basis element is the first monomial added that is independent of those before it.
#[derive(Clone, Debug, Default)]
pub struct Naming {
    pub basis: Vec<Monomial>,
    /// The monomials that are not zero, each with the vector that it was added with.
    pub nonzero: BTreeMap<Monomial, Vector>,
    span: Echelon,
}

impl Naming {
    pub fn add(&mut self, monomial: Monomial, vector: Vector) {
        if self.span.insert(vector) {
            self.basis.push(monomial.clone());
        }
        if vector != 0 {
            self.nonzero.insert(monomial, vector);
        }
    }

    pub fn span(&self) -> Echelon {
        self.span.clone()
    }

    pub fn value(&self, monomial: &Monomial) -> Vector {
        self.nonzero.get(monomial).copied().unwrap_or(0)
    }

    /// A vector in terms of the basis.
    pub fn coordinates(&self, vector: Vector) -> Vector {
        self.span.reduce(vector).1
    }

    /// The vector that has these coordinates.
    pub fn vector(&self, coordinates: Vector) -> Vector {
        support(coordinates).fold(0, |sum, axis| sum ^ self.value(&self.basis[axis]))
    }

    /// For each basis element, the other monomials that equal it.
    pub fn equal(&self) -> Vec<Vec<Monomial>> {
        let equal_to = |name: &Monomial| {
            let others = self.nonzero.iter().filter(|(other, _)| *other != name);
            let equal = others.filter(|(_, vector)| **vector == self.value(name));
            equal.map(|(other, _)| other.clone()).collect()
        };
        self.basis.iter().map(equal_to).collect()
    }

    /// The group under its traditional names, from all its nonzero monomials in systematic names.
    ///
    /// A traditional name is a sum of generators and products, so putting the names of a
    /// bidegree in place of its generators in every way gives monomials that span.
    pub fn in_print<'a>(
        algebra: &str,
        nonzero: impl IntoIterator<Item = &'a Monomial>,
        value: impl Fn(&Monomial) -> Vector,
    ) -> Self {
        let renamed = nonzero.into_iter().flat_map(|monomial| {
            let choices = monomial.powers().map(|(&factor, exponent)| {
                names_for(algebra, factor)
                    .into_iter()
                    .combinations_with_replacement(exponent)
            });
            let choices = choices.multi_cartesian_product();
            choices.map(|powers| Monomial::new(powers.concat()))
        });
        let mut naming = Self::default();
        for monomial in renamed.ordered().dedup() {
            let terms = monomial.systematic().terms;
            naming.add(
                monomial,
                terms.iter().fold(0, |sum, term| sum ^ value(term)),
            );
        }
        naming
    }
}

/// The printed names at the bidegree of a generator; itself, if there are none.
fn names_for(algebra: &str, factor: Factor) -> Vec<Factor> {
    let (Generator::Computed { k, n, .. } | Generator::Resolved { k, n, .. }) = factor.generator
    else {
        return vec![factor];
    };
    let is_of_kind = |term: &Monomial| match term.factors() {
        [one] => discriminant(&one.generator) == discriminant(&factor.generator),
        _ => false,
    };
    Traditional::at(algebra, k.into(), n.into())
        .filter(|name| name.systematic().terms.iter().any(is_of_kind))
        .unique_by(|name| name.systematic())
        .map(|name| Factor::new(name.generator(), 0))
        .pad_using(1, |_| factor)
        .collect()
}
