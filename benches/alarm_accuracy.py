#!/usr/bin/env python3
"""Measure the figures of docs/alarms.md.

The shared scorer, `tools/score.py`, and the data are in ../shared, or in the folder that SINKA_SHARED names.
"""

import argparse
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import wfdb
from numpy.typing import NDArray
from reference import ECG_DATA, report_rows, scorer

score = scorer()

CRITICAL = ("asystole", "vf", "vt", "extreme_brady", "extreme_tachy", "r_on_t")
LATEST_S = 10


def challenge(sinka: Any) -> None:
    """The rules were worked out on the odd rows of the labels. The errors on the even rows were not looked at."""
    for part in ("odd rows", "even rows", "all"):
        report_rows(score.alarms, sinka, "alarms", part)


def grounds(record: Path) -> dict[str, NDArray[np.float64]]:
    """For each critical alarm, the times at which the reference labels bear it out, within 5 % of each limit."""
    marks = wfdb.rdann(str(record), "atr")
    beats = [
        (at / marks.fs, score.BEAT_CLASS.get(symbol)) for at, symbol in zip(marks.sample, marks.symbol, strict=True)
    ]
    times = np.array([time for time, kind in beats if kind])
    ventricular = np.array([kind in "VF" for _, kind in beats if kind])
    flutter = marks.sample[np.array(marks.symbol) == "!"] / marks.fs

    def rate(intervals: int) -> NDArray[np.float64]:
        return np.concatenate([np.full(intervals, np.nan), 60 * intervals / (times[intervals:] - times[:-intervals])])

    runs = ventricular & np.roll(ventricular, 1) & np.roll(ventricular, 2) & (rate(2) > 95)
    rr_s, normal = 60 / rate(1), np.flatnonzero(~ventricular[1:] & ~ventricular[:-1]) + 1
    mean_s = np.interp(times, times[normal], np.convolve(rr_s[normal], np.ones(8) / 8)[: len(normal)])
    early = rr_s < 1.05 * np.maximum(0.39 * np.sqrt(mean_s) + 0.04, mean_s / 3)
    return {
        "asystole": times[:-1][np.diff(times) > 3.5],
        "vf": flutter,
        "vt": np.concatenate([times[runs], flutter]),
        "extreme_brady": times[rate(8) < 42],
        "extreme_tachy": np.concatenate([times[rate(16) > 142.5], flutter]),
        "r_on_t": np.concatenate([times[ventricular & early], flutter]),
    }


def is_borne_out(alarm: Any, times: NDArray[np.float64]) -> bool:
    return bool(np.any((times >= alarm["raised"] - LATEST_S) & (times <= alarm["raised"] + 1)))


def false_alarms(sinka: Any, database: str) -> None:
    counts: Counter[tuple[str, bool]] = Counter()
    hours = 0.0
    for header in sorted((ECG_DATA / database).glob("*.hea")):
        record = header.with_suffix("")
        result, truth = sinka.analyze(record), grounds(record)
        hours += result["duration_s"] / 3600
        critical = [alarm for alarm in result["alarms"] if alarm["kind"] in CRITICAL]
        counts.update((alarm["kind"], is_borne_out(alarm, truth[alarm["kind"]])) for alarm in critical)
    for kind in CRITICAL:
        print(f"{database} {kind}: {counts[kind, True]} true, {counts[kind, False]} false")
    false = sum(counts[kind, False] for kind in CRITICAL)
    print(f"{database}: {false / hours:.2f} false critical alarms an hour, in {hours:.1f} h")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sinka", help="the program")
    sinka = score.Sinka(parser.parse_args().sinka)
    challenge(sinka)
    false_alarms(sinka, "mitdb")


if __name__ == "__main__":
    main()
