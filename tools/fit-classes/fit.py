"""Fit the beat classifier, report it across patients, and write its weights. See docs/ecg-classes.md."""

import argparse
import textwrap
from pathlib import Path

import numpy as np
from network import Network, fit
from records import Take, takes
from versions import FALSE_BEAT, F, Floats, Integers, N, Q, S, V

WEIGHTS = Path(__file__).resolve().parents[2] / "crates/ecg/src/classify/weights.rs"
UNITS, STEPS, DECAY, BLUR = 16, 6000, 4e-3, 0.2
FOLDS = 8
VERSION_WEIGHTS = {"plain": 2.0, "second lead": 0.5}
RARITY = 0.35
"""A beat weighs as its class's count in its record to minus this power, so that no one patient speaks for a class."""


def examples(take: Take) -> tuple[Integers, Floats]:
    """A false beat is taught as normal, where it raises no finding. What the rules class is left to them."""
    labels = np.where(take.labels == FALSE_BEAT, N, take.labels)
    used = (labels != Q) & ~(take.in_run & (labels == S))
    weights = (np.bincount(labels[used], minlength=Q + 1)[labels] + 30.0) ** -RARITY * used
    return np.minimum(labels, F), (weights * VERSION_WEIGHTS.get(take.version, 1.0)).astype(np.float32)


def train(chosen: list[Take]) -> Network:
    labels, weights = (np.concatenate(column) for column in zip(*map(examples, chosen), strict=True))
    return fit(np.vstack([take.features for take in chosen]), labels, weights, UNITS, STEPS, DECAY, BLUR)


def classes(network: Network, take: Take) -> Integers:
    """As `verdict.rs` decides."""
    said = np.where(take.possible | (np.arange(4) == S), network.scores(take.features), -np.inf).argmax(axis=1)
    said[~take.possible[:, S] & (said == S)] = N
    return np.where(take.paced, Q, np.where(take.in_run & (said == N), S, said))


def report(title: str, results: list[tuple[Take, Integers]]) -> None:
    """Gross sensitivity and positive predictivity in the manner of ANSI/AAMI EC57."""
    for database, version in dict.fromkeys((take.database, take.version) for take, _ in results):
        table, labelled = np.zeros((FALSE_BEAT + 1, Q + 1)), np.zeros(Q + 1)
        for take, said in results:
            if (take.database, take.version) == (database, version):
                np.add.at(table, (take.labels[take.scored], said[take.scored]), 1)
                labelled += take.labelled
        figures = []
        for name, kind, excused in [("V", V, [F, Q]), ("S", S, [Q]), ("F", F, [Q])]:
            claimed = max(np.delete(table[:, kind], excused).sum(), 1)
            hits = 100 * table[kind, kind]
            figures.append(f"{name} {hits / labelled[kind]:.1f}/{hits / claimed:.1f}")
        print(f"{title:16}{database:7}{version:13}", *figures)


def rust_rows(layer: Floats) -> str:
    rows = ("[" + ", ".join(f"{weight:.4f}" for weight in row) + "]," for row in layer)
    return "".join(textwrap.fill(row, 120, initial_indent="    ", subsequent_indent="     ") + "\n" for row in rows)


def write(network: Network, chosen: list[Take]) -> None:
    def patients(database: str) -> str:
        return ", ".join(sorted({take.patient for take in chosen if take.database == database}))

    note = (
        "Written by `tools/fit-classes/fit.py`; do not edit. Fitted on the labels of the MIT-BIH Arrhythmia Database "
        f"(Moody and Mark; records {patients('mitdb')}) and the MIT-BIH Supraventricular Arrhythmia Database "
        f"(Greenwald; records {patients('svdb')}), with noise from the MIT-BIH Noise Stress Test Database (Moody, "
        "Muldrow and Mark), all from PhysioNet."
    )
    WEIGHTS.write_text(
        textwrap.fill(note, 120, initial_indent="//! ", subsequent_indent="//! ")
        + '\n#![allow(clippy::approx_constant, reason = "a weight is near a constant only by chance")]\n\n'
        + f"use super::evidence::FEATURES;\n\npub(super) const UNITS: usize = {UNITS};\n\n"
        + "/// The lowest and the highest of each feature.\n#[rustfmt::skip]\n"
        + f"pub(super) static RANGES: [[f32; FEATURES]; 2] = [\n{rust_rows(network.ranges)}];\n\n"
        + "/// A row for each feature, then the bias.\n#[rustfmt::skip]\n"
        + f"pub(super) static HIDDEN: [[f32; UNITS]; FEATURES + 1] = [\n{rust_rows(network.hidden)}];\n\n"
        + "/// A row for each unit, then the bias; columns N, S, V and F.\n#[rustfmt::skip]\n"
        + f"pub(super) static OUTPUT: [[f32; 4]; UNITS + 1] = [\n{rust_rows(network.output)}];\n"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds mitdb, svdb and noise")
    parser.add_argument("program", type=Path, help="the built example `features`")
    options = parser.parse_args()
    everything = list(takes(options.data, options.program))
    patients = sorted({take.patient for take in everything})
    unseen = []
    for fold in range(FOLDS):
        left_out = patients[fold::FOLDS]
        network = train([take for take in everything if take.patient not in left_out])
        unseen += [(take, classes(network, take)) for take in everything if take.patient in left_out]
    report("across patients", unseen)
    network = train(everything)
    report("fitted", [(take, classes(network, take)) for take in everything if take.version == "plain"])
    write(network, everything)


if __name__ == "__main__":
    main()
