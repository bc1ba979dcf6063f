"""Works the pages as a person does: by what they say, never by how they are styled."""

import re

from playwright.sync_api import expect


def field(page, label):
    # A required field's label ends in a star.
    return page.get_by_label(re.compile(rf"^\s*{re.escape(label)}( \*)?$"))


def fill(page, values):
    for label, value in values.items():
        control = field(page, label)
        if control.evaluate("control => control.tagName") == "SELECT":
            control.select_option(label=value)
        else:
            control.fill(value)


def press(scope, name):
    scope.get_by_role("button", name=name, exact=True).click()


def follow(scope, name):
    scope.get_by_role("link", name=name, exact=True).click()


def menu(page, name):
    page.get_by_role("navigation", name="Main menu").get_by_role("link", name=name).click()


def banner(page):
    return page.get_by_role("region", name="Patient")


def rows(scope, heading):
    return scope.get_by_role("rowheader", name=heading).locator("..")


def definition(scope, term):
    return scope.get_by_role("term").filter(has_text=re.compile(f"^{term}$")).locator("xpath=following-sibling::dd[1]")


def expect_saved(page):
    expect(page.get_by_role("status").filter(has_text="Saved")).to_be_visible()


def log_in(page, url, name, password):
    page.goto(url)
    fill(page, {"User name": name, "Password": password})
    press(page, "Log in")
    expect(page.get_by_role("button", name="Log out")).to_be_visible()


def tab_to(page, target):
    expect(target).to_be_visible()
    for _ in range(60):
        if target.evaluate("target => target === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"the Tab key does not reach {target}")


def key_in(page, values):
    for label, value in values.items():
        tab_to(page, field(page, label))
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.type(value)


def key_enter(page, target):
    tab_to(page, target)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def dots(plot):
    """From left to right."""
    expect(plot).to_be_visible()
    return sorted(plot.locator("circle").all(), key=lambda dot: dot.bounding_box()["x"])
