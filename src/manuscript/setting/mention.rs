//! The words and formulas that name a setting.

use super::{Axis, Certainty, Held, Origin, Setting};
use crate::manuscript::english::{Matcher, Words, is_word_of, rule};
use crate::manuscript::find::is_foreign;
use crate::manuscript::math::{Algebra, Atom, Base, Relation, deep, groups, spelt};
use crate::manuscript::prose::{Chain, Lexeme, quoted};

/// How much a mention says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    /// "differential": the text has looked beyond Ext.
    Hint,
    /// "module", "quotient": it names a setting only after a preposition.
    Noun,
    /// "motivic", "ko", E_3.
    Name,
}

#[derive(Clone, Debug)]
pub struct Mention {
    /// Its first lexeme in the sentence.
    pub at: usize,
    pub axis: Axis,
    pub setting: Setting,
    pub weight: Weight,
    /// Whether it is the name of an Ext.
    pub is_group: bool,
    /// Whether it stands after "in", "over" or the like.
    pub is_governed: bool,
    /// A spectral sequence that computes Ext: a passage on it also states facts of Ext itself.
    pub is_tool: bool,
}

impl Mention {
    /// Stands for words that are not understood, in a sentence that may set something.
    pub fn unknown(words: String) -> Self {
        Self {
            at: 0,
            axis: Axis::Object,
            setting: Setting::Unknown(words),
            weight: Weight::Noun,
            is_group: false,
            is_governed: false,
            is_tool: false,
        }
    }

    pub fn is_other(&self) -> bool {
        self.setting != Setting::Sphere
    }

    /// For a statement of its own sentence, which it governs or not.
    pub(super) fn held(&self, governs: bool) -> Held {
        let is_firm = governs || self.is_group || self.axis == Axis::Theory;
        let certainty = match self.weight {
            Weight::Name if is_firm => Certainty::Certain,
            Weight::Name => Certainty::Likely,
            Weight::Noun if governs && self.axis == Axis::Stage => Certainty::Certain,
            Weight::Noun if governs => Certainty::Likely,
            _ => Certainty::Possible,
        };
        Held {
            setting: self.setting.clone(),
            place: Origin::Sentence,
            certainty,
        }
    }
}

type Named = (Axis, Setting, Weight);
type FromWords = fn(String) -> Setting;

/// The rule of the lexicon, and what its phrases name. The longest phrase counts.
#[rustfmt::skip]
const RULES: [(&str, Axis, FromWords, Weight); 13] = [
    ("motivic", Axis::Theory, |_| Setting::Motivic, Weight::Name),
    ("odd-prime", Axis::Theory, |_| Setting::OddPrime, Weight::Name),
    ("classical", Axis::Theory, |_| Setting::Sphere, Weight::Name),
    ("prime-two", Axis::Theory, |_| Setting::Sphere, Weight::Hint),
    ("theory-noun", Axis::Theory, Setting::Unknown, Weight::Noun),
    ("sphere", Axis::Object, |_| Setting::Sphere, Weight::Name),
    ("other-object", Axis::Object, Setting::Other, Weight::Name),
    ("other-sequence", Axis::Object, Setting::Other, Weight::Name),
    ("object-noun", Axis::Object, Setting::Other, Weight::Noun),
    ("later-page", Axis::Stage, Setting::Beyond, Weight::Name),
    ("beyond-ext", Axis::Stage, Setting::Beyond, Weight::Noun),
    ("differential-word", Axis::Stage, Setting::Beyond, Weight::Hint),
    ("own-indexing", Axis::Notation, Setting::Redefined, Weight::Noun),
];

pub fn mentions(lexemes: &[Lexeme]) -> Vec<Mention> {
    let matcher = Matcher::new(lexemes);
    let end = |rule, at| matcher.longest_of(rule, at).map(|found| found.end);
    let rules = RULES.each_ref().map(|it| (rule(it.0), it));
    let [contrasting, placing, neutral] = ["contrast", "place-preposition", "neutral"].map(rule);
    let [our_place, other_place] = ["our-place", "other-place"].map(rule);
    // The ends of the last phrase that was read, of the last contrast, and of the last preposition.
    let (mut found, mut read, mut contrast, mut preposition) = (Vec::new(), 0, 0, None);
    for (at, lexeme) in lexemes.iter().enumerate() {
        contrast = end(contrasting, at).unwrap_or(contrast);
        preposition =
            end(placing, at).or(preposition.filter(|&end| at < end + 4 && lexeme.mark().is_none()));
        let mut add = |(axis, setting, weight): Named, is_group, is_tool| {
            // "Unlike the motivic case" says nothing, but "unlike the classical case" leaves it.
            let (axis, setting) = match setting {
                Setting::Sphere if at < contrast => {
                    (Axis::Object, Setting::Other(quoted(&lexemes[at..contrast])))
                }
                _ if at < contrast => return,
                setting => (axis, setting),
            };
            let is_governed = preposition.is_some() && at >= contrast;
            found.push(Mention {
                at,
                axis,
                setting,
                weight,
                is_group,
                is_governed,
                is_tool,
            });
        };
        if at >= read {
            let phrases = rules
                .iter()
                .filter_map(|(rule, row)| Some((end(rule, at)?, *row)));
            let phrase = phrases.max_by_key(|(end, _)| *end);
            let usual = end(neutral, at).max(end(our_place, at)).unwrap_or(0);
            read = usual;
            if let Some((end, (rule, axis, setting, weight))) = phrase.filter(|it| it.0 >= usual) {
                let named = (*axis, setting(quoted(&lexemes[at..end])), *weight);
                add(named, false, *rule == "other-sequence");
                read = end;
            }
        }
        if let Some(end) = end(other_place, at) {
            let name = Setting::Other(quoted(&lexemes[at..end]));
            add((Axis::Object, name, Weight::Noun), false, false);
        }
        let Some(chain) = lexeme.chain() else {
            continue;
        };
        let is_owner = lexemes[..at].closes_with("owner").is_some();
        let is_spectrum = |term: &&[Atom]| is_owner && groups(term).next().is_none();
        if let Some(term) = lexeme.term().filter(is_spectrum) {
            add((Axis::Object, owner(term), Weight::Name), false, false);
        }
        for named in prime(chain).into_iter().chain(algebra(lexemes, at)) {
            add(named, false, false);
        }
        for side in &chain.sides {
            // `Ext/(h_0)` names the sphere's Ext, and is something else.
            let is_meant = |named: &Named| named.1 != Setting::Sphere || !is_foreign(lexeme);
            for named in in_groups(side).into_iter().filter(is_meant) {
                add(named, true, false);
            }
            for named in deep(side).flat_map(in_symbols).take(4) {
                add(named, false, false);
            }
        }
    }
    found
}

fn prime(chain: &Chain) -> Option<Named> {
    let is_p =
        matches!(&chain.sides[..], [name, _] if name.len() == 1 && name[0].letter() == Some('p'));
    match is_p.then(|| chain.spelt())?.as_str() {
        "p = 2" => Some((Axis::Theory, Setting::Sphere, Weight::Hint)),
        "p = 3" | "p = 5" | "p = 7" | "p > 2" | "p > 3" | "p ≥ 3" | "p ≥ 5" | "p ≠ 2" => {
            Some((Axis::Theory, Setting::OddPrime, Weight::Name))
        }
        _ => None,
    }
}

/// What a sentence makes of the letter A, if it defines that here.
fn algebra(lexemes: &[Lexeme], at: usize) -> Option<Named> {
    let chain = lexemes[at]
        .chain()
        .filter(|it| it.sides[0].len() == 1 && spelt(&it.sides[0]) == "A")?;
    let is_defined = match chain.relations[..] {
        [] => {
            lexemes[at + 1..].opens_with("defining").is_some()
                && (lexemes[..at].closes_with("preposition").is_none()
                    || lexemes[..at].closes_with("lasting").is_some())
        }
        [Relation::Equal] => true,
        _ => false,
    };
    let is_usual = lexemes.has("steenrod-algebra") && !lexemes.has("other-object")
        || matches!(&chain.sides[..], [_, value, ..] if spelt(value) == "A_{2}");
    let setting = match is_usual {
        true => Setting::Sphere,
        false => Setting::Redefined("`A`".to_owned()),
    };
    is_defined.then_some((Axis::Notation, setting, Weight::Name))
}

fn in_groups(side: &[Atom]) -> Vec<Named> {
    use {Axis::*, Setting::Sphere, Weight::*};
    let mut found = Vec::new();
    for (group, _) in groups(side).filter(|(it, _)| !it.is_page || !it.modules.is_empty()) {
        found.push((Stage, Sphere, Noun));
        found.extend(match group.algebra() {
            Algebra::Sphere => vec![(Theory, Sphere, Hint), (Object, Sphere, Name)],
            Algebra::Partial => vec![(Object, Sphere, Noun)],
            Algebra::Unmarked if group.modules.iter().any(|it| owner(it) == Sphere) => {
                vec![(Object, Sphere, Name)]
            }
            Algebra::Motivic => vec![(Theory, Setting::Motivic, Name)],
            Algebra::OddPrime => vec![(Theory, Setting::OddPrime, Name)],
            // General theory sets nothing for the computations after it.
            Algebra::Other(name) if group.is_general() => {
                vec![(Object, Setting::Other(name), Noun)]
            }
            Algebra::Other(name) => vec![(Object, Setting::Other(name), Name)],
            _ => Vec::new(),
        });
    }
    // `E_2(X)` has no degrees, and so is no group.
    let is_page = |it: &Atom| it.letter() == Some('E') && it.sub.is_some() && it.sup.is_none();
    let pairs = deep(side).flat_map(|list| list.windows(2));
    for spectrum in pairs.filter_map(|pair| pair[1].inside('(').filter(|_| is_page(&pair[0]))) {
        let is_variable = matches!(spelt(spectrum).as_str(), "X" | "Y" | "Z");
        let weight = if is_variable { Noun } else { Name };
        found.push((Object, owner(spectrum), weight));
    }
    found
}

/// The setting of a spectral sequence for this spectrum.
fn owner(spectrum: &[Atom]) -> Setting {
    let name = spelt(spectrum);
    match name.trim_start_matches("π_{*}").trim_matches(['(', ')']) {
        "S" | "S^{0}" => Setting::Sphere,
        _ => Setting::Other(name),
    }
}

fn in_symbols(atoms: &[Atom]) -> impl Iterator<Item = Named> {
    let is_spectrum = |name: &str| is_word_of(&name.to_lowercase(), "spectrum-name");
    let runs = atoms.split_inclusive(|atom| atom.letter().is_none() || atom.has_scripts());
    let names = runs.map(|run| match &run[run.len() - 1].base {
        Base::Name(name) | Base::Word(name) | Base::Command(name)
            if is_word_of(name, "spectrum-name") || name.starts_with(char::is_uppercase) =>
        {
            name.clone()
        }
        _ => run.iter().filter_map(Atom::letter).collect(),
    });
    let spectra = names.filter(move |name| is_spectrum(name) && name != "mu");
    let spectra = spectra.map(|name| (Axis::Object, Setting::Other(name), Weight::Name));
    spectra.chain((0..atoms.len()).filter_map(|at| symbol(&atoms[at..])))
}

fn symbol(atoms: &[Atom]) -> Option<Named> {
    let letter = atoms[0]
        .letter()
        .filter(|letter| "AEdπτηνσ".contains(*letter))?;
    let argument = atoms.get(1).and_then(|next| next.inside('('));
    let is_finite = matches!(argument, Some([n]) if n.is_number() || n.letter() == Some('n'));
    let beyond = |weight| (Axis::Stage, Setting::Beyond(spelt(&atoms[..1])), weight);
    let object = |name| (Axis::Object, Setting::Other(spelt(name)), Weight::Name);
    Some(match (letter, atoms[0].lower().as_str()) {
        ('A' | 'E', "") if is_finite => object(&atoms[..2]),
        ('A', "1") => object(&atoms[..1]),
        ('E', "2") => (Axis::Stage, Setting::Sphere, Weight::Noun),
        ('E', page) if !page.is_empty() => beyond(Weight::Name),
        ('π', degree) if !degree.is_empty() => beyond(Weight::Noun),
        ('d', page)
            if !matches!(page, "" | "0")
                && (argument.is_some() || atoms.len() == 1 && page != "1") =>
        {
            beyond(Weight::Hint)
        }
        ('η' | 'ν' | 'σ', "") if argument.is_none() => beyond(Weight::Hint),
        ('τ', "") | ('A', "C" | "R") => (Axis::Theory, Setting::Motivic, Weight::Name),
        _ => return None,
    })
}
