//! Work that the server does by itself.

use std::collections::BTreeMap;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use sinka_hospital::{Hospital, Result};

use crate::locking::lock;

pub(crate) const SECOND: Duration = Duration::from_secs(1);

/// Dropping it lets each task finish its round, and waits for that.
#[derive(Default)]
pub(crate) struct Background {
    tasks: Vec<(Sender<()>, JoinHandle<()>)>,
    troubles: Troubles,
}

/// The tasks whose last round failed, each with the cause.
#[derive(Clone, Default)]
pub(crate) struct Troubles(Arc<Mutex<BTreeMap<&'static str, String>>>);

impl Troubles {
    pub(crate) fn list(&self) -> Vec<(&'static str, String)> {
        lock(&self.0).clone().into_iter().collect()
    }
}

impl Background {
    pub(crate) fn troubles(&self) -> Troubles {
        self.troubles.clone()
    }

    /// Each task has its own thread, so a slow mail server holds up nothing else.
    pub(crate) fn repeat(
        &mut self,
        hospital: &Arc<Hospital>,
        name: &'static str,
        pause: Duration,
        mut task: impl FnMut(&Hospital) -> Result<()> + Send + 'static,
    ) {
        let (hospital, troubles) = (Arc::clone(hospital), self.troubles());
        let (stop, stopped) = mpsc::channel();
        let work = move || {
            let mut last_failure = None;
            loop {
                let failure = task(&hospital).err().map(|error| error.to_string());
                match &failure {
                    _ if failure == last_failure => {}
                    Some(cause) => {
                        tracing::error!(task = name, "{cause}");
                        lock(&troubles.0).insert(name, cause.clone());
                    }
                    None => {
                        tracing::info!(task = name, "it works again");
                        lock(&troubles.0).remove(name);
                    }
                }
                last_failure = failure;
                if stopped.recv_timeout(pause) != Err(RecvTimeoutError::Timeout) {
                    break;
                }
            }
        };
        self.tasks.push((stop, thread::spawn(work)));
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        let threads: Vec<_> = self.tasks.drain(..).map(|(_stop, thread)| thread).collect();
        threads.into_iter().for_each(|thread| drop(thread.join()));
    }
}

/// Does `batch` until it finds nothing to do, but for a second at most, so that the record stays free for people.
pub(crate) fn for_a_while(mut batch: impl FnMut() -> Result<usize>) -> Result<()> {
    let start = Instant::now();
    while start.elapsed() < SECOND && batch()? > 0 {}
    Ok(())
}
