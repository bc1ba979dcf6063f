//! The first stage: the period, the R wave and its steepest slope.

use std::ops::Range;

use sinka_ecg::{Analyzer, Class};
use sinka_text::{Message, message};

use super::Leads;
use crate::numbers::{median, nearest, rounded};

pub(super) const PROBE_S: f64 = 2.0;
/// A slow heart may not beat twice in the usual probe, which is then lengthened up to this.
pub const LONGEST_PROBE_S: f64 = 10.0;
pub(super) const LONGEST_PERIOD_S: f64 = 3.0;
const HALF_QRS_S: f64 = 0.06;
const LEAST_R_WAVE_MV: f64 = 0.05;
/// The longest interval over the shortest.
const MOST_SPREAD: f64 = 1.25;

pub(super) struct Probe {
    pub(super) leads_mv: Vec<Vec<f32>>,
    pub(super) lead: usize,
    pub(super) period_s: f64,
    /// The largest deflection from the baseline, upward or downward.
    pub(super) r_wave_mv: f64,
    pub(super) slope_mv_s: f64,
    pub(super) is_irregular: bool,
}

impl Probe {
    /// Gives the seconds that it took. `part` says where so many samples lie in a signal of such a length.
    pub(super) fn take(
        leads: &Leads,
        rate_hz: f64,
        part: fn(usize, usize) -> Range<usize>,
    ) -> (f64, Result<Self, Message>) {
        let length = leads.iter().map(|(_, lead)| lead.len()).min().unwrap_or(0);
        let mut wanted_s = PROBE_S;
        loop {
            let wanted = nearest(wanted_s * rate_hz).min(length);
            let seconds = if wanted < length { wanted_s } else { rounded(length as f64 / rate_hz, 1) };
            let leads_mv = leads.iter().map(|(_, lead)| lead[part(wanted, length)].to_vec()).collect();
            match Self::measure(leads_mv, rate_hz).transpose() {
                Some(measured) => return (seconds, measured),
                None if wanted < length && wanted_s < LONGEST_PROBE_S => wanted_s += PROBE_S,
                None => return (seconds, Err(message!("plan-no-beats", seconds = seconds))),
            }
        }
    }

    /// `None` without two beats that have readable signal between them.
    fn measure(leads_mv: Vec<Vec<f32>>, rate_hz: f64) -> Result<Option<Self>, Message> {
        let mut analyzer = Analyzer::new(rate_hz, leads_mv.len())?;
        analyzer.push(&leads_mv);
        let analysis = analyzer.finish();
        let beats_s: Vec<f64> = analysis.beats.iter().map(|beat| beat.sample as f64 / rate_hz).collect();
        let is_clear = |[from_s, to_s]: &&[f64; 2]| {
            to_s - from_s <= LONGEST_PERIOD_S
                && analysis.unreadable.iter().all(|bad| bad.end_s <= *from_s || bad.start_s >= *to_s)
        };
        let intervals_s: Vec<f64> =
            beats_s.array_windows().filter(is_clear).map(|[from_s, to_s]| to_s - from_s).collect();
        let complexes = |lead: &[f32]| -> Vec<Vec<f64>> {
            let around = |at_s: &f64| {
                nearest((at_s - HALF_QRS_S) * rate_hz)..nearest((at_s + HALF_QRS_S) * rate_hz).min(lead.len())
            };
            beats_s
                .iter()
                .filter_map(|at_s| Some(lead.get(around(at_s))?.iter().copied().map(f64::from).collect()))
                .collect()
        };
        let height = |(index, lead): (usize, &Vec<f32>)| {
            let baseline = median(lead.iter().copied().map(f64::from))?;
            let heights = complexes(lead)
                .into_iter()
                .map(|qrs| qrs.iter().map(|mv| (mv - baseline).abs()).fold(f64::NAN, f64::max));
            Some((index, median(heights)?))
        };
        let tallest = leads_mv.iter().enumerate().filter_map(height).max_by(|one, other| one.1.total_cmp(&other.1));
        let steepest = |qrs: Vec<f64>| qrs.array_windows().map(|[one, next]| (next - one).abs()).fold(0.0, f64::max);
        let slope_mv_s = leads_mv.iter().flat_map(|lead| complexes(lead)).map(steepest).fold(0.0, f64::max) * rate_hz;
        let is_irregular =
            analysis.beats.iter().any(|beat| matches!(beat.class, Class::Ventricular | Class::Supraventricular))
                || intervals_s.iter().any(|one| intervals_s.iter().any(|other| one / other > MOST_SPREAD));
        let is_beating = |(_, mv): &(usize, f64)| {
            (LEAST_R_WAVE_MV..1e3).contains(mv)
                && slope_mv_s.is_normal()
                && analysis.fibrillation.iter().all(|episode| episode.kind != "vf")
        };
        let found = median(intervals_s).zip(tallest.filter(is_beating));
        Ok(found.map(|(period_s, (lead, r_wave_mv))| Self {
            leads_mv,
            lead,
            period_s,
            r_wave_mv,
            slope_mv_s,
            is_irregular,
        }))
    }
}
