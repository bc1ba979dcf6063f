"""Exact coding in a browser: the keyboard dialogue, practice, and the whole form without JavaScript."""

import pytest
from playwright.sync_api import expect

from hospital import PASSWORD
from pages import expect_saved, field, fill, follow, log_in, menu, press, rows

ADMISSION = "⌘ADM*1*2026-03-02 08:00#Zmyślona*Łucja*F*1960-09-14#INT#"


@pytest.fixture
def physician(hospital, new_page):
    """Gives a page that is logged in."""
    hospital.run("intake", "-", stdin=ADMISSION)
    hospital.run("user", "add", "physician", "--role", "physician", stdin=PASSWORD)
    with hospital.serving() as server:

        def logged_in(**options):
            page = new_page(**options)
            log_in(page, server.url, "physician", PASSWORD)
            return page

        yield logged_in


def open_form(page, name, way):
    menu(page, "Wards")
    follow(page, "Zmyślona, Łucja")
    follow(page, "Fill in a form")
    follow(rows(page, name), way)


def keys(page, pressed):
    for key in pressed.split():
        page.keyboard.press(key)


def question(page):
    return page.get_by_role("region", name="Keyboard dialogue").get_by_role("heading")


def prose(page):
    return page.get_by_role("region", name="Text")


def test_the_dialogue_is_worked_from_the_keyboard_and_its_prose_is_saved(physician):
    page, errors = physician(), []
    page.on("console", lambda line: line.type == "error" and errors.append(line.text))
    page.on("pageerror", lambda error: errors.append(error.message))
    open_form(page, "Chest X-ray", "Keyboard dialogue")
    expect(question(page)).to_have_text("projection")
    keys(page, "4 1")
    expect(prose(page)).to_contain_text("Erect PA film.")

    keys(page, "Enter Enter 2 Enter 3 Enter 1 Enter")
    expect(question(page)).to_have_text("diameter")
    page.keyboard.type("12,5")
    expect(prose(page)).to_contain_text("Spiculated rounded opacity 12.5 mm across in the right upper zone.")
    keys(page, "Enter Backspace")
    expect(page.get_by_role("textbox", name="diameter")).to_have_value("12,5")

    # A normal answer closes its branch, so Enter leads to the next part.
    keys(page, "PageDown 0 Enter")
    expect(question(page)).to_have_text("Heart and mediastinum")
    keys(page, "Backspace")
    expect(question(page)).to_have_text("Pleura and diaphragm")
    keys(page, "End Enter")
    expect_saved(page)
    expect(page.get_by_role("main")).to_contain_text("Costophrenic angles clear")
    expect(page.get_by_role("main")).not_to_contain_text("Heart")
    follow(page, "Polski")
    expect(page.get_by_role("main")).to_contain_text("o średnicy 12,5 mm w polu górnym płuca prawego.")
    assert errors == []


def test_practice_explains_a_contradiction_and_leads_back_to_it(physician):
    page = physician()
    menu(page, "Forms")
    follow(rows(page, "Chest X-ray"), "Practise")
    expect(question(page)).to_have_text("projection")
    keys(page, "PageDown 0 6 End")
    expect(prose(page)).to_contain_text("speaks for its whole branch")
    follow(prose(page), "Go to L0")
    keys(page, "0")
    expect(prose(page)).not_to_contain_text("contradicts")
    expect(prose(page)).to_contain_text("Lungs: Hyperinflation.")
    expect(page.get_by_role("button", name="Save")).to_have_count(0)


def test_the_whole_form_opens_details_and_saves_without_javascript(physician):
    page = physician(java_script_enabled=False)
    open_form(page, "Chest X-ray", "Whole form")
    expect(field(page, "patchy L111")).to_be_hidden()
    field(page, "consolidation L1").check()
    field(page, "patchy L111").check()
    fill(page, {"Date and time": "2026-03-02 10:00"})
    press(page, "Save")
    expect_saved(page)
    expect(page.get_by_role("main")).to_contain_text("Patchy consolidation.")
