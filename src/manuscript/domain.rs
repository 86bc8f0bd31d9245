//! The values that a manuscript's statement is about.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::claim::{Obstacle, Skip, Stance, Statement};
use crate::degree::{Comparator, Condition, Formula, Linear, Point};
use crate::family::{Domain, Refusal};

/// The parts that "and" joins.
pub fn conjuncts(condition: &Condition) -> Vec<Condition> {
    match condition {
        Condition::All(parts) => parts.iter().flat_map(conjuncts).collect(),
        Condition::Any(parts) if parts.len() == 1 => conjuncts(&parts[0]),
        other => vec![other.clone()],
    }
}

/// The conditions that bear on these parameters, directly or through others.
pub fn relevant(mut conditions: Vec<Condition>, parameters: &BTreeSet<String>) -> Vec<Condition> {
    let (mut names, mut kept) = (parameters.clone(), Vec::new());
    loop {
        let found = conditions
            .extract_if(.., |part| !part.parameters().is_disjoint(&names))
            .collect_vec();
        if found.is_empty() {
            return kept;
        }
        names.extend(found.iter().flat_map(Condition::parameters));
        kept.extend(found);
    }
}

/// A claim that is surely meant where the hints hold. Authors differ on whether the natural
/// numbers start at 0, so an unbounded parameter is surely meant only from 1 on.
pub fn claim_where(
    mut hints: Vec<Condition>,
    statement: &Statement,
    unbounded: &BTreeSet<String>,
) -> Stance {
    let conditions = || hints.iter().chain(statement.case_conditions());
    let is_positive = |name: &&String| !conditions().any(|part| admits_zero(part, name));
    let from_one = |name: &String| at_least(Linear::parameter(name), 1);
    let positive = unbounded.iter().filter(is_positive);
    hints.extend(positive.map(from_one).collect_vec());
    match hints.is_empty() {
        true => Stance::Claim,
        false => Stance::ClaimWhere(Condition::All(hints)),
    }
}

pub fn at_least(value: Linear, bound: i64) -> Condition {
    Condition::compare(value, Comparator::AtLeast, bound.into())
}

/// Whether a condition says `s = 0` or `s >= 0` outright.
fn admits_zero(condition: &Condition, name: &str) -> bool {
    match condition {
        Condition::Compare(comparison) => {
            let is_floor =
                [Comparator::Equal, Comparator::AtLeast].contains(&comparison.comparator());
            is_floor && *comparison.difference() == Linear::parameter(name)
        }
        Condition::All(parts) | Condition::Any(parts) => {
            parts.iter().any(|part| admits_zero(part, name))
        }
    }
}

fn domain(parameters: BTreeSet<String>, condition: &Condition) -> Result<Domain, Refusal> {
    let floors: Point = parameters.iter().map(|name| (name.clone(), 0)).collect();
    Domain::new(parameters, condition, &floors)
}

/// The parameters that some conditions name, and leave without a lower bound.
pub fn unbounded_in(conditions: &[Condition]) -> BTreeSet<String> {
    let condition = Condition::All(conditions.to_vec());
    let found = (!conditions.is_empty()).then(|| domain(condition.parameters(), &condition).ok());
    found.flatten().map_or(BTreeSet::new(), |found| {
        found.assumed().keys().cloned().collect()
    })
}

/// The parameters that the domain leaves without a lower bound.
pub fn unbounded(statement: &Statement) -> BTreeSet<String> {
    let bounded = &statement.domain.parameters() - &unbounded_in(&conjuncts(&statement.domain));
    &statement.parameters() - &bounded
}

/// A relation such as `h_i^3 = h_{i-1}^2 h_{i+1}` is meant wherever its classes exist.
pub fn indices_exist(statement: &Statement, unbounded: &BTreeSet<String>) -> Condition {
    let factors = statement.monomials().flat_map(|term| term.factors());
    let free = factors.filter(|it| it.index.parameters().any(|name| unbounded.contains(name)));
    let exists =
        free.map(|factor| at_least(factor.index.clone(), factor.generator.data().first_index));
    let floors = unbounded
        .iter()
        .map(|name| at_least(Linear::parameter(name), 0));
    Condition::All(exists.chain(floors).unique().collect())
}

fn outside_exponents(formula: &Formula) -> Vec<&String> {
    match formula {
        Formula::Number(_) => Vec::new(),
        Formula::Parameter(name) => vec![name],
        Formula::Sum(terms) => terms
            .iter()
            .flat_map(|(_, term)| outside_exponents(term))
            .collect(),
        Formula::Product(factors) => factors.iter().flat_map(outside_exponents).collect(),
        Formula::Power(base, _) => outside_exponents(base),
    }
}

pub fn is_impossible(condition: &Condition) -> bool {
    domain(condition.parameters(), condition).is_err_and(|refusal| refusal == Refusal::EmptyDomain)
}

/// A letter outside an exponent that nothing bounds is a name, not a parameter.
pub fn refuse_unclear(statement: &Statement) -> Result<(), Skip> {
    let conditions = statement.case_conditions().chain([&statement.domain]);
    let conditioned: BTreeSet<_> = conditions.flat_map(Condition::parameters).collect();
    let mut bare = (statement.subject.iter()).flat_map(|subject| outside_exponents(&subject.t));
    match bare.find(|name| !conditioned.contains(*name)) {
        Some(name) => Err(Obstacle::Notation.because(format!(
            "`{name}` in the degree has no value here; define it with --let or `% extab: let`, or bound it with --where"
        ))),
        None => Ok(()),
    }
}
