"""A forgotten password, the second factor and the idle login, in Chromium."""

import base64
import hmac
import io
import json
import re
import time
from urllib.parse import parse_qs, urlsplit

import pyotp
import zxingcpp
from PIL import Image

from hospital import PASSWORD, wait_for
from pages import expect, fill, follow, log_in, press, rows

NEW = "another long password"


def add_nurse(hospital):
    hospital.run("user", "add", "nurse", "--role", "nurse", "--email", "nurse@hospital.example", stdin=PASSWORD)


def test_a_forgotten_password_is_set_through_a_mailed_link_that_works_once(hospital, mailbox, new_page):
    add_nurse(hospital)
    with mailbox.receiving(), hospital.serving(*mailbox.options) as server:
        page, elsewhere, answers = new_page(), new_page(), []
        log_in(elsewhere, server.url, "nurse", PASSWORD)
        for who in ["nobody", "nurse@hospital.example\r\nBcc: other@hospital.example", "Nurse@Hospital.example"]:
            page.goto(server.url)
            follow(page, "Forgotten your password?")
            fill(page, {"User name or e-mail": who})
            press(page, "Send the link")
            answers.append(page.get_by_role("main").inner_text())
        assert len(set(answers)) == 1
        mailbox.wait()
        link = re.search(r"http\S+", mailbox.mails()[0].get_content())[0]
        wait_for(lambda: page.goto(link).status == 200, "the link")
        fill(page, {"New password": NEW, "The same again": NEW})
        press(page, "Change password")
        log_in(page, server.url, "nurse", NEW)
        assert page.goto(link).status == 404
        elsewhere.reload()
        expect(elsewhere.get_by_role("button", name="Log in")).to_be_visible()
        assert link.rsplit("/", 1)[1] not in server.said()
    assert mailbox.recipients() == [["nurse@hospital.example"]]


def test_an_app_that_scans_the_picture_gives_codes_that_work_once(hospital, new_page):
    add_nurse(hospital)
    hospital.run("user", "add", "admin", "--role", "admin", stdin=PASSWORD)
    with hospital.serving() as server:

        def is_let_in(code):
            page = new_page()
            page.goto(server.url)
            fill(page, {"User name": "nurse", "Password": PASSWORD, "Code from the app": code})
            with page.expect_navigation():
                press(page, "Log in")
            return page.get_by_role("button", name="Log out").is_visible()

        page = new_page()
        log_in(page, server.url, "nurse", PASSWORD)
        follow(page, "nurse")
        follow(page, "Two-step login")
        [scanned] = zxingcpp.read_barcodes(Image.open(io.BytesIO(page.get_by_role("img", name="QR code").screenshot())))
        app = pyotp.parse_uri(scanned.text)
        assert (
            page.locator("#secret").inner_text().replace(" ", "") == parse_qs(urlsplit(scanned.text).query)["secret"][0]
        )
        fill(page, {"Code from the app": app.at(time.time() - 300), "Present password": PASSWORD})
        press(page, "Turn on")
        expect(page.get_by_role("alert")).to_contain_text("not the code")
        now = time.time()
        fill(page, {"Code from the app": app.at(now), "Present password": PASSWORD})
        press(page, "Turn on")
        expect(page.get_by_text("Two-step login is on")).to_be_visible()
        codes = ["", app.at(now), app.at(now + 30), app.at(now + 30)]
        assert [is_let_in(code) for code in codes] == [False, False, True, False]

        admin = new_page()
        log_in(admin, server.url, "admin", PASSWORD)
        expect(rows(admin, "nurse").get_by_role("cell", name="on", exact=True)).to_be_visible()
        follow(admin, "nurse")
        admin.get_by_label("the telephone is lost").check()
        with admin.expect_navigation():
            press(admin, "Save")
        assert is_let_in("")


def test_a_login_ends_after_half_an_hour_without_a_request(hospital, outside_server, new_page):
    hospital.environment = {"DATABASE_URL": outside_server.url}
    add_nurse(hospital)
    [secret] = outside_server.rows("SELECT value FROM settings WHERE name = 'token secret'")
    with hospital.serving() as server:
        page = new_page()
        log_in(page, server.url, "nurse", PASSWORD)
        [cookie] = [cookie for cookie in page.context.cookies() if cookie["name"] == "sinka_login"]
        head, claims, _ = cookie["value"].split(".")
        claims = json.loads(base64.urlsafe_b64decode(claims + "=="))
        assert 25 * 60 < claims["exp"] - time.time() <= 30 * 60

        def is_open_after(minutes, key=secret):
            """The same token, had it been given that much earlier."""
            earlier = json.dumps(claims | {"exp": claims["exp"] - 60 * minutes})
            signed = f"{head}.{base64.urlsafe_b64encode(earlier.encode()).decode().rstrip('=')}"
            signature = base64.urlsafe_b64encode(hmac.digest(key.encode(), signed.encode(), "sha256")).decode()
            page.context.add_cookies([cookie | {"value": f"{signed}.{signature.rstrip('=')}"}])
            page.goto(f"{server.url}/desk")
            return page.get_by_role("button", name="Log out").is_visible()

        assert [is_open_after(20), is_open_after(31), is_open_after(0, "guessed")] == [True, False, False]
