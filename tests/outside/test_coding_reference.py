"""`sinka code` against the labelled phrases and sentences, and on awkward input."""

import json
import subprocess
import sys

import pytest

from hospital import clean_environment

FLOORS = {"phrases": "top1>=76 top5>=88", "negation": "f1>=96"}


def code(binary, lines, *flags):
    command = [binary, "code", *flags]
    return subprocess.run(command, input=lines, env=clean_environment(), capture_output=True, timeout=120)


@pytest.mark.parametrize("task", FLOORS)
def test_the_scorer_stays_above_its_floors(binary, shared, task):
    shared(f"data/coding/{task}.tsv")
    command = [sys.executable, shared("tools/score.py"), binary, task, "--require", *FLOORS[task].split()]

    scored = subprocess.run(command, env=clean_environment(), capture_output=True, text=True, timeout=600)

    assert scored.returncode == 0, scored.stdout + scored.stderr


def test_every_line_gets_one_object_whatever_its_bytes(binary):
    lines = [b"", "Migotanie przedsionków\r".encode("cp1250"), b"\x00\xff\x81", b"Denies fever or chills"]

    done = code(binary, b"\n".join(lines), "--json")

    empty, polish, _, denied = map(json.loads, done.stdout.splitlines())
    assert done.returncode == 0
    assert empty == {"candidates": [], "scopes": [], "mentions": [], "unknown": []}
    assert polish["mentions"][0]["code"].startswith("I48")
    assert denied["scopes"] == [{"status": "negated", "text": "fever or chills"}]


def test_a_broken_catalogue_is_refused_with_its_line(binary, tmp_path):
    catalogue = tmp_path / "codes.csv"
    catalogue.write_text("code,title\nI10,Hypertension\nnot a code,Fever\n")

    done = code(binary, b"fever\n", "--catalogue", catalogue)

    assert (done.returncode, done.stdout) == (1, b"")
    assert f"{catalogue}:3: " in done.stderr.decode()
