//! The `% extab:` comments, and which statements each one is for.

use std::iter::Peekable;
use std::ops::Range;
use std::vec::IntoIter;

use super::Assumptions;
use super::grading::Grading;
use super::math::{Atom, ExtName, atoms};
use super::prose::{Remark, Target};
use crate::degree::Condition;
use crate::notation::{Definitions, SyntaxError, parse_condition, parse_formula};
use crate::order::order_by_key;
use crate::source::{Diagnostic, Source, did_you_mean};
use crate::tex::tree::{Block, Comment, Document, Inline};
use crate::tex::{Files, Syntax};

const KEYWORDS: [&str; 9] = [
    "let",
    "where",
    "ignore",
    "expect-wrong",
    "check",
    "grading",
    "group",
    "begin",
    "end",
];
const MAX_SCOPE_DEPTH: usize = 32;

/// What the comments of its own say about a statement.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub conditions: Vec<Condition>,
    pub is_ignored: bool,
    pub is_quoted_error: bool,
    /// The author vouches that it is a claim about the sphere's Ext.
    pub is_claim: bool,
}

/// What holds from a comment on, until `end` undoes it.
#[derive(Clone)]
pub struct Standing {
    pub assumptions: Assumptions,
    /// The names of the assumptions, and those that the text defines.
    pub definitions: Definitions,
    /// The group that a lone value is the value of.
    pub group: Option<Vec<Atom>>,
}

/// Where a statement stands: its lexemes, its formula and its line.
pub struct Spot {
    pub lexemes: Range<usize>,
    pub formula: Option<usize>,
    pub line: (u32, usize),
}

struct Active {
    remark: Remark,
    marks: Marks,
    /// The first statement that it was for.
    first: Option<(Option<usize>, (u32, usize))>,
}

impl Active {
    fn is_for(&self, spot: &Spot) -> bool {
        match (&self.remark.target, self.first) {
            (Target::Lexemes(lexemes), _) => {
                lexemes.start < spot.lexemes.end && spot.lexemes.start < lexemes.end
            }
            (Target::NextBefore(_), Some((formula, line))) => {
                formula.is_some() && formula == spot.formula || line == spot.line
            }
            (Target::NextBefore(end), None) => {
                (self.remark.order..*end).contains(&spot.lexemes.start)
            }
        }
    }

    fn is_over(&self, spot: &Spot) -> bool {
        match &self.remark.target {
            Target::Lexemes(lexemes) => lexemes.end <= spot.lexemes.start,
            Target::NextBefore(_) => self.remark.order <= spot.lexemes.start && !self.is_for(spot),
        }
    }
}

pub struct Directives<'a> {
    files: &'a Files,
    coming: Peekable<IntoIter<&'a Remark>>,
    active: Vec<Active>,
    pub standing: Standing,
    outer: Vec<Standing>,
    pub warnings: Vec<Diagnostic>,
}

fn keyword(comment: &Comment) -> (&str, &str) {
    let parts = comment.text.split_once(char::is_whitespace);
    let (keyword, rest) = parts.unwrap_or((&comment.text, ""));
    (keyword.trim_end_matches([':', ',', '.']), rest.trim())
}

/// The number of the first lexeme that a comment bears on.
fn start(remark: &Remark) -> usize {
    match (&remark.target, keyword(&remark.comment).0) {
        (Target::Lexemes(lexemes), keyword) if keyword != "end" => lexemes.start.min(remark.order),
        _ => remark.order,
    }
}

impl<'a> Directives<'a> {
    pub fn new(remarks: &'a [Remark], files: &'a Files, assumptions: &Assumptions) -> Self {
        let mut coming: Vec<_> = remarks.iter().collect();
        order_by_key(&mut coming, |remark| start(remark));
        Self {
            files,
            coming: coming.into_iter().peekable(),
            active: Vec::new(),
            standing: Standing {
                assumptions: assumptions.clone(),
                definitions: assumptions.definitions.clone(),
                group: None,
            },
            outer: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Takes in the comments that bear on the lexemes before this one.
    pub fn advance(&mut self, end: usize) -> Result<(), Diagnostic> {
        while let Some(remark) = self.coming.next_if(|remark| start(remark) < end) {
            self.apply(remark)?;
        }
        Ok(())
    }

    /// A name that the text defines, unless a flag or a comment has.
    pub fn define(&mut self, text: &str) {
        let name = text.split('=').next().unwrap_or(text);
        if parse_formula(name, &self.standing.assumptions.definitions).is_err() {
            // What does not parse as a definition defines nothing.
            drop(self.standing.definitions.define(text));
        }
    }

    pub fn marks(&mut self, spot: &Spot) -> Marks {
        self.retire(|active| active.is_over(spot));
        let mut marks = Marks::default();
        for Active { marks: own, .. } in self.active.iter().filter(|it| it.is_for(spot)) {
            marks.conditions.extend_from_slice(&own.conditions);
            marks.is_ignored |= own.is_ignored;
            marks.is_quoted_error |= own.is_quoted_error;
            marks.is_claim |= own.is_claim;
        }
        marks
    }

    /// Notes that a statement was found here.
    pub fn found(&mut self, spot: &Spot) {
        for active in self.active.iter_mut().filter(|active| active.is_for(spot)) {
            active.first.get_or_insert((spot.formula, spot.line));
        }
    }

    pub fn finish(mut self) -> Result<Vec<Diagnostic>, Diagnostic> {
        self.advance(usize::MAX)?;
        self.retire(|_| true);
        Ok(self.warnings)
    }

    fn retire(&mut self, is_over: impl Fn(&Active) -> bool) {
        for active in self.active.extract_if(.., |active| is_over(active)) {
            let Remark {
                comment, target, ..
            } = &active.remark;
            // An `ignore` around a whole environment has done its job even if that holds nothing.
            let is_around = active.marks.is_ignored && matches!(target, Target::Lexemes(_));
            if active.first.is_none() && !is_around {
                let (keyword, _) = keyword(comment);
                let message = format!("this `{keyword}` comment is followed by no statement");
                let warning = Diagnostic::new(message).at(self.files.location(comment.place));
                let hint =
                    "put it just before the statement, or at the end of the statement's line";
                self.warnings.push(warning.with_hint(hint));
            }
        }
    }

    fn apply(&mut self, remark: &Remark) -> Result<(), Diagnostic> {
        let (keyword, rest) = keyword(&remark.comment);
        let files = self.files;
        let refuse = |error: SyntaxError| syntax_error(files, &remark.comment, rest, error);
        let here = |error: Diagnostic| error.at(files.location(remark.comment.place));
        let (standing, mut marks) = (&mut self.standing, None);
        match keyword {
            "let" => {
                let assumed = &mut standing.assumptions.definitions;
                assumed.define(rest).map_err(refuse)?;
                standing.definitions.define(rest).map_err(refuse)?;
            }
            "where" => {
                let condition = parse_condition(rest, &standing.definitions).map_err(refuse)?;
                match remark.stands_apart {
                    true => standing.assumptions.replace(&condition),
                    false => marks.insert(Marks::default()).conditions.push(condition),
                }
            }
            "ignore" => marks.insert(Marks::default()).is_ignored = true,
            "expect-wrong" => marks.insert(Marks::default()).is_quoted_error = true,
            "check" => marks.insert(Marks::default()).is_claim = true,
            "grading" => standing.assumptions.grading = Some(grading(rest).map_err(here)?),
            "group" => standing.group = Some(group(rest).map_err(here)?),
            "begin" if self.outer.len() < MAX_SCOPE_DEPTH => self.outer.push(standing.clone()),
            "end" if let Some(restored) = self.outer.pop() => *standing = restored,
            "begin" | "end" => return Err(here(unpaired(keyword))),
            _ => return Err(here(unknown(keyword))),
        }
        self.active.extend(marks.map(|marks| Active {
            remark: remark.clone(),
            marks,
            first: None,
        }));
        Ok(())
    }
}

fn grading(name: &str) -> Result<Grading, Diagnostic> {
    Grading::named(name).ok_or_else(|| {
        Diagnostic::new(format!("`{}` is not a grading", name.escape_debug()))
            .with_hint("write internal, stem or stem-first")
    })
}

fn group(latex: &str) -> Result<Vec<Atom>, Diagnostic> {
    let source = Source::new("", &format!("${latex}$"));
    let document = Document::read(&source, Syntax::Latex, &|_| Ok(None)).ok();
    let name = match document.as_ref().map(|document| &document.body[..]) {
        Some([Block::Paragraph(inlines)]) if let [Inline::Formula(formula), ..] = &inlines[..] => {
            atoms(&formula.nodes, &mut Vec::new())
        }
        _ => Vec::new(),
    };
    match ExtName::parse(&name) {
        Some(_) => Ok(name),
        None => Err(Diagnostic::new("this `group` comment names no group")
            .with_hint(r"write it as in \mathrm{Ext}_A^{4,4+61}")),
    }
}

fn unpaired(keyword: &str) -> Diagnostic {
    let hint = format!("pair each `begin` with an `end`, at most {MAX_SCOPE_DEPTH} deep");
    Diagnostic::new(format!("this `extab: {keyword}` comment has no partner")).with_hint(hint)
}

fn unknown(keyword: &str) -> Diagnostic {
    let hint = match did_you_mean(keyword, KEYWORDS) {
        Some(known) => format!("did you mean `{known}`?"),
        None => format!("the comments are: {}", KEYWORDS.join(", ")),
    };
    let shown = keyword.escape_debug();
    Diagnostic::new(format!("`extab: {shown}` is not a known comment")).with_hint(hint)
}

fn syntax_error(files: &Files, comment: &Comment, text: &str, error: SyntaxError) -> Diagnostic {
    let source = files.source(comment.place.file);
    let start = files.location(comment.place).span.start;
    let found = source.text()[start..].find(&*comment.text);
    let offset = found.map_or(0, |at| at + comment.text.len() - text.len());
    error.within(source, start + offset)
}
