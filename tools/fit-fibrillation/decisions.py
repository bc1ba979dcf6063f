"""The engine's way from a network's answers to alarms and episodes, for networks that it was not built with."""

import numpy as np
from network import Network, softmax
from numpy.typing import NDArray
from seconds import Flags, Seconds

Odds = NDArray[np.float64]

# As in `evidence.rs`, `watch.rs` and `episodes.rs`.
BEATS_EVENNESS, BEATS_STEP_MV = 0.33, 0.03
NOISE_FOR, NOISE_AGAINST, MIMICRY, MISREADING = 0.25, 0.6, 0.05, 0.01
VETO, BLANK = -6.0, -1.0
MOST_A_SECOND, RAISED_AT, HELD_UP_TO, DOUBT = 3.0, 7.0, 12.0, 0.5
CHANGE = 7.0
LAG_S = 1


def shows_beats(seconds: Seconds) -> Flags:
    return (seconds.gate[..., 0] < BEATS_EVENNESS) & (seconds.gate[..., 1] > BEATS_STEP_MV)


def evidence(network: Network, seconds: Seconds) -> Odds:
    count, leads, width = seconds.features.shape
    beats, fibrillation, noise = softmax(network.scores(seconds.features.reshape(-1, width))).T.astype(float)
    odds = np.log((fibrillation + NOISE_FOR * noise + MISREADING) / (beats + NOISE_AGAINST * noise + MIMICRY))
    odds = odds.reshape(count, leads)
    both = np.nan_to_num(np.fmax.reduce(odds, axis=1) + np.fmin.reduce(odds, axis=1), nan=BLANK)
    return np.where(shows_beats(seconds).any(axis=1), VETO, both.clip(VETO, MOST_A_SECOND))


def alarm(odds: Odds) -> Flags:
    total, sounds, said = 0.0, False, []
    for second in odds.tolist():
        total = min(max(total + second - (0 if sounds else DOUBT), 0), HELD_UP_TO)
        sounds = total > 0 if sounds else total >= RAISED_AT
        said.append(sounds)
    return np.array(said)


def episodes(odds: Odds) -> Flags:
    lead, leads = -CHANGE, []
    for second in odds.tolist():
        lead = min(max(lead, -CHANGE), CHANGE) + second
        leads.append(lead)
    inside, said = lead > 0, []
    for lead in reversed(leads):
        inside = lead > (-CHANGE if inside else CHANGE)
        said.append(inside)
    return np.array(said[::-1][LAG_S:] + said[:1] * LAG_S)
