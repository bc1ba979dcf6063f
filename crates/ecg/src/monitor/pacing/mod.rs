//! Pacing spikes, and the alarm for those that the heart does not answer.

mod clock;
mod response;
#[cfg(test)]
mod tests;

use super::board::Board;
use super::{Event, Kind};
use crate::detect::{Stimuli, Stimulus};
use clock::Clock;
use response::{Response, WAIT_S, response};

/// Failures this close together are one alarm. Out of paced mode it takes two of them.
const WITHIN_S: f64 = 30.0;

#[derive(Debug)]
pub(super) struct Pacing {
    stimuli: Stimuli,
    clock: Clock,
    /// The spike whose response is still to come, and the end of the one before it.
    waiting: Option<Stimulus>,
    earlier_end: usize,
    failed_s: f64,
    onset_s: Option<f64>,
}

impl Pacing {
    pub(super) fn new(rate_hz: f64, lead_count: usize) -> Self {
        Self {
            stimuli: Stimuli::new(rate_hz, lead_count),
            clock: Clock::new(),
            waiting: None,
            earlier_end: 0,
            failed_s: f64::NEG_INFINITY,
            onset_s: None,
        }
    }

    /// Takes the next samples, and gives the times of the spikes found to be uncaptured, about 0.45 s after each.
    pub(super) fn push(&mut self, leads_mv: &[&[f32]], is_paced_mode: bool, board: &mut Board) -> Vec<f64> {
        self.stimuli.push(leads_mv);
        let mut uncaptured_s = Vec::new();
        loop {
            let next = self.stimuli.find();
            let (quiet_until, wait) =
                (next.map_or(self.stimuli.searched(), |next| next.end), self.stimuli.samples(WAIT_S));
            if let Some(spike) = self.waiting.take_if(|spike| spike.end + wait <= quiet_until) {
                uncaptured_s.extend(self.has_failed(spike, is_paced_mode).then_some(spike.time_s));
            }
            let Some(next) = next else { break };
            // A spike that is still waiting was the atrial one of a pair.
            self.earlier_end = self.waiting.replace(next).map_or(0, |atrial| atrial.end);
            if is_paced_mode || self.clock.is_known() {
                board.events.push(Event::Spike { time_s: next.time_s });
            }
        }
        for &time_s in &uncaptured_s {
            let earlier_s =
                Some(std::mem::replace(&mut self.failed_s, time_s)).filter(|at_s| time_s - at_s <= WITHIN_S);
            self.onset_s = self.onset_s.or(earlier_s).or(is_paced_mode.then_some(time_s));
        }
        self.onset_s.take_if(|_| board.now_s - self.failed_s > WITHIN_S);
        board.hold(Kind::NonCapture, self.onset_s);
        uncaptured_s
    }

    fn has_failed(&mut self, spike: Stimulus, is_paced_mode: bool) -> bool {
        let response = response(&self.stimuli, spike, self.earlier_end);
        self.clock.tick(spike, response) && response == Response::None && (is_paced_mode || self.clock.is_known())
    }
}
