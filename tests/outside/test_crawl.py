"""Follows the demo's links as each role, in English at a desktop's width and in Polish at a tablet's."""

import os
import re
from pathlib import Path
from urllib.parse import parse_qs, urldefrag, urlsplit

import pytest

from hospital import Hospital
from pages import banner, expect, follow, log_in

BANNERS = {"en": "Demo hospital.", "pl": "Szpital pokazowy."}
WIDTHS = {"en": 1280, "pl": 768}
AXE = Path(__file__).resolve().parents[2] / "node_modules/axe-core/axe.min.js"
WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
# So that a crawl which gets nowhere cannot pass.
DAILY_PAGES = {
    "clerk": {"/desk?q", "/admit", "/admit?person", "/people/*", "/stays/*/transfer", "/intake", "/documents/*"},
    "lab": {
        "/lab",
        "/lab/held",
        "/lab/book",
        "/lab/catalogue",
        "/stays/*/readings",
        "/stays/*/results",
        "/stays/*/void?result",
    },
    "labhead": {"/lab", "/lab/catalogue", "/lab/void-series"},
    "nurse": {
        "/wards/*",
        "/monitor/*",
        "/lab/collection",
        "/lab/labels?ward",
        "/stays/*/order",
        "/stays/*",
        "/stays/*/results",
        "/stays/*/trends",
        "/recordings/*/report",
    },
    "physician": {
        "/inbox",
        "/stays/*/codes",
        "/words",
        "/find?q",
        "/stays/*/card",
        "/stays/*/transcript",
        "/stays/*/note",
        "/stays/*/discharge",
        "/recordings/*",
        "/screening",
        "/screening/upload",
        "/studies/*",
    },
    "admin": {"/admin", "/admin/audit", "/admin/user", "/admin/user?name"},
}
# Some links appear only among a search's hits.
SEARCHES = {"/desk": "?q=a", "/find": "?q=a*"}


@pytest.fixture(scope="module")
def demo(binary, tmp_path_factory):
    with Hospital(binary, tmp_path_factory.mktemp("demo") / "hospital").serving("--demo") as server:
        yield server


@pytest.fixture(scope="module")
def audited():
    """Roles share most pages, and axe-core is slow."""
    return set()


def pattern_of(url):
    parts = urlsplit(url)
    path = re.sub(
        r"^/(stays|people|recordings|studies|documents|wards|lab/catalogue/tests)/[^/]+", r"/\1/*", parts.path
    )
    path = re.sub(r"/strips/[^/]+", "/strips/*", path)
    path = re.sub(r"(?<=^/monitor/).+", lambda place: re.sub("[^/]+", "*", place[0]), path)
    return "?".join([path, *sorted(parse_qs(parts.query))])


def faults_of(page, response, language):
    checks = {
        f"status {response.status}": response.status == 200,
        "no demo banner": page.get_by_text(BANNERS[language]).first.is_visible(),
        "in the wrong language": page.locator("html").get_attribute("lang") == language,
        "a message is missing": "⟦" not in page.content(),
        "wider than the window": page.locator("html").evaluate("html => html.scrollWidth <= html.clientWidth"),
    }
    return [fault for fault, holds in checks.items() if not holds]


def barriers_of(page):
    assert AXE.exists(), "axe-core is missing: run npm ci"
    page.evaluate(AXE.read_text())
    found = page.evaluate("tags => axe.run({runOnly: tags, resultTypes: ['violations']})", WCAG)
    assert found["passes"]
    return [f"{rule['id']} ({len(rule['nodes'])}): {rule['nodes'][0]['html'][:200]}" for rule in found["violations"]]


def faults_of_download(response):
    is_worded = "text" not in response.headers["content-type"] or "⟦" not in response.text()
    checks = {f"status {response.status}": response.status == 200, "a message is missing": is_worded}
    return [fault for fault, holds in checks.items() if not holds]


def save_screenshot(page, name):
    if folder := os.environ.get("SINKA_SCREENSHOTS"):
        page.screenshot(path=Path(folder) / f"{'-'.join(re.findall('[a-z]+', name))}.png", full_page=True)


def test_a_key_and_a_name_lead_from_any_page_to_a_card_in_one_click(demo, new_page):
    page = new_page()
    log_in(page, demo.url, "physician", demo.wait_to_say(r"\n +physician +(\S+)\n")[1])
    page.goto(f"{demo.url}/inbox")
    page.keyboard.press("/")
    page.keyboard.type("marek fikc\n")
    follow(page, "Discharge card")
    expect(banner(page)).to_contain_text("Fikcyjny, Marek")


@pytest.mark.parametrize("language", BANNERS)
@pytest.mark.parametrize("role", DAILY_PAGES)
def test_every_link_that_a_role_is_shown_leads_to_a_sound_page(demo, audited, new_page, role, language):
    page, site, faults = new_page(), f"{demo.url}/", []
    page.set_viewport_size({"width": WIDTHS[language], "height": 900})
    # Chromium reports what the content security policy blocks as a console error.
    page.on("console", lambda line: line.type == "error" and faults.append((page.url, line.text)))
    page.on("pageerror", lambda error: faults.append((page.url, error.message)))
    page.on("request", lambda sent: sent.url.startswith(site) or faults.append((page.url, f"asks for {sent.url}")))
    log_in(page, site, role, demo.wait_to_say(rf"\n +{role} +(\S+)\n")[1])
    if language == "pl":
        follow(page, "Polski")

    # Only one chart is opened, so from a ward's board it is one that has a recording.
    recorded = page.get_by_role("row").filter(has_text="/0101").locator("a[href^='/stays/']")
    charts = recorded.evaluate_all("links => links.map(link => link.href)") if "/wards" in page.url else []
    waiting, seen = [page.url, *charts, f"{site}login"], set()
    while waiting:
        url = urldefrag(waiting.pop(0)).url
        pattern = pattern_of(url)
        if pattern in seen or pattern.startswith("/language/") or not url.startswith(site):
            continue
        seen.add(pattern)
        if urlsplit(url).path.endswith((".txt", ".json", ".pdf")) or "/export" in pattern or "csv" in url:
            faults += [(url, fault) for fault in faults_of_download(page.request.get(url))]
            continue
        faults += [(url, fault) for fault in faults_of(page, page.goto(url), language)]
        if (pattern, language) not in audited:
            audited.add((pattern, language))
            faults += [(url, barrier) for barrier in barriers_of(page)]
        save_screenshot(page, f"{role} {language} {pattern.replace('*', 'one')}")
        # An SVG link's href is not a string.
        waiting += page.locator("a[href]").evaluate_all(
            "links => links.map(link => new URL(link.getAttribute('href'), location).href)"
        )
        if pattern in SEARCHES:
            waiting.append(url + SEARCHES[pattern])

    assert not faults, "\n".join(map(str, faults))
    assert DAILY_PAGES[role] <= seen
