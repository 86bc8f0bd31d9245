//! `f ≡ g`, "is hit", "is admissible", "is primitive", and identities with Steenrod squares.

use super::{
    Context, Link, Read, Reading, Said, enclosed, expression, opening_of_identity, quality, saying,
    unwrapped,
};
use crate::claim::hit::{PolynomialClaim, Property};
use crate::ext::{Expression, Ring};
use crate::manuscript::math::{Atom, Relation, all_atoms, spelt, split};

pub fn said(link: &Link, context: &Context) -> Read<Said> {
    if !context.conventions.has_hit_problem {
        return Err(Reading::NotMine);
    }
    let mut said = opening_of_identity();
    let mut read = |atoms: &[Atom], ring| expression(atoms, ring, context, &mut said);
    let sides = [link.left, link.right];
    let mut atoms = sides.into_iter().flat_map(all_atoms);
    let has_square = atoms.any(|atom| atom.is_name("Sq"));
    // A lone symbol on one side of an equation is being defined.
    let is_symbol = |atom: &Atom| atom.letter().is_some() && !atom.is_letter_in("xt");
    let defines = sides
        .iter()
        .any(|side| matches!(side, [only] if is_symbol(only)));
    let is_equation = link.equates().is_some();
    let classes = sides.map(|side| {
        enclosed(side, '[').or(Some(side).filter(|side| matches!(side, [only] if only.is_number())))
    });
    let holds = !matches!(link.relation, Relation::NotEqual | Relation::NotCongruent);
    let (subject, property, holds) = match (link.relation, quality(link.relation), classes) {
        (Relation::Congruent | Relation::NotCongruent, ..) => (
            read(link.left, Ring::Polynomial)?,
            Property::Congruent(read(link.right, Ring::Polynomial)?),
            holds,
        ),
        _ if is_equation && let Some((pair, is_one)) = pairing(link) => {
            let [mut polynomial, mut dual] = pair.map(|side| unwrapped(side, '['));
            if read(polynomial, Ring::Dual).is_ok() {
                std::mem::swap(&mut polynomial, &mut dual);
            }
            (
                read(polynomial, Ring::Polynomial)?,
                Property::Pairs(read(dual, Ring::Dual)?),
                is_one == holds,
            )
        }
        (_, _, [Some(left), Some(right)]) if is_equation => (
            read(left, Ring::Polynomial)?,
            Property::Congruent(read(right, Ring::Polynomial)?),
            holds,
        ),
        _ if is_equation && has_square && !defines => (
            read(link.left, Ring::Polynomial)?,
            Property::Equal(read(link.right, Ring::Polynomial)?),
            holds,
        ),
        (_, Some((words, holds)), _) => {
            let (ring, property, holds) = match words {
                "hit" => (Ring::Polynomial, Property::Hit, holds),
                "admissible" => (Ring::Polynomial, Property::Admissible, holds),
                "inadmissible" => (Ring::Polynomial, Property::Admissible, !holds),
                "strictly inadmissible" if holds => (Ring::Polynomial, Property::Admissible, false),
                "primitive" => (Ring::Dual, Property::Primitive, holds),
                _ => return Err(Reading::NotMine),
            };
            (read(link.left, ring)?, property, holds)
        }
        _ => return Err(Reading::NotMine),
    };
    let claim = PolynomialClaim {
        subject,
        property,
        holds,
    };
    // `x_1 ≡ x_2` and `0 ≡ 0` are more likely about something else.
    let tells = |side: &Expression| side.variables() > 0 && !is_bare(side);
    let is_telling = claim.sides_as_typed().any(tells);
    match is_telling {
        true => saying(said, claim),
        false => Err(Reading::NotMine),
    }
}

/// The two entries of `⟨f, q⟩ = 1`, and whether the value is 1.
fn pairing<'a>(link: &Link<'a>) -> Option<([&'a [Atom]; 2], bool)> {
    let pair = split(enclosed(link.left, '⟨')?, ",").try_into().ok()?;
    let value = spelt(link.right);
    (value == "0" || value == "1").then_some((pair, value == "1"))
}

fn is_bare(side: &Expression) -> bool {
    matches!(side, Expression::Variable(_, exponent) if exponent.to_string() == "1")
}
