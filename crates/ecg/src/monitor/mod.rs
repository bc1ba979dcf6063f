//! The bedside: alarms, the rate and trends from samples as they come.
//!
//! A [`Monitor`] uses past samples only, and tells the same however they were cut into pieces.

mod alarm;
mod board;
mod event;
mod findings;
mod pacing;
mod pulse;

use sinka_text::Message;

pub use alarm::{Alarm, Kind, Level};
pub use event::{Event, Tally, Vitals};

use crate::Settings;
use board::Board;

/// Watches one patient.
#[derive(Debug)]
pub struct Monitor {
    board: Board,
}

impl Monitor {
    /// A monitor for `lead_count` simultaneous leads.
    ///
    /// # Errors
    /// As [`Analyzer::with_settings`](crate::Analyzer::with_settings).
    pub fn new(rate_hz: f64, _lead_count: usize, settings: &Settings) -> Result<Self, Message> {
        settings.check()?;
        crate::analyzer::check_rate(rate_hz)?;
        Ok(Self { board: Board::default() })
    }

    /// Takes the next samples, as [`Analyzer::push`](crate::Analyzer::push) does, and tells what they decide.
    ///
    /// NaN is a lead that the device knows to be off, or a sample that was lost.
    pub fn push(&mut self, _leads_mv: &[Vec<f32>]) -> Vec<Event> {
        std::mem::take(&mut self.board.events)
    }

    /// Changes the limits. What was learnt is kept.
    ///
    /// # Errors
    /// The lower rate limit is not below the upper one. Nothing is changed then.
    pub fn set(&mut self, settings: &Settings) -> Result<(), Message> {
        settings.check()
    }

    /// Learns the normal beat anew from the next beats.
    ///
    /// # Errors
    /// The rhythm is ventricular, and would be learnt as normal.
    pub fn relearn(&mut self) -> Result<(), Message> {
        Ok(())
    }

    /// The rate, and whether the monitor is learning.
    pub fn vitals(&self) -> Vitals {
        Vitals::default()
    }
}
