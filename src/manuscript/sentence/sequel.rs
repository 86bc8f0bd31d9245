//! What a sentence leaves for those after it: ranges, settings, suppositions and doubts.

use std::rc::Rc;

use super::frame::{not_understood, quote};
use super::{Role, Sentence, is_of_ext};
use crate::claim::Obstacle;
use crate::manuscript::english::Words;
use crate::manuscript::math::Relation;
use crate::manuscript::prose::{Clause, Force, Lexeme, Mark, announced, quoted};
use crate::manuscript::scope::Scopes;
use crate::manuscript::setting::{Axis, Certainty, Held, Mention, Origin, Settings, Weight};

impl Sentence<'_> {
    pub fn remember(&self, scopes: &mut Scopes) {
        let lexemes = self.lexemes;
        let is_open = |last: &Lexeme| {
            last.word().is_some() || matches!(last.mark(), Some(Mark::Colon | Mark::Comma))
        };
        let leads = lexemes.last().is_some_and(is_open) || lexemes.has("pointing-ahead");
        let is_understood = self.remember_words(scopes, leads);
        self.remember_ranges(scopes, leads, is_understood);
        let is_lead_in = leads && self.clauses.is_empty();
        scopes.paragraph().announced = is_lead_in.then(|| announced(lexemes)).flatten();
        if leads {
            let end = lexemes.len();
            let own = Settings::new(lexemes, &self.mentions, &(end..end), end, scopes).own();
            for (slot, held) in scopes.paragraph().settings.iter_mut().zip(own) {
                let held = held.map(|held| Held {
                    place: Origin::LeadIn,
                    ..held
                });
                *slot = held.or(slot.take());
            }
        }
    }

    /// A title, a caption or a cell names a setting for its own environment.
    pub fn remember_title(&self, scopes: &mut Scopes) {
        self.remember_ranges(scopes, false, true);
        let is_name = |it: &&Mention| it.is_other() && it.weight == Weight::Name;
        for mention in self.mentions.iter().filter(is_name) {
            scopes.environment().settings[mention.axis as usize] =
                mention.held_by(Origin::Title, Certainty::Likely);
        }
    }

    /// Says whether all its words are harmless.
    fn remember_words(&self, scopes: &mut Scopes, leads: bool) -> bool {
        let lexemes = self.lexemes;
        let may_set = lexemes.has("may-set");
        // "The paper [3] has two errors" is about what comes next, as "the following" would be.
        let may_lead = leads || self.clauses.is_empty() && lexemes.has("reporting");
        let is_idle = !may_lead && !may_set && !lexemes.has("fixing") && !lexemes.has("supposing");
        if is_idle && scopes.statement().doubt.is_some() {
            // One more doubt would add nothing.
            scopes.hold(lexemes, &self.mentions);
            scopes.lead_in = None;
            return true;
        }
        let mut unknown = self.uncovered("harmless");
        if !unknown.is_empty() && (leads || self.unread.get().is_some()) && self.unread().is_empty()
        {
            unknown.clear();
        }
        let words = || quote(lexemes, &unknown);
        let mut mentions = self.mentions.clone();
        let is_named = mentions
            .iter()
            .any(|it| it.weight == Weight::Name && it.axis != Axis::Notation);
        if !unknown.is_empty() && !is_named && may_set {
            mentions.push(Mention::unknown(words()));
        }
        scopes.hold(lexemes, &mentions);

        let is_imposed = |clause: &Clause| {
            let before = &lexemes[..clause.span.start];
            before.closes_with("imposing").is_some()
                && clause.links.iter().any(|(left, relation, _)| {
                    let left = &clause.sides[*left];
                    *relation != Relation::In
                        && is_of_ext(left)
                        && (left.len() > 1 || clause.spelt().ends_with('0'))
                })
        };
        let supposes = |at: usize| lexemes[at..].opens_with("supposing").is_some();
        if unknown.iter().cloned().flatten().any(supposes) || self.clauses.iter().any(is_imposed) {
            let reason = format!("it may rest on the supposition {}", quoted(lexemes));
            scopes.argument().supposition = Some(Obstacle::NotAsserted.because(reason));
        }
        let doubt = if !unknown.is_empty() {
            Some(not_understood("a sentence before it", words()))
        } else {
            let reason = || format!("it comes after {}", quoted(lexemes));
            let quotes = self.clauses.is_empty() && lexemes.has("quoting");
            (quotes || lexemes.has("request")).then(|| Obstacle::NotAsserted.because(reason()))
        };
        let inherited = || {
            let doubt = scopes.statement().doubt.clone();
            doubt.filter(|_| lexemes.has("third-party"))
        };
        scopes.lead_in = doubt.clone().or_else(inherited).filter(|_| may_lead);
        if doubt.is_some() {
            scopes.paragraph().has_own_doubt |= self.clauses.is_empty();
            scopes.statement().doubt = doubt;
        }
        unknown.is_empty()
    }

    fn remember_ranges(&self, scopes: &mut Scopes, leads: bool, is_understood: bool) {
        let fixes = self.lexemes.has("fixing");
        for range in &self.ranges {
            let bounds = match range.force {
                Force::Where => Rc::clone(&range.bounds),
                _ => Rc::new(range.bounds.negated()),
            };
            for name in bounds.names() {
                scopes.recent.insert(name, Rc::clone(&bounds));
            }
            if matches!(range.role, Role::Trailing(_)) && !fixes
                || matches!(range.force, Force::Exactly | Force::OnlyIf)
            {
                continue;
            }
            let opening = &self.lexemes[..range.span.end];
            let extent = if self.lexemes.has("lasting") {
                scopes.section()
            } else if opening.has("fixing") && !opening.has("local-case") {
                scopes.statement()
            } else if leads {
                scopes.paragraph()
            } else {
                continue;
            };
            if !is_understood {
                extent.narrowed.extend(bounds.names());
            }
            extent.set_range(bounds);
        }
        if fixes || leads {
            let extent = match leads {
                true => scopes.paragraph(),
                false => scopes.statement(),
            };
            // "Let d be an integer with d ≥ 1" says all that there is to say of d.
            let ranged = self.ranges.iter().flat_map(|it| it.bounds.names());
            let open = &self.mentioned - &ranged.collect();
            extent.narrowed.extend(&self.narrowed | &open);
        }
    }
}
