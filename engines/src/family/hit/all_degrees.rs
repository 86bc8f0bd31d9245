//! The generic families into which all degrees fall.

use crate::degree::{Comparator, Condition, Formula, Linear, Sign};
use crate::family::Refusal;
use crate::order::order_by_key;

pub const LAST_K_IN_ALL_DEGREES: u32 = 4;

const NAMES: [&str; LAST_K_IN_ALL_DEGREES as usize] = ["s", "t", "u", "v"];

/// The degrees n with one value of mu(n) and one kind of minimal spike.
#[derive(Clone, Debug)]
pub struct GenericFamily {
    pub n: Formula,
    pub condition: Condition,
    pub mu: u32,
}

/// Each n >= 0 with mu(n) <= k lies in just one of these, at just one point. In other degrees QP_k
/// is zero by Wood's theorem, and so is Ext^k, as n + k has more than k binary ones.
///
/// Such an n is in one way the sum of mu(n) numbers 2^d - 1, of which only the two least may be equal.
pub fn all_degrees(k: u32) -> Result<Vec<GenericFamily>, Refusal> {
    if !(1..=LAST_K_IN_ALL_DEGREES).contains(&k) {
        return Err(Refusal::NotInAllDegrees);
    }
    let tied = (2..=k).map(|mu| family(mu, true));
    let mut families: Vec<_> = tied.chain((1..=k).map(|mu| family(mu, false))).collect();
    order_by_key(&mut families, |family| family.mu);
    Ok(families)
}

fn family(mu: u32, is_tied: bool) -> GenericFamily {
    let names = &NAMES[..mu as usize - usize::from(is_tied)];
    let power = |count: usize| {
        let parts = names[..count]
            .iter()
            .map(|&name| (Sign::Plus, Formula::Parameter(name.into())));
        let exponent = Formula::sum(parts.collect()).plus((is_tied && count == 1).into());
        (
            Sign::Plus,
            Formula::Power(Formula::integer(2).into(), exponent.into()),
        )
    };
    // The family 2^s - 1 also takes in n = 0.
    let least = Linear::from(i64::from(mu > 1));
    let bound = |name: &&str| {
        Condition::compare(Linear::parameter(name), Comparator::AtLeast, least.clone())
    };
    GenericFamily {
        n: Formula::sum((1..=names.len()).rev().map(power).collect()).plus(-i64::from(mu)),
        condition: Condition::All(names.iter().map(bound).collect()),
        mu,
    }
}
