//! The whole case history: every document by time, the voided ones too.

use sinka_hospital::{Chart, Filed, ResultRow, State};
use sinka_intake::Kind;
use sinka_text::message;

use super::Voice;
use super::card::{ecg_section, patient_facts, results_section};
use super::paper::{Paper, Printout, Section};

pub(crate) fn transcript_printout(v: &Voice, chart: &Chart, is_demo: bool) -> Printout {
    let (stay, person) = (&chart.patient.stay, &chart.patient.person);
    let live: Vec<ResultRow> = chart.results.iter().filter(|row| row.ending.is_none()).cloned().collect();
    // A voided series, or a result of another stay, has a formula worked out again by a document that is not here.
    let is_stray = |row: &&ResultRow| chart.documents.iter().all(|filed| filed.row.id != row.facts.document_id);
    let strays = Section {
        title: v.t("cards-transcript-recalculated"),
        paragraphs: chart.results.iter().filter(is_stray).map(|row| result(v, row)).collect(),
        ..Section::default()
    };
    let sums = [strays, results_section(v, &live), ecg_section(v, &chart.ecg, &chart.measures)];
    let documents = chart.documents.iter().map(|filed| document(v, chart, filed));
    let paper = Paper {
        hospital: v.dictionaries.profile.name.clone(),
        title: v.t("cards-transcript"),
        running_head: v.running_head(person, Some(stay)),
        facts: patient_facts(v, &chart.patient, v.ward(&stay.ward), None),
        sections: documents.chain(sums.into_iter().filter(Section::says_something)).collect(),
        signature: None,
    };
    let open = (chart.open_documents > 0).then(|| v.n("cards-transcript-open", chart.open_documents));
    let foot = format!("{} · {}", paper.title, v.n("cards-made", v.time(&chrono::Utc::now())));
    Printout::new(v, paper, open.into_iter().collect(), foot, is_demo)
}

fn document(v: &Voice, chart: &Chart, filed: &Filed) -> Section {
    let row = &filed.row;
    let mut title = format!("{} · {}", v.time(&row.happened_at.unwrap_or(row.received_at)), v.kind(&filed.kind));
    let mut paragraphs = Vec::new();
    if row.state == State::Voided {
        title += &format!(" · {}", v.t("fate-voided").to_uppercase());
        let (name, time) = (row.closed_by.as_deref().unwrap_or_default(), row.closed_at.map(|at| v.time(&at)));
        let lead = v.say(&message!("cards-transcript-voided", name = name, time = time.unwrap_or_default()));
        paragraphs.push((lead, row.closing_reason.clone().unwrap_or_default()));
    }
    // The readings as typed would give a held value away.
    if filed.kind != Some(Kind::Readings) {
        paragraphs.extend(v.entries(filed));
    }
    let results = chart.results.iter().filter(|result| result.facts.document_id == row.id);
    paragraphs.extend(results.map(|row| result(v, row)));
    let author = row.author.as_ref().unwrap_or(&row.sent_by);
    let remark = format!("{}: {author} · {}", v.t("label-author"), v.n("document-number", row.id));
    Section { title, paragraphs, remark: Some(remark), ..Section::default() }
}

fn result(v: &Voice, row: &ResultRow) -> (String, String) {
    let (facts, range) = (&row.facts, v.range(&row.facts));
    let mut text = v.value(facts);
    text.extend(facts.flag.iter().map(|flag| format!(", {}", v.name("flag", flag).to_lowercase())));
    text.extend((!range.is_empty() && facts.why_none.is_none()).then(|| format!(" ({range})")));
    text.extend(row.ending.map(|ending| format!(" – {}", v.name("ending", ending.code()).to_uppercase())));
    text.extend(row.ending_reason.iter().map(|reason| format!(": {reason}")));
    (format!("{}, {}", v.test(&facts.test), v.time(&facts.taken_at)), text)
}
