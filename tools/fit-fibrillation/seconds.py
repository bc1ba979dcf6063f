"""A signal as the engine sees it, step by step."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from signals import FIBRILLATION, TACHYCARDIA, UNKNOWN, Signal
from versions import Floats, Integers

Flags = NDArray[np.bool_]
WINDOW_S, STEP_S, EDGE_S = 3.2, 0.5, 4


@dataclass
class Seconds:
    database: str
    patient: str
    version: str
    gate: Floats
    """For each step and lead, the evenness and the size of the steps."""
    features: Floats
    labels: Integers
    """For the window that ends with each step."""
    fibrillates: Flags
    scored: Flags
    """Neither ventricular tachycardia nor near a labelled edge."""


def measure(signal: Signal, program: Path) -> Seconds:
    leads = len(signal.leads_mv)
    command = [str(program), str(signal.rate_hz), str(leads), "windows"]
    done = subprocess.run(command, input=signal.leads_mv.tobytes(), capture_output=True, check=True)
    numbers = np.frombuffer(done.stdout).astype(np.float32)
    rows = numbers[1:].reshape(-1, leads, int(numbers[0]))

    def truth(offsets_s: NDArray[np.float64]) -> Integers:
        samples = (STEP_S * np.arange(1, len(rows) + 1)[:, None] + offsets_s) * signal.rate_hz
        labels: Integers = signal.truth[samples.astype(int).clip(0, len(signal.truth) - 1)]
        return labels

    within, near = truth(-np.linspace(0, WINDOW_S, 9)), truth(np.linspace(-EDGE_S, EDGE_S, 33)) == FIBRILLATION
    labels = np.where((within == within[:, :1]).all(axis=1), within[:, 0], UNKNOWN)
    now = truth(np.zeros(1))[:, 0]
    scored = (near.all(axis=1) | ~near.any(axis=1)) & (now != TACHYCARDIA) & (now != UNKNOWN)
    names = signal.database, signal.patient, signal.version
    return Seconds(*names, rows[..., :2], rows[..., 2:], labels, now == FIBRILLATION, scored)
