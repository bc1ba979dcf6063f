"""Writing a note in Chromium: suggestions, drafts, and deciding on its codes by keys."""

import pytest
from playwright.sync_api import expect

from hospital import PASSWORD
from pages import expect_saved, field, fill, follow, log_in, press


@pytest.fixture
def physician(hospital, new_page):
    """Has the form for a note open."""
    hospital.intake("⌘ADM*2026/0801*2026-03-02 08:15#Fictitious*Philippa*F*1960-09-14#INT*3#")
    hospital.run("user", "add", "physician", "--role", "physician", stdin=PASSWORD)
    with hospital.serving() as server:
        page = new_page()
        log_in(page, server.url, "physician", PASSWORD)
        follow(page, "Fictitious, Philippa")
        follow(page, "Write a note")
        yield page


def test_names_are_suggested_while_typing_and_each_code_is_decided_with_one_key(hospital, physician):
    fill(physician, {"Kind": "Diagnoses"})
    field(physician, "Text").press_sequentially("Gout; no pneumonia\natrial fibril")
    expect(physician.get_by_text("denied or absent")).to_be_visible()
    expect(physician.get_by_role("button", name="Alt+1 I48")).to_be_visible()
    expect(physician.locator(".stale")).to_have_count(0)
    physician.keyboard.press("Alt+1")
    assert field(physician, "Text").input_value().startswith("Gout; no pneumonia\nAtrial fibrillation")
    press(physician, "Save")
    expect_saved(physician)

    follow(physician, "Codes")
    for key, words in [("n", "Gout"), ("y", "pneumonia"), ("Enter", "Atrial")]:
        expect(physician.locator("mark.chosen").first).to_contain_text(words)
        with physician.expect_navigation():
            physician.keyboard.press(key)

    card = hospital.card("2026/0801")
    assert [[code[:3] for code in diagnosis["codes"]] for diagnosis in card["diagnoses"]] == [[], ["I48"]]
    standings = [finding["standing"] for text in card["coding"] for finding in text["findings"]]
    assert standings == ["rejected", "confirmed", "confirmed"]


def test_a_note_survives_a_closed_tab_and_an_expired_login(physician, new_page):
    address, browser = physician.url, physician.context
    field(physician, "Text").fill("Before the break.")
    expect(physician.get_by_text("The draft is kept.")).to_be_visible()
    elsewhere = new_page()
    log_in(elsewhere, address, "physician", PASSWORD)
    expect(field(elsewhere, "Text")).to_have_value("Before the break.")

    browser.clear_cookies(name="sinka_login")
    field(physician, "Text").fill("Before the break. And after it.")
    expect(physician.get_by_text("kept in this browser")).to_be_visible()
    physician.close()

    again = browser.new_page()
    log_in(again, address, "physician", PASSWORD)
    expect(field(again, "Text")).to_have_value("Before the break. And after it.")
    press(again, "Save")
    expect_saved(again)
    follow(again, "Write a note")
    expect(field(again, "Text")).to_have_value("")
