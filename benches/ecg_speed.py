#!/usr/bin/env python3
"""Time `sinka ecg analyze` on a long two-lead record, against SleepECG's detection alone in one of its leads.

The record is the MIT-BIH Arrhythmia records of the shared data, end to end and repeated: 360 Hz, WFDB format 212.
The data is in ../shared, or in the folder that SINKA_SHARED names.
"""

import argparse
import itertools
import json
import subprocess
import tempfile
import time
from importlib.metadata import version
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from reference import ECG_DATA
from sleepecg.heartbeats import detect_heartbeats
from stopwatch import timed

RATE_HZ = 360
DAY_FRAMES = 86_400 * RATE_HZ
FRAME_BYTES = 3
COUNTS_PER_MV, ZERO_COUNT = 200, 1024


def counts(frames: bytes, lead: int) -> NDArray[np.int16]:
    """One of the two leads of format 212."""
    table = np.frombuffer(frames, np.uint8).reshape(-1, FRAME_BYTES)
    high = (table[:, 1] >> 4 * lead).astype(np.int16)
    return ((high << 12 >> 4) | table[:, 2 * lead]).astype(np.int16)


def write_record(sources: list[Path], folder: Path, frames: int) -> Path:
    """Returns the header. It states the checksums, so that checking them is timed too."""
    sums, left = [0, 0], frames * FRAME_BYTES
    with (folder / "long.dat").open("wb") as signal:
        for source in itertools.cycle(sources):
            part = source.read_bytes()[:left]
            signal.write(part)
            sums = [total + int(counts(part, lead).sum(dtype=np.int64)) for lead, total in enumerate(sums)]
            left -= len(part)
            if not left:
                break
    leads = [
        f"long.dat 212 {COUNTS_PER_MV} 11 {ZERO_COUNT} 0 {total % 65536} 0 {name}\n"
        for name, total in zip(("MLII", "V1"), sums, strict=True)
    ]
    header = folder / "long.hea"
    header.write_text(f"long 2 {RATE_HZ} {frames}\n" + "".join(leads))
    return header


def time_sleepecg(header: Path) -> tuple[float, int]:
    """Seconds and beats. It holds several copies of its input, so it is given a day at a time."""
    seconds, beats = 0.0, 0
    with header.with_suffix(".dat").open("rb") as signal:
        while day := signal.read(DAY_FRAMES * FRAME_BYTES):
            lead_mv = (counts(day, 0) - ZERO_COUNT) / COUNTS_PER_MV
            start = time.perf_counter()
            beats += len(detect_heartbeats(lead_mv, RATE_HZ))
            seconds += time.perf_counter() - start
    return seconds, beats


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sinka", help="a release build")
    parser.add_argument("--days", type=int, default=1, help="the length of the record")
    parser.add_argument("--runs", type=int, default=5, help="the best of so many runs counts")
    options = parser.parse_args()
    if options.days < 1 or options.runs < 1:
        parser.error("--days and --runs must be 1 or more")
    sources = sorted((ECG_DATA / "mitdb").glob("*.dat"))
    if not sources:
        parser.error(f"{ECG_DATA / 'mitdb'} has no records: set SINKA_SHARED")

    with tempfile.TemporaryDirectory() as folder:
        header = write_record(sources, Path(folder), options.days * DAY_FRAMES)
        command = [options.sinka, "ecg", "analyze", str(header), "--json"]
        # The counts of beats show that both did the work.
        own_beats = len(json.loads(subprocess.check_output(command))["beats"])
        # In turns, so that other load on the machine falls on both.
        own, peer = zip(*[(timed(command), time_sleepecg(header)) for _ in range(options.runs)], strict=True)

    (own_s, processor_s, _), (peer_s, peer_beats) = min(own), min(peer)
    print(f"{24 * options.days} h at {RATE_HZ} Hz, best of {options.runs}")
    print(f"Sinka, reading and analysing two leads: {own_s:.3f} s ({processor_s:.3f} s of CPU), {own_beats} beats")
    print(f"SleepECG {version('sleepecg')}, detecting in one lead: {peer_s:.3f} s, {peer_beats} beats")
    print(f"Ratio: {own_s / peer_s:.2f}")
    print(f"Sinka's peak memory: {max(cost.peak_mb for cost in own):.0f} MB")


if __name__ == "__main__":
    main()
