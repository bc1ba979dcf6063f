//! Attaching a recording to a stay: whose it is, and when it was made.

mod batch;
mod beats;
mod export;
mod findings;
mod stated;
mod storing;
mod strip;
mod tally;
mod verifying;

use std::path::Path;

use chrono::{DateTime, DurationRound, TimeDelta, Utc};
use serde_json::json;
use sinka_ecg_io::{Header, Hints, Recording};
use sinka_intake::{Fault, Kind};
use sinka_store::{Person, RecordingRow, Stay};
use sinka_text::{Calendar, Message, message};

use crate::apply::Attachment;
use crate::chart::stay_numbered;
use crate::intake::Reception;
use crate::studies::{is_plainly_resting, resting_study_of};
use crate::{Actor, Error, Hospital, Result, doubt_digest};
pub use batch::{Sorted, open_each};
pub(crate) use beats::load_all_beats;
pub use beats::{Marked, NOT_A_BEAT};
pub(crate) use findings::refresh_findings;
pub use stated::Stated;
pub(crate) use storing::stored_stretches;
use storing::{describe, digest, duration, store_and_analyse};
pub use strip::{Review, Seeking, Strip};
pub(crate) use strip::{recording_in_force, recording_with_patient, strip};
pub use tally::{Family, Finding, OVERVIEW_PARTS, Period, Tally};
pub(crate) use verifying::verify_recording;

#[derive(Clone, Copy, Debug)]
pub struct Attaching<'a> {
    pub stay: &'a str,
    pub path: &'a Path,
    /// When the recording began, if the file does not say or is wrong.
    pub start: Option<&'a str>,
    /// `rate_hz=…` and `unit=…`, for a file that does not say.
    pub hints: &'a [String],
    /// Attach it whoever the file names.
    pub confirm_patient: bool,
    /// The digests of the doubts that a user has seen.
    pub confirmed: &'a [String],
}

#[derive(Clone, Debug)]
pub struct Attached {
    pub recording: RecordingRow,
    pub beats: usize,
    /// The stay had it already, and nothing changed.
    pub is_duplicate: bool,
    /// The number of its resting study.
    pub study: Option<i64>,
    pub notices: Vec<Message>,
}

impl Hospital {
    /// `progress` is told the share that is done.
    pub fn attach_recording(&self, actor: &Actor, request: &Attaching, progress: &dyn Fn(f64)) -> Result<Attached> {
        actor.require_sending(Kind::Recording)?;
        let mut file = open(request.path, request.hints).map_err(|message| Error::in_field("files", message))?;
        let digest = digest(&file)?;
        self.store.write(|tx| {
            let (stay, person) = stay_numbered(tx, request.stay)?;
            let mut notices = Vec::new();
            for same in tx.recordings_with_digest(&digest)? {
                if same.stay_id == stay.id {
                    let study = resting_study_of(tx, &same)?;
                    return Ok(Attached { recording: same, beats: 0, is_duplicate: true, study, notices: Vec::new() });
                }
                notices.extend(tx.stay(same.stay_id)?.map(|(other, _)| message!("recording-elsewhere", stay = other.number)));
            }
            notices.extend(check_patient(file.header(), (&stay, &person), request)?);
            let start = start_of(file.header(), &stay, request.start, &self.shelf.current(tx)?.calendar, &mut notices)?;
            let mut recording = describe(&file, &stay, start, digest.clone(), request.hints)?;
            let analysis = store_and_analyse(tx, &mut file, &mut recording, progress)?;
            notices.extend(file.notices().iter().chain(&analysis.notices).cloned());
            let attachment = Attachment::Recording { recording: &recording, notices: &notices };
            let reception = self.reception(tx, actor, &recording.file_name)?;
            let mut reception = Reception { at_form: true, attachment: Some(&attachment), ..reception };
            let fields = json!({
                "kind": Kind::Recording.code(), "stay": stay.number, "time": reception.dictionaries.calendar.write(start.0),
                "author": actor.user().map(|_| actor.signature()), "file": recording.file_name, "digest": digest,
            });
            let document_id = reception.apply_now(tx, &sinka_intake::compose(&fields)?)?.number.unwrap_or_default();
            let recording = RecordingRow { document_id, ..recording.clone() };
            let study = is_plainly_resting(file.header()).then(|| self.file_resting(tx, actor, &stay, &recording)).transpose()?;
            Ok(Attached { recording, beats: analysis.beats.len(), is_duplicate: false, study, notices })
        })
    }
}

fn check_patient(header: &Header, patient: (&Stay, &Person), request: &Attaching) -> Result<Option<Message>> {
    let (stated, facts) = (Stated::of(header), &patient.1.facts);
    if !stated.is_of_another(patient.0, patient.1) {
        return Ok(None);
    }
    let theirs = format!("{} {}, {}, {}", facts.family, facts.given, facts.typed_birth_date(), facts.sex);
    let doubt = Fault::in_field("files", message!("recording-of-another", named = stated.patient(), patient = theirs));
    let is_confirmed = request.confirm_patient || request.confirmed.contains(&doubt_digest(&doubt));
    if is_confirmed { Ok(Some(doubt.message)) } else { Err(Error::Doubted(vec![doubt])) }
}

/// `hints` are `NAME=VALUE`.
fn open(path: &Path, hints: &[String]) -> Result<Recording, Message> {
    let mut known = Hints::default();
    for (name, value) in hints.iter().filter_map(|hint| hint.split_once('=')) {
        known.set(name, value)?;
    }
    Recording::open_with(path, &known)
}

/// The time, and whether it is known. An unknown one is put where the recording would just fit at the stay's end.
fn start_of(
    header: &Header,
    stay: &Stay,
    typed: Option<&str>,
    calendar: &Calendar,
    notices: &mut Vec<Message>,
) -> Result<(DateTime<Utc>, bool)> {
    let typed =
        typed.map(|text| calendar.read_moment(text)).transpose().map_err(|why| Error::in_field("start", why))?;
    let end = stay.discharged_at.unwrap_or_else(Utc::now);
    // A recorder whose clock was never set gives a year that no document could carry.
    let is_credible =
        |at: DateTime<Utc>| at <= Utc::now() + TimeDelta::hours(1) && calendar.read_moment(&calendar.write(at)).is_ok();
    if let Some(typed) = typed.as_ref().filter(|typed| !is_credible(typed.at)) {
        return Err(Error::in_field("start", message!("timed-ahead", time = calendar.write(typed.at))));
    }
    let Some(moment) =
        typed.or(header.start.map(|local| calendar.moment(local)).filter(|moment| is_credible(moment.at)))
    else {
        let fitted = (end - duration(header))
            .duration_trunc(TimeDelta::minutes(1))
            .unwrap_or(end)
            .max(stay.admitted_at.min(end));
        notices.push(message!("recording-start-unknown", time = calendar.write(fitted)));
        return Ok((fitted, false));
    };
    notices.extend(moment.notice);
    if moment.at < stay.admitted_at - TimeDelta::days(1) || moment.at > end + TimeDelta::days(1) {
        notices.push(message!("recording-outside-stay", time = calendar.write(moment.at)));
    }
    Ok((moment.at, true))
}
