//! Takes back what the timing shows to be a slip of the detector, before anything is counted.

use super::finding::Times;
use crate::monitor::pulse::Pulse;
use crate::{Class, Settings};

/// A T wave has passed after this many times the root of the mean interval.
const T_WAVE: f64 = 0.5;
/// The envelope rises so long before its beat.
const RISE_S: f64 = 0.3;
const STIRS_KEPT_S: f64 = 10.0;
/// A beat within this share of the mean interval is on time.
const ON_TIME: f64 = 0.1;

#[derive(Debug, Default)]
pub(super) struct Doubt {
    stirs: Times,
    last: Option<Pulse>,
}

impl Doubt {
    pub(super) fn stir(&mut self, time_s: f64) {
        self.stirs.forget_until(time_s - STIRS_KEPT_S);
        self.stirs.add(time_s);
    }

    /// The beat as it is to be counted, and whether it is a lone ventricular one that was not premature.
    pub(super) fn vet(&mut self, pulse: &Pulse, settings: &Settings) -> (Pulse, bool) {
        let (last, mut vetted) = (self.last.replace(*pulse), *pulse);
        let (Some(last), Some(rr_s), Some(mean_s)) = (last, pulse.rr_s, pulse.mean_s) else { return (vetted, false) };
        self.stirs.forget_until(last.time_s + T_WAVE * mean_s.sqrt());
        // A pause with something as tall as a beat in it is more likely a beat that was missed.
        if rr_s > settings.dropped_beat * mean_s
            && self.stirs.first_s().is_some_and(|at_s| at_s < pulse.time_s - RISE_S)
        {
            vetted.rr_s = None;
        }
        // After an interpolated beat or a jolt, the sinus beat is on time however short its interval.
        let is_in_step = last.rr_s.is_some_and(|earlier_s| ((earlier_s + rr_s) / mean_s - 1.0).abs() < ON_TIME);
        if pulse.class == Class::Supraventricular && last.class != Class::Supraventricular && is_in_step {
            vetted.class = Class::Normal;
        }
        let is_lone = pulse.class == Class::Ventricular && last.class != Class::Ventricular;
        (vetted, is_lone && rr_s > (1.0 - ON_TIME / 2.0) * mean_s)
    }
}
