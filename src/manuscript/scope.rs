//! What earlier text has set for the text that follows, each thing until its scope ends.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::english::Words;
use super::prose::{Announcement, Bounds, Lexeme, Scope};
use super::setting::Held;
use crate::claim::{Obstacle, Skip};
use crate::tex::tree::Level;

/// Only the last few ranges of a scope are kept.
const MAX_RANGES: usize = 8;

/// A section, an environment or a paragraph, with what holds until it ends.
#[derive(Clone, Default)]
pub struct Extent {
    pub level: Option<Level>,
    scope: Option<Scope>,
    /// One for each axis.
    pub settings: [Option<Held>; 4],
    /// "Let j ≥ 5", the latest last.
    pub ranges: Vec<Rc<Bounds>>,
    /// Parameters that are narrowed in a way that cannot be read.
    pub narrowed: BTreeSet<String>,
    /// What a lead-in says of the items after it.
    pub announced: Option<Announcement>,
    /// Words that are not understood, and so may keep its statements from being asserted.
    pub doubt: Option<Skip>,
    pub supposition: Option<Skip>,
    /// Of a paragraph: how many it has had, and whether one that states nothing raised its doubt.
    sentences: usize,
    pub has_own_doubt: bool,
}

impl Extent {
    pub fn set_range(&mut self, bounds: Rc<Bounds>) {
        let names = bounds.names();
        self.ranges.retain(|old| !old.names().is_subset(&names));
        self.ranges
            .drain(..self.ranges.len().saturating_sub(MAX_RANGES));
        self.ranges.push(bounds);
    }
}

#[derive(Default)]
pub struct Scopes {
    /// The document, then each heading above this place.
    pub sections: Vec<Extent>,
    /// A paragraph, then an environment and a paragraph for each that is open.
    pub blocks: Vec<Extent>,
    /// The last theorem, for its proof.
    theorem: Extent,
    /// For each parameter, the last thing that the section has said of it.
    pub recent: BTreeMap<String, Rc<Bounds>>,
    /// The range that closes the list or table around this place.
    pub closing: Option<Rc<Bounds>>,
    /// The doubt of the last sentence, if that points to what comes next.
    pub lead_in: Option<Skip>,
    /// A paragraph that has just ended.
    last_paragraph: Option<Extent>,
    /// Whether the formulas of this section are motivic as a rule.
    pub is_motivic: bool,
}

impl Scopes {
    pub fn new() -> Self {
        let opening = Extent {
            level: Some(Level::Section),
            ..Extent::default()
        };
        Self {
            sections: vec![Extent::default(), opening],
            blocks: vec![Extent::default()],
            ..Self::default()
        }
    }

    /// The innermost first.
    pub fn extents(&self) -> impl Iterator<Item = &Extent> {
        self.blocks.iter().rev().chain(self.sections.iter().rev())
    }

    pub fn doubt(&self) -> Option<Skip> {
        let supposition = self.extents().find_map(|it| it.supposition.clone());
        supposition.or_else(|| self.extents().find_map(|it| it.doubt.clone()))
    }

    /// In a theorem, a proof or an item.
    pub fn is_in_statement(&self) -> bool {
        let mut scopes = self.blocks.iter().filter_map(|extent| extent.scope);
        scopes.any(|scope| scope != Scope::Wrapper)
    }

    pub fn paragraph(&mut self) -> &mut Extent {
        let last = self.blocks.len() - 1;
        &mut self.blocks[last]
    }

    /// The environment that was opened last.
    pub fn environment(&mut self) -> &mut Extent {
        let at = self.blocks.len().saturating_sub(2);
        &mut self.blocks[at]
    }

    /// The theorem or item that holds this place, or else its paragraph.
    pub fn statement(&mut self) -> &mut Extent {
        let is_own = |it: &Extent| it.scope.is_some_and(|scope| scope != Scope::Wrapper);
        let inner = self.blocks.iter().rposition(is_own);
        let at = inner.filter(|&at| self.blocks[at].scope != Some(Scope::Proof));
        let at = at.unwrap_or(self.blocks.len() - 1);
        &mut self.blocks[at]
    }

    /// The theorem or proof that holds this place, or else its section: a supposition's scope.
    pub fn argument(&mut self) -> &mut Extent {
        let arguments = [Scope::Theorem, Scope::Proof, Scope::Unasserted];
        let is_own = |it: &Extent| it.scope.is_some_and(|scope| arguments.contains(&scope));
        match self.blocks.iter().rposition(is_own) {
            Some(at) => &mut self.blocks[at],
            None => self.section(),
        }
    }

    pub fn section(&mut self) -> &mut Extent {
        let last = self.sections.len() - 1;
        &mut self.sections[last]
    }

    /// A paragraph that opens with "Hence" or "Second" goes on with the one before. So does any
    /// after a paragraph of one sentence, which is likely to introduce it.
    pub fn begin_sentence(&mut self, lexemes: &[Lexeme]) {
        if let Some(earlier) = self.last_paragraph.take() {
            let (goes_on, paragraph) =
                (lexemes.opens_with("continuing").is_some(), self.paragraph());
            if earlier.has_own_doubt && (goes_on || earlier.sentences == 1) {
                (paragraph.doubt, paragraph.has_own_doubt) = (earlier.doubt, goes_on);
            }
            if goes_on {
                paragraph.settings = earlier.settings;
            }
        }
        self.paragraph().sentences += 1;
    }

    pub fn end_paragraph(&mut self) {
        let fresh = Extent {
            doubt: self.lead_in.clone(),
            ..Extent::default()
        };
        let ended = std::mem::replace(self.paragraph(), fresh);
        if ended.sentences > 0 {
            self.last_paragraph = Some(ended);
        }
    }

    pub fn open(&mut self, scope: Scope) {
        let mut extent = Extent::default();
        match scope {
            Scope::Proof => {
                extent = std::mem::take(&mut self.theorem);
                extent.doubt = None;
            }
            // A theorem stands by itself, whatever else its paragraph has said.
            Scope::Theorem => {
                self.last_paragraph = None;
                self.paragraph().doubt = self.lead_in.clone();
            }
            Scope::Unasserted => {
                let reason = "it stands in an environment that is not known to assert it";
                extent.doubt = Some(Obstacle::NotAsserted.because(reason));
            }
            Scope::Item | Scope::Wrapper => {}
        }
        extent.scope = Some(scope);
        self.blocks.extend([extent, Extent::default()]);
    }

    pub fn close(&mut self) {
        let start = self.blocks.len().saturating_sub(2).max(1);
        let closed = self.blocks.drain(start..).next();
        if let Some(extent) = closed.filter(|it| it.scope == Some(Scope::Theorem)) {
            self.theorem = extent;
        }
        self.lead_in = None;
    }

    pub fn heading(&mut self, level: Level) {
        (self.lead_in, self.last_paragraph) = (None, None);
        if level != Level::Title {
            self.section().supposition = None;
            self.sections.retain(|extent| extent.level < Some(level));
            self.sections.push(Extent {
                level: Some(level),
                ..Extent::default()
            });
        }
        if level <= Level::Subsection {
            self.recent.clear();
        }
    }
}
