//! Places a list's intervals in time, and parts its sessions. Each function gives the number of sessions.

use std::fmt;
use std::str::FromStr;

use sinka_text::{Message, message};

use super::values::NO_SIGNAL_MS;
use crate::variability::series::{Interval, Link};

/// A recorder may stop before or after the beat at which its time runs out, so the end is known to so many intervals.
const DOUBT: usize = 2;
/// A shorter gap in the times is one within a session.
const BETWEEN_SESSIONS_S: f64 = 120.0;

/// How the pocket recorder was set: so many minutes on, in so many elapsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode(u8, u8);

impl Mode {
    pub const ALL: [Self; 7] =
        [Self(5, 30), Self(1, 10), Self(3, 30), Self(3, 60), Self(3, 240), Self(5, 60), Self(5, 240)];

    pub(super) fn lay_out(self, intervals: &mut [Interval], notices: &mut Vec<Message>) -> usize {
        let is_marked = intervals.iter().any(|interval| interval.link == Link::Broken);
        // The mark for no signal may stand for a counter that ran full, or for no time at all. The right reading ends
        // the last session on time; failing that, it cuts where the rate jumps.
        let [full, none] = [NO_SIGNAL_MS, 0.0].map(|lost_ms| self.cut(intervals, lost_ms));
        let is_full = (full.is_whole, full.jump_ms) > (none.is_whole, none.jump_ms);
        if !is_marked && full.firsts != none.firsts {
            notices.push(message!("rr-sessions-unsure"));
        }
        let cuts = if is_full && !is_marked { full } else { none };
        for first in cuts.firsts {
            let near = intervals.iter_mut().take(first + DOUBT + 1).skip(first.saturating_sub(DOUBT));
            near.filter(|interval| interval.link == Link::Joined).for_each(|interval| interval.link = Link::Doubtful);
            intervals[first].link = Link::Broken;
        }
        let mut sessions = 0;
        for session in intervals.chunk_by_mut(|_, next| next.link != Link::Broken) {
            place(session, sessions as f64 * f64::from(self.1) * 60.0, if is_full { NO_SIGNAL_MS } else { 0.0 });
            sessions += 1;
        }
        keep_in_order(intervals);
        sessions
    }

    fn cut(self, intervals: &[Interval], lost_ms: f64) -> Cuts {
        let on_ms = f64::from(self.0) * 60_000.0;
        let jump = |at: &usize| match (intervals[at - 1].ms, intervals[*at].ms) {
            (NO_SIGNAL_MS, _) | (_, NO_SIGNAL_MS) => 0.0,
            (one, next) => (next - one).abs(),
        };
        let (mut firsts, mut first, mut at, mut sum_ms) = (Vec::new(), 0, 0, 0.0);
        while let Some(interval) = intervals.get(at) {
            if interval.link == Link::Broken {
                (first, sum_ms) = (at, 0.0);
            }
            let ms = length_ms(interval, lost_ms);
            let ends_soon = || {
                (at + 1..=at + DOUBT + 1).any(|next| intervals.get(next).is_none_or(|next| next.link == Link::Broken))
            };
            if sum_ms + ms / 2.0 > on_ms && at > first + DOUBT && !ends_soon() {
                // Minutes pass between sessions, so the rate is likeliest to jump where one ends.
                let near = [at + DOUBT, at - DOUBT, at + 1, at - 1, at].into_iter();
                first = near.max_by(|one, other| jump(one).total_cmp(&jump(other))).unwrap_or(at);
                firsts.push(first);
                (at, sum_ms) = (first, 0.0);
            } else {
                (at, sum_ms) = (at + 1, sum_ms + ms);
            }
        }
        let jump_ms = firsts.iter().map(jump).sum::<f64>() / firsts.len().max(1) as f64;
        Cuts { firsts, jump_ms, is_whole: (sum_ms - on_ms).abs() < 4000.0 }
    }
}

struct Cuts {
    firsts: Vec<usize>,
    /// The mean, from one session to the next.
    jump_ms: f64,
    is_whole: bool,
}

impl fmt::Display for Mode {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}/{}", self.0, self.1)
    }
}

impl FromStr for Mode {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        let named = Self::ALL.into_iter().find(|mode| mode.to_string() == text.replace(' ', ""));
        named.ok_or_else(|| {
            message!("code-unknown", text = text, codes = Self::ALL.map(|mode| mode.to_string()).join(", "))
        })
    }
}

/// For a list that says nothing of the time between its sessions.
pub(super) fn end_to_end(intervals: &mut [Interval], notices: &mut Vec<Message>) -> usize {
    let sessions = 1 + intervals.iter().filter(|interval| interval.link == Link::Broken).count();
    if sessions > 1 || intervals.iter().any(|interval| interval.ms == NO_SIGNAL_MS) {
        notices.push(message!("rr-gaps-untimed"));
    }
    place(intervals, 0.0, 0.0);
    sessions
}

/// The times of an exported list are exact, and count from its start. Others only show where the gaps are.
pub(super) fn by_times(intervals: &mut [Interval], times_s: &[f64], is_exact: bool) -> usize {
    let is_fine = |at: usize| {
        (times_s[at] - times_s[at - 1] - intervals[at].ms / 1000.0).abs() < 0.02
            || (times_s[at] - times_s[at - 1] - intervals[at - 1].ms / 1000.0).abs() < 0.02
    };
    // A clock in whole seconds, or one that times the radio's packets, strays from the beats.
    let is_coarse = 2 * (1..times_s.len()).filter(|at| is_fine(*at)).count() < times_s.len();
    let slack_s = if is_coarse { 1.5 } else { 0.15 };
    let first_s = length_ms(&intervals[0], 0.0) / 1000.0;
    let is_exact = is_exact && (0.0..1e7).contains(&times_s[0]);
    let zero_s = if is_exact { 0.0 } else { times_s[0] - first_s };
    intervals[0].end_s = times_s[0] - zero_s;
    let mut sessions = 1;
    for at in 1..intervals.len() {
        let (before, own) = (intervals[at - 1], &mut intervals[at]);
        // A row's time may be that of either of its beats.
        let gap_s = times_s[at] - times_s[at - 1] - own.ms.max(before.ms) / 1000.0;
        // A blank line parts nothing where a fine clock runs on across it.
        let is_gap = gap_s > slack_s || is_coarse && own.link == Link::Broken;
        sessions += usize::from(gap_s > BETWEEN_SESSIONS_S || is_gap && own.link == Link::Broken);
        own.link = if is_gap { Link::Broken } else { Link::Joined };
        let is_anchored = is_exact || own.link == Link::Broken || before.ms == NO_SIGNAL_MS;
        own.end_s = if is_anchored { times_s[at] - zero_s } else { before.end_s + length_ms(own, 0.0) / 1000.0 };
    }
    keep_in_order(intervals);
    sessions
}

/// Nobody knows how long the signal was lost, so nothing may bridge the mark.
fn place(intervals: &mut [Interval], mut at_s: f64, lost_ms: f64) {
    for interval in intervals {
        at_s += length_ms(interval, lost_ms) / 1000.0;
        interval.end_s = at_s;
        if interval.ms == NO_SIGNAL_MS {
            interval.link = Link::Broken;
        }
    }
}

fn keep_in_order(intervals: &mut [Interval]) {
    let mut latest_s = 0.0;
    for interval in intervals {
        latest_s = interval.end_s.max(latest_s);
        interval.end_s = latest_s;
    }
}

fn length_ms(interval: &Interval, lost_ms: f64) -> f64 {
    if interval.ms == NO_SIGNAL_MS { lost_ms } else { interval.ms }
}
