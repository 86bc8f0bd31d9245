//! Markdown and plain text as stretches for the scanner, with TeX's commands for their markup.

use std::ops::Range;

use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};
use rustc_hash::FxHashMap;

use super::markdown::{Segment, markdown_pieces};
use super::rule::{Delimiters, TypedFormula, formulas_in_text};
use crate::order::order_by_key;
use crate::tex::scanner::{Stretch, comment};
use crate::tex::token::Kind;

pub fn of_plain_text(text: &str) -> Vec<Stretch> {
    let (mut writer, mut at) = (Writer::new(text), 0);
    for formula in formulas_in_text(text) {
        writer.html(at..formula.span.start, false);
        writer.formula(&formula);
        at = formula.span.end;
    }
    writer.html(at..text.len(), false);
    writer.stretches
}

pub fn of_markdown(text: &str) -> Vec<Stretch> {
    let mut writer = Writer::new(text);
    // A footnote goes where it is first referred to, so its stretches are set aside.
    let (mut notes, mut marks, mut open) = (Vec::new(), FxHashMap::default(), Vec::new());
    let mut pieces = markdown_pieces(text).into_iter();
    while let Some((piece, span)) = pieces.next() {
        match piece {
            Segment::Formula(formula) => writer.formula(&formula),
            Segment::Reference(_) => writer.stretches.push(Stretch::Tex(span)),
            Segment::Markup(Event::Start(Tag::CodeBlock(_))) => {
                pieces.find(|(piece, _)| matches!(piece, Segment::Markup(Event::End(_))));
                writer.command("par", span.start);
            }
            Segment::Markup(Event::FootnoteReference(name)) if open.is_empty() => {
                let length = writer.stretches.len();
                marks.entry(name.to_lowercase()).or_insert(length);
            }
            Segment::Markup(Event::Start(Tag::FootnoteDefinition(name))) => {
                open.push((name.to_lowercase(), std::mem::take(&mut writer.stretches)));
                writer.begin("footnote", span.start);
            }
            Segment::Markup(Event::End(TagEnd::FootnoteDefinition)) => {
                writer.end("footnote", span.end);
                if let Some((name, outer)) = open.pop() {
                    notes.push((name, std::mem::replace(&mut writer.stretches, outer)));
                }
            }
            Segment::Markup(event) => writer.markup(&event, span),
        }
    }
    let mark = |name: &String| marks.get(name).copied().unwrap_or(usize::MAX);
    order_by_key(&mut notes, |(name, _)| mark(name));
    let mut notes = notes.into_iter().peekable();
    let mut stretches = Vec::new();
    for (number, stretch) in writer.stretches.into_iter().enumerate() {
        while let Some((_, note)) = notes.next_if(|(name, _)| mark(name) == number) {
            stretches.extend(note);
        }
        stretches.push(stretch);
    }
    stretches.extend(notes.flat_map(|(_, note)| note));
    stretches
}

struct Writer<'a> {
    text: &'a str,
    stretches: Vec<Stretch>,
    /// The end of the last HTML comment.
    commented_until: usize,
}

impl<'a> Writer<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            text,
            stretches: Vec::new(),
            commented_until: 0,
        }
    }

    fn token(&mut self, kind: Kind, at: usize) {
        self.stretches.push(Stretch::Token(kind, at));
    }

    fn command(&mut self, name: &str, at: usize) {
        self.token(Kind::builtin(name), at);
    }

    fn call(&mut self, name: &str, argument: &str, at: usize) {
        self.command(name, at);
        self.token(Kind::Open, at);
        argument.chars().for_each(|c| self.token(Kind::Char(c), at));
        self.token(Kind::Close, at);
    }

    fn begin(&mut self, name: &str, at: usize) {
        self.call("@open", name, at);
    }

    fn end(&mut self, name: &str, at: usize) {
        self.call("@close", name, at.saturating_sub(1));
    }

    /// Markdown cuts its text at each sign and drops the backslash of `\{`; TeX needs both whole.
    fn words(&mut self, span: Range<usize>) {
        match self.stretches.last_mut() {
            Some(Stretch::Words(last))
                if matches!(self.text.get(last.end..span.start), Some("" | "\\")) =>
            {
                last.end = span.end;
            }
            _ => self.stretches.push(Stretch::Words(span)),
        }
    }

    fn formula(&mut self, formula: &TypedFormula) {
        if formula.span.start < self.commented_until {
            return;
        }
        let pair = match formula.delimiters {
            Delimiters::Dollar | Delimiters::Parentheses => ["(", ")"],
            Delimiters::Dollars | Delimiters::Brackets => ["[", "]"],
            Delimiters::Environment => ["relax", "relax"],
        };
        self.command(pair[0], formula.span.start);
        let parts = formula.parts.iter().cloned();
        self.stretches.extend(parts.map(Stretch::Tex));
        self.command(pair[1], formula.span.end - 1);
    }

    /// Words, but for comments and, if `has_tags`, the tags around them.
    fn html(&mut self, span: Range<usize>, has_tags: bool) {
        let mut at = span.start.max(self.commented_until);
        while at < span.end {
            let opener = if has_tags { "<" } else { "<!--" };
            let open = self.text[at..span.end]
                .find(opener)
                .map_or(span.end, |step| at + step);
            self.words(at..open);
            let rest = &self.text[open..];
            if open == span.end {
                return;
            } else if let Some(inside) = rest.strip_prefix("<!--") {
                let Some(length) = inside.find("-->") else {
                    self.commented_until = self.text.len();
                    return self.call("@unread", "this comment is never closed", open);
                };
                self.stretches
                    .extend(comment(&inside[..length]).map(|kind| Stretch::Token(kind, open)));
                at = open + "<!---->".len() + length;
                self.commented_until = at;
            } else {
                at = open + self.tag(open..span.end);
            }
        }
    }

    /// The length of the tag that the span starts with.
    fn tag(&mut self, span: Range<usize>) -> usize {
        let inside = &self.text[span.start + 1..span.end];
        let is_tag = inside.starts_with(|c: char| c.is_ascii_alphabetic() || c == '/');
        let end = inside
            .find(['<', '>'])
            .filter(|end| is_tag && inside[*end..].starts_with('>'));
        let Some(end) = end else {
            self.words(span.start..span.start + 1);
            return 1;
        };
        let kinds = match &inside[..end] {
            "sup" => vec![Kind::Superscript, Kind::Open],
            "sub" => vec![Kind::Subscript, Kind::Open],
            "/sup" | "/sub" => vec![Kind::Close],
            "i" | "/i" | "b" | "/b" | "em" | "/em" => Vec::new(),
            _ => vec![Kind::Space],
        };
        kinds
            .into_iter()
            .for_each(|kind| self.token(kind, span.start));
        end + 2
    }

    fn markup(&mut self, event: &Event, span: Range<usize>) {
        let at = span.start;
        match event {
            Event::Text(_) if at < self.commented_until => {}
            Event::Text(text) if **text == self.text[span.clone()] => self.words(span),
            Event::Text(entity) => entity.chars().for_each(|c| self.token(Kind::Char(c), at)),
            Event::Html(_) | Event::InlineHtml(_) => self.html(span, true),
            Event::SoftBreak | Event::HardBreak => self.token(Kind::Space, span.end - 1),
            Event::Code(_) => self.token(Kind::Space, at),
            Event::Start(Tag::Heading { level, .. }) => {
                let name = match level {
                    HeadingLevel::H1 if self.stretches.is_empty() => "title",
                    HeadingLevel::H1 => "chapter",
                    HeadingLevel::H2 => "section",
                    HeadingLevel::H3 => "subsection",
                    HeadingLevel::H4 => "subsubsection",
                    _ => "paragraph",
                };
                self.command(name, at);
                self.begin("heading", at);
            }
            Event::End(TagEnd::Heading(_)) => self.end("heading", span.end),
            Event::Start(Tag::BlockQuote(_)) => self.begin("quote", at),
            Event::End(TagEnd::BlockQuote(_)) => self.end("quote", span.end),
            Event::Start(Tag::List(_)) => self.begin("itemize", at),
            Event::End(TagEnd::List(_)) => self.end("itemize", span.end),
            Event::Start(Tag::Item) => ["item", "relax"]
                .into_iter()
                .for_each(|name| self.command(name, at)),
            Event::Start(Tag::Table(_)) => {
                self.begin("tabular", at);
                [Kind::Open, Kind::Close]
                    .into_iter()
                    .for_each(|kind| self.token(kind, at));
            }
            Event::End(TagEnd::Table) => self.end("tabular", span.end),
            Event::End(TagEnd::TableCell) => self.token(Kind::Tab, span.end),
            Event::End(end @ (TagEnd::TableHead | TagEnd::TableRow)) => {
                self.stretches
                    .pop_if(|last| matches!(last, Stretch::Token(Kind::Tab, _)));
                self.command("cr", at);
                if *end == TagEnd::TableHead {
                    self.command("hline", at);
                }
            }
            Event::End(TagEnd::Paragraph) | Event::Rule => self.command("par", span.end - 1),
            // A comment on a line of its own is for the paragraph right below it.
            Event::End(TagEnd::HtmlBlock) if self.text[span.end..].starts_with('\n') => {
                self.command("par", span.end);
            }
            _ => {}
        }
    }
}
