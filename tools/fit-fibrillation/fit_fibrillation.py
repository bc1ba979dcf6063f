"""Fit the network that knows ventricular fibrillation, report it across patients, and write its weights.

See docs/fibrillation.md. Needs tools/fit-classes on PYTHONPATH.
"""

import argparse
import textwrap
from pathlib import Path

import numpy as np
from decisions import COMPRESSIONS_HZ, ECHO, EVEN, PEAK, SWINGS, Odds, alarm, episodes, evidence, shows_beats
from fit import rust_rows
from network import Network, fit
from seconds import STEP_S, WINDOW_S, Seconds, measure
from signals import BEATS, BEATS_OR_NOISE, FIBRILLATION, NOISE, OBSCURED, TACHYCARDIA, UNKNOWN, signals
from versions import Floats, Integers

WEIGHTS = Path(__file__).resolve().parents[2] / "crates/ecg/src/fibrillation/weights.rs"
NETWORKS, UNITS, STEPS, DECAY, BLUR = 4, 24, 3000, 1e-3, 0.2
SHARES = {BEATS: 0.42, FIBRILLATION: 0.4, NOISE: 0.1, OBSCURED: 0.12, BEATS_OR_NOISE: 0.2, TACHYCARDIA: 0.015}
"""How often each label is drawn."""
MOST_WINDOWS = 2000
SLOWEST_HZ, FASTEST_TACHYCARDIA_HZ = 2.8, 3.4
ALARM_S = 84
"""A record of an alarm counts from here: 16 s before the bedside monitor sounded."""

Examples = tuple[Floats, Integers, Floats]


def lead_labels(seconds: Seconds) -> Integers:
    """What is marked as fibrillation may show only chest compressions, or a slow and even tachycardia.

    Taught as fibrillation, these would make it of any slow, wide rhythm.
    """
    labels = np.repeat(seconds.labels[:, None], seconds.gate.shape[1], axis=1)
    peak_hz, swings = np.exp(seconds.features[..., PEAK]), np.exp(seconds.features[..., SWINGS])
    rate_hz = np.maximum(peak_hz, swings / 2 / WINDOW_S)
    is_slow = (labels == FIBRILLATION) & (rate_hz < SLOWEST_HZ)
    labels[is_slow & (seconds.features[..., ECHO] > EVEN)] = UNKNOWN
    labels[is_slow & (peak_hz < COMPRESSIONS_HZ)] = OBSCURED
    labels[(labels == TACHYCARDIA) & (rate_hz > FASTEST_TACHYCARDIA_HZ)] = UNKNOWN
    return labels


def examples(seconds: Seconds) -> Examples:
    """A label's windows in one record weigh as the root of their number, so that no patient speaks for it."""
    chance = np.random.default_rng(0)
    labels = lead_labels(seconds)
    usable = np.isfinite(seconds.features).all(axis=2)
    # The network seldom meets the plainest beats.
    usable &= ~shows_beats(seconds) | (chance.random(labels.shape) < 0.05)
    kept = [chance.permutation(np.flatnonzero(usable & (labels == label)))[:MOST_WINDOWS] for label in SHARES]
    weights = np.concatenate([np.full(len(some), (len(some) + 30) ** -0.5, np.float32) for some in kept])
    weights *= 2 if seconds.database in ("vfdb", "cudb") and seconds.version == "plain" else 1
    chosen = np.concatenate(kept)
    return seconds.features.reshape(labels.size, -1)[chosen], labels.ravel()[chosen], weights


def train(chosen: list[Examples]) -> Network:
    """A first network sorts what is known only not to be fibrillation into the other three classes."""
    features, labels, weights = (np.concatenate(column) for column in zip(*chosen, strict=True))
    for label, share in SHARES.items():
        weights[labels == label] *= share / weights[labels == label].sum()
    sure = np.isin(labels, [BEATS, NOISE, OBSCURED])
    sorter = fit(features[sure], labels[sure], weights[sure], 8, STEPS // 4, DECAY, BLUR)
    labels = np.where(labels == BEATS_OR_NOISE, sorter.scores(features).argmax(axis=1), labels)
    labels = np.where(labels == TACHYCARDIA, BEATS, labels)
    return averaged([fit(features, labels, weights, UNITS, STEPS, DECAY, BLUR, seed) for seed in range(NETWORKS)])


def averaged(networks: list[Network]) -> Network:
    """One that gives their mean scores, which depend less on the chance of a single fitting."""
    bias = np.sum([network.output[-1] for network in networks], axis=0)
    output = np.vstack([*(network.output[:-1] for network in networks), bias], dtype=np.float32)
    output /= len(networks)
    return Network(networks[0].ranges, np.hstack([network.hidden for network in networks]), output)


def report(title: str, results: list[tuple[Seconds, Odds]]) -> None:
    for group in sorted({(seconds.database, seconds.version) for seconds, _ in results}):
        table, false_alarms, sounding, records = np.zeros((2, 2)), 0, 0, 0
        for seconds, odds in results:
            if (seconds.database, seconds.version) == group:
                said, sounds = episodes(odds), alarm(odds)
                np.add.at(table, (seconds.fibrillates[seconds.scored] * 1, said[seconds.scored] * 1), 1)
                false_alarms += int((sounds[1:] & ~sounds[:-1] & (seconds.scored & ~seconds.fibrillates)[1:]).sum())
                sounding, records = sounding + int(sounds[int(ALARM_S / STEP_S) :].any()), records + 1
        specificity, sensitivity = 100 * table.diagonal() / table.sum(axis=1).clip(1)
        figures = f"sensitivity {sensitivity:5.1f}, specificity {specificity:6.2f}"
        figures += f", {false_alarms} false alarms in {table[0].sum() * STEP_S / 3600:.1f} h"
        print(f"{title:16}{group[0]:7}{group[1]:16}", f"{sounding} of {records}" if group[0] == "alarms" else figures)


def across_patients(everything: list[Seconds], folds: int) -> list[tuple[Seconds, Odds]]:
    """The patients who fibrillate are dealt to the folds first, so that with enough folds each has its own."""
    fibrillating = {
        seconds.patient for seconds in everything if seconds.fibrillates.any() and seconds.version == "plain"
    }
    patients = sorted(fibrillating) + sorted({seconds.patient for seconds in everything} - fibrillating)
    shown, unseen = [(seconds.patient, examples(seconds)) for seconds in everything], []
    for fold in range(folds):
        left_out = set(patients[fold::folds])
        network = train([some for patient, some in shown if patient not in left_out])
        unseen += [(seconds, evidence(network, seconds)) for seconds in everything if seconds.patient in left_out]
    return unseen


def write(network: Network, everything: list[Seconds]) -> None:
    def patients(database: str) -> str:
        return ", ".join(sorted({seconds.patient for seconds in everything if seconds.database == database}))

    note = (
        "Written by `tools/fit-fibrillation`; do not edit. Fitted on the labels of the MIT-BIH Malignant Ventricular "
        f"Ectopy Database (Greenwald; records {patients('vfdb')}), the Creighton University Ventricular "
        f"Tachyarrhythmia Database (Nolle and others; records {patients('cudb')}), the MIT-BIH Arrhythmia Database "
        f"(records {patients('mitdb')}), Supraventricular Arrhythmia Database (records {patients('svdb')}) and Noise "
        "Stress Test Database, and records of the Computing in Cardiology Challenges of 2015 and 2017, all from "
        "PhysioNet."
    )
    WEIGHTS.write_text(
        textwrap.fill(note, 120, initial_indent="//! ", subsequent_indent="//! ")
        + '\n#![allow(clippy::approx_constant, reason = "a weight is near a constant only by chance")]\n\n'
        + "use super::features::FEATURES;\nuse crate::network::Network;\n\n#[rustfmt::skip]\n"
        + f"pub(super) static NETWORK: Network<FEATURES, {NETWORKS * UNITS}, 4> = Network {{\n"
        + f"ranges: &[\n{rust_rows(network.ranges)}],\n"
        + f"hidden: &[\n{rust_rows(network.hidden)}],\n"
        + f"output: &[\n{rust_rows(network.output)}],\n}};\n"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds the databases")
    parser.add_argument("program", type=Path, help="the built example `features`")
    parser.add_argument("--folds", type=int, default=33)
    options = parser.parse_args()
    everything = [measure(signal, options.program) for signal in signals(options.data)]
    report("across patients", across_patients(everything, options.folds))
    network = train([examples(seconds) for seconds in everything])
    report("fitted", [(seconds, evidence(network, seconds)) for seconds in everything if seconds.version == "plain"])
    write(network, everything)


if __name__ == "__main__":
    main()
