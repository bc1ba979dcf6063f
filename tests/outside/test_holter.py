"""A real recording in a browser: upload, trace, calipers, relabelling, signing and export."""

import re
import subprocess

import numpy as np
import pyedflib
import pytest
import wfdb
from playwright.sync_api import expect

from hospital import PASSWORD, program
from pages import banner, definition, dots, expect_saved, field, fill, follow, log_in, menu, press

ADMISSION = "⌘ADM*1*2026-03-02 08:00#Zmyślona*Łucja*F*1960-09-14#INT#"
PIXELS_PER_MM = 96 / 25.4
# Every line of many points, in the CSS millimetres of the screen, after all scaling.
DRAWN_LINES = """svg => [...svg.querySelectorAll("path")].map(path => {
    const toScreen = path.getScreenCTM();
    return [...path.getAttribute("d").matchAll(/[ML](-?[\\d.]+) (-?[\\d.]+)/g)]
        .map(([, x, y]) => new DOMPoint(+x, +y).matrixTransform(toScreen))
        .map(({x, y}) => [x * 25.4 / 96, y * 25.4 / 96]);
}).filter(points => points.length > 100)"""
GRID_SQUARE = """svg => {
    const {width, height} = svg.querySelector("pattern"), {a, d} = svg.getScreenCTM();
    return [width.baseVal.value * a * 25.4 / 96, height.baseVal.value * d * 25.4 / 96];
}"""


@pytest.fixture
def physician(hospital, new_page):
    """Is at the form for uploading the patient's ECG."""
    hospital.run("intake", "-", stdin=ADMISSION)
    hospital.run("user", "add", "physician", "--role", "physician", stdin=PASSWORD)
    with hospital.serving() as server:
        page = new_page()
        log_in(page, server.url, "physician", PASSWORD)
        menu(page, "Wards")
        follow(page, "Zmyślona, Łucja")
        follow(page, "Upload an ECG")
        yield page


@pytest.fixture
def record(physician, shared):
    """Has been uploaded, and is on the physician's screen."""
    files = [shared(f"data/ecg/mitdb/106.{ending}") for ending in ("hea", "dat")]
    field(physician, "Files").set_input_files(files)
    fill(physician, {"Start": "2026-03-02 10:00"})
    press(physician, "Analyse into the record")
    expect_saved(physician)
    expect(banner(physician)).to_contain_text("Zmyślona")
    return wfdb.rdrecord(str(files[0].with_suffix("")))


def test_the_trace_is_drawn_at_25_mm_a_second_and_10_mm_a_millivolt_with_its_trend(physician, record):
    def assert_drawn_to_scale(name, start_s):
        strip = physician.get_by_role("group", name=name, exact=True)
        drawn_mm = np.array(strip.evaluate(DRAWN_LINES))
        millivolts = record.p_signal[start_s * record.fs : (start_s + 10) * record.fs].T
        assert drawn_mm.shape == (*millivolts.shape, 2)
        for (across, down), lead in zip(drawn_mm.transpose(0, 2, 1), millivolts, strict=True):
            np.testing.assert_allclose(across - across[0], 25 * np.arange(len(lead)) / record.fs, atol=0.05)
            np.testing.assert_allclose(down[0] - down, 10 * (lead - lead[0]), atol=0.05)
        assert strip.evaluate(GRID_SQUARE) == pytest.approx([5, 5], abs=0.01)

    assert_drawn_to_scale("0:00", 0)
    # A narrow window must scroll the paper, not shrink it.
    physician.set_viewport_size({"width": 700, "height": 800})
    fill(physician, {"From": "12:30"})
    press(physician, "Show")
    assert_drawn_to_scale("12:30", 750)

    follow(physician, "Trends and ECG")
    minutes = dots(physician.get_by_role("group", name="Rate by the minute"))
    assert len(minutes) == round(record.sig_len / record.fs / 60)
    minutes[5].click()
    assert_drawn_to_scale("5:00", 300)


@pytest.mark.usefixtures("record")
def test_calipers_measure_in_the_scale_that_is_shown(physician):
    def drag(across_mm, up_mm):
        paper = physician.get_by_role("group", name="0:00", exact=True)
        paper.scroll_into_view_if_needed()
        x, y = paper.bounding_box()["x"] + 100, paper.bounding_box()["y"] + 130
        physician.mouse.move(x, y)
        physician.mouse.down()
        physician.mouse.move(x + across_mm * PIXELS_PER_MM, y - up_mm * PIXELS_PER_MM)
        physician.mouse.up()
        return [float(n) for n in re.findall(r"-?[\d.]+", physician.locator("output").text_content())]

    assert drag(20, 10) == pytest.approx([800, 75, 1], rel=0.03)
    fill(physician, {"Paper speed": "50 mm/s", "Gain": "20 mm/mV"})
    with physician.expect_navigation():
        press(physician, "Show")
    assert drag(20, 10) == pytest.approx([400, 150, 0.5], rel=0.03)


def test_a_physician_jumps_to_a_ventricular_beat_relabels_it_and_signs(physician, record, hospital, shared):
    labels = wfdb.rdann(str(shared("data/ecg/mitdb/106.hea").with_suffix("")), "atr")
    before = hospital.card("1")["ecg"][0]["measures"]["VEB"]
    assert before == pytest.approx(labels.symbol.count("V"), rel=0.1)

    field(physician, "Jump to").select_option("V")
    press(physician, "Next")
    expect(physician.get_by_role("region", name="Beat")).to_contain_text("ms")
    chosen = int(re.search(r"beat=(\d+)", physician.url)[1])
    assert abs(chosen - labels.sample[labels.symbol.index("V")]) < 0.15 * record.fs
    field(physician, "Class").select_option("F")
    press(physician, "Relabel")
    expect(physician.get_by_role("link", name="F*")).to_be_visible()

    follow(physician, "Holter report")
    expect(definition(physician, "Ventricular beats")).to_have_text(str(before - 1))
    fill(physician, {"Conclusion": "Frequent multiform extrasystoles."})
    press(physician, "Sign the report")
    expect_saved(physician)
    follow(physician, "Discharge card")
    expect(physician.get_by_role("main")).to_contain_text(re.compile("multiform extrasystoles.\nSigned by physician"))


def test_exports_open_in_other_programs(physician, record):
    def download(name):
        with physician.expect_download() as started:
            follow(physician, name)
        return started.value.path()

    with pyedflib.EdfReader(str(download("EDF"))) as edf:
        assert edf.getSampleFrequency(0) == record.fs
        np.testing.assert_allclose(edf.readSignal(1)[: record.sig_len], record.p_signal[:, 1], atol=0.001)
    text = subprocess.run([program("pdftotext", "poppler-utils"), download("PDF"), "-"], capture_output=True, text=True)
    pages = text.stdout.split("\f")[:-1]
    assert len(pages) > 1
    assert all("Zmyślona, Łucja" in page and "25 mm/s" in page for page in pages)


def test_an_upload_shows_its_progress_and_another_patients_file_stays_chosen_until_confirmed(physician, tmp_path):
    signal = np.tile(np.r_[np.zeros(240), np.hanning(10)], 20)[:, None]
    wfdb.wrsamp("other", 250, ["mV"], ["II"], signal, fmt=["16"], comments=["Name: Bob Bystander"], write_dir=tmp_path)
    field(physician, "Files").set_input_files([tmp_path / "other.hea", tmp_path / "other.dat"])
    held = []
    physician.route("**/recording", lambda route: held.append(route), times=1)
    with physician.expect_request("**/recording"):
        press(physician, "Analyse into the record")
    expect(physician.get_by_role("progressbar")).to_be_visible()
    held[0].continue_()

    expect(physician.get_by_role("alert")).to_contain_text("Bob Bystander")
    physician.get_by_role("checkbox").check()
    press(physician, "Analyse into the record")
    expect_saved(physician)
