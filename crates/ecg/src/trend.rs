//! The heart rate of each minute.

use crate::Minute;
use crate::detect::{Fault, Findings};
use crate::numbers::nearest;

const MINUTE_S: f64 = 60.0;
/// Readable intervals must cover this share of a minute to speak for it.
const LEAST_COVER: f64 = 0.25;

/// The rate is beats over time, both counted in readable RR intervals only. An interval that crosses into the next
/// minute is shared between the two by its time in each.
pub(crate) fn minutes(findings: &Findings, rate_hz: f64, duration_s: f64) -> Vec<Minute> {
    let minute = |index: usize| {
        let start_s = index as f64 * MINUTE_S;
        let length_s = MINUTE_S.min(duration_s - start_s);
        let samples = nearest(start_s * rate_hz)..nearest((start_s + length_s) * rate_hz);
        let first = findings.beats.partition_point(|&beat| beat <= samples.start).saturating_sub(1);
        let intervals = findings.beats[first..].array_windows().map(|&[earlier, later]| earlier..later);
        let (mut beats, mut covered_s) = (0.0, 0.0);
        for interval in intervals.take_while(|rr| rr.start < samples.end).filter(|rr| findings.is_readable(rr)) {
            let inside = (interval.start.max(samples.start)..interval.end.min(samples.end)).len() as f64;
            beats += inside / interval.len() as f64;
            covered_s += inside / rate_hz;
        }
        // A silence may be a standstill, which the rate of the rest of the minute would hide.
        let is_known =
            covered_s >= LEAST_COVER * length_s && findings.within(Fault::Silence, &samples).next().is_none();
        Minute { start_s, length_s, rate_per_min: (is_known && beats > 0.0).then(|| MINUTE_S * beats / covered_s) }
    };
    (0..nearest((duration_s / MINUTE_S).ceil())).map(minute).collect()
}
