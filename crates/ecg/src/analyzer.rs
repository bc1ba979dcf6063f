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
    samples: usize,
    /// Per lead, the start of a tick. The detector is given whole ticks only, so it cannot tell how they were cut.
    pending_mv: Vec<Vec<f32>>,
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
        Ok(Self { rate_hz, samples: 0, pending_mv: vec![Vec::new(); lead_count], detector })
    }

    /// Takes the next samples: one `Vec` per lead, of equal lengths, in millivolts, with NaN for no sample.
    ///
    /// A lead that is absent or shorter than the others counts as having no samples there.
    pub fn push(&mut self, leads_mv: &[Vec<f32>]) {
        let length = leads_mv.iter().take(self.pending_mv.len()).map(Vec::len).max().unwrap_or(0);
        let tick = self.detector.tick_samples();
        let mut taken = 0;
        while taken < length {
            let held = self.samples % tick;
            let more = (tick - held).min(length - taken);
            for (lead, pending) in self.pending_mv.iter_mut().enumerate() {
                let rest = leads_mv.get(lead).and_then(|mv| mv.get(taken..)).unwrap_or_default();
                pending.extend_from_slice(&rest[..more.min(rest.len())]);
                pending.resize(held + more, f32::NAN);
            }
            taken += more;
            self.samples += more;
            if held + more == tick {
                self.detector.push(&self.pending_mv);
                self.pending_mv.iter_mut().for_each(Vec::clear);
            }
        }
    }

    /// Ends the recording.
    pub fn finish(self) -> Analysis {
        let findings = self.detector.finish(self.pending_mv, self.samples);
        let duration_s = self.samples as f64 / self.rate_hz;
        Analysis {
            duration_s,
            minutes: minutes(&findings, self.rate_hz, duration_s),
            notices: notices(&findings, self.rate_hz),
            beats: findings.beats.iter().map(|&sample| Beat { sample: sample as u64 }).collect(),
        }
    }
}
