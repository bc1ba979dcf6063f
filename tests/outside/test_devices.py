"""The device protocol, spoken to a real server by another WebSocket library, and by `sinka ecg replay`."""

import re
import signal
import socket
import struct
import subprocess
import threading
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass

import pytest
from playwright.sync_api import expect
from websockets.exceptions import ConnectionClosed, InvalidStatus

from device import Device, drawn, recorded
from hospital import PASSWORD, PATIENCE_S, Hospital, Server, clean_environment, wait_for
from pages import fill, log_in, menu, press
from station import Station

CALM = drawn((300, 70))
STOPPING = drawn((40, 70), (8, 0), (250, 70))


@dataclass
class Ward:
    hospital: Hospital
    server: Server
    token: str

    def device(self, bed, trace=CALM, **options):
        return Device(self.server.url, self.token, f"CARD/{bed}", trace, **options)

    def station(self):
        return Station(self.server.url, "nurse", PASSWORD)

    def replay(self, *words, status=0):
        return self.hospital.run(
            "ecg", "replay", *words, "--url", self.server.url, "--token", self.token, status=status
        )


def equip(hospital):
    """Gives a device's token."""
    hospital.run("user", "add", "nurse", "--role", "nurse", stdin=PASSWORD)
    return hospital.run("device", "add", "gateway").stdout.strip()


@pytest.fixture(scope="module")
def ward(binary, tmp_path_factory):
    """Each test has beds of its own."""
    hospital = Hospital(binary, tmp_path_factory.mktemp("devices") / "hospital")
    with hospital.serving() as server:
        yield Ward(hospital, server, equip(hospital))


@pytest.fixture
def station(ward):
    opened = ward.station()
    with closing(opened.socket):
        yield opened


def test_reconnecting_and_resending_lose_nothing_and_double_nothing(ward, station):
    device, told_before = ward.device(1, backlog_s=8), len(ward.server.said())
    assert device.hello() == {"type": "welcome", "next": 0}
    device.send(0, 500)
    device.send(300, 700)
    device.send(900, 1000)
    assert device.hear("resend")["next"] == 700
    device.send(700, 1200)
    device.wait_for_ack(1200)
    device.socket.socket.shutdown(socket.SHUT_RDWR)

    assert device.hello(oldest=500) == {"type": "welcome", "next": 1200}
    device.send(500, 2000)
    device.wait_for_ack(2000)

    assert station.samples("1", 2000) == CALM[:2000].tolist()
    assert "cut off" not in ward.server.said()[told_before:]


def test_skipped_samples_are_shown_as_none_and_move_no_others(ward, station):
    device = ward.device(2, backlog_s=4)
    device.hello()
    device.send(0, 300)
    device.say("skip", next=500)
    device.send(500, 1000)

    assert station.samples("2", 1000) == CALM[:300].tolist() + [[None, None]] * 200 + CALM[500:1000].tolist()


def assert_unauthorised(device):
    with pytest.raises(InvalidStatus) as refusal:
        device.hello()
    assert refusal.value.response.status_code == 401


def test_only_a_device_in_force_streams_and_only_its_own_ward(ward):
    for token in (None, "0" * 64, ward.hospital.run("token", "nurse").stdout.strip()):
        assert_unauthorised(Device(ward.server.url, token, "CARD/3", CALM))
    token = ward.hospital.run("device", "add", "Bay 2", "--ward", "icu").stdout.strip()
    assert "Bay 2\tICU\t" in ward.hospital.run("device", "list").stdout
    assert "already" in ward.hospital.run("device", "add", "Bay 2", status=1).stderr
    assert "not a ward" in ward.hospital.run("device", "add", "Bay 3", "--ward", "", status=1).stderr
    assert "ward ICU" in Device(ward.server.url, token, "CARD/3", CALM).hello()["error"]

    with Device(ward.server.url, token, "ICU/1", CALM).streaming() as device:
        ward.hospital.run("device", "revoke", "Bay 2")
        assert "token" in device.hear("refused")["error"]

    assert_unauthorised(device)
    assert "Bay 2" not in ward.hospital.run("device", "list").stdout


def test_a_second_device_cannot_take_a_live_bed(ward, station):
    with ward.device(4).streaming():
        assert "Another device" in ward.device(4).hello()["error"]
        assert station.samples("4", 500)[:500] == CALM[:500].tolist()


def flood(device):
    for _ in range(2000):
        device.socket.send(struct.pack("<Q", 0) + CALM[:2000].tobytes())


MISDEEDS = [
    (lambda device: device.socket.send("not JSON"), "cannot be read"),
    (lambda device: device.socket.send(bytes(11)), "11 bytes"),
    (lambda device: device.socket.send(bytes(8 + 4 * 17_000)), "cannot be read"),
    (lambda device: device.socket.send(struct.pack("<Qhh", 2**64 - 1, 0, 0)), "ahead of the clock"),
    (lambda device: device.say("skip", next=2**60), "ahead of the clock"),
    (lambda device: device.send(0, len(CALM)), "ahead of the clock"),
    (flood, "Far more"),
]
BAD_HELLOS = [{"bed": "99"}, {"ward": "NONE"}, {"leads": []}, {"rate_hz": 0}, {"rate_hz": 1e300}, {"oldest": -1}]


def test_a_malformed_or_flooding_device_is_cut_off_while_another_bed_goes_on(ward, station):
    with ward.device(5).streaming() as good:
        for changes in BAD_HELLOS:
            assert ward.device(6).hello(**changes)["type"] == "refused", changes
        for bed, (misdeed, cause) in enumerate(MISDEEDS, start=1):
            device = Device(ward.server.url, ward.token, f"INT/{bed}", CALM)
            device.hello()
            with suppress(ConnectionClosed):
                misdeed(device)
            assert cause in device.hear("refused")["error"]
            with pytest.raises(ConnectionClosed):
                device.hear("ack")
        end = good.sent + 250

        assert station.samples("5", end)[:end] == CALM[:end].tolist()
        assert (station.bed("5")["link"], station.bed("5")["alarms"]) == ("live", [])


def test_replay_gives_each_bed_its_record_sample_for_sample(ward, station, shared):
    first, second = (shared(f"data/ecg/mitdb/{name}.hea") for name in ("101", "102"))

    done = ward.replay(first, second, "--bed", "CARD/7..8", "card/09", "--from", "0:00:10", "--seconds", "3")

    assert "sent: 3240; acknowledged: 3240" in done.stdout
    for bed, header in (("7", first), ("8", second), ("9", first)):
        assert station.samples(bed, 1080) == recorded(header, 13)[0][3600:].tolist()


def test_replay_names_what_is_wrong(ward, shared, reserved_port):
    record = shared("data/ecg/mitdb/101.hea")

    def said(*words, url=ward.server.url, token=ward.token, status=1):
        return ward.hospital.run("ecg", "replay", record, *words, "--url", url, "--token", token, status=status).stderr

    assert "Bed 99" in said("--bed", "CARD/99")
    assert "does not know this token" in said("--bed", "CARD/10", token="wrong")
    assert "Sinka is running" in said("--bed", "CARD/10", url=f"http://127.0.0.1:{reserved_port.getsockname()[1]}")
    assert "not an address" in said("--bed", "CARD/10", url="127.0.0.1", status=2)
    assert "nothing to replay" in said("--bed", "CARD/10", "--from", "99999")
    assert "twice" in said("--bed", "CARD/10", "CARD/010", status=2)


@contextmanager
def cable(url):
    """A relay to the server. Gives its address, and what cuts the connections that it carries."""
    ends = []

    def carry(source, sink):
        with suppress(OSError):
            while data := source.recv(65536):
                sink.sendall(data)

    def accept(listener):
        with suppress(OSError):
            while near := listener.accept()[0]:
                far = socket.create_connection(("127.0.0.1", int(url.rsplit(":", 1)[1])))
                ends.extend((near, far))
                for pair in ((near, far), (far, near)):
                    threading.Thread(target=carry, args=pair, daemon=True).start()

    def cut():
        while ends:
            with closing(ends.pop()) as end, suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=accept, args=[listener], daemon=True).start()
        yield f"http://127.0.0.1:{listener.getsockname()[1]}", cut
        cut()


def test_replay_repeats_mends_a_cut_connection_and_sums_up_at_ctrl_c(ward, station, tmp_path):
    second = CALM[:250].tolist()
    table = tmp_path / "second.csv"
    table.write_text(
        "time_s,II,V5\n" + "".join(f"{n / 250},{a / 1000},{b / 1000}\n" for n, (a, b) in enumerate(second))
    )
    with cable(ward.server.url) as (url, cut):
        command = [ward.hospital.binary, "ecg", "replay", table, "--bed", "CARD/11", "--repeat", "--url", url]
        environment = clean_environment() | {"SINKA_DEVICE_TOKEN": ward.token}
        replay = subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        try:
            before = len(station.samples("11", 300))
            cut()
            station.samples("11", before + 750)
            replay.send_signal(signal.SIGINT)
            summary, notices = replay.communicate(timeout=PATIENCE_S)
        finally:
            replay.kill()

    assert replay.returncode == 0
    assert "Connected again" in notices
    count = int(re.search(r"sent: (\d+); acknowledged: \1\.", summary)[1])
    assert station.samples("11", count) == (second * count)[:count]


def test_an_administrator_adds_a_device_sees_its_token_once_and_revokes_it(ward, new_page):
    ward.hospital.run("user", "add", "admin", "--role", "admin", stdin=PASSWORD)
    page = new_page()
    log_in(page, ward.server.url, "admin", PASSWORD)
    menu(page, "Devices")
    fill(page, {"Device": "<b>Bay 9</b>"})
    press(page, "Add the device")
    device = Device(ward.server.url, page.get_by_role("status").get_by_role("code").inner_text(), "CARD/12", CALM)

    with device.streaming():
        menu(page, "Devices")
        assert device.token not in page.content()
        press(page, "Revoke <b>Bay 9</b>")
        press(page, "Revoke")
        device.hear("refused")

    expect(page.get_by_role("rowheader")).to_have_text(["gateway"])


def test_without_the_database_an_alarm_sounds_is_acknowledged_and_is_stored_later(hospital, outside_server):
    hospital.environment = {"DATABASE_URL": outside_server.url}
    token = equip(hospital)
    with hospital.serving() as server:
        ward = Ward(hospital, server, token)
        station = ward.station()
        with outside_server.stopped():
            station.until(lambda: not station.state["database"])
            with ward.device(1, STOPPING, backlog_s=43).streaming():
                alarm = station.until(lambda: station.alarm("1", "asystole"))
                station.say("acknowledge", alarm=alarm["id"], name="Anna Nowak")
                station.until(lambda: not station.alarm("1", "asystole"))

        stored = "SELECT kind, acknowledged_name FROM bed_alarms JOIN bed_strips USING (id) WHERE is_critical"
        assert wait_for(lambda: outside_server.rows(stored), "the alarm and its strip") == ["asystole|Anna Nowak"]
        station.until(lambda: station.state["database"])
        station.socket.close()


def test_the_beds_of_a_killed_server_are_silent_after_its_restart(hospital, outside_server):
    hospital.environment = {"DATABASE_URL": outside_server.url}
    token = equip(hospital)
    with hospital.serving(status=-signal.SIGKILL) as server, Ward(hospital, server, token).device(1).streaming():
        wait_for(lambda: outside_server.rows("SELECT bed FROM bed_streams"), "the bed to be watched")
        server.process.kill()
        server.process.wait()

    with hospital.serving() as server:
        station = Ward(hospital, server, token).station()
        alarm = station.until(lambda: station.alarm("1", "silent"))
        assert (alarm["level"], alarm["sounds"]) == ("critical", True)
        station.socket.close()


def test_the_demo_has_four_patients_on_live_beds_each_time_it_starts(hospital):
    for _ in range(2):
        with hospital.serving("--demo") as server:
            station = Station(server.url, "nurse", server.wait_to_say(r"\n +nurse +(\S+)\n")[1])
            for bed in "2358":
                station.samples(bed, 250)
            station.until(lambda seen=station: all(seen.bed(bed)["patient"] for bed in "2358"))
            assert [bed["bed"] for bed in station.state["beds"] if bed["paced"]] == ["8"]
            station.socket.close()
