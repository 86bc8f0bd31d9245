//! From the action of the generators to that of the whole algebra, checking every relation.

use itertools::Itertools;

use super::action::{CellMap, cancel};
use super::algebra::Operation;
use super::basis::STEENROD;
use super::milnor::Milnor;
use super::module::{Action, ModuleError};
use crate::gf2::{Bits, Span};
use crate::order::Ordered;

/// A product of operations. The last one acts first.
type Word = Vec<Operation>;

fn broken(left: &Word, right: &[Word], cell: usize) -> ModuleError {
    let spell = |word: &Word| word.iter().filter(|one| one.degree() > 0).join(" ");
    let sum = match right {
        [] => "0".to_owned(),
        _ => right.iter().map(spell).join(" + "),
    };
    let relation = format!("{} = {sum}", spell(left));
    ModuleError::Relation { relation, cell }
}

/// The terms Sq^i Sq^j of the Adem relation for Sq^a Sq^b, where a < 2b.
fn adem(a: usize, b: usize) -> impl Iterator<Item = (usize, usize)> {
    let is_odd = move |c: &usize| (a - 2 * c) & !(b - c - 1) == 0;
    (0..=a / 2).filter(is_odd).map(move |c| (a + b - c, c))
}

/// Sq^0, ..., Sq^span, if they satisfy the Adem relations. A square that is no generator follows
/// from the lower ones, on the cells where it is not given.
pub fn squares(
    cells: usize,
    span: usize,
    actions: &[Action],
    generators: &[(Operation, CellMap)],
    is_checked: bool,
) -> Result<Vec<CellMap>, ModuleError> {
    let mut squares = vec![CellMap::identity(cells)];
    for n in 1..=span {
        let defect = |squares: &[CellMap], a: usize| {
            let terms = adem(a, n - a).chain([(a, n - a)]);
            CellMap::new(terms.flat_map(|(i, j)| squares[i].after(&squares[j])))
        };
        let square = Operation::Sq(n as u32);
        if let Some((_, map)) = generators.iter().find(|(one, _)| *one == square) {
            squares.push(map.clone());
        } else {
            // The relation for Sq^a Sq^{2^j} with a < 2^j holds Sq^n itself.
            squares.push(CellMap::default());
            let forced = defect(&squares, n - (1 << n.ilog2()));
            let given = actions.iter().filter(|one| one.operation == square);
            let given = given.unique_by(|one| one.cell).collect_vec();
            let is_open = |pair: &(usize, usize)| given.iter().all(|one| one.cell != pair.0);
            let stated = given.iter().flat_map(|one| one.pairs());
            squares[n] = CellMap::new(forced.pairs().filter(is_open).chain(stated));
        }
        for a in (1..n).filter(|a| is_checked && *a < 2 * (n - a)) {
            if let Some(cell) = defect(&squares, a).first_moved() {
                let word = |(i, j)| vec![Operation::Sq(i as u32), Operation::Sq(j as u32)];
                let right = adem(a, n - a).map(word).collect_vec();
                return Err(broken(&word((a, n - a)), &right, cell));
            }
        }
    }
    Ok(squares)
}

/// The action of the Milnor basis of one degree, from the squares and from lower degrees.
///
/// Sq(r_1, r_2, ...) is the greatest term of Sq^a Sq(r_2, r_3, ...), where a = r_1 + 2 r_2 + ...
pub fn from_squares<'a>(
    degree: i32,
    squares: &[CellMap],
    lower: impl Fn(Milnor) -> &'a CellMap,
) -> Vec<CellMap> {
    let mut maps = vec![CellMap::default(); STEENROD.width(degree)];
    for element in STEENROD.elements(degree).ordered() {
        let tail = Milnor::from_exponents(&element.exponents()[1..]);
        let a = degree - tail.degree();
        let terms = Milnor::single(0, a as u32).times(tail);
        let others = terms
            .iter()
            .flat_map(|term| maps[STEENROD.place(*term)].pairs());
        maps[STEENROD.place(element)] =
            CellMap::new(squares[a as usize].after(lower(tail)).chain(others));
    }
    maps
}

/// A word of a basis of the algebra, with its terms in the Milnor basis and its action.
struct Product {
    word: Word,
    terms: Vec<Milnor>,
    map: CellMap,
}

/// The action of the Milnor basis in each degree up to `span`, for a finite algebra.
///
/// A generator times a basis word is either a new basis word or a sum of such. The sums are all
/// the relations there are; the Adem relations would leave the subalgebra.
pub fn from_generators(
    cells: usize,
    span: i32,
    generators: &[(Operation, CellMap)],
) -> Result<Vec<Vec<CellMap>>, ModuleError> {
    let mut table = vec![vec![CellMap::identity(cells)]];
    let mut bases = vec![vec![Product {
        word: Word::new(),
        terms: vec![Milnor::UNIT],
        map: CellMap::identity(cells),
    }]];
    for degree in 1..=span {
        let (mut basis, mut spanned) = (Vec::<Product>::new(), Span::default());
        let dimension = STEENROD.width(degree);
        for (generator, map) in generators.iter().filter(|one| one.0.degree() <= degree) {
            for lower in &bases[(degree - generator.degree()) as usize] {
                let terms = lower.terms.iter();
                let product = Product {
                    word: [&[*generator], &lower.word[..]].concat(),
                    terms: cancel(terms.flat_map(|&term| generator.milnor().times(term))),
                    map: CellMap::new(map.after(&lower.map)),
                };
                let vector =
                    Bits::from_ones(dimension, product.terms.iter().map(|t| STEENROD.place(*t)));
                if spanned.insert(&vector) {
                    basis.push(product);
                    continue;
                }
                let used = spanned.reduce(&vector).1;
                let right = used.ones().flat_map(|place| basis[place].map.pairs());
                if let Some(cell) = CellMap::new(right.chain(product.map.pairs())).first_moved() {
                    let right = used.ones().map(|place| basis[place].word.clone());
                    return Err(broken(&product.word, &right.collect_vec(), cell));
                }
            }
        }
        let action = |index| {
            let used = spanned.reduce(&Bits::unit(dimension, index)).1;
            CellMap::new(used.ones().flat_map(|place| basis[place].map.pairs()))
        };
        table.push((0..dimension).map(action).collect());
        bases.push(basis);
    }
    Ok(table)
}
