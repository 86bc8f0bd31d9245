//! What a link says of its two sides, in a sign or in words.

use super::Atom;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Relation {
    /// Also `:=`, and a table's cell under its head.
    Equal,
    Isomorphic,
    NotEqual,
    /// `≡`
    Congruent,
    NotCongruent,
    In,
    NotIn,
    Subset,
    /// `∋` and `⊃`. A kind never sees these: it gets `In` or `Subset`, with the sides swapped.
    Owns,
    Superset,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// In words, which ask for nonzero elements. These three have a list on the right.
    Contains,
    SpannedBy,
    HasBasis,
    DivisibleBy,
    NotDivisibleBy,
    /// The right side is the homological degree.
    OnLine,
    InStem,
    /// The right side is `k, t`.
    InBidegree,
    /// The right side is a pair, in whichever grading the text has.
    AtPair,
    /// The right side is the stem or the internal degree.
    InDegree,
    HasOrder,
    /// The words after "is", without articles: "admissible", "not isomorphism". No right side.
    Is(String),
    Other(char),
}

impl Relation {
    pub fn of(atom: &Atom) -> Option<Self> {
        let sign = atom.sign()?;
        let relation = Self::of_sign(sign)?;
        match atom.has_scripts() {
            true => Some(Self::Other(sign)),
            false => Some(relation),
        }
    }

    pub fn of_sign(sign: char) -> Option<Self> {
        Some(match sign {
            '=' | '≔' | '≕' => Self::Equal,
            '≅' | '≃' | '≈' => Self::Isomorphic,
            '≠' | '≇' => Self::NotEqual,
            '≡' => Self::Congruent,
            '≢' => Self::NotCongruent,
            '∈' => Self::In,
            '∉' => Self::NotIn,
            '∋' => Self::Owns,
            '⊂' | '⊆' => Self::Subset,
            '⊃' | '⊇' => Self::Superset,
            '<' => Self::Less,
            '≤' | '⩽' => Self::AtMost,
            '>' => Self::Greater,
            '≥' | '⩾' => Self::AtLeast,
            '≟' | '≐' | '∼' | '≫' | '≪' | '⊊' | '⊋' | '⊄' | '⊅' | '∌' => {
                Self::Other(sign)
            }
            _ => return None,
        })
    }

    pub fn is_equality(&self) -> bool {
        matches!(self, Self::Equal | Self::Isomorphic)
    }

    /// Whether it says where a class lies.
    pub fn is_place(&self) -> bool {
        use Relation::{AtPair, In, InBidegree, InDegree, InStem, OnLine};
        matches!(self, In | OnLine | InStem | InBidegree | AtPair | InDegree)
    }

    /// Whether it can stand in a condition on parameters.
    pub fn is_arithmetic(&self) -> bool {
        use Relation::{AtLeast, AtMost, Equal, Greater, In, Less, NotEqual, NotIn};
        matches!(
            self,
            Equal | NotEqual | In | NotIn | Less | AtMost | Greater | AtLeast
        )
    }

    pub fn spelt(&self) -> String {
        let known = match self {
            Self::Equal => "=",
            Self::Isomorphic => "≅",
            Self::NotEqual => "≠",
            Self::Congruent => "≡",
            Self::NotCongruent => "≢",
            Self::In => "∈",
            Self::NotIn => "∉",
            Self::Subset => "⊂",
            Self::Owns => "∋",
            Self::Superset => "⊃",
            Self::Less => "<",
            Self::AtMost => "≤",
            Self::Greater => ">",
            Self::AtLeast => "≥",
            Self::Contains => "contains",
            Self::SpannedBy => "is spanned by",
            Self::HasBasis => "has the basis",
            Self::DivisibleBy => "is divisible by",
            Self::NotDivisibleBy => "is not divisible by",
            Self::OnLine => "is on the line",
            Self::InStem => "is in stem",
            Self::InBidegree => "is in bidegree",
            Self::AtPair | Self::InDegree => "has degree",
            Self::HasOrder => "has order",
            Self::Is(words) => return format!("is {words}"),
            Self::Other(sign) => return sign.to_string(),
        };
        known.to_owned()
    }
}
