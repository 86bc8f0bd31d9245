//! What the two indices of Ext mean, and what a text's own statements show of that.

use crate::claim::{Assertion, Located, Obstacle, Stance, Statement, Subject};
use crate::degree::{Formula, Point};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Grading {
    /// Ext^{k,t}, with the internal degree t = k + n
    #[default]
    Internal,
    /// Ext^{k,n}, with the stem n
    Stem,
    /// Ext^{n,k}
    StemFirst,
}

impl Grading {
    pub const NAMES: [(&str, Self); 3] = [
        ("internal", Self::Internal),
        ("stem", Self::Stem),
        ("stem-first", Self::StemFirst),
    ];

    pub fn named(name: &str) -> Option<Self> {
        let found = Self::NAMES.into_iter().find(|(known, _)| *known == name);
        found.map(|(_, grading)| grading)
    }

    fn in_words(self) -> &'static str {
        match self {
            Self::Internal => "the second index is the internal degree",
            Self::Stem => {
                "the second index is the stem; `% extab: grading stem` or --grading declares that"
            }
            Self::StemFirst => {
                "the first index is the stem; `% extab: grading stem-first` or --grading declares that"
            }
        }
    }

    /// The grading in which the classes of a statement, read as internal, lie where it puts them.
    fn shown_by(statement: &Statement) -> Option<Self> {
        let subject = statement.subject.as_ref()?;
        let mut written = statement.cases.iter().flat_map(|case| &case.says);
        let placed = written
            .find(|says| !matches!(says, Assertion::Restated(..)) && !says.elements().is_empty())?;
        let own = Subject::of(placed.elements().first()?.terms.first()?);
        let second = subject.t.evaluate(&Point::new()).ok();
        let first = second.and_then(|k| k.try_into().ok());
        let swapped = first.map(|k| Subject::with_stem(k, &Formula::integer(subject.k)));
        let readings = [
            Some(subject.clone()),
            Some(Subject::with_stem(subject.k, &subject.t)),
            swapped,
        ];
        let fits = |reading: &Option<Subject>| reading.iter().any(|it| it.is_same(&own));
        Some(Self::NAMES[readings.iter().position(fits)?].1)
    }
}

/// Whether it only puts a class where it is, in words that no grading changes.
fn is_in_place(statement: &Statement) -> bool {
    let mut says = statement.cases.iter().flat_map(|case| &case.says);
    let subject = statement.subject.as_ref();
    let is_there = |term| subject.is_none_or(|subject| Subject::of(term).is_same(subject));
    says.all(|says| matches!(says, Assertion::Restated(..))) && statement.monomials().all(is_there)
}

fn on_sphere<'a>(
    all: impl Iterator<Item = &'a mut Located>,
) -> impl Iterator<Item = &'a mut Statement> {
    let statements = all.filter_map(|found| found.content.as_mut().ok());
    statements.filter(|statement| statement.target.is_sphere())
}

/// How many statements must agree, and none differ, for a text to be read in another grading.
const QUORUM: usize = 2;

/// Holds back "wrong" where an undeclared grading may be another. If the text's own statements
/// leave no doubt that it is, gives that grading.
pub fn reconsider<'a>(undeclared: impl Iterator<Item = &'a mut Located>) -> Option<Grading> {
    let mut shown: Vec<_> = on_sphere(undeclared)
        .map(|statement| (Grading::shown_by(statement), statement))
        .collect();
    let votes: Vec<_> = shown.iter().filter_map(|(grading, _)| *grading).collect();
    let is_common = |it: &Grading| *it != Grading::Internal && votes.iter().all(|vote| vote == it);
    let common = votes.first().copied().filter(is_common);
    for (own, statement) in &mut shown {
        let is_negative = |subject: &Subject| {
            let t = subject.t.evaluate(&Point::new());
            t.is_ok_and(|t| t < subject.k.into())
        };
        let reason = match (*own, common) {
            _ if statement.subject.is_none() || statement.stance == Stance::QuotedError => continue,
            (Some(Grading::Internal), _) => continue,
            _ if is_in_place(statement) => continue,
            (Some(other), _) => format!("its classes have this bidegree if {}", other.in_words()),
            (None, Some(other)) => format!("another statement suggests that {}", other.in_words()),
            (None, None) if statement.subject.iter().any(is_negative) => {
                "its second index is the smaller, so one of them may be the stem".to_owned()
            }
            (None, None) => continue,
        };
        statement.stance = Stance::Doubtful(Obstacle::Grading.because(reason));
    }
    common.filter(|_| votes.len() >= QUORUM)
}

/// Says of each group that it was read in a grading that nothing declares.
pub fn note_inferred<'a>(undeclared: impl Iterator<Item = &'a mut Located>, grading: Grading) {
    let statements = on_sphere(undeclared);
    for statement in
        statements.filter(|it| it.subject.is_some() && it.stance != Stance::QuotedError)
    {
        let reason = format!("the reading takes it that {}", grading.in_words());
        statement.stance = Stance::Doubtful(Obstacle::Grading.because(reason));
    }
}
