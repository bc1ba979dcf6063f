"""The engine's way from a network's answers to alarms and episodes, for networks that it was not built with."""

import numpy as np
from network import Network, softmax
from numpy.typing import NDArray
from seconds import Flags, Seconds
from signals import BEATS, NOISE, OBSCURED

Odds = NDArray[np.float64]

# As in `evidence.rs`, `watch.rs` and `survey.rs`.
BEATS_EVENNESS, BEATS_STEP_MV = 0.33, (0.03, 0.4)
FOR = np.array([[0.015, 1.0, 0.25, 0.25], [0.03, 1.0, 0.55, 1.0]])
AGAINST = np.array([[1.0, 0.05, 0.6, 0.4], [1.0, 0.05, 0.55, 0.3]])
VETO, BLANK, MOST = -6.0, -1.0, 3.0
RAISED_AT, HELD_UP_TO, DOUBT = 12.75, 24.0, 0.5
CHANGE, HELD_CHANGE, HINDSIGHT_DOUBT = 8.0, 30.0, 0.5
REACH_BACK = 4
SWINGS, PEAK, ECHO = 16, 27, 31
"""Among the features: the swings through the baseline, the strongest frequency, and how the wave repeats."""
COMPRESSIONS_HZ, EVEN = 1.8, 0.45
TREMOR_HZ, STEADY = 7.2, 0.75


def shows_beats(seconds: Seconds) -> Flags:
    evenness, step_mv = seconds.gate[..., 0], seconds.gate[..., 1]
    return (evenness < BEATS_EVENNESS) & (step_mv > BEATS_STEP_MV[0]) & (step_mv < BEATS_STEP_MV[1])


def evidence(network: Network, seconds: Seconds) -> Odds:
    """For each step, that fibrillation is to be seen, and that it goes on."""
    count, leads, width = seconds.features.shape
    shares = softmax(network.scores(seconds.features.reshape(-1, width))).reshape(count, leads, -1)
    is_rhythm = (seconds.features[..., PEAK] > np.log(COMPRESSIONS_HZ)) & (seconds.features[..., ECHO] > EVEN)
    shares[is_rhythm, BEATS] += shares[is_rhythm, OBSCURED]
    shares[is_rhythm, OBSCURED] = 0
    is_tremor = (seconds.features[..., PEAK] > np.log(TREMOR_HZ)) & (seconds.features[..., ECHO] > STEADY)
    shares[is_tremor] = np.arange(shares.shape[2]) == NOISE
    odds = np.log(shares @ FOR.T / (shares @ AGAINST.T))
    both = np.nan_to_num(np.fmax.reduce(odds, axis=1) + np.fmin.reduce(odds, axis=1), nan=BLANK)
    return np.where(shows_beats(seconds).any(axis=1, keepdims=True), VETO, both.clip(VETO, MOST))


def alarm(odds: Odds) -> Flags:
    total, sounds, said = 0.0, False, []
    for seen, goes_on in odds.tolist():
        total = min(max(total + (goes_on if sounds else seen - DOUBT), 0), HELD_UP_TO)
        sounds = total > 0 if sounds else total >= RAISED_AT
        said.append(sounds)
    return np.array(said)


def best_division(odds: Odds, change: float) -> list[bool]:
    margin, margins = -change, []
    for second in odds.tolist():
        margin = min(max(margin, -change), change) + second
        margins.append(margin)
    inside, said = margin > 0, []
    for margin in reversed(margins):
        inside = margin > (-change if inside else change)
        said.append(inside)
    return said[::-1]


def episodes(odds: Odds) -> Flags:
    inside, said = False, np.zeros(len(odds), bool)
    seconds = odds[1::2] - HINDSIGHT_DOUBT
    divisions = best_division(seconds[:, 0], CHANGE), best_division(seconds[:, 1], HELD_CHANGE)
    for second, (seen, goes_on) in enumerate(zip(*divisions, strict=True)):
        inside = seen or (inside and goes_on)
        said[max(2 * second + 1 - REACH_BACK, 0) : 2 * second + 2] |= inside
    return said
