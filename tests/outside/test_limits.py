"""Input past each stated limit, sent to a server on loopback whose memory is capped."""

import io
import json
import resource
import socket
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest

from hospital import PASSWORD, PATIENCE_S, Hospital, free_port
from senders import admission

MB = 1 << 20
FORM, JSON, TEXT = "application/x-www-form-urlencoded", "application/json", "text/plain"
DOCUMENTS = "/api/v1/documents"


class Capped:
    def __init__(self, server, token, mllp):
        self.address, self.token, self.mllp = urlsplit(server.url).netloc, token, mllp

    def send(self, path, body=None, kind=TEXT, sender="10.0.0.1"):
        """The status and the text. The server may answer and hang up before all is sent."""
        connection = HTTPConnection(self.address, timeout=PATIENCE_S)
        headers = {"Authorization": f"Bearer {self.token}", "Content-Type": kind, "Cookie": "sinka_csrf=x"}
        headers["X-Forwarded-For"] = sender
        with suppress(ConnectionError):
            connection.request(
                "POST" if body else "GET", path, body.encode() if isinstance(body, str) else body, headers
            )
        answer = connection.getresponse()
        return answer.status, answer.read().decode(errors="replace")


@pytest.fixture(scope="module")
def running(binary, tmp_path_factory):
    hospital = Hospital(binary, tmp_path_factory.mktemp("limits") / "hospital", {"MALLOC_ARENA_MAX": "2"})
    hospital.run("user", "add", "physician", "--role", "physician", stdin=PASSWORD)
    hospital.intake(admission("ONE"))
    token, mllp = hospital.run("token", "physician").stdout.strip(), free_port()
    with hospital.serving("--mllp", f"127.0.0.1:{mllp}") as server:
        resource.prlimit(server.process.pid, resource.RLIMIT_DATA, (1500 * MB, 1500 * MB))
        yield Capped(server, token, mllp)
        assert "panicked" not in server.said()


@pytest.fixture
def capped(running):
    yield running
    assert running.send("/api/v1/card?stay=ONE")[0] == 200


def packed_zeros():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as workbook:
        workbook.writestr("xl/workbook.xml", "<workbook/>")
        with workbook.open("xl/sharedStrings.xml", "w") as strings:
            for _ in range(2000):
                strings.write(bytes(MB))
    return file.getvalue()


def upload(name, content):
    return f'--e\r\nContent-Disposition: form-data; name="files"; filename="{name}"\r\n\r\n{content}\r\n--e--\r\n'


PARTS = "multipart/form-data; boundary=e"
TOO_MUCH = {
    "a large file": (DOCUMENTS, lambda: "x" * 33 * MB, TEXT, "32 MB"),
    "a large form": ("/login", lambda: "name=" + "x" * 3 * MB, FORM, "2 MB"),
    "a form of many fields": ("/login", lambda: "a&" * (MB - 1), FORM, "50000"),
    "many documents": (DOCUMENTS, lambda: "⌘#" * 7 * MB, TEXT, "pieces"),
    "many marks": (DOCUMENTS, lambda: "⌘NOTE" + "#" * 30 * MB, TEXT, "pieces"),
    "many fields": (DOCUMENTS, lambda: "⌘HIS*ONE*2026-01-02 08:00#" + "x#" * 2 * MB, TEXT, "5000"),
    "a long text": (DOCUMENTS, lambda: f"⌘NOTE*ONE*2026-01-02 08:00#{'x ' * MB}#", TEXT, "200000"),
    "many JSON values": (DOCUMENTS, lambda: "[" + "0," * 2 * MB + "0]", JSON, "at most"),
    "many JSON objects": ("/fhir", lambda: "[" + '{"a":0},' * 3 * MB + "0]", JSON, "pieces"),
    "deep JSON": (DOCUMENTS, lambda: "[" * MB, JSON, "recursion"),
    "deep FHIR": ("/fhir", lambda: '{"a":' * 100_000, JSON, "recursion"),
    "many cells": (DOCUMENTS, lambda: "stay,time,K\n" + "ONE,1,4\n" * MB, TEXT, "500000"),
    "a workbook that unpacks to 2 GB": (DOCUMENTS, packed_zeros, TEXT, "32 MB"),
    "deep XML": (
        "/api/v1/recordings?stay=ONE",
        lambda: upload("a.xml", "<AnnotatedECG>" + "<a>" * MB),
        PARTS,
        "damaged",
    ),
    "a deep query": ("/api/v1/find?" + urlencode({"q": "(" * 5000 + "x"}), lambda: None, TEXT, "200 parts"),
}


@pytest.mark.parametrize("case", TOO_MUCH)
def test_too_much_is_refused_with_its_cause(capped, case):
    path, body, kind, cause = TOO_MUCH[case]
    status, text = capped.send(path, body(), kind)
    assert status in (400, 413, 422), text[:600]
    assert cause in text[:5000]


def test_a_crowd_of_large_bodies_is_told_to_wait(capped):
    body = json.dumps({"kind": "NOTE", "text": "x" * 30 * MB}).encode()
    with ThreadPoolExecutor(24) as threads:
        statuses = set(threads.map(lambda _: capped.send(DOCUMENTS, body, JSON)[0], range(24)))
    assert 429 in statuses
    assert statuses <= {422, 429}


def test_a_crowd_at_the_login_is_slowed_and_others_work_on(capped):
    def guess(serial):
        return capped.send("/login", urlencode({"csrf": "x", "name": f"user{serial}", "password": "x"}), FORM)[0]

    with ThreadPoolExecutor(200) as threads:
        assert set(threads.map(guess, range(400))) == {422, 429}


def test_an_endless_hl7_message_is_cut_off(capped):
    with socket.create_connection(("127.0.0.1", capped.mllp)) as line, pytest.raises(ConnectionError):
        line.sendall(b"\x0bMSH|" + b"x" * 200 * MB)


def test_one_caller_is_held_to_the_rate(hospital):
    with hospital.serving("--request-rate", "1") as server:
        stranger = Capped(server, "", None)
        statuses = [stranger.send("/health")[0] for _ in range(200)]
        assert stranger.send("/health", sender="10.0.0.1, 10.0.0.2")[0] == 200
    assert statuses[:10] == [200] * 10
    assert 429 in statuses
