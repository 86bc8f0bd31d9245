//! Names that start with the operators P, Δ and M: `Pd_0`, `\Delta h_2^2`, `M P`.
//!
//! In print a multiple is often written inside the name: `P h_0 d_0` is h_0 times Pd_0. So the
//! operators take, from the factors that follow them, those that make a known name.

use std::sync::LazyLock;

use itertools::Itertools;

use super::cursor::Cursor;
use super::token::Kind;
use super::{Definitions, Parsed};
use crate::degree::{Linear, Point};
use crate::order::Ordered;
use crate::presentation::{Element, Generator, Monomial, Traditional};

/// The exponents of P, M, Δ and Δ_1.
type Operators = [usize; 4];

/// Operators, and the factors after them.
struct Word {
    operators: Operators,
    operands: Vec<Element<Linear>>,
}

static NAMES: LazyLock<Vec<(Generator, Word)>> = LazyLock::new(|| {
    let spellings = Traditional::all().flat_map(Traditional::spellings);
    let read = |generator: Generator| {
        let word = Cursor::read_all(generator.data().name, &Definitions::default(), |cursor| {
            cursor.word()
        });
        (generator, word.expect("the table's names can be read"))
    };
    let generators = Generator::listed().chain(spellings);
    generators.filter(|g| g.has_operator()).map(read).collect()
});

impl Cursor<'_> {
    pub(super) fn at_operator(&self) -> bool {
        matches!(self.peek(), Some(Kind::Letter(letter)) if ["P", "M", "Delta"].contains(&letter.as_str()))
    }

    /// The name that starts here, and the factors that it leaves over.
    pub(super) fn operated_classes(&mut self) -> Parsed<Vec<Element<Linear>>> {
        let start = self.position;
        let word = self.word()?;
        let typed = word.operands.iter().map(normal).collect_vec();
        let readings = NAMES
            .iter()
            .filter(|(_, name)| name.operators == word.operators)
            .filter_map(|(generator, name)| Some((*generator, places(&name.operands, &typed)?)));
        // The name that is written out first comes before any that must be picked together.
        let (leading, scattered): (Vec<_>, Vec<_>) =
            readings.partition(|(_, places)| places.iter().all(|&place| place < places.len()));
        let (generator, taken) = match (leading.as_slice(), scattered.as_slice()) {
            ([reading], _) | ([], [reading]) => reading,
            ([], []) => return Err(self.no_such_class(start)),
            _ => {
                let message = format!("`{}` can be read in two ways", self.text_from(start));
                return Err(self.error_from(start, message, "put the name in brackets"));
            }
        };
        let name = Element::from(Monomial::of(*generator).to_symbolic());
        let rest = word.operands.into_iter().enumerate();
        let rest = rest.filter(|(place, _)| !taken.contains(place));
        let mut factors = rest.map(|(_, factor)| factor).collect_vec();
        // On a cell the order matters, and the name stands where its operator was typed.
        factors.insert(0, name);
        Ok(factors)
    }

    fn word(&mut self) -> Parsed<Word> {
        let (start, mut operators) = (self.position, Operators::default());
        while self.at_operator() {
            let letter = self.letter()?;
            let mut exponent = self.operator_exponent()?;
            let has_subscript = letter == "Delta" && self.eat(&Kind::Underscore);
            if has_subscript {
                if self.subscript()? != [1.into()] {
                    return Err(self.no_such_class(start));
                }
                exponent *= self.operator_exponent()?;
            }
            let place = ["P", "M"].iter().position(|known| *known == letter);
            operators[place.unwrap_or(2 + usize::from(has_subscript))] += exponent;
        }
        // After an operator, a letter can only be a class.
        let reads_letters = std::mem::replace(&mut self.reads_letters, true);
        let operands = self.operands();
        self.reads_letters = reads_letters;
        Ok(Word {
            operators,
            operands: operands?,
        })
    }

    fn operator_exponent(&mut self) -> Parsed<usize> {
        match self.eat(&Kind::Caret) {
            true => self.class_exponent(),
            false => Ok(1),
        }
    }

    fn operands(&mut self) -> Parsed<Vec<Element<Linear>>> {
        let mut operands = Vec::new();
        while self.at_class() && !self.at_operator() {
            for operand in self.class_power()? {
                match operand.terms.as_slice() {
                    // Brackets around a product, as in `Δ(h_1 d_0)`, only group it.
                    [term] if term.cell().is_none() => operands
                        .extend((term.factors().iter()).map(|f| Monomial::new([f.clone()]).into())),
                    _ => operands.push(operand),
                }
            }
        }
        Ok(operands)
    }
}

/// The same for all spellings of an operand; `None` if it holds a parameter.
fn normal(operand: &Element<Linear>) -> Option<Vec<Monomial>> {
    let terms = operand.evaluate(&Point::new())?.terms;
    Some(terms.iter().map(Monomial::respelt).ordered().collect())
}

/// Where each wanted operand stands among those typed.
fn places(wanted: &[Element<Linear>], typed: &[Option<Vec<Monomial>>]) -> Option<Vec<usize>> {
    let mut places = Vec::new();
    for operand in wanted.iter().map(normal) {
        places.push((0..typed.len()).find(|at| typed[*at] == operand && !places.contains(at))?);
    }
    Some(places)
}
