//! Whether a text is about this Ext at all.

use super::find::{is_of_adams, names_hit_space};
use super::math::{
    Algebra, Atom, Classes, all_atoms, groups, has_h_product, is_differential, names_class, spelt,
};
use super::prose::{Lexeme, Step, sides};
use crate::manuscript::english::Words;
use crate::tex::tree::Level;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// This section is about the Steenrod algebra's Ext.
    Near,
    /// Another part of the text is, or it is a fragment of products of the h_i alone.
    Far,
    Unrelated,
}

/// A text with no cue is taken for a fragment on Ext if it has at most this many words for each
/// formula that looks like one of ours.
const WORDS_IN_FRAGMENT: usize = 60;
/// A text is motivic with this many such formulas, and one for every so many that name a class.
const MOTIVIC_QUORUM: usize = 3;
const CLASSES_PER_TAU: usize = 15;

#[derive(Clone, Copy, Default)]
struct Signs {
    cues: usize,
    /// Bigraded Exts that may be the sphere's, and Exts that are not.
    likely: usize,
    foreign: usize,
    /// Formulas that only a motivic text has, and groups that are spelt as the classical sphere's.
    motivic: usize,
    classical: usize,
    classes: usize,
    products: usize,
    /// What marks a short text as ours, and may mean anything in a long one: `d_2(e_0)`, `Tr_4`.
    hints: usize,
    relations: usize,
    words: usize,
}

impl Signs {
    fn read(&mut self, lexemes: &[Lexeme]) {
        let is_of_ext =
            |side| groups(side).next().is_some() || spelt(side) == "E_{2}" || has_h_product(side);
        let is_named = lexemes.has("topic-name") && sides(lexemes).any(is_of_ext);
        self.cues += usize::from(is_named || lexemes.has("topic") || speaks_of_hits(lexemes));
        self.hints += usize::from(
            lexemes.has("hinting") || lexemes.has("class-word") && sides(lexemes).any(names_class),
        );
        self.words += lexemes.iter().filter_map(Lexeme::word).count();
        let chains = lexemes.iter().filter_map(Lexeme::chain);
        for chain in chains.filter(|chain| !chain.is_arithmetic()) {
            self.cues += usize::from(chain.sides.iter().any(|side| names_hit_space(side)));
            self.relations += usize::from(!chain.relations.is_empty());
            self.classes += usize::from(chain.sides.iter().any(|side| names_class(side)));
            let has_tau = |side: &Vec<Atom>| {
                names_class(side) && side.iter().any(|it| it.letter() == Some('τ'))
            };
            self.motivic += usize::from(chain.sides.iter().any(has_tau));
            self.products += usize::from(chain.sides.iter().any(|side| has_h_product(side)));
            self.hints += usize::from(chain.sides.iter().any(|side| is_hint(side)));
            let named = chain.sides.iter().flat_map(|side| groups(side));
            for (group, rest) in named.filter(|(group, _)| !group.is_page) {
                let (algebra, degrees) = (group.algebra(), group.degrees.len());
                self.motivic += usize::from(algebra == Algebra::Motivic);
                self.classical += usize::from(algebra == Algebra::Sphere);
                let is_flat =
                    rest.first().is_some_and(Atom::is_number) && !lexemes.has("module-word");
                *match algebra {
                    Algebra::Sphere => &mut self.cues,
                    Algebra::Partial | Algebra::Unmarked | Algebra::Unsure if degrees == 2 => {
                        &mut self.likely
                    }
                    Algebra::Unmarked if is_flat => &mut self.likely,
                    Algebra::Partial if degrees == 0 && group.modules.is_empty() => {
                        &mut self.likely
                    }
                    // A subalgebra of the Steenrod algebra.
                    Algebra::Other(name) if name.starts_with("A(") => &mut self.likely,
                    _ => &mut self.foreign,
                } += 1;
            }
        }
    }

    fn read_step(&mut self, step: &Step) {
        match step {
            Step::Sentence(lexemes) | Step::Heading(_, lexemes) | Step::Title(lexemes) => {
                self.read(lexemes)
            }
            Step::Table(grid) => {
                self.read(&grid.caption);
                for cell in grid.rows.iter().flatten() {
                    self.read(&cell.lexemes);
                }
            }
            _ => {}
        }
    }
}

fn is_hint(side: &[Atom]) -> bool {
    let is_usual = |atom: &Atom| match (atom.letter(), atom.sub.as_deref()) {
        (Some('c'..='f' | 'h'), Some([index])) if index.is_number() && atom.lower() == "0" => true,
        (Some('E'), _) if atom.lower() == "2" => false,
        (_, Some([k])) if atom.is_name("Tr") => k.is_number(),
        _ => is_of_adams(atom),
    };
    let source = side
        .get(1)
        .and_then(|it| it.inside('('))
        .and_then(Classes::read);
    let is_adams =
        is_differential(side) && side[0].sub.is_some() && source.is_some_and(|it| !it.is_ambiguous);
    is_adams || all_atoms(side).any(is_usual)
}

/// Whether it has a monomial or P_k, and a word of the hit problem for it.
pub fn speaks_of_hits(lexemes: &[Lexeme]) -> bool {
    let is_ours = |atom: &Atom| matches!(atom.letter(), Some('x' | 'P')) && atom.sub.is_some();
    lexemes.has("hit-word") && sides(lexemes).flat_map(all_atoms).any(is_ours)
}

/// What a whole section is about.
#[derive(Clone, Copy)]
pub struct Theme {
    pub topic: Topic,
    /// Whether its formulas are motivic as a rule, so that only plain words make one classical.
    pub is_motivic: bool,
}

/// The theme at each step.
pub fn themes(steps: &[Step]) -> Vec<Theme> {
    let goes_on = |_: &Step, next: &Step| !matches!(next, Step::Heading(level, _) if *level <= Level::Section);
    let read = |section: &[Step]| {
        let mut signs = Signs::default();
        section.iter().for_each(|step| signs.read_step(step));
        (section.len(), signs)
    };
    let sections: Vec<_> = steps.chunk_by(goes_on).map(read).collect();
    let total = |count: fn(&Signs) -> usize| sections.iter().map(|it| count(&it.1)).sum::<usize>();
    let hints = total(|signs| signs.hints + signs.products);
    let is_related =
        total(|signs| signs.cues) > 0 || total(|signs| signs.likely) > total(|signs| signs.foreign);
    let is_fragment = hints > 0
        && 2 * hints >= total(|signs| signs.relations)
        && total(|signs| signs.words) <= WORDS_IN_FRAGMENT * hints;
    let topic = |signs: &Signs| match (is_related, is_fragment) {
        (true, _)
            if signs.cues + signs.likely > 0 && signs.classes + signs.likely > 0
                || signs.products > 2 =>
        {
            Topic::Near
        }
        (false, false) => Topic::Unrelated,
        (true, _) if sections.len() == 1 => Topic::Near,
        (_, true) if signs.hints > 0 => Topic::Near,
        _ => Topic::Far,
    };
    let prevails = |motivic, classical, classes| {
        motivic >= MOTIVIC_QUORUM && motivic > 2 * classical && CLASSES_PER_TAU * motivic >= classes
    };
    let is_motivic_text = prevails(
        total(|signs| signs.motivic),
        total(|signs| signs.classical),
        total(|signs| signs.classes),
    );
    let theme = |signs: &Signs| Theme {
        topic: topic(signs),
        is_motivic: prevails(signs.motivic, signs.classical, signs.classes)
            || is_motivic_text && signs.classical == 0,
    };
    sections
        .iter()
        .flat_map(|(length, signs)| std::iter::repeat_n(theme(signs), *length))
        .collect()
}
