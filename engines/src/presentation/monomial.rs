//! Products of generators, with numbers or linear expressions as indices.

use std::fmt;
use std::hash::Hash;

use itertools::Itertools;
use num_bigint::BigInt;

use super::factors::{Factors, Short};
use super::{Generator, Indexing};
use crate::degree::{Bidegree, Linear, MAX_BITS, OutOfScope, Point, PowerSum, Sign};
use crate::order::Ordered;

/// What can stand as a generator's index.
pub trait Index: Clone + Ord + Hash {}

impl<T: Clone + Ord + Hash> Index for T {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Factor<I = i64> {
    pub generator: Generator,
    pub index: I,
}

impl<I> Factor<I> {
    pub fn new(generator: Generator, index: I) -> Self {
        Self { generator, index }
    }
}

/// A product of generators, sorted unless it lies on a cell; the empty one is 1.
///
/// Monomials are ordered lexicographically by their factors, and the smallest of equal monomials
/// names their class. That puts the lowest h first: h_0^2 h_2, h_0 e_0, h_1 g_1.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial<I = i64> {
    factors: Factors<I>,
    /// How many of the last factors stand in brackets, as two do in `h_1 (h_0[2])`.
    pub(super) bracketed: u16,
}

impl<I: Index> Monomial<I> {
    pub fn new(factors: impl IntoIterator<Item = Factor<I>>) -> Self {
        let mut factors: Short<I> = factors.into_iter().collect();
        factors.sort();
        Self {
            factors: factors.into(),
            bracketed: 0,
        }
    }

    pub(super) fn in_order(factors: impl IntoIterator<Item = Factor<I>>, bracketed: u16) -> Self {
        let factors = Short::from_iter(factors).into();
        Self { factors, bracketed }
    }

    /// With a power as that many copies.
    pub fn factors(&self) -> &[Factor<I>] {
        &self.factors
    }

    /// Each distinct factor, with its exponent.
    pub fn powers(&self) -> impl Iterator<Item = (&Factor<I>, usize)> {
        self.factors
            .iter()
            .dedup_with_count()
            .map(|(count, factor)| (factor, count))
    }

    pub fn k(&self) -> u32 {
        self.factors
            .iter()
            .map(|factor| factor.generator.data().k)
            .sum()
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new(self.factors.iter().chain(other.factors()).cloned())
    }

    pub fn map_indices<J: Index>(&self, mut index: impl FnMut(&Factor<I>) -> J) -> Monomial<J> {
        self.with_factors(
            self.factors
                .iter()
                .map(|factor| Factor::new(factor.generator, index(factor))),
        )
    }
}

impl Monomial {
    /// A generator that has no index.
    pub fn of(generator: Generator) -> Self {
        Self::new([Factor::new(generator, 0)])
    }

    /// `None` unless the divisor's factors are among these.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        let mut factors = Short::from_slice(&self.factors);
        for factor in divisor.factors() {
            factors.remove(factors.iter().position(|it| it == factor)?);
        }
        Some(Self::new(factors))
    }

    /// The first factor that names no class, such as `h_{-1}` or `g_0`.
    pub fn undefined_factor(&self) -> Option<&Factor> {
        self.factors
            .iter()
            .find(|factor| factor.index < factor.generator.data().first_index)
    }

    /// `None` if a factor is undefined, or the degree has more than [`MAX_BITS`] digits.
    pub fn bidegree(&self) -> Option<Bidegree> {
        let degrees = self.factors.iter().map(|factor| {
            let data = factor.generator.data();
            let shift = u64::try_from(factor.index.checked_sub(data.first_index)?).ok()?;
            (shift < MAX_BITS).then(|| BigInt::from(factor.generator.t()) << shift)
        });
        Some(Bidegree::k_t(self.k(), degrees.sum::<Option<BigInt>>()?))
    }

    pub fn to_symbolic(&self) -> Monomial<Linear> {
        self.map_indices(|factor| factor.index.into())
    }
}

impl Monomial<Linear> {
    /// `None` if the point lacks a parameter.
    pub fn evaluate(&self, point: &Point) -> Option<Monomial> {
        let factors = self
            .factors
            .iter()
            .map(|f| Some(Factor::new(f.generator, f.index.evaluate(point)?)));
        Some(self.with_factors(factors.collect::<Option<Vec<_>>>()?))
    }

    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        self.factors
            .iter()
            .flat_map(|factor| factor.index.parameters())
    }

    /// The internal degree t, as a function of the parameters.
    pub fn internal_degree(&self) -> Result<PowerSum, OutOfScope> {
        self.factors
            .iter()
            .try_fold(PowerSum::default(), |sum, factor| {
                let data = factor.generator.data();
                let shift = factor.index.clone() - data.first_index.into();
                sum.combined(Sign::Plus, &PowerSum::term(factor.generator.t(), &shift)?)
            })
    }

    /// The powers in reading order, with short indices first: h_0 h_u h_{t+u} h_{s+t+u}.
    pub fn powers_as_read(&self) -> impl Iterator<Item = (&Factor<Linear>, usize)> {
        let order = |it: &Factor<Linear>| (it.generator, it.index.terms().count());
        self.powers()
            .ordered_by_key(|(factor, _)| self.cell().is_none().then(|| order(factor)))
    }

    /// The product, with `power(factor, exponent)` for each power, and its cell last: `h_1^2[1]`, `1[0]`.
    pub fn spell(&self, power: impl Fn(&Factor<Linear>, usize) -> String) -> String {
        match self.split_at_brackets() {
            Some([outer, inner]) => {
                format!("{} ({})", outer.spell_run(&power), inner.spell_run(&power))
            }
            None => self.spell_run(&power),
        }
    }

    fn spell_run(&self, power: &impl Fn(&Factor<Linear>, usize) -> String) -> String {
        let classes = self
            .powers_as_read()
            .filter(|(f, _)| !f.generator.is_cell());
        let classes = classes.map(|(factor, exponent)| power(factor, exponent));
        let cells = self.factors.iter().filter(|f| f.generator.is_cell());
        classes.pad_using(1, |_| "1".to_owned()).join(" ")
            + &cells.map(|cell| cell.generator.name()).join("")
    }
}

impl fmt::Display for Factor<Linear> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, index) = (self.generator.name(), self.index.to_string());
        let is_plain = index.len() == 1 || index.bytes().all(|byte| byte.is_ascii_digit());
        match self.generator.data().indexing {
            Indexing::Single => f.write_str(&name),
            Indexing::Bracket => write!(f, "{name}({index})"),
            Indexing::Subscript if is_plain => write!(f, "{name}_{index}"),
            Indexing::Subscript => write!(f, "{name}_{{{index}}}"),
        }
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Factor::new(self.generator, Linear::from(self.index)).fmt(f)
    }
}

impl fmt::Display for Monomial<Linear> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell(|factor, exponent| match exponent {
            1 => factor.to_string(),
            _ if factor.generator.is_compound() => format!("({factor})^{exponent}"),
            _ => format!("{factor}^{exponent}"),
        }))
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_symbolic().fmt(f)
    }
}
