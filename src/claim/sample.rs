//! Finitely many points that stand for a domain: all of it where the prover applies, else a range.

use std::collections::BTreeSet;

use itertools::{Itertools, chain};

use super::everywhere;
use super::proof::probe;
use super::range::Range;
use super::{Assertion, Scope, Skip, Statement};
use crate::degree::{Alternatives, Condition, Point, PowerSum};
use crate::ext::Engine;
use crate::family::{Domain, Partition, Probe, Refusal};
use crate::order::Ordered;
use crate::presentation::{LAST_PRESENTED_K, Monomial};

pub enum Sample {
    /// There are no parameters.
    Single([Point; 1]),
    Cells(Domain, Partition),
    Range(Domain, Range),
}

impl Sample {
    /// Fine enough for all the statements at once.
    pub fn new(
        statements: &[&Statement],
        condition: &Condition,
        engine: &Engine,
    ) -> Result<Self, Skip> {
        let mut parameters: BTreeSet<_> = statements.iter().flat_map(|s| s.parameters()).collect();
        parameters.extend(condition.parameters());
        if parameters.is_empty() {
            return match condition.holds(&Point::new()) {
                true => Ok(Self::Single([Point::new()])),
                false => Err(Refusal::EmptyDomain.into()),
            };
        }
        let floors = parameters.iter().map(|name| (name.clone(), 0)).collect();
        let domain = Domain::new(parameters, condition, &floors)?;
        Ok(match partition(statements, &domain, engine) {
            Ok(cells) => Self::Cells(domain, cells),
            Err(refusal) => {
                let range = Range::new(statements, &domain, &refusal, engine)?;
                Self::Range(domain, range)
            }
        })
    }

    /// Smallest first.
    pub fn points(&self) -> &[Point] {
        match self {
            Self::Single(point) => point,
            Self::Cells(_, cells) => cells.witnesses(),
            Self::Range(_, range) => &range.points,
        }
    }

    /// The part of the domain that the chosen points stand for.
    pub fn describe(&self, is_chosen: impl Fn(usize) -> bool) -> Result<Alternatives, Skip> {
        let chosen = (0..self.points().len())
            .filter(|&at| is_chosen(at))
            .collect_vec();
        Ok(match self {
            _ if chosen.is_empty() => Alternatives::default(),
            Self::Range(_, range)
                if !range.is_whole_domain || chosen.len() < range.points.len() =>
            {
                range.describe(chosen.into_iter().map(|at| &range.points[at]))
            }
            Self::Cells(_, cells) if chosen.len() < self.points().len() => {
                cells.describe(is_chosen)?
            }
            _ => everywhere(),
        })
    }

    pub fn domain(&self) -> Alternatives {
        match self {
            Self::Single(_) => everywhere(),
            Self::Cells(domain, _) | Self::Range(domain, _) => domain.description().clone(),
        }
    }

    pub fn scope(&self) -> Scope {
        match self {
            Self::Range(_, range) if !range.is_whole_domain => {
                Scope::Range(range.describe(&range.points))
            }
            _ => Scope::Everywhere,
        }
    }
}

fn partition(
    statements: &[&Statement],
    domain: &Domain,
    engine: &Engine,
) -> Result<Partition, Refusal> {
    if !engine.target().is_sphere()
        || statements
            .iter()
            .flat_map(|s| s.others())
            .any(|it| it.proved.is_none())
    {
        return Err(Refusal::NoPresentation);
    }
    let mut groups: Vec<(u32, PowerSum, Vec<Probe>)> = Vec::new();
    let probes = statements
        .iter()
        .flat_map(|statement| probes(statement))
        .collect_vec();
    for statement in statements {
        let subject = statement
            .subject
            .iter()
            .map(|s| (s.k, PowerSum::expand(&s.t)));
        let mut factors = statement.monomials().flat_map(Monomial::factors);
        let has_cell = factors.any(|it| it.generator.is_cell());
        // An equation holds degree by degree, so each of its terms brings its own group.
        let compared = statement
            .assertions()
            .filter(|says| matches!(says, Assertion::Equal(..) | Assertion::Distinct(..)))
            .flat_map(Assertion::elements)
            .flat_map(|element| &element.terms)
            .map(|term| (term.k(), term.internal_degree()));
        for (k, t) in subject.chain(compared) {
            let t = t?;
            if k > LAST_PRESENTED_K || has_cell {
                return Err(Refusal::NoPresentation);
            }
            if !groups.iter().any(|group| group.0 == k && group.1 == t) {
                groups.push((k, t, probes.clone()));
            }
        }
    }
    if groups.is_empty() {
        groups.push((0, PowerSum::default(), probes));
    }
    let groups = groups
        .iter()
        .map(|(k, t, probes)| (*k, t, probes.as_slice()));
    Partition::for_groups(domain, &groups.collect_vec())
}

fn probes(statement: &Statement) -> Vec<Probe> {
    let otherwise = Condition::Any(statement.case_conditions().cloned().collect()).negated();
    let cases = statement
        .cases
        .iter()
        .ordered_by_key(|case| case.when.is_none());
    let of_cases = cases.map(|case| {
        let elements = case.says.iter().flat_map(Assertion::elements);
        Probe {
            when: case.when.as_ref().unwrap_or(&otherwise).clone(),
            monomials: elements.flat_map(|element| element.terms.clone()).collect(),
        }
    });
    let of_proofs = statement.others().flat_map(|other| other.cuts()).cloned();
    chain!(
        [probe(statement.domain.clone())],
        of_cases,
        of_proofs.map(probe)
    )
    .collect()
}
