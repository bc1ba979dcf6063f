//! The device's end of docs/bed-protocol.md: streams signals to beds in real time.
//!
//! One thread sends for all beds and never waits for any of them; a second makes the connections.

mod dialler;
mod line;
mod tape;

use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use sinka_text::{Message, message};

pub(crate) use dialler::Address;
use dialler::Dialler;
use line::Line;
pub(crate) use line::{Bed, Sum};
pub(crate) use tape::{Format, Tape};

const TICK: Duration = Duration::from_millis(50);
/// How long the last samples may wait for their acknowledgement.
const LAST_WAIT: Duration = Duration::from_secs(10);

/// Beds that show the same signal share its samples.
pub(crate) struct Feed {
    tape: Tape,
    lines: Vec<Line>,
    ended: Option<Instant>,
}

impl Feed {
    pub(crate) fn new(tape: Tape, beds: impl IntoIterator<Item = Bed>) -> Self {
        Self { tape, lines: beds.into_iter().map(Line::new).collect(), ended: None }
    }

    /// How many samples were too large for the protocol, and went as none.
    pub(crate) fn unfit_samples(&self) -> u64 {
        self.tape.unfit_samples()
    }

    pub(crate) fn sums(&self) -> impl Iterator<Item = Sum> {
        self.lines.iter().map(|line| line.sum(self.tape.next()))
    }

    fn is_done(&self) -> bool {
        self.lines.iter().all(Line::is_over)
    }
}

pub(crate) struct Feeder<'a> {
    pub(crate) address: Address,
    pub(crate) token: String,
    /// Whether to try again after a refusal, or a first connection that fails. A lost one is always made again.
    pub(crate) insists: bool,
    /// Set to end the signals now, and wait for the last acknowledgements.
    pub(crate) finish: &'a AtomicBool,
    /// Set to return at once.
    pub(crate) quit: &'a AtomicBool,
    /// Hears of each bed's troubles, and of their end.
    pub(crate) tell: &'a dyn Fn(&Bed, &Message),
}

impl Feeder<'_> {
    /// Returns when each bed has had all of its signal acknowledged, or has been given up.
    pub(crate) fn run(&self, feeds: &mut [Feed]) {
        let dialler = Dialler::start(self.address.clone(), self.token.clone());
        let began = Instant::now();
        while !self.quit.load(Ordering::Relaxed) && !feeds.iter().all(Feed::is_done) {
            let round = Instant::now();
            feeds.iter_mut().filter(|feed| !feed.is_done()).for_each(|feed| self.advance(feed, began, &dialler));
            thread::sleep(TICK.saturating_sub(round.elapsed()));
        }
    }

    fn advance(&self, Feed { tape, lines, ended }: &mut Feed, began: Instant, dialler: &Dialler) {
        let needed = lines.iter().filter(|line| !line.is_over()).map(Line::oldest_needed).min();
        tape.drop_before(needed.unwrap_or(0));
        let goes_on = match ended.is_none() && !self.finish.load(Ordering::Relaxed) {
            true => tape.record_until(began.elapsed()),
            false => Ok(false),
        };
        if !matches!(goes_on, Ok(true)) {
            ended.get_or_insert_with(Instant::now);
        }
        for line in lines.iter_mut().filter(|line| !line.is_over()) {
            let news = match &goes_on {
                Err(failure) => Some(line.give_up(failure.clone())),
                _ if ended.is_some() && line.oldest_needed() >= tape.next() => {
                    line.hang_up();
                    None
                }
                _ if ended.is_some_and(|ended| ended.elapsed() > LAST_WAIT) => {
                    Some(line.give_up(message!("feed-unacknowledged")))
                }
                _ => line.advance(tape, tape.number_at(began.elapsed()), dialler, self.insists),
            };
            news.inspect(|news| (self.tell)(line.bed(), news));
        }
    }
}
