//! The discharge card with its signing, and the transcript.

use askama::Template;
use sinka_hospital::{CardChoice, CardVersion, Error, Patient, Result};
use sinka_intake::{CardKind, Kind};
use sinka_text::message;
use uuid::Uuid;

use crate::present::{Printout, Voice, card_printout, card_version_json, frozen_card, transcript_printout};
use crate::web::page::Link;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "card_page.html")]
struct CardPage<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    version: &'a CardVersion,
    sheet: Printout,
    tabs: Vec<Link>,
    /// Makes a download the same card as the page.
    query: String,
    /// For one who may sign what is shown.
    digest: Option<String>,
    problems: Vec<String>,
}

#[derive(Template)]
#[template(
    source = "<p class=\"screen\"><a class=\"button\" href=\"{{ path }}.pdf\">PDF</a></p>{{ sheet|safe }}",
    ext = "html"
)]
struct TranscriptPage<'a> {
    path: &'a str,
    sheet: Printout,
}

impl Visit {
    /// By `kind` and `version` in the query.
    fn chosen_card(&self, stay: Uuid) -> Result<CardVersion> {
        self.card_of(stay, self.query.given("kind"), self.query.given("version"))
    }

    pub(crate) fn card_of(&self, stay: Uuid, kind: Option<&str>, version: Option<&str>) -> Result<CardVersion> {
        let [kind, version] = [kind, version].map(|text| text.map(str::trim).filter(|text| !text.is_empty()));
        let kind = kind.map(|code| {
            let unknown = || message!("code-unknown", text = code, codes = "FULL, SHORT, LAB");
            CardKind::from_code(code).ok_or_else(|| Error::NotFound(unknown()))
        });
        let version = version.map(|number| {
            number.parse().map_err(|_| Error::NotFound(message!("cards-version-unknown", version = number)))
        });
        let choice = CardChoice { kind: kind.transpose()?, version: version.transpose()? };
        self.hospital().card_version(self.actor()?, stay, choice)
    }
}

pub(crate) fn page(visit: &Visit) -> Result<Answer> {
    let (v, stay) = (&visit.v, visit.part("stay")?);
    let mut problems = Vec::new();
    if visit.is_post {
        let (actor, kind, digest) = (visit.sender_of(Kind::CardSignature)?, visit.typed("card"), visit.typed("digest"));
        match visit.hospital().sign_card(actor, stay, kind, digest, &|card, signed| frozen_card(v, card, signed)) {
            Ok(number) => return Ok(Answer::redirect(&format!("{}?saved={number}", visit.path()))),
            Err(Error::Refused(faults) | Error::Doubted(faults)) => {
                problems.extend(faults.iter().map(|fault| v.fault(fault)));
            }
            Err(failure) => return Err(failure),
        }
    }
    let version = &visit.chosen_card(stay)?;
    let tab = |kind: &CardKind| Link {
        label: v.name("card", kind.code()),
        address: format!("{}?kind={}", visit.path(), kind.code()),
        is_current: *kind == version.card.kind,
        count: 0,
    };
    let content = CardPage {
        visit,
        v,
        version,
        sheet: card_printout(v, version, visit.around.is_demo)?,
        tabs: CardKind::ALL.iter().map(tab).collect(),
        query: match version.frozen {
            Some(_) => format!("?version={}", version.number),
            None => format!("?kind={}", version.card.kind.code()),
        },
        digest: version.digest().filter(|_| visit.may_send(Kind::CardSignature)),
        problems,
    };
    visit.page("card-title").of(&version.card.patient).without_heading().show_again(&content)
}

pub(crate) fn text(visit: &Visit) -> Result<Answer> {
    let version = visit.chosen_card(visit.part("stay")?)?;
    Ok(Answer::text(card_printout(&visit.v, &version, visit.around.is_demo)?.text()))
}

pub(crate) fn json(visit: &Visit) -> Result<Answer> {
    Ok(Answer::json(&serde_json::to_value(card_version_json(&visit.v, &visit.chosen_card(visit.part("stay")?)?)?)?))
}

pub(crate) fn pdf(visit: &Visit) -> Result<Answer> {
    let version = visit.chosen_card(visit.part("stay")?)?;
    let sheet = card_printout(&visit.v, &version, visit.around.is_demo)?;
    download(&sheet, &format!("card-v{}", version.number), &version.card.patient)
}

pub(crate) fn transcript(visit: &Visit) -> Result<Answer> {
    let chart = visit.hospital().transcript(visit.actor()?, visit.part("stay")?)?;
    let sheet = transcript_printout(&visit.v, &chart, visit.around.is_demo);
    let page = visit.page("cards-transcript").of(&chart.patient).without_heading();
    page.show(&TranscriptPage { path: visit.path(), sheet })
}

pub(crate) fn transcript_pdf(visit: &Visit) -> Result<Answer> {
    let chart = visit.hospital().transcript(visit.actor()?, visit.part("stay")?)?;
    download(&transcript_printout(&visit.v, &chart, visit.around.is_demo), "transcript", &chart.patient)
}

fn download(sheet: &Printout, name: &str, patient: &Patient) -> Result<Answer> {
    Ok(Answer::pdf(sheet.pdf()?).saved_as(&format!("{}-{name}.pdf", patient.stay.number)))
}
