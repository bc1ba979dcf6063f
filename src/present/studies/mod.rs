//! An ECG study as a sheet, which is its page, its PDF and its text on the command line.

pub(crate) mod exercise;
pub(crate) mod plan;
pub(crate) mod resting;
pub(crate) mod variability;

use sinka_hospital::{Error, Result, Study};
use sinka_intake::StudyKind;
use sinka_text::message;

use super::Voice;
use super::card::patient_facts;
use super::paper::{Paper, Printout, Section};
use crate::language::Language;

pub(crate) fn study_printout(v: &Voice, study: &Study, is_demo: bool) -> Result<Printout> {
    let Study { patient, summary, .. } = study;
    let mut sections = match study.kind {
        StudyKind::Resting => resting::of_study(v, study),
        StudyKind::Exercise => exercise::of_study(v.language, study),
        StudyKind::Variability => variability::of_study(v, study),
        StudyKind::Plan => plan::of_study(v.language, study),
        _ => Err(Error::NotFound(message!("study-unknown"))),
    }?;
    let conclusion = summary.signature.iter().flat_map(|filed| filed.texts("conclusion"));
    let paragraphs: Vec<_> = conclusion.map(|text| (String::new(), text.to_string())).collect();
    if !paragraphs.is_empty() {
        sections.insert(0, Section { title: v.t("label-conclusion"), paragraphs, ..Section::default() });
    }
    let recorded = format!("{} · {}", v.ecg_time(summary), v.duration(&summary.seconds));
    let file = study.recording.iter().map(|recording| (v.t("label-file"), recording.file_name.clone()));
    let about = ["patient", "birth_date", "sex", "stay"].map(|field| v.name("label", field));
    let mut facts = patient_facts(v, patient, String::new(), None);
    facts.retain(|(label, _)| about.contains(label));
    let paper = Paper {
        hospital: v.dictionaries.profile.name.clone(),
        title: v.name("study", study.kind.code()),
        running_head: v.running_head(&patient.person, Some(&patient.stay)),
        facts: facts.into_iter().chain([(v.t("study-recorded"), recorded)]).chain(file).collect(),
        sections,
        signature: summary.signature.is_some().then(|| v.ecg_standing(summary)),
    };
    let unsigned = summary.signature.is_none().then(|| v.ecg_standing(summary));
    let warnings = unsigned.into_iter().chain(summary.notices.iter().map(|notice| v.say(notice))).collect();
    let foot = format!("{} · {}", v.n("document-number", summary.document), v.ecg_standing(summary));
    Ok(Printout::new(v, paper, warnings, foot, is_demo))
}

/// The sheet of a file that is in nobody's record.
fn file_printout(language: Language, kind: StudyKind, file: &str, sections: Vec<Section>) -> Printout {
    let paper = Paper {
        title: language.name("study", kind.code()),
        running_head: file.to_owned(),
        facts: vec![(language.t("label-file"), file.to_owned())],
        sections,
        ..Paper::default()
    };
    Printout::in_language(language, paper, Vec::new(), language.t("ecg-unconfirmed"))
}
