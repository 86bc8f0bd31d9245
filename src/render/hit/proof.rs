//! What an appendix gives for each theorem: the evidence, the tables of cases, and the bases.

use itertools::Itertools;
use serde::Serialize;
use serde_json::{Value, json};

use super::HitView;
use super::cases::{self, numbers, words};
use super::lists::Basis;
use super::spelling::{self, Symbols};
use crate::degree::Point;
use crate::family::hit::{Listing, Reading, RunEvidence, WeightPart};
use crate::hit::{Invariants, MatrixGroup};
use crate::order::Ordered;
use crate::presentation::{Factor, Generator, Monomial};
use crate::render::math::Latex;
use crate::render::view::numbers::breakable;
use crate::render::view::sheet::Sheet;
use crate::render::view::spelling::condition;
use crate::render::{text, width};
use crate::results::hit::solved::Steps;
use crate::results::hit::{Asked, Solved, solved_record};

/// Of more regions than this, the rest are left to the command that prints them.
const MAX_READINGS: usize = 24;

#[derive(Serialize)]
pub struct Proof {
    symbols: Symbols,
    /// `n = 2^s - 3`, as maths.
    definition: String,
    domain: Option<String>,
    is_reduced: bool,
    readings: Vec<Value>,
    omitted_readings: usize,
    states: usize,
    /// How many rows of the table were held against it.
    confirmed: usize,
    bases: Vec<Basis>,
    omitted_bases: usize,
    /// Prints all of it.
    command: String,
}

/// A table of the cases of one theorem.
pub struct CaseSheet {
    /// `parts`, `weights`, `weight_invariants` or `steps`.
    pub kind: &'static str,
    pub sheet: Sheet,
}

impl HitView<'_> {
    pub(super) fn proofs(&self) -> Vec<Proof> {
        let theorems = &self.hit.theorems;
        let listed = theorems.iter().filter(|solved| !solved.is_reduced);
        let sizes = listed
            .flat_map(|solved| &solved.listings)
            .map(|case| case.value.monomials.len());
        let longest = self.longest_list(sizes);
        let proof = |(place, solved): (usize, &Solved)| {
            let bases = self.bases(solved, if solved.is_reduced { 0 } else { longest });
            let nonzero = solved
                .listings
                .iter()
                .filter(|case| !case.value.monomials.is_empty() && !solved.is_reduced);
            let domain = solved.domain().description();
            Proof {
                symbols: self.symbols(Some(solved.k()), &self.common.n),
                definition: self.definition_of(solved),
                domain: condition(domain),
                is_reduced: solved.is_reduced,
                readings: solved
                    .readings
                    .iter()
                    .take(MAX_READINGS)
                    .map(reading)
                    .collect(),
                omitted_readings: solved.readings.len().saturating_sub(MAX_READINGS),
                states: solved.theorem.state_count(),
                confirmed: self
                    .hit
                    .rows
                    .iter()
                    .filter(|row| row.theorem == Some(place))
                    .count(),
                omitted_bases: nonzero.count() - bases.len(),
                bases,
                command: text::code(&self.command(solved)),
            }
        };
        theorems.iter().enumerate().map(proof).collect()
    }

    pub(super) fn definition_of(&self, solved: &Solved) -> String {
        let definition = format!("{} = {}", self.common.n, breakable(&solved.n));
        match width::of_maths(&definition) <= self.common.page.line_width / 3.0 {
            true => format!("{{{definition}}}"),
            false => definition,
        }
    }

    fn command(&self, solved: &Solved) -> String {
        let (asked, domain) = (self.hit.asked, solved.domain().description());
        let mut command = format!("extab family {} \"{}\"", solved.k(), solved.n);
        if !domain.is_always() {
            command += &format!(" --where \"{domain}\"");
        }
        let options = match asked {
            Asked::Invariants(MatrixGroup::Symmetric) => " --group symmetric --basis",
            _ => " --basis",
        };
        format!("{command} --object {}{options} --explain", asked.word())
    }

    /// Each generator with a checked preimage: its name, k and stem.
    pub(super) fn detected(&self) -> Vec<Value> {
        let maps = self.hit.theorems.iter().flat_map(|solved| &solved.transfer);
        let detected = maps.flat_map(|map| &map.detected).unique();
        let first = |&generator: &Generator| {
            let data = generator.data();
            let name = Monomial::new([Factor::new(generator, data.first_index)]).latex();
            json!({"name": name, "k": data.k, "n": i64::from(data.t) - i64::from(data.k)})
        };
        detected
            .ordered_by_key(|generator| (generator.data().k, generator.data().t))
            .map(first)
            .collect()
    }

    /// The tables that a theorem's box has no room for.
    pub(super) fn case_sheets(&self, solved: &Solved) -> Vec<CaseSheet> {
        let sign = self.symbols(Some(solved.k()), &self.common.n);
        let by_weight = if solved.steps.is_empty() {
            "weights"
        } else {
            "weight_invariants"
        };
        let sheets = [
            (solved.least.len() != 1 && !solved.parts.is_empty())
                .then(|| ("parts", self.parts_sheet(solved, true))),
            (!solved.weights.is_empty()).then(|| (by_weight, weights(solved, &sign.k))),
            (!solved.steps.is_empty()).then(|| ("steps", steps(solved, &sign.k))),
        ];
        let sheets = sheets
            .into_iter()
            .flatten()
            .filter(|(_, sheet)| !sheet.rows.is_empty() && !solved.is_reduced);
        sheets
            .map(|(kind, sheet)| CaseSheet { kind, sheet })
            .collect()
    }
}

fn reading(reading: &Reading) -> Value {
    let run = |run: &RunEvidence| {
        solved_record::joined(
            solved_record::run(run),
            json!({"length": run.length.latex()}),
        )
    };
    let weight = reading
        .runs
        .iter()
        .map(|run| (run.entry, run.length.clone()));
    json!({
        "when": condition(&reading.when),
        "weight": spelling::runs(&weight.collect_vec(), &Point::new()),
        "spike": reading.spike.as_ref().map(|places| places.iter().map(Latex::latex).collect_vec()),
        "runs": reading.runs.iter().map(run).collect_vec(),
    })
}

fn both(invariants: Option<Invariants>) -> [String; 2] {
    let groups = [MatrixGroup::Symmetric, MatrixGroup::General];
    groups.map(|group| invariants.map_or("--".to_owned(), |dims| dims.of(group).to_string()))
}

fn weights(solved: &Solved, k: &str) -> Sheet {
    let has_invariants = !solved.steps.is_empty();
    let mut headings = vec![words(r"$\omega$".to_owned()), numbers(r"\dim")];
    headings.extend(["0", "+"].map(|part| numbers(&format!("QP_{{{k}}}^{part}"))));
    if has_invariants {
        headings.extend([r"\Sigma", "GL"].map(|group| numbers(&format!("{group}_{{{k}}}"))));
    }
    let rows = |listing: &Listing, single: &Point| {
        let row = |part: &WeightPart| {
            let mut row = vec![format!("${}$", spelling::runs(&part.weight, single))];
            row.extend(
                [part.dim, part.dim_zero, part.dim - part.dim_zero].map(|dim| dim.to_string()),
            );
            row.extend(both(part.invariants).into_iter().filter(|_| has_invariants));
            row
        };
        listing.weights.iter().map(row).collect()
    };
    cases::sheet(solved, &solved.weights, headings, rows)
}

fn steps(solved: &Solved, k: &str) -> Sheet {
    let has_kernel = solved.steps.iter().any(|case| case.value.0.is_some());
    let spaces = ["K".to_owned(), format!("QP_{{{k}}}")];
    let heading = |(space, group)| numbers(&format!("{space}^{{{group}_{{{k}}}}}"));
    let headings = spaces
        .iter()
        .cartesian_product([r"\Sigma", "GL"])
        .map(heading);
    let first = if has_kernel { 0 } else { 2 };
    let rows = |&(kernel, whole): &Steps, _: &_| {
        vec![[both(kernel), both(whole)].concat().split_off(first)]
    };
    cases::sheet(solved, &solved.steps, headings.skip(first).collect(), rows)
}
