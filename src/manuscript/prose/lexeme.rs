//! What a sentence is made of.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::manuscript::english::Token;
use crate::manuscript::math::{Atom, Base, ExtName, Relation, all_atoms, legible, spelt};
use crate::tex::Place;
use crate::tex::tree::Doubt;

#[derive(Clone, Debug)]
pub struct Lexeme {
    pub form: Form,
    pub place: Place,
    /// Its number in reading order.
    pub order: usize,
    /// The formula that it was cut from, and the row there.
    pub origin: Option<Rc<Origin>>,
    pub row: usize,
    /// Whether it is a word that was typed with a capital.
    pub has_capital: bool,
    /// Filled when a pattern first meets it.
    pub token: OnceCell<Token>,
}

#[derive(Debug)]
pub struct Origin {
    pub is_display: bool,
    pub doubt: Option<Doubt>,
    /// The number of its first lexeme.
    pub first: usize,
}

#[derive(Clone, Debug)]
pub enum Form {
    /// In lower case. A hyphen parts words, except after "non".
    Word(String),
    Mark(Mark),
    Chain(Chain),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Comma,
    Semicolon,
    Colon,
    Stop,
    Question,
    Open,
    Close,
    Gap,
    RowEnd,
    Implies,
    Iff,
    Reference,
}

impl Mark {
    pub fn of(sign: char) -> Option<Self> {
        Some(match sign {
            ',' | '，' | '—' => Self::Comma,
            ';' | '；' => Self::Semicolon,
            ':' | '：' => Self::Colon,
            '?' => Self::Question,
            '⇒' | '⟹' => Self::Implies,
            '⇔' | '⟺' => Self::Iff,
            _ => return None,
        })
    }
}

/// `a = b ≠ 0`, or with no relation a lone term.
#[derive(Clone, Debug)]
pub struct Chain {
    pub sides: Vec<Vec<Atom>>,
    pub relations: Vec<Relation>,
}

impl Chain {
    /// The two sides of `a = b`.
    pub fn equation(&self) -> Option<(&[Atom], &[Atom])> {
        (self.relations == [Relation::Equal]).then(|| (&self.sides[0][..], &self.sides[1][..]))
    }

    pub fn spelt(&self) -> String {
        let spaced = |relation: &Relation| format!(" {} ", relation.spelt());
        let relations = self.relations.iter().map(spaced);
        itertools::interleave(self.sides.iter().map(|side| spelt(side)), relations).collect()
    }

    /// Whether it is made of parameters and numbers alone, as `2 ≤ s ≤ t + 1` is.
    pub fn is_arithmetic(&self) -> bool {
        let is_power = |atom: &Atom| atom.is_number() && atom.sup.is_some();
        if let Some(([name], value)) = self.equation()
            && name.letter().is_some()
            && name.sup.is_none()
            && all_atoms(value).any(is_power)
        {
            return is_arithmetic(value);
        }
        let is_plain = |side: &Vec<Atom>| is_arithmetic(difference(side).unwrap_or(side));
        self.relations.iter().all(Relation::is_arithmetic) && self.sides.iter().all(is_plain)
    }
}

/// The `i - j` of `|i - j|`. Around one letter, bars mean a degree.
fn difference(atoms: &[Atom]) -> Option<&[Atom]> {
    Atom::between_bars(atoms).filter(|inner| inner.iter().any(|atom| atom.sign() == Some('-')))
}

fn is_arithmetic(atoms: &[Atom]) -> bool {
    let is_part = |atom: &Atom| {
        let is_base = match &atom.base {
            Base::Letter(letter) if atom.sub.is_some() => {
                "abijklmnqrstuvw".contains(*letter) && atom.sup.is_none() && atoms.len() < 8
            }
            Base::Letter(letter) => atom.is_plain() || "NZ".contains(*letter),
            Base::Number(_) => true,
            Base::Sign(sign) => "+-±·.,…".contains(*sign),
            Base::Bracket('(' | '{', inner) => atom.sub.is_none() && is_arithmetic(inner),
            _ => false,
        };
        is_base && atom.sup.as_deref().is_none_or(is_arithmetic)
    };
    // `h0h1`, from a PDF.
    let is_glued = |pair: &[Atom]| {
        pair[0].letter().is_some()
            && !pair[0].has_scripts()
            && pair[1].is_number()
            && !pair[1].follows_space
    };
    !atoms.is_empty()
        && ExtName::parse(atoms).is_none()
        && !atoms.windows(2).any(is_glued)
        && atoms.iter().all(is_part)
}

impl Lexeme {
    /// With no number or origin yet.
    pub fn new(form: Form, place: Place, row: usize) -> Self {
        Self {
            form,
            place,
            order: 0,
            origin: None,
            row,
            has_capital: false,
            token: OnceCell::new(),
        }
    }

    pub fn word(&self) -> Option<&str> {
        match &self.form {
            Form::Word(word) => Some(word),
            _ => None,
        }
    }

    pub fn mark(&self) -> Option<Mark> {
        match self.form {
            Form::Mark(mark) => Some(mark),
            _ => None,
        }
    }

    pub fn chain(&self) -> Option<&Chain> {
        match &self.form {
            Form::Chain(chain) => Some(chain),
            _ => None,
        }
    }

    /// A formula with no relation in it.
    pub fn term(&self) -> Option<&[Atom]> {
        let chain = self.chain()?;
        chain.relations.is_empty().then(|| &chain.sides[0][..])
    }

    /// Whether it is the name of an Ext, and nothing else.
    pub fn is_group(&self) -> bool {
        self.term().and_then(ExtName::parse).is_some()
    }

    pub fn is_display(&self) -> bool {
        self.origin.as_ref().is_some_and(|origin| origin.is_display)
    }

    /// The number of its formula's first lexeme.
    pub fn formula(&self) -> Option<usize> {
        self.origin.as_ref().map(|origin| origin.first)
    }
}

/// The sides of all their formulas.
pub fn sides(lexemes: &[Lexeme]) -> impl Iterator<Item = &[Atom]> {
    let chains = lexemes.iter().filter_map(Lexeme::chain);
    chains.flat_map(|chain| &chain.sides).map(Vec::as_slice)
}

/// For a message: in backticks, and cut short if it is long.
pub fn quoted(lexemes: &[Lexeme]) -> String {
    const MAX_LENGTH: usize = 60;
    let text = |lexeme: &Lexeme| match &lexeme.form {
        Form::Word(word) => Some(word.clone()),
        Form::Chain(chain) => Some(legible(&chain.spelt())),
        Form::Mark(Mark::Question) => Some("?".to_owned()),
        Form::Mark(Mark::Implies) => Some("=>".to_owned()),
        Form::Mark(Mark::Iff) => Some("<=>".to_owned()),
        Form::Mark(_) => None,
    };
    let text = itertools::join(lexemes.iter().take(MAX_LENGTH).filter_map(text), " ");
    match text.char_indices().nth(MAX_LENGTH) {
        Some((end, _)) => format!("`{} ...`", text[..end].trim_end()),
        None => format!("`{text}`"),
    }
}
