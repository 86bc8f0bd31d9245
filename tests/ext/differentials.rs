//! d_2 and E_3, from the command line.

use std::fs;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{Project, extab};

fn rows(project: &Project, arguments: &[&str]) -> Vec<Value> {
    let run = project.run(&[arguments, &["--format", "json"]].concat());
    run.exits(0).json().as_array().unwrap().clone()
}

fn values(rows: &[Value]) -> impl Iterator<Item = &Value> {
    rows.iter().flat_map(|row| row["d2"].as_array().unwrap())
}

/// The lines of CSV after the first, each as its fields.
fn csv(project: &Project, arguments: &[&str]) -> Vec<Vec<i64>> {
    let fields = |line: &str| line.split(',').map(|it| it.parse().unwrap()).collect();
    let text = project.run(arguments).exits(0).stdout;
    text.lines().skip(1).map(fields).collect()
}

/// The target is above the vanishing line, and the source is past the reach of names.
#[test]
fn ranks_need_no_names_at_the_edge_of_the_chart() {
    let rows = csv(
        &Project::new(),
        &["differentials", "54", "111", "--format", "csv"],
    );
    assert_eq!(rows, [[54, 111, 1, 0]]);
}

#[test]
fn ten_differentials_are_those_of_isaksen_wang_and_xu() {
    let project = Project::new();
    let found = rows(&project, &["differentials", "1..7", "0..41"]);
    for (source, target) in [
        ("h_4", "h_0 h_3^2"),
        ("e_0", "h_1^2 d_0"),
        ("f_0", "h_0^2 e_0"),
        ("i", "h_0 Pd_0"),
        ("j", "h_0 Pe_0"),
        ("k", "h_0 d_0^2"),
        ("h_5", "h_0 h_4^2"),
        ("m", "h_0 e_0^2"),
        ("y", "h_0^3 x_0"),
        ("c_2", "h_0 f_1"),
    ] {
        let value = values(&found).find(|it| it["source"] == source).unwrap();
        let value = value["target"].as_str().unwrap();
        assert_ne!(value, "0", "{source}");
        let difference =
            project.run(&["reduce", &format!("{value} + {target}"), "--format", "json"]);
        assert_eq!(difference.exits(0).json()["value"], "0", "{source}");
    }
}

#[test]
fn json_has_a_row_for_each_bidegree() {
    let expected = json!([
        {"k": 1, "n": "14", "t": "15", "dim": 0, "rank": 0, "d2": []},
        {"k": 1, "n": "15", "t": "16", "dim": 1, "rank": 1, "d2": [{"source": "h_4", "target": "h_0 h_3^2"}]},
    ]);
    let found = rows(&Project::new(), &["differentials", "1", "14..15"]);
    assert_eq!(json!(found), expected);
}

#[test]
fn the_third_page_loses_the_ranks_that_leave_and_arrive() {
    let project = Project::new();
    for module in ["S", "C2", "Ceta[-3]"] {
        let with = |arguments: &[&'static str]| [arguments, &["--module", module]].concat();
        let ranks = csv(
            &project,
            &with(&["differentials", "0..9", "0..25", "--format", "csv"]),
        );
        let row = |k: i64, n: i64| ranks.iter().find(|row| row[..2] == [k, n]);
        let dims = csv(&project, &with(&["dims", "0..9", "0..24", "--page", "3"]));
        let bases = rows(&project, &with(&["basis", "0..9", "0..24", "--page", "3"]));
        assert!(ranks.iter().any(|row| row[3] > 0), "{module}");
        for (dim, group) in dims.iter().zip_eq(&bases) {
            let (own, below) = (row(dim[0], dim[1]).unwrap(), row(dim[0] - 2, dim[1] + 1));
            assert_eq!(dim[2], own[2] - own[3] - below.map_or(0, |row| row[3]));
            assert_eq!(group["basis"].as_array().unwrap().len() as i64, dim[2]);
        }
    }
}

#[test]
fn a_module_of_one_cell_has_the_differentials_of_the_sphere() {
    let project = Project::new().with("point.json", r#"{"gens": {"x": 0}, "actions": []}"#);
    let query = ["differentials", "0..12", "0..34", "--format", "csv"];
    let module = csv(
        &project,
        &[&query[..], &["--module", "point.json"]].concat(),
    );
    assert_eq!(module, csv(&project, &query));
}

#[test]
fn the_order_of_the_factors_of_a_smash_product_changes_no_rank() {
    let project = Project::new();
    let ranks = |module| {
        let query = ["differentials", "0..10", "0..30", "--module", module];
        let found = rows(&project, &query).into_iter();
        found.map(|row| row["rank"].clone()).collect_vec()
    };
    let found = ranks("C2 * Cnu");
    assert!(found.contains(&json!(1)));
    assert_eq!(found, ranks("Cnu * C2"));
}

#[test]
fn what_a_module_leaves_open_is_said_and_not_chosen() {
    // The cohomology of a wedge of two spheres, and of the cofibre of 4.
    let module = r#"{"gens": {"x": 0, "y": 1}, "actions": []}"#;
    let project = Project::new().with("two.json", module);
    let with = |arguments: &[&'static str]| [arguments, &["--module", "two.json"]].concat();
    let found = rows(&project, &with(&["differentials", "0", "1"]));
    let open =
        json!([{"source": "1[1]", "target": null, "one_value": "0", "choices": ["h_0^2[0]"]}]);
    assert_eq!((&found[0]["rank"], &found[0]["d2"]), (&Value::Null, &open));
    let shared = rows(&project, &with(&["differentials", "1", "15"]));
    assert_eq!(shared[0]["d2"][0]["target"], "h_0 h_3^2[0]");

    let dims = project.run(&with(&["dims", "1..2", "0", "--page", "3"]));
    let dims = dims
        .exits(0)
        .reports("does not determine the dimension of E_3 in 1 ");
    assert_eq!(dims.stdout, "k,n,dim\n1,0,1\n2,0,\n");
    let basis = project.run(&with(&["basis", "2", "0", "--page", "3"]));
    basis.exits(0).prints("E_3^{2,2+0} is not determined");
}

#[test]
fn a_module_with_no_spectrum_is_refused_even_where_ext_is_zero() {
    let module = r#"{"gens": {"x": 0, "y": 16}, "actions": ["Sq16 x = y"]}"#;
    let project = Project::new().with("hopf.json", module);
    for query in [
        "differentials 1 15",
        "differentials 0 4",
        "dims 0 4 --page 3",
    ] {
        let arguments = query.split(' ').chain(["--module", "hopf.json"]);
        let run = project.run(&arguments.collect_vec());
        run.exits(2).reports("no spectrum has the cohomology");
    }
}

#[test]
fn stems_below_the_bottom_cell_and_above_the_vanishing_line_are_zero() {
    let zero = "d_2 is zero on all these groups";
    let run = extab(&["differentials", "0..3", "0..3", "--module", "CP^3"]);
    run.exits(0).prints(zero);
    extab(&["differentials", "0,40,255", "0..3"])
        .exits(0)
        .prints(zero);
    let tower = extab(&["basis", "255", "0", "--page", "3"]);
    tower.exits(0).prints("<h_0^255>");
}

#[test]
fn what_is_not_computed_is_refused_with_its_cause() {
    for (query, cause) in [
        ("differentials 1 15 --algebra A(2)", "not over A(2)"),
        (
            "differentials 1 15 --module RP^inf",
            "only for finite modules",
        ),
        ("differentials 1 15 --module RP^100", "within 64 degrees"),
        ("differentials 1 127", "`--resolution-limit 127`"),
        ("differentials 1 131 --format csv", "the limit n = 130"),
        ("dims 3 130 --page 3", "`--resolution-limit 131`"),
        ("dims 1 15 --page 4", "give 2 or 3"),
        ("dims 1 15 --page 3 --engine lambda", "only the resolution"),
        ("basis 1 15 --page 3 --explain", "not the page E_3"),
    ] {
        extab(&query.split(' ').collect_vec())
            .exits(2)
            .reports(cause);
    }
}

#[test]
fn a_second_run_reads_the_cache_and_agrees() {
    let (project, query) = (Project::new(), ["differentials", "0..8", "0..32"]);
    let size = || {
        let logs = fs::read_dir(project.cache().join("resolution-v1")).unwrap();
        let sizes = logs.map(|log| log.unwrap().metadata().unwrap().len());
        sizes.sum::<u64>()
    };
    let first = project.run(&query).exits(0).stdout;
    let written = size();
    assert_eq!(project.run(&query).exits(0).stdout, first);
    assert_eq!(size(), written);
    let alone = extab(&[&query[..], &["--no-cache", "--jobs", "1"]].concat());
    assert_eq!(alone.stdout, first);
}
