#!/usr/bin/env python3
"""Measure the accuracy figures of docs/ecg.md, docs/ecg-classes.md and docs/aztec.md.

Beats are matched by the shared scorer, `tools/score.py`. It and the data are in ../shared, or in the folder that
SINKA_SHARED names.
"""

import argparse
import csv
import json
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import wfdb
from numpy.typing import NDArray
from reference import ECG_DATA, scorer
from scipy.signal import resample_poly

score = scorer()

RATE_HZ, COUNTS_PER_MV = 360, 200
CLEAN_S, BURST_S = 300, 120
STRESSED = ("118", "119")
NOISES = ("em", "ma", "bw")
HARD = ("106", "108", "119", "203", "207", "208")

Signal = NDArray[np.float64]
"""Millivolts, a column for each lead."""


@dataclass
class Sinka:
    """Stands in for the scorer's own runner, with further flags, and keeps each result."""

    program: str
    flags: Sequence[str] = ()
    results: dict[Path, Any] = field(default_factory=dict)

    def analyze(self, record: Path) -> Any:
        if record not in self.results:
            command = [self.program, "ecg", "analyze", f"{record}.hea", "--json", *self.flags]
            self.results[record] = json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL))
        return self.results[record]


def read(name: str) -> Signal:
    return np.asarray(wfdb.rdrecord(str(ECG_DATA / name)).p_signal)


def write(record: Path, signal: Signal, labels_of: str | None = None, rate_hz: int = RATE_HZ) -> Path:
    """In format 16, so that no noise is clipped. `labels_of` names a record of mitdb."""
    record.parent.mkdir(exist_ok=True)
    np.round(signal * COUNTS_PER_MV).astype("<i2").tofile(record.with_suffix(".dat"))
    leads = [f"{record.name}.dat 16 {COUNTS_PER_MV}\n"] * signal.shape[1]
    record.with_suffix(".hea").write_text(f"{record.name} {len(leads)} {rate_hz} {len(signal)}\n" + "".join(leads))
    if labels_of:
        marks = wfdb.rdann(str(ECG_DATA / "mitdb" / labels_of), "atr")
        samples, notes = marks.sample * rate_hz // RATE_HZ, marks.aux_note
        wfdb.wrann(record.name, "atr", samples, marks.symbol, aux_note=notes, fs=rate_hz, write_dir=str(record.parent))
    return record


def copies(folder: Path, names: Iterable[str]) -> Path:
    """Under other names, since the scorer leaves out the paced records by theirs."""
    for name in names:
        write(folder / f"copy{name}", read(f"mitdb/{name}"), name)
    return folder


def trimmed(values: Signal) -> Signal:
    """Without the highest and the lowest twentieth of each column."""
    return np.sort(values, axis=0)[len(values) // 20 : -(len(values) // 20)]


def motion_at_0_db(name: str, clean: Signal) -> Signal:
    """Electrode motion in alternate stretches. The signal's power is taken as its QRS height squared over 8."""
    if name in STRESSED:
        added = read(f"nstdb/{name}e06") - clean
        return np.asarray((added - added[0]) * 10 ** (6 / 20))
    marks, motion, reach = wfdb.rdann(str(ECG_DATA / "mitdb" / name), "atr"), read("noise/em"), RATE_HZ // 20
    kinds = [score.BEAT_CLASS.get(symbol) for symbol in marks.symbol]
    normal = [at for at, kind in zip(marks.sample, kinds, strict=True) if kind == "N" and at >= reach][:300]
    height = trimmed(np.array([np.ptp(clean[at - reach : at + reach + 1], axis=0) for at in normal])).mean(axis=0)
    power = trimmed(motion[: CLEAN_S * RATE_HZ].reshape(CLEAN_S, RATE_HZ, -1).var(axis=1)).mean(axis=0)
    since_s = np.arange(len(clean)) / RATE_HZ - CLEAN_S
    is_noisy = (since_s >= 0) & (since_s // BURST_S % 2 == 0)
    # Summed from its steps, the noise starts and ends without a jump.
    steps = np.diff(motion, axis=0, prepend=motion[:1]) * is_noisy[:, None]
    return np.asarray(steps.cumsum(axis=0) * height / np.sqrt(8 * power))


def mixes(folder: Path, names: Iterable[str], ratios_db: Sequence[int]) -> Path:
    for name in names:
        clean = read(f"mitdb/{name}")
        motion = motion_at_0_db(name, clean)
        for ratio_db in ratios_db:
            write(folder / f"{name}_{ratio_db}".replace("-", "_"), clean + motion * 10 ** (-ratio_db / 20), name)
    return folder


def rate_errors(record: Path, result: Any) -> list[float]:
    """For each whole minute without flutter, the distance from the labelled beats' rate; NaN where it has no rate."""
    marks = wfdb.rdann(str(record), "atr")
    beats_s = marks.sample[np.isin(marks.symbol, list(score.BEAT_CLASS))] / marks.fs
    flutter = score.fibrillation_spans(marks, np.inf)
    rates = {minute["start"]: minute["hr"] for minute in result["minutes"]}
    errors = []
    for start in range(0, int(result["duration_s"]) - 59, 60):
        if not any(first < start + 60 and start < last for first, last in flutter):
            span_s = np.clip([start, start + 60], beats_s[0], beats_s[-1])
            intervals = np.ptp(np.interp(span_s, beats_s, np.arange(len(beats_s))))
            errors.append(abs((rates.get(start) or np.nan) - 60 * intervals / np.ptp(span_s)))
    return errors


def report(title: str, sinka: Sinka, folder: Path) -> None:
    figures, _ = score.beats(sinka, folder)
    records = [record for record in sinka.results if record.parent == folder]
    errors = np.concatenate([rate_errors(record, sinka.analyze(record)) for record in records])
    rated = errors[~np.isnan(errors)]
    print(
        f"{title} ({len(records)}): QRS {figures['qrs_se']:.2f}/{figures['qrs_pp']:.2f}",
        f"V {figures['veb_se']:.1f}/{figures['veb_pp']:.1f}",
        f"S {figures['sveb_se']:.1f}/{figures['sveb_pp']:.1f}",
        f"minutes within 1/min {np.mean(rated <= 1):.1%}, within 3/min {np.mean(rated <= 3):.1%}",
        f"worst {rated.max():.1f}/min",
        f"no rate {np.isnan(errors).mean():.1%}",
        sep=", ",
        flush=True,
    )


def databases(sinka: Sinka, scratch: Path) -> None:
    for name in ("mitdb", "svdb", "nstdb"):
        report(name, sinka, ECG_DATA / name)
    report("paced", sinka, copies(scratch / "paced", score.PACED_RECORDS))


def stress(sinka: Sinka, scratch: Path) -> None:
    report("118 and 119 at 24 to -6 dB", sinka, mixes(scratch / "same", STRESSED, range(24, -7, -6)))
    others = {path.stem for path in ECG_DATA.glob("mitdb/*.atr")} - {*STRESSED, *score.PACED_RECORDS}
    report("the others at 6 and 0 dB", sinka, mixes(scratch / "others", others, (6, 0)))


def changed(sinka: Sinka, scratch: Path) -> None:
    for sign, rate_hz in [(1, RATE_HZ), (-1, RATE_HZ), (1, 100), (1, 250), (1, 1000), (1, 2000)]:
        folder = scratch / f"{sign}x{rate_hz}"
        for name in HARD:
            write(folder / name, sign * resample_poly(read(f"mitdb/{name}"), rate_hz, RATE_HZ), name, rate_hz)
        report(f"{rate_hz} Hz{', inverted' if sign < 0 else ''}", sinka, folder)
        shutil.rmtree(folder)


def noise(sinka: Sinka, scratch: Path) -> None:
    heart = read("mitdb/101")[: CLEAN_S * RATE_HZ]
    for name in NOISES:
        signal = read(f"noise/{name}")
        parts = [signal, signal[:, :1], signal[:, 1:]]
        counts = [len(sinka.analyze(write(scratch / f"{name}{n}", part))["beats"]) for n, part in enumerate(parts)]
        after = write(scratch / f"{name}_after", np.vstack([heart, signal[: len(heart)] - signal[0] + heart[-1]]))
        invented = sum(beat["t"] > CLEAN_S for beat in sinka.analyze(after)["beats"])
        print(f"{name}: beats in both leads and in each {counts}; after a heart {60 * invented / CLEAN_S:.0f} a minute")


def width(sinka: Sinka, _: Path) -> None:
    """The median of the widths in a record's reasons for N beats, against LUDB's label."""
    sinka, errors = Sinka(sinka.program, [*sinka.flags, "--reasons"]), []
    with (ECG_DATA / "ludb/labels.csv").open() as labels:
        rows = [row for row in csv.DictReader(labels) if row["paced"] == "0"]
    for row in rows:
        beats = sinka.analyze(ECG_DATA / "ludb" / row["record"])["beats"]
        widths = re.findall(r"(\d+) ms wide", " ".join(beat["reason"] for beat in beats if beat["class"] == "N"))
        if widths:
            errors.append(np.median([int(ms) for ms in widths]) - float(row["qrs_ms"]))
    mean, absolute = np.mean(errors), np.mean(np.abs(errors))
    print(f"QRS width in {len(errors)} of {len(rows)}: mean error {mean:.1f} ms, mean absolute error {absolute:.1f} ms")


PARTS: dict[str, Callable[[Sinka, Path], None]] = {
    part.__name__: part for part in (databases, stress, changed, noise, width)
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="Other flags, such as --detector aztec or --set classifier=criteria, go to `sinka ecg analyze`.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("sinka", help="a release build")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    options, flags = parser.parse_known_args()
    for part in options.parts:
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[part](Sinka(options.sinka, flags), Path(scratch))


if __name__ == "__main__":
    main()
