//! What is wrong with an author's differentials and extensions, and why.

use itertools::Itertools;

use super::derivation::{Cause, Derivation};
use super::groups::Groups;
use super::page::{Matrices, source_of};
use super::products::{BasisClass, RING, Site};
use super::request::{Stated, small_degree};
use super::solver::{Solver, Typed};
use super::vectors::{combination, preimage};
use crate::degree::SmallBidegree;
use crate::ext::OutOfReach;
use crate::gf2::Vector;
use crate::order::Ordered;
use crate::presentation::{Element, Monomial};

/// More causes of a contradiction than this are only counted.
const MAX_CAUSES: usize = 6;

/// A place in one of a request's lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Differential(usize),
    Extension(usize),
    Multiplier(usize),
}

#[derive(Clone, Debug)]
pub struct Fault {
    /// `None` if it lies with the request as a whole.
    pub entry: Option<Entry>,
    pub message: String,
    pub hint: String,
}

impl From<OutOfReach> for Fault {
    fn from(refusal: OutOfReach) -> Self {
        Self::new(refusal.message, refusal.hint)
    }
}

impl Fault {
    fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            entry: None,
            message: message.into(),
            hint: hint.into(),
        }
    }

    pub fn at(self, entry: Entry) -> Self {
        Self {
            entry: Some(entry),
            ..self
        }
    }

    pub fn unknown(term: &Monomial, groups: &Groups, degree: SmallBidegree) -> Self {
        let basis = groups.basis(degree).iter().map(|it| it.clone().into());
        let hint = spanned("Ext", degree, basis.collect());
        Self::new(format!("`{term}` names no class here"), hint)
    }
}

impl Groups {
    /// Refuses a monomial that is no class of F_2, or is zero.
    pub fn check_multiplier(&self, by: &Monomial) -> Result<(), Fault> {
        let algebra = self.engine.target().algebra;
        let ring = self.engine.over(&crate::ext::Target::trivial(algebra));
        let degree = small_degree(by).expect("a spec has checked it");
        let mut ring = Self::up_to(degree, &ring, true);
        ring.add(&[degree])?;
        match ring.place(&by.clone().into(), degree)? {
            Ok(1..) => Ok(()),
            Ok(0) | Err(_) => Err(Fault {
                message: format!("there is no class `{by}` over {algebra} to multiply by"),
                ..Fault::unknown(by, &ring, degree)
            }),
        }
    }
}

fn spanned(page: &str, SmallBidegree { k, n }: SmallBidegree, basis: Vec<Element>) -> String {
    match basis.as_slice() {
        [] => format!("{page} is zero in stem {n} at k = {k}"),
        _ => format!(
            "in stem {n} at k = {k}, {page} has the basis {}",
            basis.iter().join(", ")
        ),
    }
}

impl Solver<'_> {
    /// An infinite module has not been tested for a spectrum, so the fault may be its own.
    pub(super) fn inconsistent(&self, site: Site, class: Vector) -> Fault {
        let source = self.products.name(site, class);
        let module = self.products.pages.last().expect("F_2 has a page");
        match module.groups.engine.target() {
            target if target.has_d2() => Fault::new(
                format!("the computed d_2({source}) breaks the Leibniz rule"),
                "this is a fault of extab; please report it",
            ),
            target => Fault::new(
                format!("no spectrum has the cohomology {}", target.name),
                format!("the sphere's d_2({source}) breaks the Leibniz rule on its Ext"),
            ),
        }
    }

    /// A typed class on E_r, where it must not be zero.
    pub(super) fn alive(&self, typed: Typed, r: usize) -> Result<Vector, Fault> {
        let (Typed { name, site, cycle }, page) = (typed, self.page(r, typed.site.part));
        let message = match page.class(site.degree, cycle) {
            Some(class @ 1..) => return Ok(class),
            _ if cycle == 0 => format!("`{name}` is zero in Ext"),
            Some(0) => format!("`{name}` is zero on E_{r}: {}", self.fate(site, cycle)),
            None => format!(
                "`{name}` does not survive to E_{r}: {}",
                self.fate(site, cycle)
            ),
        };
        let basis = (0..page.dim(site.degree)).map(|axis| page.name(site.degree, 1 << axis));
        let hint = spanned(&format!("E_{r}"), site.degree, basis.collect());
        Err(Fault::new(message, hint))
    }

    /// The differential that leaves a cycle of E_2, or hits it.
    fn fate(&self, site: Site, cycle: Vector) -> String {
        let on_page = |(r, parts): (usize, &super::solver::Turned)| {
            let (page, d) = &parts[site.part];
            let class = page.class(site.degree, cycle)?;
            match d.get(&site.degree).map(|it| combination(it, class)) {
                Some(value @ 1..) => Some(self.described(r, site, class, value)),
                _ => {
                    let degree = source_of(site.degree, r)?;
                    let source = preimage(d.get(&degree)?, class)?;
                    Some(self.described(r, Site { degree, ..site }, source, class))
                }
            }
        };
        (2..)
            .zip(&self.turned)
            .find_map(on_page)
            .unwrap_or_default()
    }

    fn described(&self, r: usize, site: Site, class: Vector, value: Vector) -> String {
        let how = match self.given.get(&(r, site, class)) {
            Some(super::Origin::Computed) => "as computed",
            Some(_) => "as stated",
            None => "by linearity and the Leibniz rule",
        };
        format!("{}, {how}", self.equation(r, site, class, value))
    }

    pub(super) fn contradiction(
        &self,
        at: usize,
        class: Vector,
        causes: &[Cause],
        derivation: &Derivation,
    ) -> Fault {
        let (stated, site) = (&self.request.differentials[at], self.stated[at][0].site);
        let forced = match derivation.value(site, class) {
            Some(value) => format!("{} is forced", self.equation(stated.r, site, class, value)),
            None => "that value is ruled out".to_owned(),
        };
        let others = causes.iter().filter(|&&cause| cause != Cause::Stated(at));
        let others = others.ordered_by_key(|it| matches!(it, Cause::Product(..)));
        let mut reasons = others.map(|&it| self.reason(it, derivation)).collect_vec();
        if reasons.len() > MAX_CAUSES {
            let more = reasons.drain(MAX_CAUSES - 1..).count();
            reasons.push(format!("{more} more such equations"));
        }
        let message = format!("`{stated}` leads to a contradiction: {forced}");
        let mut hint = format!("this follows from {}", reasons.join("; and from "));
        if stated.r > 3 || stated.r == 3 && self.computed != super::Computed::Whole {
            hint += ". If a shorter differential is missing from your list, add it";
        }
        Fault::new(message, hint).at(Entry::Differential(at))
    }

    fn reason(&self, cause: Cause, derivation: &Derivation) -> String {
        let name = |(site, axis): BasisClass| self.products.name(site, 1 << axis);
        match cause {
            Cause::Stated(at) => format!("your {}", self.request.differentials[at]),
            Cause::Computed(site, class) => match derivation.value(site, class) {
                Some(value) => format!("the computed {}", self.equation(2, site, class, value)),
                None => format!(
                    "what was computed of d_2({})",
                    self.products.name(site, class)
                ),
            },
            Cause::Torsion(site, class) => format!(
                "the Leibniz rule, since a power of h_0 kills {} but no class of an infinite tower",
                self.products.name(site, class)
            ),
            Cause::Product(a, (site, axis)) => {
                let (page, shift) = (&self.products.pages[site.part], a.0.degree);
                let product = page.times((&name(a), shift), site.degree, 1 << axis);
                let product = page.name(site.degree + shift, product.unwrap_or(0));
                let (r, a, x) = (derivation.r, name(a), name((site, axis)));
                format!("the Leibniz rule for ({a})({x}) = {product} on E_{r}")
            }
        }
    }

    pub(super) fn check_square(&self, r: usize, matrices: &[Matrices]) -> Result<(), Fault> {
        for (part, d) in matrices.iter().enumerate() {
            for (&degree, images) in d {
                let site = Site { part, degree };
                let Some(next) = d.get(&site.target(r).degree) else {
                    continue;
                };
                let Some(axis) = images.iter().position(|&it| combination(next, it) != 0) else {
                    continue;
                };
                let (image, square) = (images[axis], combination(next, images[axis]));
                let first = self.described(r, site, 1 << axis, image);
                let second = self.described(r, site.target(r), image, square);
                let has_r = |stated: &&Stated| stated.r == r;
                let all = self.request.differentials.iter().enumerate();
                let nearest = all.filter(|it| has_r(&it.1));
                let nearest = nearest.min_by_key(|it| (it.1.degree.n - degree.n).abs());
                return Err(Fault {
                    entry: nearest.map(|it| Entry::Differential(it.0)),
                    message: format!("d_{r} d_{r} is not zero: {first}, and {second}"),
                    hint: "the target of a differential supports none".to_owned(),
                });
            }
        }
        Ok(())
    }

    /// Both ends must outlive every differential, and the product must be zero by then.
    pub(super) fn check_extensions(&self) -> Result<(), Fault> {
        let r = self.turned.len() + 2;
        let check = |by: &Monomial, [source, target]: [Typed; 2]| {
            let shift = self.live_multiplier(by, r)?;
            let class = self.alive(source, r)?;
            self.alive(target, r)?;
            let (page, degree) = (self.page(r, source.site.part), source.site.degree);
            match page.times((&by.clone().into(), shift), degree, class) {
                Some(product @ 1..) => {
                    let (name, product) = (source.name, page.name(degree + shift, product));
                    Err(Fault::new(
                        format!(
                            "this extension is not hidden: ({by})({name}) = {product} on E_{r}"
                        ),
                        "a hidden extension starts at a class whose product is zero on the last page",
                    ))
                }
                _ => Ok(()),
            }
        };
        for (at, (extension, &ends)) in self.request.extensions.iter().zip(&self.hidden).enumerate()
        {
            check(&extension.by, ends).map_err(|fault| fault.at(Entry::Extension(at)))?;
            let class = |end: Typed| (end.site, self.alive(end, r).ok());
            let mut earlier = self.request.extensions.iter().zip(&self.hidden).take(at);
            let rival = earlier.find(|(other, [source, target])| {
                (&other.by, class(*source)) == (&extension.by, class(ends[0]))
                    && class(*target) != class(ends[1])
            });
            if let Some((other, _)) = rival {
                let (by, source, target) = (&other.by, &other.source, &other.target);
                let message = format!("an earlier entry has ({by})({source}) = {target}");
                let hint = "a class has at most one hidden extension by each multiplier";
                return Err(Fault::new(message, hint).at(Entry::Extension(at)));
            }
        }
        Ok(())
    }

    pub(super) fn check_multipliers(&self, r: usize) -> Result<(), Fault> {
        for (at, by) in self.request.multipliers.iter().enumerate() {
            let degree = self.live_multiplier(by, r);
            degree.map_err(|fault| fault.at(Entry::Multiplier(at)))?;
        }
        Ok(())
    }

    /// The bidegree of a class of F_2 that lives on E_r.
    fn live_multiplier(&self, by: &Monomial, r: usize) -> Result<SmallBidegree, Fault> {
        let (name, groups) = (&by.clone().into(), &self.page(r, RING).groups);
        let degree = small_degree(by).expect("a spec has checked it");
        let cycle = groups.place(name, degree)?;
        let cycle = cycle.map_err(|term| Fault::unknown(term, groups, degree))?;
        let site = Site { part: RING, degree };
        self.alive(Typed { name, site, cycle }, r).map(|_| degree)
    }
}
