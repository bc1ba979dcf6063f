//! The forms in which the lab head adds or changes a test or a panel.

use sinka_hospital::{Error, Privilege, Result};
use sinka_intake::Fault;
use sinka_text::message;
use toml::Table;

use super::check::{Proposal, ask};
use super::field::{Field, Shape};
use super::rewrite::Editing;
use super::test_fields::{Section, sections};
use crate::present::Spelled;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

/// Changes the test that the address names, or adds one.
pub(crate) fn edit_test(visit: &Visit) -> Result<Answer> {
    let (text, stored) = opened(visit, "test")?;
    let sections = sections(visit, &stored);
    let fields = sections.iter().flat_map(|(_, fields)| fields).collect();
    let editing = Editing { kind: "test", stored: &stored, fields };
    let form = form(visit, &sections, &stored).lead(visit.v.t("catalogue-edit-lead"));
    let next = format!("/lab/catalogue/tests/{}", code(visit));
    let propose = || Ok(Proposal::from_form(visit, editing.written(visit, &text)?, next));
    ask(visit, title(visit, "test"), form, propose, |fault, text| placed(visit, &editing, fault, text))
}

pub(crate) fn edit_panel(visit: &Visit) -> Result<Answer> {
    let (text, stored) = opened(visit, "panel")?;
    let fields = vec![
        Field::new("code", Shape::Code),
        Field::new("name.en", Shape::Name),
        Field::new("name.pl", Shape::Name),
        Field::new("tests", Shape::Codes).hinted(),
    ];
    let sections = [(String::new(), fields)];
    let editing = Editing { kind: "panel", stored: &stored, fields: sections[0].1.iter().collect() };
    let remove = Input::labelled("remove", Control::Tick, visit.v.t("catalogue-remove-panel"));
    let form = form(visit, &sections, &stored).section("", (!stored.is_empty()).then_some(remove));
    let propose = || {
        let text = if visit.sent.fields.has("remove") { editing.removed(&text) } else { editing.written(visit, &text) };
        Ok(Proposal::from_form(visit, text?, "/lab/catalogue".to_owned()))
    };
    ask(visit, title(visit, "panel"), form, propose, |fault, text| placed(visit, &editing, fault, text))
}

/// The catalogue's text, and the entry that the address names; an empty one if it names none.
fn opened(visit: &Visit, kind: &str) -> Result<(String, Table)> {
    let actor = visit.actor()?;
    actor.require(Privilege::ManageLaboratory)?;
    let text = visit.hospital().catalogue_text(actor, visit.v.dictionaries.catalogue_version)?;
    let Some(code) = visit.query.given("code") else { return Ok((text, Table::new())) };
    match Spelled::read(&text)?.entry(kind, code) {
        Some(entry) => Ok((text, entry.clone())),
        // Someone has removed it meanwhile, and what was typed must come back.
        None if visit.is_post => Ok((text, Table::new())),
        None => Err(Error::NotFound(message!("page-unknown"))),
    }
}

fn code(visit: &Visit) -> String {
    visit.query.given("code").unwrap_or(visit.typed("code")).trim().to_uppercase()
}

fn title(visit: &Visit, kind: &str) -> String {
    let named = |code| visit.v.n(&format!("catalogue-change-{kind}"), code);
    visit.query.given("code").map_or_else(|| visit.v.name("catalogue-add", kind), named)
}

fn form<'a>(visit: &'a Visit, sections: &[Section], stored: &Table) -> Form<'a> {
    let input = |field: &Field| match (field.path.as_str(), field.input(&visit.v, stored)) {
        ("code", input) => input.required().fixed(!stored.is_empty()),
        ("name.en" | "tests", input) => input.required(),
        (_, input) => input,
    };
    let start = Form::new(visit, "catalogue-check");
    sections.iter().fold(start, |form, (legend, fields)| form.titled_section(legend.clone(), fields.iter().map(input)))
}

/// Ties a fault of the new text to the field that caused it, where that can be told.
fn placed(visit: &Visit, editing: &Editing, fault: Fault, text: &str) -> Fault {
    let value = |name: &str| fault.message.values().find(|(known, _)| *known == name).map(|(_, value)| value);
    let is_own = ["test", "code", "panel", "text"].into_iter().any(|name| value(name) == Some(&code(visit)));
    let (key, message) = match fault.message.key() {
        "dictionary-syntax" => {
            let above: Vec<&str> = text.lines().take(fault.place.line).collect();
            let line = above.into_iter().rfind(|line| line.starts_with(char::is_alphabetic)).unwrap_or_default();
            let key = line.split([' ', '=', '.']).next().unwrap_or_default();
            (key, message!("catalogue-unreadable", cause = value("cause").unwrap_or_default()))
        }
        _ if !is_own => return fault,
        cause => (key_at_fault(cause), fault.message.clone()),
    };
    let field = editing.fields.iter().find(|field| field.key() == key);
    field.map(|field| Fault::in_field(&field.path, message)).unwrap_or(fault)
}

fn key_at_fault(cause: &str) -> &'static str {
    match cause {
        "catalogue-code" | "code-repeated" | "catalogue-panel-code" => "code",
        "catalogue-no-possible" => "possible",
        "catalogue-formula" | "catalogue-unknown-name" => "formula",
        "catalogue-cycle" | "catalogue-unit-clash" => "needs",
        "catalogue-delta" => "delta",
        "catalogue-volume" => "volume_ml",
        "catalogue-hours" => "routine_hours",
        "catalogue-never-appears" => "appears_if",
        "catalogue-other-loinc" => "other_loinc",
        "catalogue-panel-member" | "catalogue-panel-repeats" | "catalogue-panel-empty" => "tests",
        _ => "",
    }
}
