//! A statement before it has its domain, and values that are given case by case.

use itertools::Itertools;

use super::kinds::{Context, Explicitness, Read, Reading, Said};
use super::links::gather;
use super::math::{Atom, Base, Relation, nested, spelt};
use super::prose::{Bounds, Clause, Force, Lexeme, cut, range_phrases};
use crate::claim::{Assertion, ByDegree, Case, Obstacle, Skip, Statement, Subject};
use crate::degree::Condition;
use crate::ext::Target;

const MAX_CASES: usize = 1000;

#[derive(Clone, Debug)]
pub struct Draft {
    pub target: Target,
    pub subject: Option<Subject>,
    /// What is said where; `None` is "otherwise".
    pub rows: Vec<(Option<Bounds>, Vec<Assertion>)>,
    pub explicitness: Explicitness,
    pub doubt: Option<Skip>,
}

impl From<Said> for Draft {
    fn from(said: Said) -> Self {
        Self {
            target: said.target,
            subject: said.subject,
            rows: vec![(None, said.says)],
            explicitness: said.explicitness,
            doubt: said.doubt,
        }
    }
}

fn unread(reason: impl Into<String>) -> Skip {
    Obstacle::Unread.because(reason)
}

impl Draft {
    pub fn has_cases(&self) -> bool {
        self.rows.iter().any(|(when, _)| when.is_some())
    }

    /// "if and only if", "only if" and "unless", as two cases.
    pub fn split(&mut self, force: Force, bounds: &Bounds) -> Result<(), Skip> {
        let refusal = || unread("this kind of equivalence is not checked");
        let [(None, says)] = &self.rows[..] else {
            return Err(refusal());
        };
        let opposite = || {
            let only = says.iter().exactly_one().ok();
            only.and_then(Assertion::opposite).ok_or_else(refusal)
        };
        let (inside, outside) = match force {
            Force::Where => (says.clone(), Vec::new()),
            Force::Exactly => (says.clone(), vec![opposite()?]),
            Force::OnlyIf if bounds.values.is_empty() => {
                let outside = bounds.negated();
                self.rows = vec![(Some(outside), vec![opposite()?]), (None, Vec::new())];
                return Ok(());
            }
            Force::OnlyIf => (Vec::new(), vec![opposite()?]),
            Force::Except => (Vec::new(), says.clone()),
        };
        self.rows = vec![(Some(bounds.clone()), inside), (None, outside)];
        Ok(())
    }

    /// A claim for all values.
    pub fn statement(&self, context: &Context) -> Result<Statement, Skip> {
        let case = |(when, says): &(Option<Bounds>, Vec<_>)| Case {
            when: when.as_ref().map(Bounds::condition),
            says: says.clone(),
        };
        let statement = Statement {
            target: self.target.clone(),
            cases: self.rows.iter().map(case).collect(),
            ..Statement::new(self.subject.clone(), Vec::new())
        };
        let whens = self.rows.iter().map(|(when, _)| when.as_ref());
        let values = whens.map(|when| when.map_or(&[][..], |when| &when.values));
        let refusal = || unread("its cases on the form of the degree are not understood");
        let letters = values.clone().flatten().map(|(letter, _)| *letter).unique();
        let Some(letter) = letters.at_most_one().map_err(|_| refusal())? else {
            return Ok(statement);
        };
        let form = |values: &[(char, Vec<Atom>)]| {
            let form = values.first().map(|(_, form)| context.formula(form));
            form.transpose()
        };
        let forms = values.map(form).try_collect().map_err(|_| refusal())?;
        let predicate = ByDegree::new(letter, statement, forms).ok_or_else(refusal)?;
        Ok(Statement {
            target: self.target.clone(),
            ..Statement::new(None, vec![Assertion::other(predicate)])
        })
    }
}

/// `None` unless the clause ends in cases.
pub fn by_cases(clause: &Clause, context: &Context) -> Option<Read<Draft>> {
    let (head, relation, rows) = clause.links.iter().find_map(|(left, relation, right)| {
        match &clause.sides[*right].first()?.base {
            Base::Cases(rows) => Some((&clause.sides[*left], relation, rows)),
            _ => None,
        }
    })?;
    Some(read(head, relation, rows, context))
}

fn read(head: &[Atom], relation: &Relation, rows: &[Vec<Atom>], context: &Context) -> Read<Draft> {
    let mut draft: Option<Draft> = None;
    let rows = values_and_conditions(rows);
    let is_too_long = rows.len() > MAX_CASES;
    for (value, condition) in rows {
        let mut chain = value.chain().cloned().ok_or(Reading::NotMine)?;
        if chain.sides[0].is_empty() {
            chain.sides[0] = head.to_vec();
        } else {
            chain.sides.insert(0, head.to_vec());
            chain.relations.insert(0, relation.clone());
        }
        let mut clause = Clause::default();
        clause.chain(&chain);
        let found = gather(&clause, context);
        let said = match (found.said.into_iter().exactly_one(), found.counter) {
            (Ok(said), _) => said,
            (_, Some(letter)) => return Err(Reading::ForEach(letter)),
            _ => return Err(found.skip.map_or(Reading::NotMine, Reading::Skipped)),
        };
        let refuse = |reason| Reading::Skipped(unread(reason));
        if is_too_long {
            let reason = format!("it has more than {MAX_CASES} cases, which is the limit");
            return Err(refuse(reason));
        }
        let when = when(&condition, context).ok_or_else(|| {
            let case = spelt(&chain.sides[1]);
            refuse(format!("the condition of the case `{case}` cannot be read"))
        })?;
        let draft = draft.get_or_insert_with(|| Draft {
            rows: Vec::new(),
            ..said.clone().into()
        });
        if (&draft.target, &draft.subject) != (&said.target, &said.subject) {
            return Err(refuse("one of its cases names another group".to_owned()));
        }
        draft.doubt = draft.doubt.take().or(said.doubt);
        match (draft.rows.last_mut(), when) {
            // "or" on a row of its own is one case with the row above.
            (Some((Some(above), says)), When::Within(bounds))
                if *says == said.says
                    && is_alternative(&condition)
                    && above.values.is_empty()
                    && bounds.values.is_empty() =>
            {
                above.conditions =
                    vec![Condition::Any(vec![above.condition(), bounds.condition()])];
            }
            (_, When::Within(bounds)) => draft.rows.push((Some(bounds), said.says)),
            (_, When::Otherwise) => draft.rows.push((None, said.says)),
        }
    }
    draft.ok_or(Reading::NotMine)
}

fn is_alternative(condition: &[Lexeme]) -> bool {
    let first = condition.iter().find(|lexeme| lexeme.mark().is_none());
    first.is_some_and(|first| first.is("or"))
}

/// Either may run on into the next row.
fn values_and_conditions(rows: &[Vec<Atom>]) -> Vec<(Lexeme, Vec<Lexeme>)> {
    let mut joined: Vec<Vec<Atom>> = Vec::new();
    for row in rows {
        let is_gap = |atom: &Atom| matches!(atom.base, Base::Gap);
        let is_sign = |atom: Option<&Atom>| atom.is_some_and(|atom| atom.is_sign_in("⊕=+"));
        let is_open = |above: &[Atom]| above.iter().any(|atom| atom.is_sign_in("⟨{"));
        let goes_on = is_sign(row.iter().find(|atom| !is_gap(atom)));
        match joined.last_mut() {
            Some(above) if is_open(above) => {
                above.extend_from_slice(row);
                *above = nested(std::mem::take(above));
            }
            Some(above) if !above.iter().any(is_gap) && (is_sign(above.last()) || goes_on) => {
                above.extend_from_slice(row)
            }
            _ => joined.push(row.clone()),
        }
    }
    let mut cases: Vec<(Lexeme, Vec<Lexeme>)> = Vec::new();
    let rows = joined.iter().map(|row| cut(row));
    for mut lexemes in rows.filter(|lexemes| !lexemes.is_empty()) {
        let says_or = |above: &[Lexeme]| {
            let last = above.iter().rfind(|lexeme| lexeme.mark().is_none());
            last.is_some_and(|last| last.is("or"))
        };
        match cases.last_mut().filter(|_| lexemes[0].chain().is_none()) {
            Some((value, above)) if is_alternative(&lexemes) || says_or(above) => {
                let value = value.clone();
                cases.push((value, lexemes));
            }
            Some((_, above)) => above.extend(lexemes),
            None => cases.push((lexemes.remove(0), lexemes)),
        }
    }
    cases
}

enum When {
    Within(Bounds),
    Otherwise,
}

/// `None` unless every word of it is understood.
fn when(lexemes: &[Lexeme], context: &Context) -> Option<When> {
    let is_idle = |lexeme: &Lexeme| lexeme.mark().is_some() || lexeme.is("idle-in-case");
    let is_rest = |lexeme: &Lexeme| {
        is_idle(lexeme)
            || lexeme.is("otherwise")
            || matches!(lexeme.term(), Some([letter]) if letter.letter().is_some())
    };
    if lexemes.iter().any(|lexeme| lexeme.is("otherwise")) {
        return lexemes.iter().all(is_rest).then_some(When::Otherwise);
    }
    let (mut bounds, mut end) = (Bounds::default(), 0);
    for phrase in range_phrases(lexemes, context.definitions, &|_| false) {
        let between = &lexemes[end..phrase.span.start];
        let is_filler = |it: &Lexeme| is_idle(it) || !bounds.values.is_empty() && it.is("of-some");
        if !between.iter().all(is_filler) || end > 0 && between.iter().any(|it| it.is("or")) {
            return None;
        }
        match phrase.force {
            Force::Where => bounds.extend(&phrase.bounds),
            Force::Except if phrase.bounds.values.is_empty() => {
                bounds.conditions.push(phrase.bounds.condition().negated())
            }
            _ => return None,
        }
        end = phrase.span.end;
    }
    // "for some j" only says that j is the form's own parameter.
    let is_tail = |lexeme: &Lexeme| {
        is_idle(lexeme) || !bounds.values.is_empty() && (lexeme.is("of-some") || is_rest(lexeme))
    };
    (end > 0 && bounds.definitions.is_empty() && lexemes[end..].iter().all(is_tail))
        .then_some(When::Within(bounds))
}
