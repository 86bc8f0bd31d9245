//! The names of QP_k and its parts: `(QP_5)_{33}`, `[(QP_6)_{36}]^{GL(6)}`, `QP_5^+(ω)`.

use super::maps::{arrow, is_kameko, kameko_index};
use super::{Context, Read, Reading, enclosed, skipped, unwrapped};
use crate::claim::Obstacle;
use crate::claim::hit::{Part, Subquotient, Support};
use crate::degree::Formula;
use crate::hit::MatrixGroup;
use crate::manuscript::math::{Atom, all_atoms, is_field, spelt, split};

/// A name, before its numbers are read.
#[derive(Clone)]
pub struct Name<'a> {
    k: &'a [Atom],
    pub n: Option<&'a [Atom]>,
    pub group: Option<MatrixGroup>,
    support: Support,
    weight: Option<&'a [Atom]>,
    /// Whether it names the coinvariant primitives, which are dual to the invariants.
    pub is_dual: bool,
    pub kernel: Option<Kernel>,
}

/// What the degree is, in a name of the kernel of Kameko's map.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kernel {
    /// That of the source.
    OfSource,
    /// The index of the map, which is the degree of the source for some authors, and of the target for others.
    OfIndex,
}

/// `GL_4`, `GL(4, F_2)` or `Σ_4`, with its k.
pub fn group(atoms: &[Atom]) -> Option<(MatrixGroup, &[Atom])> {
    let bracket = atoms.iter().position(|atom| atom.inside('(').is_some());
    let (name, rest) = atoms.split_at(bracket.unwrap_or(atoms.len()));
    let mut bare = name.to_vec();
    bare.iter_mut().for_each(|atom| atom.sub = None);
    let group = match spelt(&bare).as_str() {
        "GL" | "G" => MatrixGroup::General,
        "Σ" | "S" => MatrixGroup::Symmetric,
        _ => return None,
    };
    let arguments = match rest {
        [] => Vec::new(),
        _ => split(enclosed(rest, '(')?, ","),
    };
    let mut arguments = name.last()?.sub.as_deref().into_iter().chain(arguments);
    let k = arguments.next()?;
    arguments.all(is_field).then_some((group, k))
}

impl<'a> Name<'a> {
    fn new(k: &'a [Atom]) -> Self {
        Self {
            k,
            n: None,
            group: None,
            support: Support::Any,
            weight: None,
            is_dual: false,
            kernel: None,
        }
    }

    pub fn parse(atoms: &'a [Atom]) -> Option<Self> {
        let (last, before) = atoms.split_last()?;
        if let [kernel, space] = split(atoms, "∩")[..] {
            return Self::meet(kernel, space).or_else(|| Self::meet(space, kernel));
        }
        if let [name, map @ ..] = atoms
            && (name.is_name("Ker") || name.is_name("ker"))
        {
            return Self::kernel_of(map);
        }
        let is = |atom: &Atom, letter| atom.letter() == Some(letter);
        if let Some(at) = atoms.iter().position(|atom| atom.sign() == Some('⊗'))
            && let Some(name) =
                Self::tensor(&atoms[at], &atoms[at + 1..]).filter(|_| is_field(&atoms[..at]))
        {
            return Some(name);
        }
        match (before, last.inside('(').or(last.inside('['))) {
            ([], Some(inner)) => Self::parse(inner)?.in_degree(last)?.marked(last),
            (_, Some(weight)) => {
                let mut name = Self::parse(before).filter(|name| name.weight.is_none())?;
                name.weight = Some(weight);
                name.in_degree(last)?.marked(last)
            }
            ([q], None) if is(q, 'Q') && !q.has_scripts() && is(last, 'P') => {
                Self::new(last.sub.as_deref()?).marked(last)
            }
            ([], None) if last.is_name("QP") => Self::new(last.sub.as_deref()?).marked(last),
            ([], None) if is(last, 'Q') => match last.sup.as_deref()? {
                [sign, k @ ..] if sign.sign() == Some('⊗') => Self::new(k).in_degree(last),
                _ => None,
            },
            _ => None,
        }
    }

    /// The kernel of `(Sq^0_*)_{(k,n)}` or of `Sq^0_* : X → Y`, perhaps in brackets with a group on them.
    pub fn kernel_of(map: &'a [Atom]) -> Option<Self> {
        if let Some([name, source, _]) = arrow(map) {
            let source = Self::parse(source).filter(|it| it.n.is_some() && it.weight.is_none())?;
            let kernel = Some(Kernel::OfSource);
            return (is_kameko(name) || kameko_index(name).is_some())
                .then_some(Self { kernel, ..source });
        }
        let [only] = map else { return None };
        match kameko_index(map) {
            Some([k, n]) => Self {
                n: Some(n),
                kernel: Some(Kernel::OfIndex),
                ..Self::new(k)
            },
            None => Self::kernel_of(only.inside('(').or(only.inside('['))?)?,
        }
        .marked(only)
    }

    /// `Ker(..) ∩ (QP_k^+)_n`, where the second part shows which degree is meant.
    fn meet(kernel: &'a [Atom], space: &'a [Atom]) -> Option<Self> {
        let kernel = Self::parse(kernel).filter(|it| it.kernel.is_some() && it.group.is_none())?;
        let mut space =
            Self::parse(space).filter(|it| it.kernel.is_none() && it.weight.is_none())?;
        match space.n {
            Some(_) => space.kernel = Some(Kernel::OfSource),
            None => (space.n, space.kernel) = (kernel.n, kernel.kernel),
        }
        Some(space)
    }

    /// `B_4(13)`, `B_4^+(13)` or `B_4(ω)`: the set of admissible monomials of such a part.
    pub fn of_monomials(atoms: &'a [Atom]) -> Option<Self> {
        let [letter, argument] = atoms else {
            return None;
        };
        let is_b = letter.letter() == Some('B');
        let mut name = Self::new(letter.sub.as_deref().filter(|_| is_b)?);
        let argument = enclosed(std::slice::from_ref(argument), '(')?;
        match spelt(argument).contains([',', 'ω', '|']) {
            true => name.weight = Some(argument),
            false => name.n = Some(argument),
        }
        name.marked(letter)
    }

    /// What follows the field in `F_2 ⊗_A P_k`, or in `F_2 ⊗_{GL_k} P((P_k)^*_n)`.
    fn tensor(sign: &'a Atom, right: &'a [Atom]) -> Option<Self> {
        let over = sign.sub.as_deref()?;
        let first = right.first().filter(|first| first.letter() == Some('P'))?;
        if matches!(spelt(over).as_str(), "A" | "A_{2}") {
            return Self::new(first.sub.as_deref().filter(|_| right.len() == 1)?).marked(first);
        }
        let (_, k) = group(over).filter(|(group, _)| *group == MatrixGroup::General)?;
        let is_graded = |atom: &&Atom| {
            atom.inside('(').or(atom.inside('[')).is_some() || atom.letter() == Some('H')
        };
        let graded = all_atoms(right).filter(is_graded);
        let mut degrees = Vec::from_iter(graded.filter_map(|atom| atom.sub.as_deref()));
        degrees.retain(|sub| !matches!(spelt(sub).as_str(), "*" | "**" | "∗"));
        let is_plain = right.iter().all(|atom| atom.sign().is_none()) && degrees.len() <= 1;
        is_plain.then(|| Self {
            n: degrees.first().copied(),
            group: Some(MatrixGroup::General),
            is_dual: true,
            ..Self::new(k)
        })
    }

    fn in_degree(self, atom: &'a Atom) -> Option<Self> {
        let n = self.n.or(atom.sub.as_deref());
        (self.n.is_none() || atom.sub.is_none()).then_some(Self { n, ..self })
    }

    fn marked(mut self, atom: &'a Atom) -> Option<Self> {
        let Some(mark) = atom.sup.as_deref() else {
            return Some(self);
        };
        match spelt(mark).as_str() {
            "0" if self.support == Support::Any => self.support = Support::Partial,
            "+" | ">0" if self.support == Support::Any => self.support = Support::Full,
            _ => {
                let (group, _) = group(mark)
                    .filter(|(_, k)| spelt(k) == spelt(self.k) && self.group.is_none())?;
                self.group = Some(group);
            }
        }
        Some(self)
    }

    pub fn subquotient(&self, context: &Context) -> Read<Subquotient> {
        let part = match (self.weight, self.kernel) {
            (None, _) if self.n.is_none() => return Err(Reading::NotMine),
            (None, None) => Part::Whole,
            (None, Some(_)) => Part::KamekoKernel,
            (Some(weight), None) => Part::Weight(entries(weight, context)?),
            (Some(_), Some(_)) => return Err(Reading::NotMine),
        };
        if self.group.is_some()
            && (self.support != Support::Any || self.is_dual && part != Part::Whole)
        {
            let reason = "invariants are computed in a whole degree, a weight or Kameko's kernel, and this is about another part";
            return Err(skipped(Obstacle::OtherObject, reason));
        }
        Ok(Subquotient {
            n: self.n.map(|n| context.formula(n)).transpose()?,
            k: context.count(self.k)?,
            part,
            support: self.support,
            group: self.group,
            is_dual: self.is_dual,
        })
    }
}

/// `4,4,2`, `(4,4,2)`, `(4)|^2|(2)`, or a symbol that the text defines as one of them.
fn entries(atoms: &[Atom], context: &Context) -> Read<Vec<(u8, Formula)>> {
    let unknown = || {
        let reason = format!("the weight `{}` is not given by numbers", spelt(atoms));
        skipped(Obstacle::Unread, reason)
    };
    let named = match atoms {
        [symbol] => context.named(symbol).unwrap_or(atoms),
        _ => atoms,
    };
    let named = unwrapped(named, '(');
    let numbers = |list: &[Atom]| -> Option<Vec<u8>> {
        let entries = split(list, ",").into_iter();
        entries
            .map(|entry| spelt(entry).parse::<u8>().ok())
            .collect()
    };
    let once = |entry| (entry, Formula::integer(1));
    if let Some(list) = numbers(named) {
        return Ok(list.into_iter().map(once).collect());
    }
    let (mut entries, mut last) = (Vec::new(), 0);
    for atom in named {
        match (atom.inside('(').and_then(numbers), atom.sign()) {
            (Some(list), _) if atom.sub.is_none() => {
                last = list.len();
                entries.extend(list.into_iter().map(once));
            }
            (None, Some('|' | '∣')) if atom.sub.is_none() => {}
            _ => return Err(unknown()),
        }
        if let Some(times) = &atom.sup {
            let is_single = std::mem::take(&mut last) == 1;
            let entry = entries.last_mut().filter(|_| is_single);
            let (_, count) = entry.ok_or_else(unknown)?;
            *count = context.formula(times)?;
        }
    }
    Ok(entries)
}
