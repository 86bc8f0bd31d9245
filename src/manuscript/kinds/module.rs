//! The module and the subalgebra that a group names, and the classes there.

use super::{Explicitness, Read, Said, skipped};
use crate::claim::Obstacle;
use crate::degree::Linear;
use crate::ext::Target;
use crate::manuscript::math::{Algebra, Atom, ExtName, is_field, spelt};
use crate::notation::module::{built_in, parse_algebra};
use crate::notation::parse_class;
use crate::presentation::{Element, Generator, Monomial};
use crate::resolution;

/// A start for what is said of a group that is not the sphere's.
pub fn about(group: &ExtName) -> Option<Said> {
    let explicitness = match group.algebra {
        Some(_) if group.modules.iter().any(|module| is_field(module)) => Explicitness::Spelt,
        Some(_) => Explicitness::Algebra,
        None => Explicitness::Group,
    };
    Some(Said {
        target: target(group)?,
        ..Said::new(explicitness)
    })
}

/// A class of a module must name its cell, since authors leave out different ones.
pub fn element(atoms: &[Atom], said: &mut Said) -> Read<Element<Linear>> {
    let target = &said.target;
    let names_its_cell = |term: &Monomial<Linear>| {
        let cells = term.factors().iter().filter(|it| it.generator.is_cell());
        cells.count() == usize::from(!target.is_trivial())
    };
    let text = spelt(atoms);
    let element = parse_class(&text).ok();
    let element = element.filter(|it| it.terms.iter().all(names_its_cell));
    let terms = element.iter().flat_map(|it| &it.terms);
    let mut factors = terms.flat_map(Monomial::factors);
    if target.algebra != resolution::Algebra::Steenrod
        && !factors.all(|it| it.generator == Generator::H || it.generator.is_cell())
    {
        let reason = "authors differ on the names of classes over a subalgebra";
        said.doubt = Some(Obstacle::UnknownName.because(reason));
    }
    element.ok_or_else(|| {
        let reason = format!("`{text}` is not a name such as `extab basis` gives there");
        skipped(Obstacle::UnknownName, reason)
    })
}

/// Nothing for the sphere, and wherever the name leaves a doubt.
fn target(group: &ExtName) -> Option<Target> {
    if !matches!(group.algebra(), Algebra::Other(_)) || group.is_page {
        return None;
    }
    let name = group.algebra.map_or("A".to_owned(), spelt);
    let comodule = name.strip_suffix("_{*}");
    // A_2 is the whole algebra at the prime 2 for some authors, and E_n may be a spectrum.
    let name = comodule.unwrap_or(&name);
    let is_clear = name == "A_{1}" || !name.contains('_');
    let algebra = parse_algebra(name).ok().filter(|_| is_clear)?;
    let (module, is_homology) = match group.modules[..] {
        [] => return Some(Target::trivial(algebra)),
        [only] => (only, comodule.is_some()),
        [module, ground] if is_field(ground) && (comodule.is_none() || is_field(module)) => {
            (module, false)
        }
        [ground, module] if is_field(ground) && comodule.is_some() => (module, true),
        _ => return None,
    };
    match is_field(module) {
        true => Some(Target::trivial(algebra)),
        false => spectrum(&spelt(module), is_homology, algebra),
    }
    .filter(|target| !target.is_sphere())
}

/// The X of `H^*(X)`, `\tilde H^*X` or `X`.
fn spectrum(text: &str, is_homology: bool, algebra: resolution::Algebra) -> Option<Target> {
    let star = if is_homology { "_{*}" } else { "^{*}" };
    let accented = [r"\tilde{H}", r"\widetilde{H}", r"\bar{H}", r"\overline{H}"];
    let reduced = accented.iter().find_map(|h| text.strip_prefix(h));
    let name = match reduced.or(text.strip_prefix('H')) {
        Some(rest) => rest.strip_prefix(star)?,
        None => text,
    };
    let inner = name.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
    let name = inner.unwrap_or(name);
    let fields = [";F_{2}", ",F_{2}", ";Z/2", ",Z/2"];
    let without_field = fields.iter().find_map(|field| name.strip_suffix(field));
    let name = without_field.unwrap_or(name);
    // In H^*(A(1)) and H^*(E(1)), the algebra names a spectrum.
    let is_bare = text.starts_with(name) && !is_homology;
    let target = built_in(name, algebra).filter(|it| it.is_spectrum || is_bare)?;
    let is_clear = |part: &str| {
        let is_space = !part.contains('_') && (part.contains('P') || part.contains("S^"));
        // C_2 is a group, P^n a Moore space, and the joker has two actions of Sq^4.
        !part.contains("C_{2}")
            && !part.trim_start_matches('D').starts_with("P^")
            && !part.contains("oker")
            && (!is_space || reduced.is_some())
    };
    (name == "S^{0}" || name.split(['∧', '⊗', '∨', '⊕', '+', '(']).all(is_clear)).then_some(target)
}
