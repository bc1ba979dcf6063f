use rust_decimal::Decimal;

use super::ControlRule::{One3s, Range4s, SixX, Three1s, TwoOfThree2s};
use super::patients::bull_step;
use super::*;
use crate::Catalogue;

const TWO_MATERIALS: &[ControlRule] = ControlRule::USUAL;
const THREE_MATERIALS: &[ControlRule] = &[One3s, TwoOfThree2s, Range4s, Three1s, SixX];

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn numbers(text: &str) -> Vec<Decimal> {
    text.split_whitespace().map(number).collect()
}

/// `runs` holds z-scores, one for each material, with `;` between runs. Gives what the last run came to.
fn verdict(rules: &[ControlRule], runs: &str) -> String {
    // In binary floating point 4.1 + 2 × 0.15 is not 4.4.
    let targets =
        [("4.1", "0.15"), ("6.3", "0.07"), ("140", "3")].map(|(m, s)| ControlTarget::new(number(m), number(s)));
    let score = |(material, (z, target)): (usize, (Decimal, Option<ControlTarget>))| {
        let target = target.unwrap();
        ControlScore::new(&material.to_string(), target.mean() + z * target.sd(), target)
    };
    let mut history = ControlHistory::default();
    let mut last = Vec::new();
    for run in runs.split_terminator(';') {
        last = history.judge(rules, numbers(run).into_iter().zip(targets).enumerate().map(score).collect());
    }
    let fired =
        last.iter().map(|found| format!(" {}{}", found.rule.code(), if found.is_across { "/across" } else { "" }));
    format!("{}{}", if last.iter().any(Violation::rejects) { "reject" } else { "accept" }, fired.collect::<String>())
}

#[test]
fn the_table_of_cases_for_two_materials() {
    let cases = [
        ("2.0 -0.5", "accept"),
        ("2.3 0.4", "accept 1-2s"),
        ("3.2 0.1", "reject 1-2s 1-3s"),
        ("2.2 2.4", "reject 1-2s 2-2s/across"),
        ("2.2 -0.3; 2.1 0.2", "reject 1-2s 2-2s"),
        ("2.2 -2.1", "reject 1-2s R-4s/across"),
        ("2.4 0.1; -2.3 -0.2", "accept 1-2s"),
        ("1.2 1.4; 1.1 1.6", "reject 4-1s/across"),
        (&"1.2 -0.3;".repeat(4), "reject 4-1s"),
        (&"0.4 0.6;".repeat(5), "reject 10x/across"),
        (&"0.4 -0.6;".repeat(10), "reject 10x"),
    ];
    for (runs, expected) in cases {
        assert_eq!(verdict(TWO_MATERIALS, runs), expected, "{runs}");
    }
}

#[test]
fn limits_streaks_and_rejected_runs_at_their_edges() {
    let cases = [
        ("3.0 -2.0", "accept 1-2s"),
        ("2.5 -1.7", "accept 1-2s"),
        ("0.1 2.2; 2.1 0.2", "accept 1-2s"),
        ("1.2 1.0; 1.1 1.6", "accept"),
        (&"1.2 -0.3;".repeat(3), "accept"),
        (&"0.4 -0.6;".repeat(9), "accept"),
        (&format!("{0}0 0;{0}", "0.4 -0.6;".repeat(6)), "accept"),
        ("3.2 0.1; 2.1 0.2", "accept 1-2s"),
        ("2.2 0.1; 0.1 -3.5; 2.1 0.2", "reject 1-2s 2-2s"),
        ("-1.2; -1.3; -1.1; -1.9", "reject 4-1s"),
    ];
    for (runs, expected) in cases {
        assert_eq!(verdict(TWO_MATERIALS, runs), expected, "{runs}");
    }
    assert_eq!(verdict(&[One3s], "2.2 2.4"), "accept");
}

#[test]
fn the_rules_for_three_materials() {
    let cases = [
        ("2.1 -0.3 2.2", "reject 2of3-2s/across"),
        ("2.1 0 0; 0.5 0 0; 2.2 0 0", "reject 2of3-2s"),
        ("2.1 0 0; 0 0 0; 0 0 0; 2.2 0 0", "accept"),
        ("1.1 1.2 1.3", "reject 3-1s/across"),
        (&"-1.1 0 0;".repeat(3), "reject 3-1s"),
        (&"0.1 0.2 0.3;".repeat(2), "reject 6x/across"),
        (&"0.1 -0.2 0;".repeat(5), "accept"),
        (&"0.1 -0.2 0;".repeat(6), "reject 6x"),
    ];
    for (runs, expected) in cases {
        assert_eq!(verdict(THREE_MATERIALS, runs), expected, "{runs}");
    }
}

#[test]
fn a_summary_gives_mean_sd_cv_and_bias() {
    let summary = ControlSummary::of(&numbers("4.0 4.2 4.4")).unwrap();
    let figures = [Some(summary.mean), summary.sd, summary.cv_percent(), summary.bias_percent(number("4"))];
    assert_eq!(figures.map(|figure| figure.unwrap().round_dp(3)).to_vec(), numbers("4.2 0.2 4.762 5"));
    let single = ControlSummary::of(&numbers("0")).unwrap();
    assert_eq!((single.sd, single.bias_percent(Decimal::ZERO), ControlSummary::of(&[])), (None, None, None));
}

#[test]
fn bull_follows_the_worked_examples_and_alarms_beyond_three_percent() {
    let ninety = number("90");
    assert_eq!(bull_step(ninety, &numbers("92 84 84 95 88")).unwrap().round_dp(3), number("89.716"));
    let bull = |results: &str| PatientAverages::bull(&numbers(results), Some(ninety));
    let outlier = bull(&format!("{}130 95", "90 ".repeat(19))).unwrap();
    assert_eq!((outlier.points.len(), outlier.points[0].1.round_dp(2)), (1, number("90.10")));
    assert_eq!(["92.7 ", "92.8 ", "87.2 "].map(|one| bull(&one.repeat(20)).unwrap().is_alarmed()), [false, true, true]);
    assert_eq!((bull("90"), PatientAverages::bull(&[ninety; 119], None)), (Err(20), Err(120)));
}

#[test]
fn a_moving_average_sees_a_shift_of_any_size_but_not_one_wild_result() {
    let usual = "3.6 3.9 4.2 4.5 4.8 ".repeat(24);
    let is_alarmed = |tail: &str| PatientAverages::moving(&numbers(&format!("{usual}{tail}"))).unwrap().is_alarmed();
    let tails = ["", "99", &"4.1 4.4 4.7 5.0 5.3 ".repeat(4), &"40 ".repeat(20)];
    assert_eq!(tails.map(is_alarmed), [false, false, true, true]);
    assert_eq!(PatientAverages::moving(&numbers(&usual)[1..]), Err(120));
}

#[test]
fn the_largest_numbers_overflow_nothing() {
    let huge = [Decimal::MAX, Decimal::MIN].repeat(70);
    assert!(PatientAverages::moving(&huge).is_err() && PatientAverages::bull(&huge, Some(Decimal::MAX)).is_err());
    assert_eq!(ControlSummary::of(&huge).unwrap().sd, None);
    assert_eq!(ControlTarget::new(Decimal::ONE, Decimal::new(1, 28)).unwrap().z(Decimal::MIN), Decimal::MIN);
}

#[test]
fn a_control_goes_through_units_and_may_be_wild() {
    let catalogue = Catalogue::read(include_str!("../../default-tests.toml")).unwrap();
    let value = |test: &str, typed: &[&str]| {
        catalogue.control_value(catalogue.test(test).unwrap(), typed).map_err(|why| why.key().to_owned())
    };
    assert_eq!([value("HB", &["13,5 g/dL"]), value("K", &["41"])], [Ok(number("135")), Ok(number("41"))]);
    assert_eq!(value("K", &["1.5.2"]), Err("number-unreadable".into()));
    assert_eq!(value("RBF", &["650", "1", "1.2"]), Err("control-test-unfit".into()));
}

#[test]
fn lots_are_written_as_they_are_read_and_faults_have_their_line() {
    let text = "[bull]\nMCV = 89.5\n[[lot]]\ncode = 'n-1'\nname = 'A \"b\"'\nlevel = 1\nexpires = 2027-06-30\n\
        targets.K = { mean = 4.1, sd = 0.15 }\n";
    let lots = ControlLots::read(text, None).unwrap();
    assert_eq!(lots.lot("N-1").unwrap().targets["K"].limit(2), number("4.4"));
    assert_eq!(ControlLots::read(&lots.write(), None), Ok(lots));
    let line = |from, to| ControlLots::read(&text.replace(from, to), None).unwrap_err().0;
    assert_eq!([line("0.15", "0"), line("MCV", "K"), line("n-1", "n*1"), line("2027-06-30", "'soon'")], [8, 2, 3, 7]);
}

#[test]
fn a_target_keeps_every_digit() {
    let mean = "4.123456789012345678901";
    let text = format!(
        "[[lot]]\ncode = 'N'\nname = 'N'\nlevel = 1\nexpires = 2027-06-30\ntargets.K = {{ mean = {mean}, sd = 0.1 }}\n"
    );
    let lots = ControlLots::read(&text, None).unwrap();
    assert_eq!(lots.lot("N").unwrap().targets["K"].mean(), number(mean));
}
