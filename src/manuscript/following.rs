//! What the text after a step does to it: "This is a misprint", "with the exception that" after a
//! table, "for all j ≥ 5" after a list.

use super::english::{Matcher, Words};
use super::prose::{Lexeme, Scope, Step, quoted};
use super::setting::{Axis, Weight, mentions};
use crate::claim::{Obstacle, Skip};

/// How many lexemes at the start of a sentence can make an exception to the one before.
const OPENING: usize = 8;
/// How many steps ahead a retraction is looked for.
const MAX_LATER: usize = 16;

#[derive(Clone, Copy, Default)]
pub struct Following<'a> {
    /// The next sentence, and whether it is in the same paragraph.
    next: (&'a [Lexeme], bool),
    /// The sentence after the nearest block around it that has one.
    pub after_block: &'a [Lexeme],
    /// Whether that sentence is a range, and was read as one.
    pub has_range: bool,
    /// A later sentence of its paragraph or proof that ends in a contradiction.
    contradiction: &'a [Lexeme],
    later: &'a [Step],
}

impl Following<'_> {
    /// Why the step may be taken back.
    pub fn doubt(&self) -> Option<Skip> {
        let sentence = Some(self.contradiction)
            .filter(|it| !it.is_empty())
            .or_else(|| Some(self.next.0).filter(|it| self.next.1 && may_qualify(it)))
            .or_else(|| self.later_retraction())?;
        Some(Obstacle::NotAsserted.because(format!("the text goes on with {}", quoted(sentence))))
    }

    /// A footnote is about its sentence. The rest of the paragraph may be, and the next one is if
    /// it points back.
    fn later_retraction(&self) -> Option<&[Lexeme]> {
        let mut is_footnote = matches!(self.later.first(), Some(Step::Footnote));
        let (mut paragraphs, mut is_fresh, mut is_next) = (0, false, true);
        for step in self.later.iter().take(MAX_LATER) {
            match step {
                Step::Sentence(sentence) => {
                    paragraphs += usize::from(std::mem::take(&mut is_fresh));
                    let is_about_it = paragraphs == 0 || sentence.has("takes-back");
                    let is_next = !is_footnote && std::mem::take(&mut is_next);
                    if paragraphs > 1 {
                        break;
                    } else if is_footnote
                        && (!not_harmless(sentence).is_empty() || names_setting(sentence))
                        || (is_footnote || is_next) && comments(sentence)
                        || is_about_it && doubts(sentence)
                        || is_about_it && qualifies_passage(sentence, paragraphs == 0)
                    {
                        return Some(sentence);
                    }
                }
                Step::Close if is_footnote => is_footnote = false,
                Step::ParagraphEnd | Step::Close => is_fresh |= !is_footnote,
                // What a proof refutes is its own supposition.
                Step::Heading(..) | Step::Open(Scope::Proof) => break,
                _ => {}
            }
        }
        Some(self.after_block).filter(|it| it.has("takes-back") && doubts(it))
    }

    /// Why it may hold for fewer values than it says.
    pub fn exception(&self) -> Option<Skip> {
        let is_exception = |it: &&[Lexeme]| it[..it.len().min(OPENING)].has("exception");
        let near =
            Some(self.next.0).filter(|it| self.next.1 || it.opens_with("takes-back").is_some());
        let is_range_word = |first: &Lexeme| !first.has_capital && first.is("range-word");
        let is_condition =
            |it: &&[Lexeme]| !self.has_range && it.first().is_some_and(is_range_word);
        let sentence = near
            .filter(is_exception)
            .or(Some(self.after_block).filter(|it| is_exception(it) || is_condition(it)))?;
        Some(Obstacle::Unsure.because(format!("the text goes on with {}", quoted(sentence))))
    }
}

/// The places of its words that may do more than go on with the argument.
fn not_harmless(sentence: &[Lexeme]) -> Vec<usize> {
    let unread = Matcher::new(sentence).uncovered("after-statement", &vec![false; sentence.len()]);
    unread.into_iter().flatten().collect()
}

fn names_setting(sentence: &[Lexeme]) -> bool {
    let mut others = mentions(sentence).into_iter().filter(|it| it.is_other());
    others.any(|it| {
        it.weight == Weight::Name
            || it.axis == Axis::Notation
            || it.is_governed && it.weight == Weight::Noun
    })
}

/// For the very next sentence. With no relation of its own, it is likely to be about this one.
fn may_qualify(sentence: &[Lexeme]) -> bool {
    let points_back = sentence.opens_with("pointing-back").is_some();
    (points_back || !has_relation(sentence)) && !not_harmless(sentence).is_empty()
        || points_back && names_setting(sentence)
}

/// Whether it speaks of what went before, in any way but those that are known to agree with it.
fn comments(sentence: &[Lexeme]) -> bool {
    let agrees = || sentence.has("agreeing") && !names_setting(sentence);
    sentence.has("commenting") && !has_relation(sentence) && !agrees()
}

fn has_relation(sentence: &[Lexeme]) -> bool {
    let mut chains = sentence.iter().filter_map(Lexeme::chain);
    chains.any(|it| !it.relations.is_empty() && !it.is_arithmetic())
}

fn doubts(sentence: &[Lexeme]) -> bool {
    let is_doubt = |&at: &usize| sentence[at..].opens_with("doubt").is_some();
    sentence.has("doubt") && not_harmless(sentence).iter().any(is_doubt)
}

/// "Throughout this lecture the algebra is motivic". Nearby, unknown words are enough.
fn qualifies_passage(sentence: &[Lexeme], is_near: bool) -> bool {
    sentence.has("of-passage")
        && (names_setting(sentence) || is_near && !not_harmless(sentence).is_empty())
}

/// One for each step.
pub fn followings(steps: &[Step]) -> Vec<Following<'_>> {
    // From the end: what follows here, and what follows each of the blocks that are open.
    let (mut here, mut outer) = (Following::default(), Vec::new());
    let mut found = Vec::with_capacity(steps.len());
    for (at, step) in steps.iter().enumerate().rev() {
        let later = &steps[at + 1..];
        found.push(Following { later, ..here });
        match step {
            Step::Sentence(lexemes) => {
                here.next = (lexemes, true);
                if lexemes.has("contradiction") {
                    here.contradiction = lexemes;
                }
            }
            Step::ParagraphEnd => {
                here.next.1 = false;
                here.contradiction = &[];
            }
            Step::Close => {
                outer.push(here);
                if !here.next.0.is_empty() {
                    here.after_block = here.next.0;
                }
                here.next = (&[], false);
            }
            Step::Open(scope) => {
                here = outer.pop().unwrap_or_default();
                if *scope != Scope::Wrapper {
                    here.next = (&[], false);
                }
            }
            Step::Heading(..) => here = Following::default(),
            _ => {}
        }
    }
    found.reverse();
    found
}
