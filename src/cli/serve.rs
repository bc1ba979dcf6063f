//! `serve`: binds the ports, starts the background tasks, and runs the web server until it is told to end.

use std::net::{SocketAddr, TcpListener};
use std::num::NonZeroU16;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Instant;

use clap::Args;
use lettre::message::Mailbox;
use sinka_text::message;

use super::links::Links;
use super::tasks::{tend_record, watch_beds};
use super::values::address;
use super::{Done, Failure, Session, notify, print};
use crate::background::{Background, SECOND};
use crate::links::{DowntimeFolder, Post, WatchedFolder};
use crate::metrics::Metrics;
use crate::{demo, web};

#[derive(Args)]
pub(super) struct Serve {
    #[arg(long, default_value = "127.0.0.1:8080", env = "SINKA_LISTEN", value_name = "ADDRESS", value_parser = address)]
    listen: SocketAddr,
    /// Fill an empty hospital with fictitious patients, and print a login for each role
    #[arg(long)]
    pub(super) demo: bool,
    /// Take in the files that appear here [default: "incoming" in the data folder]
    #[arg(long, env = "SINKA_WATCH", value_name = "DIR")]
    watch: Option<PathBuf>,
    /// Keep each ward's downtime pack here [default: "downtime" in the data folder]
    #[arg(long, env = "SINKA_DOWNTIME", value_name = "DIR")]
    downtime: Option<PathBuf>,
    /// Where users reach Sinka, if that is through a proxy; for links, and for secure cookies under https
    #[arg(long, env = "SINKA_URL")]
    url: Option<String>,
    /// Such as smtp://host:25; without it, mail is written to "mail" in the data folder
    #[arg(long, env = "SINKA_SMTP_URL", hide_env_values = true, value_name = "URL")]
    smtp_url: Option<String>,
    #[arg(long, env = "SINKA_MAIL_FROM", default_value = "Sinka <sinka@localhost>", value_name = "ADDRESS")]
    mail_from: Mailbox,
    /// Serve Prometheus metrics at /metrics here, such as 127.0.0.1:9480; they need no login
    #[arg(long, env = "SINKA_METRICS", value_name = "ADDRESS", value_parser = address)]
    metrics: Option<SocketAddr>,
    /// How many requests a second one login, or one address without a login, may keep up
    #[arg(long, env = "SINKA_REQUEST_RATE", value_name = "COUNT", default_value = "500")]
    request_rate: NonZeroU16,
    #[command(flatten)]
    links: Links,
}

pub(super) fn serve(options: &Serve, open: impl FnOnce() -> Done<Session>) -> Done {
    let cannot_listen = |error| Failure::listening(options.listen, "listen", &error);
    let listener = TcpListener::bind(options.listen).map_err(cannot_listen)?;
    let address = listener.local_addr().map_err(cannot_listen)?;
    let url =
        options.url.as_ref().map_or_else(|| format!("http://{address}"), |url| url.trim_end_matches('/').to_owned());
    let listeners = options.links.bind()?;
    let ports: Vec<_> = listeners.iter().map(|listener| Arc::clone(&listener.port)).collect();
    let metrics_listener = options
        .metrics
        .map(|at| TcpListener::bind(at).map_err(|error| Failure::listening(at, "metrics", &error)))
        .transpose()?;
    let session = open()?;
    let Session { hospital, data, voice, .. } = &session;
    let logins = if options.demo { demo::prepare(hospital, data)? } else { Vec::new() };
    let _live_beds =
        (options.demo && !hospital.is_simulation()?).then(|| demo::LiveBeds::start(hospital, address)).transpose()?;

    let watched = options.watch.clone().unwrap_or_else(|| data.join("incoming"));
    let mut folder = WatchedFolder::new(watched.clone()).map_err(|error| Failure::file(&watched, &error))?;
    let post = Post::new(options.smtp_url.as_deref(), options.mail_from.clone(), data, &url).map_err(Failure::Plain)?;
    let mut greeting = vec![voice.say(&message!("serving-from", data = data.display(), watched = watched.display()))];
    if !logins.is_empty() {
        greeting.push(voice.t("demo-logins"));
        greeting.extend(logins.iter().map(|(name, password)| format!("  {name:<10} {password}")));
        greeting.push(voice.t("demo-first-step"));
    }
    greeting.extend(
        hospital.start_setup()?.map(|secret| voice.say(&message!("setup-link", url = format!("{url}/setup/{secret}")))),
    );
    greeting.extend(
        ports
            .iter()
            .map(|port| voice.say(&message!("link-listening", protocol = port.protocol, address = port.address))),
    );
    let metrics_address = metrics_listener.as_ref().and_then(|listener| listener.local_addr().ok());
    greeting.extend(metrics_address.map(|at| voice.n("metrics-at", format!("http://{at}/metrics"))));
    greeting.push(voice.say(&message!("serving-at", url = url)));
    if !address.ip().is_loopback() && !url.starts_with("https:") {
        notify(&(voice.t("serving-unencrypted") + "\n"));
    }

    let mut background = Background::default();
    options.links.start(listeners, hospital, &mut background)?;
    let bedside = watch_beds(hospital, data, &mut background)?;
    background.repeat(hospital, "watched folder", SECOND / 2, move |hospital| folder.look(hospital));
    background.repeat(hospital, "mail", SECOND, move |hospital| post.send_due(hospital));
    let mut packs = DowntimeFolder::new(options.downtime.as_deref(), data);
    background.repeat(hospital, "downtime pack", SECOND * 5, move |hospital| packs.refresh_if_due(hospital));
    tend_record(hospital, data, &mut background);
    let metrics = Arc::new(Metrics::new());
    if metrics_listener.is_some() {
        let (metrics, troubles, data) = (Arc::clone(&metrics), background.troubles(), data.clone());
        background.repeat(hospital, "metrics", SECOND * 10, move |hospital| {
            metrics.take_readings(hospital, &troubles, &data)
        });
    }
    let site = web::Site {
        hospital: Arc::clone(hospital),
        bedside: Arc::clone(&bedside),
        uploads: data.clone(),
        troubles: background.troubles(),
        metrics,
        limits: web::Limits::new(options.request_rate),
        ports,
        receivers: options.links.mllp_out.clone(),
        url: options.url.as_ref().map(|_| url.clone()),
        is_https: url.starts_with("https:"),
    };
    let served = web::serve((listener, metrics_listener), site, || drop(print(&(greeting.join("\n") + "\n"))));
    bedside.stop();
    bedside.save().unwrap_or_else(|error| tracing::error!("bedside: {error}"));
    drop(background);

    // The last owner stops the embedded database, and that must be done before the process ends.
    let stopping = Instant::now();
    while Arc::strong_count(hospital) > 1 && stopping.elapsed() < SECOND * 5 {
        std::thread::sleep(SECOND / 100);
    }
    served.map_err(|error| Failure::Plain(format!("the server failed: {error}")))
}
