//! Reads a clause as statements: what is said, on which domain, and how firmly.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::cases::{Draft, by_cases};
use super::circumstances::Circumstances;
use super::directive::Marks;
use super::kinds::{Context, Explicitness, Reading};
use super::links::gather;
use super::math::{Atom, Classes, is_differential, legible, substituted};
use super::prose::{Clause, Force};
use super::setting::Certainty;
use super::stance::{Stated, is_vague};
use super::topic::Topic;
use crate::claim::{Assertion, EachValue, Obstacle, Skip, Stance, Statement};
use crate::degree::{Comparator, Condition, Formula, Linear, Point};
use crate::manuscript::Assumptions;
use crate::notation::parse_formula;
use crate::tex::Place;

/// How many values of a letter such as k are tried, and where the search for them ends.
const MAX_VALUES: usize = 9;
const MAX_COUNT: i64 = 255;

pub struct Interpreter<'a> {
    pub around: &'a Circumstances,
    pub marks: &'a Marks,
    pub assumptions: &'a Assumptions,
    pub context: &'a Context<'a>,
}

fn with_value(clause: &Clause, letter: char, value: &[Atom]) -> Clause {
    let substitute = |side: &Vec<Atom>| substituted(side, letter, value);
    Clause {
        sides: clause.sides.iter().map(substitute).collect(),
        ..clause.clone()
    }
}

impl Interpreter<'_> {
    pub fn statements(&self, written: &Clause) -> Vec<Result<Statement, Skip>> {
        let mut clause = written.clone();
        clause.doubt = clause.doubt.or_else(|| self.around.misprint.clone());
        let mut seen = BTreeSet::new();
        let values = self.around.values();
        let near = values.filter(|it| seen.insert(it.0)).collect_vec();
        // One value may be written in terms of another.
        for (letter, value) in near.iter().chain(&near).filter(|it| self.is_free(it.0)) {
            clause = with_value(&clause, *letter, value);
        }
        let names = written.letters();
        let found = self.read(&clause, &names);
        let is_undefined =
            |one: &Result<_, Skip>| matches!(one, Err(skip) if skip.obstacle == Obstacle::Notation);
        let mut far = self.around.earlier.iter().flat_map(|bounds| &bounds.values);
        match far.find(|(letter, _)| names.contains(&letter.to_string()) && !seen.contains(letter))
        {
            Some((letter, value)) if !found.is_empty() && found.iter().all(is_undefined) => {
                clause = with_value(&clause, *letter, value);
                let reason = format!("the value of {letter} is taken from an earlier passage");
                clause.doubt = Some(Obstacle::Unsure.because(reason));
                self.read(&clause, &names)
            }
            _ => found,
        }
    }

    /// Whether no flag or comment defines a letter.
    fn is_free(&self, letter: char) -> bool {
        let formula = parse_formula(&letter.to_string(), &self.assumptions.definitions);
        matches!(formula, Ok(Formula::Parameter(_)))
    }

    fn read(&self, clause: &Clause, names: &BTreeSet<String>) -> Vec<Result<Statement, Skip>> {
        let finish = |draft: Result<Draft, Skip>| {
            use Obstacle::{Bracket, Notation, UnknownName, Unread};
            let skip = match draft.and_then(|draft| self.statement(draft, clause, names)) {
                Ok(statement) => return Some(Ok(statement)),
                Err(skip) => skip,
            };
            let of_setting = self.around.settings.reason(Explicitness::Group);
            match skip.obstacle {
                Notation if self.context.topic == Topic::Unrelated => None,
                Unread | UnknownName | Bracket => Some(Err(of_setting.unwrap_or(skip))),
                _ => Some(Err(skip)),
            }
        };
        let drafts = self
            .drafts(clause)
            .unwrap_or_else(|letter| self.for_each(clause, letter, names));
        let mut found = drafts.into_iter().filter_map(finish).collect_vec();
        found.dedup_by(|later, earlier| later.is_err() && earlier.is_err());
        found
    }

    /// The error is a letter that must be given its values first.
    fn drafts(&self, clause: &Clause) -> Result<Vec<Result<Draft, Skip>>, char> {
        let mut drafts = match by_cases(clause, self.context) {
            Some(Ok(draft)) => vec![Ok(draft)],
            Some(Err(Reading::ForEach(letter))) => return Err(letter),
            Some(Err(Reading::Skipped(skip))) => vec![Err(skip)],
            _ => {
                let found = gather(clause, self.context);
                if let Some(letter) = found.counter.filter(|_| found.said.is_empty()) {
                    return Err(letter);
                }
                let said = found.said.into_iter().map(|said| Ok(said.into()));
                said.chain(found.skip.map(Err)).collect()
            }
        };
        if self.context.topic == Topic::Unrelated {
            drafts.retain(
                |it| !matches!(it, Ok(draft) if draft.explicitness == Explicitness::Letters),
            );
        }
        Ok(drafts)
    }

    /// One statement that holds a statement for each of a letter's first values.
    fn for_each(
        &self,
        clause: &Clause,
        letter: char,
        names: &BTreeSet<String>,
    ) -> Vec<Result<Draft, Skip>> {
        let name = letter.to_string();
        let stated = Stated::new(self, names);
        let mut own = stated.conditions(&BTreeSet::from([name.clone()]));
        own.retain(|part| part.parameters().iter().all(|known| *known == name));
        let allowed = Condition::All(own);
        let values =
            (0..=MAX_COUNT).filter(|&value| allowed.holds(&Point::from([(name.clone(), value)])));
        let values = values.take(MAX_VALUES).collect_vec();
        let general = || Obstacle::Notation.because("it is notation, or is not about one bidegree");
        let (mut instances, mut first, mut failure) = (Vec::new(), None, None);
        for &value in &values {
            let number = Atom::number(value, Place::default());
            let drafts = match self.drafts(&with_value(clause, letter, &[number])) {
                Ok(drafts) if values.len() == 1 => return drafts,
                Ok(drafts) => drafts,
                Err(_) => vec![Err(general())],
            };
            let pinned =
                Condition::compare(Linear::parameter(&name), Comparator::Equal, value.into());
            let instance = |draft: Draft| {
                let statement = stated.instance(draft.statement(self.context)?, pinned)?;
                Ok((statement, draft))
            };
            let draft = drafts.into_iter().next();
            match draft.map(|draft| draft.and_then(instance)) {
                Some(Ok((statement, draft))) => {
                    instances.push((value, statement));
                    first.get_or_insert(draft);
                }
                Some(Err(skip)) => failure = Some(skip),
                None => {}
            }
        }
        let Some(first) = first else {
            let is_plain =
                |skip: &Skip| skip.obstacle != Obstacle::Unread || allowed != Condition::ALWAYS;
            let reason = failure.map(|skip| if is_plain(&skip) { skip } else { general() });
            return Vec::from_iter(reason.map(Err));
        };
        let says = Assertion::other(EachValue::new(letter, legible(&clause.spelt()), instances));
        vec![Ok(Draft {
            subject: None,
            rows: vec![(None, vec![says])],
            ..first
        })]
    }

    fn statement(
        &self,
        mut draft: Draft,
        clause: &Clause,
        names: &BTreeSet<String>,
    ) -> Result<Statement, Skip> {
        let stance = match self.marks {
            marks if marks.is_quoted_error => Some(Stance::QuotedError),
            marks if marks.is_claim => None,
            _ => self.reservation(&draft, clause)?,
        };
        let mut is_split = draft.has_cases();
        for (force, bounds) in &self.around.own {
            if *force != Force::Where && (*force != Force::Except || !bounds.values.is_empty()) {
                draft.split(*force, bounds)?;
                is_split = true;
            }
        }
        let mut statement =
            Stated::new(self, names).place(draft.statement(self.context)?, is_split)?;
        let is_vague = is_vague(&statement.stance);
        let exception = self.around.frame.exception.clone();
        let exception = exception.filter(|_| !self.is_vouched());
        statement.stance = match stance.or(exception.map(Stance::Doubtful)) {
            Some(Stance::Doubtful(doubt)) if is_vague => Stance::MaybeCondition(doubt),
            stance => stance.unwrap_or(statement.stance),
        };
        Ok(statement)
    }

    /// Whether a comment says that it is asserted, whatever the words around it.
    fn is_vouched(&self) -> bool {
        self.marks.is_claim || !self.marks.conditions.is_empty()
    }

    /// What keeps it from being a plain claim about our objects; an error if it surely is none.
    fn reservation(&self, draft: &Draft, clause: &Clause) -> Result<Option<Stance>, Skip> {
        if self.context.topic == Topic::Unrelated
            && draft.explicitness != Explicitness::Spelt
            && draft.target.is_sphere()
            && draft.subject.is_some()
        {
            return Err(Obstacle::OtherObject
                .because("nothing in the text says that this is the Steenrod algebra's Ext"));
        }
        // What a differential hits is a class of Ext, whatever page or homotopy group is in view.
        let is_applied = |side: &Vec<Atom>| {
            is_differential(side) && side.len() > 1 && Classes::read(side).is_none()
        };
        let mut says = draft.rows.iter().flat_map(|(_, says)| says);
        let is_hit = clause.sides.iter().any(is_applied)
            && !says.all(|says| matches!(says, Assertion::Equal(..)));
        let explicitness = match is_hit {
            true => draft.explicitness.min(Explicitness::Group),
            false => draft.explicitness,
        };
        let of_setting = match self.around.settings.other(explicitness) {
            Some((Certainty::Certain, skip)) => return Err(skip),
            Some((Certainty::Likely, skip)) => return Ok(Some(Stance::Unconfirmed(skip))),
            other => other.map(|(_, skip)| skip),
        };
        let frame = Some(&self.around.frame).filter(|_| !self.is_vouched());
        let unread = frame.and_then(|frame| frame.unread.clone());
        if frame.is_some_and(|frame| frame.is_uncertain) {
            return Ok(unread.map(Stance::Unconfirmed));
        }
        let around = frame.and_then(|frame| frame.around.clone());
        let own = clause.doubt.clone().or_else(|| draft.doubt.clone());
        let doubt = own.or(unread).or(around).or(of_setting);
        Ok(doubt.map(Stance::Doubtful))
    }
}
