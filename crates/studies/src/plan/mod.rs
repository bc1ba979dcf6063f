//! Adaptive registration: from a short probe at the full rate, how fast and how long to record.

mod options;
mod probe;
mod reduce;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};
use sinka_text::{Message, message};

use crate::numbers::{nearest, rounded};
pub use options::Options;
pub use probe::LONGEST_PROBE_S;
use probe::{PROBE_S, Probe};
pub use reduce::Reduced;

/// Below this rate Sinka finds no beats.
const LEAST_ANALYSED_HZ: f64 = 90.0;
const LONGEST_INTERVAL_S: f64 = 0.04;

/// Each lead's name and millivolts, with NaN for no sample.
pub type Leads = [(String, Vec<f32>)];

/// What the study found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    pub options: Options,
    pub original_rate_hz: f64,
    pub probe_s: f64,
    /// `None` where the probe was unfit.
    pub advice: Option<Advice>,
    pub copy: Option<Reduced>,
    pub statements: Vec<Message>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Advice {
    /// The lead with the tallest R wave.
    pub lead: String,
    pub period_ms: f64,
    pub r_wave_mv: f64,
    pub slope_mv_s: f64,
    pub tolerance_mv: f64,
    /// The interval at which no signal of this slope could leave the tolerance.
    pub safe_interval_ms: f64,
    /// Every `step`th sample is kept.
    pub step: usize,
    pub interval_ms: f64,
    pub rate_hz: f64,
    pub periods: usize,
    /// For each lead.
    pub samples: usize,
    pub period_error_percent: f64,
    pub channels: usize,
    /// `None` without the device's timings, or where it is too slow.
    pub delay_us: Option<f64>,
}

impl Plan {
    /// Probes the start of the signal, and reduces what follows as the plan advises. It needs
    /// [`Options::needed_s`] of signal at most. Gives the copy as CSV too.
    pub fn with_copy(leads: &Leads, rate_hz: f64, options: &Options) -> (Self, Option<String>) {
        let mut plan = Self::new(leads, rate_hz, options, |wanted, _| 0..wanted);
        let reduced = plan.advice.as_ref().map(|advice| reduce::reduce(leads, rate_hz, advice, &mut plan.statements));
        let (copy, table) = reduced.unzip();
        (Self { copy, ..plan }, table)
    }

    /// Probes the end of the signal.
    pub fn of_latest(leads: &Leads, rate_hz: f64, options: &Options) -> Self {
        Self::new(leads, rate_hz, options, |wanted, length| length - wanted..length)
    }

    fn new(leads: &Leads, rate_hz: f64, options: &Options, part: fn(usize, usize) -> std::ops::Range<usize>) -> Self {
        let (probe_s, probe) = Probe::take(leads, rate_hz, part);
        let mut statements = Vec::new();
        let probe = probe.map_err(|why| statements.push(why)).ok();
        if probe.is_some() && probe_s > PROBE_S {
            statements.push(message!("plan-longer-probe", seconds = probe_s));
        }
        let advice = probe.map(|probe| advise(&probe, leads, rate_hz, options, &mut statements));
        Self { options: options.clone(), original_rate_hz: rate_hz, probe_s, advice, copy: None, statements }
    }
}

fn advise(probe: &Probe, leads: &Leads, rate_hz: f64, options: &Options, statements: &mut Vec<Message>) -> Advice {
    let tolerance_mv = probe.r_wave_mv * options.tolerance_percent / 100.0;
    // A recorder starts anywhere in the beat, so every phase must keep within the tolerance.
    let keeps = |step: &usize| {
        let mut phases = probe.leads_mv.iter().flat_map(|lead| (0..*step).filter_map(|phase| lead.get(phase..)));
        phases.all(|lead| reduce::errors_mv(lead, *step).all(|error| error <= tolerance_mv))
    };
    let step = (2..=nearest((LONGEST_INTERVAL_S * rate_hz).floor())).take_while(keeps).last().unwrap_or(1);
    let (interval_s, periods) = (step as f64 / rate_hz, options.periods());
    let channels = options.channels.unwrap_or(leads.len());
    let delay_us = options.cycle_us().map(|cycle_us| rounded(1e6 * interval_s / channels as f64 - cycle_us, 1));
    if probe.is_irregular {
        statements.push(message!("plan-irregular"));
    }
    if step == 1 {
        statements.push(message!("plan-full-rate"));
    }
    if 1.0 / interval_s < LEAST_ANALYSED_HZ {
        statements.push(message!("plan-too-slow", least = LEAST_ANALYSED_HZ));
    }
    statements.extend(
        delay_us.filter(|us| *us < 0.0).map(|us| message!("plan-impossible", lacking = -us, channels = channels)),
    );
    Advice {
        lead: leads[probe.lead].0.clone(),
        period_ms: rounded(1000.0 * probe.period_s, 1),
        r_wave_mv: rounded(probe.r_wave_mv, 3),
        slope_mv_s: rounded(probe.slope_mv_s, 1),
        tolerance_mv: rounded(tolerance_mv, 4),
        safe_interval_ms: rounded(2000.0 * tolerance_mv / probe.slope_mv_s, 3),
        step,
        interval_ms: rounded(1000.0 * interval_s, 3),
        rate_hz: rounded(1.0 / interval_s, 2),
        periods,
        samples: nearest(rounded(periods as f64 * probe.period_s / interval_s, 6).ceil()),
        period_error_percent: rounded(100.0 * interval_s / probe.period_s, 2),
        channels,
        delay_us: delay_us.filter(|us| *us >= 0.0),
    }
}
