//! A later page of the Adams spectral sequence, at a family's bidegrees.

use itertools::Itertools;
use serde::Serialize;

use super::differentials::named_group;
use super::later_page::{Assumptions, later_page};
use super::plain::strings;
use super::record::{Lines, row_record};
use super::{Computation, Stop};
use crate::degree::Bidegree;
use crate::ext::sequence::{Computed, PageNumber};
use crate::ext::{Adams, Engine, OutOfReach, Task};
use crate::presentation::Element;
use crate::source::Diagnostic;
use crate::spec::{Family, Names, Row, SequenceOptions, Verify};

const THIRD: PageNumber = PageNumber::Finite(3);

/// One bidegree. What the module does not determine is `None`.
pub struct PageGroup {
    pub row: Row,
    page: PageNumber,
    pub dim: Option<usize>,
    /// Cycles whose classes are a basis, under the systematic names and under those in print.
    pub systematic: Option<Vec<Element>>,
    pub traditional: Option<Vec<Element>>,
    /// For each systematic one, the monomials that equal it in Ext.
    equal: Option<Vec<Vec<String>>>,
}

#[derive(Serialize)]
pub struct PageRecord {
    k: u32,
    n: String,
    t: String,
    /// A number, or `infinity`.
    page: serde_json::Value,
    dim: Option<usize>,
    basis: Option<Vec<String>>,
    equal: Option<Vec<Vec<String>>>,
    traditional: Option<Vec<String>>,
    engine: &'static str,
}

impl PageGroup {
    fn new(adams: Adams, row: &Row) -> Result<Self, OutOfReach> {
        let group = adams.group(&row.degree)?;
        let in_print = named_group(adams, &row.degree, Names::Traditional)?;
        let e3 = adams.e3(&group)?;
        let (basis, printed) = (e3.basis(), adams.e3(&in_print)?.basis());
        let equal = |vector: &u64| match vector.is_power_of_two() {
            true => strings(&group.equal[vector.ilog2() as usize]),
            false => Vec::new(),
        };
        Ok(Self {
            row: row.clone(),
            page: THIRD,
            dim: e3.dim(),
            equal: basis.as_ref().map(|it| it.iter().map(equal).collect()),
            systematic: basis.map(|it| it.into_iter().map(|it| group.sum(it)).collect()),
            traditional: printed.map(|it| it.into_iter().map(|it| in_print.sum(it)).collect()),
        })
    }

    /// With one basis, as the assumptions behind a later page refer to it.
    pub fn of_basis(row: &Row, page: PageNumber, basis: Vec<Element>, is_in_print: bool) -> Self {
        Self {
            row: row.clone(),
            page,
            dim: Some(basis.len()),
            equal: Some(vec![Vec::new(); basis.len()]),
            traditional: is_in_print.then(|| basis.clone()),
            systematic: Some(basis),
        }
    }

    pub fn basis(&self, names: Names) -> Option<&[Element]> {
        match names {
            Names::Traditional => self.traditional.as_deref(),
            Names::Systematic => self.systematic.as_deref(),
        }
    }

    pub fn record(&self) -> PageRecord {
        let degree = &self.row.degree;
        PageRecord {
            k: degree.k(),
            n: degree.n().to_string(),
            t: degree.t().to_string(),
            page: match self.page {
                PageNumber::Finite(number) => number.into(),
                infinity => infinity.to_string().into(),
            },
            dim: self.dim,
            basis: self.systematic.as_ref().map(strings),
            equal: self.equal.clone(),
            traditional: self.traditional.as_ref().map(strings),
            engine: "resolution",
        }
    }
}

pub struct Page {
    pub number: PageNumber,
    pub groups: Vec<PageGroup>,
    /// `None` for an E_3 that rests on the computed d_2 alone.
    pub assumptions: Option<Assumptions>,
}

/// What a family says of its page, if the computed d_2 does not give that page.
fn assumed(family: &Family) -> Option<&SequenceOptions> {
    let is_computed = |options: &&SequenceOptions| {
        options.page == THIRD && options.differentials.is_empty() && family.target.has_d2()
    };
    family.page.as_ref().filter(|it| !is_computed(it))
}

impl Page {
    /// Refuses at once a bidegree at which E_3 is out of reach. `names` is the task of its group.
    pub fn reach(engine: &Engine, names: Task, degree: &Bidegree) -> Result<(), OutOfReach> {
        for source in Adams::sources_around(std::slice::from_ref(degree))
            .iter()
            .rev()
        {
            engine.reach(Task::Differential, source)?;
        }
        engine.reach(names, degree).map(drop)
    }

    pub fn third(rows: &[Row], engine: &Engine) -> Result<Self, OutOfReach> {
        let (adams, degrees) = (engine.adams(), rows.iter().map(|row| row.degree.clone()));
        adams.prepare(&Adams::sources_around(&degrees.collect_vec()))?;
        let groups = rows.iter().map(|row| PageGroup::new(adams, row));
        Ok(Self {
            number: THIRD,
            groups: groups.try_collect()?,
            assumptions: None,
        })
    }
}

impl Computation for Page {
    fn check_reach(family: &Family, _: &Verify, engine: &Engine) -> Result<(), Diagnostic> {
        let mut rows = family.rows.iter();
        let reach = |row: &Row| match assumed(family) {
            Some(_) => engine.reach(Task::Products, &row.degree).map(drop),
            None => Self::reach(engine, Task::Products, &row.degree),
        };
        rows.try_for_each(reach)
            .map_err(|refusal| family.degree_error(refusal.message, refusal.hint))
    }

    fn compute(family: &Family, _: &Verify, engine: &Engine) -> Result<Self, Stop> {
        if let Some(options) = assumed(family) {
            return Ok(later_page(family, options, engine)?);
        }
        Self::third(&family.rows, engine).map_err(|refusal| Stop::out_of_reach(family, refusal))
    }

    fn warnings(&self, family: &Family) -> Vec<Diagnostic> {
        let assumptions = self.assumptions.iter();
        let open = assumptions.filter(|it| it.computed == Computed::Part || !it.choices.is_empty());
        let warning = family.degree_error(
            "the module and your differentials do not determine this page",
            "an open value is taken to be zero where it can be, and the appendix lists them; state your own under `differentials`",
        );
        open.map(|_| warning.clone()).collect()
    }

    fn row_records<'a>(&'a self, family: &'a Family) -> Lines<'a> {
        let record = |one: &PageGroup| row_record(family, &one.row, one.record());
        Box::new(self.groups.iter().map(record))
    }
}
