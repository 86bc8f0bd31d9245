use itertools::Itertools;
use proptest::prelude::*;

use super::equations::Equations;
use super::*;
use crate::results::chart::{Account, Classes};
use crate::source::{Diagnostic, Source};
use crate::spec::Spec;

fn chart(keys: &str) -> Result<Classes, Diagnostic> {
    let source = Source::new("a.yaml", &format!("charts: {{id: a, {keys}}}"));
    let spec = Spec::parse(&source).map_err(|mut errors| errors.remove(0))?;
    Classes::compute(&spec.charts[0], &[], &Engine::default())
}

fn account(keys: &str) -> Account {
    chart(keys).unwrap().account.unwrap()
}

fn with_origin(account: &Account, origin: Origin) -> Vec<String> {
    let chosen = account.differentials.iter().filter(|it| it.1 == origin);
    chosen.map(|it| it.0.to_string()).collect()
}

/// The number of classes in each stem.
fn counts(classes: &Classes, stems: std::ops::RangeInclusive<i32>) -> Vec<usize> {
    let count = |n| classes.names.keys().filter(|class| class.n == n).count();
    stems.map(count).collect()
}

#[test]
fn a_stated_differential_spreads_by_the_leibniz_rule() {
    let account = account("n: 0..18, k: all, differentials: 'd_3(h_0 h_4) = h_0 d_0'");
    assert!(with_origin(&account, Origin::Computed).contains(&"d_2(e_0) = h_1^2 d_0".to_owned()));
    assert_eq!(
        with_origin(&account, Origin::Stated),
        ["d_3(h_0 h_4) = h_0 d_0"]
    );
    assert_eq!(
        with_origin(&account, Origin::Leibniz),
        ["d_3(h_0^2 h_4) = h_0^2 d_0"]
    );
}

#[test]
fn a_differential_on_a_product_forces_one_on_its_factor() {
    let account = account("n: 0..16, k: all, differentials: 'd_3(h_0^2 h_4) = h_0^2 d_0'");
    assert_eq!(
        with_origin(&account, Origin::Leibniz),
        ["d_3(h_0 h_4) = h_0 d_0"]
    );
    assert!(account.choices.is_empty());
}

#[test]
fn what_is_left_out_is_listed_as_open_and_what_h_0_forbids_is_not() {
    let account = account("n: 0..15, k: all, page: infinity");
    let possible = |name: &str, r| {
        let mut all = account.possible.iter();
        all.find(|it| it.source.to_string() == name && it.r == r)
            .map(|it| it.is_open)
    };
    assert_eq!(possible("h_0 h_4", 3), Some(true));
    assert!((3..=9).all(|r| possible("h_1", r) == Some(false)));
    assert_eq!(possible("h_2", 3), None);
}

#[test]
fn three_differentials_give_the_homotopy_of_tmf_through_stem_22() {
    let classes = chart(
        "algebra: A(2), n: 0..22, k: all, page: infinity, differentials:
         ['d_2(alpha) = h_2 w_1', 'd_2(beta) = h_0 d_0', 'd_3(e_0) = c_0 w_1']",
    )
    .unwrap();
    let finite = classes
        .names
        .keys()
        .filter(|it| !classes.infinite.contains(it));
    let orders = finite
        .map(|class| class.n)
        .dedup_with_count()
        .map(|(count, n)| (n, 1 << count));
    let expected = [
        (1, 2),
        (2, 2),
        (3, 8),
        (6, 2),
        (8, 2),
        (9, 4),
        (10, 2),
        (14, 2),
        (15, 2),
    ];
    let higher = [(17, 4), (18, 2), (20, 8), (21, 2), (22, 2)];
    assert_eq!(orders.collect_vec(), [&expected[..], &higher].concat());
    let towers = classes.infinite.iter().map(|class| class.n).dedup();
    assert_eq!(towers.collect_vec(), [0, 8, 12, 16, 20]);
}

/// The cofibre of 2^r has the cohomology of two spheres, and a d_r from one tower to the other.
#[test]
fn a_differential_between_towers_leaves_a_finite_group() {
    for r in 2..=4 {
        let classes = chart(&format!(
            "algebra: E(1), module: {{cells: {{a: 0, b: 1}}}}, n: 0..5, k: 0..8, page: infinity,
             differentials: 'd_{r}(1[1]) = h_0^{r}[0]'"
        ))
        .unwrap();
        assert_eq!(counts(&classes, 0..=5), [r, 0, r, 0, r, 0]);
        assert!(classes.infinite.is_empty());
    }
}

#[test]
fn a_differential_of_the_sphere_acts_on_a_module() {
    let account = account(
        "module: Ceta, algebra: A(2), n: 0..12, k: all, differentials: 'd_2(alpha) = h_2 w_1'",
    );
    // That class is h_2 w_1 on the bottom cell.
    let from_bottom = |it: &&(Stated, Origin)| it.0.degree == SmallBidegree::k_n(3, 12);
    let targets = account.differentials.iter().filter(from_bottom);
    assert_eq!(
        targets.map(|it| it.0.target.to_string()).collect_vec(),
        ["h_0 h_1 c_0[2]"]
    );
}

#[test]
fn a_value_that_has_to_be_chosen_is_reported() {
    // h_0 kills the second class that d_2(1[1]) could hit, so its multiple does not settle it.
    let account = account(
        "algebra: A(1), module: {cells: {a: -2, b: 0, c: 1}}, n: -2..2, k: 0..6,
         differentials: 'd_2(h_0[1]) = h_0^3[0]'",
    );
    let choices = account
        .choices
        .iter()
        .map(ToString::to_string)
        .collect_vec();
    assert_eq!(choices, ["d_2(1[1]) = h_0^2[0]"]);
}

#[test]
fn a_value_that_rests_on_an_assumed_zero_is_not_called_a_deduction() {
    let account = account(
        "module: 'S + S[1] + S[1]', n: 0..1, k: 0..3, differentials: 'd_2(1[1] + 1[1_2]) = h_0^2[0]'",
    );
    assert_eq!(with_origin(&account, Origin::Leibniz), [""; 0]);
    assert_eq!(
        with_origin(&account, Origin::Assumed)[0],
        "d_2(1[1_2]) = h_0^2[0]"
    );
}

#[test]
fn the_d_2_of_the_sphere_is_named_as_an_input_for_an_infinite_module() {
    let account = account("module: CP^inf, n: 16..17, k: 1..3, page: 3");
    assert_eq!(account.computed, Computed::Sphere);
    assert!(!account.differentials.is_empty());
}

#[test]
fn all_rows_include_the_target_of_a_stated_differential() {
    let keys =
        "module: 'S + S[1]', n: 0, k: all, page: infinity, differentials: 'd_6(1[1]) = h_0^6[0]'";
    assert_eq!(counts(&chart(keys).unwrap(), 0..=0), [6]);
}

#[test]
fn each_fault_is_refused_with_its_cause() {
    let sphere = |key: &str, list: &str| format!("n: 0..18, k: all, {key}: [{list}]");
    let d = |list: &str| sphere("differentials", list);
    let hidden = |list: &str| sphere("extensions", list);
    for (keys, causes) in [
        (
            d("d_2(h_0 h_4) = h_0 d_0"),
            ["degrees do not fit", "those of a d_3"],
        ),
        (
            d("d_3(h_4) = d_0"),
            [
                "does not survive to E_3",
                "d_2(h_4) = h_0 h_3^2, as computed",
            ],
        ),
        (
            d("d_3(h_0 h_4) = h_0 d_0, d_4(h_0^2 h_4) = 0"),
            ["does not survive to E_4", "Leibniz"],
        ),
        (
            d("d_4(h_1^2 h_4) = h_1^2 d_0"),
            ["degrees do not fit", "d_3"],
        ),
        (
            d("d_3(h_1^2 h_4) = h_1^2 d_0"),
            ["is zero on E_3", "d_2(e_0) = h_1^2 d_0"],
        ),
        (
            d("d_3(h_1) = h_0^4"),
            ["d_3(h_1) = 0 is forced", "(h_1)(h_0) = 0"],
        ),
        (
            d("d_2(h_4) = 0"),
            ["contradiction", "the computed d_2(h_4) = h_0 h_3^2"],
        ),
        (
            d("d_3(h_0 h_4) = h_0 d_0, d_3(h_0^2 h_4) = 0"),
            [
                "d_3(h_0^2 h_4) = h_0^2 d_0 is forced",
                "your d_3(h_0 h_4) = h_0 d_0",
            ],
        ),
        (
            d("d_2(h_0 h_1) = h_0^4"),
            ["`h_0 h_1` is zero in Ext", "zero in stem 1 at k = 2"],
        ),
        (d("d_2(h_4 + h_3) = 0"), ["lies in", "one bidegree"]),
        (d("d_2(h_s) = 0"), ["a parameter", "numbers"]),
        (d("d_1(h_4) = h_3^2"), ["no d_1", "d_2"]),
        (d("d_2(alpha) = 0"), ["names no class", "stem 12"]),
        (d("h_4 = h_0 h_3^2"), ["expected `d`", "looks like"]),
        (hidden("eta * h_4 = Pc_0"), ["does not survive", "d_2(h_4)"]),
        (
            hidden("2 * h_0^3 h_4 = Pc_0"),
            ["degrees do not fit", "higher k"],
        ),
        (hidden("4 * h_2 = h_1^3"), ["not hidden", "higher k"]),
        (
            hidden("2 * h_3^2 = d_0, 2 * h_3^2 = h_0 d_0"),
            ["an earlier entry", "at most one"],
        ),
        (
            "module: {cells: {a: 0, b: 16}, actions: [Sq16 a = b]}, n: 0..16, page: 3".to_owned(),
            ["no spectrum", "obstruction"],
        ),
        (
            hidden("eta * h_1 h_3 = h_1 c_0"),
            ["not hidden", "h_1^2 h_3"],
        ),
        (
            "algebra: A(0), module: {cells: {a: 0, b: 1, c: 2}}, n: 0..2, k: 0..5,
             differentials: ['d_2(1[2]) = h_0^2[1]', 'd_2(1[1]) = h_0^2[0]']"
                .to_owned(),
            ["d_2 d_2 is not zero", "as stated"],
        ),
        (
            "algebra: A(1), n: 0..4, differentials: true".to_owned(),
            ["only for finite", "your own"],
        ),
        (
            "n: 0..18, page: 3, products: h_4".to_owned(),
            ["does not survive", "d_2(h_4)"],
        ),
    ] {
        let error = chart(&keys).err().expect(&keys).render().to_string();
        assert!(causes.iter().all(|cause| error.contains(cause)), "{error}");
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    /// Against trying every assignment.
    #[test]
    fn equations_know_what_all_their_solutions_share(
        rows in prop::collection::vec((0..64u64, any::<bool>()), 0..9),
        asked in 0..64u64,
    ) {
        let unknowns = |row| crate::gf2::support(row).collect_vec();
        let is_odd = |bits: u64| bits.count_ones() % 2 == 1;
        let (mut equations, mut solutions) = (Equations::new(6), (0..64).collect_vec());
        for (at, &(row, value)) in rows.iter().enumerate() {
            match equations.add(&unknowns(row), value, Some(at)) {
                Ok(()) => solutions.retain(|it| is_odd(it & row) == value),
                Err(causes) => {
                    let sum = causes.iter().fold((0, false), |sum, &at| (sum.0 ^ rows[at].0, sum.1 ^ rows[at].1));
                    prop_assert_eq!(sum, (0, true));
                }
            }
            prop_assert!(!solutions.is_empty());
        }
        let shared = solutions.iter().map(|it| is_odd(it & asked)).all_equal_value().ok();
        prop_assert_eq!(equations.value(&unknowns(asked)), shared);
    }
}
