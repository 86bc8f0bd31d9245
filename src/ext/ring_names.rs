//! Names for the classes that a resolution finds, such that a name means the same class here as
//! in the lambda algebra.
//!
//! No map between the two complexes is computed, so a class is recognised by its products. Some
//! names come with *pins*: relations, such as a product that is zero, which single the class out.
//! Each indecomposable of the bidegree is tried against them. If several pass, the first gets the
//! name, and their differences are the classes *modulo* which the name is known.

use std::cmp::Reverse;
use std::iter::zip;
use std::sync::Arc;

use itertools::{Itertools, chain};

use super::naming::Naming;
use super::placed::Placed;
use super::ring::Ring;
use crate::degree::SmallBidegree;
use crate::gf2::{Vector, support};
use crate::lambda;
use crate::order::Ordered;
use crate::presentation::{
    self, Element, Factor, Generator, Monomial, Presentation, Traditional, listed_pins,
};
use crate::resolution::Algebra;

/// The names at one bidegree.
#[derive(Default)]
pub struct RingNames {
    /// With vectors of the resolution.
    pub systematic: Naming,
    /// With coordinates in the systematic basis.
    pub printed: Arc<Naming>,
    pub generators: Vec<(Factor, Placed)>,
}

/// The bidegree of factors that are defined and in reach.
pub fn degree_of(factors: &[Factor]) -> SmallBidegree {
    factors
        .iter()
        .fold(SmallBidegree::default(), |sum, factor| {
            let data = factor.generator.data();
            let t = factor.generator.t() << (factor.index - data.first_index);
            sum + SmallBidegree::k_t(data.k as usize, t as i32)
        })
}

impl Ring {
    /// By the rule of the lambda algebra: products first, then new generators.
    pub fn names(&mut self, at: SmallBidegree) -> Arc<RingNames> {
        if let Some(names) = self.names.get(&at) {
            return names.clone();
        }
        let mut names = RingNames::default();
        if self.dimension(at) > 0 {
            self.lift_generators(at);
            self.settings.progress.step();
            let mut naming = Naming::default();
            for (monomial, vector) in self.products(at).into_iter().ordered() {
                naming.add(monomial, vector);
            }
            names.generators = self.generators(at, &naming);
            for (factor, placed) in &names.generators {
                naming.add(Monomial::new([*factor]), placed.vector);
                self.with_generators.insert(at);
            }
            let coordinates = |term: &Monomial| naming.coordinates(naming.value(term));
            let algebra = self.algebra.to_string();
            names.printed = Naming::in_print(&algebra, naming.nonzero.keys(), coordinates).into();
            names.systematic = naming;
        }
        self.names.entry(at).or_insert(names.into()).clone()
    }

    /// The bidegrees up to a corner that hold an indecomposable, in order.
    pub fn generator_degrees(&mut self, corner: SmallBidegree) -> Vec<SmallBidegree> {
        if self.named_stems.len() <= corner.k {
            self.named_stems.resize(corner.k + 1, 0);
        }
        for k in 1..=corner.k {
            for n in self.named_stems[k]..=corner.n {
                self.names(SmallBidegree::k_n(k, n));
                self.named_stems[k] = n + 1;
            }
        }
        let degrees = self.with_generators.iter().copied();
        degrees.filter(|at| at.is_within(corner)).collect()
    }

    /// Each product once, as its factor of least stem times the rest.
    fn products(&mut self, at: SmallBidegree) -> Vec<(Monomial, Vector)> {
        if at.k == 0 {
            return vec![(Monomial::new([]), 1)];
        }
        let order = |factor: Factor| (degree_of(&[factor]).n, factor);
        let mut products = Vec::new();
        for low in self.generator_degrees(SmallBidegree::k_n(at.k - 1, at.n / 2)) {
            let high = at - low;
            for (first, placed) in &self.names(low).generators {
                for (rest, &vector) in &self.names(high).systematic.nonzero {
                    if rest.factors().iter().all(|&f| order(f) >= order(*first)) {
                        let product = self.product((low, placed.vector), (high, vector));
                        products.push((rest.times(&Monomial::new([*first])), product));
                    }
                }
            }
        }
        products
    }

    fn generators(&mut self, at: SmallBidegree, products: &Naming) -> Vec<(Factor, Placed)> {
        let (dimension, algebra) = (self.dimension(at), self.algebra.to_string());
        let symbols = self.symbols(at, dimension - products.basis.len(), dimension);
        let named = Traditional::at(&algebra, at.k, at.n as usize);
        let is_new = |factor: &Factor| symbols.contains(factor);
        let is_about = |pin: &Element| pin.terms[0].factors().last().is_some_and(is_new);
        let pins = chain(
            named.flat_map(Traditional::pins),
            listed_pins().filter(is_about),
        );
        let pins = pins.collect_vec();
        let is_chosen_elsewhere = |factor: &Factor| {
            self.algebra == Algebra::Steenrod
                && at.k <= lambda::LAST_LAMBDA_K
                && !matches!(factor.generator, Generator::Resolved { .. })
        };
        let is_open = symbols.iter().any(is_chosen_elsewhere);
        if pins.is_empty() && !is_open {
            let mut span = products.span();
            let units = (0..dimension).map(|axis| 1 << axis);
            let new = units.filter(|&unit| span.insert(unit)).map(Placed::exact);
            return symbols.into_iter().zip(new).collect();
        }
        let choices = symbols.iter().map(|_| 1..(1 as Vector) << dimension);
        let fits = |values: &Vec<Vector>| {
            let mut span = products.span();
            let trial = zip(symbols.clone(), values.clone()).collect_vec();
            values.iter().all(|&value| span.insert(value))
                && pins.iter().all(|pin| self.is_zero(pin, &trial))
        };
        let fitting = choices.multi_cartesian_product().filter(fits).collect_vec();
        let first = fitting.first().expect("the pins hold in Ext");
        let placed = |(axis, symbol): (usize, Factor)| {
            let others = fitting.iter().filter(|_| is_open);
            let modulo = others.map(|other| other[axis] ^ first[axis]);
            (symbol, Placed::new(first[axis], modulo))
        };
        symbols.into_iter().enumerate().map(placed).collect()
    }

    /// What the new generators at a bidegree are called.
    fn symbols(&self, at: SmallBidegree, count: usize, dimension: usize) -> Vec<Factor> {
        let SmallBidegree { k, n } = at;
        let restricts = match self.algebra {
            _ if count == 0 => false,
            Algebra::Steenrod => k <= presentation::LAST_PRESENTED_K as usize,
            Algebra::A(2) if [(3, 8), (4, 14), (4, 17), (4, 20)].contains(&(k, n)) => true,
            Algebra::A(_) => k == 1,
            Algebra::E(_) => (k, n) == (1, 0),
        };
        if restricts {
            let group = Presentation::standard().quotient(&at.into());
            let basis = group.iter().flat_map(|group| group.basis());
            return basis
                .filter_map(|one| one.factors().iter().copied().exactly_one().ok())
                .collect();
        }
        let is_x = |name: Traditional| {
            let terms = name.systematic().terms;
            matches!(terms[0].factors()[0].generator, Generator::Computed { .. })
        };
        let is_identified = self.algebra != Algebra::Steenrod
            || k > lambda::LAST_LAMBDA_K
            || dimension == 1
            || Traditional::at("A", k, n as usize).any(is_x);
        let (k, n) = (k as u8, n as u16);
        let symbol = |ordinal| match is_identified {
            true => Generator::Computed { k, n, ordinal },
            false => Generator::Resolved { k, n, ordinal },
        };
        (1..=count as u8)
            .map(|ordinal| Factor::new(symbol(ordinal), 0))
            .collect()
    }

    /// Whether a pin holds when the generators being named have these values.
    fn is_zero(&mut self, pin: &Element, trial: &[(Factor, Vector)]) -> bool {
        let terms = pin.terms.iter().flat_map(|term| term.systematic().terms);
        let values = terms.map(|term| self.multiply_out(&term, trial));
        values.fold(0, |total, placed| {
            total ^ placed.expect("a pin names classes").vector
        }) == 0
    }

    /// The vector of a monomial in any names; `None` if a factor names no class.
    pub fn place(&mut self, monomial: &Monomial) -> Option<Placed> {
        let algebra = self.algebra.to_string();
        Placed::of_names(&algebra, monomial, |term| self.multiply_out(term, &[]))
    }

    fn multiply_out(&mut self, monomial: &Monomial, trial: &[(Factor, Vector)]) -> Option<Placed> {
        let (mut at, mut product) = (SmallBidegree::default(), Placed::exact(1));
        let factors = monomial.factors().iter();
        for &factor in factors.ordered_by_key(|&&factor| Reverse(degree_of(&[factor]).n)) {
            let (own, tried) = (degree_of(&[factor]), trial.iter().find(|it| it.0 == factor));
            let value = match tried {
                Some(&(_, vector)) => Placed::exact(vector),
                None => self.generator(factor)?,
            };
            product = value.times(&product, |a, b| self.product((own, a), (at, b)));
            at = at + own;
        }
        Some(product)
    }

    fn generator(&mut self, factor: Factor) -> Option<Placed> {
        let names = self.names(degree_of(&[factor]));
        let find = |factor| names.generators.iter().find(|it| it.0 == factor);
        if let Some((_, placed)) = find(factor) {
            return Some(placed.clone());
        }
        // Of an x without pins, it is known only that it is one of the indecomposables here.
        let Generator::Computed { k, n, ordinal } = factor.generator else {
            return None;
        };
        let (_, Placed { vector, .. }) =
            find(Factor::new(Generator::Resolved { k, n, ordinal }, 0))?;
        let basis = names.systematic.basis.iter();
        let others = basis.map(|name| names.systematic.value(name));
        let others = others.filter(|other| other != vector || names.generators.len() > 1);
        Some(Placed::new(*vector, others))
    }

    /// The coordinates of a vector in the systematic basis, whose own names may be open.
    pub fn express(&mut self, at: SmallBidegree, placed: &Placed) -> Placed {
        let naming = &self.names(at).systematic;
        let mut expressed = placed.map(|vector| naming.coordinates(vector));
        for axis in support(expressed.vector) {
            let doubts = self.place(&naming.basis[axis]).unwrap_or_default().modulo;
            let doubts = doubts.into_iter().map(|doubt| naming.coordinates(doubt));
            expressed = expressed.plus(&Placed::new(0, doubts));
        }
        expressed
    }
}
