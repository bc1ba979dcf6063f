//! Reading one resource, and searching page by page.

use actix_web::http::StatusCode;
use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::json;
use sinka_hospital::{Content, Criterion, Error, Item, Result, Search, Source, Who};
use sinka_text::{Message, message};

use super::parameters::{self, AFTER};
use super::types::{Type, of_source};
use super::{answer, failure, issue, outcome, resource};
use crate::present::card_printout;
use crate::web::{Answer, Fields, Visit};

pub(super) fn kind(visit: &Visit) -> Result<&'static Type> {
    let name: String = visit.part("type")?;
    Type::named(&name).ok_or_else(|| Error::NotFound(message!("fhir-type-unknown", kind = name)))
}

pub(super) fn item(visit: &Visit, sources: &[Source], key: &str) -> Result<Item> {
    let criteria = vec![Criterion::Keys(vec![key.replace('\0', "")])];
    let search = Search { sources: sources.to_vec(), criteria, most: 1, ..Search::default() };
    let page = visit.hospital().search_items(visit.actor()?, &search)?;
    let missing =
        if page.is_restricted { Error::Forbidden } else { Error::NotFound(message!("fhir-id-unknown", id = key)) };
    page.items.into_iter().next().ok_or(missing)
}

fn refuse_xml(visit: &Visit) -> Option<Answer> {
    let wanted = visit.query.given("_format").unwrap_or(&visit.accept);
    let is_only_xml = wanted.contains("xml") && !wanted.contains("json") && !wanted.contains("*/*");
    is_only_xml.then(|| failure(StatusCode::NOT_ACCEPTABLE, &[visit.v.t("fhir-json-only")]))
}

pub(crate) fn read(visit: &Visit) -> Result<Answer> {
    let found = item(visit, kind(visit)?.sources, &visit.part::<String>("id")?)?;
    refuse_xml(visit).map_or_else(|| resource(visit, &found).map(answer), Ok)
}

/// The card's PDF: as a resource for those who ask for one, and else as it is.
pub(crate) fn binary(visit: &Visit) -> Result<Answer> {
    let Item { listed, content: Content::Card(version) } = item(visit, &[Source::Card], &visit.part::<String>("id")?)?
    else {
        return Err(Error::NotFound(message!("page-unknown")));
    };
    let pdf = card_printout(&visit.v, &version, visit.is_demo())?.pdf()?;
    if !visit.query.given("_format").unwrap_or(&visit.accept).contains("json") {
        return Ok(Answer::pdf(pdf));
    }
    let data = BASE64_STANDARD.encode(pdf);
    Ok(answer(
        json!({"resourceType": "Binary", "id": listed.position.key, "contentType": "application/pdf", "data": data}),
    ))
}

pub(crate) fn search(visit: &Visit) -> Result<Answer> {
    let kind = kind(visit)?;
    // A multipart form has its fields read already, and no bytes.
    let given = [&visit.query.0[..], &Fields::decode(&visit.sent.bytes).0, &visit.sent.fields.0].concat();
    bundle(visit, kind.name, &given, parameters::read(&visit.v, Some(kind), &given))
}

pub(crate) fn everything(visit: &Visit) -> Result<Answer> {
    let person = item(visit, &[Source::Person], &visit.part::<String>("id")?)?.listed.person_id;
    let search = parameters::read(&visit.v, None, &visit.query.0);
    let search = search.map(|search| Search { people: vec![vec![Who::Id(person)]], ..search });
    bundle(visit, &format!("Patient/{person}/$everything"), &visit.query.0, search)
}

fn bundle(visit: &Visit, path: &str, given: &[(String, String)], search: Result<Search, Message>) -> Result<Answer> {
    let search = match (refuse_xml(visit), Fields(given.to_vec()).refuse_nul().and(search)) {
        (Some(refusal), _) => return Ok(refusal),
        (_, Err(why)) => return Ok(failure(StatusCode::BAD_REQUEST, &[visit.v.say(&why)])),
        (_, Ok(search)) => search,
    };
    let (page, base) = (visit.hospital().search_items(visit.actor()?, &search)?, format!("{}/fhir", visit.origin));
    let link = |relation: &str, query: Vec<(String, String)>| json!({"relation": relation, "url": format!("{base}/{path}?{}", Fields(query).encode()).trim_end_matches('?')});
    let next = page.next.map(|last| {
        let kept = given.iter().filter(|(name, _)| name != AFTER).cloned();
        link("next", kept.chain([(AFTER.to_owned(), parameters::cursor(&last))]).collect())
    });
    let mut entries = Vec::new();
    for item in &page.items {
        let url = format!("{base}/{}/{}", of_source(item.listed.source).unwrap_or_default(), item.listed.position.key);
        entries.push(json!({"fullUrl": url, "resource": resource(visit, item)?, "search": {"mode": "match"}}));
    }
    if page.is_restricted {
        let warning = outcome([issue("warning", "suppressed", &visit.v.t("fhir-restricted"))]);
        entries.push(json!({"resource": warning, "search": {"mode": "outcome"}}));
    }
    let links = json!([link("self", given.to_vec()), next]);
    Ok(answer(
        json!({"resourceType": "Bundle", "type": "searchset", "total": page.total, "link": links, "entry": entries}),
    ))
}
