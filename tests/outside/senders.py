"""Programs that send to Sinka, and send again until they are acknowledged, as real ones do."""

import json
import subprocess
import threading
import time
from contextlib import closing, contextmanager
from datetime import datetime, timedelta
from http.client import HTTPException
from itertools import count
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

from hl7.client import MLLPClient
from websockets.exceptions import WebSocketException

from device import Device, drawn
from hospital import PASSWORD, PATIENCE_S, wait_for
from station import Station

FAMILY = "Zmyślona"
STOPPING = drawn((40, 70), (8, 0), (30, 70))


class UnacknowledgedError(Exception):
    pass


def call(url, path, token, body=None, **query):
    request = Request(f"{url}{path}?{urlencode(query)}", body and body.encode(), {"Authorization": f"Bearer {token}"})
    request.add_header("Content-Type", "text/plain")
    return json.load(build_opener(ProxyHandler({})).open(request, timeout=PATIENCE_S))


def admission(stay):
    return f"⌘ADM*{stay}*2026-01-01 08:00#{FAMILY}*{stay.title()}*F*1960-09-14#OUT#"


def moment(serial):
    return datetime(2026, 1, 2) + timedelta(seconds=60 * serial)


def readings(stay, batch, size):
    return "\n".join(f"⌘LAB*{stay}*{moment(batch * size + n):%Y-%m-%d %H:%M}#K*4.1#NA*140#" for n in range(size))


class Sender:
    """Sends numbered things one after another. `acknowledged` holds what `send` gave for each."""

    def __init__(self):
        self.acknowledged = []

    def run(self, stop):
        for serial in count():
            if stop.is_set():
                return
            self.acknowledged.append(wait_for(lambda serial=serial: self.attempt(serial), type(self).__name__))

    def attempt(self, serial):
        try:
            return self.send(serial)
        except (OSError, HTTPException, WebSocketException, UnacknowledgedError):
            return None


class ApiSender(Sender):
    STAY, SIZE = "API", 12

    def __init__(self, url, token):
        super().__init__()
        self.url, self.token = url, token

    def send(self, serial):
        report = call(self.url, "/api/v1/documents", self.token, readings(self.STAY, serial, self.SIZE))
        assert report["applied"] + report["duplicate"] == self.SIZE, report
        time.sleep(0.02)
        return self.SIZE


class CommandSender(Sender):
    """Its files take more than one transaction."""

    STAY, SIZE = "COMMAND", 260

    def __init__(self, hospital):
        super().__init__()
        self.hospital, self.process = hospital, None

    def send(self, serial):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        self.process = subprocess.Popen(**self.hospital.call("intake", "-", "--json"), **pipes, encoding="utf-8")
        out, err = self.process.communicate(readings(self.STAY, serial, self.SIZE), PATIENCE_S)
        assert not [text for text in ["panicked", FAMILY] if text in err], err
        if self.process.returncode:
            raise UnacknowledgedError
        assert json.loads(out)["applied"] + json.loads(out)["duplicate"] == self.SIZE, out
        return self.SIZE


class MllpSender(Sender):
    STAY = "MLLP"

    def __init__(self, port):
        super().__init__()
        self.port = port

    def send(self, serial):
        at = f"{moment(serial):%Y%m%d%H%M}"
        segments = [
            f"MSH|^~\\&|LIS|A|||{at}||ORU^R01|{serial}|P|2.5||||||UNICODE UTF-8",
            f"PID|1||77^^^LIS||{FAMILY}^Ewa||19510203|F",
            f"PV1|1|O|OUT{'|' * 16}{self.STAY}",
            f"OBR|1||{serial}|X|||{at}",
            "OBX|1|NM|2823-3^^LN||4.1|mmol/L|||||F",
            "OBX|2|NM|2951-2^^LN||140|mmol/L|||||F",
        ]
        with MLLPClient("127.0.0.1", self.port) as client:
            if b"MSA|AA" not in client.send_message("\r".join(segments)):
                raise UnacknowledgedError
        time.sleep(0.02)
        return 1


class Nurse(Sender):
    """Brings about an alarm, and gives its id once the station shows it as acknowledged."""

    def __init__(self, url, token):
        super().__init__()
        self.url, self.token, self.beds = url, token, count()

    def send(self, _):
        bed = str(next(self.beds) % 16 + 1)
        device = Device(self.url, self.token, f"CARD/{bed}", STOPPING, backlog_s=50)
        try:
            station = Station(self.url, "nurse", PASSWORD)
            with closing(station.socket), device.streaming():
                alarm = station.until(lambda: station.alarm(bed, "asystole"))
                station.say("acknowledge", alarm=alarm["id"], name="Anna Nowak")
                station.until(lambda: station.alarm(bed, "asystole").get("id") != alarm["id"])
                return alarm["id"]
        # The test's station and device treat any refusal as a failure.
        except AssertionError as refusal:
            raise UnacknowledgedError from refusal


@contextmanager
def sending(senders):
    """Gives a function that waits until each has been acknowledged once more. At the end, none has anything unsent."""
    stop, failures = threading.Event(), []

    def run(sender):
        try:
            sender.run(stop)
        except BaseException as failure:
            failures.append(failure)

    def all_go_on():
        before = [len(sender.acknowledged) for sender in senders]
        news = lambda: all(len(sender.acknowledged) > then for sender, then in zip(senders, before, strict=True))  # noqa: E731
        wait_for(lambda: failures or news(), "every sender to be acknowledged")
        assert not failures

    threads = [threading.Thread(target=run, args=[sender]) for sender in senders]
    for thread in threads:
        thread.start()
    try:
        yield all_go_on
    finally:
        stop.set()
        for thread in threads:
            thread.join()
    assert not failures


def assert_all_is_there_once(rows, senders):
    """`rows` runs a query."""
    for sender in senders:
        if isinstance(sender, Nurse):
            stored = "SELECT id FROM bed_alarms WHERE acknowledged_name = 'Anna Nowak'"
            wait_for(lambda ids=sender.acknowledged, stored=stored: set(ids) <= set(rows(stored)), "the alarms")
            continue
        documents = f"SELECT id FROM documents WHERE kind = 'LAB' AND reference LIKE '%{sender.STAY}'"
        counts = f"""SELECT count(*), (SELECT count(*) FROM results WHERE document_id IN ({documents})),
            (SELECT count(*) FROM audit WHERE document_id IN ({documents})) FROM ({documents}) own"""
        sent = sum(sender.acknowledged)
        assert rows(counts) == [f"{sent}|{2 * sent}|{sent}"], sender.STAY
    assert rows("SELECT state FROM documents WHERE state <> 'applied'") == []
