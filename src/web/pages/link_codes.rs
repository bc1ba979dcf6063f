//! What other systems' codes for tests, wards and control lots stand for.

use askama::Template;
use sinka_hospital::{CodeKind, Error, LinkCode, Result};

use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "link_codes.html")]
struct Codes<'a> {
    v: &'a Voice,
    by_sender: Vec<&'a [LinkCode]>,
    /// How many earlier results the last mapping brought into the catalogue.
    converted: Option<i64>,
}

pub(crate) fn list(visit: &Visit) -> Result<Answer> {
    let mut codes = visit.hospital().link_codes(visit.actor()?)?;
    codes.sort_by_cached_key(|code| (code.sender.clone(), code.target.is_some()));
    let by_sender = codes.chunk_by(|one, next| one.sender == next.sender).collect();
    let page = visit.page("link-codes-title").among_links();
    page.show(&Codes { v: &visit.v, by_sender, converted: visit.query.number("converted") })
}

pub(crate) fn map(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let (codes, id) = (hospital.link_codes(actor)?, visit.part("id")?);
    let code = codes.iter().find(|code| code.id == id).ok_or(Error::Forbidden)?;
    let kind = CodeKind::of(code);
    let targets = kind.targets(&v.dictionaries, v.language.code()).into_iter();
    let mut targets: Vec<_> = targets.map(|(code, name)| (code.to_owned(), format!("{name} ({code})"))).collect();
    targets.sort_by_cached_key(|(_, label)| sinka_text::fold(label));
    let target = Input::choice(v, "target", targets)
        .label(v.t("link-code-target"))
        .value(code.target.clone().unwrap_or_default());
    let unit = Input::labelled("unit", Control::Short, v.t("link-code-unit")).hint(v.t("link-code-unit-hint"));
    let unit = (kind == CodeKind::Test).then(|| unit.value(code.target_unit.clone().unwrap_or_default()));
    let form = Form::new(visit, "link-code-save")
        .lead(v.name("link-code-lead", kind.code()))
        .section("", [target].into_iter().chain(unit));
    let title = [&code.sender, ":", " ", &code.name, " [", &code.code, "] ", &code.unit].concat();
    visit.page_titled(title).among_links().ask(form, || {
        let converted = hospital.map_code(actor, id, visit.typed("target"), visit.typed("unit"))?;
        Ok(Answer::redirect(&format!("/link-codes?converted={converted}")))
    })
}
