"""Text that looks like markup, a formula, a delimiter or a query stays text, as other people's readers see it."""

import csv
import io
import json
import socket
import subprocess
from urllib.parse import quote

import hl7
import pytest

from hospital import PASSWORD, PATIENCE_S, program
from pages import banner, expect, log_in

FAMILY = """=O'Hara|^~&");--<i id=x>{0}%_"""
GIVEN = "</title><script>document.title=1</script>"
NOTE = "+cmd|' /C calc'!A0 \\E\\ ) Tj ET ${x} {$n} ]]> <img src=x onerror=alert(1)>"
STAY = "2026/0001"


@pytest.fixture
def admitted(hospital):
    hospital.run("user", "add", "physician", "--role", "physician", stdin=PASSWORD)
    return lambda: hospital.intake(
        f"⌘ADM*{STAY}*2026-03-02 08:00#{FAMILY}*{GIVEN}*F*1960-09-14#INT*1#"
        f"⌘DIS*{STAY}*2026-03-03 08:00#FULL*HOME#{NOTE}#{NOTE}#"
    )


def test_in_the_card_the_export_and_searches(hospital, admitted, new_page, tmp_path):
    admitted()
    hospital.run("card", STAY, "--format", "pdf", "--output", "card.pdf")
    printed = subprocess.check_output([program("pdftotext", "poppler-utils"), tmp_path / "card.pdf", "-"], text=True)
    assert all("".join(text.split()) in "".join(printed.split()) for text in [FAMILY, GIVEN, NOTE]), printed

    [row] = csv.DictReader(io.StringIO(hospital.run("find", "sex:F", "--csv").stdout))
    assert not [cell for cell in row.values() if cell.startswith(("=", "+", "-", "@"))]
    assert {FAMILY.replace(";", ""), NOTE} <= {cell.lstrip("'").replace(";'", "") for cell in row.values()}

    with hospital.serving() as server:
        page = new_page()
        page.set_content(hospital.run("card", STAY, "--format", "html").stdout)
        assert page.locator("#x, img, script").count() == 0
        assert NOTE in page.locator("body").inner_text()
        log_in(page, server.url, "physician", PASSWORD)
        for sought in ["' OR 1=1 --", "%", "_", "a:* | !b", "\\", "\0", "'); DELETE FROM people; --"]:
            assert page.goto(f"{server.url}/desk?q={quote(sought)}").status == 200
            assert page.get_by_role("rowheader").count() == 0, sought
        page.goto(f"{server.url}/desk?q={quote(FAMILY)}")
        page.get_by_role("link", name=STAY).click()
        expect(banner(page)).to_contain_text(f"{FAMILY}, {GIVEN}")
        assert GIVEN in page.title()
        assert page.locator("#x, img").count() == 0
        assert "script-src 'self';" in page.reload().headers["content-security-policy"]
    assert json.loads(hospital.run("find", '"calc"', "--json").stdout)["total"] == 1


def test_in_hl7(hospital, admitted):
    with socket.create_server(("127.0.0.1", 0)) as receiver:
        receiver.settimeout(PATIENCE_S)
        with hospital.serving("--mllp-out", f"127.0.0.1:{receiver.getsockname()[1]}"):
            admitted()
            with receiver.accept()[0] as line:
                framed = b""
                while not framed.endswith(b"\x1c\r"):
                    framed += line.recv(1 << 16) or pytest.fail("the line was closed")
    message = hl7.parse(framed.strip(b"\x0b\x1c\r").decode())
    assert [message["PID.F5.R1.C1"], message["PID.F5.R1.C2"], message["PID.F8"]] == [FAMILY, GIVEN, "F"]


@pytest.mark.parametrize("address", ["a@hospital.example\r\nBcc: b@hospital.example", "a@hospital.example, b@c"])
def test_an_address_that_would_add_a_header_or_a_reader_is_refused(hospital, address):
    added = hospital.run("user", "add", "x", "--role", "nurse", "--email", address, stdin=PASSWORD, status=1)
    assert "not an e-mail address" in added.stderr
