"""Labelled records, plain and changed, with the truth about each sample."""

import csv
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import wfdb
from records import read
from versions import Floats, Integers, Record, with_noise

BEATS, FIBRILLATION, NOISE, OBSCURED, BEATS_OR_NOISE, TACHYCARDIA, UNKNOWN = range(7)
RHYTHMS = {"(VT": TACHYCARDIA, "(NOISE": BEATS_OR_NOISE, "(ASYS": BEATS_OR_NOISE}
CHANGED_S = 600
"""So much of each record without fibrillation is also shown in changed forms."""


@dataclass
class Signal:
    database: str
    patient: str
    version: str
    leads_mv: Floats
    rate_hz: float
    truth: Integers
    """For each sample."""


def marked_truth(path: Path, length: int, otherwise: int) -> Integers:
    """Fibrillation lies between the marks [ and ], or under a rhythm label. A label of noise does not end it."""
    marks = wfdb.rdann(str(path), "atr")
    truth, now = np.full(length, otherwise), otherwise
    for at, symbol, quality, note in zip(marks.sample, marks.symbol, marks.subtype, marks.aux_note, strict=True):
        rhythm = note.strip("\0 ") if symbol == "+" else ""
        if symbol == "[" or rhythm in ("(VF", "(VFIB", "(VFL"):
            truth[at:] = now = FIBRILLATION
            # This database does not mark the resuscitation that follows.
            otherwise = BEATS_OR_NOISE if path.parent.name == "cudb" else otherwise
        elif symbol == "]" or (rhythm and (rhythm != "(NOISE" or now != FIBRILLATION)):
            truth[at:] = now = RHYTHMS.get(rhythm, otherwise)
        elif symbol == "~" and path.parent.name == "cudb" and now != FIBRILLATION:
            truth[at:] = now = otherwise if quality == 0 else BEATS_OR_NOISE
    return truth


def plain(data: Path) -> Iterator[Signal]:
    alarms = {row["record"]: row for row in csv.DictReader((data / "alarms/labels.csv").read_text().splitlines())}
    for database in ("vfdb", "cudb", "mitdb", "svdb", "nstdb", "noise", "alarms", "af"):
        for path in sorted(header.with_suffix("") for header in (data / database).glob("*.hea")):
            leads_mv, rate_hz = read(path)
            truth = np.full(leads_mv.shape[1], NOISE if database == "noise" else BEATS_OR_NOISE)
            version = "plain"
            if path.with_suffix(".atr").exists():
                truth = marked_truth(path, len(truth), BEATS_OR_NOISE if database == "nstdb" else BEATS)
            elif database == "alarms":
                alarm = alarms[path.name]
                version = f"{'true' if alarm['true'] == '1' else 'false'} {alarm['kind']}"
                if version in ("true vf", "true vt", "true asystole"):
                    truth[:] = UNKNOWN
            patient = path.name[:3] if database == "nstdb" else path.name
            yield Signal(database, patient, version, leads_mv, rate_hz, truth)


def with_spikes(signal: Signal, chance: np.random.Generator) -> Floats:
    """A pacemaker that does not sense fibrillation goes on firing."""
    leads_mv = signal.leads_mv * np.float32(chance.uniform(0.3, 1))
    interval, height_mv = int(signal.rate_hz * chance.uniform(0.7, 1)), chance.uniform(1, 3)
    for delay, share in enumerate([1, chance.uniform(0, 0.6), -0.1, -0.05]):
        leads_mv[:, delay::interval] += share * height_mv
    return leads_mv


def with_atrial_flutter(signal: Signal, chance: np.random.Generator) -> Floats:
    phase = 2 * np.pi * chance.uniform(4, 5.7) * np.arange(signal.leads_mv.shape[1]) / signal.rate_hz
    saw = np.sin(phase) + chance.uniform(0.1, 0.4) * np.sin(2 * phase)
    size_mv = np.ptp(np.nanpercentile(signal.leads_mv, [0.5, 99.5], axis=1), axis=0)[:, None]
    leads_mv: Floats = (signal.leads_mv + chance.uniform(0.05, 0.18) * size_mv * saw).astype(np.float32)
    return leads_mv


def changed(signal: Signal, noises: list[Floats], chance: np.random.Generator) -> Iterator[Signal]:
    """What other patients might have given: smaller, faster and slower waves, noise, pacing and atrial flutter."""
    fibrillates = signal.database in ("vfdb", "cudb")
    if not fibrillates and signal.database != "noise":
        end = int(CHANGED_S * signal.rate_hz)
        signal = replace(signal, leads_mv=signal.leads_mv[:, :end], truth=signal.truth[:end])
    yield replace(signal, version="fine", leads_mv=signal.leads_mv * np.float32(0.25))
    yield replace(signal, version="faster", rate_hz=signal.rate_hz * (1.2 if fibrillates else 1.4))
    yield replace(signal, version="slower", rate_hz=signal.rate_hz * 0.88)
    if fibrillates:
        yield replace(signal, version="paced", leads_mv=with_spikes(signal, chance))
    elif signal.database != "noise":
        yield replace(signal, version="atrial flutter", leads_mv=with_atrial_flutter(signal, chance))
        record = Record("", "", signal.leads_mv, signal.rate_hz, signal.truth[:0], signal.truth[:0], [])
        noisy = with_noise(record, noises, chance).signal
        truth = np.where(signal.truth == BEATS, BEATS_OR_NOISE, signal.truth)
        yield replace(signal, version="noisy", leads_mv=noisy, truth=truth)


def drawn_noise(chance: np.random.Generator) -> Iterator[Signal]:
    """Hiss of several colours and sizes, as of an amplifier, a muscle or a loose electrode."""
    rate_hz, length = 250, 250 * 120
    for number in range(24):
        slope = (1 + np.fft.rfftfreq(length, 1 / rate_hz)) ** -(number % 4 / 2)
        hiss = np.fft.irfft(np.fft.rfft(chance.standard_normal(length)) * slope)
        leads_mv = (hiss[None] / hiss.std() * 10 ** chance.uniform(-1.2, 0.2)).astype(np.float32)
        yield Signal("noise", f"drawn {number}", "drawn", leads_mv, rate_hz, np.full(length, NOISE))


def drawn_wide_beats(chance: np.random.Generator) -> Iterator[Signal]:
    """Even rhythms of 100 to 170 a minute whose complexes run into each other, which the databases have few of."""
    rate_hz, length = 250, 250 * 20
    for number in range(150):
        sway = np.interp(np.arange(length), np.linspace(0, length, 40), chance.normal(1, 0.04, 40))
        phase = 2 * np.pi * np.cumsum(sway) * chance.uniform(100, 170) / 60 / rate_hz
        orders = np.arange(1, 9)[:, None]
        sizes = chance.uniform(0.4, 1, orders.shape) * orders ** -chance.uniform(0.8, 2.2)
        wave = (sizes * np.sin(orders * phase + chance.uniform(0, 2 * np.pi, orders.shape))).sum(axis=0)
        wave = wave / wave.std() * sway[::-1] ** 2 + 0.03 * chance.standard_normal(length)
        leads_mv = (wave[None] * chance.uniform(0.1, 0.8)).astype(np.float32)
        yield Signal("wide", f"wide {number}", "drawn", leads_mv, rate_hz, np.full(length, BEATS))


def drawn_flutter(chance: np.random.Generator) -> Iterator[Signal]:
    """Smooth, even waves of 240 to 330 a minute. Without them, the drawn beats teach that all that is even is beats."""
    rate_hz, length = 250, 250 * 10
    for number in range(40):
        sway = np.interp(np.arange(length), np.linspace(0, length, 20), chance.normal(1, 0.02, 20))
        phase = 2 * np.pi * np.cumsum(sway) * chance.uniform(240, 330) / 60 / rate_hz
        wave = np.sin(phase) + chance.uniform(0, 0.25) * np.sin(2 * phase + chance.uniform(0, 2 * np.pi))
        leads_mv = ((wave + 0.02 * chance.standard_normal(length))[None] * chance.uniform(0.4, 1.5)).astype(np.float32)
        yield Signal("flutter", f"flutter {number}", "drawn", leads_mv, rate_hz, np.full(length, FIBRILLATION))


def signals(data: Path) -> Iterator[Signal]:
    chance = np.random.default_rng(0)
    noises = [lead for name in ("em", "ma", "bw") for lead in read(data / "noise" / name)[0]]
    for signal in plain(data):
        yield signal
        if signal.database not in ("alarms", "af", "nstdb"):
            yield from changed(signal, noises, chance)
    yield from drawn_noise(chance)
    yield from drawn_wide_beats(chance)
    yield from drawn_flutter(chance)
