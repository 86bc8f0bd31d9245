//! The pages of F_2 and of a module over it, with the products between their bases.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::page::Page;
use crate::degree::SmallBidegree;
use crate::gf2::{Echelon, Vector};
use crate::order::Ordered;
use crate::presentation::Element;

/// A bidegree of one of the two spectral sequences.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site {
    /// [`RING`], or 1 for the module.
    pub part: usize,
    pub degree: SmallBidegree,
}

pub const RING: usize = 0;

/// A basis element: its site, and its place in the basis there.
pub type BasisClass = (Site, usize);

pub struct Products {
    /// That of F_2, and then that of the module unless it is F_2.
    pub pages: Vec<Page>,
    /// Generators of the first, as a ring.
    pub generators: Vec<BasisClass>,
    known: FxHashMap<[BasisClass; 2], Option<Vector>>,
}

impl Products {
    pub fn new(pages: Vec<Page>) -> Self {
        let mut products = Self {
            pages,
            generators: Vec::new(),
            known: FxHashMap::default(),
        };
        // Sites ascend in k, so the factors of a product come before it.
        let sites = products.pages[RING].degrees().filter(|it| it.k > 0);
        for degree in sites.collect_vec() {
            let (site, mut span) = (Site { part: RING, degree }, Echelon::default());
            for generator in products.generators.clone() {
                let low = generator.0.degree;
                if low.is_within(degree) && low.k < degree.k {
                    let rest = Site {
                        part: RING,
                        degree: degree - low,
                    };
                    for other in products.basis(rest) {
                        span.insert(products.of(generator, other).unwrap_or(0));
                    }
                }
            }
            let new = products.basis(site).filter(|it| span.insert(1 << it.1));
            products.generators.extend(new);
        }
        products
    }

    /// Where a page is not zero: F_2 first, and each by stems.
    pub fn sites(&self) -> Vec<Site> {
        let of_page = |(part, page): (usize, &Page)| {
            let degrees = page.degrees().ordered_by_key(|it| (it.n, it.k));
            degrees.map(move |degree| Site { part, degree })
        };
        self.pages.iter().enumerate().flat_map(of_page).collect()
    }

    pub fn dim(&self, site: Site) -> usize {
        self.pages[site.part].dim(site.degree)
    }

    pub fn basis(&self, site: Site) -> impl Iterator<Item = BasisClass> + use<> {
        (0..self.dim(site)).map(move |axis| (site, axis))
    }

    pub fn name(&self, site: Site, class: Vector) -> Element {
        self.pages[site.part].name(site.degree, class)
    }

    /// A class of F_2 times any other. `None` if that is no cycle, which can happen only in the
    /// last stem, where the boundaries are not all known.
    pub fn of(&mut self, factor: BasisClass, (site, axis): BasisClass) -> Option<Vector> {
        let (pages, by) = (&self.pages, factor.0.degree);
        *self.known.entry([factor, (site, axis)]).or_insert_with(|| {
            let name = pages[RING].name(by, 1 << factor.1);
            pages[site.part].times((&name, by), site.degree, 1 << axis)
        })
    }
}
