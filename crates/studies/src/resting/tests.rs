use std::f64::consts::{PI, TAU};

use proptest::prelude::*;
use sinka_ecg::{Analyzer, Class, Heart, Reason};

use super::axes::{LIMB_LEADS, degrees, vector};
use super::*;
use crate::numbers::{nearest, single};

type Leads = Vec<(String, Vec<f32>)>;

/// Twelve leads of a heart whose waves have sharp, known bounds. Times are from the onset of the QRS.
#[derive(Clone, Copy)]
struct Person {
    rate_hz: f64,
    rr_s: f64,
    pr_s: f64,
    qrs_s: f64,
    qt_s: f64,
    p_mv: f64,
    qrs_mv: f64,
    t_mv: f64,
    /// Toward the feet.
    st_mv: f64,
    qrs_deg: f64,
}

const WELL: Person = Person {
    rate_hz: 500.0,
    rr_s: 0.857,
    pr_s: 0.16,
    qrs_s: 0.09,
    qt_s: 0.39,
    p_mv: 0.15,
    qrs_mv: 1.4,
    t_mv: 0.35,
    st_mv: 0.0,
    qrs_deg: 50.0,
};

impl Person {
    fn heart_vector(self, s: f64) -> [f64; 2] {
        let arch =
            |from: f64, to: f64| if (from..to).contains(&s) { (PI * (s - from) / (to - from)).sin() } else { 0.0 };
        let plateau = (s / self.qrs_s).min((self.qt_s - s) / 0.1).clamp(0.0, 1.0);
        let waves = [
            (self.p_mv * arch(-self.pr_s, 0.09 - self.pr_s), 60.0),
            (self.qrs_mv * arch(0.0, self.qrs_s), self.qrs_deg),
            (self.t_mv * arch(self.qt_s - 0.18, self.qt_s), 30.0),
            (self.st_mv * plateau, 90.0),
        ];
        [f64::cos, f64::sin].map(|part| waves.iter().map(|(mv, degrees)| mv * part(degrees.to_radians())).sum())
    }

    fn leads(self) -> Leads {
        let chest = [("V1", -0.8), ("V2", -0.4), ("V3", 0.5), ("V4", 1.3), ("V5", 1.4), ("V6", 1.0)];
        let drawn = |(name, [x, y]): (&str, [f64; 2])| {
            let sample = |at: usize| {
                let [left, down] = self.heart_vector((at as f64 / self.rate_hz) % self.rr_s - 0.32);
                single(x * left + y * down)
            };
            (name.to_owned(), (0..nearest(10.0 * self.rate_hz)).map(sample).collect())
        };
        LIMB_LEADS.into_iter().chain(chest.map(|(name, x)| (name, [x, 0.2]))).map(drawn).collect()
    }

    fn beats(self) -> Vec<Beat> {
        let peak = |number: i32| nearest((f64::from(number) * self.rr_s + 0.32 + self.qrs_s / 2.0) * self.rate_hz);
        (0..40).map(|number| Beat::new(peak(number) as u64, Class::Normal, 0, Reason::default())).collect()
    }

    fn with(self, change: impl Fn(&mut Leads)) -> Resting {
        let mut leads = self.leads();
        change(&mut leads);
        measure(self.rate_hz, &leads, &self.beats(), &[])
    }

    fn measured(self) -> Resting {
        self.with(|_| {})
    }
}

fn said(found: &Resting) -> Vec<&str> {
    found.statements.iter().map(|statement| statement.message.key().trim_start_matches("resting-")).collect()
}

#[track_caller]
fn assert_near(found: Option<i32>, truth: i32, within: i32) {
    assert!(found.is_some_and(|found| (found - truth).abs() <= within), "{found:?} for {truth}");
}

#[track_caller]
fn assert_well(found: &Resting) {
    assert_eq!(found.rate_per_min, Some(70));
    // The bounds are set for real waves, which start and end less sharply.
    assert_near(found.pr_ms, 160, 12);
    assert_near(found.qrs_ms, 100, 18);
    assert_near(found.qt_ms, 400, 22);
}

#[test]
fn intervals_and_axes_are_the_same_at_any_sampling_rate() {
    for rate_hz in [90.0, 128.0, 250.0, 500.0, 599.88, 1000.0, 2050.0] {
        let found = Person { rate_hz, ..WELL }.measured();
        assert_near(found.pr_ms, 160, 12);
        assert_near(found.qrs_ms, 100, if rate_hz < 200.0 { 28 } else { 14 });
        assert_near(found.qt_ms, 400, 28);
        for (axis, truth) in [(found.p, 60), (found.qrs, 50), (found.t, 30)] {
            assert_near(axis.unwrap().mean_deg, truth, 2);
            assert_near(axis.unwrap().peak_deg, truth, 2);
        }
        assert_eq!(said(&found).contains(&"coarse"), rate_hz < 200.0);
    }
}

#[test]
fn the_gradient_is_the_sum_of_the_areas_and_the_qt_is_corrected() {
    let found = WELL.measured();
    // Arches of 80.2 µV·s at 50° and 40.1 at 30°.
    assert!((found.gradient.unwrap().size_uvs - 118.7).abs() < 2.0);
    assert_near(found.qrs_t_angle_deg, -20, 1);
    assert_near(found.qrs_gradient_angle_deg, -7, 1);
    let qt = f64::from(found.qt_ms.unwrap());
    assert_near(found.qtc_bazett_ms, signal::whole(qt * 1.080), 1);
    assert_near(found.qtc_fridericia_ms, signal::whole(qt * 1.053), 1);
    assert_eq!(said(&found), ["plain"]);
}

#[test]
fn each_criterion_gives_its_statement_alone() {
    let cases = [
        (Person { rr_s: 1.4, ..WELL }, "slow"),
        (Person { rr_s: 0.56, qt_s: 0.32, pr_s: 0.14, ..WELL }, "fast"),
        (Person { pr_s: 0.26, ..WELL }, "long-pr"),
        (Person { pr_s: 0.11, ..WELL }, "short-pr"),
        (Person { p_mv: 0.0, ..WELL }, "no-p"),
        (Person { qrs_s: 0.15, ..WELL }, "wide-qrs"),
        (Person { qt_s: 0.52, ..WELL }, "long-qt"),
        (Person { qt_s: 0.28, ..WELL }, "short-qt"),
        (Person { qrs_deg: -40.0, ..WELL }, "left-axis"),
        (Person { qrs_deg: 130.0, ..WELL }, "right-axis"),
        (Person { qrs_deg: -130.0, ..WELL }, "extreme-axis"),
        (Person { st_mv: 0.2, ..WELL }, "st-elevation"),
        (Person { st_mv: -0.1, ..WELL }, "st-depression"),
    ];
    for (person, statement) in cases {
        assert_eq!(said(&person.measured()), [statement]);
    }
    assert_eq!(said(&Person { qrs_mv: 0.4, ..WELL }.measured()), ["low-limb-voltage", "low-chest-voltage"]);
}

#[test]
fn wander_and_hum_move_neither_the_bounds_nor_the_st_level() {
    for mains_hz in [50.0, 60.0] {
        let found = Person { st_mv: -0.2, ..WELL }.with(|leads| {
            for (at, mv) in leads.iter_mut().flat_map(|(_, lead)| lead.iter_mut().enumerate()) {
                let turns = TAU * at as f64 / WELL.rate_hz;
                *mv += single(3.0 + 0.3 * (0.15 * turns).sin() + 0.2 * (mains_hz * turns + 1.0).sin());
            }
        });
        assert_well(&found);
        assert_near(found.leads[5].st_uv, -173, 15);
    }
}

#[test]
fn swapped_electrodes_are_named() {
    // Each new lead I, II and III as so much of the true I and II.
    let swaps = [
        ([[-1.0, 0.0], [-1.0, 1.0], [0.0, 1.0]], "swap-arms"),
        ([[1.0, -1.0], [0.0, -1.0], [-1.0, 0.0]], "swap-arm-leg"),
        ([[1.0, -1.0], [0.0, 0.0], [-1.0, 1.0]], "swap-right-leg"),
        ([[0.0, 1.0], [0.0, 1.0], [0.0, 0.0]], "swap-right-leg"),
        ([[1.0, 0.0], [0.0, -1.0], [-1.0, 1.0]], "einthoven"),
    ];
    for (shares, warning) in swaps {
        let found = WELL.with(|leads| {
            let (i, ii) = (leads[0].1.clone(), leads[1].1.clone());
            for ((_, lead), [of_i, of_ii]) in leads.iter_mut().zip(shares) {
                *lead = i.iter().zip(&ii).map(|(i, ii)| of_i * i + of_ii * ii).collect();
            }
        });
        assert!(said(&found).contains(&warning), "{warning}: {:?}", said(&found));
        assert_eq!(found.qrs.is_none(), warning == "einthoven");
    }
}

#[test]
fn what_the_recording_lacks_is_said_and_has_no_number() {
    let chest = WELL.with(|leads| leads.retain(|(name, _)| name == "V5"));
    assert_well(&chest);
    assert_eq!(said(&chest), ["few-leads", "no-limb-leads", "no-contiguous-leads", "plain-so-far"]);
    assert_eq!([chest.p, chest.qrs, chest.t, chest.gradient], [None; 4]);

    let short = WELL.with(|leads| leads.iter_mut().for_each(|(_, lead)| lead.truncate(900)));
    assert_eq!((said(&short), short.rate_per_min, short.qrs_ms), (vec!["too-few-beats"], None, None));

    let flat_t = Person { t_mv: 0.0, ..WELL }.measured();
    assert_eq!((said(&flat_t), flat_t.qt_ms, flat_t.t), (vec!["no-t", "plain-so-far"], None, None));

    let broken = WELL.with(|leads| {
        leads[6].1.fill(f32::NAN);
        leads[7].1.iter_mut().enumerate().for_each(|(at, mv)| *mv += single((at as f64 * 0.071).sin()));
        leads[8].1[2000..2400].fill(f32::NAN);
    });
    assert_well(&broken);
    assert_eq!((said(&broken), broken.leads.len()), (vec!["flat-leads", "noisy-leads", "plain-so-far"], 10));
}

#[test]
fn the_analyzers_beats_and_episodes_decide_the_rhythm() {
    let of = |heart: Heart| {
        let leads_mv = heart.draw(10.0, 360.0).leads_mv;
        let mut analyzer = Analyzer::new(360.0, 2).unwrap();
        analyzer.push(&leads_mv);
        let analysis = analyzer.finish();
        let leads: Leads = ["II", "V5"].map(String::from).into_iter().zip(leads_mv).collect();
        measure(360.0, &leads, &analysis.beats, &analysis.episodes)
    };
    let (sinus, ectopic) = (of(Heart::new(1)), of(Heart::new(1).ventricular_every(3)));
    assert!(!sinus.has(Kind::Abnormal), "{:?}", said(&sinus));
    assert!(said(&ectopic).contains(&"ventricular-ectopy"));
    assert_near(ectopic.qrs_ms, sinus.qrs_ms.unwrap(), 6);

    let fibrillating = of(Heart::new(1).fibrillating_atria());
    assert!(fibrillating.has(Kind::Abnormal) && fibrillating.pr_ms.is_none() && fibrillating.qrs_ms.is_some());
    for unfit in [of(Heart::new(1).fibrillating_ventricles()), of(Heart::new(1).noise(1.0))] {
        assert!(unfit.has(Kind::Unmeasured) && !unfit.has(Kind::Plain) && unfit.qrs_ms.is_none());
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn every_pair_of_limb_leads_gives_the_axis_all_round_the_circle(size in 0.01..500.0_f64) {
        for truth in -179..=180 {
            let seen = |lead_deg: f64| size * (f64::from(truth) - lead_deg).to_radians().cos();
            let [i, ii, iii] = [0.0, 60.0, 120.0].map(seen);
            let leads = [i, ii, iii, -(i + ii) / 2.0, (i - iii) / 2.0, (ii + iii) / 2.0];
            for (one, other) in (0..6).flat_map(|one| (0..one).map(move |other| (one, other))) {
                prop_assert_eq!(degrees(vector([one, other].map(|lead| (LIMB_LEADS[lead].1, leads[lead])))), truth);
            }
        }
    }

    #[test]
    fn any_two_of_einthovens_leads_give_the_axis_of_a_recording(truth in -179..=180_i32, left_out in 0..3_usize) {
        let found = Person { qrs_deg: truth.into(), ..WELL }.with(|leads| {
            leads.truncate(3);
            leads.remove(left_out);
        });
        // A lead at right angles to the QRS may be left out as flat.
        prop_assume!(found.leads.len() == 2);
        let off = (found.qrs.unwrap().mean_deg.unwrap() - truth).rem_euclid(360);
        prop_assert!(off <= 1 || off == 359);
    }

    #[test]
    fn any_input_gives_a_statement(
        rate_hz in prop_oneof![90.0..600.0, any::<f64>()],
        rr_s in 0.05..3.0,
        peaks in prop::collection::vec(prop_oneof![0..3000_u64, any::<u64>()], 0..30),
        spoilt in prop::collection::vec((0..5000_usize, prop::num::f32::ANY), 0..20),
        own_beats: bool,
    ) {
        let person = Person { rr_s, ..WELL };
        let mut leads = person.leads();
        leads.truncate(2);
        spoilt.into_iter().for_each(|(at, mv)| leads[0].1[at] = mv);
        let others = peaks.into_iter().map(|at| Beat::new(at, Class::Normal, 0, Reason::default())).collect();
        let (rate_hz, beats) = if own_beats { (500.0, person.beats()) } else { (rate_hz, others) };
        prop_assert!(!measure(rate_hz, &leads, &beats, &[]).statements.is_empty());
    }
}
