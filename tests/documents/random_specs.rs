//! Whatever a spec asks for, `check --strict` finds the output correct, and finds a planted error.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::Value;

use crate::common::Project;

const MAIN: &str = "output/a/main.tex";
const CHECK: [&str; 5] = ["check", MAIN, "--strict", "--format", "json"];

/// One of the values for each key, as the entries of a YAML mapping.
fn keys(choices: &[(&'static str, &[&'static str])]) -> impl Strategy<Value = String> + use<> {
    let entry = |(key, values): &(&'static str, &[&'static str])| {
        let key = *key;
        select(values.to_vec()).prop_map(move |value| format!("{key}: {value}"))
    };
    let entries: Vec<_> = choices.iter().map(entry).collect();
    entries.prop_map(|entries| entries.join(", "))
}

fn options() -> impl Strategy<Value = String> {
    let notation = keys(&[
        ("field", &["F_2", "Z/2"]),
        ("degree", &["stem", "internal"]),
        ("span", &["angle", "braces"]),
        ("equal_monomials", &["true", "false"]),
        ("result", &["box", "theorem", "display"]),
        ("names", &["traditional", "systematic"]),
        ("zero_cases", &["true", "false"]),
    ]);
    let table = keys(&[
        ("zero_rows", &["true", "false"]),
        ("placement", &["auto", "float", "long"]),
    ]);
    let document = keys(&[
        ("layout", &["article", "twocolumn", "beamer"]),
        ("appendix", &["compact", "proof", "full"]),
    ]);
    (notation, table, document).prop_map(|(notation, table, document)| {
        format!("{document}, notation: {{{notation}}}, table: {{{table}}}")
    })
}

const FORMULAS: [&str; 5] = [
    "'2^(s+1)-2', ranges: {s: 1..3}",
    "'2^(s+1)-1', ranges: {s: 1..3}",
    "'2^(s+t)+2^s-2', ranges: {s: 1..2, t: 1..2}",
    "[7, 8, 14]",
    "6..9",
];

fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// The offset of a digit in the value of the statement that opens this text: in a cell's number,
/// in a dimension, or in the index of an h_i.
fn digit_of_value(text: &str) -> Option<usize> {
    let end = [r"\\", r"\]", "$ ", "$.", "$,", " & "]
        .iter()
        .filter_map(|end| text.find(end));
    let statement = &text[..end.min()?];
    let after = |sign: &str| statement.find(sign).map(|at| at + sign.len());
    let dimension = after(" = ").filter(|_| statement.starts_with(r"\dim"));
    let places = [Some(0), after("h_"), dimension].into_iter().flatten();
    places.into_iter().find(|&at| is_number(&statement[at..]))
}

/// The file of a statement, with one digit of its value changed.
fn with_error(project: &Project, statement: &Value) -> Option<(String, String)> {
    let file = statement["file"].as_str()?;
    let mut text = project.read(file);
    let number = |key: &str| statement[key].as_u64().map(|value| value as usize - 1);
    let line: usize = text
        .split_inclusive('\n')
        .take(number("line")?)
        .map(str::len)
        .sum();
    let start = line + text[line..].char_indices().nth(number("column")?)?.0;
    let at = start + digit_of_value(&text[start..])?;
    let digit: u8 = text[at..=at].parse().ok()?;
    text.replace_range(at..=at, &(digit % 9 + 1).to_string());
    Some((file.to_owned(), text))
}

fn reads_back(family: &[(&'static str, &[&'static str])], seed: u64) {
    let config = Config {
        cases: 6,
        max_shrink_iters: 0,
        rng_seed: RngSeed::Fixed(seed),
        failure_persistence: None,
        ..Config::default()
    };
    let cases = (options(), keys(family), any::<Index>());
    let outcome = TestRunner::new(config).run(&cases, |(options, family, choice)| {
        let spec = format!("{{{options}, families: [{{id: f, {family}}}]}}\n");
        let project = Project::new().with("a.yaml", &spec);
        project.run(&["build", "a.yaml"]).exits(0);
        let report = project.run(&CHECK).json();
        let statements = report["statements"].as_array().unwrap();
        let others: Vec<_> = statements
            .iter()
            .filter(|it| it["verdict"] != "correct")
            .collect();
        prop_assert!(others.is_empty(), "{:#?}", others);

        let errors: Vec<_> = statements
            .iter()
            .filter_map(|it| with_error(&project, it))
            .collect();
        prop_assert!(!errors.is_empty(), "no value was read: {:#?}", statements);
        let (file, text) = choice.get(&errors);
        project.write(file, text);
        let counts = project.run(&CHECK).exits(1).json()["counts"].clone();
        prop_assert!(counts["wrong"] != 0, "{}: {}", counts, text);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn groups_of_the_sphere() {
    reads_back(&[("k", &["2", "3", "[3, 4]", "4..6"]), ("n", &FORMULAS)], 1);
}

#[test]
fn groups_of_modules() {
    let modules = [
        "C2",
        "Ceta",
        "RP^4",
        "S, algebra: A(1)",
        "C2, algebra: A(2)",
    ];
    reads_back(
        &[("k", &["1..3"]), ("n", &FORMULAS), ("module", &modules)],
        2,
    );
}

#[test]
fn the_hit_problem() {
    let shown = ["[]", "weights", "basis", "[weights, basis]"];
    reads_back(
        &[
            ("object", &["hit"]),
            ("k", &["2", "3", "[2, 3]"]),
            ("n", &FORMULAS),
            ("show", &shown),
        ],
        3,
    );
}

#[test]
fn invariants() {
    let (groups, shown) = (["gl", "symmetric"], ["[]", "basis"]);
    reads_back(
        &[
            ("object", &["invariants"]),
            ("k", &["2", "3"]),
            ("n", &FORMULAS),
            ("group", &groups),
            ("show", &shown),
        ],
        4,
    );
}

#[test]
fn the_transfer() {
    let shown = ["[]", "preimages"];
    reads_back(
        &[
            ("object", &["transfer"]),
            ("k", &["2", "3"]),
            ("n", &FORMULAS),
            ("show", &shown),
        ],
        5,
    );
}

#[test]
fn differentials() {
    let objects = ["differentials"];
    let stems = ["14..15", "14..18", "[15, 31]"];
    reads_back(
        &[
            ("object", &objects),
            ("k", &["1..3", "1..5"]),
            ("n", &stems),
        ],
        6,
    );
}

#[test]
fn products_and_brackets() {
    let objects = [
        "products, products: [h_2 d_0, h_1^3]",
        "products, products: [h_1^2 h_3]",
        "brackets, brackets: ['<h_0, h_1, h_0>', '<h_1, h_0, h_1>']",
    ];
    reads_back(&[("object", &objects)], 7);
}

#[test]
fn the_third_page() {
    let stems = ["14..15", "15..18"];
    reads_back(
        &[("page", &["3"]), ("k", &["2..3", "1..4"]), ("n", &stems)],
        8,
    );
}
