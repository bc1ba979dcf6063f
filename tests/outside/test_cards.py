"""Reads the PDFs of cards, transcripts and downtime packs with Poppler."""

import re
import subprocess

from hospital import program

ADMISSION = "⌘ADM*1*2026-03-02 08:00#Żółć-Щербакова*Łucja*F*14.09.1960#INT*3###penicylina#"
READINGS = "K*4.1#NA*140#CREA*80#HCT*30#"
PROSE = "Zażółć gęślą jaźń. Съешь же ещё этих мягких французских булок. "


def poppler(tool, *words):
    return subprocess.run([program(tool, "poppler-utils"), *words], capture_output=True, text=True, check=True).stdout


def pages_of(pdf):
    text = poppler("pdftotext", "-layout", pdf, "-")
    return [[line.strip() for line in page.splitlines() if line.strip()] for page in text.split("\f")[:-1]]


def printed(hospital, *options):
    pdf = hospital.data.parent / "card.pdf"
    hospital.run("card", "1", "--format", "pdf", "--output", pdf, *options)
    return pdf


def discharge(epicrisis):
    return f"⌘DIS*1*2026-04-20 12:00#FULL*HOME#Nadciśnienie tętnicze#{epicrisis.strip()}#Kontrola.#"


def test_a_long_card_names_its_patient_on_every_page_and_cuts_no_row(hospital):
    times = [f"2026-03-{day:02} {hour:02}:00" for day in range(3, 28) for hour in range(6, 24, 3)]
    hospital.intake(ADMISSION + "".join(f"⌘LAB*1*{time}#{READINGS}" for time in times) + discharge(PROSE * 150))
    pdf = printed(hospital)
    pages = pages_of(pdf)

    assert len(pages) >= 6
    for number, lines in enumerate(pages, 1):
        assert lines[0] == "Żółć-Щербакова, Łucja · 14 Sep 1960 · Stay 1"
        assert re.fullmatch(rf"Version 1 · NOT SIGNED +Page {number} of {len(pages)}", lines[-1])
        assert lines[-2] not in {"Diagnoses", "Results", "Epicrisis", "Recommendations"}
        heads = [at for at, line in enumerate(lines) if re.match("Test +Unit +Range", line)]
        rows = [at for at, line in enumerate(lines) if re.search(r"mol/L +\d", line)]
        assert not rows or heads[0] < rows[0], "a table goes on without its head"
        assert not heads or heads[-1] < rows[-1], "a head stands without a row"
    whole_rows = [line for page in pages for line in page if re.fullmatch(r"Potassium +mmol/L +\S+( +4\.1){6}", line)]
    assert len(whole_rows) == len(times) / 6
    words = " ".join(line for page in pages for line in page).split()
    assert [words.count(word) for word in PROSE.split()] == [150] * len(PROSE.split())

    fonts = poppler("pdffonts", pdf).splitlines()[2:]
    assert sorted(font.split()[0].split("+")[1] for font in fonts) == ["DejaVuSans", "DejaVuSans-Bold"]
    assert all("yes yes yes" in font for font in fonts)
    assert "(A4)" in poppler("pdfinfo", pdf)


def test_no_character_is_lost_or_runs_off_the_page(hospital):
    hospital.intake(ADMISSION + discharge(f"Born in 中. {'ж' * 700} end"))
    for options in [(), ("--transcript",)]:
        pdf = printed(hospital, *options)
        text = poppler("pdftotext", pdf, "-")
        assert "Born in [U+4E2D]." in text
        assert text.count("ж") == 700
        assert max(map(float, re.findall(r'xMax="([\d.]+)"', poppler("pdftotext", "-bbox", pdf, "-")))) < 548


def test_a_downtime_pack_has_the_latest_results_and_says_when_a_ward_is_empty(hospital):
    hospital.intake(
        ADMISSION + "⌘DIA*1*2026-03-02 08:30#Zapalenie płuc#"
        "⌘LAB*1*2026-03-02 09:00#K*5.0#NA*140#⌘LAB*1*2026-03-02 12:00#K*5.6#NA*112#"
    )
    hospital.run("downtime")
    [lines] = pages_of(hospital.data / "downtime/downtime-INT.pdf")
    text = "\n".join(lines)

    for wanted in ["bed 3 · Żółć-Щербакова, Łucja", "SINKA-1", "penicylina", "Zapalenie płuc", "\nMade "]:
        assert wanted in text
    assert re.search(r"Potassium +5\.6 H +mmol/L +\S+ +2 Mar 2026 12:00", text)
    assert re.search("Sodium +Held by the laboratory", text)
    assert "112" not in text
    assert "The ward has no patients." in poppler("pdftotext", hospital.data / "downtime/downtime-ICU.pdf", "-")
