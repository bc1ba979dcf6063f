"""The labelled data and its scorer, which are in ../shared, or in the folder that SINKA_SHARED names."""

import importlib
import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parents[1]
SHARED = Path(os.environ.get("SINKA_SHARED", CHECKOUT.parent / "shared")).resolve()
ECG_DATA = SHARED / "data/ecg"
# Of a file of labels, counted from the row after its heading.
ROWS = {"odd rows": slice(0, None, 2), "even rows": slice(1, None, 2), "all": slice(None)}


def scorer() -> Any:
    sys.path.append(str(SHARED / "tools"))
    return importlib.import_module("score")


def report_rows(measure: Callable[[Any, Path], Any], sinka: Any, database: str, part: str) -> None:
    """Prints what one of the scorer's measures makes of a `part` of the database's labels, as ROWS names it."""
    heading, *rows = (ECG_DATA / database / "labels.csv").read_text().splitlines()
    chosen = (f"{ECG_DATA}/{database}/{row}" for row in rows[ROWS[part]])
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "labels.csv").write_text("\n".join([heading, *chosen]))
        figures, _ = measure(sinka, Path(folder))
    print(f"{part}: " + ", ".join(f"{key} {value:.1f}" for key, value in figures.items()))
