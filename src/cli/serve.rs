use std::fs::DirEntry;
use std::net::TcpListener;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use sinka_hospital::{Actor, Hospital};
use sinka_text::message;

use super::arguments::Serve;
use super::{Done, Failure, Session, notify, print};
use crate::background::Background;
use crate::bedside::{Bedside, Rounds};
use crate::links::{DowntimeFolder, Post, WatchedFolder};
use crate::metrics::Metrics;
use crate::{demo, web};

const SECOND: Duration = Duration::from_secs(1);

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
    background.repeat(hospital, "escalation", SECOND * 5, Hospital::escalate);
    background.repeat(hospital, "summaries", SECOND * 5, Hospital::make_due_summaries);
    background.repeat(hospital, "recoding", SECOND, |hospital| for_a_while(|| hospital.recode_some()));
    background.repeat(hospital, "archive", SECOND * 5, |hospital| match hospital.is_archiving_due()? {
        true => for_a_while(|| hospital.archive_some(&Actor::operator("clock"))),
        false => Ok(()),
    });
    background.repeat(hospital, "search index", SECOND / 2, Hospital::refresh_index);
    background.repeat(hospital, "waiting documents", SECOND * 60, Hospital::hold_overdue);
    background.repeat(hospital, "database", SECOND / 4, Hospital::keep_alive);
    background.repeat(hospital, "audit chain", SECOND * 2, |hospital| for_a_while(|| hospital.seal_audit()));
    let scratch = data.clone();
    background.repeat(hospital, "leftovers", SECOND * 3600, move |_| {
        sweep(&scratch);
        Ok(())
    });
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

fn watch_beds(hospital: &Arc<Hospital>, data: &Path, background: &mut Background) -> Done<Arc<Bedside>> {
    let bedside = Arc::new(Bedside::new(data, hospital.dictionaries()?));
    let mut rounds = Rounds::new(&bedside);
    // The first device must find its patient's settings. A failure is told by the next round.
    rounds.make(hospital).ok();
    background.repeat(hospital, "bedside", SECOND / 2, move |hospital| rounds.make(hospital));
    let (listened, saved) = (Arc::clone(&bedside), Arc::clone(&bedside));
    background.repeat(hospital, "silent beds", SECOND / 5, move |_| {
        listened.listen();
        Ok(())
    });
    background.repeat(hospital, "bedside spool", SECOND / 5, move |_| saved.save());
    background.repeat(hospital, "look-back", SECOND * 600, Hospital::drop_old_look_back);
    Ok(bedside)
}

/// A crash leaves uploads behind, which are patients' data. A younger one may be another process's, and in use.
fn sweep(data: &Path) {
    let is_old = |entry: &DirEntry| {
        entry
            .metadata()
            .and_then(|about| about.modified())
            .is_ok_and(|at| at.elapsed().is_ok_and(|age| age > SECOND * 86_400))
    };
    let is_upload = |entry: &DirEntry| {
        entry.file_name().to_str().is_some_and(|name| name.strip_prefix("upload-").is_some_and(|rest| rest.len() == 6))
    };
    for entry in data.read_dir().into_iter().flatten().flatten().filter(is_upload).filter(is_old) {
        std::fs::remove_dir_all(entry.path()).ok();
    }
}

/// Does `batch` until it finds nothing to do, but for a second at most, so that the record stays free for people.
pub(super) fn for_a_while(mut batch: impl FnMut() -> sinka_hospital::Result<usize>) -> sinka_hospital::Result<()> {
    let start = Instant::now();
    while start.elapsed() < SECOND && batch()? > 0 {}
    Ok(())
}
