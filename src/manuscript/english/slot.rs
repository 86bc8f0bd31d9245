//! The parts of a pattern that are not words: `<class>`, `<integer>`, `<end>`.

use super::{Matcher, Token};
use crate::manuscript::find::{is_foreign, names_hit_space};
use crate::manuscript::math::{
    Atom, Base, Classes, ExtName, Relation, enclosed, is_field, lone, spelt, split, with_stem,
};
use crate::manuscript::prose::{Chain, Clause, Lexeme, Mark, names_graded_map};

/// One formula, or several where the words list them.
pub type Terms = Vec<Vec<Atom>>;

pub struct Slot {
    pub name: &'static str,
    fits: Fits,
    /// What a template may use of its formulas. It adds the links inside them to the clause.
    pub value: Option<fn(&[&Chain], &mut Clause) -> Terms>,
}

enum Fits {
    Tokens(&'static [Token]),
    Lexeme(fn(&Lexeme) -> bool),
    Chain(fn(&Chain) -> bool),
    /// A formula with no relation.
    Term(fn(&Chain, &[Atom]) -> bool),
    /// Where it may end, if it starts here.
    Stretch(fn(&Matcher, usize) -> Vec<usize>),
}

const fn valued(
    name: &'static str,
    fits: Fits,
    value: fn(&[&Chain], &mut Clause) -> Terms,
) -> Slot {
    let value = Some(value);
    Slot { name, fits, value }
}

const fn slot(name: &'static str, fits: Fits) -> Slot {
    let value = None;
    Slot { name, fits, value }
}

#[rustfmt::skip]
pub static SLOTS: [Slot; 32] = [
    // A formula with no relation, other than a number or a parameter.
    valued("term", Fits::Term(|chain, _| is_thing(chain)), first),
    // Such terms, joined by commas and "and". They may have names: `a_1 = x_1 x_2^3`.
    valued("terms", Fits::Stretch(list_ends), last),
    valued("relation", Fits::Stretch(|it, at| Vec::from_iter(relation_end(it.lexemes, at))), links),
    // A term, or the x of `x = y`.
    valued("formula", Fits::Chain(|it| is_thing(it) || is_field(&it.sides[0])), first),
    // What a verb can be about: a term, the x of `x ∈ G`, or the G of `G = ⟨x⟩`.
    valued("head", Fits::Chain(is_head), first),
    valued("class", Fits::Term(|chain, term| is_thing(chain) && Classes::read(term).is_some()), first),
    valued("letter", Fits::Term(|_, term| is_letter(term)), first),
    // A group of Ext, a part of QP_k, or a Massey product.
    valued("space", Fits::Chain(|it| is_space(&it.sides[0])), first),
    valued("map", Fits::Term(|_, term| names_graded_map(term)), first),
    valued("expression", Fits::Term(|it, _| it.is_arithmetic() && bidegree(it).is_none()), last),
    valued("integer", Fits::Term(|_, term| is_integer(term)), last),
    // The 3 of `s = 3`.
    valued("value", Fits::Chain(|it| is_definition(it) && is_integer(&it.sides[1])), last),
    // The n of `n = 2^s - 3` or `n ≥ 1`. The formula itself is left for the ranges.
    valued("condition", Fits::Chain(|it| it.sides.len() > 1 && it.is_arithmetic()), parameter),
    // `(8, 3)`, in whichever grading; and `(t - s, s) = (8, 3)`, as `k, t`.
    valued("pair", Fits::Chain(|it| bidegree(it).is_some()), pair),
    valued("bidegree", Fits::Chain(|it| bidegree(it).is_some_and(|(_, is_named)| is_named)), pair),
    slot("definition", Fits::Chain(is_definition)),
    slot("symbol", Fits::Term(|_, _| true)),
    slot("ext", Fits::Lexeme(Lexeme::is_group)),
    slot("foreign", Fits::Lexeme(is_foreign)),
    // A box, a bullet or dots.
    slot("sign", Fits::Term(|_, term| term.iter().all(|atom| atom.sign().is_some()))),
    slot("range", Fits::Stretch(|it, at| it.ranges.iter().filter(|it| it.start == at).map(|it| it.end).collect())),
    // A word that is in neither file; and such a word with a capital, inside a sentence.
    slot("unknown", Fits::Tokens(&[Token::UNKNOWN_WORD])),
    slot("inflected", Fits::Tokens(&[Token::INFLECTED])),
    slot("name", Fits::Stretch(name_end)),
    slot("initial", Fits::Lexeme(|it| it.word().is_some_and(|word| word.len() == 1))),
    slot("open", Fits::Tokens(&[Token::mark(Mark::Open)])),
    slot("close", Fits::Tokens(&[Token::mark(Mark::Close)])),
    slot("stop", Fits::Tokens(&[Token::mark(Mark::Stop)])),
    slot("ref", Fits::Tokens(&[Token::mark(Mark::Reference)])),
    slot("gap", Fits::Tokens(&[Token::mark(Mark::Gap), Token::mark(Mark::RowEnd)])),
    slot("start", Fits::Stretch(|_, at| Vec::from_iter((at == 0).then_some(at)))),
    slot("end", Fits::Stretch(|it, at| Vec::from_iter((at == it.lexemes.len()).then_some(at)))),
];

impl Slot {
    pub fn named(name: &str) -> Option<&'static Self> {
        SLOTS.iter().find(|slot| slot.name == name)
    }

    /// The tokens that it can start with: none if it takes no lexeme, and `None` if any may do.
    pub fn first(&self) -> Option<&[Token]> {
        match (self.name, &self.fits) {
            (_, Fits::Tokens(tokens)) => Some(tokens),
            ("initial" | "range", _) => None,
            ("start", _) => Some(&[]),
            ("end", _) => Some(&[Token::END]),
            ("name", _) => Some(&[Token::UNKNOWN_WORD]),
            _ => Some(&[Token::FORMULA]),
        }
    }

    pub fn ends(&self, matcher: &Matcher, at: usize) -> Vec<usize> {
        let lexeme = matcher.lexemes.get(at);
        let mut chain = lexeme.and_then(Lexeme::chain).into_iter();
        let fits = match self.fits {
            Fits::Tokens(tokens) => lexeme.is_some_and(|it| tokens.contains(&it.token())),
            Fits::Lexeme(fits) => lexeme.is_some_and(fits),
            Fits::Chain(fits) => chain.any(fits),
            Fits::Term(fits) => chain.any(|it| it.relations.is_empty() && fits(it, &it.sides[0])),
            Fits::Stretch(ends) => return ends(matcher, at),
        };
        Vec::from_iter(fits.then_some(at + 1))
    }
}

/// The first side that is not 0: the subject of `0 ≠ x ∈ G` is x.
fn first(chains: &[&Chain], clause: &mut Clause) -> Terms {
    if !chains[0].relations.is_empty() {
        clause.chain(chains[0]);
    }
    let sides = chains[0].sides.iter().filter(|side| spelt(side) != "0");
    sides.take(1).cloned().collect()
}

fn last(chains: &[&Chain], _: &mut Clause) -> Terms {
    let sides = chains.iter().filter_map(|it| it.sides.last());
    sides.cloned().collect()
}

fn parameter(chains: &[&Chain], _: &mut Clause) -> Terms {
    Vec::from_iter(chains[0].sides.iter().find(|side| is_letter(side)).cloned())
}

fn pair(chains: &[&Chain], _: &mut Clause) -> Terms {
    Vec::from_iter(bidegree(chains[0]).map(|(pair, _)| pair))
}

/// Of a relation, with the terms before and after it that share it.
fn links(chains: &[&Chain], clause: &mut Clause) -> Terms {
    let at = chains.iter().position(|it| it.sides.len() > 1).unwrap_or(0);
    let Chain { sides, relations } = chains[at];
    for term in &chains[..at] {
        clause.link(&term.sides[0], relations[0].clone(), &sides[1]);
    }
    clause.chain(chains[at]);
    for term in &chains[at + 1..] {
        clause.link(&term.sides[0], Relation::In, &sides[0]);
    }
    Vec::new()
}

fn is_head(chain: &Chain) -> bool {
    let is_member = chain.relations.last().is_none_or(|it| *it == Relation::In);
    is_thing(chain) && (is_member || ExtName::parse(&chain.sides[0]).is_some())
}

fn is_space(atoms: &[Atom]) -> bool {
    ExtName::parse(atoms).is_some_and(|name| !name.is_open(0))
        || names_hit_space(atoms)
        || atoms.iter().any(|atom| atom.inside('⟨').is_some())
}

fn is_definition(chain: &Chain) -> bool {
    matches!(chain.equation(), Some(([name], _)) if name.sup.is_none())
}

fn is_integer(atoms: &[Atom]) -> bool {
    lone(atoms).is_some_and(Atom::is_number)
}

fn name_end(matcher: &Matcher, at: usize) -> Vec<usize> {
    let is_name = |it: &&Lexeme| at > 0 && it.has_capital && it.is_unknown();
    Vec::from_iter(matcher.lexemes.get(at).filter(is_name).map(|_| at + 1))
}

fn is_letter(atoms: &[Atom]) -> bool {
    lone(atoms).and_then(Atom::letter).is_some()
}

/// Not a number or a parameter. `g` and `b_1` look like parameters, and are none.
fn is_thing(chain: &Chain) -> bool {
    let is_name = |atom: &Atom| atom.sub.is_some() || atom.letter() == Some('g');
    !chain.is_arithmetic() || chain.relations.is_empty() && chain.sides[0].iter().any(is_name)
}

/// Where `a, b and c` ends, or else `a, b`: the last item may be the subject of the next verb.
/// Groups and classes do not mix.
fn list_ends(matcher: &Matcher, start: usize) -> Vec<usize> {
    let lexemes = matcher.lexemes;
    let item = |at: usize| {
        let chain = lexemes.get(at)?.chain()?;
        let is_term =
            chain.relations.is_empty() || is_definition(chain) && chain.sides[0][0].sub.is_some();
        let is_item = is_term && (is_thing(chain) || at > start && is_letter(&chain.sides[0]));
        is_item.then(|| ExtName::parse(&chain.sides[0]).is_some())
    };
    let Some(is_group) = item(start) else {
        return Vec::new();
    };
    let next = |&at: &usize| {
        let after = lexemes[at + 1..].iter().take(4);
        let joints = after.take_while(|it| it.is("joint"));
        Some(at + 1 + joints.count()).filter(|&next| next > at + 1 && item(next) == Some(is_group))
    };
    let items: Vec<_> = std::iter::successors(Some(start), next).collect();
    items.iter().rev().take(2).map(|at| at + 1).collect()
}

/// Inside one formula, `a, b = 0`, `a, b ∈ G` and `G ∋ a, b` each say two things.
fn relation_end(lexemes: &[Lexeme], start: usize) -> Option<usize> {
    let first = lexemes.get(start).filter(|it| it.chain().is_some())?;
    let formula = first.formula();
    let follows = |at: usize| {
        matches!(lexemes.get(at + 1..at + 3), Some([comma, next])
            if comma.mark() == Some(Mark::Comma) && next.chain().is_some() && next.formula() == formula)
    };
    let mut at = start;
    while lexemes[at].term().is_some() && follows(at) {
        at += 2;
    }
    let chain = lexemes[at]
        .chain()
        .filter(|it| at > start || !it.is_arithmetic())?;
    let relation = chain.relations.first()?;
    let is_shared =
        *relation == Relation::In || chain.sides.len() == 2 && spelt(&chain.sides[1]) == "0";
    let is_of_parameters =
        lexemes[start].chain().is_some_and(Chain::is_arithmetic) && chain.is_arithmetic();
    if at > start && (!is_shared || is_of_parameters) {
        return None;
    }
    while chain.relations == [Relation::Owns] && follows(at) && lexemes[at + 2].term().is_some() {
        at += 2;
    }
    Some(at + 1)
}

/// The pair of `(s, t) = (3, 11)` or `(8, 3)`, and whether its names make it `k, t`.
fn bidegree(chain: &Chain) -> Option<(Vec<Atom>, bool)> {
    let (values, names) = chain.sides.split_last()?;
    let inner = enclosed(values, '(')?;
    let [first, second] = split(inner, ",").try_into().ok()?;
    Some(match names.first().map(|names| spelt(names)).as_deref() {
        Some(_) if chain.relations != [Relation::Equal] => return None,
        Some("(s,t)" | "(k,t)") => (inner.to_vec(), true),
        Some("(t-s,s)" | "(n,s)" | "(s,f)" | "(n,f)") => (with_stem(second, first), true),
        Some("(s,t-s)") => (with_stem(first, second), true),
        _ => (inner.to_vec(), false),
    })
}

/// Whether a term is spelt so, without braces. `_#` at the end stands for any subscript.
pub fn has_spelling(term: &[Atom], spelling: &str) -> bool {
    let starts_so = match term.first().map(|atom| &atom.base) {
        Some(Base::Letter(letter)) => spelling.starts_with(*letter),
        Some(Base::Name(text) | Base::Number(text)) => spelling.starts_with(text.as_str()),
        _ => !spelling.starts_with(char::is_numeric),
    };
    if term.len() > spelling.len() || !starts_so {
        return false;
    }
    let mut term = term.to_vec();
    let spelling = match (spelling.strip_suffix("_#"), term.last_mut()) {
        (Some(stem), Some(last)) if last.sub.is_some() => {
            last.sub = None;
            stem
        }
        _ => spelling,
    };
    spelt(&term).replace(['{', '}'], "") == spelling
}
