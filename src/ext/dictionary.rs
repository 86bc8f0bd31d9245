//! From names to the lambda algebra: a cocycle for each generator, and so for each monomial.

use std::cmp::Reverse;
use std::hash::Hash;
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::names::Names;
use crate::lambda::{Class, Element, Span, Table};
use crate::order::Ordered;
use crate::presentation::{Factor, Generator, GeneratorData, Indexing, Monomial, Presentation};

/// Values of a pure function, kept for all threads.
pub struct Memo<K, V>(Mutex<FxHashMap<K, Arc<V>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Eq + Hash, V> Memo<K, V> {
    /// `compute` runs unlocked, so it may ask for other keys.
    pub fn get(&self, key: K, compute: impl FnOnce() -> V) -> Arc<V> {
        let values = || self.0.lock().expect("nothing panics under this lock");
        if let Some(value) = values().get(&key) {
            return value.clone();
        }
        let value = Arc::new(compute());
        values().entry(key).or_insert(value).clone()
    }
}

/// What a [`Dictionary`] has looked up, for one presentation. It stays true as the table grows.
#[derive(Default)]
pub struct Entries {
    cocycles: Memo<Factor, Option<Element>>,
    decomposables: Memo<(usize, usize), Span>,
    pub(super) names: Memo<(usize, usize), Names>,
}

/// The table must cover [`stems_needed`] for each bidegree asked about.
#[derive(Clone, Copy)]
pub struct Dictionary<'a> {
    pub table: &'a Table,
    pub presentation: &'a Presentation,
    pub entries: &'a Entries,
}

/// A stem, and those from which Sq^0 leads to it: there a generator's family may start.
pub fn stems_needed(k: usize, n: usize) -> impl Iterator<Item = usize> {
    let halve =
        move |&n: &usize| (k > 0 && n >= k && (n - k).is_multiple_of(2)).then(|| (n - k) / 2);
    std::iter::successors(Some(n), halve)
}

impl Dictionary<'_> {
    fn data(&self, generator: Generator) -> GeneratorData {
        match generator {
            Generator::Listed(place) => self.presentation.generators[usize::from(place)],
            _ => generator.data(),
        }
    }

    /// The k and n of a product of factors that are defined and in reach.
    pub fn degree(&self, factors: &[Factor]) -> (usize, usize) {
        factors.iter().fold((0, 0), |(k, n), factor| {
            let data = self.data(factor.generator);
            let t = (data.t as usize) << (factor.index - data.first_index);
            (k + data.k as usize, n + t - data.k as usize)
        })
    }

    /// The presentation's generators that can divide a class at (k, n), in increasing order.
    pub fn generators_up_to(&self, k: usize, n: usize) -> impl Iterator<Item = Factor> {
        let families = (0..).zip(&self.presentation.generators);
        families
            .filter(move |(_, data)| data.k as usize <= k)
            .flat_map(move |(place, data)| {
                let members = if data.indexing == Indexing::Single {
                    1
                } else {
                    usize::MAX
                };
                (data.first_index..)
                    .take(members)
                    .map(move |index| Factor::new(Generator::Listed(place), index))
                    .take_while(move |&factor| self.degree(&[factor]).1 <= n)
            })
    }

    pub fn generators_at(&self, k: usize, n: usize) -> impl Iterator<Item = Factor> {
        self.generators_up_to(k, n)
            .filter(move |&factor| self.degree(&[factor]) == (k, n))
    }

    pub fn starts_family(&self, factor: Factor) -> bool {
        factor.index == self.data(factor.generator).first_index
    }

    pub fn decomposables(&self, k: usize, n: usize) -> Arc<Span> {
        self.entries
            .decomposables
            .get((k, n), || self.table.decomposables(k, n))
    }

    /// `None` if Ext has no indecomposable left to bear this name.
    pub fn generator(&self, factor: Factor) -> Arc<Option<Element>> {
        self.entries.cocycles.get(factor, || {
            if !self.starts_family(factor) {
                let previous = self.generator(Factor::new(factor.generator, factor.index - 1));
                return Option::as_ref(&previous).map(Element::sq0);
            }
            let (k, n) = self.degree(&[factor]);
            let class = match factor.generator {
                Generator::Listed(_) => self.least_new_class(factor, k, n),
                Generator::Computed { .. } => {
                    self.names(k, n).class(&Monomial::new([factor])).cloned()
                }
                _ => None,
            };
            class.map(|class| self.table.cocycle(k, &class))
        })
    }

    /// The least class outside the span of products, Sq^0 images of generators, and generators
    /// listed earlier. All the relations hold for this choice, which `verify` checks.
    fn least_new_class(&self, factor: Factor, k: usize, n: usize) -> Option<Class> {
        let mut known = Span::clone(&self.decomposables(k, n));
        for other in self
            .generators_at(k, n)
            .filter(|&other| other < factor || !self.starts_family(other))
        {
            known.insert(&self.class(&Monomial::new([other])).unwrap_or_default());
        }
        self.table.basis(k, n).find(|class| !known.contains(class))
    }

    /// The product of the factors' cocycles. With the greatest stems first, little is rewritten.
    pub fn cocycle(&self, monomial: &Monomial) -> Option<Element> {
        let mean_index = |factor: &&Factor| {
            let (k, n) = self.degree(&[**factor]);
            Reverse(n / k)
        };
        let mut factors = monomial.factors().iter().ordered_by_key(mean_index).rev();
        factors.try_fold(Element::one(), |product, &factor| {
            Some(Option::as_ref(&self.generator(factor))? * &product)
        })
    }

    pub fn class(&self, monomial: &Monomial) -> Option<Class> {
        self.cocycle(monomial)
            .map(|cocycle| self.table.class(&cocycle))
    }
}
