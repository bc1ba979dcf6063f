//! Resting ECGs: an inferior infarction on admission and three days later, and a healthy heart before an operation.

use std::path::Path;

use chrono::{NaiveDate, NaiveTime, TimeDelta};
use sinka_ecg_io::write_wfdb;
use sinka_hospital::{Actor, Attaching, Error, Hospital, Result};

use super::dated;
use super::dipole::{Dipole, RATE_HZ};

pub(super) fn attach(hospital: &Hospital, actor: &Actor, today: NaiveDate, folder: &Path) -> Result<()> {
    let acute = Dipole { rate_per_min: 96.0, qt_ms: 350.0, qrs_axis: 65.0, t_axis: 85.0, injury_mv: 0.3 };
    let evolved = Dipole { rate_per_min: 72.0, qt_ms: 410.0, qrs_axis: -10.0, t_axis: -50.0, injury_mv: 0.03 };
    let ecgs = [
        ("{year}/0101", "admission", (4, 7 * 60 + 50), acute),
        ("{year}/0101", "control", (1, 8 * 60), evolved),
        ("{year}/0105", "preoperative", (1, 4 * 60), Dipole::NORMAL),
    ];
    for (stay, name, (days_ago, minute), heart) in ecgs {
        let drawn = heart.draw();
        let leads: Vec<(&str, &[f32])> = drawn.iter().map(|(name, mv)| (*name, mv.as_slice())).collect();
        let start = today.and_time(NaiveTime::MIN) - TimeDelta::days(days_ago) + TimeDelta::minutes(minute);
        let path = write_wfdb(folder, name, RATE_HZ, &leads, Some(start))
            .map_err(|error| Error::Internal(format!("{}: {error}", folder.display())))?;
        let stay = &dated(stay, today);
        let request = Attaching { stay, path: &path, start: None, hints: &[], confirm_patient: false, confirmed: &[] };
        hospital.attach_recording(actor, &request, &|_| ())?;
    }
    Ok(())
}
