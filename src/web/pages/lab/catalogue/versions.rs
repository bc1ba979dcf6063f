//! The catalogue as a file: loading one, and the versions that there have been.

use askama::Template;
use sinka_hospital::{Dictionary, DictionaryRow, Error, Result};
use sinka_intake::Fault;
use sinka_text::message;

use super::check::{Proposal, ask};
use super::listing::Head;
use crate::present::{Change, Voice};
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

const PAGE: u16 = 20;

pub(crate) fn load(visit: &Visit) -> Result<Answer> {
    let v = &visit.v;
    Dictionary::Tests.require_editor(visit.actor()?)?;
    let inputs = [
        Input::labelled("files", Control::Files, v.t("catalogue-file")),
        Input::labelled("pasted", Control::Area, v.t("catalogue-pasted")),
    ];
    let form = Form::new(visit, "catalogue-check").lead(v.t("catalogue-load-lead")).section("", inputs);
    let field = if visit.sent.files.is_empty() { "pasted" } else { "files" };
    let with_line = |fault: Fault, _: &str| match fault.message.key() {
        "catalogue-overtaken" | "catalogue-drops" => fault,
        _ => Fault::in_field(field, message!("catalogue-at-line", line = fault.place.line, cause = v.fault(&fault))),
    };
    ask(visit, v.t("catalogue-title-load"), form, || sent_file(visit), with_line)
}

fn sent_file(visit: &Visit) -> Result<Proposal> {
    let (text, notice) = match (visit.sent.files.as_slice(), visit.sent.fields.given("pasted")) {
        ([], Some(_)) => (Dictionary::Tests.text_of(visit.typed("pasted").as_bytes())?.0, None),
        ([file], None) => {
            let bytes = std::fs::read(file).map_err(|error| Error::Internal(error.to_string()))?;
            let (text, notice) = Dictionary::Tests.text_of(&bytes)?;
            (text, notice.map(|notice| visit.v.say(&notice)))
        }
        _ => return Err(Fault::in_field("files", message!("catalogue-one-file")).into()),
    };
    // A browser cannot be made to send a file twice, so from here on it travels as pasted text.
    let fields = [("form", visit.typed("form")), ("version", visit.typed("version")), ("pasted", &text)];
    let fields = fields.map(|(name, value)| (name.to_owned(), value.to_owned())).into();
    Ok(Proposal { text, fields, notice, next: "/lab/catalogue/versions".to_owned() })
}

#[derive(Template)]
#[template(path = "catalogue/versions.html")]
struct Versions<'a> {
    v: &'a Voice,
    head: Head<'a>,
    /// Each with what it changed, unless it is the first.
    versions: Vec<(&'a DictionaryRow, Option<Vec<Change>>)>,
    older: Option<i32>,
}

pub(crate) fn versions(visit: &Visit) -> Result<Answer> {
    let (v, newest) = (&visit.v, visit.query.number("from").unwrap_or(i32::MAX));
    let rows = visit.hospital().catalogue_versions(visit.actor()?, newest, PAGE + 1)?;
    let mut versions = Vec::new();
    for (index, row) in rows.iter().enumerate().take(PAGE.into()) {
        let changes = rows.get(index + 1).map(|earlier| Change::between(v, &earlier.body, &row.body));
        versions.push((row, changes.transpose()?));
    }
    let older = rows.get(usize::from(PAGE)).map(|row| row.version);
    visit.page("catalogue-title-versions").in_laboratory().show(&Versions {
        v,
        head: Head::new(visit),
        versions,
        older,
    })
}

pub(crate) fn download(visit: &Visit) -> Result<Answer> {
    let version = visit.part("version")?;
    let text = visit.hospital().catalogue_text(visit.actor()?, version)?;
    Ok(Answer::text(text).saved_as(&format!("tests-{version}.toml")))
}
