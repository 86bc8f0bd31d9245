//! A module as it is built up from simpler ones. It may have cells without end.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::{Itertools, chain, iproduct};

use super::{GivenName, MAX_CELLS};
use crate::order::Ordered;
use crate::resolution::{Action, Algebra, Module, ModuleError, Operation, Presented};

/// It has at least one cell, and is over an algebra that includes the target's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    Finite {
        algebra: Algebra,
        degrees: Vec<i32>,
        actions: Vec<Action>,
        /// One for each cell, if the author named them.
        names: Vec<GivenName>,
    },
    /// The powers x^first, ..., x^last of a class x whose degree is `step`: 1, 2 or 4 for RP, CP or HP.
    Projective {
        step: i32,
        first: i32,
        last: Option<i32>,
    },
    Presented {
        module: Arc<Presented>,
        bottom: i32,
    },
    Shifted(Box<Self>, i32),
    Sum(Box<[Self; 2]>),
    Tensor(Box<[Self; 2]>),
}

impl Shape {
    pub fn finite(algebra: Algebra, degrees: Vec<i32>, actions: Vec<Action>) -> Self {
        Self::Finite {
            algebra,
            degrees,
            actions,
            names: Vec::new(),
        }
    }

    pub fn bottom(&self) -> i32 {
        match self {
            Self::Finite { degrees, .. } => degrees.iter().copied().min().unwrap_or(0),
            Self::Projective { step, first, .. } => step * first,
            Self::Presented { bottom, .. } => *bottom,
            Self::Shifted(shape, shift) => shape.bottom() + shift,
            Self::Sum(parts) => parts[0].bottom().min(parts[1].bottom()),
            Self::Tensor(parts) => parts[0].bottom() + parts[1].bottom(),
        }
    }

    /// The degree of the top cell; nothing if there is none.
    pub fn top(&self) -> Option<i32> {
        match self {
            Self::Finite { degrees, .. } => degrees.iter().copied().max(),
            Self::Projective { step, last, .. } => last.map(|last| step * last),
            Self::Presented { module, .. } => module.top(),
            Self::Shifted(shape, shift) => Some(shape.top()? + shift),
            Self::Sum(parts) => Some(parts[0].top()?.max(parts[1].top()?)),
            Self::Tensor(parts) => Some(parts[0].top()? + parts[1].top()?),
        }
    }

    /// The greatest degree up to `top` through which there are at most `most` cells.
    pub fn last_degree_within(&self, most: usize, top: i32) -> Result<i32, ModuleError> {
        let counts = self.counts(most, top)?;
        let is_over = counts.values().sum::<usize>() > most;
        let last = counts.keys().last().filter(|_| is_over);
        Ok(last.map_or(top, |degree| degree - 1))
    }

    /// The number of cells of each degree, through `top` or the degree in which they pass `most`.
    fn counts(&self, most: usize, top: i32) -> Result<BTreeMap<i32, usize>, ModuleError> {
        let below = |shift: i32| top.saturating_sub(shift);
        let cells: Box<dyn Iterator<Item = Result<(i32, usize), ModuleError>>> = match self {
            Self::Finite { degrees, .. } => {
                Box::new(degrees.iter().ordered().map(|&it| Ok((it, 1))))
            }
            &Self::Projective { step, first, last } => {
                Box::new(powers(step, first, last, top).map(move |it| Ok((it * step, 1))))
            }
            Self::Presented { module, bottom } => {
                let degrees = *bottom..=self.top().map_or(top, |last| last.min(top));
                Box::new(degrees.map(|it| Ok((it, module.dimension(it)?))))
            }
            Self::Shifted(shape, shift) => {
                let counts = shape.counts(most, below(*shift))?.into_iter();
                Box::new(counts.map(move |(degree, count)| Ok((degree + shift, count))))
            }
            Self::Sum(parts) => {
                let counts = chain(parts[0].counts(most, top)?, parts[1].counts(most, top)?);
                Box::new(counts.ordered().map(Ok))
            }
            Self::Tensor(parts) => {
                let left = parts[0].counts(most, below(parts[1].bottom()))?;
                let right = parts[1].counts(most, below(parts[0].bottom()))?;
                let pairs = iproduct!(&left, &right).map(|(a, b)| (a.0 + b.0, a.1 * b.1));
                Box::new(pairs.ordered().map(Ok))
            }
        };
        let (mut counts, mut total) = (BTreeMap::new(), 0);
        for cells in cells {
            let (degree, count) = cells?;
            if degree > top || total > most {
                break;
            }
            total += count;
            *counts.entry(degree).or_default() += count;
        }
        Ok(counts)
    }

    /// A finite module that is this one up to degree `top`. The cells of one degree are in the
    /// same order for every `top`.
    pub fn skeleton(&self, algebra: Algebra, top: i32) -> Result<Module, ModuleError> {
        let top = top.max(self.bottom());
        match self {
            Self::Finite {
                algebra: own,
                degrees,
                actions,
                ..
            } => {
                let module = Module::new(*own, degrees.clone(), actions)?;
                Ok(match *own == algebra {
                    true => module,
                    false => module.restricted(algebra),
                })
            }
            &Self::Projective { step, first, last } => {
                projective(algebra, step, &powers(step, first, last, top).collect_vec())
            }
            Self::Presented { module, .. } => module.skeleton(algebra, top),
            Self::Shifted(shape, shift) => {
                Ok(shape.skeleton(algebra, top - shift)?.shifted(*shift))
            }
            Self::Sum(parts) => parts[0]
                .skeleton(algebra, top)?
                .sum(&parts[1].skeleton(algebra, top)?, top),
            Self::Tensor(parts) => {
                let [left, right] = [0, 1].map(|side| {
                    let top = top - parts[1 - side].bottom();
                    parts[side]
                        .skeleton(algebra, top)
                        .map(|it| it.truncated(top))
                });
                left?.tensor(&right?, top)
            }
        }
    }

    /// Nothing if there is no top cell, or a presented part has too many cells.
    pub fn dual(&self) -> Option<Self> {
        let both = |parts: &[Self; 2]| Some(Box::new([parts[0].dual()?, parts[1].dual()?]));
        let cell_by_cell = |algebra| {
            let top = self.top()?;
            (self.last_degree_within(MAX_CELLS, top) == Ok(top)).then_some(())?;
            let dual = self.skeleton(algebra, top).ok()?.dual();
            Some(Self::finite(
                algebra,
                dual.degrees().to_vec(),
                dual.actions(),
            ))
        };
        match self {
            Self::Finite { algebra, .. } => cell_by_cell(*algebra),
            Self::Presented { module, .. } => cell_by_cell(module.algebra()),
            // Atiyah duality: x^j is dual to x^{-j-1}.
            &Self::Projective { step, first, last } => {
                let (first, last) = (-last? - 1, Some(-first - 1));
                Some(Self::Shifted(
                    Self::Projective { step, first, last }.into(),
                    step,
                ))
            }
            Self::Shifted(shape, shift) => Some(Self::Shifted(shape.dual()?.into(), -shift)),
            Self::Sum(parts) => both(parts).map(Self::Sum),
            Self::Tensor(parts) => both(parts).map(Self::Tensor),
        }
    }

    /// What the author calls a cell, which is numbered from 0 among those of its degree.
    pub fn cell_name(&self, degree: i32, index: usize) -> Option<&GivenName> {
        match self {
            Self::Finite { degrees, names, .. } => {
                names.get(degrees.iter().positions(|&it| it == degree).nth(index)?)
            }
            Self::Shifted(shape, shift) => shape.cell_name(degree - shift, index),
            Self::Sum(parts) => {
                let counts = parts[0].counts(usize::MAX, degree).ok()?;
                match index.checked_sub(counts.get(&degree).copied().unwrap_or(0)) {
                    Some(later) => parts[1].cell_name(degree, later),
                    None => parts[0].cell_name(degree, index),
                }
            }
            _ => None,
        }
    }
}

fn powers(step: i32, first: i32, last: Option<i32>, top: i32) -> impl Iterator<Item = i32> {
    first..=last.unwrap_or(i32::MAX).min(top.div_euclid(step))
}

/// Sq^i x^j = C(j, i) x^{i+j} for real x, by Lucas also for j < 0; Q_i is a derivation.
fn projective(algebra: Algebra, step: i32, powers: &[i32]) -> Result<Module, ModuleError> {
    let action = |((cell, &power), operation): ((usize, &i32), Operation)| {
        let rise = operation.degree() / step;
        let digits = match operation {
            Operation::Q(_) => 1,
            Operation::Sq(_) => rise,
        };
        let image = vec![cell + rise as usize];
        let acts = operation.degree() % step == 0 && power & digits == digits;
        (acts && image[0] < powers.len()).then_some(Action {
            operation,
            cell,
            image,
        })
    };
    let actions = iproduct!(powers.iter().enumerate(), algebra.generators());
    let degrees = powers.iter().map(|power| power * step).collect();
    Module::new(algebra, degrees, &actions.filter_map(action).collect_vec())
}
