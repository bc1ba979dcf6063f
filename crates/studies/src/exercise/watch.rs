//! What each new measurement is looked at for: a better resting beat, and ST elevation.

use super::Moment;
use super::summary::is_judged;
use crate::numbers::rounded;

/// Without a clean rest before it, the best of this first part of exercise stands for rest.
pub(super) const EARLY_S: f64 = 60.0;
pub(super) const ELEVATION_MV: f64 = 0.1;
/// An elevation must fall below this to be warned of again.
const ELEVATION_OVER_MV: f64 = 0.06;
const REST_BEATS: usize = 16;
const CLEAN_MV: f64 = 0.006;

/// Rest is the last clean moment before exercise, or else the cleanest.
pub(super) fn is_better_rest(moment: &Moment, held: Option<&Moment>, exercise_s: f64, main_lead: usize) -> bool {
    let error = |moment: &Moment| {
        moment.lead(main_lead).filter(|lead| lead.beats >= REST_BEATS).map_or(f64::MAX, |lead| lead.st_error_mv)
    };
    let held_error = held.map_or(f64::MAX, error);
    let levels = held.and_then(|held| held.lead(main_lead)).zip(moment.lead(main_lead));
    // A shift that comes on early must not pass for rest.
    let has_shifted = held_error < f64::MAX && levels.is_some_and(|(held, now)| (now.st_mv - held.st_mv).abs() >= 0.04);
    moment.leads.iter().any(Option::is_some)
        && match exercise_s {
            ..=0.0 => error(moment) <= held_error.max(CLEAN_MV),
            ..=EARLY_S => held_error > CLEAN_MV && error(moment) <= held_error && !has_shifted,
            _ => false,
        }
}

#[derive(Debug)]
pub(super) struct Elevation {
    /// For each lead.
    is_told: Vec<bool>,
}

impl Elevation {
    pub(super) fn new(lead_count: usize) -> Self {
        Self { is_told: vec![false; lead_count] }
    }

    /// The leads whose ST level has just come 1 mm above rest, or above the isoelectric level where rest is unknown.
    pub(super) fn newly_in(&mut self, moment: &Moment, rest: Option<&Moment>, leads: &[String]) -> Vec<String> {
        let mut risen = Vec::new();
        for (lead, (name, is_told)) in leads.iter().zip(&mut self.is_told).enumerate() {
            let Some(now) = moment.lead(lead).filter(|_| is_judged(name)) else { continue };
            let risen_mv = now.st_mv - rest.and_then(|rest| rest.lead(lead)).map_or(0.0, |rest| rest.st_mv.max(0.0));
            if !*is_told && rounded(risen_mv - now.st_error_mv, 2) >= ELEVATION_MV {
                *is_told = true;
                risen.push(name.clone());
            }
            *is_told &= risen_mv >= ELEVATION_OVER_MV;
        }
        risen
    }
}
