//! One ward's patients, for work on paper while Sinka is down.

use sinka_hospital::{DowntimePatient, ResultFacts, shown_value};

use super::Voice;
use super::card::identifiers;
use super::paper::{Cell, Paper, Printout, Section, Table};

pub(crate) fn downtime_printout(v: &Voice, ward: &str, mut patients: Vec<DowntimePatient>, is_demo: bool) -> Printout {
    let beds = v.dictionaries.profile.ward(ward).map(|ward| ward.beds()).unwrap_or_default();
    // As the ward round goes; those without a listed bed come last.
    patients.sort_by_cached_key(|DowntimePatient { stay, person, .. }| {
        (beds.iter().position(|bed| Some(bed) == stay.bed.as_ref()).unwrap_or(usize::MAX), v.person(person))
    });
    let title = format!("{} · {}", v.t("cards-downtime"), v.ward(ward));
    let made = v.n("cards-made", v.time(&chrono::Utc::now()));
    let warning = v.t(if patients.is_empty() { "cards-downtime-empty" } else { "cards-downtime-lead" });
    let paper = Paper {
        hospital: v.dictionaries.profile.name.clone(),
        running_head: title.clone(),
        title,
        facts: vec![(v.t("cards-downtime-patients"), patients.len().to_string())],
        sections: patients.iter().map(|patient| section(v, patient)).collect(),
        signature: None,
    };
    let warnings = vec![format!("{made}. {warning}")];
    Printout::new(v, paper, warnings, format!("{made} · {}", v.t("flags-legend")), is_demo)
}

fn section(v: &Voice, DowntimePatient { stay, person, reason, diagnoses, results }: &DowntimePatient) -> Section {
    let bed = stay.bed.as_ref().map_or_else(|| v.t("cards-downtime-no-bed"), |bed| v.n("bed-number", bed));
    let diagnoses: Vec<String> = diagnoses.iter().map(|text| v.diagnosis(text)).collect();
    let facts = [
        ("identifiers", identifiers(person)),
        ("sex", format!("{}, {}", v.name("sex", &person.facts.sex), v.age(person, Some(stay)))),
        ("admitted", v.time(&stay.admitted_at)),
        ("physician", stay.physician.clone().unwrap_or_default()),
        ("allergies", v.allergies(person)),
        ("admission-reason", reason.clone().unwrap_or_default()),
        ("diagnoses", if diagnoses.is_empty() { v.t("cards-downtime-no-diagnoses") } else { diagnoses.join("\n") }),
    ];
    let facts = facts.into_iter().filter(|(_, text)| !text.is_empty());
    let mut results: Vec<&ResultFacts> = results.iter().map(|row| &row.facts).collect();
    results.sort_by_key(|facts| v.dictionaries.catalogue.rank(&facts.test));
    let row = |facts: &&ResultFacts| {
        // The unit stands apart, or the flag L would be read as litres.
        let text = if facts.why_none.is_some() { v.value(facts) } else { shown_value(facts) };
        let value = Cell { text, flag: facts.flag.clone().unwrap_or_default() };
        vec![
            v.test(&facts.test).into(),
            value,
            facts.unit.clone().into(),
            v.range(facts).into(),
            v.time(&facts.taken_at).into(),
        ]
    };
    let head = ["test", "result", "unit", "range", "taken"].map(|label| v.name("label", label)).to_vec();
    let table = Table { first_number: head.len(), head, rows: results.iter().map(row).collect() };
    Section {
        title: format!("{bed} · {}", v.running_head(person, Some(stay))),
        facts: facts.map(|(label, text)| (v.name("label", label), text)).collect(),
        tables: if results.is_empty() { Vec::new() } else { vec![table] },
        remark: results.is_empty().then(|| v.t("cards-downtime-no-results")),
        ..Section::default()
    }
}
