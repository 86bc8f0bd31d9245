//! Which Ext a statement is about: the sphere's, or another that the text has named.

mod lasting;
mod mention;

use std::ops::Range;

pub use mention::{Mention, Weight, mentions};

use super::english::Words;
use super::kinds::Explicitness;
use super::math::Atom;
use super::prose::{Lexeme, Mark};
use super::scope::Scopes;
use crate::claim::{Obstacle, Skip};

/// How many lexemes a phrase such as "in the motivic Adams spectral sequence" may have.
const PHRASE: usize = 14;

/// Four things that a text fixes apart from each other. The more explicit a formula is, the fewer
/// of the later ones bear on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// What A and the names of the classes stand for.
    Notation,
    /// Classical at the prime 2, motivic, or at an odd prime.
    Theory,
    /// The sphere, or another module, algebra or spectral sequence.
    Object,
    /// Ext itself, or a later page, a quotient or homotopy.
    Stage,
}

impl Axis {
    pub const ALL: [Self; 4] = [Self::Notation, Self::Theory, Self::Object, Self::Stage];
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Setting {
    /// The sphere's Ext over the mod 2 Steenrod algebra, as far as one axis goes.
    Sphere,
    Motivic,
    OddPrime,
    /// As the text names it.
    Other(String),
    /// A later page, homotopy, a quotient.
    Beyond(String),
    /// The symbol or the words with which the text sets a notation of its own.
    Redefined(String),
    /// Words that are not understood, in a sentence that may set something.
    Unknown(String),
}

impl Setting {
    pub fn skip(&self, place: Origin) -> Option<Skip> {
        let (obstacle, what) = match self {
            Self::Sphere => return None,
            Self::Motivic => (Obstacle::Motivic, "is motivic or synthetic".to_owned()),
            Self::OddPrime => (Obstacle::OddPrime, "is about an odd prime".to_owned()),
            Self::Other(name) => (
                Obstacle::OtherObject,
                format!("names another module, algebra or spectral sequence ({name})"),
            ),
            Self::Beyond(name) => (
                Obstacle::Homotopy,
                format!("looks beyond Ext itself ({name})"),
            ),
            Self::Redefined(name) => (
                Obstacle::Notation,
                format!("sets a notation of its own ({name})"),
            ),
            Self::Unknown(words) => (
                Obstacle::NotAsserted,
                format!("may change the setting, in words that are not understood: {words}"),
            ),
        };
        Some(obstacle.because(format!("{} {what}", place.words())))
    }
}

/// How surely a statement lies in a setting, and so what is left of its verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// It can be correct, and is at worst suspect.
    Possible,
    /// It is skipped if it is true of the sphere, and suspect if not.
    Likely,
    /// It is not judged.
    Certain,
}

/// What has named a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Formula,
    Sentence,
    LeadIn,
    Paragraph,
    Passage,
    TextBefore,
    TextAround,
    Convention,
    Heading,
    Title,
}

impl Origin {
    fn words(self) -> &'static str {
        match self {
            Self::Formula => "it",
            Self::Sentence => "its sentence",
            Self::LeadIn => "its lead-in",
            Self::Paragraph => "its paragraph",
            Self::Passage => "the passage that holds it",
            Self::TextBefore => "the text before it",
            Self::TextAround => "the text around it",
            Self::Convention => "an earlier convention",
            Self::Heading => "a heading above it",
            Self::Title => "the title",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Held {
    pub setting: Setting,
    pub place: Origin,
    pub certainty: Certainty,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    held: [Option<Held>; 4],
    /// The Ext or the page E_3 that its sentence names after "in".
    pub within: Option<Vec<Atom>>,
}

impl Settings {
    /// For the lexemes `span` of a sentence. Its ranges, if they come next, end at `tail`.
    pub fn new(
        lexemes: &[Lexeme],
        mentions: &[Mention],
        span: &Range<usize>,
        tail: usize,
        scopes: &Scopes,
    ) -> Self {
        let mut phrases = [span.end, tail]
            .into_iter()
            .map(|at| place_phrase(lexemes, at));
        let attached = phrases.find(|it| !it.is_empty()).unwrap_or_default();
        let held = Axis::ALL.map(|axis| {
            let standing = scopes.setting(axis);
            // "mod 2" answers an odd prime, and not "motivic".
            let counts = |mention: &&Mention| match mention.setting {
                Setting::Sphere if axis == Axis::Theory && mention.weight < Weight::Name => {
                    let is_odd = |it: &Held| it.setting == Setting::OddPrime;
                    mention.is_group || standing.as_ref().is_none_or(is_odd)
                }
                _ if span.contains(&mention.at) => {
                    mention.is_group && mention.weight == Weight::Name
                }
                _ => true,
            };
            let named = || mentions.iter().filter(|it| it.axis == axis).filter(counts);
            let beside = || named().filter(|it| attached.contains(&it.at) || span.contains(&it.at));
            let other = |it: &&Mention| it.is_other();
            let before = || named().filter(|it| it.at < span.start);
            // In "in π_3, η^3 = 4ν because h_1^3 = ..." the place is the first clause's alone.
            let is_governed = |it: &Mention| {
                it.is_governed
                    && !(axis == Axis::Stage && lexemes[it.at..span.start].has("reason-word"))
            };
            // Beside it, the name of another setting counts most, and then the sphere's.
            let rank = |it: &&Mention| {
                let is_other_name = it.is_other() && it.weight == Weight::Name;
                (is_other_name, !it.is_other(), it.weight)
            };
            let nearest = beside().max_by_key(rank).map(|it| it.held(true));
            let nearest = nearest.or_else(|| {
                let rank = |it: &&Mention| (is_governed(it), it.weight == Weight::Name);
                let best = before().max_by_key(rank)?;
                (rank(&best) != (false, false)).then(|| best.held(is_governed(best)))
            });
            if let Some(held) = nearest.as_ref().filter(|it| it.setting == Setting::Sphere) {
                return Some(held.clone());
            }
            let elsewhere = named().filter(other).map(|it| Held {
                certainty: it.held(false).certainty.min(Certainty::Likely),
                ..it.held(false)
            });
            let all = elsewhere.chain(standing.clone()).chain(nearest);
            all.max_by_key(|held| held.certainty)
        });
        let is_placed =
            |it: &&Mention| attached.contains(&it.at) || it.at < span.start && it.is_governed;
        let mut placed = mentions.iter().filter(is_placed).map(|it| &lexemes[it.at]);
        let within = placed.rfind(|it| it.is_group() || it.is("third-page"));
        let within = within.and_then(Lexeme::term).map(<[Atom]>::to_vec);
        Self { held, within }
    }

    /// The surest other setting that bears on a formula which is so explicit.
    pub fn other(&self, explicitness: Explicitness) -> Option<(Certainty, Skip)> {
        let open = match explicitness {
            Explicitness::Spelt => 1,
            Explicitness::Algebra => 2,
            Explicitness::Group => 3,
            Explicitness::Letters => 4,
        };
        let held = self.held[..open].iter().rev().flatten();
        let others = held.filter_map(|held| Some((held.certainty, held.setting.skip(held.place)?)));
        others.max_by_key(|(certainty, _)| *certainty)
    }

    /// Those that the sentence itself sets.
    pub fn own(self) -> [Option<Held>; 4] {
        self.held
            .map(|held| held.filter(|it| it.place == Origin::Sentence))
    }

    /// That setting, if it is sure enough to be the reason for a skip.
    pub fn reason(&self, explicitness: Explicitness) -> Option<Skip> {
        let (certainty, skip) = self.other(explicitness)?;
        (certainty >= Certainty::Likely).then_some(skip)
    }
}

/// "in homotopy", "on the E_3-page", "modulo h_0", if such a phrase starts here.
fn place_phrase(lexemes: &[Lexeme], start: usize) -> Range<usize> {
    let is_idle = |it: &&Lexeme| {
        matches!(it.mark(), Some(Mark::Gap | Mark::Open)) || it.is("idle-before-place")
    };
    let start = start + lexemes[start..].iter().take(3).take_while(is_idle).count();
    let rest = &lexemes[start..];
    if rest.opens_with("place-opening").is_none() {
        return start..start;
    }
    let goes_on = |it: &&Lexeme| {
        matches!(it.mark(), None | Some(Mark::Reference | Mark::Gap)) && !it.is("ends-place")
    };
    let length = rest.iter().take(PHRASE).take_while(goes_on).count();
    // "in Ext" is complete, unless the words go on to say whose.
    let is_complete =
        |at: &usize| rest[*at].is_group() && rest[at + 1..].opens_with("whose").is_none();
    start..start + (0..length).find(is_complete).map_or(length, |at| at + 1)
}
