//! Ten seconds of ECG on millimetre paper, as SVG whose unit is the millimetre.

use std::fmt::Write;

use askama::Template;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::Strip;

const MM_PER_S: f64 = 25.0;
const MM_PER_MV: f64 = 10.0;
/// Room for the calibration pulse.
const LEFT_MM: f64 = 10.0;
/// Room for the times and the beats' marks.
const HEAD_MM: f64 = 10.0;
/// A lead's lane grows with its waves up to this, above and below its baseline.
const FARTHEST_MM: f64 = 50.0;

#[derive(Template)]
#[template(path = "trace.html")]
pub(crate) struct Trace {
    index: usize,
    start: String,
    height: f64,
    seconds: Vec<(f64, String)>,
    /// Each beat's place, and the interval in ms that ends at it with the place to write that.
    beats: Vec<(f64, Option<(f64, f64)>)>,
    lanes: Vec<Lane>,
}

struct Lane {
    name: String,
    baseline: f64,
    path: String,
}

impl Trace {
    pub(crate) fn all(strip: &Strip) -> Vec<Self> {
        let length = usize::try_from(strip.recording.chunk_samples).unwrap_or(1);
        let samples = strip.leads.first().map_or(0, |(_, samples)| samples.len());
        (0..samples.div_ceil(length)).map(|index| Self::new(strip, index, length)).collect()
    }

    fn new(strip: &Strip, index: usize, length: usize) -> Self {
        let rate_hz = strip.recording.rate_hz;
        let first = (index * length).to_f64().unwrap_or(0.0);
        let mut height = HEAD_MM;
        let lanes = strip.leads.iter().map(|(name, samples)| {
            let (lane, bottom) =
                Lane::new(name, samples.chunks(length).nth(index).unwrap_or_default(), rate_hz, height);
            height = bottom;
            lane
        });
        let lanes = lanes.collect();
        let across = |sample: f64| hundredths(LEFT_MM + (sample - first) / rate_hz * MM_PER_S);
        let before = [None].into_iter().chain(strip.beats.iter().map(|beat| Some(f64::from(*beat))));
        let beats = strip.beats.iter().map(|beat| f64::from(*beat)).zip(before);
        let beats = beats
            .filter(|(beat, _)| (0.0..f64::from(strip.recording.chunk_samples)).contains(&(beat - first)))
            .map(|(beat, before)| {
                let interval = before
                    .map(|before| (across(f64::midpoint(before, beat)), ((beat - before) / rate_hz * 1000.0).round()));
                (across(beat), interval.filter(|(middle, _)| *middle > LEFT_MM))
            });
        let start_s = strip.from_s + first / rate_hz;
        let seconds =
            (0..10).step_by(2).map(f64::from).map(|second| (LEFT_MM + second * MM_PER_S, elapsed(start_s + second)));
        Self { index, start: elapsed(start_s), height, seconds: seconds.collect(), beats: beats.collect(), lanes }
    }
}

impl Lane {
    /// With where the next lane starts. The median is the baseline, and lies on a bold line of the grid.
    fn new(name: &str, millivolts: &[f32], rate_hz: f64, top: f64) -> (Self, f64) {
        let mut sorted: Vec<f64> = millivolts.iter().filter(|mv| mv.is_finite()).map(|mv| f64::from(*mv)).collect();
        sorted.sort_by(f64::total_cmp);
        let [least, median, most] =
            [sorted.first(), sorted.get(sorted.len() / 2), sorted.last()].map(|mv| mv.copied().unwrap_or(0.0));
        let room = |mv: f64, at_least: f64| (((mv * MM_PER_MV + 1.0) / 5.0).ceil() * 5.0).clamp(at_least, FARTHEST_MM);
        let baseline = top + room(most - median, 15.0);
        let mut path = String::new();
        let mut pen = 'M';
        for (sample, mv) in (0_u32..).zip(millivolts) {
            if mv.is_finite() {
                let (x, y) = (
                    LEFT_MM + f64::from(sample) / rate_hz * MM_PER_S,
                    baseline - (f64::from(*mv) - median) * MM_PER_MV,
                );
                write!(path, "{pen}{x:.2} {y:.2}").ok();
            }
            pen = if mv.is_finite() { 'L' } else { 'M' };
        }
        (Self { name: name.to_owned(), baseline, path }, baseline + room(median - least, 10.0))
    }
}

/// Time from the start of a recording, as `m:ss` or `h:mm:ss`.
pub(crate) fn elapsed(seconds: f64) -> String {
    let seconds = seconds.round().to_u64().unwrap_or(0);
    match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}

fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_millivolt_is_ten_millimetres_a_second_twenty_five_and_a_gap_lifts_the_pen() {
        let (lane, bottom) = Lane::new("II", &[0.5, 1.5, f32::NAN, 0.5, 0.5], 1.0, 10.0);
        assert_eq!((lane.path.as_str(), bottom), ("M10.00 25.00L35.00 15.00M85.00 25.00L110.00 25.00", 35.0));
    }
}
