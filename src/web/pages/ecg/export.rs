//! A recording as a file to keep.

use std::fs::File;
use std::io::{BufWriter, Write};

use sinka_hospital::{Error, Result};
use sinka_text::message;

use super::viewer::View;
use crate::present::Sheet;
use crate::web::{Answer, Visit};

pub(crate) fn export(visit: &Visit) -> Result<Answer> {
    export_recording(visit, visit.query.get("format"))
}

pub(crate) fn export_recording(visit: &Visit, format: &str) -> Result<Answer> {
    let (v, hospital, actor, id) = (&visit.v, visit.hospital(), visit.actor()?, visit.part("recording")?);
    if let "svg" | "pdf" = format {
        let view = View::asked(visit)?;
        let (review, strips) = hospital.review(actor, id, |_| vec![(view.at_s, Sheet::SECONDS)])?;
        let start =
            if review.recording.start_known { v.time(&review.recording.starts_at) } else { v.t("start-unknown") };
        let demo = if visit.around.is_demo { format!(" · {}", v.t("demo-short")) } else { String::new() };
        let whose = format!("{} · {start}{demo}", v.running_head(&review.patient.person, Some(&review.patient.stay)));
        let sheet = Sheet::new(v.language, whose, strips.first().ok_or_else(unknown)?, view.scale);
        let answer =
            if format == "svg" { Answer::new("image/svg+xml", sheet.svg()?) } else { Answer::pdf(sheet.pdf()?) };
        return Ok(answer.saved_as(&format!("ecg-{}.{format}", review.recording.document_id)));
    }
    if format == "rr" {
        return Ok(Answer::csv(hospital.export_rr_list(actor, id)?).saved_as("rr.csv"));
    }
    // A week of signal does not fit in memory, so it passes through the disk.
    let failed = |error: std::io::Error| Error::Internal(format!("an export failed: {error}"));
    let folder = crate::web::passing_folder(&visit.site.uploads).map_err(failed)?;
    let mut recording = hospital.export_recording(actor, id, folder.path())?;
    if let Some(name) = visit.query.given("file") {
        let original = recording.files().iter().find(|path| path.file_name().is_some_and(|own| own == name));
        return Ok(Answer::file(File::open(original.ok_or_else(unknown)?).map_err(failed)?).saved_as(name));
    }
    let file = tempfile::tempfile_in(folder.path()).map_err(failed)?;
    let mut out = BufWriter::new(&file);
    match format {
        "csv" => recording.write_csv(&mut out)?,
        "edf" => recording.write_edf(&mut out)?,
        _ => return Err(unknown()),
    }
    out.flush().map_err(failed)?;
    drop(out);
    Ok(Answer::file(file).saved_as(&format!("ecg.{format}")))
}

fn unknown() -> Error {
    Error::NotFound(message!("page-unknown"))
}
