//! The Adams differential d_2, and the page E_3.

mod maps;
mod names;
#[cfg(test)]
mod tests;
mod unnamed;

use itertools::Itertools;

pub use self::maps::{D2, E3};
pub use self::unnamed::Computed;
use super::reach::{OutOfReach, Route, Task};
use super::{Engine, Group, Method};
use crate::degree::{Bidegree, SmallBidegree};
use crate::resolution::Algebra;

/// The most cells of a module, and the most degrees from its bottom cell to its top cell.
const MAX_CELLS: usize = 256;
const MAX_SPAN: i32 = 64;

#[derive(Clone, Copy)]
pub struct Adams<'a>(pub(super) &'a Engine);

impl Adams<'_> {
    /// Where d_2 takes a bidegree.
    pub fn target_of(source: &Bidegree) -> Bidegree {
        Bidegree::k_t(source.k() + 2, source.t() + 1)
    }

    /// Where the d_2 into a bidegree comes from.
    pub fn source_of(target: &Bidegree) -> Option<Bidegree> {
        Some(Bidegree::k_t(target.k().checked_sub(2)?, target.t() - 1))
    }

    /// Refuses an algebra or a module for which d_2 is computed nowhere.
    fn admit(&self) -> Result<(), OutOfReach> {
        let target = self.0.target();
        let refuse = |message: String, hint: &str| {
            let hint = hint.to_owned();
            Err(OutOfReach { message, hint })
        };
        if target.algebra != Algebra::Steenrod {
            let algebra = target.algebra;
            return refuse(
                format!("d_2 is computed over the whole Steenrod algebra, and not over {algebra}"),
                "a chart in a spec can list differentials of your own, over any algebra",
            );
        }
        let (Some(shape), name) = (&target.shape, &target.name) else {
            return Ok(());
        };
        let hint = "give a skeleton with cells up to one past the last stem, such as RP^21 for RP^inf through stem 20";
        match shape.top() {
            None => refuse(
                format!("d_2 is computed only for finite modules, and {name} is infinite"),
                hint,
            ),
            Some(top)
                if top - shape.bottom() > MAX_SPAN
                    || shape.last_degree_within(MAX_CELLS, top) != Ok(top) =>
            {
                refuse(
                    format!(
                        "d_2 is computed for modules of at most {MAX_CELLS} cells within {MAX_SPAN} degrees of the bottom cell, and {name} is past that limit"
                    ),
                    hint,
                )
            }
            Some(_) => Ok(()),
        }
    }

    /// The k and n of a source within the limits.
    pub(super) fn locate(&self, source: &Bidegree) -> Result<SmallBidegree, OutOfReach> {
        self.admit()?;
        if !self.0.target.is_sphere() {
            self.0.in_resolution(Task::Products, source)?;
            self.0
                .in_resolution(Task::Products, &Self::target_of(source))?;
        }
        self.0.in_resolution(Task::Differential, source)
    }

    /// The sources, but for those of the sphere that are known to support no differential.
    fn locate_all(&self, sources: &[Bidegree]) -> Result<Vec<SmallBidegree>, OutOfReach> {
        self.admit()?;
        let is_zero = |degree: &Bidegree| matches!(self.0.route(degree), Ok(Route::Zero(_)));
        let open = sources.iter();
        let open = open.filter(|it| !is_zero(it) && !is_zero(&Self::target_of(it)));
        open.map(|source| self.locate(source)).collect()
    }

    /// Computes at once, on all threads, d_2 out of these bidegrees, and the names that spell it.
    pub fn prepare(&self, sources: &[Bidegree]) -> Result<(), OutOfReach> {
        let located = self.locate_all(sources)?;
        self.unnamed(&located)?;
        let named = located.iter().filter(|&&at| self.has_names(at));
        let named = named.map(|at| at.moved(2, 0)).collect_vec();
        self.0.resolution().prepare(&named);
        Ok(())
    }

    fn has_names(&self, at: SmallBidegree) -> bool {
        self.0.in_resolution(Task::Products, &at.into()).is_ok()
    }

    /// As `Engine::group`, but from the resolution in place of the lambda algebra. As d_2 is
    /// found there, that costs nothing more, and leaves fewer names open.
    pub fn group(&self, degree: &Bidegree) -> Result<Group, OutOfReach> {
        match self.0.route(degree)?.method() {
            Method::Lambda if degree.n() >= 0.into() => {
                let at = self.0.in_resolution(Task::Products, degree)?;
                self.0.resolution().group(at)
            }
            _ => self.0.group(degree),
        }
    }

    /// In the bases of the two groups, of which the second lies at `target_of` the first.
    pub fn d2(&self, source: &Group, target: &Group) -> Result<D2, OutOfReach> {
        if source.basis.is_empty() || target.basis.is_empty() {
            self.unnamed(&[])?;
            return Ok(D2::zero(source.basis.len()));
        }
        let d2 = self.out_of(&source.degree)?;
        if d2.is_zero() {
            return Ok(d2);
        }
        Ok(d2.from(&self.frame(source)?).to(&self.frame(target)?))
    }

    /// In the basis of the group.
    pub fn e3(&self, group: &Group) -> Result<E3, OutOfReach> {
        if group.basis.is_empty() {
            self.unnamed(&[])?;
            return Ok(E3::new(D2::zero(0), D2::zero(0)));
        }
        let [mut leaving, mut arriving] = self.around(&group.degree)?;
        if !leaving.is_zero() || !arriving.is_zero() {
            let frame = self.frame(group)?;
            (leaving, arriving) = (leaving.from(&frame), arriving.to(&frame));
        }
        Ok(E3::new(leaving, arriving))
    }

    /// For each source, its dimension and the rank of d_2. They need no names, and so go further.
    pub fn ranks(&self, sources: &[Bidegree]) -> Result<Vec<(usize, Option<usize>)>, OutOfReach> {
        self.unnamed(&self.locate_all(sources)?)?;
        let rank = |source| self.out_of(source).map(|d2| (d2.rows(), d2.rank()));
        sources.iter().map(rank).collect()
    }

    /// The dimensions of E_3, likewise. `None` where the module does not determine one.
    pub fn dimensions(&self, degrees: &[Bidegree]) -> Result<Vec<Option<usize>>, OutOfReach> {
        self.unnamed(&self.locate_all(&Self::sources_around(degrees))?)?;
        let dimension = |degree| {
            let [leaving, arriving] = self.around(degree)?;
            Ok(E3::new(leaving, arriving).dim())
        };
        degrees.iter().map(dimension).collect()
    }

    /// The sources of the differentials on which E_3 depends at these bidegrees.
    pub fn sources_around(degrees: &[Bidegree]) -> Vec<Bidegree> {
        let below = degrees.iter().filter_map(Self::source_of);
        degrees.iter().cloned().chain(below).collect()
    }

    /// The differentials out of a bidegree and into it, in the resolution's own bases.
    fn around(&self, degree: &Bidegree) -> Result<[D2; 2], OutOfReach> {
        let arriving = Self::source_of(degree).map(|source| self.out_of(&source));
        let arriving = arriving.transpose()?.unwrap_or(D2::zero(0));
        Ok([self.out_of(degree)?, arriving])
    }

    fn out_of(&self, source: &Bidegree) -> Result<D2, OutOfReach> {
        let sources = std::slice::from_ref(source);
        match self.unnamed(&self.locate_all(sources)?)?.pop() {
            Some(d2) => Ok(d2),
            None => Ok(D2::zero(self.0.dimensions(sources)?[0])),
        }
    }
}
