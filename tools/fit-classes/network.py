"""A network with one hidden layer, fitted by Adam on weighted cross-entropy."""

from dataclasses import dataclass

import numpy as np
from versions import Floats, Integers

BATCH = 256


@dataclass
class Network:
    """Features are held within `ranges`, a row of lows and one of highs. The last row of each layer is its bias."""

    ranges: Floats
    hidden: Floats
    output: Floats

    def scores(self, features: Floats) -> Floats:
        return through(self.output, np.maximum(through(self.hidden, features.clip(*self.ranges)), 0))


def through(layer: Floats, inputs: Floats) -> Floats:
    sums: Floats = inputs @ layer[:-1] + layer[-1]
    return sums


def softmax(scores: Floats) -> Floats:
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    shares: Floats = odds / odds.sum(axis=1, keepdims=True)
    return shares


def fit(
    features: Floats,
    labels: Integers,
    weights: Floats,
    units: int,
    steps: int,
    decay: float,
    blur: float,
    seed: int = 0,
) -> Network:
    """Beats are drawn by their weights. Decay, and noise of size `blur` on the features, keep patients unlearnt."""
    chance = np.random.default_rng(seed)
    draws = chance.choice(len(labels), (steps, BATCH), p=weights.astype(float) / weights.astype(float).sum())
    sample = features[draws[:100].ravel()]
    mean, spread = sample.mean(axis=0), sample.std(axis=0) + 1e-3
    ranges = np.quantile(sample, [0.002, 0.998], axis=0).astype(np.float32)
    features = (features.clip(*ranges) - mean) / spread
    noise = blur * chance.standard_normal((64 * BATCH, features.shape[1]), np.float32)
    shapes = [(features.shape[1] + 1, units), (units + 1, int(labels.max()) + 1)]
    layers = [chance.standard_normal(shape, np.float32) * shape[0] ** -0.5 for shape in shapes]
    moments = [(np.zeros_like(layer), np.zeros_like(layer)) for layer in layers]
    for step, drawn in enumerate(draws):
        inputs = features[drawn] + noise[chance.integers(63 * BATCH) :][:BATCH]
        hidden = np.maximum(through(layers[0], inputs), 0)
        error = softmax(through(layers[1], hidden))
        error[np.arange(BATCH), labels[drawn]] -= 1
        errors = [error @ layers[1][:-1].T * (hidden > 0), error]
        rate = 0.01 * min(1 - step / steps, (step + 1) / 100)
        for layer, (first, second), before, after in zip(layers, moments, [inputs, hidden], errors, strict=True):
            slope = np.vstack([before.T @ after / BATCH + decay * layer[:-1], after.mean(axis=0)])
            first += 0.1 * (slope - first)
            second += 0.01 * (slope * slope - second)
            layer -= rate * first / (np.sqrt(second) + 1e-7)
    scaled = layers[0][:-1] / spread[:, None]
    return Network(ranges, np.vstack([scaled, layers[0][-1] - mean @ scaled]), layers[1])
