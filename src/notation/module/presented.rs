//! Modules by generators and relations: as written, as A//B, and as induced from a subalgebra.

use std::collections::HashSet;

use itertools::{Itertools, chain, iproduct};

use super::action::{Names, too_high};
use super::{Fault, Line, Written, refuse};
use crate::ext::{Shape, Target};
use crate::order::Ordered;
use crate::resolution::{Algebra, MAX_OPERATION_DEGREE, Milnor, Presented, Relation};
use crate::source::Diagnostic;
use crate::wording;

/// A sub-Hopf algebra: the Sq(r_1, r_2, ...) in which r_t has at most `height(t)` binary digits.
pub struct Profile {
    pub heights: Vec<u32>,
    /// Whether the heights past those are 0, or else unbounded.
    pub is_truncated: bool,
}

impl Profile {
    fn height(&self, t: usize) -> u32 {
        let beyond = if self.is_truncated { 0 } else { u32::MAX };
        self.heights.get(t - 1).copied().unwrap_or(beyond)
    }

    /// The condition of Adams and Margolis. Past the first heights, no operation is in reach.
    pub fn is_subalgebra(&self) -> bool {
        iproduct!(1..=8, 1..=8).all(|(i, j)| {
            let height = self.height(i + j);
            self.height(i) <= height.saturating_add(j as u32) || self.height(j) <= height
        })
    }

    /// A, A(n) or E(n), if it is one of those.
    pub fn algebra(&self) -> Option<Algebra> {
        if !self.is_truncated {
            return self.heights.is_empty().then_some(Algebra::Steenrod);
        }
        let last = self
            .heights
            .iter()
            .rposition(|&height| height > 0)
            .filter(|&n| n <= 6)?;
        let (heights, n) = (&self.heights[..=last], last as u32);
        let is_a = heights.iter().copied().eq((1..=n + 1).rev());
        let is_e = heights.iter().all(|&height| height == 1);
        is_a.then_some(Algebra::A(n))
            .or(is_e.then_some(Algebra::E(n)))
    }

    /// The P^s_t in it, which generate it.
    pub fn generators(&self) -> Vec<Milnor> {
        let digits = iproduct!(1..=8, 0..8).filter(|&(t, s)| s < self.height(t));
        digits
            .filter_map(|(t, s)| Milnor::with_exponent(t as u32 - 1, 1 << s))
            .collect()
    }

    /// A//B for this subalgebra B. By change of rings, Ext over B of M is Ext over A of A//B ⊗ M.
    pub fn quotient(&self) -> Shape {
        cyclic(Algebra::Steenrod, self.generators())
    }
}

/// One generator in degree 0, killed by these operations.
fn cyclic(algebra: Algebra, killing: Vec<Milnor>) -> Shape {
    let relations = killing.into_iter().map(|it| vec![(it, 0)]).collect();
    let module = Presented::new(algebra, vec![0], relations).into();
    Shape::Presented { module, bottom: 0 }
}

/// `whole//part`, or else `whole` as a module.
pub fn quotient(
    whole: Algebra,
    part: Option<Algebra>,
    asked: Option<Algebra>,
) -> Result<Target, Fault> {
    let algebras = chain([whole], part);
    let name = algebras.clone().join("//");
    if let Some(part) = part.filter(|&part| !whole.includes(part)) {
        return Err(Fault::new(
            format!("{part} is no subalgebra of {whole}"),
            "the larger algebra comes first, as in A(1)//A(0)",
        ));
    }
    let algebra = asked.unwrap_or(whole);
    if !whole.includes(algebra) {
        let message = format!("{name} is a module over {whole}, which does not include {algebra}");
        return Err(Fault::new(
            message,
            format!("take Ext over {whole}, or write the module out with its other operations"),
        ));
    }
    let killing = part.iter().flat_map(|part| part.generators());
    let shape = cyclic(whole, killing.map(|it| it.milnor()).collect());
    let latex = algebras.map(wording::algebra).join(r"/\!/");
    Ok(Target {
        is_spectrum: false,
        ..Target::spectrum(name, latex, algebra, shape)
    })
}

impl Written {
    /// The module over `own` with these generators. Each list must give it all its relations.
    pub fn presented(
        &self,
        lists: &[Vec<Line>],
        own: Algebra,
        algebra: Algebra,
    ) -> Result<Target, Diagnostic> {
        let module = |lines: &[Line]| {
            let names = Names::new(&self.cells);
            let read =
                |(text, at): &Line| relation(&names, text, own).map_err(|fault| fault.at(at));
            let relations = lines.iter().map(read).try_collect()?;
            Ok::<_, Diagnostic>(Presented::new(own, self.degrees.clone(), relations))
        };
        let first = module(lists.first().map_or(&[], |lines| lines))?;
        for lines in lists.iter().skip(1) {
            let other = module(lines)?;
            let agree = first
                .satisfies(&other)
                .and_then(|it| Ok(it && other.satisfies(&first)?));
            if !agree.map_err(|error| self.explain(error, &[], own))? {
                let at = lines.first().map_or(&self.at, |line| &line.1);
                return Err(refuse(
                    at,
                    "the two lists of relations give different modules",
                    "correct one of them, or keep just one",
                ));
            }
        }
        self.of_presented(first, algebra)
    }

    /// A ⊗_B M, for the module M over a subalgebra B that has these cells and actions.
    pub fn induced(&self, lines: &[Line], profile: &Profile) -> Result<Target, Diagnostic> {
        let (whole, generators) = (Algebra::Steenrod, profile.generators());
        let (mut relations, mut given) = (Vec::new(), HashSet::new());
        for (term, image, at) in self.equations(lines)? {
            let [operation] = term.word[..] else {
                return Err(refuse(
                    at,
                    "this profile takes no product of operations",
                    "give the action of each P^s_t",
                ));
            };
            if !generators.contains(&operation) {
                let message =
                    format!("{operation} is no generator of the algebra that `profile` gives");
                return Err(refuse(at, message, "give the action of each P^s_t in it"));
            }
            given.insert((operation, term.cell));
            let image = image.into_iter().map(|cell| (Milnor::UNIT, cell));
            relations.push(chain([(operation, term.cell)], image).collect());
        }
        let zero = iproduct!(generators, 0..self.cells.len()).filter(|it| !given.contains(it));
        relations.extend(zero.map(|term| vec![term]));
        let module = Presented::new(whole, self.degrees.clone(), relations);
        let lost = module.dependent_generator();
        if let Some(cell) = lost.map_err(|error| self.explain(error, &[], whole))? {
            let message = format!("the Adem relations fail at the cell {}", self.cell(cell));
            let hint = "this is no module over the algebra that `profile` gives; an action that is not given is zero";
            return Err(refuse(&self.cells[cell].at, message, hint));
        }
        self.of_presented(module, whole)
    }

    fn of_presented(&self, module: Presented, algebra: Algebra) -> Result<Target, Diagnostic> {
        let bottom = module
            .bottom()
            .map_err(|error| self.explain(error, &[], algebra))?;
        let zero = || {
            refuse(
                &self.at,
                "the relations make the module zero",
                "a relation is a sum that is zero, such as `Sq1 x0`",
            )
        };
        let (module, bottom) = (module.into(), bottom.ok_or_else(zero)?);
        Ok(self.target(algebra, Shape::Presented { module, bottom }))
    }
}

/// A sum that is zero, or an equation between two sums.
fn relation(names: &Names, text: &str, algebra: Algebra) -> Result<Relation, Fault> {
    let sides = text.splitn(2, '=').map(|side| names.sum(side));
    let terms: Vec<_> = sides.flatten_ok().try_collect()?;
    if let Some((a, b)) = terms.iter().map(|it| names.degree(it)).dedup().next_tuple() {
        return Err(Fault::new(
            format!("this relation has terms of degrees {a} and {b}"),
            "all terms of a relation have one degree",
        ));
    }
    let mut relation = Relation::new();
    for term in terms {
        if term.rise() > MAX_OPERATION_DEGREE.into() {
            return Err(too_high());
        }
        relation.extend(
            Milnor::product(&term.word)
                .into_iter()
                .map(|it| (it, term.cell)),
        );
    }
    // Terms outside a subalgebra may cancel, as in Sq^5 + Sq^4 Sq^1.
    let counted = relation.into_iter().ordered().dedup_with_count();
    let relation = counted
        .filter(|it| it.0 % 2 == 1)
        .map(|it| it.1)
        .collect_vec();
    match relation.iter().find(|it| !algebra.holds(it.0)) {
        Some((operation, _)) => Err(Fault::new(
            format!("{operation} is not in {algebra}"),
            "name a larger algebra for the module",
        )),
        None => Ok(relation),
    }
}
