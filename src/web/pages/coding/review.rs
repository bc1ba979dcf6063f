//! A stay's texts with their codes, to be confirmed or rejected.

use askama::Template;
use chrono::Utc;
use serde_json::{Value, json};
use sinka_clinic::Genre;
use sinka_hospital::{Chart, CodedText, Coding, Filed, Named, Result, Standing};
use sinka_intake::Kind;

use crate::present::Voice;
use crate::web::form::Problems;
use crate::web::pages::entry::stay_fields;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "coding/review.html")]
struct Review<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    problems: Problems<'a>,
    may_decide: bool,
    /// The newest first, each with its texts.
    documents: Vec<(&'a Filed, Vec<&'a CodedText>)>,
    /// The names found for words that were typed in place of a code.
    found: Vec<Named>,
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let chart = hospital.chart(actor, visit.part("stay")?)?;
    let (mut problems, mut found) = (Problems::none(visit), Vec::new());
    if visit.is_post {
        visit.sender_of(Kind::Coding)?;
        let typed = visit.sent.fields.given("words").filter(|_| !visit.sent.fields.has("decision"));
        match typed.filter(|typed| !is_code(typed)) {
            Some(words) => {
                found = hospital.try_text(actor, "", words, Genre::Diagnoses)?.1;
                if found.is_empty() {
                    problems.refuse(None, v.say(&sinka_text::message!("code-not-in-dictionary", text = words)));
                }
            }
            None if problems
                .enter_all(&[decision(visit, &chart, typed)?], |_, _| (None, v.t("title-codes")))?
                .is_some() =>
            {
                let text = [("text", visit.typed("text"))];
                return Ok(Answer::redirect(&crate::web::visit::address(visit.path(), &text)));
            }
            None => {}
        }
    }
    let documents = chart
        .documents
        .iter()
        .rev()
        .map(|filed| (filed, coded_texts(&chart, filed)))
        .filter(|(_, texts)| !texts.is_empty())
        .collect();
    let review = Review { visit, v, problems, may_decide: visit.may_send(Kind::Coding), documents, found };
    let page = visit.page("title-codes").of(&chart.patient).without_heading();
    if review.found.is_empty() { page.show_again(&review) } else { page.show(&review) }
}

fn coded_texts<'a>(chart: &'a Chart, filed: &Filed) -> Vec<&'a CodedText> {
    chart.texts.iter().filter(|text| text.document == filed.row.id && text.is_coded).collect()
}

fn is_code(typed: &str) -> bool {
    !typed.contains(' ') && typed.chars().nth(1).is_some_and(|second| second.is_ascii_digit())
}

/// A button's value lists its decisions as `verdict:status:code`, so it means the same whatever has changed since.
fn decision(visit: &Visit, chart: &Chart, added: Option<&str>) -> Result<Value> {
    let (document, part) = visit.typed("text").split_once('-').unwrap_or_default();
    let listed = added.map_or_else(|| visit.typed("decision").to_owned(), |code| format!("confirm:present:{code}"));
    let row = |one: &str| {
        let [verdict, status, code] = {
            let mut parts = one.splitn(3, ':');
            std::array::from_fn(|_| parts.next())
        };
        json!({"document": document, "part": part, "code": code, "status": status, "verdict": verdict})
    };
    let mut fields = stay_fields(visit, &chart.patient, Kind::Coding, "")?;
    fields["time"] = Utc::now().to_rfc3339().into();
    fields["decisions"] = listed.split_whitespace().map(row).collect();
    Ok(fields)
}

fn key_of(text: &CodedText) -> String {
    format!("{}-{}", text.document, text.part)
}

fn is_undecided(coding: &Coding) -> bool {
    matches!(coding.standing, Standing::Automatic | Standing::Offered)
}

fn rejecting(coding: &Coding) -> String {
    coding.codes.iter().map(|named| format!("reject:{}:{}", coding.status, named.code)).collect::<Vec<_>>().join(" ")
}

/// The code is right, but the coder misjudged whether the patient has it now.
fn restating(coding: &Coding, status: &str) -> String {
    let code = coding.codes.first().map_or("", |named| &named.code);
    format!("{} confirm:{status}:{code}", rejecting(coding))
}

fn confirming_all(text: &CodedText) -> String {
    let automatic = text.codings.iter().filter(|coding| coding.standing == Standing::Automatic);
    let each = automatic
        .flat_map(|coding| coding.codes.iter().map(|named| format!("confirm:{}:{}", coding.status, named.code)));
    each.collect::<Vec<_>>().join(" ")
}
