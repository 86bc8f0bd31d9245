//! Turns the pages one by one.

use std::iter::once;

use itertools::{Itertools, chain, iproduct};
use rustc_hash::FxHashMap;

use super::derivation::{Cause, Derivation};
use super::faults::{Entry, Fault};
use super::groups::Groups;
use super::page::{Matrices, Page};
use super::products::{Products, RING, Site};
use super::request::{PageNumber, Request, Stated, has_cell};
use super::{Allowed, Computed, Differential, Origin, Sequence};
use crate::degree::SmallBidegree;
use crate::ext::{Engine, Target};
use crate::gf2::Vector;
use crate::presentation::{Element, Monomial};

/// A class that the author has typed, as a cycle.
#[derive(Clone, Copy)]
pub struct Typed<'a> {
    pub name: &'a Element,
    pub site: Site,
    pub cycle: Vector,
}

/// A page that has been turned: that of each part, with its differential.
pub type Turned = Vec<(Page, Matrices)>;

pub struct Solver<'a> {
    pub request: &'a Request<'a>,
    /// The present page.
    pub products: Products,
    /// From E_2 on.
    pub turned: Vec<Turned>,
    /// The ends of the request's differentials, and of its extensions.
    pub stated: Vec<[Typed<'a>; 2]>,
    pub hidden: Vec<[Typed<'a>; 2]>,
    /// The classes whose d_r was computed or stated.
    pub given: FxHashMap<(usize, Site, Vector), Origin>,
    corners: Vec<SmallBidegree>,
    /// The longest differential that may be other than zero, or that the page asked for needs.
    last_r: usize,
    pub computed: Computed,
    differentials: Vec<Differential>,
    allowed: Vec<Allowed>,
    choices: Vec<Stated>,
}

impl<'a> Solver<'a> {
    pub fn new(engine: &Engine, request: &'a Request<'a>) -> Result<Self, Fault> {
        let lengths = request.differentials.iter().map(|stated| stated.r);
        let last_r = lengths.fold(2, usize::max).max(match request.page {
            PageNumber::Finite(page) => page - 1,
            PageNumber::Infinity => 2,
        });
        if engine.target().has_d2() {
            // Refuses a module that no spectrum has.
            engine.adams().prepare(&[])?;
        }
        let ring = engine.over(&Target::trivial(engine.target().algebra));
        let engines = once(&ring).chain((!engine.target().is_trivial()).then_some(engine));
        let mut parts = engines
            .map(|engine| Groups::resolved(engine, request.is_in_print))
            .collect_vec();
        let last = parts.len() - 1;
        let part_of = |source: &Element| if has_cell(source) { last } else { RING };

        let stated = request.differentials.iter().map(Stated::ends).enumerate();
        let hidden = request.extensions.iter().map(|it| it.ends()).enumerate();
        let entries = chain(
            stated.map(|(at, ends)| (Entry::Differential(at), ends)),
            hidden.map(|(at, ends)| (Entry::Extension(at), ends)),
        );
        let entries = entries.collect_vec();
        // A class in the last stem is hit from the next.
        let mut wanted = vec![request.corner.moved(0, 1); parts.len()];
        wanted[RING].n -= engine.target().bottom();
        for &(entry, ends) in &entries {
            let part = part_of(ends[0].0);
            for (_, degree) in ends {
                let reach = parts[part].reach(degree);
                reach.map_err(|refusal| Fault::from(refusal).at(entry))?;
                wanted[part].n = wanted[part].n.max(degree.n);
                wanted[last].k = wanted[last].k.max(degree.k);
            }
        }
        wanted[RING].n = (wanted[RING].n).max(wanted[last].n - engine.target().bottom());
        let multipliers = chain(
            request.multipliers,
            request.extensions.iter().map(|it| &it.by),
        );
        for degree in multipliers.filter_map(super::small_degree) {
            wanted[RING].n = wanted[RING].n.max(degree.n);
            wanted[last].k = wanted[last].k.max(degree.k);
        }
        let top = top_row(&parts[last], wanted[last], request.page)? + last_r;
        let corners = wanted.iter().map(|it| SmallBidegree::k_n(top, it.n));
        let corners = corners.collect_vec();
        fill(&mut parts, &corners, request)?;

        let mut typed = Vec::new();
        for (entry, ends) in entries {
            let part = part_of(ends[0].0);
            let [source, target] = ends.map(|(name, degree)| {
                let cycle = parts[part].place(name, degree)?;
                let cycle = cycle.map_err(|term| Fault::unknown(term, &parts[part], degree))?;
                let site = Site { part, degree };
                Ok(Typed { name, site, cycle })
            });
            let at = |fault: Fault| fault.at(entry);
            typed.push([source.map_err(at)?, target.map_err(at)?]);
        }
        Ok(Self {
            request,
            products: Products::new(parts.into_iter().map(Page::new).collect()),
            turned: Vec::new(),
            hidden: typed.split_off(request.differentials.len()),
            stated: typed,
            given: FxHashMap::default(),
            corners,
            last_r,
            computed: Computed::None,
            differentials: Vec::new(),
            allowed: Vec::new(),
            choices: Vec::new(),
        })
    }

    pub fn solve(mut self) -> Result<Sequence, Fault> {
        let last = self.corners.len() - 1;
        let longest = match self.request.page {
            PageNumber::Infinity => self.corners[last].k,
            PageNumber::Finite(_) => self.last_r,
        };
        for r in 2..=longest {
            let mut derivation = self.constrained(r)?;
            let matrices = self.completed(&mut derivation);
            if r <= self.last_r {
                self.turn(r, matrices)?;
            }
        }
        self.check_extensions()?;
        let page = match self.request.page {
            PageNumber::Finite(page) => page.min(self.last_r + 1),
            PageNumber::Infinity => self.last_r + 1,
        };
        self.check_multipliers(page)?;
        // Between classes that are gone in the end, what is ruled out is of no interest.
        let end = &self.products.pages[last];
        let lasts = |degree, cycle| end.class(degree, cycle).is_some_and(|class| class != 0);
        let mut allowed = std::mem::take(&mut self.allowed);
        allowed.retain(|it| {
            it.is_open
                || lasts(it.degree, it.source) && end.dim(super::target_of(it.degree, it.r)) > 0
        });
        Ok(Sequence {
            page: self.page(page, last).clone(),
            corner: self.corners[last],
            computed: self.computed,
            differentials: self.differentials,
            allowed,
            extensions: (self.hidden.iter())
                .map(|ends| ends.map(|end| end.cycle))
                .collect(),
            choices: self.choices,
        })
    }

    /// E_r, or the present page if that is earlier.
    pub fn page(&self, r: usize, part: usize) -> &Page {
        let turned = self.turned.get(r - 2);
        turned.map_or(&self.products.pages[part], |parts| &parts[part].0)
    }

    /// d_r, as far as it follows from what was computed and stated.
    fn constrained(&mut self, r: usize) -> Result<Derivation, Fault> {
        let mut derivation = Derivation::new(r, &self.corners, &mut self.products);
        for (part, corner) in self.corners.iter().enumerate() {
            let stable = self.products.pages[part].groups.first_stable_k(corner.n);
            if corner.k >= stable + self.last_r {
                derivation.add_towers(part, &self.products);
            }
        }
        for part in (0..self.corners.len()).filter(|_| r == 2) {
            self.computed = self.add_computed(&mut derivation, part)?;
        }
        let lengths = self.request.differentials.iter().map(|stated| stated.r);
        for at in lengths.clone().positions(|length| length == r) {
            let [source, target] = self.stated[at];
            let live = |end| {
                self.alive(end, r)
                    .map_err(|it| it.at(Entry::Differential(at)))
            };
            let class = live(source)?;
            let value = match target.name.terms.is_empty() {
                true => 0,
                false => live(target)?,
            };
            derivation
                .require((source.site, class), (value, &[]), Cause::Stated(at))
                .map_err(|causes| self.contradiction(at, class, &causes, &derivation))?;
            self.given
                .entry((r, source.site, class))
                .or_insert(Origin::Stated);
        }
        // What the author uses on a later page must get there, and a target is a cycle.
        let later = lengths.zip(&self.stated).filter(|(length, _)| *length >= r);
        let later = later.flat_map(|(length, ends)| &ends[usize::from(length == r)..]);
        for end in later.chain(self.hidden.iter().flatten()) {
            let class = self
                .page(r, end.site.part)
                .class(end.site.degree, end.cycle);
            derivation.prefer_zero(end.site, class.unwrap_or(0));
        }
        Ok(derivation)
    }

    /// Takes d_r to be zero where it is open, from the low stems up, and records it.
    fn completed(&mut self, derivation: &mut Derivation) -> Vec<Matrices> {
        let (r, last) = (derivation.r, self.corners.len() - 1);
        let sites = self.products.sites().into_iter();
        let sites = sites.filter(|&site| derivation.has_target(site));
        let classes = sites.flat_map(|site| self.products.basis(site));
        let classes = classes.map(|(site, axis)| (site, 1 << axis));
        let classes = classes
            .map(|(site, class)| (site, class, derivation.value(site, class).is_none()))
            .collect_vec();
        let mut matrices = vec![Matrices::new(); last + 1];
        for (site, class, is_open) in classes {
            let is_free = is_open && derivation.value(site, class).is_none();
            derivation.prefer_zero(site, class);
            let value = derivation.value(site, class).expect("it has just been set");
            matrices[site.part]
                .entry(site.degree)
                .or_default()
                .push(value);
            let (page, target) = (&self.products.pages[site.part], site.target(r).degree);
            let (degree, source) = (site.degree, page.cycle(site.degree, class));
            let given = self.given.get(&(r, site, class)).copied();
            if is_free && value != 0 {
                self.choices.push(self.equation(r, site, class, value));
            }
            if site.part != last {
                continue;
            }
            if value != 0 {
                self.differentials.push(Differential {
                    r,
                    degree,
                    cycles: [source, page.cycle(target, value)],
                    origin: given.unwrap_or(match (is_free, is_open) {
                        (true, _) => Origin::Chosen,
                        (_, true) => Origin::Assumed,
                        _ => Origin::Leibniz,
                    }),
                });
            }
            let is_wanted = degree.is_within(self.request.corner.moved(0, 1));
            if is_wanted && (is_open || given.is_none() && value == 0) {
                self.allowed.push(Allowed {
                    r,
                    degree,
                    source,
                    targets: page.basis(target).to_vec(),
                    is_open,
                });
            }
        }
        matrices
    }

    fn turn(&mut self, r: usize, matrices: Vec<Matrices>) -> Result<(), Fault> {
        self.check_square(r, &matrices)?;
        let turned = self
            .products
            .pages
            .iter()
            .cloned()
            .zip(matrices)
            .collect_vec();
        let mut values = turned.iter().flat_map(|it| it.1.values().flatten());
        if values.any(|&value| value != 0) {
            let next = turned.iter().map(|(page, d)| page.next(r, d));
            self.products = Products::new(next.collect());
        }
        self.turned.push(turned);
        Ok(())
    }

    /// d_r(class) = value, by name.
    pub fn equation(&self, r: usize, site: Site, class: Vector, value: Vector) -> Stated {
        let page = self.page(r, site.part);
        Stated {
            r,
            degree: site.degree,
            source: page.name(site.degree, class),
            target: page.name(site.target(r).degree, value),
        }
    }
}

/// The highest row whose classes matter: the last one wanted, or one that tells an infinite tower
/// from a finite one. E_infinity needs every group that a differential could hit.
fn top_row(groups: &Groups, wanted: SmallBidegree, page: PageNumber) -> Result<usize, Fault> {
    groups.reach(wanted)?;
    let stems = (groups.engine.target().bottom()..=wanted.n).collect_vec();
    let stems = match page {
        PageNumber::Infinity => stems,
        PageNumber::Finite(_) => groups.stems_with_towers(&stems)?,
    };
    let stable = stems.into_iter().map(|stem| groups.first_stable_k(stem));
    Ok(stable.fold(wanted.k, usize::max))
}

/// Computes the groups of each part, and multiplication by each generator of F_2's.
fn fill(parts: &mut [Groups], corners: &[SmallBidegree], request: &Request) -> Result<(), Fault> {
    for (groups, &corner) in parts.iter().zip(corners) {
        groups.reach(corner)?;
    }
    for (groups, corner) in parts.iter_mut().zip(corners) {
        let all = iproduct!(0..=corner.k, groups.engine.target().bottom()..=corner.n);
        groups.add(&all.map(|(k, n)| SmallBidegree::k_n(k, n)).collect_vec())?;
    }
    let names = parts[RING].degrees().flat_map(|it| parts[RING].basis(it));
    let typed = chain(
        request.multipliers,
        request.extensions.iter().map(|it| &it.by),
    );
    let factors = chain(names, typed).flat_map(Monomial::factors);
    let factors = factors.copied().unique().collect_vec();
    for groups in parts {
        groups.add_products(&factors)?;
    }
    Ok(())
}
