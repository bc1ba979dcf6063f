#!/usr/bin/env python3
"""Measure `sinka code` with the full ICD-10-CM, beside TF-IDF over character trigrams of the same classification.

Times are processor time, so other load on the machine matters little. The phrases are split by a hash: errors were
studied in the open half only. The data is in ../shared, or in the folder that SINKA_SHARED names.
"""

import argparse
import gzip
import hashlib
import json
import re
import subprocess
import time
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from reference import SHARED
from scipy.sparse import csr_array
from stopwatch import timed

REPEATS = 10


def trigrams(text: str) -> Counter[str]:
    words = [f" {word} " for word in re.findall(r"\w+", text.lower())]
    return Counter(word[at : at + 3] for word in words for at in range(len(word) - 2))


class Baseline:
    """The cosine between a phrase and each title and inclusion term."""

    def __init__(self, catalogue: Path) -> None:
        with gzip.open(catalogue) as file:
            entries = list(ElementTree.parse(file).iter("diag"))
        paths = ("desc", "inclusionTerm/note", "includes/note")
        names = [(entry, name) for entry in entries for path in paths for name in entry.findall(path)]
        self.categories = [entry.findtext("name", "")[:3] for entry, _ in names]
        counts = [trigrams(name.text or "") for _, name in names]
        spread = Counter(gram for count in counts for gram in count)
        self.columns = {gram: column for column, gram in enumerate(spread)}
        self.rarity = np.log(len(names) / np.array(list(spread.values()))) + 1
        self.names = self.vectors(counts).T.tocsr()

    def vectors(self, counts: list[Counter[str]]) -> csr_array:
        cells = [(row, gram, n) for row, count in enumerate(counts) for gram, n in count.items()]
        known = [(row, self.columns[gram], n) for row, gram, n in cells if gram in self.columns]
        rows, columns, often = np.array(known).T
        weights = often * self.rarity[columns]
        weights /= np.sqrt(np.bincount(rows, weights**2))[rows]
        return csr_array((weights, (rows, columns)), shape=(len(counts), len(self.columns)))

    def offer(self, phrases: list[str]) -> list[list[str]]:
        vectors = self.vectors([trigrams(phrase) for phrase in phrases])
        offered = []
        for row in range(len(phrases)):
            scores = (vectors[[row]] @ self.names).toarray()[0]
            best = np.argpartition(-scores, 300)[:300]
            offered.append([self.categories[name] for name in best[np.argsort(-scores[best], kind="stable")]])
        return offered


def accuracy(offered: list[list[str]], right: list[str], rows: list[int]) -> str:
    first, five = (sum(right[row] in list(dict.fromkeys(offered[row]))[:most] for row in rows) for most in (1, 5))
    return f"first {first / len(rows):.1%}, among five {five / len(rows):.1%}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sinka", help="a release build")
    options = parser.parse_args()
    folder = SHARED / "data/coding"
    catalogue = folder / "icd10cm-tabular.xml.gz"
    if not catalogue.exists():
        parser.error(f"{catalogue} is missing: set SINKA_SHARED")
    lines = (folder / "phrases.tsv").read_text().splitlines()
    phrases, right = [line.split("\t")[0] for line in lines], [line.split("\t")[1][:3] for line in lines]
    is_held = [row > 0 and hashlib.sha256(line.encode()).digest()[0] % 2 == 1 for row, line in enumerate(lines)]

    command = [options.sinka, "code", "--json", "--catalogue", str(catalogue)]
    typed = "".join(f"{phrase}\n" for phrase in phrases)
    load_s = min(timed(command).processor_s for _ in range(3))
    _, all_s, peak_mb = timed(command, typed * REPEATS)
    starter_s = min(timed(command[:3]).processor_s for _ in range(3))
    printed = subprocess.check_output(command, input=typed, text=True)
    answers = [json.loads(line) for line in printed.splitlines()]
    own = [[candidate["code"][:3] for candidate in answer["candidates"]] for answer in answers]
    assigned = [[mention["code"][:3] for mention in answer["mentions"] if mention["code"]] for answer in answers]

    start = time.process_time()
    baseline = Baseline(catalogue)
    built = time.process_time()
    peer = baseline.offer(phrases)
    peer_s = time.process_time() - built

    rate = len(phrases) * REPEATS / (all_s - load_s)
    print(f"Sinka: loads in {load_s:.2f} s, {rate:.0f} phrases a second, peak memory {peak_mb:.0f} MB")
    print(f"Sinka without a classification: loads in {starter_s:.3f} s")
    print(f"Trigram TF-IDF: loads in {built - start:.2f} s, {len(phrases) / peer_s:.0f} phrases a second")
    for half, held in (("Open", False), ("Held-out", True)):
        rows = [row for row in range(len(lines)) if is_held[row] == held]
        codes = [code == right[row] for row in rows for code in assigned[row]]
        coded = sum(bool(assigned[row]) for row in rows)
        print(f"{half} half, {len(rows)} phrases")
        print(f"  Sinka: {accuracy(own, right, rows)}")
        print(f"  Trigram TF-IDF: {accuracy(peer, right, rows)}")
        print(f"  Sinka assigns to {coded / len(rows):.1%}; {sum(codes) / len(codes):.1%} of those codes are right")


if __name__ == "__main__":
    main()
