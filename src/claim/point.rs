//! The truth of a statement at one value of its parameters.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::space::Flaw;
use super::{Assertion, Cause, Obstacle, OfSpace, Skip, Statement, Test};
use crate::degree::{Bidegree, EvaluationError, Linear, Point};
use crate::ext::{Engine, Group, Method};
use crate::gf2::{Bits, Vector, support};
use crate::order::Ordered;
use crate::presentation::{Element, Generator, Monomial};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Truth {
    True,
    False,
    /// The statement says nothing here.
    Silent,
}

/// The nonzero homogeneous parts of an element.
pub type Value = BTreeMap<Bidegree, Vector>;

/// What is found at one point.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// The cases that apply, each with what is wrong with it.
    pub cases: Vec<(usize, Vec<Cause>)>,
    /// Whether something was found true only on a range of further parameters.
    pub is_partial: bool,
    /// Why some case has no meaning here.
    pub silence: Option<&'static str>,
}

impl Reading {
    /// What is wrong with any of its cases.
    pub fn causes(self) -> impl Iterator<Item = Cause> {
        self.cases.into_iter().flat_map(|(_, causes)| causes)
    }

    pub fn truth(&self, statement: &Statement) -> Truth {
        let is_silent = |(case, _): &(usize, _)| statement.cases[*case].says.is_empty();
        if self.cases.iter().any(|(_, causes)| !causes.is_empty()) {
            Truth::False
        } else if self.silence.is_some() || self.cases.iter().all(is_silent) {
            Truth::Silent
        } else {
            Truth::True
        }
    }
}

/// One point, with the group that a statement speaks of there.
pub struct Site<'a> {
    pub engine: &'a Engine,
    pub point: &'a Point,
    pub group: Option<Group>,
    /// Whether the statement has a traditional name, and so is answered in those.
    is_in_print: bool,
}

/// An element of the group, or why it is none.
pub type Placed = Result<Vector, Cause>;

impl<'a> Site<'a> {
    /// `None` where the degree is a fraction.
    pub fn new(
        statement: &Statement,
        point: &'a Point,
        engine: &'a Engine,
    ) -> Result<Option<Self>, Skip> {
        let mut site = Self::at(point, engine);
        let mut factors = statement.monomials().flat_map(Monomial::factors);
        site.is_in_print = factors.any(|it| matches!(it.generator, Generator::Traditional { .. }));
        if let Some(subject) = &statement.subject {
            let Some(degree) = subject.bidegree_at(point)? else {
                return Ok(None);
            };
            site.group = Some(site.group_at(&degree)?);
        }
        Ok(Some(site))
    }

    fn group_at(&self, degree: &Bidegree) -> Result<Group, Skip> {
        let group = self.engine.group(degree)?;
        Ok(
            match self.is_in_print || group.method == Method::Resolution {
                true => group.in_print(),
                false => group,
            },
        )
    }

    /// A point with no group in view, for computing with elements.
    pub fn at(point: &'a Point, engine: &'a Engine) -> Self {
        Self {
            engine,
            point,
            group: None,
            is_in_print: false,
        }
    }

    pub fn read(&self, statement: &Statement) -> Result<Reading, Skip> {
        let mut reading = Reading::default();
        for case in statement.cases_at(self.point) {
            let mut causes = Vec::new();
            for says in &statement.cases[case].says {
                match says.plain() {
                    Assertion::Other(other) => match other.test(self.point, self.engine)? {
                        Test::Holds => {}
                        Test::HoldsOnRange => reading.is_partial = true,
                        Test::Silent(reason) => reading.silence = Some(reason),
                        Test::Fails(found) => causes.extend(found),
                    },
                    says => causes.extend(self.refute(says)?),
                }
            }
            reading.cases.push((case, causes));
        }
        Ok(reading)
    }

    pub fn numeric(&self, element: &Element<Linear>) -> Result<Element, Skip> {
        Ok(element
            .evaluate(self.point)
            .ok_or(EvaluationError::TooLarge)?)
    }

    /// What is wrong with an assertion: nothing, if it is true.
    fn refute(&self, assertion: &Assertion) -> Result<Vec<Cause>, Skip> {
        let elements: Vec<_> = assertion
            .elements()
            .into_iter()
            .map(|e| self.numeric(e))
            .try_collect()?;
        let readings = self.engine.readings(&elements)?;
        let causes = self.refute_reading(assertion, elements)?;
        for other in readings.into_iter().skip(1) {
            if self.refute_reading(assertion, other)?.is_empty() != causes.is_empty() {
                return Err(Obstacle::UnknownName.because(
                    "a name in it is fixed only modulo other classes, and its truth depends on the choice",
                ));
            }
        }
        Ok(causes)
    }

    fn refute_reading(
        &self,
        assertion: &Assertion,
        elements: Vec<Element>,
    ) -> Result<Vec<Cause>, Skip> {
        let Assertion::Group(said) = assertion else {
            return self.refute_comparison(&elements, matches!(assertion, Assertion::Equal(..)));
        };
        let group = self.group.as_ref();
        let group = group.ok_or_else(|| Obstacle::Unread.because("it names no group"))?;
        let dim = group.basis.len();
        let OfSpace::Listed(role, _) = said else {
            let is_wrong = !said.allows(dim, self.point)?;
            return Ok(Vec::from_iter(is_wrong.then_some(Cause::Dimension(dim))));
        };
        let (coordinates, mut causes) = self.place_all(group, &elements)?;
        causes.extend(
            role.flaws(dim, &coordinates)
                .into_iter()
                .map(|flaw| match flaw {
                    Flaw::Zero(at) => {
                        Cause::Zero(elements[at].clone(), relations(group, &elements[at].terms))
                    }
                    Flaw::Dependent(places) => {
                        let summands = places.iter().map(|&at| elements[at].clone()).collect_vec();
                        let relations = relations(group, summands.iter().flat_map(|e| &e.terms));
                        Cause::Dependent(summands, relations)
                    }
                    Flaw::Missing(axes) => {
                        Cause::Missing(axes.iter().map(|&axis| group.basis[axis].clone()).collect())
                    }
                }),
        );
        Ok(causes)
    }

    /// The coordinates of each element that lies in the group, and why the others do not.
    pub fn place_all(
        &self,
        group: &Group,
        elements: &[Element],
    ) -> Result<(Vec<Option<Bits>>, Vec<Cause>), Skip> {
        let placed: Vec<_> = elements
            .iter()
            .map(|it| self.place(group, it))
            .try_collect()?;
        let bits = |vector: &Vector| Bits::from_ones(group.basis.len(), support(*vector));
        let coordinates = placed.iter().map(|it| it.as_ref().ok().map(bits)).collect();
        Ok((
            coordinates,
            placed.into_iter().filter_map(Result::err).collect(),
        ))
    }

    pub fn place(&self, group: &Group, element: &Element) -> Result<Placed, Skip> {
        let mut sum = 0;
        for term in &element.terms {
            let lies_in = match degree(term)? {
                Ok(degree) => degree,
                Err(cause) => return Ok(Err(cause)),
            };
            if lies_in != group.degree {
                let (term, expected) = (term.clone(), group.degree.clone());
                return Ok(Err(Cause::WrongDegree {
                    term,
                    lies_in,
                    expected,
                }));
            }
            sum ^= self.engine.coordinates(group, term)?.ok_or_else(|| {
                Obstacle::UnknownName.because(format!(
                    "{term} is not among the names that `extab basis` gives"
                ))
            })?;
        }
        Ok(Ok(sum))
    }

    /// An element in the whole algebra, where terms of different degrees never cancel.
    pub fn value(&self, element: &Element) -> Result<Result<Value, Cause>, Skip> {
        let mut value = Value::new();
        for term in &element.terms {
            let placed = match degree(term)? {
                Ok(degree) => self
                    .place(&self.group_at(&degree)?, &term.clone().into())?
                    .map(|v| (degree, v)),
                Err(cause) => Err(cause),
            };
            match placed {
                Ok((degree, vector)) => *value.entry(degree).or_default() ^= vector,
                Err(cause) => return Ok(Err(cause)),
            }
        }
        value.retain(|_, vector| *vector != 0);
        Ok(Ok(value))
    }

    pub fn in_basis(&self, value: &Value) -> Result<Element, Skip> {
        let mut terms = Vec::new();
        for (degree, &vector) in value {
            let basis = self.group_at(degree)?.basis;
            terms.extend(support(vector).map(|axis| basis[axis].clone()));
        }
        Ok(Element { terms })
    }

    fn refute_comparison(&self, sides: &[Element], equal: bool) -> Result<Vec<Cause>, Skip> {
        let (left, right) = (&sides[0], &sides[1]);
        let values = match (self.value(left)?, self.value(right)?) {
            (Ok(left), Ok(right)) => [left, right],
            (Err(cause), _) | (_, Err(cause)) => return Ok(vec![cause]),
        };
        if (values[0] == values[1]) == equal {
            return Ok(Vec::new());
        }
        let terms = left.terms.iter().chain(&right.terms).collect_vec();
        let degrees = terms
            .iter()
            .filter_map(|term| term.bidegree())
            .collect_vec();
        let stray = degrees.iter().position(|degree| *degree != degrees[0]);
        let written = sides
            .iter()
            .filter(|side| !side.terms.is_empty())
            .cloned()
            .collect_vec();
        let reduced = |side: usize| self.in_basis(&values[side]);
        let cause = if !equal {
            let group = degrees
                .first()
                .map(|degree| self.engine.group(degree))
                .transpose()?;
            let relations = group.map_or(Vec::new(), |group| relations(&group, terms));
            match written.as_slice() {
                [_, _] => Cause::Dependent(written, relations),
                _ => Cause::Zero(written.first().unwrap_or(left).clone(), relations),
            }
        } else if let Some(stray) = stray {
            Cause::WrongDegree {
                term: terms[stray].clone(),
                lies_in: degrees[stray].clone(),
                expected: degrees[0].clone(),
            }
        } else if let [element] = written.as_slice() {
            Cause::NotZero(
                element.clone(),
                reduced(usize::from(left.terms.is_empty()))?,
            )
        } else {
            Cause::Unequal([(left.clone(), reduced(0)?), (right.clone(), reduced(1)?)])
        };
        Ok(vec![cause])
    }
}

fn degree(term: &Monomial) -> Result<Result<Bidegree, Cause>, Skip> {
    Ok(match term.undefined_factor() {
        Some(factor) => Err(Cause::Undefined(*factor)),
        None => Ok(term.bidegree().ok_or(EvaluationError::TooLarge)?),
    })
}

/// The relations by which some terms add up to zero; none past k = 5.
fn relations<'a>(group: &Group, terms: impl IntoIterator<Item = &'a Monomial>) -> Vec<usize> {
    let Some(quotient) = &group.quotient else {
        return Vec::new();
    };
    quotient
        .instances_used(terms)
        .iter()
        .map(|instance| instance.relation)
        .ordered()
        .dedup()
        .collect()
}
