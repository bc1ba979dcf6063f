//! How tall one lead's beats and its noise are at each tick, and so how far the lead can be trusted.

use std::array::from_fn;

use super::Fault;
use super::memory::Memory;
use super::quick::{higher, lower, median};
use crate::numbers::quantile;

const AHEAD_TICKS: usize = 16;
const BEHIND_TICKS: usize = 39;
/// A level is known this many ticks after its own: those it looks ahead, and one for the filters.
pub(super) const DELAY_TICKS: usize = AHEAD_TICKS + 1;
/// Two seconds, which hold a beat at any rate from 30 a minute.
pub(super) const SPAN_TICKS: usize = 8;
const WINDOW_TICKS: usize = BEHIND_TICKS + 1 + AHEAD_TICKS;
const RING_TICKS: usize = WINDOW_TICKS.next_power_of_two();
/// The level falls no lower than this share of the remembered one, or P waves would become beats in a pause.
const REMEMBERED_SHARE: f32 = 0.7;
/// The envelope of a QRS complex of about 1.5 mV. Remembering more would let a long artefact hide ordinary beats.
const ORDINARY_QRS_MV: f32 = 0.16;
const NOISE_REACH_TICKS: usize = 3;
/// A lead that moves less than this in a span is flat: a living body makes more noise.
const FLAT_MV: f32 = 0.011;
/// The envelope of a QRS complex of about 0.05 mV. Nothing smaller is scaled up to full height.
const LEAST_QRS_MV: f32 = 0.0065;
/// Beyond this ratio of beats to noise a lead gains little weight, so that every clean lead is heard.
const CLEAN_CONTRAST: f32 = 4.5;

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

#[derive(Debug)]
pub(super) struct Levels {
    /// Rings of the last ticks, and of the highest peak in the span that each ends.
    ticks: [Tick; RING_TICKS],
    span_peaks_mv: [f32; RING_TICKS],
    count: usize,
    /// How many of the last ticks are live.
    live_run: usize,
    memory: Memory,
    current: Level,
}

impl Levels {
    pub(super) fn new() -> Self {
        Self {
            ticks: [Tick::default(); RING_TICKS],
            span_peaks_mv: [0.0; RING_TICKS],
            count: 0,
            live_run: 0,
            memory: Memory::default(),
            current: Level::default(),
        }
    }

    pub(super) fn current(&self) -> Level {
        self.current
    }

    pub(super) fn push(&mut self, tick: Tick, is_beating: bool) {
        self.count += 1;
        self.ticks[self.place(0)] = tick;
        self.span_peaks_mv[self.place(0)] =
            (1..SPAN_TICKS).map(|age| self.aged(age).peak_mv).fold(tick.peak_mv, higher);
        self.live_run = if tick.is_live() { self.live_run + 1 } else { 0 };
        self.mark_flat();
        if self.count <= AHEAD_TICKS {
            return;
        }
        let tick = self.aged(AHEAD_TICKS);
        let fault = tick.fault();
        if !tick.is_live() {
            self.current = Level { qrs_mv: self.current.qrs_mv.max(LEAST_QRS_MV), noise_mv: 0.0, weight: 0.0, fault };
            return;
        }

        let nearby_qrs_mv = self.nearby_qrs_mv();
        if is_beating {
            self.memory.push(nearby_qrs_mv);
        }
        let least_mv = (REMEMBERED_SHARE * self.memory.qrs_mv()).clamp(LEAST_QRS_MV, ORDINARY_QRS_MV);
        let (qrs_mv, noise_mv) = (higher(least_mv, nearby_qrs_mv), self.noise_mv());
        let contrast = nearby_qrs_mv / (noise_mv + qrs_mv / CLEAN_CONTRAST);
        self.current = Level { qrs_mv, noise_mv, weight: contrast.powi(2), fault };
    }

    /// Where in the rings the tick is that came `age` before the newest. Ticks before the first are not live.
    fn place(&self, age: usize) -> usize {
        self.count.wrapping_sub(age) % RING_TICKS
    }

    fn aged(&self, age: usize) -> &Tick {
        &self.ticks[self.place(age)]
    }

    fn mark_flat(&mut self) {
        let (mut lowest_mv, mut highest_mv) = (f32::INFINITY, f32::NEG_INFINITY);
        let is_flat = (0..SPAN_TICKS).map(|age| self.aged(age)).all(|tick| {
            (lowest_mv, highest_mv) = (lower(lowest_mv, tick.lowest_mv), higher(highest_mv, tick.highest_mv));
            highest_mv - lowest_mv < FLAT_MV
        });
        if is_flat && self.count >= SPAN_TICKS {
            (0..SPAN_TICKS).for_each(|age| self.ticks[self.place(age)].is_flat = true);
            self.live_run = 0;
        }
    }

    /// The median of the spans' highest peaks, which neither an artefact nor a pause moves.
    fn nearby_qrs_mv(&self) -> f32 {
        if self.live_run >= WINDOW_TICKS {
            return median::<{ WINDOW_TICKS / SPAN_TICKS }>(from_fn(|span| {
                self.span_peaks_mv[self.place(span * SPAN_TICKS)]
            }));
        }
        let live = (0..WINDOW_TICKS).rev().map(|age| self.aged(age)).filter(|tick| tick.is_live());
        let peaks_mv: Vec<f32> = live.map(|tick| tick.peak_mv).collect();
        let spans = (peaks_mv.len() / SPAN_TICKS).max(1);
        let start = |span: usize| span * peaks_mv.len() / spans;
        let highest_mv = |span: usize| peaks_mv[start(span)..start(span + 1)].iter().copied().fold(0.0, higher);
        quantile(&mut (0..spans).map(highest_mv).collect::<Vec<_>>(), 0.5)
    }

    fn noise_mv(&self) -> f32 {
        let near: [&Tick; 2 * NOISE_REACH_TICKS + 1] =
            from_fn(|index| self.aged(AHEAD_TICKS - NOISE_REACH_TICKS + index));
        if self.live_run >= WINDOW_TICKS {
            return median(near.map(|tick| tick.floor_mv));
        }
        quantile(&mut near.iter().filter(|tick| tick.is_live()).map(|tick| tick.floor_mv).collect::<Vec<_>>(), 0.5)
    }
}
