//! The name of an Ext group, and whether it is the sphere's.

use itertools::Itertools;

use super::{Atom, deep, is_field, joined, spelt, split};

/// Whose Ext a name speaks of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Algebra {
    /// It spells out the Steenrod algebra and F_2.
    Sphere,
    /// It names the Steenrod algebra, and leaves the prime or the module to the text.
    Partial,
    Unmarked,
    /// `A_2`, which is A(2) for some authors, or a macro that is not defined.
    Unsure,
    /// An `E_2`, of whichever spectral sequence the text is about.
    Page,
    /// With F_p or A_p.
    AnyPrime,
    OddPrime,
    Motivic,
    /// Another algebra or module, as it is spelt.
    Other(String),
}

#[derive(Clone, Debug)]
pub struct ExtName<'a> {
    pub algebra: Option<&'a [Atom]>,
    pub degrees: Vec<&'a [Atom]>,
    pub modules: Vec<&'a [Atom]>,
    pub is_page: bool,
    /// Whether the internal degree is written as a suspension: `Ext^s(F_2, Σ^t F_2)`.
    pub is_suspended: bool,
}

/// The degrees `k, k + n`.
pub fn with_stem(k: &[Atom], stem: &[Atom]) -> Vec<Atom> {
    joined(k, ',', &joined(k, '+', stem))
}

/// The groups that a formula names, at any depth, each with what follows it.
pub fn groups(atoms: &[Atom]) -> impl Iterator<Item = (ExtName<'_>, &[Atom])> {
    deep(atoms)
        .flat_map(|list| (0..list.len()).filter_map(move |at| ExtName::at_start(&list[at..])))
}

impl<'a> ExtName<'a> {
    /// `Ext_A^{k,t}(M,N)`, `H^{k,t}(A)` or `E_2^{k,t}(X)`, and nothing else.
    pub fn parse(atoms: &'a [Atom]) -> Option<Self> {
        let (group, rest) = Self::at_start(atoms)?;
        rest.is_empty().then_some(group)
    }

    fn at_start(atoms: &'a [Atom]) -> Option<(Self, &'a [Atom])> {
        let (head, mut rest) = atoms.split_first()?;
        let is_page = head.letter() == Some('E') && head.lower() == "2";
        // Over the Steenrod algebra, Cotor of its dual is Ext, and Tor is dual to Ext.
        let is_swapped = (head.is_name("Tor") || head.is_name("Ext"))
            && matches!(head.upper().as_str(), "A" | "A^{*}" | "A_{*}")
            && head.lower().contains(',');
        let is_ext = head.is_name("Ext") || head.is_name("Cotor") && head.lower().starts_with('A');
        if !is_ext && !is_swapped && head.letter() != Some('H') && !is_page {
            return None;
        }
        let (algebra, degrees) = match is_swapped {
            true => (&head.sup, &head.sub),
            false => (&head.sub, &head.sup),
        };
        let mut group = Self {
            algebra: algebra.as_deref().filter(|_| !is_page),
            degrees: degrees.as_ref().map_or(Vec::new(), |it| split(it, ",;")),
            modules: Vec::new(),
            is_page,
            is_suspended: false,
        };
        let arguments = rest.first().and_then(|it| Some((it, it.inside('(')?)));
        if let Some((bracket, inner)) = arguments {
            rest = &rest[1..];
            group.modules = split(inner, ",;");
            match bracket.sup.as_deref() {
                Some(sup) if group.degrees.is_empty() && bracket.sub.is_none() => {
                    group.degrees = split(sup, ",;")
                }
                _ if bracket.has_scripts() => return None,
                _ => {}
            }
        }
        if let ([_], [_, [shift, module @ ..]]) = (&group.degrees[..], &group.modules[..])
            && let (Some('Σ'), Some(t), true) = (shift.letter(), &shift.sup, head.is_name("Ext"))
        {
            group.degrees.push(t);
            (group.modules[1], group.is_suspended) = (module, true);
        }
        if head.letter() == Some('H') {
            let algebra = arguments?.1;
            let is_cohomology = match group.degrees[..] {
                [_, _] => algebra.first()?.letter() == Some('A'),
                [[k]] => k.is_number() && spelt(algebra) == "A",
                _ => false,
            };
            (group.algebra, group.modules) = (Some(group.modules[0]), group.modules[1..].to_vec());
            return is_cohomology.then_some((group, rest));
        }
        (!is_page || !group.degrees.is_empty()).then_some((group, rest))
    }

    /// Whether it is one group at a numbered k, rather than a whole line or algebra.
    pub fn is_concrete(&self) -> bool {
        matches!(self.degrees[..], [[k], _] if k.is_number()) && !self.is_open(1)
    }

    /// Whether its modules are variables, as in `Ext(M, N)` and `Ext(H^*X, F_2)`.
    pub fn is_general(&self) -> bool {
        let is_variable = |module: &&[Atom]| {
            let text = spelt(module);
            let name = text.rsplit("*}").next().unwrap_or_default();
            let name = name.trim_start_matches('(').split([';', ',', ')']).next();
            matches!(name, Some("L" | "M" | "N" | "X" | "Y" | "Z"))
        };
        let is_subalgebra = self.algebra.is_some_and(|it| spelt(it).contains('('));
        !is_subalgebra && self.modules.iter().any(is_variable)
    }

    /// Whether it is `Ext^k` or `Ext^{k,*}`.
    pub fn is_line(&self) -> bool {
        self.degrees.len() <= 2 && !self.is_open(0) && self.is_open(1)
    }

    /// Whether a degree is a star.
    pub fn is_open(&self, place: usize) -> bool {
        let degree = self.degrees.get(place);
        degree.is_none_or(|atoms| {
            atoms.is_empty()
                || atoms.last().and_then(Atom::sign) == Some('*')
                || spelt(atoms) == "·"
        })
    }

    pub fn algebra(&self) -> Algebra {
        let algebra = self.algebra.map(spelt);
        let modules = self.modules.iter().copied().map(spelt).collect_vec();
        let everything = format!("{} {}", algebra.as_deref().unwrap_or(""), modules.join(" "));
        let has = |parts: &[&str]| parts.iter().any(|part| everything.contains(part));
        let is_sphere = |module: &String| {
            let space = module
                .trim_start_matches(r"\tilde{H}^{*}")
                .trim_start_matches("H^{*}")
                .trim_start_matches("H_{*}");
            let space = space.trim_matches(['(', ')']);
            let space = space.split([';', ',']).next().unwrap_or(space);
            matches!(space, "F" | "S" | "S^{0}")
        };
        let is_ground = |(atoms, text): (&&[Atom], &String)| is_field(atoms) || is_sphere(text);
        let has_ground = self.modules.iter().zip(&modules).all(is_ground);
        let is_steenrod = |name: &str| {
            matches!(
                name,
                "A" | "A_{*}" | "A^{*}" | "A^{∨}" | "A_{F_{2}}" | "A_{F_{2}}^{*}"
            ) || name.starts_with('A') && name.contains("{cl")
        };
        let is_unsure =
            |name: &str| matches!(name, "A_{2}" | "A_{2}^{*}" | r"\A" | r"\mca" | r"\steenrod");
        let fields_mod_p = ["F_{p}", "Z_{p}", "Z/p", "Z/(p)", "Z/pZ"];
        let is_modular = |module: &String| fields_mod_p.contains(&module.as_str());
        let is_motivic = has(&["mot", "M_{2}", "τ", "A^{C}", "A^{R}", "A_{C}", "A_{R}"]);
        let is_over_field = self.modules.is_empty()
            && matches!(self.algebra, Some([field, ..]) if !field.is_plain());
        match algebra.as_deref() {
            _ if is_motivic => Algebra::Motivic,
            Some("C" | "R") if is_over_field => Algebra::Motivic,
            Some(name) if !is_steenrod(name) && !is_unsure(name) && name != "A_{p}" => {
                Algebra::Other(name.to_owned())
            }
            _ if self.degrees.len() > 2 && !self.is_page => Algebra::Motivic,
            _ if has(&["F_{3}", "F_{5}", "Z/3", "Z/5", "Z_{3}"]) => Algebra::OddPrime,
            _ if has(&["A_{p}"]) || !modules.is_empty() && modules.iter().all(is_modular) => {
                Algebra::AnyPrime
            }
            _ if !has_ground => Algebra::Other(modules.join(", ")),
            _ if self.degrees.len() > 2 => {
                Algebra::Other("a spectral sequence with three degrees".to_owned())
            }
            _ if self.is_page && modules.is_empty() => Algebra::Page,
            Some(name) if is_unsure(name) => Algebra::Unsure,
            Some(_) if self.modules.iter().any(|module| is_field(module)) => Algebra::Sphere,
            None if !self.is_page => Algebra::Unmarked,
            _ => Algebra::Partial,
        }
    }
}
