//! One row of a table, or one column if its heads run down the side.

use super::Entry;
use super::head::{Coordinate, Head, Measure, tuple};
use crate::claim::Obstacle;
use crate::manuscript::math::{
    Atom, Base, ExtName, Relation, Space, joined, spelt, split, with_stem,
};
use crate::manuscript::prose::{Bounds, Clause, Form, Lexeme, in_degrees, names_graded_map};

#[derive(Default)]
pub struct Record {
    pub bounds: Bounds,
    /// The n of a column for `(QP_k)_n`, which is the degree of the transfer too.
    pub degree: Option<Vec<Atom>>,
    stem: Option<Vec<Atom>>,
    filtration: Option<Vec<Atom>>,
}

/// A cell's formulas as one list. Its words stay in it, so that no kind takes a part for the whole.
fn listed(lexemes: &[Lexeme]) -> Vec<Atom> {
    let mut atoms = Vec::new();
    for lexeme in lexemes {
        match &lexeme.form {
            Form::Chain(chain) if chain.relations.iter().all(|it| *it == Relation::Equal) => {
                for (at, side) in chain.sides.iter().enumerate() {
                    if !atoms.is_empty() {
                        let place = side.first().map(|atom| atom.place).unwrap_or_default();
                        let sign = if at == 0 { ',' } else { '=' };
                        atoms.push(Atom::new(Base::Sign(sign), place));
                    }
                    atoms.extend_from_slice(side);
                }
            }
            Form::Chain(chain) => atoms.push(Atom::new(Base::Word(chain.spelt()), lexeme.place)),
            Form::Word(word) => atoms.push(Atom::new(Base::Word(word.clone()), lexeme.place)),
            Form::Mark(_) => {}
        }
    }
    atoms
}

impl Record {
    /// Takes a cell's values for the coordinates that head it.
    pub fn place(&mut self, coordinates: &[Coordinate], lexemes: &[Lexeme]) -> Option<()> {
        let values = tuple(lexemes).filter(|values| values.len() == coordinates.len())?;
        for (coordinate, value) in coordinates.iter().zip(values) {
            match coordinate {
                // The heads, repeated after a break.
                Coordinate::Letter(letter) if spelt(&value) == letter.to_string() => return None,
                Coordinate::Letter(letter) => self.bounds.values.push((*letter, value)),
                Coordinate::Stem => self.stem = Some(value),
                Coordinate::Filtration => self.filtration = Some(value),
            }
        }
        Some(())
    }

    pub fn is_placed(&self) -> bool {
        !self.bounds.names().is_empty() || self.stem.is_some() || self.filtration.is_some()
    }

    fn value(&self, letter: char) -> Option<&Vec<Atom>> {
        let found = self.bounds.values.iter().find(|(own, _)| *own == letter);
        found.map(|(_, value)| value)
    }

    /// The name of a group, moved to the stem and filtration that the record gives in words.
    fn moved(&self, thing: &[Atom]) -> Vec<Atom> {
        let mut thing = thing.to_vec();
        let start = usize::from(thing[0].is_name("dim"));
        if let Some(group) =
            ExtName::parse(&thing[start..]).filter(|group| group.degrees.len() == 2)
        {
            let k = self.filtration.as_deref().unwrap_or(group.degrees[0]);
            let degrees = match &self.stem {
                Some(stem) => with_stem(k, stem),
                None => joined(k, ',', group.degrees[1]),
            };
            thing[start].sup = Some(degrees);
        }
        thing
    }

    /// `k, t` for a class, going by the usual letters, and whether those are beyond doubt.
    fn position(&self) -> Option<(Vec<Atom>, bool)> {
        let lettered = self.value('k').or(self.value('f'));
        let k = self.filtration.as_ref().or(lettered);
        let stem = self.stem.as_ref().or(self.value('n'));
        Some(match (k.or(self.value('s'))?, stem, self.value('t')) {
            (k, Some(stem), _) => (with_stem(k, stem), true),
            (k, None, Some(t)) => (joined(k, ',', t), true),
            _ => (with_stem(k?, self.value('s')?), false),
        })
    }

    pub fn entry(
        &self,
        head: &Head,
        subject: Option<&[Atom]>,
        cell: (usize, usize),
        lexemes: &[Lexeme],
    ) -> Option<Entry> {
        let is_signs = |term: &[Atom]| term.iter().all(|atom| atom.sign().is_some());
        let is_blank = lexemes
            .iter()
            .all(|it| it.mark().is_some() || it.term().is_some_and(is_signs));
        let (contains, lexemes) = match lexemes.split_first().filter(|_| !is_blank)? {
            (first, rest) if first.is("head-contains") && !rest.is_empty() => (true, rest),
            _ => (false, lexemes),
        };
        let value = listed(lexemes);
        let is_number = spelt(&value).parse::<u64>().is_ok();
        let mut bounds = self.bounds.clone();
        let (measure, thing) = match head {
            Head::Measure(Measure::Generators, None) if subject.is_none() => {
                return self.of_class(cell, value);
            }
            Head::Measure(measure, own) => (*measure, own.as_deref().or(subject)?),
            Head::At(more) => {
                bounds.extend(more);
                match is_number {
                    true => (Measure::Dimension, subject?),
                    false => (Measure::Generators, subject?),
                }
            }
            Head::Class => return self.of_class(cell, value),
            Head::Coordinates(..) | Head::Other => return None,
        };
        let mut thing = self.moved(thing);
        let is_measured = thing[0].is_name("dim");
        let relation = match measure {
            _ if contains => Relation::Contains,
            Measure::Dimension if !is_measured => {
                thing.insert(0, Atom::new(Base::Name("dim".to_owned()), lexemes[0].place));
                Relation::Equal
            }
            _ if is_measured || is_number || Space::read(&value).is_some() => Relation::Equal,
            Measure::Basis => Relation::HasBasis,
            _ => Relation::SpannedBy,
        };
        let is_partial = relation == Relation::SpannedBy && measure != Measure::Value;
        let mut clause = Clause::of(thing, relation, value);
        let n = self.value('n').or(self.degree.as_ref());
        if let Some(n) = n.filter(|_| names_graded_map(&clause.sides[0])) {
            in_degrees(&mut clause, std::slice::from_ref(n));
        }
        clause.doubt =
            is_partial.then(|| Obstacle::Unsure.because("its table may list only some generators"));
        Some(Entry::new(cell, clause, bounds))
    }

    fn of_class(&self, cell: (usize, usize), value: Vec<Atom>) -> Option<Entry> {
        let (position, is_sure) = self.position()?;
        let mut clause = Clause {
            sides: vec![position],
            ..Clause::default()
        };
        for class in split(&value, ",=") {
            let side = clause.sides.len();
            clause.links.push((side, Relation::InBidegree, 0));
            clause.sides.push(class.to_vec());
        }
        clause.doubt = (!is_sure)
            .then(|| Obstacle::Grading.because("the heads of its table may mean other degrees"));
        Some(Entry::new(cell, clause, self.bounds.clone()))
    }
}
