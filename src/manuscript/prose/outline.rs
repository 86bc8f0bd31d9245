//! Walks the tree, and gives its sentences in reading order with the scopes that hold them.

use crate::manuscript::english::{Words, starts_with_any};
use std::ops::Range;

use super::lexer::Lexer;
use super::{Lexeme, Mark};
use crate::tex::Place;
use crate::tex::tree::{
    Block, Comment, Document, Doubt, Environment, Formula, Inline, Layout, Level, Math, Node, Table,
};

pub struct Outline {
    pub steps: Vec<Step>,
    pub remarks: Vec<Remark>,
}

pub enum Step {
    Sentence(Vec<Lexeme>),
    Heading(Level, Vec<Lexeme>),
    /// A caption, or the title of a theorem or a box.
    Title(Vec<Lexeme>),
    Table(Grid),
    ParagraphEnd,
    /// The block that opens next is a footnote to the sentence before.
    Footnote,
    Open(Scope),
    Close,
    /// With its number in reading order.
    Unread(Doubt, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Theorem,
    /// A conjecture, an exercise, a quotation, or an environment that is not known.
    Unasserted,
    Proof,
    Item,
    /// Anything that only sets its content off, such as a list, a box or a float.
    Wrapper,
}

pub struct Grid {
    pub caption: Vec<Lexeme>,
    /// A cell that covers several columns is followed by empty ones.
    pub rows: Vec<Vec<Cell>>,
    pub place: Place,
}

#[derive(Clone, Default)]
pub struct Cell {
    pub lexemes: Vec<Lexeme>,
    /// Whether it is, or is covered by, a cell of several columns.
    pub is_wide: bool,
}

/// An `extab:` comment, with the lexemes that it is for.
#[derive(Clone)]
pub struct Remark {
    pub comment: Comment,
    /// The number of the lexeme after it.
    pub order: usize,
    pub target: Target,
    /// With a blank line after it, or in the preamble.
    pub stands_apart: bool,
}

#[derive(Clone)]
pub enum Target {
    Lexemes(Range<usize>),
    /// The first formula with a statement, if one comes before the lexeme with this number.
    NextBefore(usize),
}

const MAX_COLUMNS: usize = 256;

impl Outline {
    pub fn of(document: &Document) -> Self {
        let mut lexer = Lexer::new(&document.files);
        lexer.blocks(&document.preamble);
        lexer.end_sentence();
        for remark in &mut lexer.remarks {
            remark.stands_apart = true;
        }
        lexer.blocks(&document.body);
        lexer.end_paragraph();
        Self {
            steps: lexer.steps,
            remarks: lexer.remarks,
        }
    }
}

fn scope(environment: &Environment) -> Scope {
    let printed = environment.printed_name.as_deref();
    let name = printed.unwrap_or(&environment.name).to_lowercase();
    let rules = [
        ("unasserted-environment", Scope::Unasserted),
        ("proof-environment", Scope::Proof),
        ("theorem-environment", Scope::Theorem),
        ("neutral-environment", Scope::Wrapper),
    ];
    let known = rules
        .into_iter()
        .find(|(rule, _)| starts_with_any(&name, rule));
    known.map_or(Scope::Unasserted, |(_, scope)| scope)
}

/// A display that is nothing but an array with no relation down its first column.
fn array(formula: &Formula) -> Option<&[Vec<Vec<Node>>]> {
    let first = formula.nodes.first().filter(|_| formula.nodes.len() <= 2)?;
    let Math::Rows(rows) = &first.math else {
        return None;
    };
    let is_sign = |node: &Node| matches!(node.math, Math::Symbol('=' | '≠' | '≅'));
    let aligns =
        |cell: &Vec<_>| cell.first().is_some_and(is_sign) || cell.last().is_some_and(is_sign);
    let relates = |row: &&Vec<Vec<_>>| row.first().is_some_and(|cell| cell.iter().any(is_sign));
    let is_table = rows.layout == Layout::Array
        && rows.rows.len() > 1
        && !rows.rows.iter().flatten().any(aligns)
        && 2 * rows.rows.iter().filter(relates).count() <= rows.rows.len();
    is_table.then_some(&rows.rows)
}

impl<'a> Lexer<'a> {
    pub(super) fn blocks(&mut self, blocks: &'a [Block]) {
        for block in blocks {
            let is_silent = |inline: &Inline| match inline {
                Inline::Text(text) => text.text.trim().is_empty(),
                other => matches!(other, Inline::Comment(_)),
            };
            match block {
                Block::Paragraph(inlines) if inlines.iter().all(is_silent) => self.inlines(inlines),
                Block::Paragraph(inlines) => self.paragraph(inlines),
                Block::Heading(heading) => {
                    self.end_paragraph();
                    let title = self.apart(&heading.title);
                    self.steps.push(Step::Heading(heading.level, title));
                }
                Block::Environment(environment) if &*environment.name == "thebibliography" => {}
                Block::Environment(environment) => self.enclose(scope(environment), |lexer| {
                    for title in [&environment.title, &environment.caption] {
                        let title = lexer.apart(title);
                        lexer.steps.push(Step::Title(title));
                    }
                    lexer.blocks(&environment.blocks);
                }),
                Block::List(list) => self.enclose(Scope::Wrapper, |lexer| {
                    for item in &list.items {
                        lexer.enclose(Scope::Item, |lexer| {
                            lexer.inlines(&item.label);
                            lexer.mark(Mark::Colon, item.place);
                            lexer.blocks(&item.blocks);
                        });
                    }
                }),
                Block::Table(table) => self.enclose(Scope::Wrapper, |lexer| lexer.table(table)),
            }
        }
    }

    fn paragraph(&mut self, inlines: &'a [Inline]) {
        self.break_paragraph();
        let mut start = 0;
        for (at, inline) in inlines.iter().enumerate() {
            if let Inline::Formula(formula) = inline
                && let Some(rows) = array(formula)
            {
                self.inlines(&inlines[start..at]);
                start = at + 1;
                self.enclose(Scope::Wrapper, |lexer| {
                    let mut cell = |nodes: &Vec<_>| Cell {
                        lexemes: lexer.cell_of_array(formula, nodes),
                        is_wide: false,
                    };
                    let row = |row: &Vec<_>| row.iter().map(&mut cell).collect();
                    let rows = rows.iter().map(row).collect();
                    lexer.steps.push(Step::Table(Grid {
                        caption: Vec::new(),
                        rows,
                        place: formula.place,
                    }));
                });
            }
        }
        self.inlines(&inlines[start..]);
        self.has_paragraph = true;
    }

    /// The comments just before it are for all of it.
    fn enclose(&mut self, scope: Scope, content: impl FnOnce(&mut Self)) {
        self.end_sentence();
        let is_led = matches!(self.steps.last(), Some(Step::Sentence(lexemes)) if lexemes.has("pointing-ahead"));
        if matches!(scope, Scope::Theorem | Scope::Unasserted | Scope::Proof) && !is_led {
            self.steps.push(Step::ParagraphEnd);
        }
        let (start, before) = (self.order, self.take_fresh_remarks());
        self.steps.push(Step::Open(scope));
        self.has_paragraph = false;
        content(self);
        self.end_sentence();
        self.steps.push(Step::Close);
        self.has_paragraph = true;
        for at in before {
            self.remarks[at].target = Target::Lexemes(start..self.order);
        }
    }

    fn table(&mut self, table: &'a Table) {
        let caption = self.apart(&table.caption);
        let mut rows = Vec::new();
        for row in &table.rows {
            let mut cells = Vec::new();
            for typed in &row.cells {
                let is_wide = typed.columns > 1;
                let end = cells.len() + typed.columns.clamp(1, MAX_COLUMNS);
                let cell = |lexemes| Cell { lexemes, is_wide };
                cells.push(cell(self.apart(&typed.content)));
                cells.resize(end, cell(Vec::new()));
            }
            rows.push(cells);
        }
        self.steps.push(Step::Table(Grid {
            caption,
            rows,
            place: table.place,
        }));
    }
}
