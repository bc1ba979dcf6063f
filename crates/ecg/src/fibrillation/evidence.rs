//! How strongly the leads together speak for fibrillation. `tools/fit-fibrillation/decisions.py` mirrors this.

use super::features::{evenness_and_step_mv, features};
use super::weights::NETWORK;
use super::windows::Window;
use crate::numbers::extremes;

/// A lead that moves less evenly than this, in steps at least this large, plainly shows beats.
const BEATS_EVENNESS: f32 = 0.33;
const BEATS_STEP_MV: f32 = 0.03;
/// A noisy lead says little either way.
const NOISE_FOR: f32 = 0.25;
const NOISE_AGAINST: f32 = 0.6;
/// An artefact mimics fibrillation more often than fibrillation mimics beats, so beats in one lead outweigh it.
const MIMICRY: f32 = 0.05;
const MISREADING: f32 = 0.01;
const VETO: f32 = -6.0;
/// Where every lead is flat or missing.
const BLANK: f32 = -1.0;
/// No single second decides.
const MOST_A_SECOND: f32 = 3.0;

/// Like the logarithm of the odds: above 0 for fibrillation. The leads most for it and most against it decide.
pub(super) fn evidence(windows: &[Window]) -> f32 {
    if windows.iter().any(shows_beats) {
        return VETO;
    }
    let odds = windows.iter().filter_map(lead_odds).map(|odds| (odds, odds));
    let span = odds.reduce(|one, other| (one.0.min(other.0), one.1.max(other.1)));
    span.map_or(BLANK, |(least, most)| (least + most).clamp(VETO, MOST_A_SECOND))
}

fn shows_beats(window: &Window) -> bool {
    let (evenness, step_mv) = evenness_and_step_mv(window);
    evenness < BEATS_EVENNESS && step_mv > BEATS_STEP_MV
}

fn lead_odds(window: &Window) -> Option<f32> {
    let scores = NETWORK.scores(&features(window)?);
    let best = extremes(&scores).1;
    let odds = scores.map(|score| (score - best).exp());
    let [beats, fibrillation, noise] = odds.map(|one| one / odds.iter().sum::<f32>());
    Some(((fibrillation + NOISE_FOR * noise + MISREADING) / (beats + NOISE_AGAINST * noise + MIMICRY)).ln())
}
