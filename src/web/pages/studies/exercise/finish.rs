//! Filing a live test. Its samples stay with the bedside until both the recording and the study are in the record.

use std::sync::Mutex;

use chrono::Utc;
use rust_decimal::prelude::ToPrimitive;
use sinka_ecg_io::write_wfdb;
use sinka_hospital::{Attaching, Error, Patient, Result};
use sinka_intake::Fault;
use sinka_studies::exercise::Particulars;
use sinka_text::message;

use super::{failed, scratch, to_study};
use crate::bedside::{Halt, LiveTest, lock};
use crate::present::studies::exercise::{read_particulars, read_time};
use crate::web::{Answer, Visit};

pub(super) fn finish(visit: &Visit, patient: &Patient, test: &Mutex<LiveTest>) -> Result<Answer> {
    let (id, particulars, length_s) = close(visit, &mut lock(test))?;
    let filed = file(visit, patient, test, &particulars, length_s);
    if filed.is_ok() {
        visit.site.bedside.forget_exercise_test(patient.stay.id, id);
    } else {
        lock(test).is_being_filed = false;
    }
    filed.map(to_study)
}

/// A fault in the form leaves the test running. Gives the seconds that are to be kept.
fn close(visit: &Visit, test: &mut LiveTest) -> Result<(uuid::Uuid, Particulars, f64)> {
    let given = |name: &str| visit.sent.fields.given(name);
    let (mut particulars, until_s) = (read_particulars(given)?, read_time(&given, "until")?);
    if test.is_being_filed {
        return Err(message!("exercise-being-filed").into());
    }
    // The record may have learnt of the change late, and only a person knows when it was.
    if test.halt == Some(Halt::PatientChanged) && until_s.is_none() {
        return Err(Fault::in_field("until", message!("field-missing")).into());
    }
    let length_s = until_s.unwrap_or(f64::MAX).min(test.engine.seconds());
    let start_s = test.particulars.start_s.filter(|start_s| *start_s < length_s);
    particulars.start_s = Some(start_s.ok_or_else(|| message!("exercise-not-begun"))?);
    // Where the signal broke off during exercise, the time on the treadmill is not known.
    let now = Utc::now();
    let unmarked_s = (test.is_live(now) && until_s.is_none()).then_some((length_s * 10.0).floor() / 10.0);
    particulars.end_s = test.particulars.end_s.or(unmarked_s).filter(|end_s| *end_s <= length_s + 1.0);
    particulars.pressures.clone_from(&test.particulars.pressures);
    // They were typed for this patient, whatever became of the signal.
    particulars
        .pressures
        .iter_mut()
        .for_each(|pressure| pressure.time_s = pressure.time_s.filter(|s| *s <= length_s + 1.0));
    particulars.check(length_s).map_err(|(name, why)| Error::from(Fault::in_field(name, why)))?;
    test.particulars.end_s = test.particulars.end_s.or(particulars.end_s);
    test.stop(Halt::Finished);
    test.is_being_filed = true;
    Ok((test.id, particulars, length_s))
}

/// A second try finds the recording of the first, and does not attach it twice.
fn file(
    visit: &Visit,
    patient: &Patient,
    test: &Mutex<LiveTest>,
    particulars: &Particulars,
    length_s: f64,
) -> Result<i64> {
    let (hospital, actor, folder) = (visit.hospital(), visit.actor()?, scratch(visit)?);
    // The bed's alarms wait for this lock, so it is not held while the disk is written.
    let (names, leads_mv, rate_hz, began_at) = {
        let test = lock(test);
        (test.leads.clone(), test.leads_mv.clone(), test.rate_hz, test.began_at)
    };
    let samples = (length_s * rate_hz).round().to_usize().unwrap_or(0);
    let leads: Vec<(&str, &[f32])> =
        names.iter().zip(&leads_mv).map(|(name, mv)| (name.as_str(), &mv[..samples.min(mv.len())])).collect();
    let start = chrono::SubsecRound::trunc_subsecs(hospital.dictionaries()?.calendar.local(began_at).naive_local(), 0);
    let path = write_wfdb(folder.path(), "exercise", rate_hz, &leads, Some(start)).map_err(failed)?;
    let request = Attaching {
        stay: &patient.stay.number,
        path: &path,
        start: None,
        hints: &[],
        confirm_patient: false,
        confirmed: &[],
    };
    let recording = hospital.attach_recording(actor, &request, &|_| ())?.recording;
    if recording.stay_id != patient.stay.id {
        return Err(Error::NotFound(message!("stay-gone")));
    }
    hospital.add_exercise_test(actor, recording.id, particulars, scratch(visit)?.path())
}
