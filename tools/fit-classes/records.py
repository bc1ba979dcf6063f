"""Labelled records, plain and spoilt, as the rows of features that the engine shows its model."""

import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import wfdb
from numpy.typing import NDArray
from versions import FALSE_BEAT, Floats, Integers, Q, Record, versions

CLASSES = {symbol: kind for kind, symbols in enumerate(["NLRBje", "AaJSn", "VrE", "F", "Q/f?"]) for symbol in symbols}
PACED_RECORDS = {"102", "104", "107", "217"}
MATCH_S, LEARNING_S = 0.15, 300


@dataclass
class Take:
    """One run of the engine over one version of a record."""

    database: str
    patient: str
    version: str
    features: Floats
    in_run: NDArray[np.bool_]
    paced: NDArray[np.bool_]
    possible: NDArray[np.bool_]
    """For each beat, whether it can be N, S, V and F."""
    labels: Integers
    scored: NDArray[np.bool_]
    """Beats after the learning period."""
    labelled: Integers
    """Labelled beats of each class after the learning period, found or not."""


def run(program: Path, signal: Floats, rate_hz: float) -> NDArray[np.float64]:
    command = [str(program), str(rate_hz), str(len(signal))]
    numbers = np.frombuffer(subprocess.run(command, input=signal.tobytes(), capture_output=True, check=True).stdout)
    return numbers[1:].reshape(-1, int(numbers[0]))


def read(record: Path) -> tuple[Floats, float]:
    contents = wfdb.rdrecord(str(record))
    return np.ascontiguousarray(contents.p_signal.T, np.float32), contents.fs


def take(record: Record, version: str, program: Path) -> Take:
    """Gives each beat found the class of the nearest label. Beats found in flutter are Q, which nothing uses."""
    rows = run(program, record.signal, record.rate_hz)
    found_s, beats_s = rows[:, 0] / record.rate_hz, record.beats / record.rate_hz
    nearest = np.searchsorted((beats_s[1:] + beats_s[:-1]) / 2, found_s)
    labels = np.where(abs(beats_s[nearest] - found_s) <= MATCH_S, record.classes[nearest], FALSE_BEAT)
    for start_s, end_s in record.flutter_s:
        labels[(found_s >= start_s) & (found_s < end_s)] = Q
    labelled = np.bincount(record.classes[beats_s >= LEARNING_S], minlength=Q + 1)
    features, (in_run, paced), possible = rows[:, 7:].astype(np.float32), rows[:, 1:3].T > 0, rows[:, 3:7] > 0
    scored = found_s >= LEARNING_S
    return Take(record.database, record.patient, version, features, in_run, paced, possible, labels, scored, labelled)


def takes(data: Path, program: Path) -> Iterator[Take]:
    noises = [lead for name in ("em", "ma", "bw") for lead in read(data / "noise" / name)[0]]
    for path in sorted([*data.glob("mitdb/*.atr"), *data.glob("svdb/*.atr")]):
        if path.stem in PACED_RECORDS:
            continue
        signal, rate_hz = read(path.with_suffix(""))
        marks = wfdb.rdann(str(path.with_suffix("")), "atr")
        symbols, times_s = np.array(marks.symbol), marks.sample / rate_hz
        is_beat = np.isin(symbols, list(CLASSES))
        classes = np.array([CLASSES[symbol] for symbol in symbols[is_beat]])
        flutter_s = list(zip(times_s[symbols == "["], times_s[symbols == "]"], strict=False))
        record = Record(path.parent.name, path.stem, signal, rate_hz, marks.sample[is_beat], classes, flutter_s)
        for version, changed in versions(record, noises):
            yield take(changed, version, program)
