"""The central station in Chromium, fed by devices through a real server."""

import base64
import io
import json
import re
import signal
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from device import Device, drawn
from hospital import PASSWORD, Server, wait_for
from pages import banner, definition, field, fill, follow, log_in, menu, press, rows, tab_to

CALM = (300, 72)
# Measures what goes to the loudspeaker, over the last 0.7 s.
MICROPHONE = """{
    const connect = AudioNode.prototype.connect;
    let ear;
    AudioNode.prototype.connect = function (into) {
        ear ??= new AnalyserNode(this.context, {fftSize: 32768});
        if (into === this.context.destination) connect.call(this, ear);
        return connect.call(this, into);
    };
    window.isSounding = () => {
        const samples = new Float32Array(32768);
        ear.getFloatTimeDomainData(samples);
        return samples.some(sample => Math.abs(sample) > 0.1);
    };
}"""
# Longer than the pause between two critical bursts.
STAYS_QUIET = """async () => {
    await new Promise(later => setTimeout(later, 1000));
    for (let look = 0; look < 8; look++) {
        if (isSounding()) return false;
        await new Promise(later => setTimeout(later, 400));
    }
    return true;
}"""
TRACE_COLUMNS = """canvas => {
    const {data, width} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const columns = new Set();
    for (let at = 0; at < data.length; at += 4) if (data[at] < 90 && data[at + 1] > 200) columns.add(at / 4 % width);
    return columns.size / width;
}"""


@dataclass
class Ward:
    server: Server
    token: str

    def streaming(self, bed, *stretches, backlog_s=20):
        return Device(self.server.url, self.token, f"CARD/{bed}", drawn(*stretches), backlog_s=backlog_s).streaming()


@contextmanager
def cardiology(hospital):
    admitted = f"{datetime.now(ZoneInfo('Europe/Warsaw')) - timedelta(days=1):%Y-%m-%d} 12:00"
    hospital.intake(f"⌘ADM*1*{admitted}#Zmyślona*Łucja*F*1960-09-14#CARD*3#")
    hospital.run("user", "add", "physician", "--role", "physician", stdin=PASSWORD)
    token = hospital.run("device", "add", "gateway").stdout.strip()
    with hospital.serving() as server:
        yield Ward(server, token)


@pytest.fixture
def ward(hospital):
    with cardiology(hospital) as ward:
        yield ward


def station(new_page, ward):
    page = new_page()
    page.add_init_script(MICROPHONE)
    log_in(page, ward.server.url, "physician", PASSWORD)
    menu(page, "Monitor")
    follow(page, "Cardiology")
    page.get_by_role("main").get_by_text("Cardiology", exact=True).click()
    return page


def tile(page, bed):
    return page.get_by_role("region", name=f"Bed {bed}", exact=True)


def alert(page, text):
    return page.get_by_role("alert").filter(has_text=text)


def expect_sound(page):
    wait_for(lambda: page.evaluate("isSounding()"), "a sound")


def expect_live(bed):
    expect(bed.get_by_text("72", exact=True)).to_be_visible()
    trace = bed.get_by_role("img", name="Live ECG, leads II, V5")
    wait_for(lambda: trace.evaluate(TRACE_COLUMNS) > 0.7, "a trace across the tile")


def expect_blank(bed):
    expect(bed.get_by_text("\N{EN DASH} \N{EN DASH}")).to_be_visible()
    expect(bed.get_by_role("img", name="Live ECG")).to_be_hidden()


def test_an_asystole_sounds_until_it_is_acknowledged_by_name_and_its_strip_is_in_the_chart(ward, new_page):
    page = station(new_page, ward)
    expect(page.get_by_text("No bed of this ward is monitored")).to_be_visible()
    bed = tile(page, 3)
    asystole = bed.get_by_role("listitem").filter(has_text="Asystole")
    with ward.streaming(3, (40, 72), (7, 0), CALM, backlog_s=40):
        expect(asystole.get_by_role("img", name="Critical")).to_be_visible()
        expect(page).to_have_title(re.compile("^!!! Bed 3: Asystole"))
        expect(alert(page, "Critical. Bed 3: Asystole")).to_be_attached()
        expect(asystole).to_contain_text("ended")
        expect_live(bed)
        expect_sound(page)

        tab_to(page, asystole.get_by_role("button", name="Acknowledge"))
        page.keyboard.press("Enter")
        expect(page.get_by_role("dialog", name="Bed 3: Asystole")).to_contain_text("Zmyślona")
        expect(field(page, "Your name")).to_have_value("physician")
        page.keyboard.type("Ola <b>Nowak</b>\n")
        expect(asystole).to_be_hidden()
        expect(page).not_to_have_title(re.compile("Asystole"))

        follow(bed, "Bed 3")
        with page.expect_popup() as opened:
            follow(page, "Strips and trends")
        chart = opened.value
        expect(banner(chart)).to_contain_text("Zmyślona")
        wait_for(lambda: chart.reload() and "Ola <b>Nowak</b>" in chart.inner_text("main"), "the stored answer")
        follow(rows(chart, "Asystole"), "Asystole")
        wait_for(lambda: chart.reload() and "25 mm/s" in chart.inner_text("main"), "the strip")


def test_a_silent_bed_sounds_in_another_beds_view_and_can_be_silenced_for_a_while(ward, new_page):
    page = station(new_page, ward)
    with ward.streaming(3, CALM):
        with ward.streaming(5, CALM):
            expect_live(tile(page, 5))
            expect(tile(page, 5)).to_contain_text("No patient in the record")
            follow(tile(page, 3), "Bed 3")
            assert page.evaluate(STAYS_QUIET)
        expect(tile(page, 5).get_by_role("listitem")).to_contain_text("No signal from the bed")
        expect_blank(tile(page, 5))
        expect_live(tile(page, 3))
        expect_sound(page)

        press(tile(page, 5), "Silence")
        expect(tile(page, 5)).to_contain_text(re.compile(r"Silenced for \d+ s"))
        assert page.evaluate(STAYS_QUIET)
        expect(page).to_have_title(re.compile("Bed 5: No signal"))
        press(tile(page, 5), "End silence")
        expect_sound(page)


def test_the_bed_view_shows_the_settings_that_the_bed_is_watched_by(ward, new_page):
    page = station(new_page, ward)
    with ward.streaming(3, CALM):
        page.goto(f"{ward.server.url}/monitor/CARD/3")
        expect(definition(page, "Count in 30 s")).to_have_text("No findings are counted")
        with page.expect_popup() as opened:
            follow(page, "Settings")
        form = opened.value
        fill(form, {"Lowest rate, /min": "45"})
        field(form, "Has a pacemaker").check()
        field(form, "Bigeminy").uncheck()
        field(form, "Salvos").check()
        press(form, "Save")
        expect(definition(page, "Rate limits")).to_have_text("45\N{EN DASH}120/min")
        expect(definition(page, "Count in 30 s")).to_have_text("3 of any one of these: Salvos")
        expect(tile(page, 3)).to_contain_text("Paced mode · Alarms off: Bigeminy")
        press(page, "Relearn the normal beat")
        expect(tile(page, 3)).to_contain_text("Learning the normal beat")


def test_a_server_that_stops_answering_is_loud_until_it_answers_again(ward, new_page):
    page = station(new_page, ward)
    with ward.streaming(3, CALM):
        expect_live(tile(page, 3))
        # The socket stays open, as it does when a cable is pulled.
        ward.server.process.send_signal(signal.SIGSTOP)
        try:
            expect(alert(page, "No connection")).to_be_visible()
            expect_blank(tile(page, 3))
            expect(page).to_have_title(re.compile("^!!! No connection"))
            expect_sound(page)
        finally:
            ward.server.process.send_signal(signal.SIGCONT)
        expect(alert(page, "No connection")).to_be_hidden()
        expect_live(tile(page, 3))


def test_the_station_outlives_its_server_and_tells_when_its_login_has_ended(hospital, new_page):
    with cardiology(hospital) as ward:
        page, url = station(new_page, ward), ward.server.url
        expect(page.get_by_text("Monitored beds: 0")).to_be_visible()
    expect(alert(page, "No connection")).to_be_visible()
    with hospital.serving(listen=url.removeprefix("http://")):
        expect(alert(page, "No connection")).to_be_hidden()
        other = page.context.new_page()
        other.goto(url)
        press(other, "Log out")
        expect(alert(page, "Your login has ended")).to_be_visible()
        expect_sound(page)


def test_a_frozen_page_covers_its_beds_and_sounds(ward, new_page):
    page, frames = station(new_page, ward), []
    expect(page.get_by_text("Monitored beds: 0")).to_be_visible()
    assert page.evaluate(STAYS_QUIET)

    def is_red(picture):
        pixels = np.array(Image.open(io.BytesIO(picture)).convert("RGB"))
        return ((pixels[..., 0] > 150) & (pixels[..., 1] < 60)).mean() > 0.5

    def keep(frame):
        frames.append(base64.b64decode(frame["data"]))
        screen.send("Page.screencastFrameAck", {"sessionId": frame["sessionId"]})

    assert not is_red(page.screenshot())
    # A screenshot would wait for the page's thread; a screencast does not.
    screen = page.context.new_cdp_session(page)
    screen.on("Page.screencastFrame", keep)
    screen.send("Page.startScreencast", {"maxWidth": 160})
    assert page.evaluate("() => { for (const end = Date.now() + 7000; Date.now() < end; ); return isSounding(); }")
    assert any(map(is_red, frames))
    screen.send("Page.stopScreencast")
    wait_for(lambda: not is_red(page.screenshot()), "the beds to show again")


def test_what_the_server_says_of_a_bed_and_of_its_database_is_told(ward, new_page):
    """States that take a second server or a lost database are made by changing the real ones on their way."""
    page = station(new_page, ward)
    alarm = {"id": "a", "kind": "vf", "level": "critical", "raised": 0, "ended": True, "sounds": True, "earlier": True}

    def relay(socket):
        def change(text):
            state = json.loads(text) | {"database": False}
            state["beds"][0] |= {"link": "elsewhere", "clash": True}
            state["beds"][2] |= {"alarms": [alarm]}
            socket.send(json.dumps(state))

        socket.connect_to_server().on_message(change)

    page.route_web_socket("**/monitor/live", relay)
    page.reload()
    expect(alert(page, "alarms are kept and will be stored")).to_be_visible()
    expect(tile(page, 1)).to_contain_text("Two patients are recorded in this bed")
    expect(tile(page, 1)).to_contain_text("Monitored on another server")
    expect(tile(page, 3).get_by_role("listitem")).to_contain_text("from before the change of patient")


def test_a_page_that_cannot_sound_or_cannot_run_says_so(ward, new_page):
    page = station(new_page, ward)
    # Playwright's own calls count as gestures, so the browser's block is imitated.
    page.add_init_script("AudioContext = class extends AudioContext { constructor() { super(); this.suspend(); } }")
    page.reload()
    expect(alert(page, "The sound is off")).to_be_visible()
    press(page, "Switch the sound on")
    expect(alert(page, "The sound is off")).to_be_hidden()
    press(page, "Test the sound")
    expect_sound(page)

    plain = new_page(java_script_enabled=False)
    log_in(plain, page.url, "physician", PASSWORD)
    plain.wait_for_load_state()
    assert "This page monitors nothing" in plain.inner_text("main")
