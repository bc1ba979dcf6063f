//! The subject, the device and the annotations of HL7's annotated ECG.

use super::aecg::{LEAD_CODE, code};
use super::element::{Element, number};
use crate::reading::Reading;
use crate::{dates, placeholder};

const MEASUREMENTS: [(&str, &str); 9] = [
    ("hr", "MDC_ECG_HEART_RATE"),
    ("pr_ms", "MDC_ECG_TIME_PD_PR"),
    ("qrs_ms", "MDC_ECG_TIME_PD_QRS"),
    ("qt_ms", "MDC_ECG_TIME_PD_QT"),
    ("qtc_ms", "MDC_ECG_TIME_PD_QTc"),
    ("qtc_ms", "MDC_ECG_TIME_PD_QTcB"),
    ("p_axis", "MDC_ECG_ANGLE_P_FRONT"),
    ("qrs_axis", "MDC_ECG_ANGLE_QRS_FRONT"),
    ("t_axis", "MDC_ECG_ANGLE_T_FRONT"),
];

pub(super) fn describe(root: &Element, series: &Element, reading: &mut Reading) {
    let subject = root.at("componentOf/timepointEvent/componentOf/subjectAssignment/subject/trialSubject");
    let person = subject.at("subjectDemographicPerson");
    let name = ["name", "name/given", "name/family"].map(|part| person.text(part));
    reading.person(&name, subject.at("id").attribute("extension"));
    reading.header.sex = placeholder::sex(person.at("administrativeGenderCode").attribute("code"));
    let born = person.at("birthTime").attribute("value");
    reading.birth_date(born, dates::compact_date(born));
    let author = series.at("author/seriesAuthor");
    reading.device(
        author.text("manufacturerOrganization/name"),
        author.text("manufacturedSeriesDevice/manufacturerModelName"),
    );

    // A beat of the strip has intervals of its own; those of the representative beat stand for the whole.
    let mut notes = series.all_at("subjectOf/annotationSet/component/annotation");
    for beat in series.all_at("derivation/derivedSeries").into_iter().filter(|beat| code(beat) == "REPRESENTATIVE_BEAT")
    {
        for note in
            beat.all_at("subjectOf/annotationSet/component/annotation").into_iter().filter(|note| is_global(note))
        {
            notes.push(note);
            notes.extend(note.all_at("component/annotation").into_iter().filter(|_| code(note) == "MDC_ECG_BEAT"));
        }
    }
    for (key, wanted) in MEASUREMENTS {
        for note in notes.iter().filter(|note| code(note).eq_ignore_ascii_case(wanted) && is_global(note)) {
            let value = note.at("value");
            reading.measurement_in(key, number(value.attribute("value")), value.attribute("unit"));
        }
    }
    for note in notes.into_iter().filter(|note| code(note).starts_with("MDC_ECG_INTERPRETATION")) {
        let parts = [note].into_iter().chain(note.all_at("component/annotation"));
        parts.for_each(|part| reading.statement(part.text("value")));
    }
}

/// Whether the annotation is not confined to a single lead.
fn is_global(note: &Element) -> bool {
    let boundaries = note.all_at("support/supportingROI/component/boundary");
    boundaries.iter().filter(|boundary| code(boundary).starts_with(LEAD_CODE)).count() != 1
}
