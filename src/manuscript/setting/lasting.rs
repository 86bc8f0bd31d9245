//! How long a setting that a sentence or a heading names is held, and how surely.

use super::{Axis, Certainty, Held, Mention, Origin, Setting, Weight, mentions};
use crate::manuscript::english::Words;
use crate::manuscript::prose::Lexeme;
use crate::manuscript::scope::{Extent, Scopes};
use crate::manuscript::sentence::{not_understood, unknown_words};
use crate::tex::tree::Level;

impl Mention {
    pub fn held_by(&self, place: Origin, certainty: Certainty) -> Option<Held> {
        Some(Held {
            setting: self.setting.clone(),
            place,
            certainty,
        })
    }
}

impl Held {
    fn is_declared(&self) -> bool {
        self.certainty == Certainty::Certain && self.place != Origin::Paragraph
    }
}

/// On one axis: the weightiest mention of another setting, and the last name of the sphere's.
fn rivals(mentions: &[Mention], axis: Axis) -> (Option<&Mention>, Option<&Mention>) {
    let named = || mentions.iter().filter(move |it| it.axis == axis);
    let others = named().filter(|it| it.is_other());
    let other = others.max_by_key(|it| (it.weight, it.is_group));
    let spheres = named().filter(|it| !it.is_other());
    let sphere = spheres.max_by_key(|it| it.weight);
    let is_named = |it: Option<&Mention>| it.is_some_and(|it| it.weight == Weight::Name);
    let other = other.filter(|_| is_named(other) || !is_named(sphere));
    (other, sphere)
}

impl Scopes {
    /// The setting that the text before has left on this axis, unless that is the sphere's.
    pub fn setting(&self, axis: Axis) -> Option<Held> {
        let held = self
            .extents()
            .find_map(|it| it.settings[axis as usize].as_ref());
        // A word in an earlier sentence of the paragraph is too little to leave a motivic text.
        let is_declared = held.is_some_and(Held::is_declared);
        if axis == Axis::Theory && self.is_motivic && !is_declared {
            return Some(Held {
                setting: Setting::Motivic,
                place: Origin::TextAround,
                certainty: Certainty::Certain,
            });
        }
        held.filter(|it| it.setting != Setting::Sphere).cloned()
    }

    pub fn hold_from_heading(&mut self, level: Level, lexemes: &[Lexeme]) {
        let mentions = mentions(lexemes);
        if let Some(words) = unknown_words(lexemes).filter(|_| level != Level::Title) {
            self.section().doubt = Some(not_understood("a heading above it", words));
        }
        for axis in Axis::ALL {
            let (other, sphere) = rivals(&mentions, axis);
            let sphere = sphere.filter(|it| it.weight == Weight::Name);
            let Some(mention) = other.or(sphere) else {
                continue;
            };
            // A title that names a module or another sequence often names only the method.
            let is_title = level == Level::Title;
            let certainty = match mention.weight {
                Weight::Hint | Weight::Noun if is_title => continue,
                Weight::Hint | Weight::Noun => Certainty::Possible,
                _ if mention.is_tool || other.and(sphere).is_some() => Certainty::Likely,
                _ if is_title && axis != Axis::Theory => Certainty::Likely,
                _ => Certainty::Certain,
            };
            if certainty == Certainty::Possible && self.setting(axis).is_some() {
                continue;
            }
            let (extent, place) = match is_title {
                true => (&mut self.sections[0], Origin::Title),
                false => (self.section(), Origin::Heading),
            };
            extent.settings[axis as usize] = mention.held_by(place, certainty);
        }
    }

    /// What a sentence leaves for those after it.
    pub fn hold(&mut self, lexemes: &[Lexeme], mentions: &[Mention]) {
        for axis in Axis::ALL {
            let standing = self.setting(axis);
            let is_odd = matches!(&standing, Some(it) if it.setting == Setting::OddPrime);
            let (other, sphere) = rivals(mentions, axis);
            // The prime 2 ends an odd prime, and nothing else.
            let sphere = sphere.filter(|it| {
                it.weight == Weight::Name
                    || is_odd && !it.is_group
                    || axis == Axis::Stage && lexemes.has("turning")
            });
            match (other, sphere) {
                (Some(other), Some(sphere)) if other.at < sphere.at && lexemes.has("turning") => {
                    self.hold_name(lexemes, sphere, true)
                }
                (Some(other), _) if other.weight == Weight::Name => {
                    self.hold_name(lexemes, other, sphere.is_none())
                }
                (Some(other), _) => self.hold_noun(lexemes, other, standing),
                (None, Some(sphere)) => self.hold_name(lexemes, sphere, true),
                (None, None) => {}
            }
        }
    }

    fn hold_noun(&mut self, lexemes: &[Lexeme], mention: &Mention, standing: Option<Held>) {
        let axis = mention.axis as usize;
        let is_noun = mention.weight == Weight::Noun;
        let is_unknown = matches!(mention.setting, Setting::Unknown(_));
        let turns = is_noun
            && (is_unknown
                || lexemes.has("turning")
                || mention.is_governed && lexemes.has("next-step"));
        let lasts = is_noun && (lexemes.has("lasting") || mention.axis == Axis::Notation);
        let certainty =
            match (turns || lasts) && mention.is_governed && mention.axis != Axis::Notation {
                true => Certainty::Likely,
                false => Certainty::Possible,
            };
        if standing.is_some_and(|it| {
            it.certainty > certainty || it.certainty == certainty && !turns && !lasts
        }) {
            return;
        }
        let held = |place| mention.held_by(place, certainty);
        match (lasts, turns) {
            (true, _) => self.hold_in(self.reach(lexemes, axis), axis, held(Origin::Convention)),
            (_, true) => self.hold_in(self.sections.len() - 1, axis, held(Origin::TextBefore)),
            _ => self.paragraph().settings[axis] = held(Origin::Paragraph),
        }
    }

    /// `is_alone` tells that the sentence names no rival on the same axis.
    fn hold_name(&mut self, lexemes: &[Lexeme], mention: &Mention, is_alone: bool) {
        let standing = self.setting(mention.axis);
        let (axis, innermost) = (mention.axis as usize, self.sections.len() - 1);
        let names_ext = mention.is_group && lexemes.has("naming") && lexemes.has("bare-ext");
        let lasts = lexemes.has("lasting")
            || lexemes.has("this-part") && lexemes.has("studying")
            || names_ext;
        let before = &lexemes[..mention.at];
        let is_fixed =
            before.has("fixing") || before.has("turning") || mention.axis == Axis::Notation;
        // Ext_A spells out too much to be skipped for the sake of one sentence.
        let firm = match mention.axis {
            Axis::Notation => Certainty::Likely,
            _ => Certainty::Certain,
        };
        if is_alone && (lasts || is_fixed && !self.is_in_statement()) {
            let is_wide = lasts || matches!(mention.setting, Setting::OddPrime | Setting::Sphere);
            let is_sure = lasts || mention.axis != Axis::Object || mention.is_group;
            let certainty = if is_sure { firm } else { Certainty::Likely };
            let at = is_wide.then(|| self.reach(lexemes, axis));
            let at = at.unwrap_or(innermost);
            self.hold_in(at, axis, mention.held_by(Origin::Convention, certainty));
        } else if is_alone && is_fixed {
            self.statement().settings[axis] = mention.held_by(Origin::Passage, firm);
        } else if let Some(standing) = standing.filter(Held::is_declared) {
            if !mention.is_other() {
                self.paragraph().settings[axis] = Some(Held {
                    certainty: Certainty::Likely,
                    ..standing
                });
            }
        } else if mention.axis == Axis::Stage {
            self.paragraph().settings[axis] = mention.held_by(Origin::Paragraph, Certainty::Likely);
        } else {
            let held = mention.held_by(Origin::TextBefore, Certainty::Likely);
            self.hold_in(innermost, axis, held);
            if is_alone && !mention.is_tool {
                self.paragraph().settings[axis] = mention.held_by(Origin::Paragraph, firm);
            }
        }
    }

    /// The section that a convention is for: the one that it names, or whose heading it overrules.
    fn reach(&self, lexemes: &[Lexeme], axis: usize) -> usize {
        let parts = [
            ("this-subsection", Level::Subsection),
            ("this-section", Level::Section),
            ("this-chapter", Level::Chapter),
        ];
        let named = parts.into_iter().find(|(rule, _)| lexemes.has(rule));
        let is_meant = |it: &Extent| match named {
            Some((_, level)) => it.level <= Some(level),
            None => matches!(&it.settings[axis], Some(it) if it.certainty == Certainty::Certain),
        };
        self.sections.iter().rposition(is_meant).unwrap_or(0)
    }

    /// Sets it for one section, in place of all that is set inside that.
    fn hold_in(&mut self, section: usize, axis: usize, held: Option<Held>) {
        let inner = self.sections[section..].iter_mut().chain(&mut self.blocks);
        inner.for_each(|extent| extent.settings[axis] = None);
        self.sections[section].settings[axis] = held;
    }
}
