//! A page that rests on the author's differentials, and on the assumption that there are no others.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::page::{Page, PageGroup};
use crate::degree::{Bidegree, SmallBidegree};
use crate::ext::Engine;
use crate::ext::sequence::{Computed, Entry, Fault, PageNumber, Request, Stated, target_of};
use crate::order::Ordered;
use crate::presentation::Element;
use crate::source::Diagnostic;
use crate::spec::{Family, Names, SequenceOptions};

pub struct Assumptions {
    pub computed: Computed,
    pub stated: Vec<Stated>,
    /// Those that cannot be zero, and were given one of several values.
    pub choices: Vec<Stated>,
    /// Each class with the lengths of its differentials that nothing rules out, and that would
    /// change the page in one of the family's bidegrees.
    pub open: Vec<(Element, Vec<usize>)>,
}

/// The bidegree of a row whose reach has been checked. Stems far below any cell are all alike.
fn small(degree: &Bidegree) -> SmallBidegree {
    let n = degree.n().try_into().unwrap_or(i32::MIN / 2);
    SmallBidegree::k_n(degree.k() as usize, n)
}

pub fn later_page(
    family: &Family,
    options: &SequenceOptions,
    engine: &Engine,
) -> Result<Page, Diagnostic> {
    let degrees = family.rows.iter().map(|row| small(&row.degree));
    let degrees: FxHashSet<_> = degrees.collect();
    let least = SmallBidegree::k_n(0, engine.target().bottom());
    let join = |a: SmallBidegree, b: &SmallBidegree| SmallBidegree::k_n(a.k.max(b.k), a.n.max(b.n));
    let stated = options.differentials.iter().map(|it| it.0.clone());
    let stated = stated.collect_vec();
    let is_in_print = family.style.notation.names == Names::Traditional;
    let request = Request {
        corner: degrees.iter().fold(least, join),
        page: options.page,
        differentials: &stated,
        extensions: &[],
        multipliers: &[],
        is_in_print,
    };
    let located = |fault: Fault| match fault.entry {
        Some(Entry::Differential(at)) => {
            options.differentials[at].1.error(fault.message, fault.hint)
        }
        _ => family.degree_error(fault.message, fault.hint),
    };
    let sequence = engine.sequence(&request).map_err(located)?;

    let page = &sequence.page;
    let groups = family.rows.iter().map(|row| {
        let at = small(&row.degree);
        let basis = page.basis(at).iter().map(|&it| page.groups.name(at, it));
        PageGroup::of_basis(row, options.page, basis.collect(), is_in_print)
    });
    let matters = |at, r| {
        let is_listed = degrees.contains(&at) || degrees.contains(&target_of(at, r));
        is_listed && PageNumber::Finite(r) < options.page
    };
    let open = sequence.allowed.iter();
    let open = open.filter(|it| it.is_open && matters(it.degree, it.r));
    let open = open.map(|it| ((it.degree.n, it.degree.k, it.source), it.r));
    let open = open.into_group_map().into_iter().ordered();
    let named = |((n, k, source), lengths): (_, Vec<_>)| {
        let name = page.groups.name(SmallBidegree::k_n(k, n), source);
        (name, lengths.into_iter().ordered().collect())
    };
    Ok(Page {
        number: options.page,
        groups: groups.collect(),
        assumptions: Some(Assumptions {
            computed: sequence.computed,
            choices: sequence.choices.clone(),
            open: open.map(named).collect(),
            stated,
        }),
    })
}
