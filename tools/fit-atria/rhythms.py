"""Records with their labelled atrial fibrillation, and what the engine makes of them."""

import csv
import json
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import wfdb
from numpy.typing import NDArray

Numbers = NDArray[np.float64]
Flags = NDArray[np.bool_]
STRIP_S = 10


@dataclass
class Take:
    """One version of one record."""

    database: str
    record: str
    version: str
    signal: NDArray[np.float32]
    rate_hz: float
    fibrillates: Flags
    """For each second."""


@dataclass
class Answer:
    windows: list[list[float]]
    """The start and end of each, then its measures."""
    episodes: list[list[float]]
    alarms: list[list[float]]


def ask(program: Path, take: Take, recorded: Numbers, bedside: Numbers) -> Answer:
    weights = [",".join(map(str, model)) for model in (recorded, bedside)]
    command = [str(program), str(take.rate_hz), str(len(take.signal)), *weights]
    done = subprocess.run(command, input=take.signal.tobytes(), capture_output=True, check=True)
    return Answer(*json.loads(done.stdout))


def read(record: Path) -> Take:
    contents = wfdb.rdrecord(str(record))
    signal, seconds = contents.p_signal.T.astype(np.float32), int(contents.sig_len / contents.fs)
    return Take(record.parent.name, record.name, "whole", signal, contents.fs, np.zeros(seconds, np.bool_))


def takes(data: Path) -> Iterator[Take]:
    for row in csv.DictReader((data / "af/labels.csv").read_text().splitlines()):
        if row["rhythm"] != "noisy":
            take = read(data / "af" / row["record"])
            take.fibrillates[:] = row["rhythm"] == "af"
            yield take
            strip = take.signal[:, -int(STRIP_S * take.rate_hz) :]
            yield replace(take, version=f"last {STRIP_S} s", signal=strip, fibrillates=take.fibrillates[-STRIP_S:])
    for path in sorted([*data.glob("mitdb/*.atr"), *data.glob("svdb/*.atr")]):
        take, marks = read(path.with_suffix("")), wfdb.rdann(str(path.with_suffix("")), "atr")
        for sample, symbol, note in zip(marks.sample, marks.symbol, marks.aux_note, strict=True):
            if symbol == "+":
                take.fibrillates[round(sample / take.rate_hz) :] = note.startswith("(AFIB")
        yield take
        yield replace(take, version="first lead", signal=take.signal[:1])
