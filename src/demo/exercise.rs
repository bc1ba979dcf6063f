//! An exercise test that turns positive in its third stage.

use std::path::Path;

use chrono::NaiveDateTime;
use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::Heart;
use sinka_ecg_io::write_wfdb;
use sinka_hospital::{Actor, Attaching, Error, Hospital, Result};

use super::scenes::RATE_HZ;
use crate::present::studies::exercise::read_particulars;

/// Rest, exercise and recovery: the seconds, and from what to what the rate and the ST depression in mV go.
const PHASES: [(f64, [f64; 2], [f64; 2]); 4] = [
    (40.0, [74.0, 76.0], [0.0, 0.0]),
    (240.0, [78.0, 118.0], [0.0, 0.04]),
    (210.0, [118.0, 146.0], [0.04, 0.19]),
    (160.0, [144.0, 98.0], [0.19, 0.06]),
];

pub(super) fn add(hospital: &Hospital, actor: &Actor, stay: &str, start: NaiveDateTime, scratch: &Path) -> Result<()> {
    let mut leads_mv = [Vec::new(), Vec::new()];
    for (seconds, [from, to], [first_mv, last_mv]) in PHASES {
        let mut drawing = Heart::new(5).rate(from).drifting_to(to).noise(0.025).draw(seconds, RATE_HZ);
        for ((all, own), share) in leads_mv.iter_mut().zip(&mut drawing.leads_mv).zip([0.5, 1.0]) {
            for beat_s in &drawing.beats_s {
                depress(own, *beat_s, share * (first_mv + (last_mv - first_mv) * beat_s / seconds));
            }
            all.append(own);
        }
    }
    let failed = |error: std::io::Error| Error::Internal(format!("{}: {error}", scratch.display()));
    let leads = [("II", leads_mv[0].as_slice()), ("V5", leads_mv[1].as_slice())];
    let path = write_wfdb(scratch, "treadmill", RATE_HZ, &leads, Some(start)).map_err(failed)?;
    let request = Attaching { stay, path: &path, start: None, hints: &[], confirm_patient: false, confirmed: &[] };
    let attached = hospital.attach_recording(actor, &request, &|_| ())?;
    let typed = read_particulars(|name| match name {
        "start" => Some("0:40"),
        "end" => Some("8:10"),
        "pressures" => Some("0:20=130/80 3:30=150/85 6:30=170/85 8:05=180/90 10:30=150/80"),
        "angina" => Some("present"),
        "reason" => Some("Fatigue"),
        "weight" => Some("81"),
        _ => None,
    })?;
    let folder = tempfile::tempdir_in(scratch).map_err(failed)?;
    hospital.add_exercise_test(actor, attached.recording.id, &typed, folder.path()).map(drop)
}

/// Sinks the ST segment, a little more towards its end, and lets the T wave bring it back.
fn depress(lead_mv: &mut [f32], beat_s: f64, depth_mv: f64) {
    let first = (beat_s * RATE_HZ).to_usize().unwrap_or(0);
    for (after, mv) in (0..70).zip(lead_mv.iter_mut().skip(first)) {
        let s = f64::from(after) / RATE_HZ;
        let share = ((s - 0.015) / 0.025).min(0.4 + 6.0 * s).min((0.26 - s) / 0.1).max(0.0);
        *mv -= (depth_mv * share).to_f32().unwrap_or(0.0);
    }
}
