//! The polynomials whose squares add up to a hit one. The chain forgets them, so they are found by
//! plain elimination among all monomials in the same variables.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::primitives::weight;
use super::term::cancel;
use super::{Budget, Monomial, Polynomial, TooLarge};
use crate::order::Ordered;

/// Why a polynomial is hit, or is not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Witness {
    /// It is the sum of Sq^j f over these (j, f).
    Hit(Vec<(u32, Polynomial)>),
    /// This primitive pairs to 1 with it.
    Primitive(Polynomial),
}

/// About what the rows and their histories take for each monomial.
const BYTES_PER_MONOMIAL: f64 = 4000.0;

type Exponents = Vec<u32>;

/// The (j, f) with j a power of 2 whose Sq^j f add up to these monomials of one degree;
/// `None` if they are not hit.
pub fn preimages(
    monomials: &[Monomial],
    budget: Budget,
) -> Result<Option<Vec<(u32, Polynomial)>>, TooLarge> {
    let small = |x: &Monomial| x.degree().to_u32().and_then(|_| x.small());
    let terms: Option<Vec<_>> = monomials.iter().map(small).collect();
    let terms = cancel(terms.ok_or(TooLarge::Words)?);
    // A square keeps the set of variables that occur.
    let blocks = terms
        .into_iter()
        .into_group_map_by(|x| x.iter().map(|&e| e > 0).collect_vec());
    let mut found = BTreeMap::<u32, Polynomial>::new();
    for (occurs, terms) in blocks {
        let n: u32 = terms[0].iter().sum();
        let variables = occurs.iter().filter(|&&occurs| occurs).count() as u32;
        let count: f64 = (1..variables)
            .map(|i| f64::from(n - i) / f64::from(i))
            .product();
        budget.admit(count * BYTES_PER_MONOMIAL)?;
        let Some(sources) = solve(&occurs, n, &terms) else {
            return Ok(None);
        };
        for (j, source) in sources {
            found.entry(j).or_default().push(Monomial::new(source));
        }
    }
    found.values_mut().for_each(|f| f.sort());
    Ok(Some(found.into_iter().collect()))
}

/// A sum of squares: its columns, ascending, and the earlier rows that were added to it.
#[derive(Default)]
struct Row {
    ones: Vec<u32>,
    added: Vec<usize>,
}

#[derive(Default)]
struct Rows {
    rows: Vec<Row>,
    by_lead: FxHashMap<u32, usize>,
}

impl Rows {
    /// Adds rows until the last one of `row` leads none, and returns that.
    fn reduce(&self, row: &mut Row) -> Option<u32> {
        while let Some(&other) = self.by_lead.get(row.ones.last()?) {
            let both = row
                .ones
                .iter()
                .merge_join_by(&self.rows[other].ones, Ord::cmp);
            let single = both.filter(|pair| !pair.is_both());
            row.ones = single.map(|one| *one.into_left()).collect();
            row.added.push(other);
        }
        row.ones.last().copied()
    }
}

fn solve(occurs: &[bool], n: u32, terms: &[Exponents]) -> Option<Vec<(u32, Exponents)>> {
    let ascending = monomials(occurs, n)
        .into_iter()
        .ordered_by_key(|x| weight(x));
    let columns: FxHashMap<_, _> = ascending.zip(0..).collect();
    let row = |terms: &[Exponents]| Row {
        ones: terms.iter().map(|x| columns[x]).ordered().collect(),
        added: Vec::new(),
    };
    let powers = (0..u32::BITS).map(|i| 1 << i).take_while(|&j| j <= n / 2);
    let mut squares =
        powers.flat_map(|j| monomials(occurs, n - j).into_iter().map(move |x| (j, x)));
    let (mut rest, mut rows, mut sources) = (row(terms), Rows::default(), Vec::new());
    while rows.reduce(&mut rest).is_some() {
        let (j, source) = squares.next()?;
        let mut row = row(&square(j, &source));
        if let Some(lead) = rows.reduce(&mut row) {
            rows.by_lead.insert(lead, rows.rows.len());
            rows.rows.push(row);
            sources.push((j, source));
        }
    }
    let mut is_used = vec![false; sources.len()];
    rest.added.iter().for_each(|&i| is_used[i] ^= true);
    for (i, row) in rows.rows.iter().enumerate().rev() {
        if is_used[i] {
            row.added.iter().for_each(|&i| is_used[i] ^= true);
        }
    }
    let used = sources.into_iter().zip(is_used).filter(|(_, used)| *used);
    Some(used.map(|(source, _)| source).collect())
}

/// The monomials of a degree in which just these variables occur, ascending by exponents.
fn monomials(occurs: &[bool], degree: u32) -> Vec<Exponents> {
    let Some((&is_used, others)) = occurs.split_last() else {
        return Vec::from_iter((degree == 0).then(Vec::new));
    };
    let lasts = match (is_used, others.contains(&true)) {
        (false, _) => 0..=0,
        (true, false) => degree.max(1)..=degree,
        (true, true) => 1..=degree,
    };
    let ending = |last| {
        let starts = monomials(others, degree - last).into_iter();
        starts.map(move |start| [start, vec![last]].concat())
    };
    lasts.flat_map(ending).ordered().collect()
}

/// The terms of Sq^j. The binomial C(e, i) is odd just when the digits of i are among those of e.
fn square(j: u32, exponents: &[u32]) -> Vec<Exponents> {
    let Some((&e, others)) = exponents.split_last() else {
        return Vec::from_iter((j == 0).then(Vec::new));
    };
    let least = j.saturating_sub(others.iter().sum());
    let shares = (least..=j.min(e)).filter(|i| i & !e == 0);
    let ending = |i| {
        let starts = square(j - i, others).into_iter();
        starts.map(move |start| [start, vec![e + i]].concat())
    };
    shares.flat_map(ending).collect()
}
