//! What happens to every request: who is it, is it forged, and how is a failure told.

use std::sync::Arc;
use std::time::Instant;

use actix_web::http::{Method, StatusCode};
use actix_web::{HttpRequest, HttpResponse, web};
use sinka_hospital::{Actor, Audience, Error, Result};
use sinka_text::{Message, message};
use uuid::Uuid;

use super::answer::{CSRF_COOKIE, LANGUAGE_COOKIE, LOGIN_COOKIE};
use super::body::{self, Fields, Sent};
use super::limits::Caller;
use super::pages::login;
use super::route::{Access, Route};
use super::{Answer, Site, Visit};
use crate::language::Language;
use crate::present::Voice;
use crate::{api, fhir};

pub(super) async fn pass(
    site: Arc<Site>,
    route: &'static Route,
    request: HttpRequest,
    payload: web::Payload,
) -> HttpResponse {
    let started = Instant::now();
    let answer = answer(Arc::clone(&site), route, &request, payload).await.unwrap_or_else(|error| {
        tracing::error!(route = route.path, "{error}");
        let (status, away) = (StatusCode::SERVICE_UNAVAILABLE, Language::default().say(&message!("service-away")));
        for_program(request.path(), status, std::slice::from_ref(&away)).unwrap_or(Answer::text(away)).status(status)
    });
    let response = answer.into_response(site.is_https);
    let (status, took) = (response.status().as_u16(), started.elapsed());
    site.metrics.note_request(route.path, status, took);
    tracing::debug!(route = route.path, method = %request.method(), status, ms = took.as_secs_f64() * 1000.0, "request");
    response
}

async fn answer(
    site: Arc<Site>,
    route: &'static Route,
    request: &HttpRequest,
    payload: web::Payload,
) -> Result<Answer> {
    let cookie = |name| request.cookie(name).map(|cookie| cookie.value().to_owned()).filter(|value| !value.is_empty());
    let header = |name| request.headers().get(name).and_then(|value| value.to_str().ok());
    // The API never looks at cookies, so a browser cannot be made to call it.
    let (token, audience) = match route.access {
        Access::Token => (bearer(request), Audience::Api),
        Access::Login | Access::Public => (cookie(LOGIN_COOKIE), Audience::Browser),
    };
    let hospital = Arc::clone(&site.hospital);
    let (actor, around) = off_thread(move || {
        let actor = token.map(|token| hospital.authenticate(&token, audience)).transpose()?.flatten();
        hospital.surroundings(actor.as_ref()).map(|around| (actor, around))
    })
    .await?;

    let mut v = Voice::of_hospital(around.dictionaries.clone());
    v.language = cookie(LANGUAGE_COOKIE).and_then(|code| Language::from_code(&code)).unwrap_or(v.language);
    let is_post = route.writes && request.method() == Method::POST;
    // A stranger's upload is not taken in.
    let is_read = is_post && (actor.is_some() || route.access != Access::Token && body::is_form(request));
    let caller = actor.as_ref().and_then(Actor::login).map_or_else(|| Caller::stranger(request), Caller::Login);
    let sent = match site.limits.admit(caller, is_post && route.access == Access::Public) {
        false => Err((StatusCode::TOO_MANY_REQUESTS, message!("requests-too-many"))),
        true if is_read => body::read(request, payload, route, &site.uploads, site.limits.share(caller)).await,
        true => Ok(Sent::default()),
    };
    let (sent, unreadable) = sent.map_or_else(|why| (Sent::default(), Some(why)), |sent| (sent, None));
    let known_csrf = cookie(CSRF_COOKIE);
    let is_forged = is_read
        && route.access != Access::Token
        && (known_csrf.as_deref() != Some(sent.fields.get("csrf"))
            || header("sec-fetch-site").is_some_and(|site| !matches!(site, "same-origin" | "none")));
    let visit = Visit {
        address: request.uri().path_and_query().map_or("/", |address| address.as_str()).to_owned(),
        parts: request.match_info().iter().map(|(name, value)| (name.to_owned(), value.to_owned())).collect(),
        query: Fields::decode(request.query_string().as_bytes()),
        csrf: known_csrf.clone().unwrap_or_else(|| Uuid::new_v4().simple().to_string()),
        origin: site.url.clone().unwrap_or_else(|| origin(request)),
        accept: header("accept").unwrap_or_default().to_owned(),
        site,
        actor,
        around,
        v,
        is_post,
        sent,
    };

    off_thread(move || {
        let _turn = visit.site.limits.turn_for(&visit.sent.share);
        let refuse = |status, message: Message| failure(&visit, status, &[visit.v.say(&message)]);
        let mut answer = match (unreadable, &visit.actor, route.access) {
            (Some((status @ StatusCode::TOO_MANY_REQUESTS, why)), ..) => {
                refuse(status, why).map(|it| it.header("Retry-After", "1"))
            }
            (_, None, Access::Token) => refuse(StatusCode::UNAUTHORIZED, message!("token-needed"))
                .map(|it| it.header("WWW-Authenticate", "Bearer")),
            (Some((status, why)), ..) => refuse(status, why),
            _ if is_forged => refuse(StatusCode::FORBIDDEN, message!("form-forged")),
            (_, None, Access::Login) => login::ask_first(&visit),
            _ => route.answer(&visit).or_else(|error| explain(&visit, route, error)),
        }?;
        if route.access != Access::Token && known_csrf.is_none() && answer.is_page() {
            answer = answer.cookie(CSRF_COOKIE, &visit.csrf);
        }
        match &visit.actor {
            Some(actor) if route.access == Access::Login && !route.is_polled && !answer.sets(LOGIN_COOKIE) => {
                Ok(answer.cookie(LOGIN_COOKIE, &visit.hospital().renew(actor)?))
            }
            _ => Ok(answer),
        }
    })
    .await
}

fn origin(request: &HttpRequest) -> String {
    let named = request.headers().get("host").and_then(|host| host.to_str().ok());
    format!("http://{}", named.map_or_else(|| request.app_config().local_addr().to_string(), str::to_owned))
}

pub(super) fn bearer(request: &HttpRequest) -> Option<String> {
    let (scheme, token) = request.headers().get("authorization")?.to_str().ok()?.split_once(' ')?;
    scheme.eq_ignore_ascii_case("bearer").then(|| token.trim().to_owned())
}

async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    web::block(work).await.map_err(|error| Error::Internal(error.to_string()))?
}

fn explain(visit: &Visit, route: &Route, error: Error) -> Result<Answer> {
    let v = &visit.v;
    let (status, lines) = match error {
        Error::Forbidden => (StatusCode::FORBIDDEN, vec![v.t("not-allowed")]),
        Error::NotFound(message) => (StatusCode::NOT_FOUND, vec![v.say(&message)]),
        Error::Refused(faults) | Error::Doubted(faults) => {
            (StatusCode::UNPROCESSABLE_ENTITY, faults.iter().map(|fault| v.fault(fault)).collect())
        }
        failure => {
            // The route's pattern, not the address, which may hold a name.
            tracing::error!(route = route.path, "{failure}");
            (StatusCode::INTERNAL_SERVER_ERROR, vec![v.t("server-failed")])
        }
    };
    failure(visit, status, &lines)
}

fn failure(visit: &Visit, status: StatusCode, lines: &[String]) -> Result<Answer> {
    let answer = for_program(visit.path(), status, lines).map_or_else(|| visit.page("title-problem").tell(lines), Ok);
    Ok(answer?.status(status))
}

/// `None` where a person is to be told.
fn for_program(path: &str, status: StatusCode, lines: &[String]) -> Option<Answer> {
    match path.split('/').nth(1)? {
        "api" => Some(api::failure(lines.join(" "))),
        "fhir" => Some(fhir::failure(status, lines)),
        _ => None,
    }
}
