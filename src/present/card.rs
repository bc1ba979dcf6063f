//! The discharge card as a sheet of sections.

use sinka_clinic::forms::Chapter;
use sinka_ecg::Episode;
use sinka_hospital::{Card, EcgSummary, Filed, MeasureRow, Patient, Person, ResultRow, Standing, patient_number};
use sinka_intake::{CardKind, Kind, Outcome};

use super::paper::{Figure, Paper, Section, Table};
use super::{ResultTable, Voice};

/// As many as fit across A4.
const COLUMNS: usize = 6;

pub(super) fn card_paper(v: &Voice, card: &Card) -> Paper {
    let mut wards: Vec<String> = card.placements.iter().map(|placement| v.ward(&placement.ward)).collect();
    wards.dedup();
    Paper {
        hospital: v.dictionaries.profile.name.clone(),
        title: v.t(if card.kind == CardKind::Results { "card-results-title" } else { "card-title" }),
        running_head: v.running_head(&card.patient.person, Some(&card.patient.stay)),
        facts: patient_facts(v, &card.patient, wards.join(" → "), card.outcome),
        sections: sections(v, card),
        signature: Some(v.t("card-signature")),
    }
}

pub(super) fn identifiers(person: &Person) -> String {
    person.facts.identifiers.iter().cloned().chain([patient_number(person)]).collect::<Vec<_>>().join(", ")
}

pub(super) fn patient_facts(
    v: &Voice,
    patient: &Patient,
    wards: String,
    outcome: Option<Outcome>,
) -> Vec<(String, String)> {
    let (stay, person) = (&patient.stay, &patient.person);
    let facts = [
        ("patient", v.person(person)),
        ("birth_date", format!("{} ({})", v.birth_date(person), v.age(person, Some(stay)))),
        ("sex", v.name("sex", &person.facts.sex)),
        ("identifiers", identifiers(person)),
        ("address", v.address(person)),
        ("allergies", v.allergies(person)),
        ("stay", stay.number.clone()),
        ("ward", wards),
        ("admitted", v.time(&stay.admitted_at)),
        ("discharged", stay.discharged_at.map(|at| v.time(&at)).unwrap_or_default()),
        ("outcome", outcome.map(|outcome| v.name("outcome", outcome.code())).unwrap_or_default()),
        ("physician", stay.physician.clone().unwrap_or_default()),
    ];
    facts
        .into_iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(label, value)| (v.name("label", label), value))
        .collect()
}

fn sections(v: &Voice, card: &Card) -> Vec<Section> {
    let prose = |title: String, texts: Vec<String>| Section {
        title,
        paragraphs: texts.into_iter().map(|text| (String::new(), text)).collect(),
        ..Section::default()
    };
    let field = |kind, field| prose(v.name("label", field), card.texts(kind, field));
    let note = |kind: Kind, chapter| {
        let mut section = prose(v.name("kind", kind.code()), card.texts(kind, "text"));
        section.paragraphs.extend(card.documents.iter().filter_map(|filed| v.form_on_card(filed, chapter)));
        section
    };
    let mut codings = card.diagnoses.iter().flat_map(|text| &text.codings);
    let is_unconfirmed = codings.any(|coding| coding.counted().is_some() && coding.standing == Standing::Automatic);
    let diagnoses = Section {
        is_numbered: true,
        remark: is_unconfirmed.then(|| v.t("codes-unconfirmed")),
        ..prose(v.t("label-diagnoses"), card.diagnoses.iter().map(|text| v.diagnosis(text)).collect())
    };
    let (epicrisis, advice) = (field(Kind::Discharge, "epicrisis"), field(Kind::Discharge, "recommendations"));
    let mut sections = match card.kind {
        CardKind::Results => vec![results_section(v, &card.results)],
        CardKind::Short => vec![diagnoses, epicrisis, advice],
        _ => {
            let (reason, history, examination) = (
                prose(v.t("label-admission-reason"), card.texts(Kind::Admission, "reason")),
                note(Kind::History, Chapter::History),
                note(Kind::Examination, Chapter::Examination),
            );
            vec![
                diagnoses,
                reason,
                history,
                examination,
                results_section(v, &card.results),
                reports(v, card),
                ecg_section(v, &card.ecg, &card.measures),
                epicrisis,
                advice,
            ]
        }
    };
    sections.retain(Section::says_something);
    sections
}

pub(super) fn results_section(v: &Voice, results: &[ResultRow]) -> Section {
    let unvalued = results.iter().map(|row| &row.facts).filter(|facts| facts.why_none.is_some());
    let mut paragraphs: Vec<_> = unvalued
        .map(|facts| (format!("{}, {}", v.test(&facts.test), v.time(&facts.taken_at)), v.value(facts)))
        .collect();
    paragraphs.extend(v.notes(results));
    if results.iter().any(|row| row.facts.flag.is_some()) {
        paragraphs.push((String::new(), v.t("flags-legend")));
    }
    Section {
        title: v.t("title-results"),
        paragraphs,
        tables: ResultTable::all(v, results, COLUMNS).into_iter().map(|table| Table::of_results(v, table)).collect(),
        ..Section::default()
    }
}

fn reports(v: &Voice, card: &Card) -> Section {
    let report = |filed: &Filed| {
        let part = |field: &str| filed.texts(field).next();
        let when = filed.row.happened_at.map(|at| v.time(&at)).unwrap_or_default();
        let conclusion = part("conclusion").map(|text| format!("\n{}: {text}", v.t("label-conclusion")));
        (
            format!("{}, {when}", part("study").unwrap_or_default()),
            part("findings").unwrap_or_default() + &conclusion.unwrap_or_default(),
        )
    };
    let paragraph = |filed: &Filed| match filed.kind {
        Some(kind) if Kind::REPORTS.contains(&kind) => Some(report(filed)),
        _ => v.form_on_card(filed, Chapter::Reports),
    };
    Section {
        title: v.t("title-reports"),
        paragraphs: card.documents.iter().filter_map(paragraph).collect(),
        ..Section::default()
    }
}

pub(super) fn ecg_section(v: &Voice, ecg: &[EcgSummary], measures: &[MeasureRow]) -> Section {
    let summary = |summary: &EcgSummary| {
        let source = v.ecg_source(summary);
        let episodes = summary.findings.iter().filter(|finding| Episode::ALL_KINDS.contains(&finding.kind.as_str()));
        let episodes = episodes.map(|finding| format!("{}: {}.", v.finding(&finding.kind), finding.count));
        let conclusion = summary
            .signature
            .iter()
            .flat_map(|filed| filed.texts("conclusion"))
            .map(|text| format!("\n{}: {text}\n", v.t("label-conclusion")));
        let statements = summary.statements.iter().map(|statement| v.say(statement));
        let standing = (summary.kind() != Kind::Analysis).then(|| v.ecg_standing(summary));
        let caution = episodes.chain(statements).chain(conclusion).chain(standing);
        let text = Some(v.measures(summary))
            .filter(|measures| !measures.is_empty())
            .map(|measures| measures + ".")
            .into_iter()
            .chain(caution)
            .chain(summary.notices.iter().map(|notice| v.say(notice)));
        (
            format!("{source}, {}, {}", v.ecg_time(summary), v.duration(&summary.seconds)),
            text.collect::<Vec<_>>().join(" ").replace("\n ", "\n"),
        )
    };
    let figures =
        ecg.iter().filter_map(|summary| Figure::of_recording(v, summary.recording.as_ref()?, measures)).collect();
    Section { title: v.t("title-ecg"), paragraphs: ecg.iter().map(summary).collect(), figures, ..Section::default() }
}
