//! d_2 for a finite module M, on the cochains from the sphere's resolution P to the dual N of M.
//!
//! Let Q resolve N, with ε: Q_0 -> N. What a spectrum adds to its cohomology is θ = ε h on Q_2,
//! subject to θ d = ε Φ on Q_3. There may be no such θ, and there may be several.
//!
//! A cocycle x on P_k lifts to a chain map f: P_{k+j} -> Q_j. In the cone of f, the equation for h
//! on P_{k+2} fails by x h + ε Φ + θ f, and that is d_2 x. So a module needs no h but the sphere's,
//! and all other work lies in the few degrees in which N has cells.

use std::ops::Range;

use itertools::{Itertools, chain};
use rayon::prelude::*;

use super::cochains::{Hom, Values};
use super::composite::composites;
use super::contraction::{FreeMap, layout};
use super::defect::defects;
use super::homotopy::{Secondary, differential};
use crate::degree::SmallBidegree;
use crate::gf2::{Bits, Matrix, Span};
use crate::order::order_by_key;
use crate::resolution::complex::Resolution;
use crate::resolution::element::{self, BATCH, Batch, Element, Monomial};
use crate::resolution::hooks::Hooks;
use crate::resolution::lift::lift;
use crate::resolution::module::Module;
use crate::resolution::multiply::add_images;
use crate::resolution::section::Sections;
use crate::resolution::signature::TRIVIAL;

/// A basis element of the sphere's Ext, on a cell of the module.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CellClass {
    pub cell_degree: i32,
    /// The cell's place among those of its degree, from 0.
    pub ordinal: usize,
    /// The place of the class in its bidegree.
    pub index: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cochain {
    pub at: SmallBidegree,
    pub terms: Vec<CellClass>,
}

/// The obstruction in Ext^{3,1}(M, M) is not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoSpectrum;

pub struct SecondaryModule {
    values: Values,
    resolution: Resolution,
    sections: Sections,
    /// One θ, and then a basis of Ext^{2,1}(M, M), by which the others differ from it.
    thetas: Vec<Bits>,
}

/// For a list of cocycles, the generators of each P_{k+j} in the degrees of N, list after list.
#[derive(Default)]
struct Window {
    /// For each cocycle, its generators in P_{k+j}, and where they start here.
    parts: Vec<(Range<usize>, usize)>,
    /// As their images have them in Q_j.
    degrees: Vec<i32>,
}

impl Window {
    fn new(sphere: &Resolution, cocycles: &[Cochain], j: usize, [low, high]: [i32; 2]) -> Self {
        let mut window = Self::default();
        for Cochain { at, .. } in cocycles {
            let degrees = differential(sphere, at.k + j, at.t() + high).degrees;
            let first = degrees.partition_point(|t| t - at.t() < low);
            let part = (first..degrees.len(), window.degrees.len());
            window.parts.push(part);
            let degrees = degrees[first..].iter().map(|t| t - at.t());
            window.degrees.extend(degrees);
        }
        window
    }

    /// A map of P, given for each filtration, from this window to a lower one.
    fn restrict<'a>(
        &self,
        lower: &Self,
        images: impl Iterator<Item = &'a [Element]>,
    ) -> Vec<Element> {
        let mut restricted = Vec::new();
        for (((own, _), (kept, start)), images) in self.parts.iter().zip(&lower.parts).zip(images) {
            let shift = *start as i32 - kept.start as i32;
            let image = |it: &Element| Element::new(renumbered(it, kept.start, shift).collect());
            restricted.extend(images[own.clone()].iter().map(image));
        }
        restricted
    }
}

/// The terms on the generators from `first` on, with `shift` added to their numbers.
fn renumbered(element: &Element, first: usize, shift: i32) -> impl Iterator<Item = Monomial> {
    element.monomials_from(first).map(move |one| Monomial {
        generator: one.generator.wrapping_add_signed(shift),
        ..one
    })
}

impl SecondaryModule {
    pub fn new(module: &Module, hooks: Hooks) -> Result<Self, NoSpectrum> {
        let dual = module.dual();
        let mut this = Self {
            values: Values::new(dual.clone()),
            resolution: Resolution::new(dual),
            sections: Sections::default(),
            thetas: Vec::new(),
        };
        this.resolution.extend(3, this.values.top() + 1, hooks);
        this.thetas = this.solutions()?;
        Ok(this)
    }

    /// The dimension of Ext^{2,1}(M, M).
    pub fn choices(&self) -> usize {
        self.thetas.len() - 1
    }

    /// The differential of Q_j, as far as it matters to N.
    fn level(&self, j: usize) -> FreeMap<'_> {
        differential(&self.resolution, j, self.values.top() + 1)
    }

    fn solutions(&self) -> Result<Vec<Bits>, NoSpectrum> {
        let [one, two, three] = [1, 2, 3].map(|j| self.values.hom(self.level(j).degrees, 1));
        let wanted = self.defect_values(self.level(3), self.level(2), self.level(1).images);
        let leaving = two.pull_back(&three, self.level(3).images);
        let rows = (0..two.len()).map(|row| leaving.row(row)).collect_vec();
        // In the echelon form of this kernel, only the first vector can use the first row.
        let kernel = Matrix::from_rows(three.len(), chain([&wanted], &rows)).kernel();
        if !kernel.first().is_some_and(|first| first.get(0)) {
            return Err(NoSpectrum);
        }
        let (arriving, mut span) = (one.pull_back(&two, self.level(2).images), Span::default());
        for row in 0..one.len() {
            span.insert(&arriving.row(row));
        }
        let theta = |sum: &Bits| Bits::from_words(sum.words(), 1, two.len());
        let others = kernel[1..].iter().map(theta).filter(|it| span.insert(it));
        Ok(chain([theta(&kernel[0])], others).collect())
    }

    /// ε Φ, for three maps in a row that end in Q_0.
    fn defect_values(&self, first: FreeMap, second: FreeMap, third: &[Element]) -> Bits {
        let bottom = self.level(0);
        let composites = composites(second, third, bottom.degrees);
        let unpack = |(defect, t): (&Bits, &i32)| {
            let element = layout(bottom.degrees, t - 1).unpack(defect);
            element.expect("a defect has that layout")
        };
        let defects = defects(first, &composites, bottom.degrees);
        let defects = defects.iter().zip(first.degrees).map(unpack).collect_vec();
        let hom = self.values.hom(bottom.degrees, 0);
        let cells = bottom.images.iter().enumerate().flat_map(|(g, image)| {
            let cells = image.generators.iter();
            cells.map(move |&cell| (g, cell as usize))
        });
        let epsilon = Bits::from_ones(hom.len(), cells.map(|(g, cell)| hom.place(g, cell)));
        hom.compose(&epsilon, &self.values.hom(first.degrees, 1), &defects)
    }

    /// For each cocycle, one value of d_2, and then what each of the choices adds to it.
    /// `secondary` must reach each cocycle's filtration, and its stem above the bottom cell.
    pub fn d2(
        &self,
        sphere: &Resolution,
        secondary: &Secondary,
        cocycles: &[Cochain],
    ) -> Vec<Vec<Cochain>> {
        let (bottom, top) = (self.values.bottom(), self.values.top());
        let ends = [(0, top), (1, top), (2, top + 1)];
        let windows = ends.map(|(j, high)| Window::new(sphere, cocycles, j, [bottom, high]));
        let [d_1, d_2] = [1, 2].map(|j| {
            let levels = cocycles.iter().map(|it| &sphere.levels[it.at.k + j]);
            windows[j].restrict(&windows[j - 1], levels.map(|it| &it.differentials[..]))
        });
        let h = cocycles.iter().map(|it| &secondary.images[it.at.k + 2][..]);
        let h = windows[2].restrict(&windows[0], h);

        let hom = self.values.hom(&windows[0].degrees, 0);
        let x = self.pack(sphere, cocycles, &windows[0], &hom);
        let f_0 = self.preimages(0, &windows[0], |sum, generators| {
            for (member, &g) in generators.iter().enumerate() {
                let cells = self.values.cells(windows[0].degrees[g]).iter();
                for &cell in cells.filter(|&&cell| x.get(hom.place(g, cell))) {
                    sum.coordinates[sum.layout.starts[cell] as usize] ^= 1 << member;
                }
            }
        });
        let next = |j: usize, d: &[Element], f: &[Element]| {
            self.preimages(j, &windows[j], |sum, generators| {
                let terms = element::merge(generators.iter().map(|&g| &d[g]), 0);
                add_images(sum, &terms, f, TRIVIAL);
            })
        };
        let f_1 = next(1, &d_1, &f_0);
        let f_2 = next(2, &d_2, &f_1);

        // In the cone, the generators of Q_{j+1} follow those of window j.
        let cone = |d: &[Element], f: &[Element], lower: &Window| {
            let shift = lower.degrees.len() as i32;
            let sum = |(d, f): (&Element, _)| {
                Element::new(chain(d.monomials(), renumbered(f, 0, shift)).collect())
            };
            d.iter().zip(f).map(sum).collect_vec()
        };
        let zeros = vec![Element::default(); self.level(2).images.len()];
        let (d_1, f_1) = ([d_1, zeros].concat(), [&f_1, self.level(2).images].concat());
        let first = FreeMap {
            degrees: &windows[2].degrees,
            images: &cone(&d_2, &f_2, &windows[1]),
        };
        let second = FreeMap {
            degrees: &[&windows[1].degrees, self.level(2).degrees].concat(),
            images: &cone(&d_1, &f_1, &windows[0]),
        };
        let third = [&f_0, self.level(1).images].concat();

        let target = self.values.hom(&windows[2].degrees, 1);
        let along_f = (self.values.hom(self.level(2).degrees, 1)).pull_back(&target, &f_2);
        let mut values = self.thetas.iter().map(|it| along_f.apply(it)).collect_vec();
        values[0] ^= &hom.compose(&x, &target, &h);
        values[0] ^= &self.defect_values(first, second, &third);
        self.unpack(cocycles, &windows[2], &target, &values)
    }

    /// Preimages in Q_j, for each generator of a window, of what `add_boundaries` gives.
    fn preimages(
        &self,
        j: usize,
        window: &Window,
        add_boundaries: impl Fn(&mut Batch, &[usize]) + Sync,
    ) -> Vec<Element> {
        let by_degree = window.degrees.iter().copied().zip(0..).into_group_map();
        let batches = by_degree
            .iter()
            .flat_map(|(&t, generators)| generators.chunks(BATCH).map(move |batch| (t, batch)));
        let solve = |(t, generators): (i32, &[usize])| {
            let mut sum = Batch::zero(self.resolution.layout_below(j, t));
            add_boundaries(&mut sum, generators);
            let terms = lift(&self.resolution, &self.sections, TRIVIAL, (j, t), sum);
            let images = element::split(&terms, generators.len());
            generators.iter().copied().zip(images).collect_vec()
        };
        let mut found: Vec<_> = batches.par_bridge().flat_map_iter(solve).collect();
        order_by_key(&mut found, |(generator, _)| *generator);
        found.into_iter().map(|(_, image)| image).collect()
    }

    /// All the cocycles, as one map on their window.
    fn pack(&self, sphere: &Resolution, cocycles: &[Cochain], window: &Window, hom: &Hom) -> Bits {
        let mut map = Bits::zero(hom.len());
        for (Cochain { at, terms }, (own, start)) in cocycles.iter().zip(&window.parts) {
            for term in terms {
                let first = sphere.generators(at.k, at.t() - term.cell_degree).start;
                let cell = self.values.cells(-term.cell_degree)[term.ordinal];
                map.flip(hom.place(start + first + term.index - own.start, cell));
            }
        }
        map
    }

    /// For each cocycle, its share of each of these maps on the window of the targets.
    fn unpack(
        &self,
        cocycles: &[Cochain],
        window: &Window,
        hom: &Hom,
        maps: &[Bits],
    ) -> Vec<Vec<Cochain>> {
        let zero = |cocycle: &Cochain| Cochain {
            at: cocycle.at.moved(2, -1),
            terms: Vec::new(),
        };
        let shares = cocycles.iter().map(|it| vec![zero(it); maps.len()]);
        let mut shares = shares.collect_vec();
        for (number, map) in maps.iter().enumerate() {
            for (generator, cell) in map.ones().map(|place| hom.pair(place)) {
                let owner = window.parts.partition_point(|part| part.1 <= generator) - 1;
                let earlier = &window.degrees[window.parts[owner].1..generator];
                let degree = window.degrees[generator];
                shares[owner][number].terms.push(CellClass {
                    cell_degree: 1 - degree,
                    ordinal: self.values.ordinals[cell],
                    index: earlier.iter().filter(|&&it| it == degree).count(),
                });
            }
        }
        shares
    }
}
