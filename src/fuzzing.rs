//! Entry points for the fuzzers in `fuzz/`. No input may make one panic. Only fuzz builds have them.

use std::hint::black_box;

use crate::degree::{Point, PowerSum};
use crate::manuscript::{Assumptions, Manuscript};
use crate::notation::{self, Definitions, Hyphen, Parsed};
use crate::render::math::Latex;
use crate::render::text::notes_as_latex;
use crate::source::{Diagnostic, Source};
use crate::spec::Spec;
use crate::tex::Syntax;

fn render(diagnostic: Diagnostic) {
    black_box(diagnostic.render());
}

fn accepted<T>(text: &str, parsed: Parsed<T>) -> Option<T> {
    parsed
        .map_err(|error| render(error.within(&Source::new("input", text), 0)))
        .ok()
}

/// A formula's value must survive printing as LaTeX and reading back.
pub fn formula(text: &str) {
    let none = Definitions::default();
    accepted(text, notation::parse_intervals(text, Hyphen::Range));
    let Some(formula) = accepted(text, notation::parse_formula(text, &none)) else {
        return;
    };
    black_box(PowerSum::expand(&formula).ok());
    let point: Point = formula.parameters().into_iter().zip(2..).collect();
    if let Ok(again) = notation::parse_formula(&formula.latex(), &none) {
        assert_eq!(
            again.evaluate(&point),
            formula.evaluate(&point),
            "{}",
            formula.latex()
        );
    }
}

/// The last line is read as a condition and as elements; the lines before it are definitions.
pub fn notation(text: &str) {
    let mut definitions = Definitions::default();
    let (earlier, last) = text.rsplit_once('\n').unwrap_or(("", text));
    for line in earlier.lines() {
        accepted(line, definitions.define(line));
    }
    accepted(last, notation::parse_condition(last, &definitions));
    for element in accepted(last, notation::parse_classes(last)).unwrap_or_default() {
        if let Ok(again) = notation::parse_class(&element.latex()) {
            assert_eq!(again, element, "{}", element.latex());
        }
    }
}

pub fn spec(bytes: &[u8]) {
    let source = Source::decode("spec.yaml", bytes).map_err(|error| vec![error]);
    match source.and_then(|source| Spec::parse(&source)) {
        Ok(spec) => {
            black_box(spec.statements());
            black_box(spec.notes.map(|notes| notes_as_latex(&notes.text, 345.0)));
        }
        Err(errors) => errors.into_iter().for_each(render),
    }
}

pub fn manuscript(bytes: &[u8]) {
    let Ok(source) = Source::decode("paper", bytes) else {
        return;
    };
    for syntax in [Syntax::Latex, Syntax::Markdown, Syntax::Plain] {
        match Manuscript::read(&source, syntax, &Assumptions::default(), &|_| Ok(None)) {
            Ok(manuscript) => manuscript.warnings.into_iter().for_each(render),
            Err(error) => render(error),
        }
    }
}
