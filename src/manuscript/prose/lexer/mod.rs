//! Turns running text into numbered lexemes, ends its sentences, and places its comments.

mod comment;

use crate::manuscript::english::is_word_of;
use std::ops::Range;
use std::rc::Rc;

use super::inline::{Run, runs};
use super::{Chain, Form, Lexeme, Mark, Origin, Remark, Step, Target, cut};
use crate::manuscript::math::{Atom, atoms};
use crate::tex::tree::{Block, Formula, Inline, Node, Text};
use crate::tex::{Files, Place};

pub struct Lexer<'a> {
    files: &'a Files,
    pub steps: Vec<Step>,
    pub remarks: Vec<Remark>,
    /// The number of the next lexeme.
    pub order: usize,
    /// Whether the innermost scope has had a paragraph, which the next one must end.
    pub has_paragraph: bool,
    sentence: Vec<Lexeme>,
    footnotes: Vec<&'a [Block]>,
    /// A blank line has passed; what follows decides whether the sentence goes on.
    has_break: bool,
    /// Inside a heading or a cell, where full stops end nothing.
    is_apart: bool,
    /// The line where the last formulas end, and their lexemes.
    last_line: Option<((u32, usize), Range<usize>)>,
    /// The remarks whose paragraph has not ended.
    waiting: Vec<usize>,
}

impl<'a> Lexer<'a> {
    pub fn new(files: &'a Files) -> Self {
        Self {
            files,
            steps: Vec::new(),
            remarks: Vec::new(),
            order: 0,
            has_paragraph: false,
            sentence: Vec::new(),
            footnotes: Vec::new(),
            has_break: false,
            is_apart: false,
            last_line: None,
            waiting: Vec::new(),
        }
    }

    pub fn end_sentence(&mut self) {
        if self.is_apart {
            return;
        }
        self.has_break = false;
        let sentence = std::mem::take(&mut self.sentence);
        if sentence.iter().any(|lexeme| lexeme.mark().is_none()) {
            self.steps.push(Step::Sentence(sentence));
        }
        for blocks in std::mem::take(&mut self.footnotes) {
            self.steps.push(Step::Footnote);
            self.steps.push(Step::Open(super::Scope::Wrapper));
            let outer = std::mem::take(&mut self.has_paragraph);
            self.blocks(blocks);
            self.end_sentence();
            self.has_paragraph = outer;
            self.steps.push(Step::Close);
        }
    }

    pub fn end_paragraph(&mut self) {
        self.end_sentence();
        self.steps.push(Step::ParagraphEnd);
        let fresh = self.take_fresh_remarks();
        for at in std::mem::replace(&mut self.waiting, fresh) {
            self.remarks[at].target = Target::NextBefore(self.order);
        }
    }

    pub fn break_paragraph(&mut self) {
        self.has_break |= self.has_paragraph;
    }

    /// The waiting remarks that no lexeme has followed yet.
    pub fn take_fresh_remarks(&mut self) -> Vec<usize> {
        let is_stale = |&at: &usize| self.remarks[at].order < self.order;
        let stale = self.waiting.partition_point(is_stale);
        self.waiting.split_off(stale)
    }

    /// The lexemes of a heading, a title or a cell.
    pub fn apart(&mut self, inlines: &'a [Inline]) -> Vec<Lexeme> {
        self.is_apart = true;
        self.inlines(inlines);
        self.is_apart = false;
        std::mem::take(&mut self.sentence)
    }

    pub fn cell_of_array(&mut self, array: &Formula, nodes: &[Node]) -> Vec<Lexeme> {
        self.is_apart = true;
        self.formula(nodes, array);
        self.is_apart = false;
        std::mem::take(&mut self.sentence)
    }

    pub fn inlines(&mut self, inlines: &'a [Inline]) {
        for run in runs(inlines) {
            match run {
                Run::Words(text, span) => self.words(text, span),
                Run::Formula(formula) => self.formula(&formula.nodes, &formula),
                Run::Comment(comment) => self.comment(comment),
                Run::Footnote(blocks) => self.footnotes.push(blocks),
                Run::Reference(place) => self.mark(Mark::Reference, place),
                Run::Unread(doubt) => {
                    self.end_sentence();
                    self.steps.push(Step::Unread(doubt.clone(), self.order));
                    self.order += 1;
                }
            }
        }
    }

    pub fn mark(&mut self, mark: Mark, place: Place) {
        if !self.sentence.is_empty() {
            self.push(Form::Mark(mark), place);
        }
    }

    fn push(&mut self, form: Form, place: Place) {
        self.push_numbered(Lexeme::new(form, place, 0));
    }

    fn push_numbered(&mut self, mut lexeme: Lexeme) {
        lexeme.order = self.order;
        self.sentence.push(lexeme);
        self.order += 1;
    }

    /// Before a word or a formula. A sentence runs across a blank line into a display and out of it.
    fn settle(&mut self, is_display: bool, word: &str) {
        let follows_display = self.sentence.last().is_some_and(Lexeme::is_display);
        let last_mark = self.sentence.last().and_then(Lexeme::mark);
        let is_finished = matches!(last_mark, Some(Mark::Stop | Mark::Question));
        let adds_to_it = follows_display && is_word_of(&word.to_lowercase(), "after-display");
        let goes_on = follows_display && word.starts_with(char::is_lowercase);
        let is_bare = || self.sentence.first().is_some_and(Lexeme::is_display);
        if self.is_apart || adds_to_it || goes_on && !is_finished {
            self.has_break = false;
        } else if self.has_break && (!is_display || follows_display) {
            self.end_paragraph();
        } else if is_finished
            || follows_display && (word.starts_with(char::is_uppercase) || is_display && is_bare())
        {
            self.end_sentence();
        }
        self.has_break = false;
    }

    fn words(&mut self, text: &Text, span: Range<usize>) {
        let mut at = span.start;
        while let Some(first) = text.text[at..span.end].chars().next() {
            let rest = &text.text[at..span.end];
            let is_part = |c: char| match first {
                '0'..='9' => c.is_ascii_digit(),
                _ => c.is_alphabetic(),
            };
            let length = rest.find(|c| !is_part(c)).unwrap_or(rest.len());
            let (word, after) = rest.split_at(length.max(first.len_utf8()));
            let place = text.place(at);
            at += word.len();
            match first {
                '0'..='9' => {
                    self.settle(false, "");
                    let number = Chain {
                        sides: vec![vec![Atom::number(word, place)]],
                        relations: Vec::new(),
                    };
                    self.push(Form::Chain(number), place);
                    self.note_line(self.order - 1, place);
                }
                _ if length > 0 => self.word(word, place),
                '.' | '!' | '。' => {
                    let last = self.sentence.last().and_then(Lexeme::word);
                    let is_short = last
                        .is_some_and(|word| word.len() == 1 || is_word_of(word, "abbreviation"));
                    if first == '。' || !is_short && !after.starts_with(char::is_alphanumeric) {
                        self.mark(Mark::Stop, place);
                    }
                }
                '(' => {
                    self.settle(false, "");
                    self.mark(Mark::Open, place);
                }
                ')' if self.sentence.last().and_then(Lexeme::mark) != Some(Mark::Stop) => {
                    self.mark(Mark::Close, place)
                }
                _ if let Some(mark) = Mark::of(first) => self.mark(mark, place),
                _ => {}
            }
        }
    }

    fn word(&mut self, word: &str, place: Place) {
        self.settle(false, word);
        match self.sentence.last_mut().map(|last| &mut last.form) {
            Some(Form::Word(prefix)) if prefix == "non" => prefix.push_str(word),
            _ => self.push(Form::Word(word.to_lowercase()), place),
        }
        if let Some(last) = self.sentence.last_mut() {
            last.has_capital = word.starts_with(char::is_uppercase);
        }
    }

    fn formula(&mut self, nodes: &[Node], formula: &Formula) {
        self.settle(formula.is_display, "");
        let mut comments = Vec::new();
        let lexemes = cut(&atoms(nodes, &mut comments));
        let (first, start) = (self.order, self.sentence.len());
        let origin = Rc::new(Origin {
            is_display: formula.is_display,
            doubt: formula.doubt.clone(),
            first,
        });
        for lexeme in lexemes {
            let last = self.sentence.last_mut().map(|last| &mut last.form);
            match (last, &lexeme.form) {
                (Some(Form::Word(prefix)), Form::Word(word)) if prefix == "non" => {
                    prefix.push_str(word)
                }
                _ => {
                    let origin = Some(Rc::clone(&origin));
                    self.push_numbered(Lexeme { origin, ..lexeme });
                }
            }
        }
        for comment in comments {
            let row = self.in_formula(&comment, &self.sentence[start..]);
            let target = row.unwrap_or(first..self.order);
            self.remarks.push(Remark {
                comment,
                order: target.start,
                target: Target::Lexemes(target),
                stands_apart: false,
            });
        }
        self.note_line(first, formula.end);
    }
}
