//! A small fictitious hospital, made through the same doors as a real one.

mod beds;
mod controls;
mod dipole;
mod exercise;
mod invented;
mod resting;
mod scenes;
mod simulation;
mod variability;

use std::path::Path;

use chrono::{DateTime, Datelike, NaiveDate, NaiveTime, TimeDelta, Utc};
use sinka_ecg::Heart;
use sinka_ecg_io::write_wfdb;
use sinka_hospital::{Account, Actor, Attaching, Error, Hospital, Result, Role};
use uuid::Uuid;

use crate::loading::{Loaded, TypedFile};
pub(crate) use beds::LiveBeds;
use scenes::RATE_HZ;
pub(crate) use simulation::simulate;

/// `{year}` stands for the year, and `{-3}` for the date three days before the demo was made.
const DOCUMENTS: &str = include_str!("documents.txt");
/// From an analyzer: one with a code to be mapped, and one with another patient's identifier.
const MESSAGES: &str = include_str!("messages.txt");
const FORMS: &str = include_str!("forms.txt");
/// Stays of earlier years, for FIND and for similar patients.
const EARLIER: &str = include_str!("earlier.txt");
/// Loaded last, or the recordings would be late results.
const DISCHARGES: &str = include_str!("discharges.txt");

/// Fills the hospital if that has not been done, and gives each role's name with a fresh password.
pub(crate) fn prepare(hospital: &Hospital, scratch: &Path) -> Result<Vec<(&'static str, String)>> {
    let made = hospital.become_demo()?;
    let actor = Actor::operator("demo");
    let users = hospital.users(&actor)?;
    // The users come last, so an interrupted filling is taken up again.
    if users.is_empty() && !hospital.is_simulation()? {
        fill(hospital, &actor, made, scratch)?;
    }
    let login = |role: Role| {
        let (name, password) = (role.code(), format!("{:.12}", Uuid::new_v4().simple().to_string()));
        let full_name = format!("Demo {name}");
        let ward = if matches!(role, Role::Nurse | Role::Physician) { "CARD" } else { "" };
        let account =
            Account { name, role: name, full_name: &full_name, ward, password: &password, ..Account::default() };
        match users.iter().any(|user| user.name == name) {
            true => hospital.change_user(&actor, &account)?,
            false => hospital.add_user(&actor, &account)?,
        }
        Ok((name, password))
    };
    Role::ALL.into_iter().map(login).collect()
}

fn fill(hospital: &Hospital, actor: &Actor, made: DateTime<Utc>, scratch: &Path) -> Result<()> {
    let today = hospital.dictionaries()?.calendar.local(made).date_naive();
    let load = |text: &str| {
        let file = TypedFile::new("demo", Ok(dated(text, today).into_bytes()), None);
        Loaded::take_in(hospital, actor, &[file], false, &|| ()).map(drop)
    };
    load(&controls::prepare(hospital, actor, today)?)?;
    load(EARLIER)?;
    load(DOCUMENTS)?;
    load(FORMS)?;
    load(&MESSAGES.replace("{-1}", &(today - TimeDelta::days(1)).format("%Y%m%d").to_string()))?;
    let recordings = [
        ("{year}/0101", "monitor", (1, 6), 45.0, Heart::new(1).rate(92.0).drifting_to(71.0).ventricular_every(9)),
        ("{year}/0102", "holter", (1, 4), 60.0, Heart::new(2).rate(128.0).drifting_to(88.0).fibrillating_atria()),
        ("{year}/0104", "holter", (6, 9), 30.0, Heart::new(3).rate(66.0).drifting_to(58.0)),
    ];
    let failed = |error: std::io::Error| Error::Internal(format!("{}: {error}", scratch.display()));
    let folder = tempfile::tempdir_in(scratch).map_err(failed)?;
    resting::attach(hospital, actor, today, folder.path())?;
    for (stay, name, (days_ago, hour), minutes, heart) in recordings {
        let drawing = heart.noise(0.012).draw(minutes * 60.0, RATE_HZ);
        let leads: Vec<(&str, &[f32])> =
            ["II", "V5"].into_iter().zip(drawing.leads_mv.iter().map(Vec::as_slice)).collect();
        let start = today.and_time(NaiveTime::MIN) - TimeDelta::days(days_ago) + TimeDelta::hours(hour);
        let path = write_wfdb(folder.path(), name, RATE_HZ, &leads, Some(start)).map_err(failed)?;
        let request = Attaching {
            stay: &dated(stay, today),
            path: &path,
            start: None,
            hints: &[],
            confirm_patient: false,
            confirmed: &[],
        };
        let attached = hospital.attach_recording(actor, &request, &|_| ())?;
        if stay.ends_with("0104") && !attached.is_duplicate {
            variability::add(hospital, actor, &attached.recording)?;
        }
    }
    let morning = today.and_time(NaiveTime::MIN) - TimeDelta::days(5) + TimeDelta::hours(9);
    exercise::add(hospital, actor, &dated("{year}/0104", today), morning, folder.path())?;
    load(DISCHARGES)
}

fn dated(text: &str, today: NaiveDate) -> String {
    let filled = |piece: &str| match piece.split_once('}') {
        Some(("year", rest)) => format!("{}{rest}", today.year()),
        Some((days, rest)) if let Ok(days) = days.parse() => format!("{}{rest}", today + TimeDelta::days(days)),
        _ => piece.to_owned(),
    };
    text.split('{').map(filled).collect()
}
