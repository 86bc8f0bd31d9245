//! Exponents such as 2^(s+t) - 2^s - 3: short sums of powers of 2, each with a linear place.

use std::cmp::Reverse;

use itertools::Itertools;

use crate::degree::{Formula, Linear, OutOfScope, PowerSum, Sign};
use crate::family::budget::Decided;
use crate::family::lattice::{Affine, Space};
use crate::order::Ordered;

/// Terms that lie this many places apart are not added up into one coefficient.
const WIDEST: i64 = 24;

/// The sum of the terms c 2^place.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Powers(pub Vec<(Affine, i64)>);

impl Powers {
    pub fn of(sum: &PowerSum, space: &Space) -> Decided<Self> {
        let mut terms = Vec::new();
        for (exponent, digits) in sum.signed_digits() {
            let exponent = space.affine(exponent)?;
            terms.extend(
                digits
                    .into_iter()
                    .map(|(place, sign)| (exponent.plus(place), sign)),
            );
        }
        Ok(Self(terms))
    }

    /// With each place rewritten, and near terms added up. Equal results are equal sums. Equal sums
    /// give equal results, unless they hold terms that lie far apart and yet cancel.
    pub fn collected(&self, place: &dyn Fn(Affine) -> Decided<Affine>) -> Decided<Self> {
        let terms = self.0.iter().map(|&(at, c)| Ok((place(at)?, c)));
        let mut terms = terms.collect::<Decided<Vec<_>>>()?;
        terms.sort_unstable();
        let mut sums: Vec<(Affine, i64)> = Vec::new();
        for (at, c) in terms {
            match sums.last_mut() {
                Some((low, sum)) if low.form == at.form && at.constant - low.constant < WIDEST => {
                    *sum += c << (at.constant - low.constant);
                }
                _ => sums.push((at, c)),
            }
        }
        let odd = |(at, c): (Affine, i64)| {
            (c != 0).then(|| (at.plus(c.trailing_zeros().into()), c >> c.trailing_zeros()))
        };
        Ok(Self(sums.into_iter().filter_map(odd).collect()))
    }

    /// As papers print it, with the largest power first.
    pub fn formula(&self, space: &Space) -> Formula {
        let size = |&&(at, c): &&(Affine, i64)| {
            Reverse((at.form.0.iter().sum::<i64>(), c > 0, at.constant))
        };
        let terms = self.0.iter().ordered_by_key(size).map(|&(at, c)| {
            let (place, factor) = (space.linear(at), c.abs());
            let power =
                || Formula::Power(Formula::integer(2).into(), linear_formula(&place).into());
            let term = match place.as_constant() {
                Some(small @ 0..WIDEST) => Formula::integer(factor << small),
                _ if factor == 1 => power(),
                _ => Formula::Product(vec![Formula::integer(factor), power()]),
            };
            (if c > 0 { Sign::Plus } else { Sign::Minus }, term)
        });
        Formula::sum(
            terms
                .pad_using(1, |_| (Sign::Plus, Formula::integer(0)))
                .collect(),
        )
    }

    pub fn power_sum(&self, space: &Space) -> Result<PowerSum, OutOfScope> {
        self.0
            .iter()
            .try_fold(PowerSum::default(), |sum, &(at, c)| {
                sum.combined(Sign::Plus, &PowerSum::term(c, &space.linear(at))?)
            })
    }
}

fn linear_formula(linear: &Linear) -> Formula {
    let terms = linear
        .terms()
        .ordered_by_key(|&(_, c)| c < 0)
        .map(|(name, c)| {
            let parameter = Formula::Parameter(name.to_owned());
            let term = match c.abs() {
                1 => parameter,
                factor => Formula::Product(vec![Formula::integer(factor), parameter]),
            };
            (if c > 0 { Sign::Plus } else { Sign::Minus }, term)
        });
    Formula::Sum(terms.collect()).plus(linear.constant())
}
