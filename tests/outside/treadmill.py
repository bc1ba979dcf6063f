"""A drawn exercise test whose ST level and slope are known in every minute, with recorded noise laid over it."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import wfdb

RATE_HZ = 500
J_S = 0.045
# P, Q, R and S: seconds from the R wave, width in seconds, and height in mV.
WAVES = [(-0.13, 0.018, 0.12), (-0.024, 0.007, -0.1), (0, 0.010, 1.3), (0.024, 0.007, -0.3)]


@dataclass(frozen=True)
class Minute:
    per_min: float
    # 80 ms after J, or 60 ms above 130 a minute.
    st_mv: float
    slope_mv_s: float


def beat(times: np.ndarray, minute: Minute) -> np.ndarray:
    """`times` count from the R wave."""
    point_s = 0.06 if minute.per_min > 130 else 0.08
    j_mv, qt_s = minute.st_mv - point_s * minute.slope_mv_s, 0.40 * (60 / minute.per_min) ** (1 / 3)
    st_end_s, t_end_s = J_S + point_s + 0.015, qt_s - 0.04
    corners = [(0.01, 0), (J_S - 0.005, j_mv), (st_end_s, minute.st_mv + 0.015 * minute.slope_mv_s)]
    corners += [((st_end_s + t_end_s) / 2 + 0.01, 0.25), (t_end_s, 0)]
    waves = sum(mv * np.exp(-0.5 * ((times - at) / width) ** 2) for at, width, mv in WAVES)
    return np.asarray(waves + np.interp(times, *zip(*corners, strict=True)))


def drawn(minutes: list[Minute]) -> np.ndarray:
    """V5 and II in mV, a row a sample. Each minute takes its first ten seconds to come from the one before."""
    times = np.arange((len(minutes) * 60 + 2) * RATE_HZ) / RATE_HZ
    corners = [60 * number + second for number in range(len(minutes)) for second in (10, 60)]
    courses = np.repeat([[one.per_min, one.st_mv, one.slope_mv_s] for one in minutes], 2, axis=0).T
    trace, at_s = np.zeros(len(times)), 0.4
    while at_s < times[-1]:
        now = Minute(*(np.interp(at_s, corners, course) for course in courses))
        near = slice(max(0, int((at_s - 0.25) * RATE_HZ)), int((at_s + 0.5) * RATE_HZ))
        trace[near] += beat(times[near] - at_s, now)
        at_s += 60 / now.per_min * (1 + 0.01 * np.sin(1.7 * at_s))
    return np.outer(trace, [1, 0.6])


def noise(header: Path, samples: int, from_s: float, rms_mv: float) -> np.ndarray:
    record = wfdb.rdrecord(str(header.with_suffix("")))
    places = (from_s + np.arange(samples) / RATE_HZ) * record.fs % record.sig_len
    leads = np.column_stack([np.interp(places, np.arange(record.sig_len), lead) for lead in record.p_signal.T])
    return np.asarray((leads - leads.mean(axis=0)) * rms_mv / leads.std(axis=0))


def save(folder: Path, mv: np.ndarray) -> Path:
    scale = {"fmt": ["16"] * 2, "adc_gain": [1000] * 2, "baseline": [0] * 2}
    wfdb.wrsamp("treadmill", RATE_HZ, ["mV"] * 2, ["V5", "II"], mv, write_dir=str(folder), **scale)
    return folder / "treadmill.hea"


def course(peak_mv: float, peak_slope_mv_s: float) -> list[Minute]:
    """From 80 to 180 a minute in eleven minutes, with an ST shift that grows from the second."""
    shares = [max(0, number - 1) / 9 for number in range(11)]
    return [Minute(80 + 10 * number, peak_mv * share, peak_slope_mv_s * share) for number, share in enumerate(shares)]
