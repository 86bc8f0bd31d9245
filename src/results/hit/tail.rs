//! The theorem for all large values of a parameter, where that of Wood or Kameko gives one.

use itertools::Itertools;
use serde::Serialize;

use super::{Asked, HitRow};
use crate::claim::{Assertion, Finding, Role, Scope, Statement, Subject, judge};
use crate::degree::{Bidegree, Comparator, Condition, Linear};
use crate::ext::{Cost, Engine, Law, Meaningless, Tail, Transfer, Unanswered};
use crate::order::Ordered;
use crate::presentation::{Element, Indexing, LAST_PRESENTED_K};
use crate::spec::Series;

pub struct Settled {
    pub tail: Tail,
    /// The first degree of the tail. Every later one is isomorphic to it.
    pub first: HitRow,
    /// Whether the table has every value before the tail.
    pub is_whole: bool,
    /// What spans the image of the transfer, with the parameter in its indices.
    pub image: Vec<Element<Linear>>,
    pub conclusion: Conclusion,
}

/// What is proved of the transfer on the whole tail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Conclusion {
    Isomorphism,
    Injective,
    /// Its domain and its image.
    Image,
    /// Its domain only: there is no presentation in which to follow Sq^0.
    Domain,
}

impl Settled {
    /// `rows` are those of this series. A first degree beyond them is computed only if that is quick.
    pub(super) fn of(
        asked: Asked,
        series: &Series,
        rows: &[&HitRow],
        engine: &Engine,
    ) -> Result<Option<Self>, Unanswered> {
        let values = rows
            .iter()
            .filter_map(|row| row.row.values.first().copied())
            .ordered()
            .collect_vec();
        let tail = values
            .first()
            .and_then(|&least| Tail::of(series.k, &series.stem, least));
        let Some(tail) = tail.filter(|_| rows[0].row.values.len() == 1) else {
            return Ok(None);
        };
        let degree = Bidegree::k_n(
            series.k,
            series
                .stem
                .evaluate(&tail.first_point())
                .map_err(Meaningless::from)?,
        );
        let is_paid_for = values.last() >= Some(&tail.from);
        if !asked
            .reach(&degree, engine)
            .is_ok_and(|cost| is_paid_for || cost == Cost::Quick)
        {
            return Ok(None);
        }
        let mut settled = Self {
            first: asked.row(degree.into(), engine)?,
            is_whole: (values[0]..tail.from).all(|value| values.binary_search(&value).is_ok()),
            image: Vec::new(),
            conclusion: Conclusion::Domain,
            tail,
        };
        if let Some(transfer) = &settled.first.transfer
            && let Some(image) = raised_image(transfer, &settled.tail)
        {
            settled.conclusion = conclusion(series, &settled.tail, transfer, &image, engine);
            settled.image = image;
        }
        let later = rows
            .iter()
            .filter(|row| row.row.values[0] >= settled.tail.from);
        match later.copied().find(|row| !settled.agrees_with(row)) {
            Some(row) => Err(Unanswered::Contradiction(format!(
                "the theorem fails at n = {}",
                row.row.degree.n()
            ))),
            None => Ok(Some(settled)),
        }
    }

    /// Whose theorem it is, as templates and JSON name him.
    pub fn author(&self) -> &'static str {
        match self.tail.law {
            Law::Wood => "wood",
            Law::Kameko => "kameko",
        }
    }

    fn agrees_with(&self, row: &HitRow) -> bool {
        let sizes = |row: &HitRow| (row.space.dim(), row.invariants.len());
        let is_as_concluded = |transfer: &Transfer| match self.conclusion {
            Conclusion::Isomorphism => transfer.is_isomorphism(),
            Conclusion::Injective => transfer.is_injective(),
            _ => true,
        };
        sizes(row) == sizes(&self.first) && row.transfer.as_ref().is_none_or(is_as_concluded)
    }
}

/// The transfer commutes with Sq^0, which maps each domain onto the next and raises all indices.
fn raised_image(transfer: &Transfer, tail: &Tail) -> Option<Vec<Element<Linear>>> {
    let steps = Linear::parameter(&tail.parameter) - tail.from.into();
    let raised = |class: Element| {
        let mut factors = class.terms.iter().flat_map(|term| term.factors());
        let has_family = factors.all(|factor| factor.generator.data().indexing != Indexing::Single);
        let terms = class
            .terms
            .iter()
            .map(|term| term.map_indices(|factor| steps.clone() + factor.index.into()));
        has_family.then(|| Element {
            terms: terms.collect(),
        })
    };
    transfer.image_by_name().into_iter().map(raised).collect()
}

/// The prover decides whether the raised classes stay a basis of Ext, or stay nonzero.
fn conclusion(
    series: &Series,
    tail: &Tail,
    first: &Transfer,
    image: &[Element<Linear>],
    engine: &Engine,
) -> Conclusion {
    let holds = |assertion| {
        let subject = Subject::with_stem(series.k, &series.stem);
        let statement = Statement {
            domain: Condition::compare(
                Linear::parameter(&tail.parameter),
                Comparator::AtLeast,
                tail.from.into(),
            ),
            ..Statement::new(Some(subject), vec![assertion])
        };
        series.k <= LAST_PRESENTED_K && {
            let verdict = judge(&statement, engine);
            matches!(verdict.finding, Finding::Correct) && verdict.scope == Scope::Everywhere
        }
    };
    match first.domain {
        _ if !first.is_injective() => Conclusion::Image,
        _ if holds(Assertion::listed(Role::Basis, image.to_vec())) => Conclusion::Isomorphism,
        0 => Conclusion::Injective,
        1 if holds(Assertion::listed(Role::Contains, image.to_vec())) => Conclusion::Injective,
        _ => Conclusion::Image,
    }
}
