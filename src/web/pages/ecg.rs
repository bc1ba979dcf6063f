//! Uploading a recording, and reading its trace.

use askama::Template;
use sinka_hospital::{Attaching, EcgSummary, Error, Result, Strip};
use sinka_intake::{Fault, Kind};
use sinka_text::message;

use crate::present::{Plot, Trace, Voice, elapsed, recording_trend};
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

/// With more leads, ten seconds fill a page.
const FEW_LEADS: usize = 3;

pub(crate) fn upload(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.sender_of(Kind::Recording)?);
    let patient = visit.hospital().patient(actor, visit.part("stay")?)?;
    let inputs = [
        Input::new(v, "files", Control::Files).required().hint(v.t("hint-recording")),
        Input::new(v, "start", Control::Line).hint(v.t("hint-start")),
    ];
    visit.page("title-upload").of(&patient).ask(Form::new(visit, "analyse").section("", inputs), || {
        let refuse = |message| Error::from(Fault::in_field("files", message));
        let files = &visit.sent.files;
        let headers: Vec<_> =
            files.iter().filter(|file| file.extension().is_some_and(|end| end.eq_ignore_ascii_case("hea"))).collect();
        if headers.len() > 1 {
            return Err(refuse(message!("recordings-several")));
        }
        let path = headers.first().copied().or(files.first()).ok_or_else(|| refuse(message!("field-missing")))?;
        let request = Attaching {
            stay: &patient.stay.number,
            path,
            start: visit.sent.fields.given("start"),
            confirmed: &visit.confirmed(),
            confirm_patient: false,
        };
        let attached = visit.hospital().attach_recording(actor, &request, &|_| ())?;
        if attached.is_duplicate {
            return Err(refuse(message!("document-repeated", number = attached.recording.document_id)));
        }
        Ok(Answer::redirect(&format!("/recordings/{}?saved={}", attached.recording.id, attached.recording.document_id)))
    })
}

#[derive(Template)]
#[template(path = "recording.html")]
struct Viewer<'a> {
    v: &'a Voice,
    strip: &'a Strip,
    summary: EcgSummary,
    trend: Option<Plot>,
    traces: Vec<Trace>,
    /// Seconds from the start.
    earlier: Option<f64>,
    later: Option<f64>,
}

pub(crate) fn view(visit: &Visit) -> Result<Answer> {
    let v = &visit.v;
    let typed = visit.query.given("at").unwrap_or("0");
    // Seconds, `m:ss` or `h:mm:ss`.
    let at_s = typed.split(':').try_fold(0.0, |sum, part| Some(sum * 60.0 + part.trim().parse::<f64>().ok()?));
    let at_s = at_s.ok_or_else(|| message!("elapsed-unreadable", text = typed))?;
    let chunks = |leads: usize| if leads <= FEW_LEADS { 3 } else { 1 };
    let strip = visit.hospital().strip(visit.actor()?, visit.part("recording")?, at_s, chunks)?;
    let shown_s =
        f64::from(chunks(strip.leads.len())) * f64::from(strip.recording.chunk_samples) / strip.recording.rate_hz;
    let content = Viewer {
        v,
        summary: EcgSummary::of_recording(&strip.recording, &strip.document, &strip.trend.iter().collect::<Vec<_>>()),
        trend: recording_trend(v, &strip.recording, &strip.trend, Some(visit.path())),
        traces: Trace::all(&strip),
        earlier: (strip.from_s > 0.0).then(|| (strip.from_s - shown_s).max(0.0)),
        later: Some(strip.from_s + shown_s).filter(|later| *later < strip.recording.seconds()),
        strip: &strip,
    };
    visit.page("kind-REC").of(&strip.patient).show(&content)
}
