//! What a kind may ask of the text around a link.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::{Explicitness, Read, Reading, Said, module, skipped};
use crate::claim::{Obstacle, Subject};
use crate::degree::{Condition, Formula, Linear, Point};
use crate::manuscript::conventions::Conventions;
use crate::manuscript::grading::Grading;
use crate::manuscript::math::{Algebra, Atom, Classes, ExtName, all_atoms, spelt, split};
use crate::manuscript::prose::Bounds;
use crate::manuscript::topic::Topic;
use crate::notation::{Definitions, parse_formula};
use crate::presentation::Element;

pub struct Context<'a> {
    pub definitions: &'a Definitions,
    pub topic: Topic,
    pub conventions: Conventions,
    pub grading: Grading,
    /// What the text last set each symbol equal to, by its spelling.
    pub symbols: &'a BTreeMap<String, Vec<Atom>>,
    /// What its sentence says of parameters, for a kind that runs through them itself.
    pub ranges: Option<Condition>,
    /// What its theorem or paragraph has fixed.
    pub standing: &'a [Rc<Bounds>],
    /// The Ext that its sentence names after "in" or "over".
    pub within: Option<&'a [Atom]>,
}

impl Context<'_> {
    /// The right side of the last `q_{4,3} = ...` or `\bar d_0 := ...` before this link.
    pub fn named(&self, symbol: &Atom) -> Option<&[Atom]> {
        let spelling = spelt(std::slice::from_ref(symbol));
        self.symbols.get(&spelling).map(Vec::as_slice)
    }

    /// A degree, with the names that the text or the author's comments define.
    pub fn formula(&self, atoms: &[Atom]) -> Read<Formula> {
        let text = spelt(atoms);
        parse_formula(&text, self.definitions).map_err(|error| {
            let shown: String = text.chars().take(60).collect();
            let hint = &error.hint;
            let reason = format!("the degree `{shown}` cannot be read: {error}; {hint}");
            skipped(Obstacle::Unread, reason)
        })
    }

    /// A number that no engine takes as a parameter, such as k.
    pub fn count(&self, atoms: &[Atom]) -> Read<u32> {
        let formula = self.formula(atoms)?;
        let parameters = formula.parameters();
        let mut letters = all_atoms(atoms).filter_map(Atom::letter);
        if let Some(letter) = letters.find(|letter| parameters.contains(&letter.to_string())) {
            return Err(Reading::ForEach(letter));
        }
        let value = formula.evaluate(&Point::new()).ok();
        let count = value.and_then(|value| value.try_into().ok());
        let reason = || format!("`{}` is not a natural number", spelt(atoms));
        count.ok_or_else(|| skipped(Obstacle::Notation, reason()))
    }

    /// The bidegree in a group's name, whoever's Ext it is.
    pub fn subject(&self, group: &ExtName) -> Read<Subject> {
        let ([first, second], false, false) =
            (&group.degrees[..], group.is_open(0), group.is_open(1))
        else {
            return Err(Reading::NotMine);
        };
        // Ext^{k,k+n} shows its grading.
        let is_k = |term: &[Atom]| term.len() < second.len() && spelt(term) == spelt(first);
        let is_explicit = group.is_suspended || split(second, "+").into_iter().any(is_k);
        Ok(match self.grading {
            Grading::Stem if !is_explicit => {
                Subject::with_stem(self.count(first)?, &self.formula(second)?)
            }
            Grading::StemFirst if !is_explicit => {
                Subject::with_stem(self.count(second)?, &self.formula(first)?)
            }
            _ => Subject {
                k: self.count(first)?,
                t: self.formula(second)?,
            },
        })
    }

    /// A start for what is said of a group that is the sphere's, as far as its name goes.
    pub fn about(&self, group: &ExtName, has_classes: bool) -> Read<Said> {
        let doubt = |reason| Some(Obstacle::OtherObject.because(reason));
        let (explicitness, doubt) = match group.algebra() {
            Algebra::Sphere => (Explicitness::Spelt, None),
            Algebra::Partial => (Explicitness::Algebra, None),
            Algebra::AnyPrime if self.conventions.prime_is_two => (Explicitness::Algebra, None),
            Algebra::Unsure if self.conventions.a2_is_steenrod => (Explicitness::Algebra, None),
            Algebra::Unsure => (
                Explicitness::Group,
                doubt("its algebra may not be the whole Steenrod algebra"),
            ),
            Algebra::Unmarked => (Explicitness::Group, None),
            Algebra::Page if self.conventions.e2_is_ext => (Explicitness::Group, None),
            Algebra::Page if has_classes || self.conventions.sequence_is_adams => (
                Explicitness::Letters,
                doubt("this E_2 may not be that of the sphere"),
            ),
            _ => return Err(Reading::NotMine),
        };
        Ok(Said {
            doubt,
            ..Said::new(explicitness)
        })
    }

    /// A start for what is said of classes alone, over the module or subalgebra that the sentence names.
    pub fn named_target(&self) -> Option<Said> {
        let mut said = module::about(&ExtName::parse(self.within?)?)?;
        said.explicitness = Explicitness::Spelt;
        Some(said)
    }

    /// An element. One whose letters are ambiguous is taken only if it has the given bidegree.
    pub fn element(
        &self,
        atoms: &[Atom],
        within: Option<&Subject>,
        said: &mut Said,
    ) -> Read<Element<Linear>> {
        if !said.target.is_sphere() {
            return module::element(atoms, said);
        }
        let classes = Classes::read(atoms)
            .ok_or_else(|| exponent(atoms).map_or(Reading::NotMine, Reading::ForEach))?;
        let fits = |term| within.is_some_and(|subject| Subject::of(term).is_same(subject));
        if classes.is_ambiguous && !classes.element.terms.iter().all(fits) {
            return Err(Reading::NotMine);
        }
        said.doubt = said.doubt.take().or_else(|| classes.doubt());
        Ok(classes.element)
    }
}

/// The n of `h_0^n`.
fn exponent(atoms: &[Atom]) -> Option<char> {
    let is_h = |atom: &&Atom| atom.letter() == Some('h') && atom.sub.is_some();
    let exponents = atoms.iter().filter(is_h).filter_map(|h| h.sup.as_deref());
    exponents.flat_map(all_atoms).find_map(Atom::letter)
}
