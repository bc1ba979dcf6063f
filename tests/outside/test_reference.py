"""The command line against the worked day and the expert-labelled recordings."""

import json
import shlex
import subprocess
import sys

import pytest
import wfdb

from hospital import clean_environment

BEAT_LABELS = set("NLRBAaJSVrFejnE/fQ?")
FATES = ("applied", "duplicate", "waiting", "refused", "dropped")
# Test: value, unit, comparator.
DAY_RESULTS = {
    "2026/0001": {
        "CREA": (85, "µmol/L", None),
        "EGFR": (pytest.approx(65.5, abs=0.05), "mL/min/1.73 m²", None),
        "K": (4.1, "mmol/L", None),
        "NA": (140, "mmol/L", None),
        "GLU": (pytest.approx(5.5, abs=0.05), "mmol/L", None),
        "CRP": (0.6, "mg/L", "<"),
    },
    # The potassium was voided.
    "2026/0002": {
        "RBF": (pytest.approx(985, abs=0.5), "mL/min", None),
        "GLUP": (pytest.approx(6.7, abs=0.05), "mmol/L", None),
        "LDL": (pytest.approx(3.1, abs=0.05), "mmol/L", None),
        "HCT": (45, "%", None),
        "CHOL": (5.2, "mmol/L", None),
        "HDL": (1.3, "mmol/L", None),
        "TG": (1.7, "mmol/L", None),
    },
}


@pytest.fixture
def load_day(hospital, shared):
    return lambda: json.loads(hospital.run("intake", shared("cases/day.txt"), "--json", status=1).stdout)


def test_the_day_gives_its_counts_and_the_place_of_its_one_fault(load_day):
    report = load_day()

    assert [report[fate] for fate in FATES] == [11, 0, 1, 1, 1]
    assert [(problem["line"], problem["column"]) for problem in report["problems"]] == [(28, 16)]
    assert "31.02.2026" in report["problems"][0]["message"]


@pytest.mark.parametrize("stay", DAY_RESULTS)
def test_the_day_gives_each_stay_its_results_and_no_others(hospital, load_day, stay):
    load_day()

    results = hospital.card(stay)["results"]
    assert sorted(result["test"] for result in results) == sorted(DAY_RESULTS[stay])
    assert {r["test"]: (r["value"], r["unit"], r.get("comparator")) for r in results} == DAY_RESULTS[stay]


def test_loading_the_day_again_applies_nothing(hospital, load_day):
    load_day()
    before = [hospital.card(stay) for stay in DAY_RESULTS]

    assert load_day()["applied"] == 0
    assert [hospital.card(stay) for stay in DAY_RESULTS] == before


def test_words_of_the_day_find_their_stay_alone(hospital, load_day):
    load_day()
    expected = {
        "zolkiewska": ["2026/0001"],
        "Anna Zolkiewska": ["2026/0001"],
        "Zolkiewska Anna": ["2026/0001"],
        "migotanie": ["2026/0001"],
        '"myocardial infarction"': ["2026/0002"],
        "migotanie infarction": [],
    }

    assert {query: hospital.find(query) for query in expected} == expected


def test_fields_of_the_day_find_their_stay_alone(hospital, load_day):
    load_day()
    expected = {
        "lab.CREA>80 sex:F": ["2026/0001"],
        "code:I21*": ["2026/0002"],
        "ecg.VEB>100": ["2026/0002"],
        "code:E11*": ["2026/0001"],
        "lab.K>6": [],
    }

    assert {query: hospital.find(query) for query in expected} == expected


def test_an_attached_recording_has_the_beats_and_mean_rate_of_its_labels(hospital, load_day, shared):
    header = shared("data/ecg/mitdb/106.hea")
    labels = wfdb.rdann(str(header.with_suffix("")), "atr")
    beats_s = [at / labels.fs for at, label in zip(labels.sample, labels.symbol, strict=True) if label in BEAT_LABELS]
    load_day()

    hospital.run("ecg", "attach", "2026/0002", header)

    [recording] = [ecg for ecg in hospital.card("2026/0002")["ecg"] if ecg["source"] == "recording"]
    assert recording["beats"] == pytest.approx(len(beats_s), rel=0.005)
    assert recording["measures"]["HR"] == pytest.approx(60 * (len(beats_s) - 1) / (beats_s[-1] - beats_s[0]), abs=1)
    assert hospital.card("2026/0001")["ecg"] == []


FLOORS = {
    "mitdb": "qrs_se>=99.8 qrs_pp>=99.8 veb_se>=92 veb_pp>=92 sveb_se>=70 sveb_pp>=50",
    "svdb": "qrs_se>=99.7 qrs_pp>=99.7 veb_se>=85 veb_pp>=75 sveb_se>=70 sveb_pp>=55",
    "nstdb": "qrs_se>=98 qrs_pp>=96",
    "formats": "read>=100",
}


def assert_above_floors(binary, shared, task, floors):
    shared(f"data/ecg/{task}")
    command = [sys.executable, shared("tools/score.py"), binary, task, "--require", *floors.split()]

    scored = subprocess.run(command, env=clean_environment(), capture_output=True, text=True, timeout=600)

    assert scored.returncode == 0, scored.stdout + scored.stderr


@pytest.mark.parametrize("task", FLOORS)
def test_the_scorer_stays_above_its_floors(binary, shared, task):
    assert_above_floors(binary, shared, task, FLOORS[task])


AZTEC_FLOORS = {
    "mitdb": "qrs_se>=99.7 qrs_pp>=99.7",
    "svdb": "qrs_se>=99.8 qrs_pp>=99.8",
    "nstdb": "qrs_se>=99 qrs_pp>=90",
}


@pytest.mark.parametrize("task", AZTEC_FLOORS)
def test_the_aztec_detector_stays_above_its_floors(binary, shared, task, tmp_path):
    # The scorer passes no flags on.
    with_aztec = tmp_path / "sinka"
    with_aztec.write_text(f'#!/bin/sh\nexec {shlex.quote(str(binary))} "$@" --detector aztec\n')
    with_aztec.chmod(0o755)

    assert_above_floors(with_aztec, shared, task, AZTEC_FLOORS[task])
