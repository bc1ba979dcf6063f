//! Work that the server does by itself.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use sinka_hospital::{Hospital, Result};

/// Dropping it lets each task finish its round, and waits for that.
#[derive(Default)]
pub(crate) struct Background(Vec<(Sender<()>, JoinHandle<()>)>);

impl Background {
    /// Each task has its own thread, so a slow mail server holds up nothing else.
    pub(crate) fn repeat(
        &mut self,
        hospital: &Arc<Hospital>,
        name: &'static str,
        pause: Duration,
        mut task: impl FnMut(&Hospital) -> Result<()> + Send + 'static,
    ) {
        let hospital = Arc::clone(hospital);
        let (stop, stopped) = mpsc::channel();
        let work = move || {
            let mut last_failure = None;
            loop {
                let failure = task(&hospital).err().map(|error| error.to_string());
                if let Some(news) = failure.as_ref().filter(|_| failure != last_failure) {
                    tracing::error!("{name}: {news}");
                }
                last_failure = failure;
                if stopped.recv_timeout(pause) != Err(RecvTimeoutError::Timeout) {
                    break;
                }
            }
        };
        self.0.push((stop, thread::spawn(work)));
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        let threads: Vec<_> = self.0.drain(..).map(|(_stop, thread)| thread).collect();
        threads.into_iter().for_each(|thread| drop(thread.join()));
    }
}
