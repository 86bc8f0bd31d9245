//! Goes through an outline, and finds its statements.

mod grid;
mod record;

use std::collections::BTreeMap;
use std::rc::Rc;

use super::circumstances::{Circumstances, Frame};
use super::conventions::Conventions;
use super::directive::Directives;
use super::find::{Candidate, candidates};
use super::following::{Following, followings};
use super::grading::Grading;
use super::interpret::Interpreter;
use super::kinds::Context;
use super::math::{Atom, Relation, Space, spelt};
use super::prose::{Clause, Lexeme, Mark, Outline, Step, bare_range, quoted};
use super::scope::Scopes;
use super::sentence::{Sentence, not_understood, unknown_words};
use super::topic::{Theme, Topic};
use super::{Assumptions, Manuscript};
use crate::claim::Obstacle;
use crate::source::Diagnostic;
use crate::tex::Files;

/// A longer sentence is read in parts, so that the time stays linear.
const MAX_SENTENCE: usize = 3000;
/// The most lexemes of a range after a list or a table.
const MAX_RANGE: usize = 24;
/// How many lexemes before an unread term are shown with it.
const WORDS_BEFORE: usize = 6;

pub struct Reader<'a> {
    files: &'a Files,
    directives: Directives<'a>,
    scopes: Scopes,
    conventions: Conventions,
    symbols: BTreeMap<String, Vec<Atom>>,
    topic: Topic,
    following: Following<'a>,
    /// For the groups whose grading nothing declares.
    grading: Grading,
    manuscript: Manuscript,
    /// For each statement, whether its grading is declared.
    is_declared: Vec<bool>,
    /// The last sentence, which may say what a table holds.
    lead: &'a [Lexeme],
}

impl<'a> Reader<'a> {
    /// Also says of each statement whether its grading is declared.
    pub fn read(
        outline: &'a Outline,
        themes: &[Theme],
        files: &'a Files,
        assumptions: &Assumptions,
        grading: Grading,
    ) -> Result<(Manuscript, Vec<bool>), Diagnostic> {
        let mut reader = Self {
            files,
            directives: Directives::new(&outline.remarks, files, assumptions),
            scopes: Scopes::new(),
            conventions: Conventions::default(),
            symbols: BTreeMap::new(),
            topic: Topic::Unrelated,
            following: Following::default(),
            grading,
            manuscript: Manuscript::default(),
            is_declared: Vec::new(),
            lead: &[],
        };
        let steps = &outline.steps;
        for (step, theme, following) in itertools::izip!(steps, themes, followings(steps)) {
            (reader.topic, reader.following) = (theme.topic, following);
            let range = Some(following.after_block).filter(|range| range.len() <= MAX_RANGE);
            let definitions = &reader.directives.standing.definitions;
            reader.scopes.closing = range
                .and_then(|range| bare_range(range, definitions))
                .map(Rc::new);
            reader.following.has_range = reader.scopes.closing.is_some();
            reader.scopes.is_motivic = theme.is_motivic;
            reader.step(step)?;
        }
        reader.manuscript.warnings = reader.directives.finish()?;
        Ok((reader.manuscript, reader.is_declared))
    }

    fn step(&mut self, step: &'a Step) -> Result<(), Diagnostic> {
        match step {
            Step::Sentence(lexemes) => {
                self.scopes.begin_sentence(lexemes);
                self.passage(lexemes, true)?;
                self.lead = lexemes;
            }
            Step::Heading(level, lexemes) => {
                self.conventions.h_is_map = false;
                self.scopes.heading(*level);
                self.passage(lexemes, false)?;
                self.scopes.hold_from_heading(*level, lexemes);
                self.scopes.end_paragraph();
                self.lead = &[];
            }
            Step::Title(lexemes) => {
                self.passage(lexemes, false)?;
                let doubt =
                    unknown_words(lexemes).map(|words| not_understood("the title above it", words));
                let environment = self.scopes.environment();
                environment.doubt = environment.doubt.take().or(doubt);
            }
            Step::Table(grid) => self.table(grid)?,
            Step::ParagraphEnd => self.scopes.end_paragraph(),
            Step::Footnote => {}
            Step::Open(scope) => self.scopes.open(*scope),
            Step::Close => self.scopes.close(),
            Step::Unread(doubt, order) => {
                let spot = self.spot(*order..order + 1, None, doubt.place)?;
                let reason = Obstacle::Unread.because(&*doubt.reason);
                self.record(&spot, doubt.place, String::new, vec![Err(reason)])?;
            }
        }
        Ok(())
    }

    fn context(&self) -> Context<'_> {
        let standing = &self.directives.standing;
        Context {
            definitions: &standing.definitions,
            topic: self.topic,
            conventions: self.conventions,
            symbols: &self.symbols,
            ranges: None,
            standing: &[],
            within: None,
            grading: standing.assumptions.grading.unwrap_or(self.grading),
        }
    }

    /// `is_prose` is false for a heading, a title or a cell, which claim nothing in words.
    fn passage(&mut self, lexemes: &'a [Lexeme], is_prose: bool) -> Result<(), Diagnostic> {
        let mut rest = lexemes;
        while !rest.is_empty() {
            let window = &rest[..rest.len().min(MAX_SENTENCE)];
            let cut = window
                .iter()
                .rposition(|lexeme| matches!(lexeme.mark(), Some(Mark::RowEnd | Mark::Semicolon)));
            let length = cut
                .filter(|&cut| rest.len() > MAX_SENTENCE && cut > MAX_SENTENCE / 2)
                .map_or(window.len(), |cut| cut + 1);
            self.directives.advance(rest[0].order + 1)?;
            let definitions = &self.directives.standing.definitions;
            let mut sentence = Sentence::new(&rest[..length], &self.scopes, definitions);
            sentence.following = self.following;
            if length < lexemes.len() {
                let reason = "its sentence is too long to be read in one part";
                self.scopes.paragraph().doubt = Some(Obstacle::Unsure.because(reason));
            }
            self.sentence(&sentence, is_prose)?;
            rest = &rest[length..];
        }
        Ok(())
    }

    fn sentence(&mut self, sentence: &Sentence, is_prose: bool) -> Result<(), Diagnostic> {
        let lexemes = sentence.lexemes;
        self.conventions.read(lexemes);
        sentence
            .definitions()
            .for_each(|text| self.directives.define(text));
        // `ω = (3, 1, 1)` and `p = b_1` look like arithmetic, and so are no clauses.
        let chains = lexemes.iter().filter_map(Lexeme::chain);
        for chain in chains.filter(|it| it.is_arithmetic()) {
            if let Some((name, value)) = chain.equation() {
                self.define(name, value);
            }
        }
        let mut waiting = candidates(lexemes, sentence.claims_more(), &self.context());
        waiting.retain(|candidate| is_prose || !candidate.is_in_words);
        let mut clauses = sentence.clauses.iter().enumerate().peekable();
        for at in 0..lexemes.len() {
            if let Some((number, clause)) = clauses.next_if(|(_, clause)| clause.span.start <= at) {
                let around = sentence.circumstances(Some(number), clause, &self.scopes);
                let frame = |scopes: &Scopes| sentence.frame(Some(clause), scopes);
                let own = &lexemes[clause.start(lexemes)..clause.span.end];
                if self.clause(clause, around, frame, own)? {
                    waiting.retain(|candidate| !clause.span.contains(&candidate.at));
                }
            } else if !sentence.is_read(at) && self.value_of_group(&lexemes[at])? {
                waiting.retain(|candidate| candidate.at != at);
            }
            if let Some(candidate) = waiting.pop_front_if(|it| it.at == at) {
                waiting.retain(|other| !(candidate.is_in_words && other.is_in_words));
                self.unread(sentence, candidate)?;
            }
        }
        debug_assert!(waiting.is_empty(), "each candidate is recorded");
        match is_prose {
            true => sentence.remember(&mut self.scopes),
            false => sentence.remember_title(&mut self.scopes),
        }
        Ok(())
    }

    /// Whether this is a lone value under a `group` comment.
    fn value_of_group(&mut self, lexeme: &Lexeme) -> Result<bool, Diagnostic> {
        let Some(value) = lexeme.term().filter(|_| lexeme.origin.is_some()) else {
            return Ok(false);
        };
        self.directives.advance(lexeme.order + 1)?;
        let is_span = |_: &&Vec<Atom>| matches!(Space::read(value), Some(Space::Span(_)));
        let Some(group) = self.directives.standing.group.as_ref().filter(is_span) else {
            return Ok(false);
        };
        let clause = Clause::of(group.clone(), Relation::Equal, value.to_vec());
        let no_words = Sentence::new(&[], &self.scopes, &Default::default());
        let around = no_words.circumstances(None, &clause, &self.scopes);
        let lexemes = std::slice::from_ref(lexeme);
        self.clause(&clause, around, |_| Frame::default(), lexemes)
    }

    /// A candidate that no statement covers.
    fn unread(&mut self, sentence: &Sentence, candidate: Candidate) -> Result<(), Diagnostic> {
        let rest = &sentence.lexemes[candidate.at..];
        let obstacle = sentence.obstacle(&candidate, &self.scopes);
        let reason = obstacle.unwrap_or(candidate.reason);
        let text = || match rest[0].chain().filter(|_| !candidate.is_in_words) {
            Some(chain) => chain.spelt(),
            None => quoted(&sentence.lexemes[candidate.at.saturating_sub(WORDS_BEFORE)..])
                .trim_matches('`')
                .to_owned(),
        };
        let spot = self.spot_of(&rest[..1])?;
        self.record(&spot, rest[0].place, text, vec![Err(reason)])
    }

    /// Whether it turned out to be a statement.
    fn clause(
        &mut self,
        clause: &Clause,
        mut around: Circumstances,
        frame: impl FnOnce(&Scopes) -> Frame,
        lexemes: &[Lexeme],
    ) -> Result<bool, Diagnostic> {
        let spot = self.spot_of(lexemes)?;
        let marks = self.directives.marks(&spot);
        let read = |around: &Circumstances| {
            let mut context = self.context();
            context.ranges = around.ranges();
            context.standing = &around.standing;
            context.within = around.settings.within.as_deref();
            if marks.is_claim || marks.is_quoted_error {
                context.topic = Topic::Near;
            }
            let interpreter = Interpreter {
                around,
                marks: &marks,
                assumptions: &self.directives.standing.assumptions,
                context: &context,
            };
            interpreter.statements(clause)
        };
        let mut found = read(&around);
        if found.iter().any(Result::is_ok) {
            around.frame = frame(&self.scopes);
            if around.frame != Frame::default() {
                found = read(&around);
            }
        }
        let is_statement = !found.is_empty();
        if let Some((0, Relation::Equal, 1)) = clause.links.first() {
            self.define(&clause.sides[0], &clause.sides[1]);
        }
        self.record(&spot, lexemes[0].place, || clause.spelt(), found)?;
        Ok(is_statement)
    }

    fn define(&mut self, name: &[Atom], value: &[Atom]) {
        if name.len() == 1 {
            self.symbols.insert(spelt(name), value.to_vec());
        }
    }
}
