//! Splits notation into tokens, so that plain, LaTeX and Unicode spellings become the same.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use winnow::ascii::{alpha1, digit1};
use winnow::combinator::{alt, not, preceded, repeat};
use winnow::stream::AsChar;
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result as Lexed};

use super::{Parsed, SyntaxError};
use crate::source::{GREEK, is_subscript, is_superscript};

/// The longest piece of notation, in bytes.
const MAX_LENGTH: usize = 100_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Number(String),
    /// One Latin letter, or the name of a Greek one.
    Letter(String),
    Plus,
    Minus,
    Times,
    Dot,
    Caret,
    Underscore,
    Prime,
    /// One of `(`, `[` and `{`.
    Open(char),
    /// Named by the bracket that it closes.
    Close(char),
    Comma,
    Through,
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
    And,
    Or,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Range<usize>,
}

pub fn tokenize(text: &str) -> Parsed<Vec<Token>> {
    if text.len() > MAX_LENGTH {
        let message = format!("this is longer than the limit of {MAX_LENGTH} bytes");
        return Err(SyntaxError::new(
            0..1,
            message,
            "write large numbers as powers of 2",
        ));
    }
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let piece = next_piece
            .parse_next(&mut rest)
            .unwrap_or_else(|_| std::mem::take(&mut rest));
        let span = start..start + piece.len();
        let after_script = tokens
            .last()
            .is_some_and(|t| matches!(t.kind, Kind::Caret | Kind::Underscore));
        match meaning(piece, after_script) {
            Some(kinds) => tokens.extend(kinds.into_iter().map(|kind| Token {
                kind,
                span: span.clone(),
            })),
            None if piece.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
                let letters = piece.char_indices().map(|(at, letter)| Token {
                    kind: Kind::Letter(letter.into()),
                    span: start + at..start + at + 1,
                });
                tokens.extend(letters);
            }
            None => return Err(unknown(piece, span)),
        }
    }
    Ok(tokens)
}

fn next_piece<'a>(input: &mut &'a str) -> Lexed<&'a str> {
    // The commonest pieces start no longer one.
    if input.starts_with(['_', '^', '{', '}', '(', ')', '+', '-', ',', ' ']) {
        return any.take().parse_next(input);
    }
    let pairs = alt((
        alt(("...", "..", "**", "&&", "||")),
        alt((">=", "<=", "=>", "=<", "!=", "==", "<>", "/=")),
    ));
    let negation = alt((
        r"\not=",
        r"\not =",
        r"\not\in",
        r"\not \in",
        "=\u{338}",
        "\u{338}=",
    ));
    let command = preceded('\\', alt((alpha1.void(), any.void()))).take();
    let scripts = alt((
        take_while(1.., is_superscript),
        take_while(1.., is_subscript),
    ));
    // In `PDeltah_1d_0`, the word is one letter among the others.
    let letters = repeat::<_, _, (), _, _>(1.., preceded(not("Delta"), one_of(AsChar::is_alpha)));
    alt((
        digit1,
        alt(("Delta", letters.take())),
        pairs,
        negation,
        command,
        scripts,
        any.take(),
    ))
    .parse_next(input)
}

/// The tokens that a piece stands for; spacing stands for none.
fn meaning(piece: &str, after_script: bool) -> Option<Vec<Kind>> {
    let first = piece.chars().next()?;
    // In `h_ih_j` the letters after the underscore are an index and a name, never a word.
    if after_script && first.is_ascii_alphabetic() && greek(piece).is_none() {
        return None;
    }
    if let Some(kind) = symbol(piece) {
        return Some(vec![kind]);
    }
    if let Some(name) = greek(piece) {
        return Some(vec![Kind::Letter(name.to_owned())]);
    }
    if first.is_ascii_digit() {
        return Some(vec![Kind::Number(piece.to_owned())]);
    }
    if is_spacing(piece) {
        return Some(Vec::new());
    }
    // Compatibility forms: raised and lowered characters, maths italics, full-width signs.
    let plain: String = piece.nfkc().collect();
    if plain == piece || plain.nfkc().ne(plain.chars()) {
        return None;
    }
    let inner = tokenize(&plain).ok()?.into_iter().map(|token| token.kind);
    let script = match first {
        _ if is_superscript(first) => Kind::Caret,
        _ if is_subscript(first) => Kind::Underscore,
        _ if first.is_numeric() && !matches!(first, '０'..='９' | '𝟎'..='𝟿') => {
            return None;
        }
        _ => return Some(inner.collect()),
    };
    Some(
        [script, Kind::Open('{')]
            .into_iter()
            .chain(inner)
            .chain([Kind::Close('{')])
            .collect(),
    )
}

fn greek(piece: &str) -> Option<&'static str> {
    if matches!(piece, "Delta" | r"\Delta" | r"\varDelta" | "Δ" | "∆") {
        return Some("Delta");
    }
    let word = piece.trim_start_matches(r"\var").trim_start_matches('\\');
    let found = GREEK
        .iter()
        .find(|(name, letter)| *name == word || piece.chars().eq([*letter]));
    found.map(|(name, _)| *name)
}

fn is_spacing(piece: &str) -> bool {
    let invisible = |c: char| {
        c.is_whitespace()
            || matches!(c, '~' | '$' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{feff}')
    };
    let Some(command) = piece.strip_prefix('\\') else {
        return piece.chars().all(invisible);
    };
    let sizes = ["big", "Big", "bigg", "Bigg"];
    matches!(
        command,
        "," | ";"
            | ":"
            | "!"
            | " "
            | "\n"
            | "quad"
            | "qquad"
            | "left"
            | "right"
            | "allowbreak"
            | "displaystyle"
    ) || sizes.contains(&command.trim_end_matches(['l', 'r']))
}

fn symbol(piece: &str) -> Option<Kind> {
    Some(match piece {
        "+" => Kind::Plus,
        "-" | "−" | "–" | "—" | "‐" | "‑" => Kind::Minus,
        "*" | "·" | "⋅" | "∙" | "×" | "∗" | r"\cdot" | r"\times" | r"\ast" => Kind::Times,
        "." => Kind::Dot,
        "^" | "**" | "ˆ" => Kind::Caret,
        "_" => Kind::Underscore,
        "'" | "′" | "’" | "ʹ" | r"\prime" => Kind::Prime,
        "(" => Kind::Open('('),
        ")" => Kind::Close('('),
        "[" => Kind::Open('['),
        "]" => Kind::Close('['),
        "{" | r"\{" | r"\lbrace" => Kind::Open('{'),
        "}" | r"\}" | r"\rbrace" => Kind::Close('{'),
        "," | ";" => Kind::Comma,
        ".." | "..." | "…" | "to" | r"\dots" | r"\ldots" | r"\cdots" | r"\dotsc" => Kind::Through,
        "=" | "==" => Kind::Equal,
        "!=" | "<>" | "/=" | "≠" | "=\u{338}" | "\u{338}=" | r"\ne" | r"\neq" | r"\not="
        | r"\not =" => Kind::NotEqual,
        "<" | r"\lt" => Kind::Less,
        ">" | r"\gt" => Kind::Greater,
        "<=" | "=<" | "≤" | "⩽" | "≦" | r"\le" | r"\leq" | r"\leqslant" | r"\leqq" => {
            Kind::AtMost
        }
        ">=" | "≥" | "⩾" | "≧" | r"\ge" | r"\geq" | r"\geqslant" | r"\geqq" => Kind::AtLeast,
        "in" | "∈" | r"\in" => Kind::In,
        "∉" | r"\notin" | r"\not\in" | r"\not \in" => Kind::NotIn,
        "and" | "&&" | "∧" | r"\land" | r"\wedge" => Kind::And,
        "or" | "||" | "∨" | r"\lor" | r"\vee" => Kind::Or,
        _ => return None,
    })
}

fn unknown(piece: &str, span: Range<usize>) -> SyntaxError {
    let hint = match piece {
        "/" | "÷" | r"\frac" | r"\dfrac" | r"\tfrac" => {
            "there is no division: write 2^(s-1) for half of 2^s"
        }
        "=>" => "write >= for \"at least\"",
        "|" => "write an absolute value as two comparisons joined by `or`",
        _ if piece.starts_with(char::is_control) => {
            "in YAML, put LaTeX in single quotes: double quotes turn \\t and \\n into control characters"
        }
        _ => "use integers, one-letter parameters, + - * ^ and brackets",
    };
    let shown = if piece.starts_with(char::is_control) {
        piece.escape_debug().to_string()
    } else {
        piece.to_owned()
    };
    SyntaxError::new(span, format!("`{shown}` is not understood here"), hint)
}
