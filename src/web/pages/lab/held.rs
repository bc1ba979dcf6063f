//! The results that wait for a decision, and the notices that no physician has acknowledged.

use askama::Template;
use serde_json::{Value, json};
use sinka_hospital::{Notice, Posted, Result, Touched};
use sinka_intake::Kind;

use crate::present::Voice;
use crate::web::form::Problems;
use crate::web::pages::entry::typed_fields;
use crate::web::{Answer, Visit};

const TICK: &str = "result.";

#[derive(Template)]
#[template(path = "lab/held.html")]
struct Held<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    problems: Problems<'a>,
    held: &'a [Posted],
    /// What the voiding that was asked for reaches besides the ticked results.
    touched: Vec<Touched>,
    escalated: Vec<Notice>,
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let (held, mut problems, mut touched) = (hospital.held_results(actor)?, Problems::none(visit), Vec::new());
    if visit.is_post {
        let kind = if visit.typed("decision") == "void" { Kind::Void } else { Kind::Release };
        let ticked = ticked(visit, &held, &mut problems);
        let documents = ticked.iter().map(|result| decision(visit, kind, result)).collect::<Result<Vec<_>>>()?;
        if kind == Kind::Void && problems.is_empty() && !visit.sent.fields.has("seen") {
            touched = hospital.preview_voiding(actor, &documents)?;
            touched.retain(|other| ticked.iter().all(|result| result.id != other.result.id));
        }
        let whose = |index: usize| ticked.get(index).map(|result| v.person(&result.person)).unwrap_or_default();
        if problems.is_empty()
            && touched.is_empty()
            && let Some(numbers) = problems.enter_all(&documents, |index, _| (None, whose(index)))?
        {
            return Ok(Answer::redirect(&format!("/lab/held?saved={}", numbers.last().unwrap_or(&0))));
        }
    }
    let content = Held { visit, v, problems, held: &held, touched, escalated: hospital.escalated_notices(actor)? };
    visit.page("title-held").in_laboratory().show_again(&content)
}

/// The latest first, because deciding on an earlier result may by itself settle the one compared with it.
fn ticked<'a>(visit: &Visit, held: &'a [Posted], problems: &mut Problems) -> Vec<&'a Posted> {
    let (v, fields) = (&visit.v, &visit.sent.fields);
    let mut ticked: Vec<&Posted> = held.iter().filter(|result| fields.has(&format!("{TICK}{}", result.id))).collect();
    ticked.sort_by_key(|result| std::cmp::Reverse(result.facts.taken_at));
    // A result gets a new number whenever its value or its grounds change.
    if ticked.len() != fields.ticked(TICK).count() {
        problems.refuse(None, v.t("held-changed"));
    } else if ticked.is_empty() {
        problems.refuse(None, v.t("held-none-ticked"));
    }
    if fields.given("reason").is_none() {
        problems.refuse(Some("reason"), format!("{}: {}", v.t("label-why"), v.t("field-missing")));
    }
    ticked
}

fn decision(visit: &Visit, kind: Kind, Posted { stay, facts, .. }: &Posted) -> Result<Value> {
    let mut fields = typed_fields(visit, kind, "")?;
    fields["stay"] = stay.number.as_str().into();
    fields["targets"] =
        json!({"test": facts.test, "taken": facts.taken_at.to_rfc3339(), "reason": visit.typed("reason")});
    Ok(fields)
}
