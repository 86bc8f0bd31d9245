//! The built-in templates, the author's replacements for them, and their rendering.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tera::{Context, Delimiters, Kwargs, State, Tera};

use super::built_in::BUILT_IN;
use super::documents::unwritable;
use super::{packed, tag_lines, text};
use crate::source::{Diagnostic, Source};

pub const HINT: &str = "`extab templates DIR` exports the built-in templates, to compare with";

/// Includes the template in `objects/` that `family.wording` names. Tera includes only fixed names.
pub const OBJECT: &str = "object.tex.tera";
/// With this before its name, a template is the built-in one even if the author has replaced it.
pub const BUILT_IN_PREFIX: &str = "built-in/";

type Filter = fn(&str) -> String;

/// The author's templates, by name.
pub type OwnTemplates = BTreeMap<String, (PathBuf, Arc<Source>)>;

pub struct Templates {
    tera: Tera,
    own: OwnTemplates,
}

impl Templates {
    pub fn built_in() -> Result<Self, Diagnostic> {
        Self::new(OwnTemplates::new())
    }

    /// One that includes no other. Reading them all takes longer than checking a short paper.
    pub fn only(name: &str) -> Result<Self, Diagnostic> {
        let texts = BUILT_IN.iter().filter(|it| it.0 == name);
        let texts = texts.map(|(name, text)| ((*name).to_owned(), tag_lines::prepared(text)));
        Self::of(texts.collect(), OwnTemplates::new())
    }

    /// The built-in templates, with the author's in their place.
    pub fn new(own: OwnTemplates) -> Result<Self, Diagnostic> {
        let texts = own
            .iter()
            .map(|(name, (_, source))| (name.as_str(), source.text()));
        let texts: BTreeMap<_, _> = BUILT_IN.iter().copied().chain(texts).collect();
        let replaced = BUILT_IN.iter().filter(|(name, _)| own.contains_key(*name));
        let replaced = replaced.map(|(name, text)| (format!("{BUILT_IN_PREFIX}{name}"), *text));
        let texts = texts
            .into_iter()
            .map(|(name, text)| (name.to_owned(), text));
        let prepared = texts
            .chain(replaced)
            .map(|(name, text)| (name, tag_lines::prepared(text)));
        let all = prepared.chain([(OBJECT.to_owned(), object_template())]);
        Self::of(all.collect(), own)
    }

    fn of(texts: Vec<(String, String)>, own: OwnTemplates) -> Result<Self, Diagnostic> {
        let mut templates = Self {
            tera: Tera::new(),
            own,
        };
        templates
            .load(texts)
            .map_err(|error| templates.explain(&error))?;
        Ok(templates)
    }

    fn load(&mut self, texts: Vec<(String, String)>) -> tera::TeraResult<()> {
        let tera = &mut self.tera;
        tera.set_delimiters(Delimiters {
            block_start: "<%".into(),
            block_end: "%>".into(),
            variable_start: "<<".into(),
            variable_end: ">>".into(),
            comment_start: "<#".into(),
            comment_end: "#>".into(),
        })?;
        tera.autoescape_on(Vec::<&str>::new());
        let filters: [(_, Filter); _] = [
            ("latex", text::latex),
            ("markdown", text::markdown),
            ("xml", text::xml),
            ("escape_xml", text::xml),
            ("title_latex", text::title),
            ("markdown_title", text::markdown_title),
            ("plain_title", text::plain_title),
            ("csv", text::csv),
            ("sentence", sentence),
        ];
        for (name, filter) in filters {
            tera.register_filter(name, move |text: &str, _: Kwargs, _: &State| filter(text));
        }
        tera.register_filter("unpack", |row: &str, _: Kwargs, _: &State| {
            packed::unpack(row)
        });
        tera.add_raw_templates(texts)
    }

    pub fn render(&self, name: &str, context: &Context) -> Result<String, Diagnostic> {
        self.tera
            .render(name, context)
            .map_err(|error| self.explain(&error))
    }

    /// The same without holding the whole result.
    pub fn write(
        &self,
        name: &str,
        context: &Context,
        out: &mut dyn Write,
    ) -> Result<(), Diagnostic> {
        self.tera
            .render_to(name, context, out)
            .map_err(|error| match error.kind() {
                tera::ErrorKind::Io(kind) => unwritable((*kind).into()),
                _ => self.explain(&error),
            })
    }

    /// The names and texts of the author's templates that differ from the built-in ones.
    pub fn edited(&self) -> impl Iterator<Item = (&str, &str)> {
        let own = self
            .own
            .iter()
            .map(|(name, (_, source))| (name.as_str(), source.text()));
        own.filter(|template| !BUILT_IN.contains(template))
    }

    /// Whether the author's templates have this word, and so may read a variable of that name.
    pub fn own_mention(&self, word: &str) -> bool {
        let is_break = |c: char| !c.is_alphanumeric() && c != '_';
        self.edited()
            .any(|(_, text)| text.split(is_break).any(|found| found == word))
    }

    pub fn own_files(&self) -> impl Iterator<Item = &Path> {
        self.own.values().map(|(path, _)| path.as_path())
    }

    fn explain(&self, error: &tera::Error) -> Diagnostic {
        use tera::ErrorKind::{RenderingError, SyntaxError};
        if let SyntaxError(report) | RenderingError(report) = error.kind()
            && let Some((_, source)) = self.own.get(report.filename())
        {
            let line = source.line_span(report.span().start_line);
            // The tag of a line before may end on this one.
            let prepared = tag_lines::prepared(source.text());
            let seen = prepared
                .lines()
                .nth(report.span().start_line.saturating_sub(1));
            let moved = seen.is_some_and(|seen| seen.starts_with("%>") || seen.starts_with("#>"));
            let column = report
                .span()
                .start_col
                .saturating_sub(if moved { 2 } else { 0 });
            let mut offsets = source.text()[line.clone()].char_indices();
            let start = offsets
                .nth(column)
                .map_or(line.start, |(offset, _)| line.start + offset);
            return Diagnostic::new(report.message())
                .at(source.location(start..start + 1))
                .with_hint(HINT);
        }
        let report = error.to_string();
        Diagnostic::new(format!(
            "in a template: {}",
            report.trim_start_matches("error: ")
        ))
        .with_hint(HINT)
    }
}

fn object_template() -> String {
    let branch = |(name, _): &(&str, &str)| {
        let wording = name.strip_prefix("objects/")?.strip_suffix(".tex.tera")?;
        Some(format!(
            r#"<% if family.wording == "{wording}" %><% include "{name}" %><% endif %>"#
        ))
    };
    BUILT_IN.iter().filter_map(branch).collect()
}

/// Ends text with a full stop, unless it has one.
fn sentence(text: &str) -> String {
    format!(
        "{text}{}",
        if text.ends_with(['.', '?', '!']) {
            ""
        } else {
            "."
        }
    )
}
