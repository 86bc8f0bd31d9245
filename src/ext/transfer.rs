//! Singer's transfer in one degree, from the coinvariant primitives to Ext.

use itertools::Itertools;
use num_bigint::BigInt;

use super::chain::{Straightened, divided_powers};
use super::expression::Ring;
use super::polynomial::Terms;
use super::{Engine, Group, OutOfReach, Unanswered};
use crate::degree::Bidegree;
use crate::gf2::{Echelon, Vector, support};
use crate::hit::{self, Monomial, Polynomial, Reduction};
use crate::order::order;
use crate::presentation::{Element, Generator, LAST_PRESENTED_K};

/// By k, the last degree in which primitives are written out and straightened in about a second.
const QUICK_DEGREES: [u32; 7] = [0, 1000, 1000, 520, 130, 70, 24];

/// Tr_k in degree n.
#[derive(Clone, Debug)]
pub struct Transfer {
    pub domain: usize,
    pub codomain: Group,
    /// A basis of the image, in reduced echelon form.
    pub image: Vec<Vector>,
    /// A primitive for each element of `image`.
    pub preimages: Vec<Polynomial>,
    /// Primitives whose classes are a basis of the kernel.
    pub kernel: Vec<Polynomial>,
    /// Where the primitives were checked: here, or in the degree from which Sq^0 carries them.
    pub checked_in: Bidegree,
    /// Past the reach of the lambda algebra there are no primitives. The image is then spanned by
    /// products of these generators, whose first members have checked preimages.
    pub from_products: Option<Vec<Generator>>,
}

impl Transfer {
    pub fn rank(&self) -> usize {
        self.image.len()
    }

    pub fn is_injective(&self) -> bool {
        self.rank() == self.domain
    }

    pub fn is_surjective(&self) -> bool {
        self.rank() == self.codomain.basis.len()
    }

    pub fn is_isomorphism(&self) -> bool {
        self.is_injective() && self.is_surjective()
    }

    pub fn image_by_name(&self) -> Vec<Element> {
        self.image
            .iter()
            .map(|&class| self.codomain.sum(class))
            .collect()
    }

    /// Ext and the image under the names in print, if those are wanted.
    pub fn named(&self, in_print: bool) -> (Vec<Element>, Vec<Element>) {
        let group = if in_print {
            self.codomain.in_print()
        } else {
            self.codomain.clone()
        };
        let image = self
            .image
            .iter()
            .map(|&class| group.sum(group.rebase(class)))
            .collect();
        (group.basis.into_iter().map(Element::from).collect(), image)
    }

    /// The basis elements of Ext that complete the image.
    pub fn cokernel(&self) -> Vec<Element> {
        let mut span = Echelon::spanned_by(self.image.iter().copied());
        let units = (0..self.codomain.basis.len()).map(|axis| 1 << axis);
        units
            .filter(|&unit| span.insert(unit))
            .map(|unit| self.codomain.sum(unit))
            .collect()
    }
}

/// The degree in which chains are computed, and the number of times that Sq^0 leads on from there.
struct Descent {
    degree: Bidegree,
    steps: u64,
}

impl Descent {
    /// `None` where Wood's theorem leaves no domain.
    ///
    /// Kameko's isomorphism is dual to Sq^0, with which the transfer commutes. For k <= 5 Sq^0
    /// just raises the indices of the generators.
    fn of(degree: &Bidegree) -> Option<Self> {
        let (k, n) = (degree.k(), degree.n().to_biguint()?);
        let Reduction::Kameko { steps, core } = Reduction::of(k, &n) else {
            return None;
        };
        Some(
            match k > LAST_PRESENTED_K || n <= Engine::DEFAULT_VERIFIED_STEM.into() {
                true => Self {
                    degree: degree.clone(),
                    steps: 0,
                },
                false => Self {
                    degree: Bidegree::k_n(k, BigInt::from(core)),
                    steps,
                },
            },
        )
    }

    fn raise(&self, primitive: &[Monomial]) -> Polynomial {
        primitive
            .iter()
            .map(|term| term.lifted(self.steps))
            .collect()
    }
}

impl Engine {
    pub(super) fn is_transfer_quick(&self, degree: &Bidegree) -> Result<bool, OutOfReach> {
        self.are_chains_quick(degree)
            .or_else(|refusal| self.are_products_quick(degree).ok_or(refusal))
    }

    pub(super) fn are_chains_quick(&self, degree: &Bidegree) -> Result<bool, OutOfReach> {
        self.route(degree)?;
        let is_quick = self.hits().is_quick(degree)?;
        let Some(Descent { degree, .. }) = Descent::of(degree) else {
            return Ok(is_quick);
        };
        self.in_lambda(&degree)?;
        let last = QUICK_DEGREES.get(degree.k() as usize);
        Ok(is_quick && last.is_some_and(|&last| degree.n() <= last.into()))
    }

    pub fn transfer(&self, degree: &Bidegree) -> Result<Transfer, Unanswered> {
        match self.are_chains_quick(degree) {
            Ok(_) => self.transfer_on_chains(degree),
            Err(refusal) => self.transfer_by_products(degree)?.ok_or(refusal.into()),
        }
    }

    /// From primitives, and the classes of their cycles in the lambda algebra.
    pub(super) fn transfer_on_chains(&self, degree: &Bidegree) -> Result<Transfer, Unanswered> {
        let mut transfer = Transfer {
            domain: 0,
            codomain: self.group(degree)?,
            image: Vec::new(),
            preimages: Vec::new(),
            kernel: Vec::new(),
            checked_in: degree.clone(),
            from_products: None,
        };
        let Some(descent) = Descent::of(degree) else {
            return Ok(transfer);
        };
        let primitives = self.coinvariants(&descent.degree)?;
        let class =
            |primitive: &Polynomial| self.raised_class(primitive, &descent, &transfer.codomain);
        let classes: Vec<_> = primitives.iter().map(class).try_collect()?;
        // The primitive that is the sum of these, checked afresh if it is a true sum.
        let combine = |summands: Vec<usize>, stated: Vector| {
            let k = degree.k() as usize;
            let sum = summands
                .iter()
                .flat_map(|&at| primitives[at].clone())
                .collect_vec();
            let sum = Terms::new(Ring::Dual, k, &sum).monomials();
            match summands.len() == 1 || class(&sum)? == stated {
                true => Ok(descent.raise(&sum)),
                false => Err(conflict(
                    degree,
                    "does not go to the sum of its parts' classes",
                )),
            }
        };
        let (mut span, mut independent, mut kernel) = (Echelon::default(), Vec::new(), Vec::new());
        for (at, &class) in classes.iter().enumerate() {
            if span.insert(class) {
                independent.push(at);
            } else {
                let earlier = support(span.reduce(class).1).map(|place| independent[place]);
                kernel.push(combine(earlier.chain([at]).collect(), 0)?);
            }
        }
        let image = reduced_basis(&classes);
        let preimage = |&class: &Vector| {
            combine(
                support(span.reduce(class).1)
                    .map(|place| independent[place])
                    .collect(),
                class,
            )
        };
        transfer.preimages = image.iter().map(preimage).try_collect()?;
        Ok(Transfer {
            domain: primitives.len(),
            image,
            kernel,
            checked_in: descent.degree,
            ..transfer
        })
    }

    /// Primitives whose classes are the basis dual to that of the invariants.
    fn coinvariants(&self, degree: &Bidegree) -> Result<Vec<Polynomial>, Unanswered> {
        let invariants = self.hits().invariants(degree, hit::MatrixGroup::General)?;
        let leads = invariants
            .iter()
            .filter_map(|invariant| invariant.last().cloned())
            .collect_vec();
        let primitives = self.hits().primitives(degree, &leads)?;
        let terms = |ring, monomials: &Polynomial| Terms::new(ring, degree.k() as usize, monomials);
        for (row, primitive) in primitives.iter().enumerate() {
            let primitive = terms(Ring::Dual, primitive);
            let pairs = |invariant| primitive.pairs_with(&terms(Ring::Polynomial, invariant));
            if !invariants.iter().positions(pairs).eq([row]) {
                return Err(conflict(degree, "is not dual to its invariant"));
            }
        }
        Ok(primitives)
    }

    /// The coordinates in `codomain` of the class of a primitive, after Sq^0 has raised it.
    fn raised_class(
        &self,
        primitive: &[Monomial],
        descent: &Descent,
        codomain: &Group,
    ) -> Result<Vector, Unanswered> {
        let degree = &descent.degree;
        let element =
            divided_powers(degree.k() as usize, primitive).filter(|element| element.is_primitive());
        let element = element.ok_or_else(|| conflict(degree, "is not killed by all squares"))?;
        let cycle = Straightened::new(degree.clone(), element.transfer());
        let found = self.lambda().identify(&cycle)?;
        let found = found.ok_or_else(|| conflict(degree, "does not go to a cycle"))?;
        if descent.steps == 0 {
            return Ok(found.coordinates);
        }
        let mut coordinates = 0;
        for term in found.by_name().terms {
            let raised = term.map_indices(|factor| factor.index + descent.steps as i64);
            let raised = self.coordinates(codomain, &raised)?;
            coordinates ^=
                raised.ok_or_else(|| conflict(degree, "has a class that Sq^0 does not raise"))?;
        }
        Ok(coordinates)
    }
}

fn conflict(degree: &Bidegree, fault: &str) -> Unanswered {
    let (k, n) = (degree.k(), degree.n());
    Unanswered::Contradiction(format!("at k = {k}, n = {n}, a primitive {fault}"))
}

/// The one basis of their span in which no vector holds the last axis of another, ascending.
pub(super) fn reduced_basis(vectors: &[Vector]) -> Vec<Vector> {
    let mut basis: Vec<Vector> = Vec::new();
    for &vector in vectors {
        let rest = basis.iter().fold(vector, |rest, row| rest.min(rest ^ row));
        if rest != 0 {
            basis
                .iter_mut()
                .for_each(|row| *row = (*row).min(*row ^ rest));
            basis.push(rest);
        }
    }
    order(&mut basis);
    basis
}
