//! Every route. One needs a login unless it is declared otherwise; what the role may do is the hospital's to check.

use actix_web::http::Method;
use sinka_hospital::{Error, Result};
use sinka_text::message;

use super::pages::{
    account, admin, card, chart, coding, desk, documents, ecg, entry, find, forms, inbox, intake, lab, login, merging,
    monitoring, site, wards,
};
use super::pages::{link_codes, links, messages, station, studies, summaries, trends};
use super::{Answer, Visit};
use crate::api::{self, Operation};
use crate::fhir;

const MEGABYTE: usize = 1 << 20;

pub(super) const ROUTES: &[Route] = &[
    get("/health", site::health).public(),
    get("/static/{file}", site::asset).public(),
    get("/language/{language}", site::language).public(),
    form("/login", login::log_in).public(),
    form("/setup/{secret}", login::set_up).public(),
    form("/forgot", account::ask_for_reset).public(),
    form("/reset/{secret}", account::reset).public(),
    post("/logout", login::log_out),
    form("/password", account::change_password),
    form("/second-factor", account::second_factor),
    get("/", site::home),
    get("/desk", desk::search),
    form("/admit", desk::admit),
    get("/people/{person}", desk::person),
    form("/people/{person}/merge", merging::merge),
    form("/people/{person}/unmerge", merging::undo),
    get("/people/{person}/trends", trends::show),
    form("/summaries", summaries::waiting),
    get("/summaries/print", summaries::print),
    form("/stays/{stay}/summaries", summaries::of_stay),
    post("/monitor/ticket", super::sockets::ticket),
    get("/wards", wards::own),
    get("/wards/{ward}", wards::board),
    get("/monitor", station::own),
    get("/monitor/{ward}", station::ward),
    get("/monitor/{ward}/{bed}", station::bed),
    get("/monitor/{ward}/{bed}/count-rule", station::count_rule).polled(),
    get("/stays/{stay}", chart::overview),
    get("/stays/{stay}/results", chart::results),
    get("/stays/{stay}/trends", chart::trends),
    get("/stays/{stay}/monitoring", monitoring::summary),
    get("/stays/{stay}/monitoring/report.pdf", monitoring::report),
    get("/stays/{stay}/monitoring/look-back", monitoring::look_back),
    form("/stays/{stay}/monitoring/strips/{event}", monitoring::strip),
    form("/stays/{stay}/monitoring/settings", monitoring::settings),
    form("/stays/{stay}/exercise", studies::exercise::live),
    get("/stays/{stay}/exercise/now", studies::exercise::now).polled(),
    form("/recordings/{recording}/exercise", studies::exercise::of_recording),
    form("/stays/{stay}/card", card::page),
    get("/stays/{stay}/card.txt", card::text),
    get("/stays/{stay}/card.json", card::json),
    get("/stays/{stay}/card.pdf", card::pdf),
    get("/stays/{stay}/transcript", card::transcript),
    get("/stays/{stay}/transcript.pdf", card::transcript_pdf),
    form("/stays/{stay}/transfer", entry::transfer),
    form("/stays/{stay}/correct", entry::correct),
    form("/stays/{stay}/note", entry::note),
    form("/stays/{stay}/report", entry::report),
    form("/stays/{stay}/discharge", entry::discharge),
    form("/stays/{stay}/cancel-discharge", entry::cancel_discharge),
    get("/stays/{stay}/forms", forms::choose),
    form("/stays/{stay}/forms/{form}", forms::fill_in),
    get("/stays/{stay}/forms/{form}/paper", forms::paper),
    get("/forms", forms::list),
    form("/forms/{form}", forms::practise),
    get("/forms/{form}/paper", forms::blank_paper),
    form("/stays/{stay}/void", lab::voiding::one),
    form("/stays/{stay}/readings", lab::readings::post),
    form("/stays/{stay}/order", lab::orders::order),
    get("/stays/{stay}/orders", lab::orders::list),
    form("/stays/{stay}/recording", ecg::upload).accepting(4000 * MEGABYTE),
    form("/recordings/{recording}", ecg::view),
    form("/recordings/{recording}/report", ecg::report),
    form("/recordings/{recording}/resting", studies::resting::of_recording),
    get("/screening", studies::screening::worklist),
    form("/screening/upload", studies::screening::upload).accepting(500 * MEGABYTE),
    form("/recordings/{recording}/variability", studies::variability::of_recording),
    form("/recordings/{recording}/plan", studies::plan::of_recording),
    form("/stays/{stay}/intervals", studies::variability::of_list).accepting(100 * MEGABYTE),
    get("/studies/{study}/file", studies::variability::file),
    get("/recordings/{recording}/export", ecg::export),
    form("/studies/{study}", studies::show),
    get("/studies/{study}/report.pdf", studies::pdf),
    form("/lab", lab::worklist::show),
    get("/lab/worklist.csv", lab::worklist::as_csv),
    post("/lab/preview", lab::preview),
    get("/lab/posted", lab::worklist::posted),
    form("/lab/held", lab::held::show),
    form("/lab/collection", lab::collection::list),
    get("/lab/labels", lab::collection::labels),
    get("/lab/overdue", lab::collection::overdue),
    get("/lab/book", lab::book::show),
    get("/lab/catalogue", lab::catalogue::listing),
    form("/lab/void-series", lab::voiding::series),
    get("/lab/catalogue/tests/{code}", lab::catalogue::test),
    form("/lab/catalogue/test", lab::catalogue::edit_test),
    form("/lab/catalogue/panel", lab::catalogue::edit_panel),
    form("/lab/catalogue/load", lab::catalogue::load),
    get("/lab/catalogue/versions", lab::catalogue::versions),
    get("/lab/catalogue/versions/{version}/export", lab::catalogue::download),
    get("/lab/controls", lab::controls::board),
    form("/lab/controls/enter", lab::controls::enter_run),
    get("/lab/controls/runs", lab::controls::runs),
    form("/lab/controls/run", lab::controls::run),
    get("/lab/controls/chart", lab::controls::chart),
    get("/lab/controls/patients", lab::controls::patients),
    get("/lab/controls/report", lab::controls::report),
    get("/lab/controls/report.csv", lab::controls::report_csv),
    get("/lab/controls/lots", lab::controls::lots),
    form("/lab/controls/lot", lab::controls::lot),
    get("/lab/reports", lab::reports::wards),
    get("/lab/reports/workload", lab::reports::workload),
    get("/lab/reports/intervals", lab::reports::intervals),
    form("/intake", intake::load).accepting(32 * MEGABYTE),
    form("/documents/{number}", documents::show),
    get("/messages", messages::open),
    form("/messages/{number}", messages::show),
    get("/messages/{number}/files/{file}", messages::file),
    get("/link-codes", link_codes::list),
    form("/link-codes/{id}", link_codes::map),
    form("/admin/links", links::show),
    form("/stays/{stay}/codes", coding::review::show),
    post("/coding/suggest", coding::typing::suggest),
    post("/drafts", coding::typing::keep_draft),
    form("/words", coding::words::show).accepting(64 * MEGABYTE),
    get("/words/export", coding::words::export),
    get("/find", find::search),
    form("/find/build", find::build),
    form("/find/saved", find::saved),
    form("/find/download", find::download),
    get("/stays/{stay}/similar", find::similar),
    form("/inbox", inbox::show),
    get("/inbox/count", inbox::count).polled(),
    get("/admin", admin::status),
    form("/admin/user", admin::user),
    form("/admin/devices", super::pages::devices::devices),
    form("/admin/tokens", super::pages::tokens::tokens),
    get("/admin/audit", admin::audit),
    get("/api/v1/openapi.json", api::description).public(),
    api_post("/api/v1/documents", &api::documents::SEND).accepting(32 * MEGABYTE),
    api_get("/api/v1/documents", &api::documents::OF_STAY),
    api_get("/api/v1/documents/open", &api::documents::OPEN),
    api_get("/api/v1/documents/{number}", &api::documents::ONE),
    api_get("/api/v1/patients", &api::patients::SEARCH),
    api_get("/api/v1/patients/{id}", &api::patients::ONE),
    api_get("/api/v1/results", &api::patients::RESULTS),
    api_post("/api/v1/recordings", &api::recordings::ATTACH).accepting(4000 * MEGABYTE),
    api_get("/api/v1/recordings", &api::recordings::OF_STAY),
    api_get("/api/v1/recordings/{recording}", &api::recordings::ONE),
    api_get("/api/v1/recordings/{recording}/strip", &api::strips::STRIP),
    api_get("/api/v1/recordings/{recording}/export", &api::recordings::EXPORT),
    api_get("/api/v1/card", &api::cards::CARD),
    api_get("/api/v1/card.pdf", &api::cards::PDF),
    api_get("/api/v1/find", &api::find::FIND),
    get("/fhir/metadata", fhir::capabilities).public(),
    post("/fhir", fhir::import).by_token().accepting(32 * MEGABYTE),
    post("/fhir/", fhir::import).by_token().accepting(32 * MEGABYTE),
    post("/fhir/{type}", fhir::create).by_token().accepting(32 * MEGABYTE),
    get("/fhir/{type}", fhir::search).by_token(),
    post("/fhir/{type}/_search", fhir::search).by_token(),
    get("/fhir/Binary/{id}", fhir::binary).by_token(),
    get("/fhir/{type}/{id}", fhir::read).by_token(),
    get("/fhir/Patient/{id}/$everything", fhir::everything).by_token(),
];

pub(super) static NOWHERE: Route = get("", |_| Err(Error::NotFound(message!("page-unknown")))).public();

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Access {
    Login,
    Token,
    Public,
}

type Handler = fn(&Visit) -> Result<Answer>;

#[derive(Clone, Copy)]
enum Work {
    Plain(Handler),
    Described(&'static dyn Operation),
}

pub(super) struct Route {
    pub(super) path: &'static str,
    work: Work,
    pub(super) access: Access,
    pub(super) most_bytes: usize,
    reads: bool,
    pub(super) writes: bool,
    /// A page asks for it by itself, so it must not keep an idle login alive.
    pub(super) is_polled: bool,
}

const fn route(path: &'static str, work: Work) -> Route {
    Route { path, work, access: Access::Login, most_bytes: 2 * MEGABYTE, reads: true, writes: true, is_polled: false }
}

const fn form(path: &'static str, handler: Handler) -> Route {
    route(path, Work::Plain(handler))
}

const fn get(path: &'static str, handler: Handler) -> Route {
    Route { writes: false, ..form(path, handler) }
}

const fn post(path: &'static str, handler: Handler) -> Route {
    Route { reads: false, ..form(path, handler) }
}

const fn api_get(path: &'static str, operation: &'static dyn Operation) -> Route {
    Route { writes: false, ..route(path, Work::Described(operation)) }.by_token()
}

const fn api_post(path: &'static str, operation: &'static dyn Operation) -> Route {
    Route { reads: false, ..route(path, Work::Described(operation)) }.by_token()
}

/// Those of the API, each with its method and path.
pub(crate) fn operations() -> impl Iterator<Item = (&'static str, &'static str, &'static dyn Operation)> {
    ROUTES.iter().filter_map(|route| match route.work {
        Work::Described(operation) => Some((if route.writes { "post" } else { "get" }, route.path, operation)),
        Work::Plain(_) => None,
    })
}

impl Route {
    const fn public(self) -> Self {
        Self { access: Access::Public, ..self }
    }

    const fn by_token(self) -> Self {
        Self { access: Access::Token, ..self }
    }

    const fn polled(self) -> Self {
        Self { is_polled: true, ..self }
    }

    const fn accepting(self, most_bytes: usize) -> Self {
        Self { most_bytes, ..self }
    }

    pub(super) fn answer(&self, visit: &Visit) -> Result<Answer> {
        match self.work {
            Work::Plain(handler) => handler(visit),
            Work::Described(operation) => operation.answer(visit),
        }
    }

    pub(super) fn takes(&self, method: &Method) -> bool {
        self.reads && matches!(*method, Method::GET | Method::HEAD) || self.writes && method == Method::POST
    }
}
