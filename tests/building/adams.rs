//! Tables of differentials, of later pages, of products and of brackets.

use serde_json::{Value, json};

use crate::common::Project;

fn project(families: &[&str]) -> Project {
    let entries = families.iter().map(|family| format!("  - {{{family}}}\n"));
    Project::new().with(
        "a.yaml",
        format!("families:\n{}", String::from_iter(entries)),
    )
}

fn built(families: &[&str]) -> Project {
    let project = project(families);
    project.run(&["build", "a.yaml"]).exits(0);
    project
}

fn rows(project: &Project, family: usize) -> Value {
    let results: Value = serde_json::from_str(&project.read("output/a/results.json")).unwrap();
    results["families"][family]["rows"].clone()
}

#[test]
fn a_table_of_differentials_has_the_rows_that_are_not_zero() {
    let project = built(&[
        "id: d, object: differentials, k: 1..4, n: 14..17",
        "id: all, object: differentials, k: 1, n: 14..15, table: {zero_rows: true}",
        "id: hopf, object: differentials, k: 1, n: 2^j - 1, ranges: {j: 3..5}",
    ]);
    let expected = "k,n,dim,rank,d2\n1,15,1,1,h_4 -> h_0 h_3^2\n4,17,1,1,e_0 -> h_1^2 d_0\n";
    assert_eq!(project.read("output/a/d-table.csv"), expected);
    assert!(
        project
            .read("output/a/all-table.csv")
            .contains("\n1,14,0,0,\n")
    );
    assert!(
        project
            .read("output/a/hopf-box.tex")
            .contains("d_2(h_5) = h_0 h_4^2")
    );
    assert_eq!(rows(&project, 0).as_array().unwrap().len(), 16);
}

#[test]
fn an_open_differential_is_marked_in_each_output() {
    let project = project(&["id: d, object: differentials, module: CP^3, k: 0, n: 6"]);
    let run = project.run(&["build", "a.yaml"]);
    run.exits(0).reports("does not determine d_2");
    assert!(
        project
            .read("output/a/d-box.tex")
            .contains(r"\equiv 0 \pmod{h_0 h_2[2]}^*")
    );
    assert!(project.read("output/a/d-table.md").contains("| ? |"));
    assert_eq!(rows(&project, 0)[0]["rank"], Value::Null);
}

#[test]
fn a_family_on_the_third_page_lacks_what_d_2_removes() {
    let project = built(&["id: e, page: 3, k: 1..3, n: 14..15, table: {zero_rows: false}"]);
    let expected = "k,n,dim,basis\n2,14,1,h_3^2\n2,15,1,h_0 h_4\n3,15,1,h_0^2 h_4\n";
    assert_eq!(project.read("output/a/e-table.csv"), expected);
}

#[test]
fn a_later_page_does_not_choose_an_open_d_2_in_silence() {
    let project =
        project(&["id: a, page: infinity, module: CP^3, k: 0..3, n: 5..6, caption: Mine"]);
    let run = project.run(&["build", "a.yaml"]);
    run.exits(0).reports("do not determine this page");
    for file in ["a-box.tex", "a-table.tex"] {
        let text = project.read(&format!("output/a/{file}"));
        assert!(text.contains("The module does not determine"), "{text}");
    }
}

/// An appendix says that d_2 was checked against that rule. Here the check fails.
#[test]
fn a_d_2_that_breaks_the_leibniz_rule_stops_the_build() {
    let module = r#"{"type": "finite dimensional module", "p": 2, "gens": {"a": 0, "b": 16}, "actions": ["Sq16 a = b"]}"#;
    let family = "id: a, page: 3, module: m.json + RP_30^inf, k: 0..3, n: 15..16";
    let project = project(&[family]).with("m.json", module);
    let run = project.run(&["build", "a.yaml"]).exits(2);
    run.reports("d_2(h_4) breaks the Leibniz rule");
}

#[test]
fn check_judges_the_differentials_that_a_spec_states() {
    let stated =
        "differentials: ['d_2(h_4) = 0', 'd_2(e_0) = h_1^2 d_0', 'd_3(h_0 h_4) = h_0 d_0']";
    let project = project(&[&format!("id: a, page: 4, k: 5, n: 14, {stated}")]);
    let run = project.run(&["check", "a.yaml"]).exits(1);
    assert!(
        run.stdout
            .contains("1 correct, 1 wrong, 0 conditional, 1 skipped")
    );
}

#[test]
fn a_later_page_says_what_it_assumes() {
    let project = built(&[
        "id: own, page: 4, differentials: 'd_3(h_0 h_4) = h_0 d_0', k: 5..6, n: 14",
        "id: none, page: infinity, k: 5..6, n: 14",
        "id: ko, page: 3, algebra: A(1), k: 3, n: 4",
        "id: empty, object: differentials, k: 0..3, n: 0..10",
    ]);
    let dims = |family| [0, 1].map(|row| rows(&project, family)[row]["dim"].clone());
    assert_eq!([dims(0), dims(1)], [[0, 0], [1, 1]]);
    assert_eq!(rows(&project, 1)[0]["page"], "infinity");
    for file in ["own-box.tex", "none-table.tex", "ko-table.md"] {
        let text = project.read(&format!("output/a/{file}"));
        assert!(text.contains("It is assumed that"), "{text}");
    }
    let appendix = project.read("output/a/none-appendix.tex");
    assert!(
        appendix.contains("still allow") && appendix.contains("(h_0 h_4)"),
        "{appendix}"
    );
}

#[test]
fn products_and_brackets_get_their_values() {
    let project = project(&[
        "id: p, object: products, products: [h_2 d_0, h_0 h_1, h_2 i]",
        "id: m, object: products, module: C2, products: ['h_0 h_1[1]']",
        r"id: b, object: brackets, brackets: ['\langle h_0^2, h_3^2, h_0^2 \rangle', '<h_0, h_2, h_1>']",
        "id: ko, object: brackets, algebra: A(1), brackets: '<h_0, h_1, h_0>'",
    ]);
    let run = project.run(&["build", "a.yaml"]);
    run.exits(0).reports("not defined, as h_0 h_2");
    let values = [0, 1, 2].map(|row| rows(&project, 0)[row]["value"].clone());
    assert_eq!(values, ["h_0 e_0", "0", "h_0 j"]);
    assert_eq!(rows(&project, 1)[0]["n"], "2");
    let brackets = rows(&project, 2);
    assert_eq!(brackets[0]["indeterminacy"], json!(["h_0^4 h_4"]));
    assert_eq!(brackets[1]["defined"], false);
    assert_eq!(rows(&project, 3)[0]["value"], "h_1^2");
}

#[test]
fn check_finds_no_fault_in_these_tables() {
    let project = built(&[
        "id: d, object: differentials, k: 1..4, n: 17..18",
        "id: m, object: differentials, module: C2, k: 4, n: 17",
        "id: e, page: 3, k: 1..4, n: 14..18",
        "id: p, object: products, products: [h_2 d_0]",
        "id: ko, object: products, algebra: A(1), products: [h_1^3]",
        "id: b, object: brackets, brackets: ['<h_0^2, h_3^2, h_0^2>']",
    ]);
    let tables = ["d", "m", "e", "ko", "b"].map(|id| format!("output/a/{id}-table.md"));
    let files = tables
        .iter()
        .map(String::as_str)
        .chain(["output/a/main.tex"]);
    let run = project.run(&Vec::from_iter(["check"].into_iter().chain(files)));
    let run = run.exits(0).prints("correct: h_2 d_0 = h_0 e_0");
    assert!(!run.stdout.contains("suspect"), "{}", run.stdout);
}

#[test]
fn a_fault_is_refused_at_its_place() {
    for (family, cause) in [
        ("object: products", "needs a value for `products`"),
        (
            "k: 1, n: 1, products: [h_1]",
            "goes only with `object: products`",
        ),
        (
            "object: products, k: 2, products: [h_1^2]",
            "`k` does not go with",
        ),
        ("object: products, products: [h_1 + h_2]", "one bidegree"),
        (
            "object: products, products: ['h_1[1]']",
            "there is no class",
        ),
        ("object: products, products: ['0']", "found 0"),
        (
            "object: brackets, brackets: [<h_0, h_1, h_0>]",
            "between quotes",
        ),
        ("object: brackets, brackets: '<h_0, h_1>'", "three classes"),
        ("object: brackets, brackets: '<1, h_1, h_0>'", "k >= 1"),
        (
            "object: brackets, brackets: '<h_9, h_10, h_9>'",
            "out of reach",
        ),
        (
            "object: brackets, module: C2, brackets: '<h_0, h_1, h_0>'",
            "`module` does not go",
        ),
        (
            "object: differentials, k: 1, n: 1, algebra: A(1)",
            "not over A(1)",
        ),
        (
            "object: differentials, k: 1, n: 1, claim: {dim: 1}",
            "`claim` does not go",
        ),
        (
            "k: 1, n: 1, differentials: 'd_3(h_0 h_4) = h_0 d_0'",
            "need a later page",
        ),
        (
            "k: 1, n: 1, page: 4, differentials: 'd_3(h_4) = h_0 d_0'",
            "degrees do not fit",
        ),
        (
            "k: 1, n: 15, page: 4, differentials: 'd_3(h_4) = d_0'",
            "h_4",
        ),
        ("object: hit, k: 1, n: 1, page: 3", "`page` does not go"),
        ("k: 1, n: 1, page: 3, claim: {dim: 1}", "not a later page"),
    ] {
        let run = project(&[&format!("id: x, {family}")]).run(&["build", "a.yaml"]);
        run.exits(2).reports(cause).reports("a.yaml:2:");
    }
}
