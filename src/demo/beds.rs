//! The demo's live beds. They reach the server as any device does, through its own address.

use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};

use sinka_hospital::{Actor, Hospital, Result};
use sinka_text::Message;

use super::scenes::{self, RATE_HZ};
use crate::language::Language;
use crate::links::{Address, Bed, Feed, Feeder, Format, Tape};

const WARD: &str = "CARD";
const DEVICE: &str = "Demo beds";

/// Dropping it stops them.
pub(crate) struct LiveBeds {
    quit: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl LiveBeds {
    pub(crate) fn start(hospital: &Hospital, mut listening: SocketAddr) -> Result<Self> {
        if listening.ip().is_unspecified() {
            listening.set_ip(if listening.is_ipv4() { Ipv4Addr::LOCALHOST.into() } else { Ipv6Addr::LOCALHOST.into() });
        }
        let (address, token) = (Address::of_site(&format!("http://{listening}"))?, fresh_token(hospital)?);
        let quit = Arc::new(AtomicBool::new(false));
        let told_to_quit = Arc::clone(&quit);
        let thread = thread::spawn(move || {
            // A server that is stopping breaks the connections, which is no news.
            let tell = |bed: &Bed, news: &Message| {
                if news.key().ends_with("refused") {
                    tracing::warn!("demo bed {bed}: {}", Language::default().say(news));
                }
            };
            let (finish, quit) = (&AtomicBool::new(false), &*told_to_quit);
            Feeder { address, token, insists: true, finish, quit, tell: &tell }.run(&mut scenes::beds().map(feed));
        });
        Ok(Self { quit, thread: Some(thread) })
    }
}

impl Drop for LiveBeds {
    fn drop(&mut self) {
        self.quit.store(true, Ordering::Relaxed);
        self.thread.take().map(JoinHandle::join);
    }
}

/// The last run's token was kept nowhere.
fn fresh_token(hospital: &Hospital) -> Result<String> {
    let actor = Actor::operator("demo");
    if hospital.bed_devices(&actor)?.iter().any(|device| device.name == DEVICE) {
        hospital.revoke_bed_device(&actor, DEVICE)?;
    }
    hospital.add_bed_device(&actor, DEVICE, Some(WARD))
}

fn feed((bed, story): (&str, Vec<scenes::Scene>)) -> Feed {
    let format = Format { rate_hz: RATE_HZ, leads: vec!["II".to_owned(), "V5".to_owned()], uv_per_count: 1.0 };
    let tape = Tape::new(format, Box::new(scenes::played(story).map(Ok)));
    Feed::new(tape, [Bed { ward: WARD.to_owned(), name: bed.to_owned() }])
}
