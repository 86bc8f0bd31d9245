//! Reads the lexicon and the table of patterns into rules.

use std::iter::Peekable;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::slot::Slot;
use super::start::{Start, Starts, Token};
use crate::manuscript::prose::Mark;

const LEXICON: &str = include_str!("lexicon.txt");
const PATTERNS: &str = include_str!("patterns.txt");
/// How often `*` and `+` repeat at most.
const MAX_REPEATS: usize = 40;

pub enum Pattern {
    /// A word or a mark.
    Token(Token),
    /// As it is spelt without braces. It may end in `_#`, for any subscript.
    Formula(&'static str),
    /// By its number.
    Rule(usize),
    Slot(&'static Slot),
    /// Of two or more.
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    /// The least and the most number of times.
    Repeat(Box<Pattern>, usize, usize),
    /// Whether it must come next, or must not. It is not consumed.
    Ahead(Box<Pattern>, bool),
}

pub struct Line {
    pub pattern: Pattern,
    pub template: Option<&'static str>,
}

#[derive(Default)]
pub struct Rule {
    pub name: &'static str,
    pub start: Start,
    /// The lines that start with a word, by that word.
    pub by_word: FxHashMap<&'static str, Vec<Line>>,
    pub others: Vec<(Start, Line)>,
}

impl Rule {
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        let others = self.others.iter().map(|(_, line)| line);
        self.by_word.values().flatten().chain(others)
    }
}

#[derive(Default)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    numbers: FxHashMap<&'static str, usize>,
    /// Every word of either file.
    pub words: FxHashMap<&'static str, Token>,
    empty: Rule,
}

impl Grammar {
    pub fn get() -> &'static Self {
        static GRAMMAR: LazyLock<Grammar> = LazyLock::new(|| {
            Grammar::read().unwrap_or_else(|line| panic!("a test holds that this parses: {line}"))
        });
        &GRAMMAR
    }

    pub fn rule(&self, name: &str) -> &Rule {
        let number = self.numbers.get(name);
        debug_assert!(number.is_some(), "there is no rule `{name}`");
        number.map_or(&self.empty, |&number| &self.rules[number])
    }

    /// The error is the entry that does not parse.
    fn read() -> Result<Self, &'static str> {
        let mut grammar = Self::default();
        for (file, is_lexicon) in [(LEXICON, true), (PATTERNS, false)] {
            for entry in entries(file) {
                let (name, rest) = entry.split_once(':').ok_or(entry)?;
                let (body, template) = match rest.split_once("=>") {
                    Some((body, template)) => (body, Some(template.trim())),
                    None => (rest, None),
                };
                let number = grammar.number(name);
                for text in body.split(|c| c == ',' && is_lexicon) {
                    let mut tokens = tokens(text).peekable();
                    let first = tokens.peek().copied().ok_or(entry)?;
                    let pattern = grammar.sequence(&mut tokens).ok_or(entry)?;
                    if tokens.next().is_some() {
                        return Err(entry);
                    }
                    let head = match &pattern {
                        Pattern::Sequence(all) => &all[0],
                        only => only,
                    };
                    let starts_with_word = is_word(first) && matches!(head, Pattern::Token(_));
                    let (rule, line) = (&mut grammar.rules[number], Line { pattern, template });
                    match starts_with_word {
                        true => rule.by_word.entry(first).or_default().push(line),
                        false => rule.others.push((Start::default(), line)),
                    }
                }
            }
        }
        grammar.add_inflected();
        grammar.find_starts();
        Ok(grammar)
    }

    /// Whether it is a word of `inflecting` with -s, -ed or -ing.
    pub fn is_inflected(&self, word: &str) -> bool {
        let is_listed = |plain: &str| self.rule("inflecting").by_word.contains_key(plain);
        ["s", "es", "ed", "ing"].iter().any(|ending| {
            let stem = word.strip_suffix(ending).filter(|stem| stem.len() > 2);
            stem.is_some_and(|stem| match stem.strip_suffix('i') {
                Some(stem) => is_listed(&format!("{stem}y")),
                None => is_listed(stem) || is_listed(&format!("{stem}e")),
            })
        })
    }

    /// Those words are neutral, and so is such a form if it also stands in another list.
    fn add_inflected(&mut self) {
        let mut forms = self.words.clone();
        let plain = &self.rule("inflecting").by_word;
        forms.retain(|word, _| plain.contains_key(word) || self.is_inflected(word));
        let number = self.number("neutral");
        for (word, token) in forms {
            let (pattern, template) = (Pattern::Token(token), None);
            let lines = self.rules[number].by_word.entry(word).or_default();
            lines.push(Line { pattern, template });
        }
    }

    fn find_starts(&mut self) {
        let (mut starts, mut found) = (Starts::new(self), Vec::new());
        for (number, rule) in self.rules.iter().enumerate() {
            found.push(starts.of(&Pattern::Rule(number)));
            found.extend(rule.others.iter().map(|(_, line)| starts.of(&line.pattern)));
        }
        let places = self.rules.iter_mut().flat_map(|rule| {
            let of_lines = rule.others.iter_mut().map(|(start, _)| start);
            std::iter::once(&mut rule.start).chain(of_lines)
        });
        places.zip(found).for_each(|(place, start)| *place = start);
    }

    /// A rule may be used before its first line.
    fn number(&mut self, name: &'static str) -> usize {
        *self.numbers.entry(name).or_insert_with(|| {
            self.rules.push(Rule {
                name,
                ..Rule::default()
            });
            self.rules.len() - 1
        })
    }

    fn sequence(&mut self, tokens: &mut Tokens<impl Iterator<Item = Text>>) -> Option<Pattern> {
        let mut parts = Vec::new();
        while tokens
            .peek()
            .is_some_and(|next| !matches!(*next, "|" | ")"))
        {
            let part = self.part(tokens)?;
            parts.push(match tokens.next_if(|next| "?*+".contains(next)) {
                Some("?") => Pattern::Repeat(part.into(), 0, 1),
                Some("*") => Pattern::Repeat(part.into(), 0, MAX_REPEATS),
                Some(_) => Pattern::Repeat(part.into(), 1, MAX_REPEATS),
                None => part,
            });
        }
        match parts.len() {
            0 | 1 => parts.pop(),
            _ => Some(Pattern::Sequence(parts)),
        }
    }

    fn part(&mut self, tokens: &mut Tokens<impl Iterator<Item = Text>>) -> Option<Pattern> {
        let token = tokens.next()?;
        let inside = |open, close| token.strip_prefix(open)?.strip_suffix(close);
        Some(match token {
            "&" | "!" => Pattern::Ahead(self.part(tokens)?.into(), token == "&"),
            "(" => {
                let mut choices = vec![self.sequence(tokens)?];
                while tokens.next()? == "|" {
                    choices.push(self.sequence(tokens)?);
                }
                Pattern::Choice(choices)
            }
            _ if let Some(name) = inside('<', '>') => {
                Slot::named(name).map_or_else(|| Pattern::Rule(self.number(name)), Pattern::Slot)
            }
            _ if let Some(spelling) = inside('$', '$') => Pattern::Formula(spelling),
            _ if token.chars().all(char::is_numeric) => Pattern::Formula(token),
            _ if is_word(token) => {
                let next = Token::word(self.words.len());
                Pattern::Token(*self.words.entry(token).or_insert(next))
            }
            _ => Pattern::Token(Token::mark(Mark::of(token.parse().ok()?)?)),
        })
    }
}

type Text = &'static str;
type Tokens<I> = Peekable<I>;

fn is_word(token: Text) -> bool {
    token.chars().all(char::is_lowercase)
}

/// An entry starts in the first column, and goes on over the indented lines below.
fn entries(file: Text) -> impl Iterator<Item = Text> {
    let mut rest = file;
    let all = std::iter::from_fn(move || {
        let mut ends = rest.match_indices('\n').map(|(at, _)| at + 1);
        let entry;
        (entry, rest) = rest.split_at(ends.find(|&end| !rest[end..].starts_with(' '))?);
        Some(entry.trim())
    });
    all.filter(|entry| !entry.is_empty() && !entry.starts_with('#'))
}

fn tokens(mut rest: Text) -> impl Iterator<Item = Text> {
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let through = |closer| rest[1..].find(closer).map_or(rest.len(), |at| at + 2);
        let length = match rest.chars().next()? {
            '<' => through('>'),
            '$' => through('$'),
            first if first.is_alphanumeric() => rest
                .find(|c: char| !c.is_alphanumeric())
                .unwrap_or(rest.len()),
            sign => sign.len_utf8(),
        };
        let token;
        (token, rest) = rest.split_at(length);
        Some(token)
    })
}

#[cfg(test)]
mod tests {
    use rustc_hash::FxHashSet;

    use super::*;

    #[test]
    fn both_files_parse_and_name_only_rules_that_exist() {
        let grammar = Grammar::read().unwrap_or_else(|entry| panic!("cannot read: {entry}"));
        for rule in &grammar.rules {
            assert!(rule.lines().count() > 0, "there is no rule <{}>", rule.name);
        }
    }

    #[test]
    fn no_neutral_word_denies_doubts_or_supposes() {
        let grammar = Grammar::get();
        let single = |name| {
            let is_single = |line: &Line| matches!(line.pattern, Pattern::Token(_));
            let lines = grammar.rule(name).by_word.iter();
            let lines = lines.filter(|(_, lines)| lines.iter().any(is_single));
            lines.map(|(word, _)| *word).collect::<FxHashSet<_>>()
        };
        for name in ["negation", "doubt", "supposing", "exception"] {
            let shared = &single("neutral") & &single(name);
            assert!(shared.is_empty(), "neutral and {name}: {shared:?}");
        }
    }
}
