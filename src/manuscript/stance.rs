//! The domain of a statement, and how a failure inside it is to be taken.

use std::collections::BTreeSet;
use std::rc::Rc;

use itertools::Itertools;

use super::domain::{
    claim_where, conjuncts, indices_exist, is_impossible, refuse_unclear, relevant, unbounded,
    unbounded_in,
};
use super::interpret::Interpreter;
use super::prose::{Bounds, Force};
use crate::claim::{Skip, Stance, Statement};
use crate::degree::{Comparator, Condition};

const NEVER: Condition = Condition::Any(Vec::new());

/// Whether the text leaves it open which values of the parameters are meant.
pub fn is_vague(stance: &Stance) -> bool {
    matches!(stance, Stance::ClaimWhere(meant) if *meant == NEVER || matches!(meant, Condition::All(parts) if parts.contains(&NEVER)))
}

/// All that is said of a clause's parameters.
pub struct Stated<'a> {
    reader: &'a Interpreter<'a>,
    /// The letters of the clause as it was written.
    names: &'a BTreeSet<String>,
    /// From its own sentence.
    own: Vec<Condition>,
}

fn names_of(conditions: &[Condition]) -> BTreeSet<String> {
    conditions.iter().flat_map(Condition::parameters).collect()
}

/// `t = k + n` ties a parameter to others, and does not say where it runs.
fn is_tie(condition: &Condition, parameters: &BTreeSet<String>) -> bool {
    matches!(condition, Condition::Compare(comparison) if comparison.comparator() == Comparator::Equal)
        && !condition.parameters().is_subset(parameters)
}

impl<'a> Stated<'a> {
    pub fn new(reader: &'a Interpreter<'a>, names: &'a BTreeSet<String>) -> Self {
        let conditions = |(force, bounds): &(Force, Rc<Bounds>)| match force {
            Force::Where => bounds.conditions.clone(),
            Force::Except if bounds.values.is_empty() => conjuncts(&bounds.condition().negated()),
            _ => Vec::new(),
        };
        let own = reader.around.own.iter().flat_map(conditions).collect();
        Self { reader, names, own }
    }

    /// The nearest words win: a farther passage adds only what they leave open.
    pub fn conditions(&self, parameters: &BTreeSet<String>) -> Vec<Condition> {
        let Interpreter { around, marks, .. } = self.reader;
        let keep = |parts: &[Condition]| {
            let untied = parts.iter().filter(|part| !is_tie(part, parameters));
            untied.cloned().collect_vec()
        };
        let commented = conjuncts(&Condition::All(marks.conditions.clone()));
        let mut conditions = keep(&self.own);
        if !commented.is_empty() && !around.has_range_in_formula {
            conditions.clear();
        }
        let settled = &names_of(&conditions) - &unbounded_in(&conditions);
        conditions.extend(commented.iter().cloned());
        for standing in around.standing.iter().filter(|_| commented.is_empty()) {
            let bounded = &names_of(&conditions) - &unbounded_in(&conditions);
            let open = keep(&standing.conditions)
                .into_iter()
                .filter(|part| !part.parameters().is_subset(&bounded));
            add_if_possible(&mut conditions, relevant(open.collect(), parameters));
        }
        let is_replaced = |part: &&Condition| {
            !part.parameters().is_disjoint(&names_of(&commented))
                || around.has_range_in_formula && part.parameters().is_subset(&settled)
        };
        let general = self.reader.assumptions.conditions.iter();
        let general = general.filter(|it| !is_replaced(it)).cloned().collect();
        add_if_possible(&mut conditions, relevant(general, parameters));
        relevant(conditions, parameters)
    }

    /// Gives it its domain, and says which parameters that leaves without a lower bound.
    fn bound(
        &self,
        statement: &mut Statement,
        extra: Option<Condition>,
    ) -> Result<BTreeSet<String>, Skip> {
        let parameters = statement.parameters();
        let mut all = parameters.clone();
        all.extend(extra.iter().flat_map(Condition::parameters));
        let mut conditions = self.conditions(&all);
        conditions.extend(extra);
        statement.domain = Condition::All(relevant(conditions, &parameters));
        refuse_unclear(statement)?;
        let unbounded = unbounded(statement);
        if statement.case_conditions().next().is_none() {
            let exist = indices_exist(statement, &unbounded);
            statement.domain = statement.domain.clone().and(exist);
        }
        Ok(unbounded)
    }

    /// The statement at one value of a letter such as k.
    pub fn instance(&self, mut statement: Statement, pinned: Condition) -> Result<Statement, Skip> {
        let unbounded = self.bound(&mut statement, Some(pinned))?;
        statement.stance = claim_where(Vec::new(), &statement, &unbounded);
        Ok(statement)
    }

    /// With its domain, and with the stance that it has if it is plainly asserted.
    pub fn place(&self, mut statement: Statement, has_cases: bool) -> Result<Statement, Skip> {
        let Interpreter { around, marks, .. } = self.reader;
        let unbounded = self.bound(&mut statement, None)?;
        let parameters = statement.parameters();
        let own: BTreeSet<_> = around.own.iter().flat_map(|it| it.1.names()).collect();
        let standing = around.standing.iter().flat_map(|it| it.names()).collect();
        let is_ranged = !parameters.is_disjoint(&own) || parameters.is_subset(&standing);
        let is_running = around.is_running && !has_cases && !is_ranged;
        let is_closed = statement.others().any(|other| other.is_closed());
        statement.stance = if parameters.is_empty() || is_closed {
            Stance::Claim
        } else if marks.is_claim || !marks.conditions.is_empty() {
            claim_where(Vec::new(), &statement, &unbounded)
        } else if is_running {
            Stance::ClaimWhere(NEVER)
        } else {
            let hints = self.hints(&statement, &unbounded, &own);
            claim_where(hints, &statement, &unbounded)
        };
        Ok(statement)
    }

    /// The conditions that the text may add to the domain.
    fn hints(
        &self,
        statement: &Statement,
        unbounded: &BTreeSet<String>,
        own: &BTreeSet<String>,
    ) -> Vec<Condition> {
        let around = self.reader.around;
        let parameters = statement.parameters();
        let in_cases = names_of(&statement.case_conditions().cloned().collect_vec());
        let arbitrary = around.own.iter().flat_map(|it| it.1.arbitrary.clone());
        let open = &(&(&parameters - own) | &(unbounded - &arbitrary.collect())) - &in_cases;
        let on = |names: &BTreeSet<String>, ranges: &[Rc<Bounds>]| {
            let parts = ranges.iter().flat_map(|it| it.conditions.clone());
            parts
                .filter(|it| !it.parameters().is_disjoint(names))
                .collect_vec()
        };
        let near = [&around.beside[..], &around.standing].concat();
        let ranges = match open.is_empty() {
            true => &around.beside,
            false => &near,
        };
        let mut hints = on(&parameters, ranges);
        hints.retain(|hint| {
            !hint.parameters().is_disjoint(&open)
                || !is_impossible(&statement.domain.clone().and(hint.clone()))
        });
        hints.extend(on(&open, &around.earlier));
        let in_degree = statement.subject.as_ref().map(|it| it.t.parameters());
        // A condition on n says nothing readable of s, once n = 2^s - 3 is put in.
        let valued = around.values().map(|(letter, _)| letter.to_string());
        let replaced = &(self.names - &parameters) & &valued.collect();
        let is_tied =
            |it: &Condition| is_tie(it, &parameters) && !it.parameters().is_disjoint(&parameters);
        let is_vague = around.frame.exception.is_some()
            || !around.narrowed.is_disjoint(&(&parameters | self.names))
            || !around.mentioned.is_disjoint(&open)
            || in_degree.is_some_and(|names| !(unbounded - &in_cases).is_subset(&names))
            || !on(&replaced, &near).is_empty()
            || !names_of(&self.own).is_disjoint(&replaced)
            || self.own.iter().any(is_tied)
            || !names_of(&hints).is_subset(&parameters);
        if is_vague { vec![NEVER] } else { hints }
    }
}

fn add_if_possible(conditions: &mut Vec<Condition>, more: Vec<Condition>) {
    let both = [&conditions[..], &more[..]].concat();
    if !more.is_empty() && (conditions.is_empty() || !is_impossible(&Condition::All(both.clone())))
    {
        *conditions = both;
    }
}
