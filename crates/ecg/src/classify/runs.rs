//! Supraventricular beats so many that they are the prevailing rhythm, and so are not early against their neighbours.

use super::batch::Batch;
use super::shape::{Shape, contrast, unlikeness};
use crate::numbers::quantile;

/// A tachycardia is faster than 120 a minute, and under this share of the sinus interval before it.
const LONGEST_FAST_S: f32 = 0.5;
const ABRUPT: f32 = 0.72;
/// Successive intervals of a regular run differ by less than a tenth.
const REGULAR: f32 = 0.05;
const LEAST_RUN_BEATS: usize = 8;
/// Longer than two intervals, which a blocked or a missed beat would give.
const SINUS_IS_SLOWER: f32 = 2.1;
const SHORTEST_SLOW_SINUS_S: f32 = 1.3;
const STRETCH_BEATS: usize = 64;
const LEAST_SINUS_BEATS: usize = 5;
const P_WAVES_DIFFER: f32 = 0.1;

/// Regular, fast beats of normal shape whose rate was reached in a leap. Sinus tachycardia builds up gradually.
///
/// `sinus_s` is the sinus interval as known on reaching each beat.
pub(super) fn tachycardia(batch: &Batch, is_usual: &[bool], sinus_s: &[f32]) -> Vec<bool> {
    let rr_s = |beat: usize| batch.members[beat].rr_s;
    let mut found = vec![false; is_usual.len()];
    let mut length = 0;
    for beat in 1..found.len() {
        let is_fast = is_usual[beat] && rr_s(beat) < LONGEST_FAST_S.min(ABRUPT * sinus_s[beat]);
        let goes_on = contrast(rr_s(beat), rr_s(beat - 1)).abs() < REGULAR;
        length = if is_fast && goes_on { length + 1 } else { usize::from(is_fast) };
        if length >= LEAST_RUN_BEATS {
            found[beat + 1 - LEAST_RUN_BEATS..=beat].fill(true);
        }
    }
    found
}

/// Regular atrial runs over a very slow sinus node, which shows only after each run, with a P wave of its own.
pub(super) fn over_slow_sinus(batch: &Batch, is_usual: &[bool]) -> Vec<bool> {
    let rr_s = |beat: usize| batch.members[beat].rr_s;
    let mut found = vec![false; is_usual.len()];
    for first in (0..found.len()).step_by(STRETCH_BEATS / 2) {
        let around = first.saturating_sub(STRETCH_BEATS / 2).max(1)..found.len().min(first + STRETCH_BEATS);
        let plain = || around.clone().filter(|&beat| is_usual[beat] && is_usual[beat - 1]);
        if plain().filter(|&beat| rr_s(beat) > SHORTEST_SLOW_SINUS_S).count() < LEAST_SINUS_BEATS {
            continue;
        }
        let run_s = quantile(&mut plain().map(rr_s).collect::<Vec<_>>(), 0.3);
        let is_of_run = |&beat: &usize| contrast(rr_s(beat), run_s).abs() < REGULAR;
        let ends_run = |&beat: &usize| {
            rr_s(beat) > SHORTEST_SLOW_SINUS_S.max(SINUS_IS_SLOWER * run_s) && rr_s(beat - 1) < 1.3 * run_s
        };
        let (of_run, sinus): (Vec<_>, Vec<_>) =
            (plain().filter(is_of_run).collect(), plain().filter(ends_run).collect());
        let quick = plain().filter(|&beat| rr_s(beat) < 1.6 * run_s).count();
        // Fibrillation has long intervals too, but its short ones are not regular.
        if sinus.len() < LEAST_SINUS_BEATS || 10 * of_run.len() < 7 * quick {
            continue;
        }
        let p_wave = |beats: &[usize], lead: usize| {
            let mut mean = Shape::default();
            for (count, &beat) in beats.iter().enumerate() {
                mean.learn(&batch.shapes(beat)[lead], 1.0 / (count + 1) as f32);
            }
            mean.p
        };
        if (0..batch.lead_count).any(|lead| unlikeness(&p_wave(&of_run, lead), &p_wave(&sinus, lead)) > P_WAVES_DIFFER)
        {
            for (beat, found) in found.iter_mut().enumerate().skip(first).take(STRETCH_BEATS / 2) {
                *found = is_usual[beat] && rr_s(beat) < 1.3 * run_s;
            }
        }
    }
    found
}
