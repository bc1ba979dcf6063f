//! The HTTP server. Handlers are plain functions of a [`Visit`]; [`gate`] stands before every one of them.

mod answer;
mod body;
mod form;
mod gate;
mod page;
mod pages;
mod routes;
mod sockets;
mod visit;

use std::net::TcpListener;
use std::path::PathBuf;
use std::sync::Arc;

use actix_web::middleware::DefaultHeaders;
use actix_web::{App, HttpRequest, HttpServer, guard, web};
use futures_util::FutureExt;
use sinka_hospital::Hospital;

use crate::bedside::Bedside;
use crate::links::Port;
pub(crate) use answer::Answer;
pub(crate) use body::Fields;
pub(crate) use pages::ecg::export_recording;
pub(crate) use routes::operations;
pub(crate) use visit::Visit;

const POLICY: &str = "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self'; img-src 'self'; form-action 'self'; frame-ancestors 'none'; base-uri 'none'";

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
}

/// Runs until Ctrl-C or a signal to end.
pub(crate) fn serve(listener: TcpListener, site: Site, on_ready: impl FnOnce()) -> std::io::Result<()> {
    let site = Arc::new(site);
    let app = move || {
        let behind_gate = |route: &'static routes::Route| {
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
        let server = HttpServer::new(app).tcp_nodelay(true).shutdown_timeout(3).listen(listener)?.run();
        let mut server = std::pin::pin!(server);
        // It catches signals only from its first poll on, and one that comes earlier would skip the orderly stop.
        if let Some(ended) = server.as_mut().now_or_never() {
            return ended;
        }
        on_ready();
        server.await
    })
}
