"""A laboratory's day in Chromium, and its labels read by a barcode library."""

import subprocess

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from hospital import PASSWORD, program
from pages import expect_saved, field, fill, follow, log_in, menu, press, rows

PATIENTS = [
    "⌘ADM*2026/0701*2026-03-02 08:15#Fictitious*Philippa*F*1960-09-14#CARD*3*physician#",
    "⌘ADM*2026/0702*2026-03-02 08:20#Bystander*Bob*M*1971-02-01#CARD*4#",
    "⌘LAB*2026/0701*2026-03-02 09:00#K*4.4#",
]


@pytest.fixture
def as_role(hospital, new_page):
    hospital.intake("\n".join(PATIENTS))
    with hospital.serving() as server:

        def logged_in(role):
            hospital.run("user", "add", role, "--role", role, "--ward", "CARD", stdin=PASSWORD)
            page = new_page()
            log_in(page, server.url, role, PASSWORD)
            return page

        yield logged_in


def order(page, patient, codes, ticks=()):
    menu(page, "Wards")
    follow(page, patient)
    follow(page, "Order tests")
    fill(page, {"Codes of tests or panels": codes})
    for tick in ticks:
        field(page, tick).check()
    press(page, "Send the order")
    expect_saved(page)


def printed_labels(page, folder):
    """The text and the barcode of each label, as a printer of 203 dots an inch makes it."""
    page.pdf(path=folder / "labels.pdf", prefer_css_page_size=True)
    subprocess.run(
        [program("pdftoppm", "poppler-utils"), "-r", "203", "-mono", "labels.pdf", "label"], cwd=folder, check=True
    )
    text = subprocess.check_output([program("pdftotext", "poppler-utils"), "labels.pdf", "-"], cwd=folder, text=True)
    codes = [zxingcpp.read_barcode(Image.open(path).convert("L")) for path in sorted(folder.glob("label-*.pbm"))]
    assert {code.format for code in codes} == {zxingcpp.BarcodeFormat.Code128}
    return list(zip(text.split("\f")[:-1], [code.text for code in codes], strict=True))


def test_from_an_order_to_an_acknowledged_critical_value(as_role, tmp_path):
    physician, nurse, bench = as_role("physician"), as_role("nurse"), as_role("lab")
    order(physician, "Fictitious, Philippa", "k crea")
    order(physician, "Bystander, Bob", "", ["Sodium"])

    menu(nurse, "Laboratory")
    expect(nurse.get_by_role("row").filter(has_text="Philippa")).to_contain_text("mL")
    follow(nurse, "Tube labels")
    labels = printed_labels(nurse, tmp_path)
    assert len(labels) == 2
    assert all(number in text for text, number in labels)
    (hers,) = [number for text, number in labels if "Philippa" in text]
    nurse.go_back()
    for _, number in labels:
        nurse.get_by_role("checkbox", name=number).check()
    press(nurse, "Mark the ticked as drawn")
    expect(nurse.get_by_role("main")).to_contain_text("No tube is to be drawn")

    # From here the bench uses only the keyboard, as a scanner does.
    bench.reload()
    expect(field(bench, "Scan or type a specimen number")).to_be_focused()
    with bench.expect_navigation():
        bench.keyboard.type(f"{hers}\n")
    expect(field(bench, "Potassium, Fictitious, Philippa")).to_be_focused()
    expect(rows(bench, "Potassium")).to_contain_text("4.4 mmol/L")
    bench.keyboard.type("6,9\n0.96 mg/dl")
    expect(rows(bench, "Potassium").get_by_role("status")).to_have_text("6.9 mmol/L HH")
    expect(rows(bench, "Creatinine").get_by_role("status")).to_have_text("85 µmol/L")
    expect(bench.get_by_role("status").filter(has_text="eGFR")).to_be_visible()
    with bench.expect_navigation():
        bench.keyboard.press("Control+Enter")
    expect(rows(bench, "Potassium")).to_contain_text("6.9 mmol/L HH")
    follow(bench, "Back to the worklist")
    expect(field(bench, "Sodium, Bystander, Bob")).to_be_visible()
    expect(field(bench, "Potassium, Fictitious, Philippa")).to_have_count(0)

    # The physician has had another patient's page open all along.
    physician.get_by_text("There is a new notice in the inbox").click()
    expect(physician.get_by_role("main")).to_contain_text("Fictitious, Philippa")
    expect(physician.get_by_role("main")).to_contain_text("Critical result: K 6.9 mmol/L")
    press(physician, "Acknowledge")
    expect(physician.get_by_role("main")).to_contain_text("Nothing is waiting")
