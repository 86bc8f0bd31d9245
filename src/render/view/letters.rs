//! Letters for degrees and indices, chosen so that none is also a parameter.

use serde::Serialize;

use crate::order::order;
use crate::spec::Spec;

#[derive(Clone, Serialize)]
pub struct Letters {
    /// The homological degree, the stem and the internal degree.
    pub k: String,
    pub n: String,
    pub t: String,
    /// The index that runs in a generator or a relation.
    pub j: String,
    /// A number too long for a superscript.
    pub long_degree: String,
}

impl Letters {
    pub fn avoiding(mut taken: Vec<String>) -> Self {
        let mut letter = |wishes: &str| {
            let mut letters = wishes.chars().chain('A'..='Z').map(String::from);
            let letter = letters
                .find(|letter| !taken.contains(letter))
                .unwrap_or_default();
            taken.push(letter.clone());
            letter
        };
        Self {
            k: letter("krq"),
            n: letter("ndwDW"),
            t: letter("tmzTZ"),
            long_degree: letter("NM"),
            j: letter("jivy"),
        }
    }
}

/// The letters to which the author has given a meaning, anywhere in a spec.
pub fn taken_in(spec: &Spec) -> Vec<String> {
    let mut taken = Vec::new();
    for family in &spec.families {
        let usual = if family.is_internal { "t" } else { "n" };
        let name = family.name.iter().map(|(letter, _)| letter);
        let parameters = family.parameters.iter().map(|parameter| &parameter.name);
        taken.extend(
            parameters
                .chain(name.filter(|name| *name != usual))
                .cloned(),
        );
    }
    order(&mut taken);
    taken.dedup();
    taken
}
