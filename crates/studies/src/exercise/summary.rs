//! From a test's course to its verdict and final items.

use super::watch::ELEVATION_MV;
use super::{Angina, Entry, Findings, Moment, Particulars, Shift, Summary, Verdict, Warning, bruce};
use crate::numbers::rounded;

/// An ST segment that rises no faster is flat.
pub(super) const FLAT_MV_S: f64 = 0.7;
/// Of 220 less the age. A test that stays below it cannot be called negative.
const ADEQUATE_SHARE: f64 = 0.85;

#[derive(Clone, Debug, Default)]
pub(super) struct Course {
    pub(super) rest: Option<Moment>,
    pub(super) at_end: Option<Moment>,
    pub(super) fastest: Option<Moment>,
    pub(super) worst: Option<Moment>,
    pub(super) minutes: Vec<Entry>,
    pub(super) warnings: Vec<Warning>,
    pub(super) peak_hr: Option<f64>,
    /// Ventricular and supraventricular, after the last entry.
    pub(super) last_premature: (u32, u32),
}

/// aVR mirrors the others.
pub(super) fn is_judged(lead: &str) -> bool {
    !lead.eq_ignore_ascii_case("aVR")
}

/// A return towards the isoelectric level is no shift: each is counted from it, or from rest where that lies further out.
pub(super) fn shifts<'a>(
    moment: &'a Moment,
    rest: &'a Moment,
    leads: &'a [String],
) -> impl Iterator<Item = Shift> + 'a {
    (0..leads.len()).filter(|lead| is_judged(&leads[*lead])).filter_map(|lead| {
        let (now, rest) = (moment.lead(lead)?.st_mv, rest.lead(lead)?.st_mv);
        Some(Shift { time_s: moment.time_s, lead, mv: rounded(now - now.clamp(rest.min(0.0), rest.max(0.0)), 2) })
    })
}

pub(super) fn largest(shifts: impl Iterator<Item = Shift>) -> Option<Shift> {
    shifts.reduce(|largest, shift| if shift.mv.abs() > largest.mv.abs() { shift } else { largest })
}

impl Course {
    pub(super) fn findings(
        self,
        particulars: Particulars,
        leads: Vec<String>,
        main_lead: usize,
        length_s: f64,
    ) -> Findings {
        let Self { rest, at_end, fastest, worst, minutes, warnings, peak_hr, last_premature } = self;
        let target_hr =
            particulars.age.map(|age| ((220.0 - age) * particulars.target_percent.unwrap_or(100.0) / 100.0).round());
        let peak_systolic = particulars.pressures.iter().map(|pressure| pressure.systolic).max();
        let summary = Summary {
            verdict: Verdict::Inconclusive,
            depression: None,
            largest_shift: None,
            veb: last_premature.0 + minutes.iter().map(|entry| entry.veb).sum::<u32>(),
            sveb: last_premature.1 + minutes.iter().map(|entry| entry.sveb).sum::<u32>(),
            peak_hr,
            target_hr,
            target_reached_percent: peak_hr.zip(target_hr).map(|(peak, target)| rounded(100.0 * peak / target, 1)),
            peak_systolic,
            double_product: peak_hr.zip(peak_systolic).map(|(hr, systolic)| hr * f64::from(systolic)),
            oxygen: bruce::oxygen(&particulars),
            duke: None,
        };
        let peak = if particulars.end_s.is_some() { at_end } else { fastest };
        let mut findings =
            Findings { particulars, leads, main_lead, length_s, rest, peak, worst, minutes, warnings, summary };
        findings.judge();
        findings
    }
}

impl Findings {
    fn judge(&mut self) {
        let (is_two_mm, main_lead) = (self.particulars.is_two_mm, self.main_lead);
        let (mut all, mut depressions) = (Vec::new(), Vec::new());
        for moment in self.minutes.iter().map(|entry| &entry.moment).chain(&self.peak) {
            for shift in self.rest.iter().flat_map(|rest| shifts(moment, rest, &self.leads)) {
                let is_deep = if is_two_mm { shift.mv <= -0.2 && shift.lead == main_lead } else { shift.mv <= -0.1 };
                if is_deep && moment.lead(shift.lead).is_some_and(|lead| lead.st_slope_mv_s <= FLAT_MV_S) {
                    depressions.push(shift.clone());
                }
                all.push(shift);
            }
        }
        let is_elevated = all.iter().any(|shift| shift.mv >= ELEVATION_MV)
            || self.warnings.iter().any(|warning| matches!(warning, Warning::StElevation { .. }));
        self.summary.verdict = match () {
            () if !depressions.is_empty() => Verdict::Positive,
            () if is_elevated => Verdict::Elevation,
            () if self.is_measured() && !self.is_submaximal() => Verdict::Negative,
            () => Verdict::Inconclusive,
        };
        self.summary.depression = largest(depressions.into_iter());
        // A small shift in a test that was mostly unreadable would reassure without cause.
        self.summary.largest_shift =
            largest(all.into_iter()).filter(|shift| self.is_measured() || shift.mv.abs() >= 0.1);
        self.summary.duke = self.duke();
    }

    fn duke(&self) -> Option<f64> {
        let angina = Angina::ALL.iter().position(|angina| Some(*angina) == self.particulars.angina)?;
        let exercise_s = self.particulars.exercise_s().filter(|s| bruce::fits_protocol(*s) && self.is_measured())?;
        let mm = 10.0 * self.summary.largest_shift.as_ref()?.mv.abs();
        Some(rounded(exercise_s / 60.0 - 5.0 * mm - 4.0 * angina as f64, 1))
    }

    /// The main lead was measured at rest, at the peak, and in most minutes.
    pub(super) fn is_measured(&self) -> bool {
        let has = |moment: &Option<Moment>| moment.as_ref().is_some_and(|moment| moment.lead(self.main_lead).is_some());
        has(&self.rest) && has(&self.peak) && 2 * self.unmeasured_minutes().count() < self.minutes.len()
    }

    pub(super) fn is_submaximal(&self) -> bool {
        self.particulars.age.is_some_and(|age| self.summary.peak_hr < Some((ADEQUATE_SHARE * (220.0 - age)).round()))
    }

    /// Counted from 1.
    pub(super) fn unmeasured_minutes(&self) -> impl Iterator<Item = usize> {
        (1..).zip(&self.minutes).filter(|(_, entry)| entry.moment.lead(self.main_lead).is_none()).map(|minute| minute.0)
    }
}
