//! Where the waves of the median beat begin and end, over all leads at once.

use std::ops::Range;

use super::median::{Medians, R};
use super::signal::{RATE_HZ, span};
use super::trace::{Trace, best, likeness, value};
use crate::numbers::{median, nearest, quantile};

const SMALLEST_T_MV: f64 = 0.015;
const SMALLEST_P_MV: f64 = 0.01;
/// Fibrillatory and dissociated waves differ from beat to beat; a conducted P wave does not.
const LEAST_P_LIKENESS: f64 = 0.4;

/// In samples of the median beat.
pub(super) struct Waves {
    pub(super) p: Option<Range<usize>>,
    pub(super) qrs: Range<usize>,
    pub(super) t_end: Option<usize>,
}

/// The stretch in which the spatial velocity stays above that of the slow waves and the noise.
pub(super) fn qrs(beat: &Trace, paced: bool) -> Option<Range<usize>> {
    let beat = if paced { &beat.despiked(span(10)) } else { beat };
    let speeds = beat.smoothed(span(4)).speeds(span(4));
    let speed = |at: usize| value(&speeds, at);
    let core = R - span(80)..R + span(80);
    let top = speed(best(core.clone(), speed)?);
    let floor = quantile((R - span(200)..R + span(300)).map(speed), 0.25)?;
    if top < 6.0 * floor {
        return None;
    }
    // A notched or flat-topped complex slows down in its middle, so the search starts from its outer steep parts.
    let mut steep = core.filter(|&at| speed(at) >= 0.35 * top);
    let first = steep.next()?;
    let last = steep.next_back()?;
    let onset = last_moving((R - span(200)..=first).rev(), |at| speed(at) > floor + 0.7 + 0.005 * top)?;
    let end = last_moving(last..R + span(240), |at| speed(at) > floor + 0.7 + 0.015 * top)?;
    // With no ST segment, as under a short QT, the T wave's slope follows without a lull. The point passes its origin.
    let height = (onset..last).map(|at| beat.distance(onset, at)).fold(0.0, f64::max);
    let is_home = |&at: &usize| speed(at) < 0.15 * top && beat.distance(onset, at) < 0.05 * height;
    let end = (last..end.saturating_sub(span(40))).find(is_home).unwrap_or(end);
    // The first deflection is under way before it gains that speed.
    Some(onset - span(6)..end).filter(|qrs| qrs.len() >= span(40))
}

/// The last of `places` that moves before a lull; `None` if there is no lull.
fn last_moving(mut places: impl Iterator<Item = usize>, moves: impl Fn(usize) -> bool) -> Option<usize> {
    const LULL: usize = span(10);
    let mut last = places.next()?;
    for at in places {
        if moves(at) {
            last = at;
        } else if at.abs_diff(last) >= LULL {
            return Some(last);
        }
    }
    None
}

/// Where the last slope of the T wave has lost most of its speed. `rr` is the usual interval, in samples.
pub(super) fn t_end(beat: &Trace, qrs: &Range<usize>, rr: usize) -> Option<usize> {
    let root_rr = (rr as f64 / f64::from(RATE_HZ)).sqrt();
    let from_j = |from_onset: usize| from_onset.checked_sub(qrs.len());
    let before_next_p = rr.saturating_sub(span(160)).max(rr * 2 / 3);
    let latest_peak = from_j(before_next_p.min(nearest(span(600) as f64 * root_rr)).min(span(700)))?;
    let length = from_j(rr.checked_sub(span(30))?)?.min(beat.len().checked_sub(qrs.end)?);
    let wave = beat.cut(qrs.end..qrs.end + length).smoothed(span(16));
    let bulge = |at: usize| wave.bulge(at, span(90));
    let peak = best(span(50).min(latest_peak / 2)..latest_peak, bulge).filter(|&at| bulge(at) >= SMALLEST_T_MV)?;
    let speeds = wave.speeds(span(16));
    let speed = |at: usize| value(&speeds, at);
    let steepest = best(peak..length.min(peak + span(100)), speed)?;
    let slowest = best(steepest..length.min(steepest + span(120)), |at| -speed(at))?;
    let slow = speed(slowest) + 0.25 * (speed(steepest) - speed(slowest));
    (steepest..=slowest).find(|&at| speed(at) <= slow).map(|at| qrs.end + at)
}

/// The largest hump between the T wave before and the QRS, if the single beats have it too.
pub(super) fn p(medians: &Medians, qrs: &Range<usize>, t_end: Option<usize>, rr: usize) -> Option<Range<usize>> {
    let t_before = t_end.unwrap_or(qrs.start + span(360)).saturating_sub(rr);
    let start = qrs.start.saturating_sub(span(400)).max(t_before);
    let wave = medians.beat.cut(start..qrs.start).smoothed(span(8));
    let last = wave.len().checked_sub(1)?;
    let bulge = |at: usize| wave.bulge(at, span(50));
    let peak = best(span(20)..last.checked_sub(span(24))?, bulge).filter(|&at| bulge(at) >= SMALLEST_P_MV)?;
    let onset = wave.foot(peak, peak.saturating_sub(span(110)))?;
    let end = wave.foot(peak, last.min(peak + span(70)))?;
    let p = start + onset..start + end;
    (p.len() >= span(40) && recurrence(&medians.beats, &p)? >= LEAST_P_LIKENESS).then_some(p)
}

/// How alike a part is in two beats, as the median over all pairs.
fn recurrence(beats: &[Trace], part: &Range<usize>) -> Option<f64> {
    let shapes: Vec<_> =
        beats.iter().map(|beat| beat.cut(part.clone()).smoothed(span(10)).shape(0..part.len())).collect();
    let pairs =
        shapes.iter().enumerate().flat_map(|(at, one)| shapes[..at].iter().map(move |other| likeness(one, other)));
    median(pairs)
}
