//! The linear algebra of d_2 at one bidegree, for all the choices that a module leaves.

use itertools::{Itertools, chain};

use super::names::Frame;
use crate::ext::Placed;
use crate::gf2::{Bits, Echelon, Span, Vector, support};
use crate::order::order_by_key;

/// With more independent choices at one bidegree, nothing is taken to be shared by them all.
const MAX_CHOICES: usize = 16;

/// The image of each basis element.
type Matrix = Vec<Vector>;

fn apply(matrix: &[Vector], x: Vector) -> Vector {
    support(x).fold(0, |sum, row| sum ^ matrix[row])
}

/// d_2 out of one bidegree.
#[derive(Clone, Debug, Default)]
pub struct D2 {
    /// For one choice.
    images: Matrix,
    /// What each basis element of Ext^{2,1}(M, M) adds to that. They may be left out if all are zero.
    choices: Vec<Matrix>,
    /// For each name in the source and in the target, the classes modulo which it is fixed.
    source_doubts: Vec<Vec<Vector>>,
    target_doubts: Vec<Vec<Vector>>,
}

impl D2 {
    pub(super) fn new(images: Matrix, choices: Vec<Matrix>) -> Self {
        Self {
            images,
            choices,
            ..Self::default()
        }
    }

    pub(super) fn zero(rows: usize) -> Self {
        Self::new(vec![0; rows], Vec::new())
    }

    fn matrices(&self) -> impl Iterator<Item = &Matrix> {
        chain([&self.images], &self.choices)
    }

    fn changed(mut self, change: impl Fn(&Matrix) -> Matrix) -> Self {
        for matrix in chain([&mut self.images], &mut self.choices) {
            *matrix = change(matrix);
        }
        self
    }

    /// With the source in a named basis.
    pub(super) fn from(mut self, frame: &Frame) -> Self {
        self.source_doubts = frame.doubts.clone();
        self.changed(|matrix| frame.vectors.iter().map(|&x| apply(matrix, x)).collect())
    }

    /// With the target in a named basis.
    pub(super) fn to(mut self, frame: &Frame) -> Self {
        self.target_doubts = frame.doubts.clone();
        self.changed(|matrix| matrix.iter().map(|&y| frame.span.reduce(y).1).collect())
    }

    /// The dimension of the source.
    pub fn rows(&self) -> usize {
        self.images.len()
    }

    /// For every choice.
    pub fn is_zero(&self) -> bool {
        self.matrices().flatten().all(|&image| image == 0)
    }

    /// The image of each basis element, if the module determines them all.
    pub fn matrix(&self) -> Option<&[Vector]> {
        let is_determined = self.choices.iter().flatten().all(|&change| change == 0);
        is_determined.then_some(&self.images)
    }

    /// The values that the module's choices give to d_2 x. Open names are read in the usual way.
    pub fn values(&self, x: Vector) -> Placed {
        let changes = self.choices.iter().map(|matrix| apply(matrix, x));
        let Placed { vector, modulo } = Placed::new(apply(&self.images, x), changes);
        // So that the value shown does not depend on the choice that was computed.
        let span = Echelon::spanned_by(modulo);
        let units = (0..Vector::BITS).map(|axis| 1 << axis);
        let basis = units.map(|unit| unit ^ span.reduce(unit).0);
        Placed::new(span.reduce(vector).0, basis)
    }

    /// d_2 x, modulo all that the module or the names leave open.
    pub fn of(&self, x: Vector) -> Placed {
        let values = self.values(x);
        let mut modulo = values.modulo;
        for doubt in doubts(&self.source_doubts, x) {
            modulo.extend(self.matrices().map(|matrix| apply(matrix, doubt)));
        }
        let names = modulo.iter().fold(values.vector, |all, one| all | one);
        Placed::new(
            values.vector,
            chain(modulo, doubts(&self.target_doubts, names)),
        )
    }

    /// If all of the module's choices share it.
    pub fn rank(&self) -> Option<usize> {
        shared([self], |[matrix]| span(matrix).rank())
    }
}

fn span(matrix: &[Vector]) -> Echelon {
    Echelon::spanned_by(matrix.iter().copied())
}

/// Those of the names that occur in x.
fn doubts(all: &[Vec<Vector>], x: Vector) -> impl Iterator<Item = Vector> {
    let own = support(x).filter_map(|axis| all.get(axis));
    own.flatten().copied()
}

/// The value that every choice gives, if they agree. A choice is made for all maps at once.
fn shared<T: PartialEq, const N: usize>(
    maps: [&D2; N],
    value: impl Fn(&[Matrix; N]) -> T,
) -> Option<T> {
    let change = |map: &D2, j: usize, row: usize| map.choices.get(j).map_or(0, |it| it[row]);
    let count = maps.iter().map(|map| map.choices.len()).max().unwrap_or(0);
    let mut seen = Span::default();
    let is_new = |&j: &usize| {
        let rows = maps.map(|map| (0..map.rows()).map(move |row| change(map, j, row)));
        let words = rows.into_iter().flatten().collect_vec();
        seen.insert(&Bits::from_words(&words, 0, 64 * words.len()))
    };
    let choices = (0..count).filter(is_new).collect_vec();
    if choices.len() > MAX_CHOICES {
        return None;
    }
    let chosen = |subset: Vec<&usize>| {
        value(&maps.map(|map| {
            let added = |row| subset.iter().fold(0, |sum, &&j| sum ^ change(map, j, row));
            let rows = map.images.iter().enumerate();
            rows.map(|(row, image)| image ^ added(row)).collect()
        }))
    };
    choices.iter().powerset().map(chosen).all_equal_value().ok()
}

/// E_3 at one bidegree. An answer is `None` if it depends on a choice that the module leaves.
#[derive(Clone, Debug)]
pub struct E3 {
    leaving: D2,
    arriving: D2,
}

impl E3 {
    pub(super) fn new(leaving: D2, arriving: D2) -> Self {
        Self { leaving, arriving }
    }

    pub fn dim(&self) -> Option<usize> {
        shared([&self.leaving, &self.arriving], |[leaving, arriving]| {
            leaving.len() - span(leaving).rank() - span(arriving).rank()
        })
    }

    /// Cycles that give a basis; where there is a choice, those with fewer terms.
    pub fn basis(&self) -> Option<Vec<Vector>> {
        shared([&self.leaving, &self.arriving], |[leaving, arriving]| {
            let (mut images, mut accepted, mut cycles) = (span(&[]), Vec::new(), Vec::new());
            for (row, &image) in leaving.iter().enumerate() {
                match images.insert(image) {
                    true => accepted.push(1 << row),
                    false => cycles.push(1 << row | apply(&accepted, images.reduce(image).1)),
                }
            }
            order_by_key(&mut cycles, |cycle: &Vector| cycle.count_ones());
            let mut classes = span(arriving);
            cycles.retain(|&cycle| classes.insert(cycle));
            cycles
        })
    }

    /// Also `None` if it depends on how an open name is read.
    pub fn is_cycle(&self, x: Vector) -> Option<bool> {
        contains(&Echelon::default(), &self.leaving.of(x))
    }

    /// Likewise. Zero is a boundary.
    pub fn is_boundary(&self, x: Vector) -> Option<bool> {
        let class = Placed::new(x, doubts(&self.arriving.target_doubts, x));
        shared([&self.arriving], |[matrix]| contains(&span(matrix), &class))?
    }
}

/// Whether the subspace holds the class, if that is the same for all that the class may be.
fn contains(subspace: &Echelon, class: &Placed) -> Option<bool> {
    let Placed { vector, modulo } = class.map(|vector| subspace.reduce(vector).0);
    match span(&modulo).reduce(vector).0 {
        0 => modulo.is_empty().then_some(true),
        _ => Some(false),
    }
}
