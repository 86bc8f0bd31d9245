//! From the nodes of the TeX tree to atoms.

use super::nest::nested;
use super::{Atom, Base, Relation, all_atoms};
use crate::tex::Place;
use crate::tex::tree::{Comment, Font, Inline, Layout, Math, Node, Rows, Text};

/// Operators that are also typed as plain letters, or as text.
const NAMES: [&str; 14] = [
    "Cotor", "Stem", "Im", "Ext", "dim", "Span", "span", "rank", "Tor", "Hom", "Sq", "Tr", "Ker",
    "ker",
];
/// Words that are also typed in maths mode.
#[rustfmt::skip]
const WORDS: [&str; 17] = [
    "if", "iff", "for", "all", "any", "some", "and", "or", "in", "when", "where", "with", "unless",
    "otherwise", "else", "then", "mod",
];

/// The atoms of a formula. Its `extab:` comments are added to `comments`.
pub fn atoms(nodes: &[Node], comments: &mut Vec<Comment>) -> Vec<Atom> {
    collect(comments, |list| list.nodes(nodes, None))
}

/// What `fill` adds to an empty list, with its names joined and its brackets paired.
fn collect(comments: &mut Vec<Comment>, fill: impl FnOnce(&mut List)) -> Vec<Atom> {
    let mut list = List {
        atoms: Vec::new(),
        comments,
        has_space: false,
    };
    fill(&mut list);
    nested(with_names(list.atoms))
}

struct List<'a> {
    atoms: Vec<Atom>,
    comments: &'a mut Vec<Comment>,
    has_space: bool,
}

impl List<'_> {
    fn push(&mut self, base: Base, font: Option<Font>, place: Place) {
        self.atoms.push(Atom {
            font,
            follows_space: std::mem::take(&mut self.has_space),
            ..Atom::new(base, place)
        });
    }

    fn inner(&mut self, nodes: &[Node]) -> Vec<Atom> {
        atoms(nodes, self.comments)
    }

    fn nodes(&mut self, nodes: &[Node], font: Option<Font>) {
        for node in nodes {
            self.node(node, font);
        }
    }

    fn node(&mut self, Node { math, place }: &Node, font: Option<Font>) {
        let base = match math {
            Math::Symbol(symbol) => return self.symbol(*symbol, font, *place),
            Math::Operator(name) => operator(name),
            Math::Command(name) => match &**name {
                "Ext" | "ext" => Base::Name("Ext".to_owned()),
                "F" | "FF" | "bF" | "bbF" => Base::Letter('F'),
                "Z" | "ZZ" | "bZ" | "bbZ" => Base::Letter('Z'),
                "cA" | "calA" | "Acal" | "mcA" | "sA" | "scrA" => Base::Letter('A'),
                "smile" => Base::Sign('·'),
                "bmod" | "pmod" | "mod" => Base::Word("mod".to_owned()),
                name if NAMES.contains(&name) => Base::Name(name.to_owned()),
                name => Base::Command(name.to_owned()),
            },
            Math::Group(inner) => return self.nodes(inner, font),
            Math::Font(own, inner) => return self.nodes(inner, Some(*own)),
            Math::Subscript(script) => return self.script(script, *place, |atom| &mut atom.sub),
            Math::Superscript(script) => return self.script(script, *place, |atom| &mut atom.sup),
            Math::Text(inlines) => return self.inlines(inlines),
            Math::Accent(name, inner) => Base::Accent(name.to_string(), self.inner(inner)),
            Math::Fraction(above, below) | Math::Binomial(above, below) => {
                let is_fraction = matches!(math, Math::Fraction(..));
                let name = if is_fraction { "frac" } else { "binom" };
                self.push(Base::Command(name.to_owned()), None, *place);
                let above = self.inner(above);
                self.push(Base::Bracket('{', above), None, *place);
                Base::Bracket('{', self.inner(below))
            }
            Math::Stacked { base, above, below } => {
                let remarks = [self.inner(above), self.inner(below)].concat();
                let has = |test: fn(&Atom) -> bool| all_atoms(&remarks).any(test);
                if has(|atom| atom.is_sign_in("?·.")) {
                    Base::Sign('≟')
                } else if has(|atom| atom.is_name("Ext")) {
                    Base::Picture([self.inner(base), remarks].concat())
                } else {
                    return self.nodes(base, font);
                }
            }
            Math::Rows(rows) => return self.rows(rows, *place),
            Math::Space => {
                self.has_space = true;
                return;
            }
            Math::WideSpace => Base::Gap,
            Math::Comment(comment) => return self.comments.push(comment.clone()),
        };
        self.push(base, font, *place);
    }

    fn symbol(&mut self, symbol: char, font: Option<Font>, place: Place) {
        let is_open = |last: &&mut Atom| !last.has_scripts() && !self.has_space;
        let open = self.atoms.last_mut().filter(is_open);
        let base = match (symbol, open.map(|last| &mut last.base)) {
            ('0'..='9', Some(Base::Number(digits))) => return digits.push(symbol),
            ('0'..='9', _) => Base::Number(symbol.into()),
            ('∀', _) => Base::Word("for".to_owned()),
            ('×' | '⋅', _) => Base::Sign('·'),
            ('∗' | '•' | '⋆' | '★', _) => Base::Sign('*'),
            _ if symbol.is_alphabetic() => Base::Letter(symbol),
            _ => Base::Sign(symbol),
        };
        self.push(base, font, place);
    }

    fn script(
        &mut self,
        nodes: &[Node],
        place: Place,
        slot: fn(&mut Atom) -> &mut Option<Vec<Atom>>,
    ) {
        let script = self.inner(nodes);
        self.has_space = false;
        if script.is_empty() {
            return;
        }
        let empty = || Atom::bracket('{', Vec::new(), place);
        let mut base = self.atoms.pop().unwrap_or_else(empty);
        // `{h_1^2}^2` is a power of a power. A third script is kept apart, to bound the depth.
        if slot(&mut base).is_some() && base.inside('(').is_none() {
            let place = base.place;
            base = Atom::bracket('(', vec![base], place);
        } else if slot(&mut base).is_some() {
            self.atoms.push(base);
            base = empty();
        }
        *slot(&mut base) = Some(script);
        self.atoms.push(base);
    }

    fn inlines(&mut self, inlines: &[Inline]) {
        for inline in inlines {
            match inline {
                Inline::Text(text) => self.text(text),
                Inline::Formula(formula) => self.nodes(&formula.nodes, None),
                Inline::Comment(comment) => self.comments.push(comment.clone()),
                Inline::Footnote(_) | Inline::Reference(_) | Inline::Unread(_) => {}
            }
        }
    }

    fn text(&mut self, text: &Text) {
        let mut rest = text.text.as_str();
        while let Some(first) = rest.chars().next() {
            let place = text.place(text.text.len() - rest.len());
            let end = rest.find(|c: char| !c.is_alphabetic());
            let (word, after) = rest.split_at(end.unwrap_or(rest.len()).max(first.len_utf8()));
            rest = after;
            let is_joint =
                first == '-' && after.starts_with(char::is_alphabetic) && text.text.len() > 2;
            if first.is_whitespace() || is_joint {
                self.has_space = true;
            } else if NAMES.contains(&word) {
                self.push(Base::Name(word.to_owned()), None, place);
            } else if word.len() > first.len_utf8() || word == "a" && after.starts_with(' ') {
                self.push(Base::Word(word.to_lowercase()), None, place);
            } else {
                self.symbol(first, None, place);
            }
        }
    }

    fn cells(&mut self, cells: &[Vec<Node>], place: Place) {
        for cell in cells {
            self.nodes(cell, None);
            self.push(Base::Gap, None, place);
        }
        self.atoms.pop_if(|last| matches!(last.base, Base::Gap));
    }

    fn rows(&mut self, rows: &Rows, place: Place) {
        let last = self.atoms.iter().rfind(|atom| !atom.is_blank());
        let gives_value = last
            .is_some_and(|atom| Relation::of(atom).is_some() || matches!(atom.base, Base::Word(_)));
        let mut each = || {
            let row = |cells: &Vec<_>| collect(self.comments, |list| list.cells(cells, place));
            rows.rows.iter().map(row).collect::<Vec<_>>()
        };
        let base = match rows.layout {
            Layout::Cases if gives_value => Base::Cases(each()),
            Layout::Diagram => Base::Picture(each().concat()),
            Layout::Broken => return rows.rows.iter().for_each(|cells| self.cells(cells, place)),
            Layout::Cases | Layout::Lines | Layout::Array => {
                for cells in &rows.rows {
                    self.cells(cells, place);
                    self.push(Base::RowEnd, None, place);
                }
                self.atoms.pop_if(|last| matches!(last.base, Base::RowEnd));
                return;
            }
        };
        self.push(base, None, place);
    }
}

fn operator(name: &str) -> Base {
    let mut letters = name.chars();
    match (letters.next(), letters.next()) {
        (Some(letter), None) if letter.is_alphabetic() => Base::Letter(letter),
        _ if WORDS.contains(&name) => Base::Word(name.to_owned()),
        _ => Base::Name(name.to_owned()),
    }
}

/// Letters side by side that spell an operator or a word become one atom.
fn with_names(atoms: Vec<Atom>) -> Vec<Atom> {
    let is_latin = |atom: &Atom| atom.letter().is_some_and(|letter| letter.is_ascii());
    let joins = |a: &Atom, b: &Atom| {
        is_latin(a) && is_latin(b) && !a.has_scripts() && !b.follows_space && a.font == b.font
    };
    let mut result = Vec::with_capacity(atoms.len());
    for run in atoms.chunk_by(joins) {
        let text: String = run.iter().filter_map(Atom::letter).collect();
        let fused = |part: &[Atom], base| Atom {
            base,
            place: part[0].place,
            follows_space: part[0].follows_space,
            ..part[part.len() - 1].clone()
        };
        let is_upright = run.len() > 2
            && run[0].font == Some(Font::Roman)
            && !NAMES.iter().any(|name| text.contains(name));
        let is_bare = !run[run.len() - 1].has_scripts();
        if is_bare && (WORDS.contains(&text.as_str()) || is_upright && text.to_lowercase() == text)
        {
            result.push(fused(run, Base::Word(text)));
            continue;
        }
        let mut at = 0;
        while at < run.len() {
            let starts_here = |name: &&&str| run.len() > 1 && text[at..].starts_with(**name);
            let name = NAMES.iter().find(starts_here);
            result.push(match name {
                Some(name) => fused(&run[at..at + name.len()], Base::Name((*name).to_owned())),
                None => run[at].clone(),
            });
            at += name.map_or(1, |name| name.len());
        }
    }
    result
}
