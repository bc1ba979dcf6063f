#!/usr/bin/env python3
"""Measure the warnings of docs/bedside-findings.md against the reference labels.

The shared scorer, `tools/score.py`, and the data are in ../shared, or in the folder that SINKA_SHARED names.
"""

import argparse
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
import wfdb
from numpy.typing import NDArray
from reference import ECG_DATA, scorer

score = scorer()

Times = NDArray[np.float64]
# A warning is borne out by labels this long before it.
LATEST_S = 10
# A true condition has been told if its warning, or one that stands for it, lasts within this time of it.
NEAR_S = 30
STANDING_FOR = {
    "veb_rate": {"vt", "vf"},
    "sveb_rate": {"irregular", "extreme_tachy"},
    "bigeminy": set(),
    "salvo": {"vt", "vf", "extreme_tachy"},
    "dropped_beat": {"asystole", "extreme_brady", "irregular"},
    "irregular": set(),
}


def grounds(record: Path, slack: float) -> dict[str, Times]:
    """For each warning, the beats at which the labels meet its criterion, eased by `slack`."""
    marks = wfdb.rdann(str(record), "atr")
    rhythm, beats = "", []
    for at, symbol, note in zip(marks.sample, marks.symbol, marks.aux_note, strict=True):
        rhythm = note.strip("\0") if note.startswith("(") else rhythm
        if symbol in score.BEAT_CLASS:
            beats.append((at / marks.fs, score.BEAT_CLASS[symbol], rhythm in ("(AFIB", "(AFL")))
    times, classes, is_af = (np.array(column) for column in zip(*beats, strict=True))
    rr = np.diff(times, prepend=np.nan)
    ectopic = np.isin(classes, ["S", "V"])
    mean = np.convolve(np.roll(rr, 1), np.ones(8) / 8)[: len(rr)]
    pair = ectopic & ~np.roll(ectopic, 1)

    def in_a_minute(chosen: Any) -> Any:
        return np.searchsorted(times[chosen], times, "right") - np.searchsorted(times[chosen], times - 60)

    pairs = in_a_minute(pair & (np.roll(pair, 2) | np.roll(pair, -2)))
    was_early = np.roll(ectopic | (rr < 0.8 * (1 - slack) * mean), 1)
    return {
        "veb_rate": times[in_a_minute(classes == "V") > 5 * (1 - slack)],
        "sveb_rate": times[in_a_minute(classes == "S") > 5 * (1 - slack)],
        "bigeminy": times[4 * pairs > np.maximum(in_a_minute(times >= 0), 30) * (1 - slack)],
        "salvo": times[ectopic & np.roll(ectopic, 1) & (rr + np.roll(rr, 1) < 1 + slack)],
        "dropped_beat": times[(rr > 1.4 * (1 - slack) * mean) & ~was_early & ~is_af],
        "irregular": times[is_af],
    }


def measure(sinka: Any, database: str) -> None:
    counts: Counter[tuple[str, str]] = Counter()
    hours = 0.0
    for header in sorted((ECG_DATA / database).glob("*.hea")):
        record = header.with_suffix("")
        result, eased, strict = sinka.analyze(record), grounds(record, 0.05), grounds(record, 0)
        hours += result["duration_s"] / 3600
        for alarm in result["alarms"]:
            counts[alarm["kind"], "raised"] += 1
            if alarm["kind"] in eased:
                ago_s = alarm["raised"] - eased[alarm["kind"]]
                counts[alarm["kind"], "false"] += not np.any((ago_s > -1) & (ago_s < LATEST_S))
        for kind, times in strict.items():
            told = np.zeros(len(times), bool)
            for alarm in (alarm for alarm in result["alarms"] if alarm["kind"] in {kind, *STANDING_FOR[kind]}):
                told |= (times > alarm["raised"] - NEAR_S) & (times < (alarm["ended"] or np.inf) + NEAR_S)
            counts[kind, "minutes"] += len(set(times // 60))
            counts[kind, "told"] += len(set(times[told] // 60))
    for kind in STANDING_FOR:
        raised, false, minutes, told_minutes = (counts[kind, what] for what in ("raised", "false", "minutes", "told"))
        print(f"{database} {kind}: {raised} raised, {false} false; told in {told_minutes} of {minutes} minutes")
    print(f"{database}: " + ", ".join(f"{kind} {counts[kind, 'raised']}" for kind in ("worsening", "non_capture")))
    raised, false = (sum(counts[kind, what] for kind in STANDING_FOR) for what in ("raised", "false"))
    print(f"{database}: {raised / hours:.1f} warnings an hour, {false / hours:.1f} of them false, in {hours:.1f} h")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sinka", help="the program")
    sinka = score.Sinka(parser.parse_args().sinka)
    for database in ("mitdb", "svdb"):
        measure(sinka, database)


if __name__ == "__main__":
    main()
