//! A day from a pocket recorder of RR intervals, and a plan of registration.

use std::f64::consts::TAU;

use sinka_hospital::{Actor, Hospital, RecordingRow, Result, RrList};
use sinka_studies::plan::Options;
use sinka_studies::variability::Reading;

/// `recording` is one of a patient who was in hospital for a day after it.
pub(super) fn add(hospital: &Hospital, actor: &Actor, recording: &RecordingRow) -> Result<()> {
    let start = hospital.dictionaries()?.calendar.write(recording.starts_at + chrono::TimeDelta::hours(1));
    let list = (0..48).map(session).collect::<Vec<_>>().join("\n");
    let reading = Reading::new(None, Some("5/30".parse()?));
    hospital.study_rr_list(
        actor,
        recording.stay_id,
        &RrList { name: "recorder.txt", bytes: list.as_bytes(), start: Some(&start), reading },
    )?;
    hospital.plan_registration(actor, recording.id, 0.0, &Options::default()).map(drop)
}

/// Five minutes. Asleep, about the 34th session, the heart is slower and follows the breath more.
fn session(number: u32) -> String {
    let sleep = (0.5 + 0.5 * (TAU * (f64::from(number) - 34.0) / 48.0).cos()).powi(2);
    let mut random = fastrand::Rng::with_seed(number.into());
    let mut chance = || random.f64() - 0.5;
    let (level_ms, breath_hz) = (760.0 + 250.0 * sleep + 110.0 * chance(), 0.25 + 0.07 * chance());
    let (mut list, mut at_s, mut wander_ms) = (String::new(), 0.0, 0.0);
    while at_s < 299.0 {
        wander_ms = 0.93 * wander_ms + 42.0 * chance();
        let waves_ms = 22.0 * (TAU * 0.095 * at_s).sin() + (12.0 + 26.0 * sleep) * (TAU * breath_hz * at_s).sin();
        let ms = (level_ms + wander_ms + waves_ms).round();
        let with_early_beat = at_s < 290.0 && chance() > 0.497;
        list += &if with_early_beat { format!("{}\n{}\n", ms - 280.0, ms + 280.0) } else { format!("{ms}\n") };
        at_s += ms / if with_early_beat { 500.0 } else { 1000.0 };
    }
    list
}
