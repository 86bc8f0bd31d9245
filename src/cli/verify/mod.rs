//! `extab verify`

mod hit;

use std::io::{self, Write};

use itertools::Itertools;
use serde::Serialize;

use super::arguments::{DegreeArgs, homological_degrees};
use super::engine::EngineArgs;
use super::format::one_of;
use super::outcome::{Outcome, Status, write_json};
use super::target::TargetArgs;
use crate::degree::Bidegree;
use crate::ext::{Comparison, Task, Verdict};
use crate::order::Ordered;
use crate::presentation::{LAST_PRESENTED_K, Presentation};
use crate::render::Format;
use crate::results::plain::strings;
use crate::source::Diagnostic;

/// Where the presentation is verified, the resolution joins in up to this stem. A raised
/// `--stem-limit` costs the lambda algebra seconds there, and would cost the resolution far more.
const LAST_THIRD_OPINION: u16 = 110;

/// Check Ext against the lambda algebra, or the hit problem against a second program
#[derive(clap::Args)]
#[command(after_help = "Examples:
  extab verify 4 126
  extab verify 1..5 0..270 --no-cache
  extab verify 6..11 0..60
  extab verify 0..20 0..40 --module Joker
  extab verify 1..4 --object hit")]
pub struct Args {
    /// The homological degree, or the number of variables: a number, a list such as 3,5, or a range such as 1..5
    #[arg(allow_negative_numbers = true)]
    k: String,
    /// The stem: a number, a formula such as 2^100-2, a list, or a range such as 0..130. With --object hit, leave it out for all degrees
    #[arg(allow_hyphen_values = true)]
    n: Option<String>,
    /// What is checked
    #[arg(long, value_enum, default_value = "ext")]
    object: Object,
    /// The form of the output
    #[arg(long, default_value = "text", value_parser = one_of(&[Format::Text, Format::Json]))]
    format: Format,
    #[command(flatten)]
    target: TargetArgs,
    #[command(flatten)]
    engine: EngineArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Object {
    /// The presentation and the resolution, against the homology of the lambda algebra
    Ext,
    /// The dimensions of QP_K and of its invariants, against the plain closure. K is at most 4
    #[value(alias = "invariants")]
    Hit,
}

#[derive(Serialize)]
struct Report {
    verified: bool,
    bidegrees: Vec<Record>,
}

#[derive(Serialize)]
struct Record {
    k: u32,
    n: String,
    dim: usize,
    verified: bool,
    generators: Vec<String>,
    relations: Vec<String>,
    disagreements: Vec<String>,
    /// Whether the resolution was held against another engine here.
    resolution: bool,
}

/// What was checked at one bidegree: at least one of the two.
struct Finding<'a> {
    degree: &'a Bidegree,
    verdict: Option<Verdict>,
    comparison: Option<Comparison>,
}

impl Finding<'_> {
    fn dimension(&self) -> usize {
        let stated = self.verdict.as_ref().map(|verdict| verdict.dimension);
        stated
            .or(self.comparison.as_ref().map(|it| it.dimension))
            .unwrap_or(0)
    }

    fn disagreements(&self) -> Vec<String> {
        let mut all = strings(self.verdict.iter().flat_map(|it| &it.disagreements));
        all.extend(strings(
            self.comparison.iter().flat_map(|it| &it.differences),
        ));
        all
    }

    fn agrees(&self) -> bool {
        self.disagreements().is_empty()
    }

    fn record(&self) -> Record {
        let relations = self.verdict.iter().flat_map(|verdict| &verdict.relations);
        Record {
            k: self.degree.k(),
            n: self.degree.n().to_string(),
            dim: self.dimension(),
            verified: self.agrees(),
            generators: strings(self.verdict.iter().flat_map(|verdict| &verdict.generators)),
            relations: relations.map(|number| format!("R{number}")).collect(),
            disagreements: self.disagreements(),
            resolution: self.comparison.is_some(),
        }
    }
}

pub fn run(args: &Args, out: &mut dyn Write) -> Outcome {
    let degrees = (args.n.as_deref()).map(|n| DegreeArgs::new(&args.k, n));
    match (args.object, degrees) {
        (Object::Ext, Some(degrees)) => ext(args, &degrees, out),
        (Object::Ext, None) => {
            let error = Diagnostic::new("Ext is verified on a range of stems, and N is missing");
            let hint = "as in `extab verify 4 0..130`; only --object hit goes without N";
            Err(error.with_hint(hint).into())
        }
        (Object::Hit, _) if !args.target.target()?.is_sphere() => {
            let error = Diagnostic::new("the hit problem takes no module and no subalgebra");
            Err(error.with_hint("remove --module and --algebra").into())
        }
        (Object::Hit, Some(degrees)) => {
            hit::in_degrees(&degrees.grid()?, &args.engine.engine(), args.format, out)
        }
        (Object::Hit, None) => {
            let ks = homological_degrees(&args.k)?;
            hit::in_all_degrees(&ks, &args.engine.engine(), args.format, out)
        }
    }
}

fn ext(args: &Args, degrees: &DegreeArgs, out: &mut dyn Write) -> Outcome {
    let target = args.target.target()?;
    if target.is_trivial() && !target.is_sphere() {
        let refusal = Diagnostic::new(format!(
            "only one engine computes Ext of F_2 over {}",
            target.algebra
        ));
        return Err(refusal.with_hint("name a module with --module").into());
    }
    let (grid, engine) = (
        degrees.grid_from(target.bottom())?,
        args.engine.engine().over(&target),
    );
    let is_presented = |degree: &Bidegree| target.is_sphere() && degree.k() <= LAST_PRESENTED_K;
    for corner in grid.corners() {
        if target.is_sphere() {
            engine.reach(Task::Lambda, &corner)?;
        }
        if !is_presented(&corner) {
            engine.reach(Task::Products, &corner)?;
        }
    }
    let degrees = grid.bidegrees().collect_vec();
    let last_stem = args.engine.resolution_limit().unwrap_or(LAST_THIRD_OPINION);
    let is_resolved = |degree: &Bidegree| {
        let is_wanted = !is_presented(degree) || degree.n() <= last_stem.into();
        is_wanted && engine.reach(Task::Products, degree).is_ok()
    };
    let presented = degrees
        .iter()
        .filter(|it| is_presented(it))
        .cloned()
        .collect_vec();
    let resolved = degrees
        .iter()
        .filter(|it| is_resolved(it))
        .cloned()
        .collect_vec();
    let mut verdicts = engine.lambda().verify(&presented)?.into_iter();
    let mut comparisons = engine.resolution().compare(&resolved)?.into_iter();
    let finding = |degree| Finding {
        degree,
        verdict: is_presented(degree).then(|| verdicts.next()).flatten(),
        comparison: is_resolved(degree).then(|| comparisons.next()).flatten(),
    };
    report(&degrees.iter().map(finding).collect_vec(), args.format, out)
}

fn report(findings: &[Finding], format: Format, out: &mut dyn Write) -> Outcome {
    let verified = findings.iter().all(Finding::agrees);
    match format {
        Format::Json => write_json(
            out,
            &Report {
                verified,
                bidegrees: findings.iter().map(Finding::record).collect(),
            },
        )?,
        _ => write_text(out, findings)?,
    }
    Ok(if verified {
        Status::Fine
    } else {
        Status::Disagrees
    })
}

fn write_text(out: &mut dyn Write, findings: &[Finding]) -> io::Result<()> {
    for finding in findings {
        for disagreement in finding.disagreements() {
            writeln!(out, "{}: {disagreement}", finding.degree)?;
        }
    }
    let agreeing = findings.iter().filter(|it| it.agrees()).collect_vec();
    writeln!(
        out,
        "bidegrees verified: {} of {}",
        agreeing.len(),
        findings.len()
    )?;
    if findings.iter().any(|finding| finding.verdict.is_some()) {
        write_presentation(
            out,
            &agreeing.iter().flat_map(|it| &it.verdict).collect_vec(),
        )?;
    }
    let compared = agreeing.iter().flat_map(|it| &it.comparison).collect_vec();
    let products: usize = compared.iter().map(|comparison| comparison.products).sum();
    match (compared.len(), products) {
        (0, _) => Ok(()),
        (count, 0) => writeln!(out, "the resolution agrees: {count} dimensions"),
        (count, _) => writeln!(
            out,
            "the resolution agrees: {count} dimensions, {products} monomials"
        ),
    }
}

fn write_presentation(out: &mut dyn Write, agreeing: &[&Verdict]) -> io::Result<()> {
    let generators = agreeing
        .iter()
        .flat_map(|verdict| &verdict.generators)
        .ordered()
        .collect_vec();
    let relations: usize = agreeing.iter().map(|verdict| verdict.relations.len()).sum();
    let classes: usize = agreeing.iter().map(|verdict| verdict.dimension).sum();
    writeln!(out, "basis elements independent: {classes}")?;
    writeln!(
        out,
        "relations true at their lowest indices: {relations} of the {}",
        Presentation::standard().relations.len()
    )?;
    match generators.len() {
        0 => writeln!(out, "generators indecomposable: 0"),
        count => writeln!(
            out,
            "generators indecomposable: {count} ({})",
            generators.iter().join(", ")
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ext::{Disagreement, Engine};

    #[test]
    fn one_disagreement_is_shown_and_fails_the_command() {
        let degrees = [Bidegree::k_n(5, 7), Bidegree::k_n(5, 9)];
        let mut verdicts = Engine::default().lambda().verify(&degrees).unwrap();
        verdicts[0].disagreements.push(Disagreement::Dimension {
            stated: 1,
            computed: 0,
        });
        let finding = |(degree, verdict)| Finding {
            degree,
            verdict: Some(verdict),
            comparison: None,
        };
        let findings = degrees.iter().zip(verdicts).map(finding).collect_vec();
        let mut out = Vec::new();
        assert_eq!(
            report(&findings, Format::Text, &mut out).unwrap(),
            Status::Disagrees
        );
        let expected = "Ext^{5,5+7}: the presentation gives dimension 1, the lambda algebra 0\nbidegrees verified: 1 of 2\n";
        assert!(out.starts_with(expected.as_bytes()));
    }
}
