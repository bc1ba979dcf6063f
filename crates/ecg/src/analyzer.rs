use std::ops::RangeInclusive;

use sinka_text::{Message, message};

use crate::detect::Detector;
use crate::notices::notices;
use crate::trend::minutes;
use crate::{Analysis, Beat};

/// A little wider than 100 to 2000 Hz, for recorders whose clocks are off or count in powers of two.
const RATES_HZ: RangeInclusive<f64> = 90.0..=2050.0;
const MOST_LEADS: usize = 512;

/// Finds the beats of one recording, from samples given in pieces of any size.
///
/// It keeps some seconds of signal, whatever the length of the recording.
#[derive(Debug)]
pub struct Analyzer {
    rate_hz: f64,
    detector: Detector,
}

impl Analyzer {
    /// An analyzer for `lead_count` simultaneous leads.
    ///
    /// # Errors
    /// The rate is too low or too high to analyse, or the number of leads is.
    pub fn new(rate_hz: f64, lead_count: usize) -> Result<Self, Message> {
        if !RATES_HZ.contains(&rate_hz) {
            return Err(message!("ecg-rate-range", rate = rate_hz, least = RATES_HZ.start(), most = RATES_HZ.end()));
        }
        if !(1..=MOST_LEADS).contains(&lead_count) {
            return Err(message!("ecg-lead-count", count = lead_count, most = MOST_LEADS));
        }
        let detector = Detector::new(rate_hz, lead_count);
        Ok(Self { rate_hz, detector })
    }

    /// Takes the next samples: one `Vec` per lead, of equal lengths, in millivolts, with NaN for no sample.
    ///
    /// A lead that is absent or shorter than the others counts as having no samples there.
    pub fn push(&mut self, leads_mv: &[Vec<f32>]) {
        self.detector.push(leads_mv);
    }

    /// Ends the recording.
    pub fn finish(self) -> Analysis {
        let duration_s = self.detector.samples() as f64 / self.rate_hz;
        let findings = self.detector.finish();
        Analysis {
            duration_s,
            minutes: minutes(&findings, self.rate_hz, duration_s),
            notices: notices(&findings, self.rate_hz),
            beats: findings.beats.iter().map(|&sample| Beat { sample: sample as u64 }).collect(),
        }
    }
}
