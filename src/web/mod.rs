//! The HTTP server. Handlers are plain functions of a [`Visit`]; [`gate`] stands before every one of them.

mod answer;
mod body;
mod form;
mod gate;
mod limits;
mod page;
mod pages;
mod route;
mod routes;
mod sockets;
mod visit;

use std::net::TcpListener;
use std::path::PathBuf;
use std::sync::Arc;

use actix_web::middleware::DefaultHeaders;
use actix_web::{App, HttpRequest, HttpResponse, HttpServer, guard, web};
use futures_util::FutureExt;
use sinka_hospital::Hospital;

use crate::background::Troubles;
use crate::bedside::Bedside;
use crate::links::Port;
use crate::metrics::{self, Metrics};
pub(crate) use answer::Answer;
pub(crate) use body::Fields;
pub(crate) use limits::{Limits, MOST_STARTS};
pub(crate) use pages::ecg::export_recording;
pub(crate) use routes::operations;
pub(crate) use visit::Visit;

const POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self'; img-src 'self'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'";

/// More would only wait for the database, each with its request in memory.
const THREADS_PER_CORE: usize = 32;

pub(crate) struct Site {
    pub(crate) hospital: Arc<Hospital>,
    pub(crate) bedside: Arc<Bedside>,
    /// Uploads are patients' data, so they pass through the data folder and not the system's temporary one.
    pub(crate) uploads: PathBuf,
    /// Where users reach Sinka, if the operator has said.
    pub(crate) url: Option<String>,
    pub(crate) is_https: bool,
    pub(crate) ports: Vec<Arc<Port>>,
    /// Those that this server sends to.
    pub(crate) receivers: Vec<String>,
    pub(crate) troubles: Troubles,
    pub(crate) metrics: Arc<Metrics>,
    pub(crate) limits: Limits,
}

/// Runs until Ctrl-C or a signal to end.
pub(crate) fn serve(
    (listener, for_metrics): (TcpListener, Option<TcpListener>),
    site: Site,
    on_ready: impl FnOnce(),
) -> std::io::Result<()> {
    let site = Arc::new(site);
    let figures = web::Data::from(Arc::clone(&site.metrics));
    let scraped = move || App::new().app_data(figures.clone()).route("/metrics", web::get().to(scrape));
    let app = move || {
        let behind_gate = |route: &'static route::Route| {
            let site = Arc::clone(&site);
            move |request: HttpRequest, payload: web::Payload| gate::pass(Arc::clone(&site), route, request, payload)
        };
        let headers = DefaultHeaders::new()
            .add(("Content-Security-Policy", POLICY))
            .add(("X-Content-Type-Options", "nosniff"))
            .add(("Referrer-Policy", "same-origin"))
            .add(("Cache-Control", "no-store"));
        let app = App::new().wrap(headers).default_service(web::to(behind_gate(&routes::NOWHERE)));
        let app = (app.app_data(web::Data::from(Arc::clone(&site))))
            .route("/api/v1/beds/stream", web::get().to(sockets::stream))
            .route("/monitor/live", web::get().to(sockets::live));
        routes::ROUTES.iter().fold(app, |app, route| {
            let method = guard::fn_guard(|request| route.takes(&request.head().method));
            app.service(web::resource(route.path).guard(method).to(behind_gate(route)))
        })
    };
    actix_web::rt::System::new().block_on(async {
        if let Some(listener) = for_metrics {
            actix_web::rt::spawn(HttpServer::new(scraped).workers(1).disable_signals().listen(listener)?.run());
        }
        let server = HttpServer::new(app)
            .worker_max_blocking_threads(THREADS_PER_CORE)
            .tcp_nodelay(true)
            .shutdown_timeout(3)
            .listen(listener)?
            .run();
        let mut server = std::pin::pin!(server);
        // It catches signals only from its first poll on, and one that comes earlier would skip the orderly stop.
        if let Some(ended) = server.as_mut().now_or_never() {
            return ended;
        }
        on_ready();
        server.await
    })
}

async fn scrape(figures: web::Data<Metrics>) -> HttpResponse {
    HttpResponse::Ok().content_type(metrics::CONTENT_TYPE).body(figures.text())
}

/// Named so that the daily sweep knows it, should a crash leave it behind.
fn passing_folder(within: &std::path::Path) -> std::io::Result<tempfile::TempDir> {
    tempfile::Builder::new().prefix("upload-").tempdir_in(within)
}
