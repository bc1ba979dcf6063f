//! Tells paced beats: a wide complex that starts, beat after beat, with a corner too sharp for heart muscle.

use super::batch::Batch;
use super::shape::TINY;

/// Below this rate a spike is smeared until it is no sharper than a QRS complex.
const LEAST_RATE_HZ: f64 = 240.0;
const LEAST_WIDTH_MS: f32 = 100.0;
const LEAST_CORNER_MV: f32 = 0.15;
/// The corner against the steepest step of the complex. Below 360 Hz it must be more, as the tip of an R wave is
/// then a corner too.
const LEAST_SHARPNESS: f64 = 0.44;
const LEAST_BEATS: usize = 3;

/// For each group, whether most of its beats have a spike in a quarter of the leads.
pub(super) fn paced_groups(batch: &Batch, widths_ms: &[f32], rate_hz: f64) -> Vec<bool> {
    let groups = &batch.groups.all;
    if rate_hz < LEAST_RATE_HZ {
        return vec![false; groups.len()];
    }
    let sharpness = LEAST_SHARPNESS * (360.0 / rate_hz).powi(3).max(1.0);
    let mut spiked = vec![0; groups.len()];
    for (beat, member) in batch.members.iter().enumerate().filter(|beat| widths_ms[beat.1.group] >= LEAST_WIDTH_MS) {
        let leads = batch.corners_mv(beat).iter().zip(&groups[member.group].template).filter(|(corner_mv, shape)| {
            let steepest_mv = || shape.slopes().into_iter().map(f32::abs).fold(TINY, f32::max);
            corner_mv.is_some_and(|mv| mv >= LEAST_CORNER_MV && f64::from(mv / steepest_mv()) >= sharpness)
        });
        spiked[member.group] += usize::from(4 * leads.count() >= batch.lead_count);
    }
    groups.iter().zip(spiked).map(|(group, spiked)| spiked >= LEAST_BEATS && 2 * spiked > group.beats).collect()
}
