//! A module given by generators and relations, such as A//A(1). It may have no top cell.
//!
//! In each degree, the multiples of the relations are brought to echelon form in the Milnor basis
//! of the free module. The basis elements that lead no row are the cells.

use std::fmt;
use std::sync::{Arc, Mutex};

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::action::cancel;
use super::algebra::{Algebra, Operation};
use super::basis::Basis;
use super::element::{Layout, Monomial};
use super::milnor::{MAX_DEGREE, Milnor};
use super::module::{Module, ModuleError};
use crate::gf2::{Bits, Matrix, Span};
use crate::order::Ordered;

/// The most entries of the matrix of one degree: 512 MB.
const MAX_ENTRIES: usize = 1 << 32;

/// A sum of operations on generators, which are numbered from 0. All terms have one degree.
pub type Relation = Vec<(Milnor, usize)>;

pub struct Presented {
    algebra: Algebra,
    generators: Vec<i32>,
    /// Each with its degree.
    relations: Vec<(i32, Relation)>,
    basis: Arc<Basis>,
    known: Mutex<FxHashMap<i32, Arc<Quotient>>>,
}

/// The module in one degree.
struct Quotient {
    layout: Layout,
    cells: Vec<Monomial>,
    /// For each coordinate of the free module, the cells whose sum it is.
    values: Vec<Vec<usize>>,
}

impl Presented {
    /// The generators are given by their degrees. The operations must lie in the algebra.
    pub fn new(algebra: Algebra, generators: Vec<i32>, relations: Vec<Relation>) -> Self {
        let with_degree = |relation: Relation| {
            let &(operation, generator) = relation.first()?;
            Some((operation.degree() + generators[generator], relation))
        };
        Self {
            relations: relations.into_iter().filter_map(with_degree).collect(),
            basis: Basis::of(algebra),
            known: Mutex::default(),
            algebra,
            generators,
        }
    }

    pub fn algebra(&self) -> Algebra {
        self.algebra
    }

    /// The least degree of a cell; nothing for the zero module.
    pub fn bottom(&self) -> Result<Option<i32>, ModuleError> {
        for &degree in self.generators.iter().ordered().dedup() {
            if self.dimension(degree)? > 0 {
                return Ok(Some(degree));
            }
        }
        Ok(None)
    }

    /// The greatest degree of a cell, if it can be computed. Over the whole algebra there is none.
    pub fn top(&self) -> Option<i32> {
        let height = Some(self.algebra.profile().top_degree()).filter(|&it| it <= MAX_DEGREE)?;
        let (&first, &last) = self.generators.iter().minmax().into_option()?;
        for degree in (first..=last + height).rev() {
            if self.dimension(degree).ok()? > 0 {
                return Some(degree);
            }
        }
        None
    }

    pub fn dimension(&self, degree: i32) -> Result<usize, ModuleError> {
        Ok(self.quotient(degree)?.cells.len())
    }

    /// Whether every relation of the other presentation, on the same generators, holds here.
    pub fn satisfies(&self, other: &Self) -> Result<bool, ModuleError> {
        for (degree, relation) in &other.relations {
            let quotient = self.quotient(*degree)?;
            let terms = self.multiple(Milnor::UNIT, relation);
            if !quotient.value(terms).is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The first generator that the relations make a sum of earlier ones, or zero.
    pub fn dependent_generator(&self) -> Result<Option<usize>, ModuleError> {
        let mut spans = FxHashMap::<i32, Span>::default();
        for (generator, &degree) in self.generators.iter().enumerate() {
            let quotient = self.quotient(degree)?;
            let value = quotient.value(self.multiple(Milnor::UNIT, &[(Milnor::UNIT, generator)]));
            let vector = Bits::from_ones(quotient.cells.len(), value);
            if !spans.entry(degree).or_default().insert(&vector) {
                return Ok(Some(generator));
            }
        }
        Ok(None)
    }

    /// The quotient by the cells above `top`, over this algebra or a smaller one.
    pub fn skeleton(&self, algebra: Algebra, top: i32) -> Result<Module, ModuleError> {
        let first = self.generators.iter().copied().min().unwrap_or(0);
        let (mut degrees, mut parts) = (Vec::new(), Vec::new());
        for degree in first..=self.top().map_or(top, |last| last.min(top)) {
            let quotient = self.quotient(degree)?;
            parts.push((degrees.len(), quotient.clone()));
            degrees.extend(quotient.cells.iter().map(|_| degree));
        }
        let action = |operation: Operation| {
            let (mut pairs, targets) = (Vec::new(), parts.iter().skip(operation.degree() as usize));
            for ((from, source), (to, target)) in parts.iter().zip(targets) {
                for (number, cell) in (*from..).zip(&source.cells) {
                    let cell = [(cell.operation, cell.generator as usize)];
                    let image = target.value(self.multiple(operation.milnor(), &cell));
                    pairs.extend(image.into_iter().map(|image| (number, to + image)));
                }
            }
            pairs
        };
        Module::generated(algebra, &degrees, top, action)
    }

    /// The terms of an operation times a sum. Equal ones are yet to cancel.
    fn multiple(&self, factor: Milnor, sum: &[(Milnor, usize)]) -> Vec<Monomial> {
        let (mut terms, height) = (Vec::new(), self.algebra.profile().top_degree());
        for &(right, generator) in sum {
            if factor.degree() + right.degree() <= height {
                let (product, generator) = (factor.times(right), generator as u32);
                let term = |operation| Monomial {
                    generator,
                    operation,
                };
                // The terms outside a subalgebra cancel.
                let product = product.into_iter().filter(|&it| self.algebra.holds(it));
                terms.extend(product.map(term));
            }
        }
        terms
    }

    fn quotient(&self, degree: i32) -> Result<Arc<Quotient>, ModuleError> {
        let mut known = self.known.lock().expect("nothing panics under this lock");
        if let Some(quotient) = known.get(&degree) {
            return Ok(quotient.clone());
        }
        let quotient = Arc::new(self.reduce(degree)?);
        Ok(known.entry(degree).or_insert(quotient).clone())
    }

    fn reduce(&self, degree: i32) -> Result<Quotient, ModuleError> {
        let profile = self.algebra.profile();
        let heights = self.generators.iter().map(|it| degree - it).collect_vec();
        if heights
            .iter()
            .any(|&it| it.min(profile.top_degree()) > MAX_DEGREE)
        {
            return Err(ModuleError::TooWide { limit: MAX_DEGREE });
        }
        let layout = Layout::new(&self.basis, heights);
        let columns = layout.starts[self.generators.len()] as usize;
        let widths = self
            .relations
            .iter()
            .map(|it| self.basis.width(degree - it.0));
        let rows: usize = widths.sum();
        if rows.saturating_mul(columns) > MAX_ENTRIES {
            return Err(ModuleError::TooLarge { degree });
        }
        // Columns run backwards, so that the first basis elements stay as cells.
        let reversed = |index: usize| columns - 1 - index;
        let mut matrix = Matrix::zero(rows, columns);
        let multiples = self.relations.iter().flat_map(|(own, relation)| {
            let factors = self.basis.elements(degree - own);
            factors
                .filter(|&it| profile.contains(it))
                .map(|it| self.multiple(it, relation))
        });
        for (row, terms) in multiples.enumerate() {
            for term in terms {
                matrix.flip(row, reversed(layout.place(term)));
            }
        }
        let pivots = matrix.reduce(columns);
        let mut cells = layout.monomials(!profile.0);
        cells.retain(|&it| pivots.binary_search(&reversed(layout.place(it))).is_err());
        let mut values = vec![Vec::new(); columns];
        for (number, &cell) in cells.iter().enumerate() {
            values[layout.place(cell)].push(number);
        }
        for (row, &pivot) in pivots.iter().enumerate() {
            let others = matrix.row(row);
            values[reversed(pivot)] = others
                .ones()
                .skip(1)
                .map(|it| values[reversed(it)][0])
                .collect();
        }
        Ok(Quotient {
            layout,
            cells,
            values,
        })
    }
}

impl Quotient {
    fn value(&self, terms: Vec<Monomial>) -> Vec<usize> {
        let values = terms.iter().map(|&it| &self.values[self.layout.place(it)]);
        cancel(values.flatten().copied())
    }
}

impl PartialEq for Presented {
    fn eq(&self, other: &Self) -> bool {
        (self.algebra, &self.generators, &self.relations)
            == (other.algebra, &other.generators, &other.relations)
    }
}

impl Eq for Presented {}

impl fmt::Debug for Presented {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.algebra, &self.generators, &self.relations).fmt(f)
    }
}
