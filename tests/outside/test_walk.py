"""A new hospital's work, in a browser. Each test starts at the setup link."""

import re
import subprocess
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from hospital import PASSWORD, program
from pages import (
    banner,
    definition,
    dots,
    expect_saved,
    field,
    fill,
    follow,
    key_enter,
    key_in,
    log_in,
    menu,
    press,
    rows,
    tab_to,
)

FAMILY = "Zmyślona-Żółć"
STAY = "2026/0500"
ADMISSION = {
    "Family name": FAMILY,
    "Given name": "Łucja",
    "Sex": "Female",
    "Birth date": "14.09.1960",
    "Ward": "Cardiology",
    "Bed": "3",
    "Date and time": "2026-03-02 08:15",
    "Stay": STAY,
}


class Staff:
    def __init__(self, server, new_page):
        self.url, self.new_page = server.url, new_page
        self.setup_link = server.wait_to_say(r"http://\S+/setup/\S+")[0]
        self.administrator = page = new_page()
        page.goto(self.setup_link)
        fill(page, {"User name": "chief", "New password": PASSWORD, "The same again": PASSWORD})
        press(page, "Create the administrator")

    def hire(self, role, **browser_options):
        """The administrator adds a user, who logs in."""
        name = role.lower()
        follow(self.administrator, "Add a user")
        fill(self.administrator, {"User name": name, "Role": role, "Password": PASSWORD})
        press(self.administrator, "Save")
        expect(rows(self.administrator, name)).to_contain_text(role)
        page = self.new_page(**browser_options)
        log_in(page, self.url, name, PASSWORD)
        return page


@pytest.fixture
def open_hospital(hospital, new_page):
    @contextmanager
    def opened():
        with hospital.serving() as server:
            yield Staff(server, new_page)

    return opened


@pytest.fixture
def staff(open_hospital):
    with open_hospital() as staff:
        yield staff


def search_desk(page, query):
    menu(page, "Patients")
    page.get_by_role("main").get_by_role("searchbox").fill(query)
    press(page, "Search")


def admit(clerk, admission=ADMISSION):
    search_desk(clerk, admission["Family name"])
    follow(clerk, "Admit a new person")
    fill(clerk, admission)
    press(clerk, "Admit")


@pytest.fixture
def clerk(staff):
    """Has just admitted the patient, after another who must be left untouched."""
    clerk = staff.hire("Clerk")
    other = {"Family name": "Bystander", "Given name": "Bob", "Sex": "Male", "Birth date": "1971-02-01"}
    for admission in [ADMISSION | other | {"Bed": "4", "Stay": "2026/0499"}, ADMISSION]:
        admit(clerk, admission)
        expect_saved(clerk)
    return clerk


def open_chart(physician):
    search_desk(physician, FAMILY)
    follow(physician, STAY)
    expect(banner(physician)).to_contain_text(FAMILY)


def post_readings(laboratory, readings):
    menu(laboratory, "Laboratory")
    laboratory.get_by_role("main").get_by_role("searchbox").fill(STAY)
    press(laboratory, "Post readings")
    expect(banner(laboratory)).to_contain_text(FAMILY)
    fill(laboratory, readings)
    press(laboratory, "Post readings")
    expect_saved(laboratory)


def logged(page, test):
    """The test's lines in the list of results as they were entered."""
    return rows(page.get_by_role("table").filter(has_text="As typed"), test)


def test_the_setup_link_creates_one_administrator_who_adds_users(staff):
    expect(rows(staff.administrator, "chief")).to_contain_text("Administrator")
    clerk = staff.hire("Clerk")
    expect(clerk.get_by_role("heading", level=1)).to_have_text("Patients")
    expect(clerk.get_by_text("Demo hospital")).to_have_count(0)

    latecomer = staff.new_page()
    latecomer.goto(staff.setup_link)
    expect(latecomer.get_by_role("main")).to_contain_text("This link has been used")
    expect(field(latecomer, "New password")).to_have_count(0)


def test_a_clerk_admits_from_the_keyboard_and_a_refused_form_keeps_what_was_typed(staff, hospital):
    clerk = staff.hire("Clerk")
    key_in(clerk, {"Name, birth date, identifier or stay number": FAMILY})
    key_enter(clerk, clerk.get_by_role("main").get_by_role("searchbox"))
    expect(clerk.get_by_role("main")).to_contain_text("Nobody was found")
    key_enter(clerk, clerk.get_by_role("link", name="Admit a new person"))
    mistyped = ADMISSION | {"Birth date": "31.09.1960", "Allergies": "penicillin"}
    key_in(clerk, mistyped)
    key_enter(clerk, clerk.get_by_role("button", name="Admit"))

    expect(clerk.get_by_role("alert")).to_contain_text("Nothing was saved")
    for label, value in (mistyped | {"Sex": "F", "Ward": "CARD"}).items():
        expect(field(clerk, label)).to_have_value(value)
    tab_to(clerk, clerk.get_by_role("alert").get_by_role("link", name="31.09.1960"))
    clerk.keyboard.press("Enter")
    expect(field(clerk, "Birth date")).to_be_focused()
    key_in(clerk, {"Birth date": "14.09.1960"})
    key_enter(clerk, field(clerk, "Birth date"))

    expect_saved(clerk)
    for fact in (FAMILY, "Łucja", "14 Sep 1960", "Female", "penicillin"):
        expect(banner(clerk)).to_contain_text(fact)
    card = hospital.card(STAY)
    assert (card["ward"], card["bed"], card["admitted"]) == ("CARD", "3", "2026-03-02T08:15:00+01:00")


def test_a_likely_duplicate_is_admitted_only_after_a_warning(clerk, hospital):
    admit(clerk, ADMISSION | {"Family name": "Zmyslona-Zolc", "Given name": "Lucja", "Bed": "5", "Stay": "2026/0501"})

    expect(clerk.get_by_role("alert")).to_contain_text(re.compile(f"may be the same person as.*{FAMILY}"))
    assert hospital.find("lucja") == [STAY]

    clerk.get_by_role("checkbox", name="I have checked this").check()
    press(clerk, "Admit")
    expect(banner(clerk)).to_contain_text("may be registered twice")
    assert sorted(hospital.find("lucja")) == [STAY, "2026/0501"]


def test_a_transfer_moves_the_patient_on_the_ward_boards(clerk):
    follow(clerk, "Transfer")
    fill(clerk, {"Ward": "Intensive care", "Bed": "2", "Date and time": "2026-03-02 12:00"})
    press(clerk, "Transfer")
    expect_saved(clerk)

    menu(clerk, "Wards")
    wards = clerk.get_by_role("navigation", name="Wards")
    wards.get_by_role("link", name="Intensive care").click()
    expect(rows(clerk, FAMILY).get_by_role("cell").first).to_have_text("2")
    wards.get_by_role("link", name="Cardiology").click()
    expect(clerk.get_by_role("rowheader")).to_have_text([re.compile("Bystander")])


def test_a_clerk_uploads_the_day_and_mends_its_refused_document(staff, hospital, shared):
    clerk = staff.hire("Clerk")
    menu(clerk, "Documents")
    field(clerk, "Files").set_input_files(shared("cases/day.txt"))
    press(clerk, "Load")

    for fate, count in {"Applied": "11", "Waiting": "1", "Refused": "1", "Dropped": "1"}.items():
        expect(definition(clerk, fate)).to_have_text(count)
    refused = clerk.get_by_role("row").filter(has_text="Refused")
    expect(refused).to_contain_text("Line 28, column 16")

    refused.get_by_role("link").click()
    text = clerk.get_by_role("textbox", name=re.compile("The document.s text"))
    text.fill(text.input_value().replace("31.02.2026", "3.03.2026"))
    press(clerk, "Send it again")
    expect(clerk.get_by_role("main")).to_contain_text("Mends document")

    menu(clerk, "Documents")
    expect(clerk.get_by_role("rowheader")).to_have_text([re.compile("2026/0099")])
    potassium = {r["taken"]: r["value"] for r in hospital.card("2026/0001")["results"] if r["test"] == "K"}
    assert potassium == {"2026-03-02T09:00:00+01:00": 4.1, "2026-03-03T09:00:00+01:00": 4.0}


@pytest.mark.usefixtures("clerk")
def test_readings_and_their_voiding_reach_the_physician(staff, hospital):
    laboratory, physician = staff.hire("Laboratory"), staff.hire("Physician")
    readings = {"Glucose": "99 mg/dL", "Creatinine": "85", "Potassium": "7,1"}
    post_readings(laboratory, {"Taken": "2026-03-02 09:00"} | readings)

    follow(laboratory, "Results")
    expect(logged(laboratory, "Glucose")).to_contain_text(re.compile(r"\b5\.5\smmol/L\s+99 mg/dL"))
    expect(logged(laboratory, "eGFR")).to_contain_text(re.compile(r"\b65\.5\smL/min/1\.73"))
    follow(logged(laboratory, "Potassium"), "Void")
    fill(laboratory, {"Why": "haemolysed specimen"})
    press(laboratory, "Void")
    expect_saved(laboratory)
    expect(logged(laboratory, "Potassium")).to_contain_text("Voided haemolysed specimen")
    post_readings(laboratory, {"Taken": "2026-03-03 09:00", "Glucose": "6.2"})

    menu(physician, "Inbox")
    inbox = physician.get_by_role("main")
    expect(inbox).to_contain_text(re.compile(r"7\.1\smmol/L.* was voided: haemolysed specimen"))
    expect(inbox).to_contain_text(FAMILY)
    acknowledge = inbox.get_by_role("button", name="Acknowledge")
    for left in reversed(range(acknowledge.count())):
        acknowledge.first.click()
        expect(acknowledge).to_have_count(left)
    expect(inbox).to_contain_text("Nothing is waiting")

    open_chart(physician)
    expect(rows(physician, "Glucose").get_by_role("cell").first).to_have_text("6.2 mmol/L H")
    expect(rows(physician, "Potassium")).to_have_count(0)
    follow(physician, "Results")
    expect(rows(physician, "Glucose").first).to_contain_text(re.compile(r"mmol/L.*5\.5.*6\.2", re.DOTALL))
    follow(physician, "Trends and ECG")
    earlier, later = dots(physician.get_by_role("group", name="Glucose"))
    expect(earlier).to_have_text(re.compile(r"2\sMar.*: 5\.5\b"))
    expect(later).to_have_text(re.compile(r"3\sMar.*: 6\.2\b"))
    assert later.bounding_box()["y"] < earlier.bounding_box()["y"]
    expect(physician.get_by_role("group", name="Potassium")).to_have_count(0)
    assert hospital.card("2026/0499")["results"] == []


@pytest.mark.usefixtures("clerk")
def test_a_physician_discharges_prints_the_card_and_finds_the_stay_without_diacritics(staff, tmp_path):
    pdftotext = program("pdftotext", "poppler-utils")
    course = [f"Day {day} of a fictitious course passed without any event." for day in range(1, 151)]
    post_readings(staff.hire("Laboratory"), {"Taken": "2026-03-02 09:00", "Glucose": "99 mg/dL"})
    physician = staff.hire("Physician")
    open_chart(physician)
    follow(physician, "Write a note")
    fill(physician, {"Kind": "Progress note", "Date and time": "2026-03-03 10:00", "Text": "Duszność ustąpiła."})
    press(physician, "Save")
    expect_saved(physician)
    expect(physician.get_by_role("listitem").filter(has_text="Progress note")).to_contain_text("Duszność ustąpiła.")

    follow(physician, "Discharge")
    fill(physician, {"Outcome": "Discharged home", "Date and time": "2026-03-05 12:00"})
    fill(physician, {"Diagnoses": "Migotanie przedsionków", "Epicrisis": "\n".join(course)})
    press(physician, "Discharge")
    expect_saved(physician)

    physician.pdf(path=tmp_path / "card.pdf", prefer_css_page_size=True)
    printed = subprocess.check_output([pdftotext, "-layout", tmp_path / "card.pdf", "-"], encoding="utf-8")
    sheets = printed.split("\f")[:-1]
    assert len(sheets) >= 3
    for number, sheet in enumerate(sheets, start=1):
        assert FAMILY.casefold() in sheet.casefold()
        assert STAY in sheet
        assert re.search(rf"\b{number} ?/ ?{len(sheets)}\b", sheet)
    assert re.findall(r"Day \d+ of .*event\.", printed) == course
    assert re.search(r"Glucose +mmol/L .* 5\.5\b", printed)
    assert "Migotanie przedsionków" in printed
    assert not re.search("Draft|Log out", printed)

    menu(physician, "Find")
    physician.get_by_role("main").get_by_role("searchbox").fill("zmyslona DUSZNOSC przedsionkow")
    press(physician, "Search")
    expect(physician.get_by_role("heading", name="Stays found")).to_have_text("Stays found: 1")
    physician.get_by_role("link", name=FAMILY).click()
    expect(banner(physician)).to_contain_text(STAY)


@pytest.mark.parametrize(
    ("server_zone", "browser_zone"),
    [("Pacific/Kiritimati", "Pacific/Pago_Pago"), ("Pacific/Pago_Pago", "Pacific/Kiritimati")],
)
def test_a_birth_date_comes_back_the_same_across_time_zones(hospital, open_hospital, server_zone, browser_zone):
    hospital.environment = {"TZ": server_zone}
    with open_hospital() as staff:
        clerk = staff.hire("Clerk", timezone_id=browser_zone)
        admit(clerk, ADMISSION | {"Birth date": "01.01.1990"})
        expect(definition(banner(clerk), "Birth date")).to_have_text(re.compile(r"^1\sJan\s1990\b"))

        follow(clerk, "Correct personal data")
        fill(clerk, {"Town": "Nowhere"})
        press(clerk, "Save")
        expect_saved(clerk)
        expect(definition(banner(clerk), "Birth date")).to_have_text(re.compile(r"^1\sJan\s1990\b"))

    assert hospital.card(STAY)["patient"]["birth_date"] == "1990-01-01"
