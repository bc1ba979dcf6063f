#!/usr/bin/env python3
"""Measure the figures of docs/exercise.md. The data is in ../shared, or in the folder that SINKA_SHARED names."""

import argparse
import importlib
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from reference import CHECKOUT, ECG_DATA

sys.path.append(str(CHECKOUT / "tests/outside"))
treadmill = importlib.import_module("treadmill")

# The ST level and slope at the peak.
COURSES = [(0, 0), (-0.2, 0), (-0.15, 1.5), (-0.25, -1), (0.2, 0.5)]
# Each noise record with its root mean square in mV.
MIXES: list[dict[str, float]] = [
    {},
    {"bw": 0.3},
    {"ma": 0.05},
    {"ma": 0.1},
    {"em": 0.05},
    {"em": 0.1},
    {"bw": 0.2, "ma": 0.05, "em": 0.05},
    {"bw": 0.3, "ma": 0.1, "em": 0.2},
]


def measured(sinka: str, path: Path) -> Any:
    return json.loads(
        subprocess.run([sinka, "ecg", "exercise", path, "--json"], capture_output=True, check=True).stdout
    )


def errors(sinka: str, mix: dict[str, float]) -> np.ndarray:
    """Of the level and the slope, a row a minute. NaN where there is no number."""
    rows = []
    for number, peak in enumerate(COURSES):
        minutes = treadmill.course(*peak)
        mv = treadmill.drawn(minutes)
        for name, rms_mv in mix.items():
            mv += treadmill.noise(ECG_DATA / f"noise/{name}.hea", len(mv), 300 * number, rms_mv)
        with tempfile.TemporaryDirectory() as folder:
            found = measured(sinka, treadmill.save(Path(folder), mv))["minutes"]
        for truth, entry in zip(minutes, found, strict=True):
            ours = np.array([entry["st_mv"], entry["st_slope_mv_s"]], dtype=float)
            rows.append(np.abs(ours - [truth.st_mv, truth.slope_mv_s]))
    return np.array(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sinka")
    sinka = parser.parse_args().sinka
    print("| Noise, mV RMS | Within 0.03 mV | Beyond | No number | Largest error, mV | Mean slope error, mV/s |")
    print("|---" * 6 + "|")
    for mix in MIXES:
        level, slope = errors(sinka, mix).T
        name = ", ".join(f"{name} {rms_mv}" for name, rms_mv in mix.items()) or "none"
        counts = " | ".join(str(np.sum(those)) for those in (level <= 0.03, level > 0.03, np.isnan(level)))
        print(f"| {name} | {counts} | {np.nanmax(level):.3f} | {np.nanmean(slope):.2f} |")
    for header in sorted((ECG_DATA / "st").glob("*.hea")):
        found = measured(sinka, header)
        levels = " ".join("none" if entry["st_mv"] is None else f"{entry['st_mv']:+.2f}" for entry in found["minutes"])
        print(f"{header.stem}: {found['verdict']}, {levels}")


if __name__ == "__main__":
    main()
