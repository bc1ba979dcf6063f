#!/usr/bin/env python3
"""Measure the figures of docs/resting-method.md.

The shared scorer, `tools/score.py`, and the data are in ../shared, or in the folder that SINKA_SHARED names.
"""

import argparse
import json
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import wfdb
from reference import ECG_DATA, report_rows, scorer

score = scorer()

# What the makers call each of our measures.
DEVICE_NAMES = {
    "pr_ms": ("PR Interval", "MDC_ECG_TIME_PD_PR", "PRInterval", "meanprint", "print"),
    "qrs_ms": ("QRS Duration", "MDC_ECG_TIME_PD_QRS", "QRSDuration", "meanqrsdur", "qrsdur"),
    "qt_ms": ("QT Interval", "MDC_ECG_TIME_PD_QT", "QTInterval", "meanqtint", "qtint"),
    "p_axis": ("P Axis", "MDC_ECG_ANGLE_P_FRONT", "PAxis", "pfrontaxis"),
    "qrs_axis": ("QRS Axis", "MDC_ECG_ANGLE_QRS_FRONT", "RAxis", "qrsfrontaxis"),
    "t_axis": ("T Axis", "MDC_ECG_ANGLE_T_FRONT", "TAxis", "tfrontaxis"),
}
PTBXL_AXES = {"MID": (0, 90), "LAD": (-90, 0), "ALAD": (-120, -30), "RAD": (90, 180), "ARAD": (120, 180)}
# Where the electrodes of the right arm, the left arm and the left leg are. The legs have one potential.
SWAPS = {
    "none": (0, 1, 2),
    "the arms": (1, 0, 2),
    "right arm and left leg": (2, 1, 0),
    "right arm and right leg": (2, 1, 2),
    "left arm and right leg": (0, 2, 2),
    "left arm and left leg": (0, 2, 1),
}


def intervals(sinka: Any) -> None:
    """The rules were worked out on the odd rows of the labels. The errors on the even rows were not looked at."""
    for part in ("odd rows", "even rows"):
        report_rows(score.resting, sinka, "ludb", part)


def axes(sinka: Any) -> None:
    """As the scorer does, this lets an axis lie 15 degrees outside its class."""
    rows = [row for row in score.labels(ECG_DATA / "ptbxl") if row["axis"]]
    missed = []
    for row in rows:
        axis = sinka.analyze(ECG_DATA / "ptbxl" / row["record"])["resting"]["qrs_axis"]
        low, high = PTBXL_AXES[row["axis"]]
        if axis is None or not low - 15 <= axis <= high + 15:
            missed.append(f"{row['record']} {axis} for {row['axis']}")
    print(f"PTB-XL: {len(rows) - len(missed)} of {len(rows)} axes in their class", *missed, sep="\n  ")


def is_warned_of(sinka: Any, path: Path, places: tuple[int, int, int]) -> bool:
    record = wfdb.rdrecord(str(path))
    mv = record.p_signal
    potentials = [np.zeros(len(mv)), mv[:, 0], mv[:, 1]]
    right, left, foot = (potentials[place] for place in places)
    i, ii, iii = left - right, foot - right, foot - left
    if places != SWAPS["none"]:
        # Wilson's terminal moves if an electrode leaves the triangle.
        chest = mv[:, 6:] + ((sum(potentials) - right - left - foot) / 3)[:, None]
        mv = np.column_stack([i, ii, iii, -(i + ii) / 2, (i - iii) / 2, (ii + iii) / 2, chest])
    scale = {"fmt": ["16"] * 12, "adc_gain": [1000] * 12, "baseline": [0] * 12}
    with tempfile.TemporaryDirectory() as folder:
        wfdb.wrsamp("swapped", record.fs, ["mV"] * 12, record.sig_name, mv, write_dir=folder, **scale)
        return "may be swapped" in json.dumps(sinka.analyze(Path(folder, "swapped"))["resting"])


def swaps(sinka: Any) -> None:
    rows = [(ECG_DATA / folder, row) for folder in ("ludb", "ptbxl") for row in score.labels(ECG_DATA / folder)]
    records = [folder / row["record"] for folder, row in rows if row["paced"] == "0"]
    for name, places in SWAPS.items():
        warned = sum(is_warned_of(sinka, record, places) for record in records)
        print(f"swapped {name}: {warned} of {len(records)} warned of")


def devices(sinka: Any) -> None:
    """Each cell is ours / the device's. An axis more than 15 degrees from the device's is bold."""
    print("| File | PR | QRS | QT | P axis | QRS axis | T axis |\n" + "|---" * 7 + "|")
    for file, facts in json.loads((ECG_DATA / "formats/expected.json").read_text()).items():
        if not (stated := facts.get("device_measurements")):
            continue
        found, cells = json.loads(sinka.run("ecg", "analyze", ECG_DATA / "formats" / file, "--json"))["resting"], [file]
        for measure, names in DEVICE_NAMES.items():
            ours, theirs = found[measure], next((stated[name] for name in (measure, *names) if name in stated), None)
            cell = " / ".join("none" if value is None else str(value) for value in (ours, theirs))
            apart = "axis" in measure and None not in (ours, theirs) and abs((ours - theirs + 180) % 360 - 180) > 15
            cells.append(f"**{cell}**" if apart else cell)
        print("| " + " | ".join(cells) + " |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sinka")
    sinka = score.Sinka(parser.parse_args().sinka)
    for part in (intervals, axes, swaps, devices):
        part(sinka)


if __name__ == "__main__":
    main()
