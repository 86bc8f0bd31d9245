//! Markdown's events, with the formulas and references whole among them.
//!
//! pulldown-cmark reads the text twice: once to show where its code is, and once more with the
//! formulas covered, so that it cannot take their signs for markup.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd};

use super::reference::{TypedReference, reference_at};
use super::rule::{Delimiters, Structure, TypedFormula, formulas, holding};
use crate::order::order_by_key;

const OPTIONS: Options = Options::ENABLE_TABLES.union(Options::ENABLE_FOOTNOTES);

#[derive(Clone, Debug)]
pub enum Segment<'a> {
    Markup(Event<'a>),
    Formula(TypedFormula),
    Reference(TypedReference<'a>),
}

/// Each piece with the bytes that it was made from.
pub fn markdown_pieces(text: &str) -> Vec<(Segment<'_>, Range<usize>)> {
    let whole = whole_pieces(text);
    let mut covered = String::with_capacity(text.len());
    for (_, span) in &whole {
        covered.push_str(&text[covered.len()..span.start]);
        covered.extend(span.clone().map(|_| '$'));
    }
    covered.push_str(&text[covered.len()..]);

    let mut pieces = Vec::new();
    let mut events = Parser::new_ext(&covered, OPTIONS).into_offset_iter();
    let mut is_in_code = false;
    while let Some((event, span)) = events.next() {
        let first = whole.partition_point(|(_, other)| other.end <= span.start);
        let inside = whole[first..].iter();
        let mut inside = inside
            .take_while(|(_, other)| other.start < span.end)
            .peekable();
        let typed = |span: Range<usize>| {
            (
                Segment::Markup(Event::Text(text[span.clone()].into())),
                span,
            )
        };
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(name))) if name.trim() == "math" => {
                let lines = events
                    .by_ref()
                    .map_while(|(event, line)| matches!(event, Event::Text(_)).then_some(line));
                let formula = TypedFormula {
                    span: span.clone(),
                    delimiters: Delimiters::Brackets,
                    parts: lines.collect(),
                };
                let paragraph = [
                    Segment::Markup(Event::Start(Tag::Paragraph)),
                    Segment::Formula(formula),
                    Segment::Markup(Event::End(TagEnd::Paragraph)),
                ];
                pieces.extend(paragraph.map(|piece| (piece, span.clone())));
            }
            Event::Code(_) if inside.peek().is_some() => {
                let code = text[span.clone()].trim_matches('`');
                pieces.push((Segment::Markup(Event::Code(code.into())), span));
            }
            Event::Text(_) if is_in_code && inside.peek().is_some() => pieces.push(typed(span)),
            Event::Text(_) | Event::Html(_) | Event::InlineHtml(_) if inside.peek().is_some() => {
                let mut at = span.start;
                for (piece, other) in inside {
                    pieces.extend((at < other.start).then(|| typed(at..other.start)));
                    pieces.extend((at <= other.start).then(|| (piece.clone(), other.clone())));
                    at = other.end;
                }
                pieces.extend((at < span.end).then(|| typed(at..span.end)));
            }
            _ => {
                is_in_code = matches!(event, Event::Start(Tag::CodeBlock(_)))
                    || is_in_code && matches!(event, Event::Text(_));
                pieces.push((Segment::Markup(event.into_static()), span));
            }
        }
    }
    pieces
}

/// The formulas and references, in order.
fn whole_pieces(text: &str) -> Vec<(Segment<'_>, Range<usize>)> {
    let structure = structure(text);
    let mut formulas = formulas(text, &structure).into_iter().peekable();
    let (mut pieces, mut done) = (Vec::new(), 0);
    let starts = text.match_indices(['\\', '$']).map(|(at, _)| at);
    for at in starts {
        let formula = formulas.next_if(|formula| formula.span.start == at);
        let is_escaped = || text[..at].ends_with('\\');
        let (span, piece) = match formula {
            _ if at < done => continue,
            Some(formula) => (formula.span.clone(), Segment::Formula(formula)),
            None if text[at..].starts_with('$') || is_escaped() => continue,
            None if holding(&structure.literal, at).is_some() => continue,
            None => match reference_at(text, at) {
                Some(reference) => (reference.span.clone(), Segment::Reference(reference)),
                None => continue,
            },
        };
        done = span.end;
        pieces.push((piece, span));
    }
    pieces
}

fn structure(text: &str) -> Structure {
    let mut structure = Structure {
        has_quotations: true,
        ..Structure::default()
    };
    let parser = Parser::new_ext(text, OPTIONS);
    let definitions = parser.reference_definitions().iter();
    let mut literal: Vec<_> = definitions.map(|(_, link)| link.span.clone()).collect();
    // For each open link, whether its address follows its text.
    let (mut links, mut last_end) = (Vec::new(), 0);
    for (event, span) in parser.into_offset_iter() {
        match &event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => literal.push(span.clone()),
            Event::Start(Tag::CodeBlock(_)) | Event::Code(_) => structure.fenced.push(span.clone()),
            Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_) => {
                let html = &text[span.clone()];
                if html.trim_start().starts_with("<!--") {
                    let length = html.find("-->").unwrap_or(html.len());
                    structure.fenced.push(span.start..span.start + length);
                }
            }
            Event::Start(Tag::Link { link_type, .. } | Tag::Image { link_type, .. }) => {
                let is_address = matches!(link_type, LinkType::Autolink | LinkType::Email);
                literal.extend(is_address.then(|| span.clone()));
                links.push(*link_type == LinkType::Inline);
            }
            Event::End(TagEnd::Link | TagEnd::Image) => {
                let has_address = links.pop().unwrap_or_default();
                literal.extend(has_address.then(|| last_end.max(span.start)..span.end));
            }
            Event::Start(Tag::Paragraph | Tag::Item | Tag::Heading { .. } | Tag::TableRow) => {
                structure.block_starts.push(span.start);
            }
            _ => {}
        }
        last_end = match event {
            Event::Start(_) => span.start,
            _ => span.end,
        };
    }
    literal.extend(structure.fenced.iter().cloned());
    order_by_key(&mut literal, |span| span.start);
    literal.dedup_by(|later, earlier| later.start < earlier.end);
    structure.literal = literal;
    structure
}
