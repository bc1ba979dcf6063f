//! The criteria that a stored recording and the bedside have in common. NaN, an unknown interval, meets none.

use crate::Settings;

/// Each kind of salvo, and the intervals that its mean covers.
pub(crate) const SALVOS: [(&str, usize); 3] = [("salvo_long", 6), ("salvo_medium", 4), ("salvo_short", 2)];
/// A shape is a focus once so many ventricular beats have it. A lone odd one may be noise.
pub(crate) const BEATS_OF_A_FOCUS: usize = 3;
pub(crate) const FOCI_WITHIN_S: f64 = 60.0;
/// An interval this long is a pause whatever came before it.
const ALWAYS_A_PAUSE_S: f64 = 2.5;

/// Whether a beat ends three pairs of a beat and a premature one, told by their classes or by their intervals alone.
/// Both functions count beats back from it.
pub(crate) fn ends_three_pairs(rr_s: impl Fn(usize) -> f64, is_ectopic: impl Fn(usize) -> bool) -> bool {
    let alternates = |back| rr_s(back) + rr_s(back + 2) < 0.5 * (rr_s(1) + rr_s(3));
    let by_intervals = alternates(0) && alternates(2) && rr_s(0).max(rr_s(2)).max(rr_s(4)) < rr_s(1).min(rr_s(3));
    let is_pair = |back| is_ectopic(back) && !is_ectopic(back + 1);
    (by_intervals || [0, 2, 4].into_iter().all(is_pair)) && (0..5).all(|back| !rr_s(back).is_nan())
}

/// Whether a beat came early, whatever its class.
pub(crate) fn is_early(rr_s: f64, mean_s: f64, settings: &Settings) -> bool {
    rr_s < settings.premature_supraventricular * mean_s
}

/// A long interval after a beat that was not premature: after a premature one it is compensatory.
pub(crate) fn is_pause(rr_s: f64, mean_s: f64, was_premature: bool, settings: &Settings) -> bool {
    rr_s >= ALWAYS_A_PAUSE_S || rr_s > settings.dropped_beat * mean_s && !was_premature
}

/// Whether a beat after `rr_s` may fall on the T wave, where the normal interval is `mean_s`.
pub(crate) fn is_vulnerable(rr_s: f64, mean_s: f64) -> bool {
    rr_s < 0.39 * mean_s.sqrt() + 0.04 || rr_s < mean_s / 3.0
}
