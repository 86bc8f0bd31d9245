//! A chart in the terms of the `spectralsequences` package: `chart.export`.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::order::Ordered;
use crate::render::chart::colours::Colour;
use crate::render::chart::names;
use crate::results::chart::{Class, Classes, Meaning};
use crate::spec::Chart;

#[derive(Serialize)]
pub struct ExportView {
    /// With those outside the chart at which a line ends.
    classes: Vec<Exported>,
    lines: Vec<ExportedLine>,
}

#[derive(Serialize)]
struct Exported {
    n: i32,
    k: usize,
    label: Option<String>,
}

#[derive(Serialize)]
struct ExportedLine {
    /// `product`, `extension`, `differential`, or `term` for a further term of a differential.
    kind: &'static str,
    r: Option<usize>,
    colour: Option<Colour>,
    /// The stem, k, and the place in the group from 1.
    from: [i64; 3],
    to: [i64; 3],
}

impl ExportView {
    pub fn new(chart: &Chart, classes: &Classes) -> Self {
        let ends = classes.lines.iter().flat_map(|line| [line.from, line.to]);
        let outside = ends.flat_map(|end| (0..=end.axis).map(move |axis| Class { axis, ..end }));
        let all: BTreeSet<_> = classes.names.keys().copied().chain(outside).collect();
        let class = |class: Class| Exported {
            n: class.n,
            k: class.k,
            label: (classes.labels.get(&class)).map(|name| names::spell(name, chart.names)),
        };
        let place = |class: Class| [class.n.into(), class.k as i64, class.axis as i64 + 1];
        // The package removes both ends of a differential from later pages, and takes each class once.
        let mut paired = BTreeSet::new();
        let lines = classes.lines.iter().map(|line| {
            let (kind, r) = match line.meaning {
                Meaning::Product(_) => ("product", None),
                Meaning::Extension(_) => ("extension", None),
                Meaning::Differential(r, _)
                    if paired.contains(&line.from) || paired.contains(&line.to) =>
                {
                    ("term", Some(r))
                }
                Meaning::Differential(r, _) => {
                    paired.extend([line.from, line.to]);
                    ("differential", Some(r))
                }
            };
            ExportedLine {
                kind,
                r,
                colour: r.map(Colour::of_differential),
                from: place(line.from),
                to: place(line.to),
            }
        });
        Self {
            classes: all.into_iter().map(class).collect(),
            // It also refuses a line to a class that is gone.
            lines: lines
                .ordered_by_key(|it| it.kind == "differential")
                .collect(),
        }
    }
}
