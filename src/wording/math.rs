//! Mathematical values as LaTeX for maths mode, in ASCII.

use itertools::Itertools;

use crate::degree::{self, Alternatives, Comparator, Comparison, Formula, Linear, Sign};
use crate::presentation::{Element, Indexing, Monomial, Relation};
use crate::source::GREEK;

/// A value with one spelling in maths mode, which the notation parsers read back.
pub trait Latex {
    fn latex(&self) -> String;
}

/// `s`, `s_{1}`, `\alpha`
pub fn parameter(name: &str) -> String {
    let (letter, number) = name
        .split_once('_')
        .map_or((name, None), |(l, n)| (l, Some(n)));
    let backslash = if GREEK.iter().any(|(greek, _)| *greek == letter) {
        "\\"
    } else {
        ""
    };
    match number {
        Some(number) => format!("{backslash}{letter}_{{{number}}}"),
        None => format!("{backslash}{letter}"),
    }
}

fn script(mark: char, content: &str) -> String {
    if content.len() == 1 {
        format!("{mark}{content}")
    } else {
        format!("{mark}{{{content}}}")
    }
}

impl Latex for Linear {
    fn latex(&self) -> String {
        self.spell("", parameter)
    }
}

impl Latex for Formula {
    fn latex(&self) -> String {
        let operand = |formula: &Self| match formula {
            Self::Sum(_) => format!("({})", formula.latex()),
            _ => formula.latex(),
        };
        match self {
            Self::Number(value) => value.to_string(),
            Self::Parameter(name) => parameter(name),
            Self::Sum(terms) => {
                let signed = terms
                    .iter()
                    .enumerate()
                    .map(|(place, (sign, term))| match sign {
                        Sign::Plus if place == 0 => operand(term),
                        Sign::Plus => format!("+{}", operand(term)),
                        Sign::Minus => format!("-{}", operand(term)),
                    });
                signed.collect()
            }
            Self::Product(factors) => {
                factors
                    .iter()
                    .map(operand)
                    .fold(String::new(), |product, factor| {
                        let joint = match factor.chars().next() {
                            _ if product.is_empty() => "",
                            Some('0'..='9') => r"\cdot ",
                            Some('(') if product.ends_with(char::is_alphabetic) => r"\cdot ",
                            _ if product.ends_with(char::is_alphabetic) => " ",
                            _ => "",
                        };
                        product + joint + &factor
                    })
            }
            Self::Power(base, exponent) if base.is_atom() => {
                format!("{}^{{{}}}", base.latex(), exponent.latex())
            }
            Self::Power(base, exponent) => format!("({})^{{{}}}", base.latex(), exponent.latex()),
        }
    }
}

/// `\Delta h_2^2` for `Δh_2^2`, and `\alpha` for `α`.
fn class_name(name: String) -> String {
    if name.is_ascii() {
        return name;
    }
    match GREEK.iter().find(|(_, letter)| name.starts_with(*letter)) {
        Some((word, _)) => format!("\\{word}"),
        None => name
            .replace('Δ', r"\Delta ")
            .replace(" ^", "^")
            .replace(" _", "_"),
    }
}

impl Latex for Monomial<Linear> {
    fn latex(&self) -> String {
        self.spell(|factor, exponent| {
            let (name, index) = (class_name(factor.generator.name()), factor.index.latex());
            let class = match factor.generator.data().indexing {
                Indexing::Single if exponent > 1 && factor.generator.is_compound() => {
                    format!("({name})")
                }
                Indexing::Single => name,
                Indexing::Bracket => format!("{name}({index})"),
                Indexing::Subscript if exponent > 1 && name.ends_with('\'') => {
                    format!("({name}{})", script('_', &index))
                }
                Indexing::Subscript => name + &script('_', &index),
            };
            if exponent == 1 {
                class
            } else {
                class + &script('^', &exponent.to_string())
            }
        })
    }
}

impl Latex for Monomial {
    fn latex(&self) -> String {
        self.to_symbolic().latex()
    }
}

impl<I> Latex for Element<I>
where
    Monomial<I>: Latex,
{
    fn latex(&self) -> String {
        match self.terms.as_slice() {
            [] => "0".to_owned(),
            terms => terms.iter().map(Latex::latex).join(" + "),
        }
    }
}

impl Latex for Relation {
    fn latex(&self) -> String {
        let sides = self.general_terms().into_iter().map(|term| term.latex());
        sides.pad_using(2, |_| "0".to_owned()).join(" = ")
    }
}

/// A conjunction as separate pieces of maths, between which a line may break.
pub fn phrases(conjunction: &[Comparison]) -> Vec<String> {
    degree::phrases(conjunction, Latex::latex, |comparator| match comparator {
        Comparator::Equal => "=",
        Comparator::AtLeast => r"\geq",
        Comparator::AtMost => r"\leq",
        Comparator::NotEqual => r"\neq",
    })
}

impl Latex for Comparison {
    fn latex(&self) -> String {
        phrases(std::slice::from_ref(self)).concat()
    }
}

/// On one line. For a layout that may break, use [`phrases`] on each alternative.
impl Latex for Alternatives {
    fn latex(&self) -> String {
        let mut alternatives = self.0.iter().map(|conjunction| {
            let phrases = phrases(conjunction);
            let joined = phrases.join(r",\ ");
            if self.0.len() > 1 && phrases.len() > 1 {
                format!("({joined})")
            } else {
                joined
            }
        });
        alternatives.join(r" \text{ or } ")
    }
}
