"""The ECG studies: on reference data, on drawn hearts, and through the pages."""

import json
import re
import subprocess
import time
from datetime import datetime, timedelta

import numpy as np
import pyedflib
import pytest
from playwright.sync_api import expect

import treadmill
from device import Device, drawn
from hospital import PASSWORD, program
from pages import expect_saved, field, fill, follow, log_in, menu, press

ADMISSION = "⌘ADM*1*{} 12:00#Invented*Lucy*F*1960-09-14*A77#CARD*3#"
LIMB_LEADS = {"I": 0, "II": 60, "III": 120}


def measured(hospital, *words):
    return json.loads(hospital.run("ecg", *words, "--json").stdout)


@pytest.fixture
def ward(hospital):
    hospital.intake(ADMISSION.format(f"{datetime.now() - timedelta(days=3):%Y-%m-%d}"))
    hospital.run("user", "add", "physician", "--role", "physician", stdin=PASSWORD)
    return hospital


def resting_ecg(path, axis, days_ago, name="Invented Lucy"):
    """Ten seconds of a heart whose waves all point along `axis`."""
    heart_mv = drawn((10, 66), rate_hz=500)[:, 0] / 1000
    leads = [heart_mv * np.cos(np.radians(axis - degrees)) for degrees in LIMB_LEADS.values()]
    leads += [heart_mv * share for share in (-0.9, -0.6, 0.8, 1.3, 1.2, 1.0)]
    names = [*LIMB_LEADS, "V1", "V2", "V3", "V4", "V5", "V6"]
    scale = {"dimension": "mV", "sample_frequency": 500, "physical_min": -5, "physical_max": 5}
    header = {"patientcode": "A77", "patientname": name, "startdate": datetime.now() - timedelta(days=days_ago)}
    signals = pyedflib.highlevel.make_signal_headers(names, **scale)
    pyedflib.highlevel.write_edf(str(path), np.array(leads), signals, pyedflib.highlevel.make_header(**header))
    return path


def test_variability_agrees_with_the_published_figures(hospital, shared):
    found = measured(hospital, "hrv", shared("data/ecg/rr/nsrdb16265_short.txt"))
    exact = {"mean_nn_ms": 581.77, "sdnn_ms": 55.11, "rmssd_ms": 17.54, "pnn50": 2.12, "sd1_ms": 12.42, "sd2_ms": 77.06}
    assert {name: found[name] for name in exact} == pytest.approx(exact, rel=0.01)
    assert (found["lf_ms2"], found["hf_ms2"]) == pytest.approx((466, 185), rel=0.1)
    for name in ("nsrdb16265_day.txt", "kubios_input.txt", "polar_noisy.hrm"):
        assert 400 < measured(hospital, "hrv", shared(f"data/ecg/rr/{name}"))["mean_nn_ms"] < 1300


def test_the_st_level_holds_in_recorded_noise_up_to_180_a_minute(hospital, shared, tmp_path):
    minutes = treadmill.course(-0.2, 0)
    mv = treadmill.drawn(minutes)
    for name, rms_mv in {"bw": 0.2, "ma": 0.05, "em": 0.05}.items():
        mv += treadmill.noise(shared(f"data/ecg/noise/{name}.hea"), len(mv), 0, rms_mv)
    found = measured(hospital, "exercise", treadmill.save(tmp_path, mv))
    assert [entry["st_mv"] for entry in found["minutes"]] == pytest.approx([one.st_mv for one in minutes], abs=0.03)
    assert [entry["hr"] for entry in found["minutes"]] == pytest.approx([one.per_min for one in minutes], abs=2)
    assert found["positive"]


def test_a_recording_that_is_unfit_for_a_study_gets_no_number(hospital, tmp_path):
    for name, mv in {"flat": np.zeros((5000, 2)), "short": drawn((1.5, 60), rate_hz=500) / 1000}.items():
        path = treadmill.save(tmp_path, mv)
        resting = measured(hospital, "resting", path)["resting"]
        assert (resting["qrs_ms"], resting["qrs_axis"], resting["statements"][0]["kind"]) == (None, None, "unmeasured")
        assert measured(hospital, "hrv", path)["sdnn_ms"] is None, name
        assert measured(hospital, "exercise", path)["verdict"] == "inconclusive", name


def test_a_batch_reaches_its_patient_and_a_turned_axis_is_listed_until_it_is_signed(ward, new_page, tmp_path):
    files = [
        resting_ecg(tmp_path / "earlier.edf", 50, 2),
        resting_ecg(tmp_path / "later.edf", -50, 1),
        resting_ecg(tmp_path / "stranger.edf", 50, 0, name="Other Eve"),
    ]
    (listed,) = measured(ward, "screen", *files)["worklist"]
    assert (listed["file"], listed["priority"]) == (str(files[1]), "changed")
    with ward.serving() as server:
        page = new_page()
        log_in(page, server.url, "physician", PASSWORD)
        page.goto(f"{server.url}/screening/upload")
        field(page, "Files").set_input_files(files)
        press(page, "Analyse into the record")
        expect(page.get_by_text("In the record: 2. Not attached: 1.")).to_be_visible()
        menu(page, "ECG")
        expect(page.get_by_text(re.compile("The QRS axis went from 50° to -50°"))).to_be_visible()
        page.locator("main a[href^='/studies/']").first.click()
        expect(page.get_by_text("Left axis", exact=False).first).to_be_visible()
        (tmp_path / "report.pdf").write_bytes(page.request.get(f"{page.url}/report.pdf").body())
        fill(page, {"Conclusion": "New left axis."})
        page.get_by_role("button", name=re.compile("^Sign")).click()
        expect_saved(page)
        menu(page, "ECG")
        expect(page.get_by_text("No unsigned resting ECG is abnormal")).to_be_visible()
    printed = subprocess.check_output([program("pdftotext", "poppler-utils"), tmp_path / "report.pdf", "-"], text=True)
    assert all(words in printed for words in ("Invented, Lucy", "25 mm/s", "aVF"))
    studies = [(one["measures"]["AXIS"], one["conclusion"]) for one in ward.card("1")["ecg"] if "study" in one]
    assert studies == [(50, None), (-50, "New left axis.")]
    assert ward.find("ecg.AXIS<-30") == ["1"]


def test_an_exercise_test_runs_live_from_a_bed_and_is_filed_with_its_pressures(ward, new_page):
    token = ward.run("device", "add", "treadmill").stdout.strip()
    with ward.serving() as server:
        page = new_page()
        log_in(page, server.url, "physician", PASSWORD)
        page.goto(f"{server.url}/wards/CARD")
        follow(page, "Invented, Lucy")
        with Device(server.url, token, "CARD/3", drawn((300, 120)), backlog_s=20).streaming() as device:
            device.hear("ack")
            device.say("plan", tolerance_percent=5)
            advice = device.hear("plan")["advice"]
            assert (advice["period_ms"], advice["periods"]) == (pytest.approx(500, abs=5), 11)
            follow(page, "Exercise test")
            press(page, "Begin at rest")
            expect(page.get_by_role("definition").filter(has_text="120")).to_be_visible(timeout=60_000)
            press(page, "Start exercise")
            fill(page, {"Pressure, mmHg, as 160/90": "170/90"})
            press(page, "Add pressure")
            # The engine measures every two seconds, and some of them must fall within exercise.
            time.sleep(5)
            press(page, "Stop exercise")
            fill(page, {"Reason for stopping": "Fatigue"})
            press(page, "Finish and file")
            expect_saved(page)
        for words in ("Fatigue", "170/90"):
            expect(page.get_by_text(words).first).to_be_visible()
    assert [one.get("study") for one in ward.card("1")["ecg"]] == [None, "EXER"]
