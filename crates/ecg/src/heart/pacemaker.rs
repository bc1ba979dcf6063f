//! A pacemaker that drives the ventricles.

use super::Heart;
use super::rhythm::Cycle;
use crate::numbers::nearest;

const BEFORE_R_S: f64 = 0.07;
const SPIKE_S: f64 = 0.002;
const SPIKE_MV: [f32; 2] = [2.5, 1.8];

#[derive(Clone, Copy, Debug)]
pub(super) struct Pacemaker {
    /// 0 where it always captures.
    fails_every: u32,
}

impl Heart {
    /// Every beat is a wide one that follows a pacing spike, at exactly the rate.
    pub fn paced(self) -> Self {
        let pacemaker = self.pacemaker.or(Some(Pacemaker { fails_every: 0 }));
        Self { pacemaker, ..self.ventricular_every(1) }
    }

    /// As [`paced`](Self::paced), but one spike in so many has no response: 1 is every spike, and 0 none.
    pub fn losing_capture_every(self, spikes: u32) -> Self {
        Self { pacemaker: Some(Pacemaker { fails_every: spikes }), ..self }.paced()
    }
}

impl Pacemaker {
    /// Draws a spike for each of `cycles`, and removes those that are not captured.
    pub(super) fn pace(self, cycles: &mut Vec<Cycle>, rate_hz: f64, leads_mv: &mut [Vec<f32>]) {
        let mut number = 0_u64;
        cycles.retain(|cycle| {
            let (start, width) = (nearest((cycle.r_s - BEFORE_R_S) * rate_hz), nearest(SPIKE_S * rate_hz).max(1));
            for (lead_mv, spike_mv) in leads_mv.iter_mut().zip(SPIKE_MV) {
                lead_mv.iter_mut().skip(start).take(width).for_each(|mv| *mv += spike_mv);
            }
            number += 1;
            !number.is_multiple_of(u64::from(self.fails_every))
        });
    }
}
