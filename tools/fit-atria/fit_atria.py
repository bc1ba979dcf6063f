"""Fit the models of atrial fibrillation, report them across patients, and write their weights.

See docs/atrial-fibrillation.md.
"""

import argparse
import textwrap
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from rhythms import Answer, Flags, Numbers, Take, ask, takes

WEIGHTS = Path(__file__).resolve().parents[2] / "crates/ecg/src/atria/weights.rs"
FOLDS, DECAY = 10, 1.0
INTERVAL_MEASURES, MEASURES = 6, 11


@dataclass
class Recipe:
    """A short record weighs 1 and a long one `long`, shared among its windows; fibrillation `missed` times that."""

    measures: int
    long: float
    missed: float


RECORDED, BEDSIDE = Recipe(MEASURES, long=4, missed=4), Recipe(INTERVAL_MEASURES, long=12, missed=1.5)


def logistic(measures: Numbers, labels: Flags, weights: Numbers) -> Numbers:
    """Ridge regression by Newton's method, on standardised measures. The last weight is the bias."""
    mean, spread = measures.mean(axis=0), measures.std(axis=0)
    inputs = np.column_stack([(measures - mean) / spread, np.ones(len(labels))])
    model, decay = np.zeros(inputs.shape[1]), np.diag([DECAY] * len(mean) + [0])
    for _ in range(20):
        chance = 1 / (1 + np.exp(-inputs @ model))
        curvature = (inputs.T * weights * chance * (1 - chance)) @ inputs + decay
        model -= np.linalg.solve(curvature, inputs.T @ (weights * (chance - labels)) + decay @ model)
    return np.append(model[:-1] / spread, model[-1] - model[:-1] @ (mean / spread))


def train(seen: list[tuple[Take, Answer]], recipe: Recipe) -> Numbers:
    measures, labels, weights = [], [], []
    for take, answer in seen:
        share = recipe.long / 2 if take.database != "af" else 1 if take.version == "whole" else 0.25
        for start_s, end_s, *row in answer.windows:
            label = take.fibrillates[int(start_s) : int(end_s) + 1].mean() > 0.5
            measures.append(row[: recipe.measures])
            labels.append(label)
            weights.append(share * (recipe.missed if label else 1) / len(answer.windows))
    return logistic(np.array(measures), np.array(labels), np.array(weights))


def covered(take: Take, spans: list[list[float]]) -> Flags:
    seconds = np.zeros_like(take.fibrillates)
    for start_s, end_s in spans:
        seconds[round(start_s) : round(end_s)] = True
    return seconds


def report(title: str, results: list[tuple[Take, list[list[float]]]]) -> None:
    """Short records count whole, as fibrillating if a third is; long ones count by the second."""
    for group in dict.fromkeys((take.database, take.version) for take, _ in results):
        table, false = np.zeros((2, 2)), []
        for take, spans in results:
            if (take.database, take.version) != group:
                continue
            if take.database == "af":
                is_said = sum(end - start for start, end in spans) >= take.signal.shape[1] / take.rate_hz / 3
                table[int(take.fibrillates[0]), int(is_said)] += 1
            else:
                np.add.at(table, (take.fibrillates.astype(int), covered(take, spans).astype(int)), 1)
                false += [take.record for span in spans if not (covered(take, [span]) & take.fibrillates).any()]
        specificity, sensitivity = 100 * table.diagonal() / table.sum(axis=1).clip(1)
        figures = f"sensitivity {sensitivity:5.1f} specificity {specificity:5.1f}"
        print(f"{title:10}{group[0]:7}{group[1]:12}{figures} false episodes", *false or ["-"])


def report_delay(results: list[tuple[Take, Answer]]) -> None:
    """How soon the bedside sounds in the short records of fibrillation that last a minute."""
    minutes = [answer for take, answer in results if take.database == "af" and take.fibrillates.sum() >= 55]
    delays_s = [answer.alarms[0][0] for answer in minutes if answer.alarms]
    print(f"bedside   sounds in {len(delays_s)} of {len(minutes)}, after a median of {np.median(delays_s):.0f} s")


def write(recorded: Numbers, bedside: Numbers) -> None:
    note = (
        "Written by `tools/fit-atria/fit_atria.py`; do not edit. Fitted on the labels of 550 records of the Computing "
        "in Cardiology Challenge 2017 (Clifford et al.), of the MIT-BIH Arrhythmia Database (Moody and Mark; DS1 and "
        "the four paced records) and of 26 records of the MIT-BIH Supraventricular Arrhythmia Database (Greenwald), "
        "all from PhysioNet."
    )
    text = textwrap.fill(note, 120, initial_indent="//! ", subsequent_indent="//! ")
    text += "\n\nuse super::{intervals, window};\n"
    for name, module, model in [("RECORDED", "window", recorded), ("BEDSIDE", "intervals", bedside)]:
        text += "\n/// A weight for each measure, then the bias.\n#[rustfmt::skip]\n"
        text += f"pub(super) const {name}: [f32; {module}::MEASURES + 1] =\n"
        text += f"    [{', '.join(f'{weight:.3f}' for weight in model)}];\n"
    WEIGHTS.write_text(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds af, mitdb and svdb")
    parser.add_argument("program", type=Path, help="the built example `atria`")
    options = parser.parse_args()
    everything = [(take, ask(options.program, take, np.zeros(1), np.zeros(1))) for take in takes(options.data)]
    records = sorted({take.record for take, _ in everything})
    unseen = []
    for fold in range(FOLDS):
        left_out = set(records[fold::FOLDS])
        seen = [pair for pair in everything if pair[0].record not in left_out]
        models = train(seen, RECORDED), train(seen, BEDSIDE)
        unseen += [(take, ask(options.program, take, *models)) for take, _ in everything if take.record in left_out]
    report("recorded", [(take, answer.episodes) for take, answer in unseen])
    report("bedside", [(take, answer.alarms) for take, answer in unseen if take.database != "af"])
    report_delay(unseen)
    write(train(everything, RECORDED), train(everything, BEDSIDE))


if __name__ == "__main__":
    main()
