//! Integer linear expressions in named parameters.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::{Add, Neg, Sub};

use itertools::Itertools;

/// A value for each parameter.
pub type Point = BTreeMap<String, i64>;

/// `s = 1, t = 2`
pub fn describe_point(point: &Point) -> String {
    point
        .iter()
        .map(|(name, value)| format!("{name} = {value}"))
        .join(", ")
}

/// A constant plus integer multiples of parameters. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Linear {
    terms: BTreeMap<String, i64>,
    constant: i64,
}

impl Linear {
    /// The largest number read into a linear expression, so that sums of them fit in 64 bits.
    pub const MAX_MAGNITUDE: i64 = 1_000_000_000;

    pub fn new(terms: impl IntoIterator<Item = (String, i64)>, constant: i64) -> Self {
        let mut merged = BTreeMap::new();
        for (name, coefficient) in terms {
            *merged.entry(name).or_insert(0) += coefficient;
        }
        merged.retain(|_, coefficient| *coefficient != 0);
        Self {
            terms: merged,
            constant,
        }
    }

    pub fn parameter(name: &str) -> Self {
        Self::new([(name.to_owned(), 1)], 0)
    }

    pub fn constant(&self) -> i64 {
        self.constant
    }

    /// The value, when no parameter occurs.
    pub fn as_constant(&self) -> Option<i64> {
        self.terms.is_empty().then_some(self.constant)
    }

    /// Parameters with their coefficients, in alphabetical order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&str, i64)> {
        self.terms.iter().map(|(name, &c)| (name.as_str(), c))
    }

    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        self.terms.keys().map(String::as_str)
    }

    pub fn without_constant(&self) -> Self {
        Self {
            terms: self.terms.clone(),
            constant: 0,
        }
    }

    /// The multiple, unless a number in it would pass [`Self::MAX_MAGNITUDE`].
    pub fn checked_mul(&self, factor: i64) -> Option<Self> {
        let scale = |value: i64| {
            let product = value.checked_mul(factor)?;
            (product.unsigned_abs() <= Self::MAX_MAGNITUDE.unsigned_abs()).then_some(product)
        };
        let terms = self
            .terms()
            .map(|(name, c)| Some((name.to_owned(), scale(c)?)));
        Some(Self::new(
            terms.collect::<Option<Vec<_>>>()?,
            scale(self.constant)?,
        ))
    }

    /// The value at a point; `None` if the point lacks a parameter or the value overflows.
    pub fn evaluate(&self, point: &Point) -> Option<i64> {
        self.terms().try_fold(self.constant, |sum, (name, c)| {
            sum.checked_add(point.get(name)?.checked_mul(c)?)
        })
    }

    /// Writes `2s+t-1`, with `space` around each sign and `name` applied to each parameter.
    pub fn spell(&self, space: &str, name: impl Fn(&str) -> String) -> String {
        if self.terms.is_empty() {
            return self.constant.to_string();
        }
        let (positive, negative): (Vec<_>, Vec<_>) = self.terms().partition(|&(_, c)| c > 0);
        let leads_with_constant = positive.is_empty() && self.constant > 0;
        let mut parts: Vec<(i64, String)> = positive
            .into_iter()
            .chain(negative)
            .map(|(parameter, c)| match c.abs() {
                1 => (c, name(parameter)),
                size => (c, format!("{size}{}", name(parameter))),
            })
            .collect();
        if self.constant != 0 || parts.is_empty() {
            let place = if leads_with_constant { 0 } else { parts.len() };
            parts.insert(
                place,
                (self.constant, self.constant.unsigned_abs().to_string()),
            );
        }
        let mut text = String::new();
        for (sign, part) in parts {
            match (text.is_empty(), sign < 0) {
                (true, false) => {}
                (true, true) => text.push('-'),
                (false, minus) => text.extend([space, if minus { "-" } else { "+" }, space]),
            }
            text.push_str(&part);
        }
        text
    }
}

impl From<i64> for Linear {
    fn from(constant: i64) -> Self {
        Self {
            terms: BTreeMap::new(),
            constant,
        }
    }
}

impl Add for Linear {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(
            self.terms.into_iter().chain(other.terms),
            self.constant + other.constant,
        )
    }
}

impl Neg for Linear {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(
            self.terms.into_iter().map(|(name, c)| (name, -c)),
            -self.constant,
        )
    }
}

impl Sub for Linear {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}

impl fmt::Display for Linear {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell("", str::to_owned))
    }
}
