"""Other recordings that a patient might have given: fewer or other leads, noise, and runs of ectopic beats."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Integers = NDArray[np.int64]

N, S, V, F, Q, FALSE_BEAT = range(6)
NOISE_RATE_HZ = 360


@dataclass
class Record:
    database: str
    patient: str
    signal: Floats
    """Millivolts, one row for each of two leads."""
    rate_hz: float
    beats: Integers
    classes: Integers
    flutter_s: list[tuple[float, float]]


def with_noise(record: Record, noises: list[Floats], chance: np.random.Generator) -> Record:
    """Every half minute of each lead gets its own kind and amount of recorded noise."""
    signal, burst = record.signal.copy(), int(30 * record.rate_hz)
    for lead in signal:
        size_mv = float(np.nanpercentile(lead, 99.5) - np.nanpercentile(lead, 0.5))
        for start in range(0, len(lead) - burst, burst):
            noise = noises[chance.integers(len(noises))]
            at = chance.integers(len(noise) - 31 * NOISE_RATE_HZ) + np.arange(burst) * NOISE_RATE_HZ / record.rate_hz
            piece = noise[at.astype(int)]
            piece = (piece - piece.mean()) / noise[::50].std() * np.hanning(burst) ** 0.25
            lead[start : start + burst] += piece * size_mv * chance.choice([0, 0.05, 0.1, 0.25])
    return replace(record, signal=signal)


def with_runs(record: Record, chance: np.random.Generator) -> Record:
    """Splices in runs made of the patient's own ectopic beats, since the databases have few long ones."""
    beats, classes, rate_hz = record.beats, record.classes, record.rate_hz
    lead_in, gaps = int(0.12 * rate_hz), np.diff(beats)
    pieces, new_beats, new_classes = [], [], []
    copied = added = 0
    for at in range(150, len(beats) - 10, 300):
        kind = int(chance.choice([S, V, V]))
        sinus = float(np.median(gaps[at - 8 : at]))
        rr = chance.uniform(0.34, 0.7) * rate_hz if kind == V else chance.uniform(0.5, 0.75) * sinus
        donors = np.flatnonzero((classes[:-1] == kind) & (gaps > 1.1 * rr) & (beats[:-1] > lead_in))
        if len(donors) < 3 or classes[at] != N or not 0.3 * rate_hz < rr < gaps[at]:
            continue
        cut = int(beats[at] + rr) - lead_in
        pieces.append(record.signal[:, copied:cut])
        level, donor = record.signal[:, cut : cut + 1], beats[chance.choice(donors)] - lead_in
        before = (beats >= copied) & (beats < cut)
        new_beats += list(beats[before] + added)
        new_classes += list(classes[before])
        size = np.nanstd(np.diff(record.signal[:, donor : donor + int(rr)]), axis=1, keepdims=True)
        for _ in range(chance.choice([3, 5, 10, 30, 100] if kind == V else [2, 3, 5, 10])):
            length = int(rr * chance.uniform(0.97, 1.03))
            beat = record.signal[:, donor : donor + length]
            beat = beat - beat[:, :1] - (beat[:, -1:] - beat[:, :1]) * np.linspace(0, 1, length)
            rough = 0.2 * size * chance.standard_normal(beat.shape)
            pieces.append(level + beat * chance.uniform(0.9, 1.1, (2, 1)) + rough)
            new_beats.append(cut + added + lead_in)
            new_classes.append(kind)
            added += length
        copied = cut
    rest = beats >= copied
    signal = np.hstack([*pieces, record.signal[:, copied:]]).astype(np.float32)
    beats, classes = np.array([*new_beats, *(beats[rest] + added)]), np.array([*new_classes, *classes[rest]])
    return replace(record, signal=signal, beats=beats, classes=classes)


def versions(record: Record, noises: list[Floats]) -> Iterator[tuple[str, Record]]:
    chance = np.random.default_rng(int(record.patient))
    yield "plain", record
    yield "first lead", replace(record, signal=record.signal[:1])
    yield "second lead", replace(record, signal=record.signal[1:])
    yield "turned", replace(record, signal=(np.array([[1, 0.7], [-0.7, 1]]) @ record.signal).astype(np.float32))
    yield "noisy", with_noise(record, noises, chance)
    if not record.flutter_s:
        yield "runs", with_runs(record, chance)
