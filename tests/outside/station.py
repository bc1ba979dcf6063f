"""A central station without a browser: what the server tells its socket."""

import json
import re
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

from device import PATIENCE_S, socket_to

Json = dict[str, Any]


def ticket(url: str, name: str, password: str, ward: str) -> str:
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())

    def post(page: str, path: str, **fields: str) -> bytes:
        csrf = re.findall(r'name="csrf" value="([^"]*)"', browser.open(url + page).read().decode())[0]
        return bytes(browser.open(url + path, urlencode({"csrf": csrf, **fields}).encode()).read())

    post("/login", "/login", name=name, password=password)
    return str(json.loads(post("/wards", "/monitor/ticket", ward=ward))["ticket"])


class Station:
    def __init__(self, url: str, name: str, password: str, ward: str = "CARD") -> None:
        opening = ticket(url, name, password, ward)
        self.socket = socket_to(url, "/monitor/live")
        self.say("open", ticket=opening)
        self.state: Json = {}
        # For each bed, every sample that was shown: its leads in µV.
        self.shown: dict[str, list[tuple[int | None, ...]]] = {}
        self.until(lambda: self.state)

    def say(self, kind: str, **fields: Any) -> None:
        self.socket.send(json.dumps({"type": kind, **fields}))

    def until(self, condition: Callable[[], Any]) -> Any:
        """Listens until the condition gives something."""
        self.say("alive")
        deadline = time.monotonic() + PATIENCE_S
        while not (found := condition()):
            assert time.monotonic() < deadline, f"waited in vain; the last state was {self.state}"
            heard = json.loads(self.socket.recv(PATIENCE_S))
            assert heard["type"] not in ("refused", "closed"), heard
            if heard["type"] == "state":
                self.state = heard
            elif heard["type"] == "wave":
                self.shown.setdefault(heard["bed"], []).extend(zip(*heard["uv"], strict=True))
        return found

    def bed(self, name: str) -> Json:
        return dict(next(bed for bed in self.state["beds"] if bed["bed"] == name))

    def alarm(self, bed: str, kind: str) -> Json:
        """Empty if the bed shows none of the kind."""
        return next((alarm for alarm in self.bed(bed)["alarms"] if alarm["kind"] == kind), {})

    def samples(self, bed: str, count: int) -> list[list[int | None]]:
        """All that the bed has shown, once that is so many."""
        self.until(lambda: len(self.shown.get(bed, [])) >= count)
        return [list(sample) for sample in self.shown[bed]]
