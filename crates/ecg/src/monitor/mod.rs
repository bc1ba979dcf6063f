//! The bedside: alarms, the rate and trends from samples as they come.
//!
//! A [`Monitor`] uses past samples only, and tells the same however they were cut into pieces.

mod alarm;
mod beats;
mod bedside;
mod board;
mod complex;
mod contact;
mod event;
mod findings;
mod pacing;
mod pulse;
mod rate;
mod runs;
mod shapes;
mod sighting;
mod silence;
mod spell;
#[cfg(test)]
mod tests;
mod track;

use sinka_text::{Message, message};

pub use alarm::{Alarm, Kind, Level};
pub use event::{Event, Tally, Vitals};

use crate::Settings;
use crate::analyzer::{check_lead_count, check_rate};
use bedside::Bedside;

/// So many steps are filtered at once where they have come at once, which is faster and changes nothing.
const BATCH_STEPS: usize = 32;

/// Watches one patient.
#[derive(Debug)]
pub struct Monitor {
    /// For each lead, the samples that are not yet judged.
    waiting_mv: Vec<Vec<f32>>,
    bedside: Bedside,
}

impl Monitor {
    /// A monitor for `lead_count` simultaneous leads.
    ///
    /// # Errors
    /// As [`Analyzer::with_settings`](crate::Analyzer::with_settings).
    pub fn new(rate_hz: f64, lead_count: usize, settings: &Settings) -> Result<Self, Message> {
        settings.check()?;
        check_rate(rate_hz)?;
        check_lead_count(lead_count)?;
        Ok(Self { waiting_mv: vec![Vec::new(); lead_count], bedside: Bedside::new(rate_hz, lead_count, settings) })
    }

    /// Takes the next samples, as [`Analyzer::push`](crate::Analyzer::push) does, and tells what they decide.
    ///
    /// NaN is a lead that the device knows to be off, or a sample that was lost.
    pub fn push(&mut self, leads_mv: &[Vec<f32>]) -> Vec<Event> {
        let length = leads_mv.iter().take(self.waiting_mv.len()).map(Vec::len).max().unwrap_or(0);
        let step = self.bedside.step_samples();
        for start in (0..length).step_by(BATCH_STEPS * step) {
            let end = length.min(start + BATCH_STEPS * step);
            let waiting = self.waiting_mv[0].len() + end - start;
            for (lead, waiting_mv) in self.waiting_mv.iter_mut().enumerate() {
                let lead_mv = leads_mv.get(lead).and_then(|mv| mv.get(start..end.min(mv.len())));
                waiting_mv.extend_from_slice(lead_mv.unwrap_or_default());
                waiting_mv.resize(waiting, f32::NAN);
            }
            if waiting >= step {
                self.bedside.take(&self.waiting_mv, waiting / step);
                self.waiting_mv.iter_mut().for_each(|waiting_mv| drop(waiting_mv.drain(..waiting / step * step)));
            }
        }
        self.bedside.take_events()
    }

    /// Changes the limits. What was learnt is kept.
    ///
    /// # Errors
    /// The lower rate limit is not below the upper one. Nothing is changed then.
    pub fn set(&mut self, settings: &Settings) -> Result<(), Message> {
        settings.check()?;
        self.bedside.set(settings);
        Ok(())
    }

    /// Learns the normal beat anew from the next beats.
    ///
    /// # Errors
    /// The rhythm is ventricular, and would be learnt as normal.
    pub fn relearn(&mut self) -> Result<(), Message> {
        if self.bedside.is_ventricular() {
            return Err(message!("ecg-relearn-ventricular"));
        }
        self.bedside.relearn();
        Ok(())
    }

    /// The rate, and whether the monitor is learning.
    pub fn vitals(&self) -> Vitals {
        self.bedside.vitals()
    }
}
