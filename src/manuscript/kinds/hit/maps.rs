//! The transfer and Kameko's map as they are written, and what a text has declared of them.

use super::name::Name;
use super::{Context, Read, Reading, enclosed, skipped, unwrapped};
use crate::claim::Obstacle;
use crate::degree::{Formula, PowerSum};
use crate::manuscript::math::{Atom, ExtName, spelt, split};

/// What the text's own arrows have shown.
#[derive(Clone, Copy, Debug, Default)]
pub struct Maps {
    /// The letter that it has given the transfer, besides `Tr`.
    transfer_letter: Option<char>,
    /// Whether its transfer starts from Tor, so that injective and surjective are swapped.
    transfer_is_dual: bool,
    /// Whether the index of Kameko's map is the degree of its target, or that of its source.
    pub kameko_by_target: Option<bool>,
}

impl Maps {
    pub fn note(&mut self, side: &[Atom]) {
        let Some([name, source, target]) = arrow(side) else {
            return;
        };
        if let (Some(is_dual), [letter]) = (starts_from_tor(source, target), name) {
            (self.transfer_letter, self.transfer_is_dual) = (letter.letter(), is_dual);
        }
        let degree = |space| Name::parse(space)?.n.map(spelt);
        if let Some([_, index]) = kameko_index(name) {
            let is_of = |space| degree(space) == Some(spelt(index));
            if is_of(source) || is_of(target) {
                self.kameko_by_target = Some(!is_of(source));
            }
        }
    }
}

/// The three parts of `f : X → Y`.
pub fn arrow(atoms: &[Atom]) -> Option<[&[Atom]; 3]> {
    let [name, rest] = split(atoms, ":").try_into().ok()?;
    let [source, target] = split(rest, "→").try_into().ok()?;
    Some([name, source, target])
}

/// `None` unless these are the two sides of the transfer, or of its dual.
fn starts_from_tor(source: &[Atom], target: &[Atom]) -> Option<bool> {
    let has_group = |side| Name::parse(side).is_some_and(|name| name.group.is_some());
    match (ExtName::parse(source), ExtName::parse(target)) {
        (Some(_), None) if source[0].is_name("Tor") => has_group(target).then_some(true),
        (None, Some(_)) => has_group(source).then_some(false),
        _ => None,
    }
}

/// The k and the index of `(Sq^0_*)_{(k,n)}`, with any accent.
pub fn kameko_index(atoms: &[Atom]) -> Option<[&[Atom]; 2]> {
    let [only] = atoms else { return None };
    let Some(index) = only.sub.as_deref() else {
        return kameko_index(enclosed(atoms, '(')?);
    };
    let [k, n] = split(unwrapped(index, '('), ",;").try_into().ok()?;
    is_kameko(only.inside('(').or(only.inside('['))?).then_some([k, n])
}

pub fn is_kameko(atoms: &[Atom]) -> bool {
    let text = spelt(atoms).replace(['{', '}', '(', ')'], "");
    text.split_once("Sq").is_some_and(|(accent, scripts)| {
        ["", r"\widetilde", r"\tilde", r"\overline", r"\bar"].contains(&accent)
            && ["_*^0", "^0_*", "^0"].contains(&scripts)
    })
}

/// `Tr_k`, `(Tr_k)_n`, or `Tr_k : X → Y`.
#[derive(Clone, Copy)]
pub struct Transfer<'a> {
    /// `None` where a class is to give it.
    pub k: Option<&'a [Atom]>,
    n: Option<&'a [Atom]>,
    /// The source and the target, where they are written.
    sides: Option<[&'a [Atom]; 2]>,
    pub is_dual: bool,
}

impl<'a> Transfer<'a> {
    pub fn parse(atoms: &'a [Atom], maps: &Maps) -> Option<Self> {
        if let Some([name, source, target]) = arrow(atoms) {
            let mut map = Self::parse(name, maps)?;
            map.is_dual = starts_from_tor(source, target).unwrap_or(map.is_dual);
            map.sides = Some([source, target]);
            return Some(map);
        }
        let [only] = atoms else { return None };
        let is_named =
            only.is_name("Tr") || only.letter().is_some() && only.letter() == maps.transfer_letter;
        match only.inside('(') {
            _ if only.sup.is_some() && only.upper() != "A" => None,
            Some(inner) => {
                let map = Self::parse(inner, maps)?;
                let n = map.n.or(only.sub.as_deref());
                (map.n.is_none() || only.sub.is_none()).then_some(Self { n, ..map })
            }
            None => is_named.then(|| Self {
                k: only.sub.as_deref(),
                n: None,
                sides: None,
                // A text may have both maps, each under its own name.
                is_dual: maps.transfer_is_dual && only.letter() == maps.transfer_letter,
            }),
        }
    }

    /// Whether it is the map in all degrees at once.
    pub fn is_whole(&self) -> bool {
        let is_line = |side: &&[Atom]| ExtName::parse(side).is_some_and(|group| group.is_line());
        match self.sides {
            Some(sides) => sides.iter().any(is_line),
            None => self.n.is_some_and(|n| spelt(n).starts_with('*')),
        }
    }

    /// The index `**` stands for the words "in every degree", and `*` for no degree at all.
    pub fn is_said_whole(&self) -> bool {
        self.n.is_some_and(|n| spelt(n) == "**")
    }

    /// The degree n, from its index or from its sides.
    pub fn degree(&self, k: u32, context: &Context) -> Read<Option<Formula>> {
        let mut written = Vec::from_iter(self.n.filter(|n| !spelt(n).starts_with('*')));
        let mut degrees = Vec::new();
        for side in self.sides.into_iter().flatten() {
            written.extend(Name::parse(side).and_then(|name| name.n));
            if let Some(group) = ExtName::parse(side) {
                let subject = context.subject(&group)?;
                degrees.push(subject.t.plus(-i64::from(subject.k)));
                if subject.k != k {
                    return Err(disagreement());
                }
            }
        }
        for n in written {
            degrees.insert(0, context.formula(n)?);
        }
        let expanded = Vec::from_iter(degrees.iter().filter_map(|n| PowerSum::expand(n).ok()));
        match expanded.iter().all(|n| *n == expanded[0]) {
            true => Ok(degrees.into_iter().next()),
            false => Err(disagreement()),
        }
    }
}

fn disagreement() -> Reading {
    let reason = "its source and its target are not of one degree";
    skipped(Obstacle::Unread, reason)
}
