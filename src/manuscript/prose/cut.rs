//! Cuts a formula at its commas, gaps and words, and never inside a chain.

use super::{Chain, Form, Lexeme, Mark};
use crate::manuscript::math::{Atom, Base, Relation, enclosed, spelt};
use crate::tex::Place;

/// The lexemes have their places and rows, but no number or origin yet.
pub fn cut(atoms: &[Atom]) -> Vec<Lexeme> {
    let mut cutter = Cutter::default();
    cutter.read(atoms);
    cutter.lexemes
}

#[derive(Default)]
struct Cutter {
    lexemes: Vec<Lexeme>,
    open: Vec<Atom>,
    row: usize,
    /// The row where the open chain starts.
    first_row: usize,
    /// The last side of the last chain, which a row that starts with a relation goes on from.
    last_side: Vec<Atom>,
}

fn ties(atom: &Atom) -> bool {
    Relation::of(atom).is_some() || atom.is_sign_in("+-⊕·→")
}

/// `(s ≥ 1)` or `(by Lemma 2)`, rather than an argument.
fn aside(atom: &Atom) -> Option<&[Atom]> {
    let inner = enclosed(std::slice::from_ref(atom), '(')?;
    let is_prose = |atom: &Atom| Relation::of(atom).is_some() || matches!(atom.base, Base::Word(_));
    inner.iter().any(is_prose).then_some(inner)
}

/// The length of the `(ii)` or `2)` that numbers a statement.
fn label(atoms: &[Atom]) -> Option<usize> {
    let length = match atoms.first()?.inside('(') {
        Some(_) => 1,
        None => 1 + atoms.iter().take(4).position(|it| it.is_sign_in(")"))?,
    };
    let text = spelt(&atoms[..length]);
    let is_part = |c: char| c.is_ascii_digit() || "()abcivx.".contains(c);
    let is_label = text.len() > 1 && text.chars().all(is_part);
    let next = atoms[length..].iter().find(|atom| !atom.is_blank())?;
    // A weight is written `(2)|(3)|^2`.
    let is_entry = |inner: &[Atom]| inner.iter().all(Atom::is_number);
    let is_weight = atoms[0].inside('(').is_some_and(is_entry)
        && (atoms[length].is_sign_in("|∣") || atoms[length].inside('(').is_some());
    (is_label && !ties(next) && !is_weight).then_some(length)
}

impl Cutter {
    fn cut(&mut self, form: Form, place: Place) {
        self.close();
        self.lexemes.push(Lexeme::new(form, place, self.row));
    }

    fn close(&mut self) {
        let Some(place) = self.open.first().map(|first| first.place) else {
            return;
        };
        let (mut sides, mut relations) = (vec![Vec::new()], Vec::new());
        for atom in std::mem::take(&mut self.open) {
            match Relation::of(&atom) {
                Some(relation) => {
                    relations.push(relation);
                    sides.push(Vec::new());
                }
                None => sides[relations.len()].push(atom),
            }
        }
        if sides[0].is_empty() {
            sides[0] = std::mem::take(&mut self.last_side);
        }
        let chain = Chain { sides, relations };
        if !chain.relations.is_empty() && !chain.is_arithmetic() {
            self.last_side = chain.sides[chain.relations.len()].clone();
        }
        let lexeme = Lexeme::new(Form::Chain(chain), place, self.first_row);
        self.lexemes.push(lexeme);
    }

    fn read(&mut self, atoms: &[Atom]) {
        let last_arrow = atoms.iter().rposition(|atom| atom.sign() == Some('→'));
        let mut at = 0;
        while let Some(atom) = atoms.get(at) {
            let rest = &atoms[at + 1..];
            if let Some(length) = label(&atoms[at..]).filter(|_| self.open.is_empty()) {
                at += length;
                continue;
            }
            if atom.is_blank() {
                let run = &atoms[at..=at + rest.iter().take_while(|atom| atom.is_blank()).count()];
                at += run.len();
                self.blanks(run, atoms.get(at));
                continue;
            }
            let is_map = atom.sign() == Some(':')
                && last_arrow > Some(at)
                && !self.open.iter().rev().take(8).any(ties);
            let is_product = rest.first().is_some_and(|next| {
                !next.follows_space && (next.is_number() || next.letter().is_some())
            });
            match (&atom.base, atom.sign().and_then(Mark::of), aside(atom)) {
                (Base::Word(word), ..) => self.cut(Form::Word(word.clone()), atom.place),
                (Base::Sign('.'), ..) if !is_product => {
                    self.cut(Form::Mark(Mark::Stop), atom.place)
                }
                (_, Some(mark), _) if !is_map => self.cut(Form::Mark(mark), atom.place),
                (.., Some(inner)) => {
                    self.cut(Form::Mark(Mark::Open), atom.place);
                    self.read(inner);
                    self.cut(Form::Mark(Mark::Close), atom.place);
                }
                _ => self.extend(atom),
            }
            at += 1;
        }
        self.close();
    }

    fn blanks(&mut self, run: &[Atom], next: Option<&Atom>) {
        let ends_row = |atom: &&Atom| matches!(atom.base, Base::RowEnd);
        let rows = run.iter().filter(ends_row).count();
        let last = self.open.last();
        let is_tied = last.is_some_and(|last| ties(last) || next.is_some_and(ties));
        if !is_tied {
            let mark = if rows > 0 { Mark::RowEnd } else { Mark::Gap };
            self.cut(Form::Mark(mark), run[0].place);
        }
        self.row += rows;
    }

    fn extend(&mut self, atom: &Atom) {
        // In `a = 0 \ i ≥ 1` nothing multiplies the zero.
        if let [.., relation, zero] = &self.open[..]
            && Relation::of(relation).is_some()
            && matches!(&zero.base, Base::Number(digits) if digits == "0")
            && atom.letter().is_some()
        {
            self.cut(Form::Mark(Mark::Gap), atom.place);
        }
        if self.open.is_empty() {
            self.first_row = self.row;
        }
        self.open.push(atom.clone());
    }
}
