//! What a text has said its notation means.

use super::kinds::Maps;
use super::math::{Algebra, Atom, groups, spelt};
use super::prose::{Chain, Lexeme, sides};
use super::topic::speaks_of_hits;
use crate::manuscript::english::Words;

#[derive(Clone, Copy, Debug, Default)]
pub struct Conventions {
    pub prime_is_two: bool,
    /// Whether A_2 is the mod 2 Steenrod algebra, and not A(2).
    pub a2_is_steenrod: bool,
    /// Whether the spectral sequence last named is the sphere's Adams spectral sequence.
    pub e2_is_ext: bool,
    /// Whether it is an Adams spectral sequence at all.
    pub sequence_is_adams: bool,
    /// Whether the text has named the hit problem, so that x_1 x_2^3 is one of its monomials.
    pub has_hit_problem: bool,
    /// Whether it has named the lambda algebra, so that λ_1 λ_2 is one of its words.
    pub has_lambda_algebra: bool,
    /// Whether it has named Chern classes or modular forms, which are also written c_4.
    pub has_other_c: bool,
    /// Whether the h_i were last brought in as maps, as the parts of a chain map often are.
    pub h_is_map: bool,
    pub maps: Maps,
}

impl Conventions {
    pub fn read(&mut self, lexemes: &[Lexeme]) {
        let chains = || lexemes.iter().filter_map(Lexeme::chain);
        let is_of_p = |it: &&Chain| it.sides[0].first().and_then(Atom::letter) == Some('p');
        for chain in chains().filter(is_of_p) {
            self.prime_is_two = chain.spelt() == "p = 2";
        }
        sides(lexemes).for_each(|side| self.maps.note(side));
        self.has_other_c |=
            lexemes.has("other-c") || sides(lexemes).any(|side| spelt(side).contains("tmf"));
        let mut roles = (0..lexemes.len()).filter_map(|at| role_of_h(lexemes, at));
        self.h_is_map = roles.next_back().unwrap_or(self.h_is_map);
        let has_transfer = lexemes.has("named-transfer");
        for text in sides(lexemes).filter(|side| side.len() <= 8).map(spelt) {
            self.has_hit_problem |= text.contains("QP_") || text.contains("⊗_{A}P");
            self.has_lambda_algebra |= text.starts_with('Λ') && lexemes.has("cycle-word");
        }
        self.has_hit_problem |= has_transfer || lexemes.has("hit-topic") || speaks_of_hits(lexemes);
        self.has_lambda_algebra |= has_transfer || lexemes.has("lambda-algebra");
        let is_a2 = |term| matches!(spelt(term).as_str(), "A_{2}" | r"\A");
        self.a2_is_steenrod |= lexemes.has("steenrod-algebra")
            && !lexemes.has("subalgebra")
            && lexemes.iter().filter_map(Lexeme::term).any(is_a2);
        for at in
            (0..lexemes.len()).filter(|&at| lexemes[at..].opens_with("spectral-sequence").is_some())
        {
            if lexemes[..at].closes_with("adams").is_some() {
                let mut named = sides(lexemes).flat_map(groups);
                let names_ext = named.any(|(group, _)| group.algebra() == Algebra::Sphere);
                self.e2_is_ext |= names_ext || lexemes.has("sphere");
                self.sequence_is_adams = true;
            } else if lexemes[..at].closes_with("determiner").is_none() {
                (self.e2_is_ext, self.sequence_is_adams) = (false, false);
            }
        }
        self.e2_is_ext |= lexemes.has("adams-e2") && lexemes.has("sphere");
        for chain in chains() {
            let named = chain.sides.iter().flat_map(|side| groups(side));
            let (pages, others): (Vec<_>, Vec<_>) = named.partition(|it| it.0.is_page);
            if let (false, Some((other, _))) = (pages.is_empty(), others.first()) {
                self.e2_is_ext = other.algebra() == Algebra::Sphere;
            }
        }
    }
}

/// Whether the formula here brings in an h_i as a map or as a class, if it does either.
fn role_of_h(lexemes: &[Lexeme], at: usize) -> Option<bool> {
    let sides = &lexemes[at].chain()?.sides;
    let (first, rest) = sides[0].split_first()?;
    if first.letter() != Some('h') || first.sub.is_none() {
        return None;
    }
    let is_on_ext = |side: &Vec<Atom>| groups(side).next().is_some() || spelt(side).contains("E_");
    let before = &lexemes[..at];
    if sides.iter().any(is_on_ext) || before.closes_with("element").is_some() {
        return Some(false);
    }
    let is_declared = rest.first().and_then(Atom::sign) == Some(':');
    let is_called = before.closes_with("map-noun").is_some();
    (is_declared || is_called && rest.is_empty() && sides.len() == 1).then_some(true)
}
