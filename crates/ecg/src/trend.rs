//! The heart rate of each minute.

use crate::numbers::nearest;
use crate::rhythm::Readable;
use crate::{Beat, Episode, Minute};

const MINUTE_S: f64 = 60.0;
/// Readable intervals must cover this share of a minute to speak for it.
const LEAST_COVER: f64 = 0.25;

/// The rate trend of `beats`, which are in order: one entry for every minute that was started.
///
/// The rate is beats over time, both counted in readable RR intervals only. An interval that crosses into the next
/// minute is shared between the two by its time in each. `unreadable` is as for [`episodes`](crate::episodes).
pub fn minutes(beats: &[Beat], unreadable: &[Episode], rate_hz: f64, duration_s: f64) -> Vec<Minute> {
    let spanned = |start_s: f64, end_s: f64| nearest((start_s / MINUTE_S).floor())..nearest((end_s / MINUTE_S).ceil());
    // Each minute's beats, and the seconds that they cover.
    let mut sums = vec![(0.0, 0.0); spanned(0.0, duration_s).end];
    let mut readable = Readable::new(unreadable);
    for pair in beats.array_windows() {
        let [from_s, to_s] = pair.each_ref().map(|beat| beat.sample as f64 / rate_hz);
        if from_s < to_s && readable.covers(from_s, to_s) {
            for (index, (count, covered_s)) in
                sums.iter_mut().enumerate().take(spanned(from_s, to_s).end).skip(spanned(from_s, to_s).start)
            {
                let inside_s = to_s.min((index + 1) as f64 * MINUTE_S) - from_s.max(index as f64 * MINUTE_S);
                *count += inside_s / (to_s - from_s);
                *covered_s += inside_s;
            }
        }
    }
    // Either may be a cardiac arrest, which the rate of the rest of the minute would hide.
    for arrest in unreadable.iter().filter(|stretch| matches!(stretch.kind, "silence" | "vf")) {
        let touched = spanned(arrest.start_s, arrest.end_s);
        sums.iter_mut().take(touched.end).skip(touched.start).for_each(|sum| *sum = (0.0, 0.0));
    }
    let minute = |(index, (count, covered_s)): (usize, (f64, f64))| {
        let start_s = index as f64 * MINUTE_S;
        let length_s = MINUTE_S.min(duration_s - start_s);
        let is_known = count > 0.0 && covered_s >= LEAST_COVER * length_s;
        Minute { start_s, length_s, rate_per_min: is_known.then(|| MINUTE_S * count / covered_s) }
    };
    sums.into_iter().enumerate().map(minute).collect()
}
