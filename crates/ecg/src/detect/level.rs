//! How tall one lead's beats and its noise are at each tick, and so how far the lead can be trusted.

use std::collections::VecDeque;

use super::Fault;
use crate::numbers::quantile;

const AHEAD_TICKS: usize = 16;
const BEHIND_TICKS: usize = 39;
/// A level is known this many ticks after its own: those it looks ahead, and one for the filters.
pub(super) const DELAY_TICKS: usize = AHEAD_TICKS + 1;
/// Two seconds, which hold a beat at any rate from 30 a minute.
const SPAN_TICKS: usize = 8;
const REMEMBERED_SPANS: usize = 60;
/// The level falls no lower than this share of the remembered one, or P waves would become beats in a pause.
const REMEMBERED_SHARE: f32 = 0.7;
/// The envelope of a QRS complex of about 1.5 mV. Remembering more would let a long artefact hide ordinary beats.
const ORDINARY_QRS_MV: f32 = 0.2;
const NOISE_REACH_TICKS: usize = 3;
/// A lead that moves less than this in a span is flat: a living body makes more noise.
const FLAT_MV: f32 = 0.011;
/// The envelope of a QRS complex of about 0.05 mV. Nothing smaller is scaled up to full height.
const LEAST_QRS_MV: f32 = 0.008;
/// Beyond this ratio of beats to noise a lead gains little weight, so that every clean lead is heard.
const CLEAN_CONTRAST: f32 = 6.0;

/// A quarter of a second of one lead.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tick {
    pub(super) has_samples: bool,
    pub(super) has_gap: bool,
    pub(super) is_flat: bool,
    pub(super) lowest_mv: f32,
    pub(super) highest_mv: f32,
    /// The highest and the median value of the envelope.
    pub(super) peak_mv: f32,
    pub(super) floor_mv: f32,
}

impl Tick {
    fn is_live(&self) -> bool {
        self.has_samples && !self.is_flat
    }

    fn fault(&self) -> Option<Fault> {
        if self.has_gap {
            Some(Fault::Gap)
        } else if self.is_flat {
            Some(Fault::Flat)
        } else {
            (self.highest_mv == self.lowest_mv).then_some(Fault::Stuck)
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Level {
    /// The envelope at a usual beat, and between beats.
    pub(super) qrs_mv: f32,
    pub(super) noise_mv: f32,
    /// The lead's say among the others; 0 where it shows nothing.
    pub(super) weight: f32,
    /// Why a beat could go unseen in this lead.
    pub(super) fault: Option<Fault>,
}

#[derive(Debug, Default)]
pub(super) struct Levels {
    ticks: VecDeque<Tick>,
    beating_ticks: usize,
    past_qrs_mv: VecDeque<f32>,
    remembered_qrs_mv: f32,
    current: Level,
    scratch: Vec<f32>,
}

impl Levels {
    pub(super) fn current(&self) -> Level {
        self.current
    }

    pub(super) fn push(&mut self, tick: Tick, is_beating: bool) {
        if self.ticks.len() > BEHIND_TICKS + AHEAD_TICKS {
            self.ticks.pop_front();
        }
        self.ticks.push_back(tick);
        self.mark_flat();
        let Some(now) = self.ticks.len().checked_sub(AHEAD_TICKS + 1) else { return };
        let tick = self.ticks[now];
        let fault = tick.fault();
        if !tick.is_live() {
            self.current = Level { qrs_mv: self.current.qrs_mv.max(LEAST_QRS_MV), noise_mv: 0.0, weight: 0.0, fault };
            return;
        }

        let nearby_qrs_mv = self.nearby_qrs_mv();
        if is_beating {
            self.remember(nearby_qrs_mv);
        }
        let qrs_mv =
            (REMEMBERED_SHARE * self.remembered_qrs_mv).clamp(LEAST_QRS_MV, ORDINARY_QRS_MV).max(nearby_qrs_mv);
        let noise_mv = self.noise_mv(now);
        let contrast = nearby_qrs_mv / (noise_mv + qrs_mv / CLEAN_CONTRAST);
        self.current = Level { qrs_mv, noise_mv, weight: contrast.powi(2), fault };
    }

    fn mark_flat(&mut self) {
        let Some(start) = self.ticks.len().checked_sub(SPAN_TICKS) else { return };
        let (mut lowest_mv, mut highest_mv) = (f32::INFINITY, f32::NEG_INFINITY);
        let is_flat = self.ticks.range(start..).all(|tick| {
            (lowest_mv, highest_mv) = (lowest_mv.min(tick.lowest_mv), highest_mv.max(tick.highest_mv));
            highest_mv - lowest_mv < FLAT_MV
        });
        if is_flat {
            self.ticks.range_mut(start..).for_each(|tick| tick.is_flat = true);
        }
    }

    /// The median of the spans' highest peaks, which neither an artefact nor a pause moves.
    fn nearby_qrs_mv(&mut self) -> f32 {
        self.scratch.clear();
        self.scratch.extend(self.ticks.iter().filter(|tick| tick.is_live()).map(|tick| tick.peak_mv));
        let spans = (self.scratch.len() / SPAN_TICKS).max(1);
        for span in 0..spans {
            let peaks_mv = &self.scratch[span * self.scratch.len() / spans..(span + 1) * self.scratch.len() / spans];
            self.scratch[span] = peaks_mv.iter().copied().fold(0.0, f32::max);
        }
        quantile(&mut self.scratch[..spans], 0.5)
    }

    fn remember(&mut self, qrs_mv: f32) {
        if self.beating_ticks.is_multiple_of(SPAN_TICKS) {
            if self.past_qrs_mv.len() == REMEMBERED_SPANS {
                self.past_qrs_mv.pop_front();
            }
            self.past_qrs_mv.push_back(qrs_mv);
            self.scratch.clear();
            self.scratch.extend(&self.past_qrs_mv);
            self.remembered_qrs_mv = quantile(&mut self.scratch, 0.5);
        }
        self.beating_ticks += 1;
    }

    fn noise_mv(&mut self, now: usize) -> f32 {
        let near = self.ticks.range(now.saturating_sub(NOISE_REACH_TICKS)..=now + NOISE_REACH_TICKS);
        self.scratch.clear();
        self.scratch.extend(near.filter(|tick| tick.is_live()).map(|tick| tick.floor_mv));
        quantile(&mut self.scratch, 0.5)
    }
}
