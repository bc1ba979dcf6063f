use sinka_ecg::Heart;

use super::*;

fn drawn(per_min: f64, seconds: f64) -> Vec<(String, Vec<f32>)> {
    let leads_mv = Heart::new(1).rate(per_min).noise(0.002).draw(seconds, 1000.0).leads_mv;
    ["II", "V5"].map(str::to_owned).into_iter().zip(leads_mv).collect()
}

fn plan(leads: &Leads, typed: &[(&str, &str)]) -> (Plan, Option<String>) {
    Plan::with_copy(leads, 1000.0, &Options::read(typed.iter().copied()).unwrap())
}

fn keys(plan: &Plan) -> Vec<&str> {
    plan.statements.iter().map(Message::key).collect()
}

#[test]
fn the_plan_follows_its_formulas() {
    let timings = [("start_us", "10"), ("convert_us", "25"), ("read_us", "5"), ("channels", "4"), ("delta", "0,02")];
    let found = plan(&drawn(80.0, 60.0), &timings).0;
    let advice = found.advice.unwrap();
    assert!(found.probe_s == 2.0 && (advice.period_ms - 750.0).abs() < 50.0 && advice.step > 1, "{advice:?}");
    assert_eq!((advice.periods, Options::default().periods()), (66, 11));
    assert_eq!(advice.samples, nearest((66.0 * advice.period_ms / advice.interval_ms).ceil()));
    assert_eq!(advice.period_error_percent, rounded(100.0 * advice.interval_ms / advice.period_ms, 2));
    assert_eq!(advice.delay_us, Some(advice.interval_ms * 250.0 - 50.0));
    assert!(advice.safe_interval_ms < advice.interval_ms);
    assert_eq!(Options::read([("delta", "0.2")]).unwrap().periods(), 11);
}

#[test]
fn a_wider_tolerance_allows_a_longer_interval() {
    let leads = drawn(80.0, 20.0);
    let steps = ["1", "5", "20"].map(|percent| plan(&leads, &[("tolerance_percent", percent)]).0.advice.unwrap().step);
    assert!(steps[0] < steps[1] && steps[1] < steps[2], "{steps:?}");
}

#[test]
fn the_copy_reports_an_error_that_the_probe_could_not_foresee() {
    let mut leads = drawn(80.0, 20.0);
    let (calm, table) = plan(&leads, &[]);
    let advice = calm.advice.unwrap();
    assert!(calm.copy.unwrap().max_error_percent < 6.0);
    assert_eq!(table.unwrap().lines().count(), advice.samples + 1);
    leads[1].1[advice.step * 500 + 1] += 2.0;
    let spiked = plan(&leads, &[]).0;
    assert_eq!(keys(&spiked), ["plan-copy-beyond"]);
    let copy = spiked.copy.unwrap();
    assert!((copy.max_error_mv - 2.0).abs() < 0.1 && copy.shown_lead == "V5");
}

#[test]
fn a_slow_device_a_slow_heart_and_no_heart_are_each_said() {
    let slow_device = plan(&drawn(80.0, 20.0), &[("start_us", "3000"), ("convert_us", "1"), ("read_us", "1")]).0;
    assert!(keys(&slow_device).contains(&"plan-impossible") && slow_device.advice.unwrap().delay_us.is_none());
    let slow_heart = plan(&drawn(30.0, 12.0), &[]).0;
    assert!(keys(&slow_heart).contains(&"plan-longer-probe") && keys(&slow_heart).contains(&"plan-copy-short"));
    assert!((slow_heart.advice.unwrap().period_ms - 2000.0).abs() < 150.0);
    for lead in [vec![], vec![0.0; 20_000], vec![f32::NAN; 20_000], drawn(60.0, 0.9).remove(0).1] {
        let (found, table) = plan(&[("II".to_owned(), lead)], &[]);
        assert_eq!((keys(&found), &found.advice, table), (vec!["plan-no-beats"], &None, None));
    }
}

#[test]
fn a_wrong_option_is_named() {
    for (name, text, wrong) in [
        ("delta", "0", "delta"),
        ("channels", "2.5", "channels"),
        ("start_us", "1", "convert_us"),
        ("rate", "1", "rate"),
    ] {
        assert_eq!(Options::read([(name, text)]).unwrap_err().0, wrong);
    }
}
