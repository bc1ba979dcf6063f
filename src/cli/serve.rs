use std::net::TcpListener;
use std::sync::Arc;
use std::time::{Duration, Instant};

use sinka_hospital::{Actor, Hospital};
use sinka_text::message;

use super::arguments::Serve;
use super::{Done, Failure, Session, notify, print};
use crate::background::Background;
use crate::links::{DowntimeFolder, Post, WatchedFolder};
use crate::{demo, web};

const SECOND: Duration = Duration::from_secs(1);

pub(super) fn serve(options: &Serve, open: impl FnOnce() -> Done<Session>) -> Done {
    let cannot_listen = |error| {
        Failure::Plain(format!("cannot listen on {}: {error}. Choose another address with --listen.", options.listen))
    };
    let listener = TcpListener::bind(options.listen).map_err(cannot_listen)?;
    let address = listener.local_addr().map_err(cannot_listen)?;
    let url =
        options.url.as_ref().map_or_else(|| format!("http://{address}"), |url| url.trim_end_matches('/').to_owned());
    let Session { hospital, data, voice, .. } = open()?;
    let logins = if options.demo { demo::prepare(&hospital, &data)? } else { Vec::new() };
    let _live_beds = options.demo.then(|| demo::LiveBeds::start(&hospital, address)).transpose()?;

    let watched = options.watch.clone().unwrap_or_else(|| data.join("incoming"));
    let mut folder = WatchedFolder::new(watched.clone()).map_err(|error| Failure::file(&watched, &error))?;
    let post =
        Post::new(options.smtp_url.as_deref(), options.mail_from.clone(), &data, &url).map_err(Failure::Plain)?;
    let mut greeting = vec![voice.say(&message!("serving-from", data = data.display(), watched = watched.display()))];
    if !logins.is_empty() {
        greeting.push(voice.t("demo-logins"));
        greeting.extend(logins.iter().map(|(name, password)| format!("  {name:<10} {password}")));
    }
    greeting.extend(
        hospital.start_setup()?.map(|secret| voice.say(&message!("setup-link", url = format!("{url}/setup/{secret}")))),
    );
    greeting.push(voice.say(&message!("serving-at", url = url)));
    if !address.ip().is_loopback() && !url.starts_with("https:") {
        notify(&(voice.t("serving-unencrypted") + "\n"));
    }

    let hospital = Arc::new(hospital);
    let mut background = Background::default();
    background.repeat(&hospital, "watched folder", SECOND / 2, move |hospital| folder.look(hospital));
    background.repeat(&hospital, "mail", SECOND, move |hospital| post.send_due(hospital));
    let mut packs = DowntimeFolder::new(options.downtime.as_deref(), &data);
    background.repeat(&hospital, "downtime pack", SECOND * 5, move |hospital| packs.refresh_if_due(hospital));
    background.repeat(&hospital, "escalation", SECOND * 5, Hospital::escalate);
    background.repeat(&hospital, "summaries", SECOND * 5, Hospital::make_due_summaries);
    background.repeat(&hospital, "recoding", SECOND, |hospital| for_a_while(|| hospital.recode_some()));
    background.repeat(&hospital, "archive", SECOND * 5, |hospital| match hospital.is_archiving_due()? {
        true => for_a_while(|| hospital.archive_some(&Actor::operator("clock"))),
        false => Ok(()),
    });
    background.repeat(&hospital, "search index", SECOND / 2, Hospital::refresh_index);
    background.repeat(&hospital, "waiting documents", SECOND * 60, Hospital::hold_overdue);
    let site = web::Site { hospital: Arc::clone(&hospital), uploads: data, is_https: url.starts_with("https:") };
    let served = web::serve(listener, site, || drop(print(&(greeting.join("\n") + "\n"))));
    drop(background);

    // The last owner stops the embedded database, and that must be done before the process ends.
    let stopping = Instant::now();
    while Arc::strong_count(&hospital) > 1 && stopping.elapsed() < SECOND * 5 {
        std::thread::sleep(SECOND / 100);
    }
    served.map_err(|error| Failure::Plain(format!("the server failed: {error}")))
}

/// Does `batch` until it finds nothing to do, but for a second at most, so that the record stays free for people.
fn for_a_while(batch: impl Fn() -> sinka_hospital::Result<usize>) -> sinka_hospital::Result<()> {
    let start = Instant::now();
    while start.elapsed() < SECOND && batch()? > 0 {}
    Ok(())
}
