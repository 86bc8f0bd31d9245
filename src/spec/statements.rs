//! A spec's claims as statements.

use super::claim::{Claim, Claimed};
use super::family::Family;
use super::options::Object;
use super::{Spec, Text};
use crate::claim::{Assertion, Case, Differential, Located, Stance, Statement, Subject};
use crate::degree::Condition;
use crate::ext::sequence::Stated;
use crate::ext::{Effort, Target};

impl Spec {
    /// Its claims, and then the differentials that its families and charts state.
    pub fn statements(&self) -> Vec<Located> {
        let of_families = self.families.iter().map(|it| (&it.page, &it.target));
        let of_charts = self.charts.iter().map(|it| (&it.sequence, &it.target));
        let mut all: Vec<_> = self.families.iter().flat_map(statements_of).collect();
        for (options, target) in of_families.chain(of_charts) {
            let stated = options.iter().flat_map(|it| &it.differentials);
            all.extend(stated.map(|(stated, text)| differential(stated, text, target)));
        }
        all
    }
}

fn differential(stated: &Stated, text: &Text, module: &Target) -> Located {
    let says = Assertion::other(Differential {
        r: stated.r as u32,
        source: stated.source.to_symbolic(),
        value: stated.target.to_symbolic(),
        holds: true,
    });
    let target = match stated.is_of_module() {
        true => module.clone(),
        false => Target::trivial(module.algebra),
    };
    Located {
        is_in_manuscript: false,
        location: text.location.clone(),
        case_locations: vec![text.location.clone()],
        content: Ok(Statement {
            target,
            ..Statement::new(None, vec![says])
        }),
    }
}

/// One statement for each k and degree of a family, and one more for its quoted errors.
pub fn statements_of(family: &Family) -> Vec<Located> {
    let claimed = family.claimed();
    if claimed.is_empty() {
        return Vec::new();
    }
    let domain = family.domain();
    let both = itertools::iproduct!(&claimed, [false, true]);
    both.filter_map(|(claimed, quoted)| statement(family, &domain, claimed, quoted))
        .collect()
}

fn statement(
    family: &Family,
    domain: &Condition,
    claimed: &Claimed,
    quoted: bool,
) -> Option<Located> {
    let first = claimed
        .entries
        .iter()
        .find(|entry| entry.expect_wrong == quoted)?;
    let is_one_entry = |a: &Claim<_>, b: &Claim<_>| {
        a.location.span == b.location.span && a.condition == b.condition
    };
    let entries: Vec<_> = claimed.entries.chunk_by(is_one_entry).collect();
    // The entries of the other kind say nothing here, but still narrow "otherwise".
    let case = |entry: &&[Claim<Assertion>]| Case {
        when: entry[0].condition.clone(),
        says: (entry.iter().filter(|claim| claim.expect_wrong == quoted))
            .map(|claim| claim.assertion.clone())
            .collect(),
    };
    let subject = match family.is_internal {
        true => Subject {
            k: claimed.k,
            t: claimed.stem.plus(claimed.k.into()),
        },
        false => Subject::with_stem(claimed.k, &claimed.stem),
    };
    Some(Located {
        is_in_manuscript: false,
        location: first.location.clone(),
        case_locations: entries
            .iter()
            .map(|entry| entry[0].location.clone())
            .collect(),
        content: Ok(Statement {
            target: family.target.clone(),
            subject: (family.object == Object::Ext).then_some(subject),
            cases: entries.iter().map(case).collect(),
            domain: domain.clone(),
            effort: if family.wants_long_proof {
                Effort::Full
            } else {
                Effort::Quick
            },
            stance: if quoted {
                Stance::QuotedError
            } else {
                Stance::Claim
            },
        }),
    })
}
