"""A bedside device, written from docs/bed-protocol.md on another WebSocket library than the server's."""

import json
import struct
import threading
import time
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import ClientConnection, connect

RATE_HZ = 250
NO_SAMPLE = -32768
FRAME_S = 0.04
FRAME_SAMPLES = 2000
PATIENCE_S = 60
# P, Q, R, S and T: seconds from the R wave, width in seconds, and height in µV.
WAVES = [(-0.16, 0.025, 130), (-0.025, 0.008, -100), (0, 0.011, 1200), (0.028, 0.009, -250), (0.26, 0.05, 300)]


def drawn(*stretches: tuple[float, float], rate_hz: int = RATE_HZ) -> np.ndarray:
    """Two leads in µV, a row a sample. A stretch is (seconds, beats a minute); at 0 the heart stands still."""
    times = np.arange(round(sum(seconds for seconds, _ in stretches) * rate_hz)) / rate_hz
    trace, start = np.zeros(len(times)), 0.0
    for seconds, per_min in stretches:
        for beat in np.arange(start + 0.3, start + seconds, 60 / per_min) if per_min else []:
            near = slice(max(0, int((beat - 0.3) * rate_hz)), int((beat + 0.5) * rate_hz))
            for after, width, height in WAVES:
                trace[near] += height * np.exp(-0.5 * ((times[near] - beat - after) / width) ** 2)
        start += seconds
    # A living patient's line is never quite flat.
    rest = np.random.default_rng(1).normal(0, 6, (len(times), 2)) + 25 * np.sin(1.5 * times)[:, None]
    return np.round(np.outer(trace, [1, 0.7]) + rest).astype("<i2")


def recorded(header: Path, seconds: float) -> tuple[np.ndarray, float, list[str]]:
    """The start of a WFDB record in µV, with its rate and leads."""
    import wfdb

    name = str(header.with_suffix(""))
    record = wfdb.rdrecord(name, sampto=round(seconds * wfdb.rdheader(name).fs))
    return np.nan_to_num(np.round(record.p_signal * 1000), nan=NO_SAMPLE).astype("<i2"), record.fs, record.sig_name


def socket_to(url: str, path: str, token: str | None = None) -> ClientConnection:
    headers = {} if token is None else {"Authorization": f"Bearer {token}"}
    address = url.replace("http", "ws", 1) + path
    return connect(
        address, additional_headers=headers, proxy=None, max_queue=None, max_size=None, close_timeout=1, legacy=True
    )


class Device:
    """One bed's stream of `trace`. At the first hello, the device has already taken `backlog_s` of it."""

    def __init__(
        self,
        url: str,
        token: str,
        bed: str,
        trace: np.ndarray,
        *,
        backlog_s: float = 0,
        rate_hz: float = RATE_HZ,
        leads: Sequence[str] = ("II", "V5"),
    ) -> None:
        self.url, self.token, self.trace, self.rate_hz, self.leads = url, token, trace, rate_hz, list(leads)
        self.ward, self.bed = bed.split("/")
        self.stream = uuid.uuid4().hex
        self.began = time.monotonic() - backlog_s
        self.sent = 0

    def taken(self) -> int:
        return int((time.monotonic() - self.began) * self.rate_hz)

    def hello(self, **changes: Any) -> dict[str, Any]:
        """Connects, and gives the server's answer."""
        self.socket = socket_to(self.url, "/api/v1/beds/stream", self.token)
        place = {"ward": self.ward, "bed": self.bed, "stream": self.stream, "oldest": 0, "next": self.taken()}
        self.say("hello", **(place | {"rate_hz": self.rate_hz, "leads": self.leads, "uv_per_count": 1} | changes))
        answer = self.hear("welcome", "refused")
        self.sent = answer.get("next", self.sent)
        return answer

    def say(self, kind: str, **fields: Any) -> None:
        self.socket.send(json.dumps({"type": kind, **fields}))

    def hear(self, *kinds: str) -> dict[str, Any]:
        """The next message of one of these kinds."""
        deadline = time.monotonic() + PATIENCE_S
        while (heard := json.loads(self.socket.recv(deadline - time.monotonic())))["type"] not in kinds:
            assert heard["type"] != "refused", heard
        return dict(heard)

    def send(self, first: int, end: int) -> None:
        for start in range(first, end, FRAME_SAMPLES):
            samples = self.trace[start : min(end, start + FRAME_SAMPLES)]
            self.socket.send(struct.pack("<Q", start) + samples.astype("<i2").tobytes())
        self.sent = end

    def catch_up(self) -> None:
        self.send(self.sent, max(self.sent, min(self.taken(), len(self.trace))))

    def wait_for_ack(self, end: int) -> None:
        while (acknowledged := self.hear("ack")["next"]) < end:
            pass
        assert acknowledged == end

    @contextmanager
    def streaming(self) -> Iterator["Device"]:
        """Sends in real time, from a thread, until the block or the trace ends."""
        answer = self.hello()
        assert answer["type"] == "welcome", answer
        stop = threading.Event()

        def keep_up() -> None:
            with suppress(ConnectionClosed):
                while not stop.wait(FRAME_S):
                    self.catch_up()

        thread = threading.Thread(target=keep_up)
        thread.start()
        try:
            yield self
        finally:
            stop.set()
            thread.join()
            self.socket.close()
