#!/usr/bin/env python3
"""Load a server with two-lead beds at 250 Hz over loopback, and time alarms from their deciding sample to Chromium.

Sixteen beds, on the ward that the browser shows, each have one asystole. The rest replay the ventricular arrhythmia
and ST records of the shared data, which is in ../shared or in the folder that SINKA_SHARED names.
Run it with the Python of target/outside/venv, which tests/outside/install makes. It needs Linux.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import Browser, Page, sync_playwright
from reference import CHECKOUT, ECG_DATA
from websockets.sync.server import ServerConnection, serve

sys.path.append(str(CHECKOUT / "tests/outside"))

from device import FRAME_S, RATE_HZ, Device, drawn
from hospital import PASSWORD, Hospital, clean_environment
from pages import log_in

TIMED_BEDS = 16
FIRST_ASYSTOLE_S = 25
IDLE_S = 5
# Notes when each bed's alarm is on the page and the browser is about to draw it.
WATCH = """() => {
  window.shown = {};
  const look = () => document.querySelectorAll(".tile").forEach((tile) => {
    const bed = tile.querySelector(".tile-bed").textContent.match(/\\d+/)?.[0];
    if (!(bed in shown) && tile.querySelector(".tile-alarms").textContent.includes("Asystole"))
      requestAnimationFrame(() => { shown[bed] ??= Date.now(); });
  });
  new MutationObserver(look).observe(document.body, { subtree: true, childList: true, characterData: true });
}"""
ECHO = """(url) => {
  window.trips = [];
  const socket = new WebSocket(url);
  socket.onopen = () => setInterval(() => socket.send(performance.now()), 1000);
  socket.onmessage = (event) => trips.push(performance.now() - Number(event.data));
}"""


@dataclass
class TimedBed:
    device: Device
    deciding_sample: int
    decided_ms: float | None = None


def furnish(hospital: Any, beds: int) -> None:
    """A patient in each bed of the wards SHOWN and LOAD, and a nurse."""
    wards = {"SHOWN": TIMED_BEDS, "LOAD": beds - TIMED_BEDS}
    added = (f'[[ward]]\ncode = "{code}"\nname = {{ en = "{code}" }}\nbeds = {n}\n' for code, n in wards.items())
    profile = hospital.data.with_name("hospital.toml")
    profile.write_text("\n".join([hospital.run("dictionary", "show", "hospital").stdout, *added]))
    hospital.run("dictionary", "load", "hospital", profile)
    places = [f"{code}*{bed + 1}" for code, count in wards.items() for bed in range(count)]
    admitted = time.strftime("%Y-%m-%d 08:00", time.localtime(time.time() - 2 * 86_400))
    born = np.datetime64("1940-01-01")
    hospital.intake("".join(f"⌘ADM*B/{n}*{admitted}#Sample*Ann*F*{born + 9 * n}#{at}#" for n, at in enumerate(places)))
    hospital.run("user", "add", "nurse", "--role", "nurse", stdin=PASSWORD)


def asystole(hospital: Any, at_s: float, seconds: int) -> tuple[Any, int]:
    """A trace, and the sample at which the engine raises its alarm."""
    trace = drawn((at_s, 70), (6, 0), (seconds - at_s - 6, 70))
    table = hospital.data.with_name("trace.csv")
    rows = np.column_stack([np.arange(len(trace)) / RATE_HZ, trace / 1000])
    np.savetxt(table, rows, fmt="%.3f", delimiter=",", header="time_s,II,V5", comments="")
    alarms = json.loads(hospital.run("ecg", "analyze", table, "--json").stdout)["alarms"]
    (raised_s,) = (alarm["raised"] for alarm in alarms if alarm["kind"] == "asystole")
    # The earlier of the two samples that the time could mean, so that any error lengthens the delay.
    return trace, round(raised_s * RATE_HZ) - 1


def processor_s(pid: int, *, with_children: bool = False) -> float:
    try:
        ticks = Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()[11 : 15 if with_children else 13]
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split() if with_children else []
    except (FileNotFoundError, ProcessLookupError):
        return 0
    return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK") + sum(processor_s(int(child)) for child in children)


def resident_mb(pid: int) -> float:
    return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


class Meter:
    """The server's and its database's use of the machine, from now on."""

    def __init__(self, server: int, database: int) -> None:
        self.server, self.database, self.peak_mb = server, database, resident_mb(server)
        self.began = self.clocks()

    def clocks(self) -> Any:
        return np.array([time.monotonic(), processor_s(self.server), processor_s(self.database, with_children=True)])

    def wait(self, seconds: float) -> None:
        self.peak_mb = max(self.peak_mb, resident_mb(self.server))
        time.sleep(seconds)

    def cores(self) -> tuple[float, float]:
        elapsed, server, database = self.clocks() - self.began
        return server / elapsed, database / elapsed


@contextmanager
def echoing(browser: Browser) -> Iterator[Page]:
    """A page that times bare round trips to a server that does nothing else."""

    def echo(socket: ServerConnection) -> None:
        for message in socket:
            socket.send(message)

    with serve(echo, "127.0.0.1", 0) as server, browser.new_page() as page:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page.evaluate(ECHO, f"ws://127.0.0.1:{server.socket.getsockname()[1]}")
        yield page


def stream(beds: list[TimedBed], meter: Meter) -> int:
    """Gives the samples that were acknowledged."""
    for bed in beds:
        bed.device.began = time.monotonic()
        bed.device.hello()
    while any(bed.device.sent < len(bed.device.trace) for bed in beds):
        meter.wait(FRAME_S)
        for bed in beds:
            sending_ms = 1000 * time.time()
            bed.device.catch_up()
            if bed.decided_ms is None and bed.device.sent > bed.deciding_sample:
                bed.decided_ms = sending_ms
    for bed in beds:
        bed.device.wait_for_ack(bed.device.sent)
        bed.device.socket.close()
    return sum(bed.device.sent for bed in beds)


def measure(hospital: Any, server: Any, browser: Browser, records: list[Path], beds: int, seconds: int) -> bool:
    token = hospital.run("device", "add", "benchmark").stdout.strip()
    traces = [asystole(hospital, at_s, seconds) for at_s in np.linspace(FIRST_ASYSTOLE_S, seconds - 10, TIMED_BEDS)]
    timed = [TimedBed(Device(server.url, token, f"SHOWN/{n}", trace), at) for n, (trace, at) in enumerate(traces, 1)]
    page = browser.new_page(viewport={"width": 1920, "height": 1080}, locale="en-GB")
    log_in(page, server.url, "nurse", PASSWORD)
    page.goto(f"{server.url}/monitor/SHOWN")
    page.evaluate(WATCH)

    pids = server.process.pid, int((hospital.data / "postgres/cluster/postmaster.pid").read_text().split()[0])
    idle = Meter(*pids)
    time.sleep(IDLE_S)
    idle_cores, idle_mb = idle.cores(), resident_mb(pids[0])

    replay = [hospital.binary, "ecg", "replay", *records[: beds - TIMED_BEDS], "--bed", f"LOAD/1..{beds - TIMED_BEDS}"]
    replay += ["--url", server.url, "--seconds", str(seconds), "--repeat"]
    environment, loaded = clean_environment() | {"SINKA_DEVICE_TOKEN": token}, Meter(*pids)
    with echoing(browser) as echo, subprocess.Popen(replay, env=environment, stdout=subprocess.PIPE, text=True) as load:
        acknowledged, cores = stream(timed, loaded), loaded.cores()
        acknowledged += int(re.findall(r"acknowledged: (\d+)", load.communicate()[0])[0])
        trips_ms = echo.evaluate("trips")
    shown = page.evaluate("shown")
    delays_ms = [shown[bed.device.bed] - bed.decided_ms for bed in timed if bed.device.bed in shown]

    due, more_mb = beds * seconds * RATE_HZ, loaded.peak_mb - idle_mb
    print(f"{beds} beds for {seconds} s on {len(os.sched_getaffinity(0))} cores, which the devices and browser share")
    print(f"Samples lost: {due - acknowledged} of {due}")
    for name, used, unused in zip(("Server", "PostgreSQL"), cores, idle_cores, strict=True):
        print(f"{name}: {used:.1%} of a core, idle {unused:.1%}; {(used - unused) / beds:.3%} a bed")
    print(f"Server's memory: at most {loaded.peak_mb:.0f} MB, idle {idle_mb:.0f} MB; {more_mb / beds:.2f} MB a bed")
    print(f"Alarms shown: {len(delays_ms)} of {TIMED_BEDS}")
    for name, times_ms in (("Deciding sample to page", delays_ms), ("Bare WebSocket round trip", trips_ms)):
        if times_ms:
            print(f"{name}: median {statistics.median(times_ms):.0f} ms, worst {max(times_ms):.0f} ms")
    return acknowledged == due and len(delays_ms) == TIMED_BEDS


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sinka", type=Path, help="a release build")
    parser.add_argument("--beds", type=int, default=500)
    parser.add_argument("--seconds", type=int, default=90)
    options = parser.parse_args()
    if not TIMED_BEDS < options.beds <= 1000 or options.seconds < 40:
        parser.error(f"--beds must be from {TIMED_BEDS + 1} to 1000, and --seconds 40 or more")
    records = [record for source in ("vfdb", "st") for record in sorted((ECG_DATA / source).glob("*.hea"))]
    if not records:
        parser.error(f"{ECG_DATA} has no records: set SINKA_SHARED")
    chromium = shutil.which("chromium") or parser.error("chromium is not on PATH")

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        hospital = Hospital(options.sinka.resolve(), Path(folder) / "hospital")
        furnish(hospital, options.beds)
        flags = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        with hospital.serving() as server, playwright.chromium.launch(executable_path=chromium, args=flags) as browser:
            is_whole = measure(hospital, server, browser, records, options.beds, options.seconds)
    sys.exit(not is_whole)


if __name__ == "__main__":
    main()
