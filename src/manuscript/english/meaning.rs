//! What a match means: its templates, with the formulas of the sentence put in.

use std::ops::Range;
use std::rc::Rc;

use itertools::Itertools;

use super::matcher::{Match, Matcher, Part};
use super::slot::Terms;
use crate::claim::Obstacle;
use crate::manuscript::math::{Atom, Base, Relation, nested, spelt};
use crate::manuscript::prose::{Clause, Lexeme};
use crate::tex::Place;

/// A rule whose name starts so gives the `#0` of all templates in its statement.
const SUBJECT: &str = "subject";

pub struct Meaning<'a> {
    lexemes: &'a [Lexeme],
    subjects: Terms,
    pub clause: Clause,
    /// The lexemes inside it that are left for the ranges.
    pub conditions: Vec<Range<usize>>,
}

impl<'a> Meaning<'a> {
    /// `subjects` are those that the match does not name itself.
    pub fn of(found: &Match, matcher: &Matcher<'a>, subjects: Terms) -> Self {
        let mut meaning = Self {
            lexemes: matcher.lexemes,
            subjects,
            clause: Clause::default(),
            conditions: Vec::new(),
        };
        meaning.find_subjects(&found.parts);
        meaning.values(&found.parts);
        meaning
    }

    fn find_subjects(&mut self, parts: &[Rc<Part>]) {
        for part in parts {
            match &**part {
                Part::Rule {
                    name,
                    template,
                    parts,
                } if name.starts_with(SUBJECT) => {
                    let terms = self.rule(*template, parts);
                    self.subjects.extend(terms);
                }
                Part::Rule { parts, .. } => self.find_subjects(parts),
                _ => {}
            }
        }
    }

    /// Those of the parts that stand for terms: `#1`, `#2` and so on.
    fn values(&mut self, parts: &[Rc<Part>]) -> Vec<Terms> {
        let value = |part: &Rc<Part>| match &**part {
            Part::Slot(slot, span) => {
                if slot.name == "condition" {
                    self.conditions.push(span.clone());
                }
                let lexemes = self.lexemes[span.clone()].iter();
                let chains = lexemes.filter_map(Lexeme::chain).collect_vec();
                slot.value
                    .map_or(Vec::new(), |value| value(&chains, &mut self.clause))
            }
            Part::Subscript(at) => {
                let last = self.lexemes[*at].term().and_then(<[Atom]>::last);
                Vec::from_iter(last.and_then(|last| last.sub.clone()))
            }
            Part::Rule { name, .. } if name.starts_with(SUBJECT) => Vec::new(),
            Part::Rule {
                template, parts, ..
            } => self.rule(*template, parts),
        };
        let values = parts.iter().map(value);
        values.filter(|terms| !terms.is_empty()).collect()
    }

    fn rule(&mut self, template: Option<&str>, parts: &[Rc<Part>]) -> Terms {
        let values = self.values(parts);
        let Some(template) = template else {
            return values.concat();
        };
        let (template, doubt) = template.split_once(" ? ").unwrap_or((template, ""));
        if !doubt.is_empty() {
            self.clause.doubt = Some(Obstacle::Unsure.because(doubt));
        }
        let values = [vec![self.subjects.clone()], values].concat();
        let mut terms = Vec::new();
        for item in template.split(';') {
            for choice in choices(item, &values) {
                let choice = choice.iter().map(Vec::as_slice).collect_vec();
                if let Some((left, rest)) = item.split_once(" [")
                    && let Some((words, right)) = rest.split_once(']')
                {
                    let (left, right) = (filled(left, &choice), filled(right, &choice));
                    self.clause.link(&left, relation(words, &choice), &right);
                } else {
                    terms.push(filled(item, &choice));
                }
            }
        }
        terms
    }
}

/// A template is said once for each term of a list, but `#1*` is all of them with commas.
fn choices(template: &str, values: &[Terms]) -> Vec<Terms> {
    let options = values.iter().enumerate().map(|(number, terms)| {
        if template.contains(&format!("#{number}*")) {
            let comma = [Atom::new(Base::Sign(','), Place::default())];
            vec![terms.join(&comma[..])]
        } else if template.contains(&format!("#{number}")) {
            terms.clone()
        } else {
            vec![Vec::new()]
        }
    });
    options.multi_cartesian_product().collect()
}

/// By its sign, or by the words in which [`Relation::spelt`] gives it.
fn relation(words: &str, values: &[&[Atom]]) -> Relation {
    use Relation::*;
    let mut words = words.to_owned();
    for (number, value) in values.iter().enumerate() {
        words = words.replace(&format!("#{number}"), spelt(value).trim());
    }
    #[rustfmt::skip]
    let worded = [
        Contains, SpannedBy, HasBasis, DivisibleBy, NotDivisibleBy, OnLine, InStem, InBidegree,
        InDegree, HasOrder,
    ];
    match words.as_str() {
        "is at" => AtPair,
        _ if let Some(sign) = words.parse().ok().and_then(Relation::of_sign) => sign,
        _ => (worded.into_iter().find(|known| known.spelt() == words))
            .unwrap_or_else(|| Is(words.trim_start_matches("is ").to_owned())),
    }
}

/// The formula of a template. An operator has a backslash, and words stand in quotes.
pub fn filled(template: &str, values: &[&[Atom]]) -> Vec<Atom> {
    let known = values.iter().find_map(|value| value.first());
    let place = known.map(|atom| atom.place).unwrap_or_default();
    let (mut atoms, mut rest) = (Vec::new(), template);
    while let Some(first) = rest.trim_start().chars().next() {
        rest = &rest.trim_start()[first.len_utf8()..];
        let mut until = |is_end: fn(char) -> bool| {
            let run;
            (run, rest) = rest.split_at(rest.find(is_end).unwrap_or(rest.len()));
            run
        };
        let base = match first {
            '#' => {
                let number = until(|c| !c.is_ascii_digit()).parse().unwrap_or(0);
                let value = values.get(number).copied().unwrap_or_default();
                rest = rest.strip_prefix('*').unwrap_or(rest);
                let is_factor =
                    rest.starts_with('·') || atoms.last().and_then(Atom::sign) == Some('·');
                let is_sum = value.iter().any(|atom| atom.sign() == Some('+'));
                let is_bare = matches!(value, [only] if only.sup.is_none());
                if !(is_factor && is_sum || rest.starts_with('^') && !is_bare) {
                    atoms.extend_from_slice(value);
                    continue;
                }
                Base::Bracket('(', value.to_vec())
            }
            '_' | '^' => {
                let script = Some(filled(until(|c| c == '}').trim_start_matches('{'), values));
                rest = rest.trim_start_matches('}');
                match atoms.last_mut() {
                    Some(last) if first == '_' => last.sub = script,
                    Some(last) => last.sup = script,
                    None => {}
                }
                continue;
            }
            '"' => {
                let words = Base::Word(until(|c| c == '"').to_owned());
                rest = rest.trim_start_matches('"');
                words
            }
            '\\' => Base::Name(until(|c| !c.is_alphabetic()).to_owned()),
            '0'..='9' => Base::Number(format!("{first}{}", until(|c| !c.is_ascii_digit()))),
            _ if first.is_alphabetic() => Base::Letter(first),
            _ => Base::Sign(first),
        };
        atoms.push(Atom::new(base, place));
    }
    nested(atoms)
}
