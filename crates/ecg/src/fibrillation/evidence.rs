//! How strongly the leads together speak for fibrillation. `tools/fit-fibrillation/decisions.py` mirrors this.

use super::features::{evenness_and_step_mv, features, is_rhythm, is_tremor};
use super::sums::dot;
use super::weights::NETWORK;
use super::windows::Window;
use crate::numbers::extremes;

/// A lead that moves less evenly than this plainly shows beats, unless its steps are those of a flat line or of jolts.
const BEATS_EVENNESS: f32 = 0.33;
const BEATS_STEP_MV: (f32, f32) = (0.03, 0.4);
const VETO: f32 = -6.0;
/// Where every lead is flat or missing.
const BLANK: f32 = -1.0;
/// No single window decides.
const MOST: f32 = 3.0;

/// What a lead counts for and against, if it shows beats, fibrillation, noise, or slow waves as of chest compressions.
type Weighing = [[f32; 4]; 2];
/// An artefact mimics fibrillation more often than fibrillation mimics beats, so beats in one lead outweigh it.
const SEEN: Weighing = [[0.015, 1.0, 0.25, 0.25], [1.0, 0.05, 0.6, 0.4]];
/// Fibrillation seldom ends by itself, and resuscitation hides it. It takes beats or a flat line to end it.
const GOES_ON: Weighing = [[0.03, 1.0, 0.55, 1.0], [1.0, 0.05, 0.55, 0.3]];

/// Like logarithms of odds: above 0 for fibrillation.
#[derive(Clone, Copy)]
pub(super) struct Evidence {
    pub(super) seen: f32,
    pub(super) goes_on: f32,
}

impl Evidence {
    /// The lead most for it and the lead most against it decide.
    pub(super) fn of(windows: &[Window]) -> Self {
        if windows.iter().any(shows_beats) {
            return Self { seen: VETO, goes_on: VETO };
        }
        let leads: Vec<_> = windows.iter().filter_map(shares).collect();
        let weigh = |[pro, contra]: Weighing| {
            let odds = leads.iter().map(|shares| (dot(shares, &pro) / dot(shares, &contra)).ln());
            let span = odds.map(|odds| (odds, odds)).reduce(|one, other| (one.0.min(other.0), one.1.max(other.1)));
            span.map_or(BLANK, |(least, most)| (least + most).clamp(VETO, MOST))
        };
        Self { seen: weigh(SEEN), goes_on: weigh(GOES_ON) }
    }
}

fn shows_beats(window: &Window) -> bool {
    let (evenness, step_mv) = evenness_and_step_mv(window);
    evenness < BEATS_EVENNESS && step_mv > BEATS_STEP_MV.0 && step_mv < BEATS_STEP_MV.1
}

/// How likely the lead is to show each thing, relative to the likeliest.
fn shares(window: &Window) -> Option<[f32; 4]> {
    let features = features(window)?;
    if is_tremor(&features) {
        return Some([0.0, 0.0, 1.0, 0.0]);
    }
    let scores = NETWORK.scores(&features);
    let best = extremes(&scores).1;
    let [beats, fibrillation, noise, slow] = scores.map(|score| (score - best).exp());
    Some(if is_rhythm(&features) {
        [beats + slow, fibrillation, noise, 0.0]
    } else {
        [beats, fibrillation, noise, slow]
    })
}
