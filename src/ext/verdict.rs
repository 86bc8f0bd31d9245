//! The presentation at one bidegree, checked in the lambda algebra.

use std::collections::BTreeMap;

use itertools::{Itertools, chain};

use super::dictionary::Dictionary;
use crate::degree::Bidegree;
use crate::lambda::{Class, Span};
use crate::order::Ordered;
use crate::presentation::{Element, Factor, Monomial, Quotient, Relation};

/// One way in which the presentation is not Ext.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Disagreement {
    #[error("the presentation gives dimension {stated}, the lambda algebra {computed}")]
    Dimension { stated: usize, computed: usize },
    #[error("{0} is no new indecomposable")]
    NotIndecomposable(Factor),
    #[error("the representative of {0} is not a cycle")]
    NotACycle(Factor),
    #[error("{0} is zero, or depends on the basis elements before it")]
    Dependent(Monomial),
    #[error("R{number} says that {sum} is zero, and it is not")]
    FalseRelation { number: usize, sum: Element },
}

/// What first principles say of one bidegree. It depends on neither timing nor the cache.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub degree: Bidegree,
    /// In the lambda algebra.
    pub dimension: usize,
    /// The presentation's generators that lie here.
    pub generators: Vec<Factor>,
    /// The numbers of the relations whose lowest indices lie here.
    pub relations: Vec<usize>,
    pub disagreements: Vec<Disagreement>,
}

impl Verdict {
    /// Whether the stated basis is one, and each monomial here has the stated coordinates.
    pub fn agrees(&self) -> bool {
        self.disagreements.is_empty()
    }

    /// For a negative stem.
    pub(super) fn empty(degree: &Bidegree) -> Self {
        Self {
            degree: degree.clone(),
            dimension: 0,
            generators: Vec::new(),
            relations: Vec::new(),
            disagreements: Vec::new(),
        }
    }
}

/// The monomials of a bidegree, less those with a factor that Ext lacks.
type Classes<'a> = BTreeMap<&'a Monomial, Class>;

impl Dictionary<'_> {
    /// Expects a k that the presentation covers.
    pub fn verdict(&self, k: usize, n: usize) -> Verdict {
        let degree = Bidegree::k_n(k as u32, n);
        let quotient = self
            .presentation
            .quotient(&degree)
            .expect("the presentation covers this k");
        let (stated, computed) = (quotient.dim(), self.table.dimension(k, n));
        let generators = self.generators_at(k, n).collect_vec();
        let relations = self.presentation.relations.iter();
        let lowest = relations
            .filter(|r| self.degree(r.terms[0].factors()) == (k, n))
            .collect_vec();
        let with_class = |monomial| Some((monomial, self.class(monomial)?));
        let classes: Classes = quotient.candidates.iter().filter_map(with_class).collect();

        let disagreements = chain!(
            (stated != computed).then_some(Disagreement::Dimension { stated, computed }),
            self.false_generators(&generators, k, n),
            dependent_elements(&quotient, &classes),
            self.false_relations(&lowest, &quotient, &classes),
        );
        Verdict {
            degree,
            dimension: computed,
            disagreements: disagreements.collect(),
            generators,
            relations: lowest.iter().map(|relation| relation.number).collect(),
        }
    }

    /// The multiples are checked too, so that a verdict stands without those of lower bidegrees.
    fn false_relations(
        &self,
        lowest: &[&Relation],
        quotient: &Quotient,
        classes: &Classes,
    ) -> Vec<Disagreement> {
        let at_lowest = lowest.iter().map(|relation| {
            let terms = relation.terms.clone();
            (relation.number, Element { terms })
        });
        let multiples = quotient.instances.iter().map(|instance| {
            (
                self.presentation.relations[instance.relation].number,
                quotient.sum(instance.terms),
            )
        });
        at_lowest
            .chain(multiples)
            .filter(|(_, sum)| !is_zero(sum, classes))
            .unique_by(|(number, sum)| {
                (*number, Vec::from_iter(sum.terms.iter().cloned().ordered()))
            })
            .map(|(number, sum)| Disagreement::FalseRelation { number, sum })
            .collect()
    }

    /// Generators must be cycles, and independent modulo all products.
    fn false_generators(&self, generators: &[Factor], k: usize, n: usize) -> Vec<Disagreement> {
        if generators.is_empty() {
            return Vec::new();
        }
        let mut span = Span::clone(&self.decomposables(k, n));
        let judge = |&factor: &Factor| match &*self.generator(factor) {
            Some(cocycle) if !cocycle.differential().is_zero() => {
                Some(Disagreement::NotACycle(factor))
            }
            Some(cocycle) if span.insert(&self.table.class(cocycle)) => None,
            _ => Some(Disagreement::NotIndecomposable(factor)),
        };
        generators.iter().filter_map(judge).collect()
    }
}

fn dependent_elements(quotient: &Quotient, classes: &Classes) -> Vec<Disagreement> {
    let mut span = Span::default();
    let is_dependent = |monomial: &&Monomial| {
        !classes
            .get(monomial)
            .is_some_and(|class| span.insert(class))
    };
    quotient
        .basis()
        .filter(is_dependent)
        .cloned()
        .map(Disagreement::Dependent)
        .collect()
}

fn is_zero(sum: &Element, classes: &Classes) -> bool {
    let total = sum
        .terms
        .iter()
        .try_fold(Class::default(), |mut total, term| {
            total += classes.get(term)?;
            Some(total)
        });
    total.is_some_and(|total| total.is_zero())
}
