use std::ops::RangeInclusive;

use sinka_text::{Message, message};

use crate::classify::Classifier;
use crate::detect::{Detector, Fault, Findings};
use crate::fibrillation::Survey;
use crate::notices::notices;
use crate::numbers::nearest;
use crate::trend::minutes;
use crate::{Analysis, Episode, Settings, aztec, episodes};

/// A little wider than 100 to 2000 Hz, for recorders whose clocks are off or count in powers of two.
pub(crate) const RATES_HZ: RangeInclusive<f64> = 90.0..=2050.0;
const MOST_LEADS: usize = 512;

/// Finds and classes the beats of one recording, from samples given in pieces of any size.
///
/// It keeps half a minute of signal and the shapes of a few thousand beats, whatever the length of the recording.
#[derive(Debug)]
pub struct Analyzer {
    rate_hz: f64,
    settings: Settings,
    detector: Detector,
    /// Where it is set, its beats are taken, and the usual detector only says what is unreadable.
    aztec: Option<aztec::Detector>,
    lead_count: usize,
    classifier: Classifier,
    survey: Survey,
}

impl Analyzer {
    /// An analyzer for `lead_count` simultaneous leads, with the default settings.
    ///
    /// # Errors
    /// The rate is too low or too high to analyse, or the number of leads is.
    pub fn new(rate_hz: f64, lead_count: usize) -> Result<Self, Message> {
        Self::with_settings(rate_hz, lead_count, &Settings::default())
    }

    /// An analyzer with a physician's thresholds.
    ///
    /// # Errors
    /// As [`new`](Self::new), or the lower rate limit is not below the upper one.
    pub fn with_settings(rate_hz: f64, lead_count: usize, settings: &Settings) -> Result<Self, Message> {
        settings.check()?;
        check_rate(rate_hz)?;
        check_lead_count(lead_count)?;
        let detector = Detector::new(rate_hz, lead_count);
        let classifier = Classifier::new(rate_hz, lead_count, settings);
        let survey = Survey::new(rate_hz, lead_count);
        Ok(Self { rate_hz, settings: settings.clone(), detector, aztec: None, lead_count, classifier, survey })
    }

    /// Finds the beats on the [`aztec`] form of the signal. To be chosen before any samples are given.
    #[must_use]
    pub fn detecting_by_aztec(self) -> Self {
        Self { aztec: Some(aztec::Detector::new(self.rate_hz, self.lead_count)), ..self }
    }

    /// Takes the next samples: one `Vec` per lead, of equal lengths, in millivolts, with NaN for no sample.
    ///
    /// A lead that is absent or shorter than the others counts as having no samples there.
    pub fn push(&mut self, leads_mv: &[Vec<f32>]) {
        self.detector.push(leads_mv);
        self.survey.push(&leads_mv[..self.lead_count.min(leads_mv.len())]);
        self.aztec.iter_mut().for_each(|aztec| aztec.push(leads_mv));
        self.classifier.push(leads_mv, self.aztec.as_ref().map_or(self.detector.beats(), aztec::Detector::beats));
    }

    /// Ends the recording.
    pub fn finish(self) -> Analysis {
        let duration_s = self.detector.samples() as f64 / self.rate_hz;
        let mut findings = self.detector.finish();
        if let Some(aztec) = self.aztec {
            findings.beats = aztec.finish();
        }
        let arrests = self.survey.finish(duration_s);
        let marks = findings.beats.clone();
        let samples = |arrest: &Episode| nearest(arrest.start_s * self.rate_hz)..nearest(arrest.end_s * self.rate_hz);
        findings.withdraw(&arrests.iter().map(samples).collect::<Vec<_>>());
        let unreadable = unreadable(&findings, self.rate_hz);
        let (mut beats, atrial) = self.classifier.finish(&marks, &by_start(&unreadable, &arrests));
        if !arrests.is_empty() {
            beats.retain(|beat| findings.beats.binary_search_by_key(&beat.sample, |&mark| mark as u64).is_ok());
        }
        let fibrillation = by_start(&arrests, &atrial);
        let stretches = [unreadable.as_slice(), &fibrillation].concat();
        Analysis {
            duration_s,
            minutes: minutes(&beats, &stretches, self.rate_hz, duration_s),
            notices: notices(&findings, &arrests, self.rate_hz),
            episodes: episodes(&beats, &stretches, self.rate_hz, &self.settings),
            unreadable,
            fibrillation,
            beats,
        }
    }
}

pub(crate) fn check_rate(rate_hz: f64) -> Result<(), Message> {
    if !RATES_HZ.contains(&rate_hz) {
        return Err(message!("ecg-rate-range", rate = rate_hz, least = RATES_HZ.start(), most = RATES_HZ.end()));
    }
    Ok(())
}

pub(crate) fn check_lead_count(lead_count: usize) -> Result<(), Message> {
    if !(1..=MOST_LEADS).contains(&lead_count) {
        return Err(message!("ecg-lead-count", count = lead_count, most = MOST_LEADS));
    }
    Ok(())
}

fn by_start(some: &[Episode], others: &[Episode]) -> Vec<Episode> {
    let mut all = [some, others].concat();
    all.sort_by(|one, other| one.start_s.total_cmp(&other.start_s));
    all
}

fn unreadable(findings: &Findings, rate_hz: f64) -> Vec<Episode> {
    let kinds = [(Fault::Noise, "noise"), (Fault::Flat, "flat"), (Fault::Gap, "gap"), (Fault::Silence, "silence")];
    let before = |sample: usize| findings.beats.partition_point(|&beat| beat < sample);
    let mut unreadable = Vec::new();
    for (fault, kind) in kinds {
        unreadable.extend(findings.stretches(fault).iter().map(|stretch| Episode {
            kind,
            start_s: stretch.start as f64 / rate_hz,
            end_s: stretch.end as f64 / rate_hz,
            beats: u32::try_from(before(stretch.end).saturating_sub(before(stretch.start))).unwrap_or(u32::MAX),
        }));
    }
    unreadable.sort_by(|one, other| one.start_s.total_cmp(&other.start_s));
    unreadable
}
