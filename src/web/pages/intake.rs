//! Loading typed files, and the list of documents that were not applied.

use askama::Template;
use sinka_hospital::{Filed, Posted, Privilege, Result};
use sinka_intake::Fault;
use sinka_text::message;

use crate::loading::{Loaded, TypedFile};
use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

const PAGE: u16 = 100;
const MOST_SHOWN_DOCUMENTS: usize = 500;
const ENCODINGS: [&str; 5] = ["UTF-8", "windows-1250", "ISO-8859-2", "windows-1251", "windows-1252"];

#[derive(Template)]
#[template(path = "intake.html")]
struct Desk<'a> {
    v: &'a Voice,
    form: Form<'a>,
    open: Vec<Filed>,
    older: Option<i64>,
}

#[derive(Template)]
#[template(path = "loaded.html")]
struct Report<'a> {
    v: &'a Voice,
    loaded: &'a Loaded,
    dry_run: bool,
    posted: Vec<Posted>,
    /// Whether there are more results than `posted` holds.
    is_cut: bool,
}

pub(crate) fn load(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.actor()?);
    actor.require(Privilege::LoadFiles)?;
    let encodings = ENCODINGS.map(|name| (name.to_owned(), name.to_owned()));
    let inputs = [
        Input::new(v, "files", Control::Files).hint(v.t("table-files-hint")),
        Input::new(v, "typed", Control::Area).hint(v.t("hint-typed")),
        Input::choice(v, "encoding", encodings).hint(v.t("hint-encoding")),
        Input::new(v, "dry_run", Control::Tick),
    ];
    let mut form = Form::new(visit, "load").named("load").section("", inputs);
    if let Some(answer) = form.submit(|| take_in(visit))? {
        return Ok(answer);
    }
    let (open, older) =
        visit.hospital().open_documents(actor, visit.query.number("before").unwrap_or(i64::MAX), PAGE)?;
    visit.page("title-intake").show_again(&Desk { v, form, open, older })
}

fn take_in(visit: &Visit) -> Result<Answer> {
    let fields = &visit.sent.fields;
    let encoding = fields.given("encoding").map(str::parse).transpose()?;
    let uploaded = (visit.sent.files.iter()).map(|path| {
        TypedFile::new(&path.file_name().unwrap_or_default().to_string_lossy(), std::fs::read(path), encoding)
    });
    let typed =
        fields.given("typed").map(|_| TypedFile::new(&visit.v.t("source-typed"), Ok(fields.get("typed").into()), None));
    let files: Vec<TypedFile> = uploaded.chain(typed).collect();
    if files.is_empty() {
        return Err(Fault::in_field("files", message!("files-none")).into());
    }
    // Typed text with no mark in it is stored nowhere, so it must come back.
    if fields.given("typed").is_some() && files.last().is_some_and(|typed| typed.documents() == 0) {
        return Err(Fault::in_field("typed", message!("file-empty")).into());
    }
    let dry_run = fields.has("dry_run");
    let loaded = Loaded::take_in(visit.hospital(), visit.actor()?, &files, dry_run, &|| ())?;
    let applied: Vec<i64> = loaded.applied().into_iter().take(MOST_SHOWN_DOCUMENTS).collect();
    let is_cut = loaded.applied().len() > applied.len();
    let may_see = visit.may(Privilege::DecideResults);
    let posted = if may_see { visit.hospital().posted(visit.actor()?, &applied)? } else { Vec::new() };
    visit.page("title-loaded").show(&Report { v: &visit.v, loaded: &loaded, dry_run, posted, is_cut })
}
