//! The part of the presentation that an appendix prints.

use itertools::Itertools;
use serde::Serialize;

use crate::degree::Linear;
use crate::family::Fact;
use crate::order::Ordered;
use crate::presentation::{Factor, Generator, Indexing, LAST_PRESENTED_K, Monomial, Presentation};
use crate::render::math::Latex;
use crate::render::width;
use crate::results::{Computed, Results};
use crate::spec::Appendix;

/// The generators and relations of one homological degree.
#[derive(Serialize)]
pub struct Level {
    k: u32,
    generators: Vec<GeneratorView>,
    relations: Vec<RelationView>,
}

#[derive(Serialize)]
struct GeneratorView {
    name: String,
    /// Its internal degree, as maths.
    degree: String,
}

#[derive(Serialize)]
pub struct RelationView {
    number: usize,
    equation: String,
    /// In ems.
    width: u32,
}

impl RelationView {
    /// From a place in the presentation's list, with `j` for the index that runs.
    pub fn new(place: usize, j: &str) -> Self {
        let relation = &Presentation::standard().relations[place];
        // No generator of the presentation has this letter in its name.
        let equation = relation.latex().replace('j', j);
        Self {
            number: relation.number,
            width: width::of_maths(&equation).ceil() as u32,
            equation,
        }
    }
}

/// The part of the presentation that bears on groups up to this k.
pub fn presentation(up_to: u32, j: &str) -> Vec<Level> {
    let generator = |generator: Generator| {
        let data = generator.data();
        let index = Linear::parameter(j) + data.first_index.into();
        GeneratorView {
            name: Monomial::new([Factor::new(generator, index)]).latex(),
            degree: match data.indexing {
                Indexing::Single => data.t.to_string(),
                _ if data.t == 1 => format!("2^{j}"),
                _ => format!(r"{} \cdot 2^{j}", data.t),
            },
        }
    };
    let level = |k| Level {
        k,
        generators: Generator::listed()
            .filter(|generator| generator.data().k == k)
            .map(generator)
            .collect(),
        relations: relations_of(k)
            .map(|place| RelationView::new(place, j))
            .collect(),
    };
    (1..=up_to.min(LAST_PRESENTED_K)).map(level).collect()
}

fn relations_of(k: u32) -> impl Iterator<Item = usize> {
    let relations = Presentation::standard().relations.iter();
    relations.positions(move |relation| relation.terms[0].k() == k)
}

pub fn relations_up_to(k: u32) -> impl Iterator<Item = usize> {
    (1..=k).flat_map(relations_of)
}

/// The relations that the appendices of these families call for, in order.
pub fn relations(families: &[Results], j: &str) -> Vec<RelationView> {
    let places = families.iter().flat_map(called_for).ordered().dedup();
    places.map(|place| RelationView::new(place, j)).collect()
}

fn called_for(results: &Results) -> Vec<usize> {
    let decisions = results.ext().decisions.iter();
    let proofs = decisions.filter_map(|decision| decision.outcome.as_ref().ok()?.proof.as_ref());
    let steps = proofs.flat_map(|proof| proof.cases.iter().flatten().chain(&proof.otherwise));
    let in_proofs = steps.filter_map(|step| match step.fact {
        Fact::Free => None,
        Fact::Equal(relation) | Fact::Zero(relation) => Some(relation),
    });
    let entries = results.ext().entries.iter();
    let quotients = entries.filter_map(|entry| entry.group.quotient.as_ref());
    let in_groups = quotients.flat_map(|quotient| &quotient.instances);
    let in_groups = in_groups.map(|instance| instance.relation);
    match results.style.appendix {
        Appendix::Proof => in_proofs.unique().collect(),
        Appendix::Compact => in_proofs.chain(in_groups).unique().collect(),
        Appendix::Full => {
            let is_presented =
                results.target.is_sphere() && matches!(results.computed, Computed::Ext(_));
            let top = results
                .ks
                .iter()
                .filter(|&&k| is_presented && k <= LAST_PRESENTED_K)
                .max();
            relations_up_to(*top.unwrap_or(&0)).collect()
        }
    }
}
