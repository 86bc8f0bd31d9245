//! Finds the formulas of running text: typed with dollars, pasted without, or broken into several.

use std::ops::Range;

use crate::manuscript::math::Relation;
use crate::source::is_subscript;
use crate::tex::Place;
use crate::tex::tree::{Block, Comment, Doubt, Formula, Inline, Math, Node, ReferenceKind, Text};

pub enum Run<'a> {
    Words(&'a Text, Range<usize>),
    Formula(Formula),
    Comment(&'a Comment),
    Footnote(&'a [Block]),
    Reference(Place),
    Unread(&'a Doubt),
}

pub fn runs(inlines: &[Inline]) -> Vec<Run<'_>> {
    let mut runs = Runs::default();
    for inline in inlines {
        match inline {
            Inline::Text(text) => runs.text(text),
            Inline::Formula(formula) => runs.formula(formula.clone()),
            Inline::Comment(comment) => runs.list.push(Run::Comment(comment)),
            Inline::Footnote(blocks) => runs.list.push(Run::Footnote(blocks)),
            Inline::Reference(reference) if reference.kind == ReferenceKind::Label => {}
            Inline::Reference(reference) => runs.list.push(Run::Reference(reference.place)),
            Inline::Unread(doubt) => runs.list.push(Run::Unread(doubt)),
        }
    }
    runs.list
}

#[derive(Default)]
struct Runs<'a> {
    list: Vec<Run<'a>>,
    /// The angle brackets and braces that the last formula leaves open.
    open: i64,
}

fn symbol(node: &Node) -> Option<char> {
    match node.math {
        Math::Symbol(symbol) => Some(symbol),
        _ => None,
    }
}

fn ties(node: &Node) -> bool {
    symbol(node).is_some_and(|sign| Relation::of_sign(sign).is_some() || "+⊕·".contains(sign))
}

impl<'a> Runs<'a> {
    fn text(&mut self, text: &'a Text) {
        let mut start = 0;
        for span in pasted(&text.text) {
            self.words(text, start..span.start);
            start = span.end;
            self.formula(Formula {
                nodes: text.as_math(span.clone()),
                is_display: false,
                doubt: text.doubt.clone(),
                place: text.place(span.start),
                end: text.place(span.end - 1),
            });
        }
        self.words(text, start..text.text.len());
    }

    fn words(&mut self, text: &'a Text, span: Range<usize>) {
        match (text.text[span.clone()].trim(), self.list.last_mut()) {
            ("", _) => {}
            (",", Some(Run::Formula(last))) if self.open > 0 => {
                last.nodes.extend(text.as_math(span))
            }
            _ => self.list.push(Run::Words(text, span)),
        }
    }

    /// Authors break a formula so that a line can end inside it.
    fn formula(&mut self, next: Formula) {
        let step = |node| match symbol(node) {
            Some('⟨' | '{') => 1,
            Some('⟩' | '}') => -1,
            _ => 0,
        };
        let opened: i64 = next.nodes.iter().map(step).sum();
        if let (Some(Run::Formula(last)), Some(first)) = (self.list.last_mut(), next.nodes.first())
        {
            let is_unfinished = last.nodes.last().is_some_and(|node| match &node.math {
                Math::Operator(name) => name == "dim",
                _ => ties(node) && last.nodes.len() > 1,
            });
            let is_operator = |node| ties(node) && symbol(node) != Some('=');
            let is_argument = symbol(first) == Some('(') && !next.nodes.iter().any(is_operator);
            let is_script = matches!(first.math, Math::Subscript(_) | Math::Superscript(_));
            let is_inline = !last.is_display && !next.is_display;
            if is_unfinished
                || ties(first)
                || is_inline && (self.open > 0 || is_argument || is_script)
            {
                last.nodes.extend(next.nodes);
                last.end = next.end;
                last.doubt = last.doubt.take().or(next.doubt);
                self.open += opened;
                return;
            }
        }
        self.open = opened;
        self.list.push(Run::Formula(next));
    }
}

/// Each run of signs and letters, between words, that is mathematics without dollars.
fn pasted(text: &str) -> Vec<Range<usize>> {
    let is_relation = |c| Relation::of_sign(c).is_some();
    let is_sign = |c| is_relation(c) || c == '_' || is_subscript(c);
    let is_maths = |text: &str| text.contains(is_sign) || text.contains("Ext");
    if !is_maths(text) {
        return Vec::new();
    }
    let can_start = |c: char| c.is_alphanumeric() || is_sign(c) || c == '⟨';
    let mut runs: Vec<Range<usize>> = Vec::new();
    let (mut start, mut is_open) = (0, false);
    for chunk in text.split_inclusive([' ', '\n']) {
        let trimmed = chunk.trim_end();
        match runs.last_mut() {
            _ if trimmed.is_empty() => {}
            _ if is_word(trimmed) || !is_open && !trimmed.contains(can_start) => is_open = false,
            Some(run) if is_open => run.end = start + trimmed.len(),
            _ => {
                runs.push(start..start + trimmed.len());
                is_open = true;
            }
        }
        start += chunk.len();
        let goes_on = trimmed.ends_with(|c| is_relation(c) || ",+⊕".contains(c))
            || text[start..].starts_with(|c| is_relation(c) || "+⊕".contains(c));
        is_open &= (!chunk.ends_with('\n') || goes_on) && !trimmed.ends_with('.');
    }
    runs.retain(|run| is_maths(&text[run.clone()]));
    runs
}

fn is_word(chunk: &str) -> bool {
    let word = chunk.trim_matches(|c: char| !c.is_alphanumeric());
    let is_part = |c: char| c.is_alphabetic() && !is_subscript(c) || "-–'’".contains(c);
    let is_spelt = word.chars().nth(1).is_some() && word.chars().all(is_part);
    is_spelt && !matches!(word, "Ext" | "dim") || matches!(chunk, "a" | "|")
}
