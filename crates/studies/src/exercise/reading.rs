//! The measures of the averaged beat at one moment.

use super::average::Weighed;
use super::bounds::{Bounds, Line, PQ_LENGTH};
use super::cuts::{Cut, MARK, STEP_S};
use super::{AveragedBeat, Moment, Segment};
use crate::numbers::{mean, rounded};

const WINDOW_S: f64 = 60.0;
/// A lead without a normal beat for so long has no present value.
const STALE_S: f64 = 15.0;
/// Beyond this standard error of the ST level, a lead is too noisy for a number.
const LARGEST_ERROR_MV: f64 = 0.016;
/// A smaller complex is no more than the noise that was aligned to make it.
const LEAST_QRS_MV: f64 = 0.1;
const FAST_PER_MIN: f64 = 130.0;
/// In points, of 2 ms each.
const ST_POINT: usize = 40;
const FAST_ST_POINT: usize = 30;
const HALF_LEVEL: usize = 4;

/// `rate_per_min` is that of the normal beats, and `pace_per_min` that of all.
pub(super) fn moment<'a>(
    cuts: impl Iterator<Item = &'a Cut>,
    lead_count: usize,
    time_s: f64,
    (rate_per_min, pace_per_min): (Option<f64>, Option<f64>),
) -> Moment {
    let cuts: Vec<&Cut> = cuts.filter(|cut| (time_s - WINDOW_S..=time_s).contains(&cut.time_s)).collect();
    let weigh = |lead: usize| {
        cuts.iter().rfind(|cut| cut.leads_mv[lead].is_some()).filter(|cut| cut.time_s > time_s - STALE_S)?;
        Weighed::new(cuts.iter().filter_map(|cut| cut.leads_mv[lead].as_deref()).collect())
    };
    let leads: Vec<Option<Weighed>> = (0..lead_count).map(weigh).collect();
    let hr = rate_per_min.map(f64::round);
    let st_point = if hr.or(pace_per_min).is_some_and(|hr| hr > FAST_PER_MIN) { FAST_ST_POINT } else { ST_POINT };
    let measure_by = |trusted: Vec<&Weighed>| -> Vec<Option<(Segment, AveragedBeat)>> {
        let means: Vec<&[f64]> = trusted.iter().map(|lead| lead.mean_mv.as_slice()).collect();
        let bounds = Bounds::of(&means);
        leads.iter().map(|lead| measure(lead.as_ref()?, bounds?, st_point)).collect()
    };
    let mut measured = measure_by(leads.iter().flatten().collect());
    // A noisy lead must not set the bounds of the others.
    let error = |lead: &Option<(Segment, AveragedBeat)>| lead.as_ref().map_or(f64::MAX, |lead| lead.0.st_error_mv);
    let limit = measured.iter().map(error).fold(LARGEST_ERROR_MV, f64::min).max(0.003) * 2.0;
    let trusted: Vec<&Weighed> =
        leads.iter().zip(&measured).filter(|(_, own)| error(own) <= limit).filter_map(|lead| lead.0.as_ref()).collect();
    if trusted.len() < leads.iter().flatten().count() {
        measured = measure_by(trusted);
    }
    let clear = measured.into_iter().map(|lead| lead.filter(|lead| lead.0.st_error_mv <= LARGEST_ERROR_MV).unzip());
    let (leads, beats) = clear.unzip();
    Moment { time_s: rounded(time_s, 1), hr, leads, beats }
}

fn measure(lead: &Weighed, Bounds { onset, j }: Bounds, st_point: usize) -> Option<(Segment, AveragedBeat)> {
    let (pq, st) = (onset - PQ_LENGTH..onset, j + st_point - HALF_LEVEL..j + st_point + HALF_LEVEL + 1);
    let level = |mv: &[f32]| mean(mv.iter().copied().map(f64::from)).unwrap_or(f64::NAN);
    let (beats, error_mv) = lead.enough(|beat| level(&beat[st.clone()]) - level(&beat[pq.clone()]));
    let mut mv = lead.mean_of_last(beats);
    let isoelectric_mv = mean(mv[pq].iter().copied())?;
    mv.iter_mut().for_each(|mv| *mv -= isoelectric_mv);
    let (lowest, highest) = mv[onset..j].iter().fold((0.0, 0.0), |(low, high), mv| (mv.min(low), mv.max(high)));
    let segment = Segment {
        st_mv: rounded(mean(mv[st].iter().copied())?, 3),
        st_slope_mv_s: rounded(Line::through(&mv[j + 2..=j + st_point]).slope_mv_s, 2),
        st_integral_uvs: rounded(Line::through(&mv[j..=j + ST_POINT]).middle_mv * ST_POINT as f64 * STEP_S * 1e3, 1),
        j_mv: rounded(mean(mv[j..j + HALF_LEVEL].iter().copied())?, 3),
        r_mv: rounded(highest, 2),
        st_error_mv: rounded(error_mv, 4),
        beats,
    };
    let ms = |point: usize| rounded((point as f64 - MARK as f64) * STEP_S * 1e3, 0);
    let beat = AveragedBeat {
        first_ms: ms(0),
        step_ms: 2e3 * STEP_S,
        mv: mv.iter().step_by(2).map(|mv| rounded(*mv, 3)).collect(),
        onset_ms: ms(onset),
        j_ms: ms(j),
        st_ms: ms(j + st_point),
    };
    (highest - lowest >= LEAST_QRS_MV && error_mv.is_finite()).then_some((segment, beat))
}
