//! The discharge card as a sheet of sections, which the page and the plain text both print.

use askama::Template;
use sinka_clinic::forms::Chapter;
use sinka_ecg::Episode;
use sinka_hospital::{Card, EcgSummary, Filed, Standing, patient_number};
use sinka_intake::{CardKind, Kind};

use super::{Plot, ResultTable, Voice, recording_trend};

/// As many as fit across A4.
const COLUMNS: usize = 6;

#[derive(Template)]
#[template(path = "card.html")]
pub(crate) struct CardSheet<'a> {
    v: &'a Voice,
    title: String,
    /// Repeated on each printed page.
    running_head: String,
    warnings: Vec<String>,
    facts: Vec<(String, String)>,
    sections: Vec<Section>,
}

#[derive(Default)]
struct Section {
    title: String,
    is_numbered: bool,
    /// A lead-in, which may be empty, and its text.
    paragraphs: Vec<(String, String)>,
    tables: Vec<ResultTable>,
    plots: Vec<Plot>,
    /// In small print, after the rest.
    remark: Option<String>,
}

#[derive(Template)]
#[template(path = "card_file.html")]
struct CardFile<'a> {
    sheet: &'a CardSheet<'a>,
    stylesheet: &'static str,
}

impl<'a> CardSheet<'a> {
    pub(crate) fn new(v: &'a Voice, card: &Card, is_demo: bool) -> Self {
        let (stay, person) = (&card.patient.stay, &card.patient.person);
        let warnings = [
            (is_demo, "demo-banner"),
            (card.outcome.is_none(), "card-draft"),
            (card.is_out_of_date, "card-out-of-date"),
        ];
        Self {
            v,
            title: v.t(if card.kind == CardKind::Results { "card-results-title" } else { "card-title" }),
            running_head: v.running_head(person, Some(stay)),
            warnings: warnings.into_iter().filter(|(applies, _)| *applies).map(|(_, key)| v.t(key)).collect(),
            facts: facts(v, card),
            sections: sections(v, card),
        }
    }

    /// A page that needs no server.
    pub(crate) fn html_file(&self) -> askama::Result<String> {
        CardFile { sheet: self, stylesheet: crate::assets::STYLESHEET }.render()
    }

    pub(crate) fn text(&self) -> String {
        let heading = |title: &str, rule: &str| format!("{title}\n{}\n", rule.repeat(title.chars().count()));
        let mut text = format!("{}\n{}", self.v.dictionaries.profile.name, heading(&self.title, "="));
        text.extend(self.warnings.iter().map(|warning| format!("! {warning}\n")));
        text.extend(self.facts.iter().map(|(label, value)| format!("{label}: {value}\n")));
        for section in &self.sections {
            text += &format!("\n{}", heading(&section.title, "-"));
            text += &section.tables.iter().map(|table| table.text(self.v)).collect::<Vec<_>>().join("\n");
            text.extend((1..).zip(&section.paragraphs).map(|(number, (lead, body))| match lead.as_str() {
                _ if section.is_numbered => format!("{number}. {body}\n"),
                "" => format!("{body}\n"),
                lead => format!("{lead}: {body}\n"),
            }));
            text.extend(section.remark.iter().map(|remark| format!("{remark}\n")));
        }
        text
    }
}

fn facts(v: &Voice, card: &Card) -> Vec<(String, String)> {
    let (stay, person) = (&card.patient.stay, &card.patient.person);
    let mut wards: Vec<String> = card.placements.iter().map(|placement| v.ward(&placement.ward)).collect();
    wards.dedup();
    let identifiers: Vec<_> = person.facts.identifiers.iter().cloned().chain([patient_number(person)]).collect();
    let facts = [
        ("patient", v.person(person)),
        ("birth_date", format!("{} ({})", v.date(&person.facts.birth_date), v.age(person, Some(stay)))),
        ("sex", v.name("sex", &person.facts.sex)),
        ("identifiers", identifiers.join(", ")),
        ("address", v.address(person)),
        ("allergies", v.allergies(person)),
        ("stay", stay.number.clone()),
        ("ward", wards.join(" → ")),
        ("admitted", v.time(&stay.admitted_at)),
        ("discharged", stay.discharged_at.map(|at| v.time(&at)).unwrap_or_default()),
        ("outcome", card.outcome.map(|outcome| v.name("outcome", outcome.code())).unwrap_or_default()),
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
        CardKind::Results => vec![results(v, card)],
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
                results(v, card),
                reports(v, card),
                ecg(v, card),
                epicrisis,
                advice,
            ]
        }
    };
    sections.retain(|section| !section.paragraphs.is_empty() || !section.tables.is_empty());
    sections
}

fn results(v: &Voice, card: &Card) -> Section {
    let unvalued = card.results.iter().map(|row| &row.facts).filter(|facts| facts.why_none.is_some());
    let mut paragraphs: Vec<_> = unvalued
        .map(|facts| (format!("{}, {}", v.test(&facts.test), v.time(&facts.taken_at)), v.value(facts)))
        .collect();
    paragraphs.extend(v.notes(&card.results));
    if card.results.iter().any(|row| row.facts.flag.is_some()) {
        paragraphs.push((String::new(), v.t("flags-legend")));
    }
    Section {
        title: v.t("title-results"),
        paragraphs,
        tables: ResultTable::all(v, &card.results, COLUMNS),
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

fn ecg(v: &Voice, card: &Card) -> Section {
    let summary = |summary: &EcgSummary| {
        let source = v.t(if summary.recording.is_some() { "kind-REC" } else { "kind-ANA" });
        let episodes = summary.findings.iter().filter(|finding| Episode::KINDS.contains(&finding.kind.as_str()));
        let episodes = episodes.map(|finding| format!("{}: {}.", v.finding(&finding.kind), finding.count));
        let conclusion = summary
            .signature
            .iter()
            .flat_map(|filed| filed.texts("conclusion"))
            .map(|text| format!("\n{}: {text}", v.t("label-conclusion")));
        let caution = episodes.chain(conclusion).chain(summary.recording.iter().map(|_| v.ecg_standing(summary)));
        let text = [v.measures(summary) + "."]
            .into_iter()
            .chain(caution)
            .chain(summary.notices.iter().map(|notice| v.say(notice)));
        (
            format!("{source}, {}, {}", v.ecg_time(summary), v.duration(&summary.seconds)),
            text.collect::<Vec<_>>().join(" "),
        )
    };
    let plots = card
        .ecg
        .iter()
        .filter_map(|summary| recording_trend(v, summary.recording.as_ref()?, &card.measures, None))
        .collect();
    Section { title: v.t("title-ecg"), paragraphs: card.ecg.iter().map(summary).collect(), plots, ..Section::default() }
}
