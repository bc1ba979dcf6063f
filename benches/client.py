"""A server on loopback, and users of it that are timed."""

import re
import signal
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlencode

PASSWORD = "a password for benchmarks"


class Client:
    """One user, over one kept connection."""

    def __init__(self, port: int, name: str, token: str) -> None:
        self.connection, self.token = HTTPConnection("127.0.0.1", port, timeout=900), token
        self.cookies, self.last_used = {"sinka_csrf": "bench"}, time.monotonic()
        self.send("/login", urlencode({"csrf": "bench", "name": name, "password": PASSWORD}))

    def send(self, path: str, body: str | None = None) -> bytes:
        # The server closes an idle connection.
        if time.monotonic() - self.last_used > 2:
            self.connection.close()
        self.last_used = time.monotonic()
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        kind = "text/plain" if path.startswith("/api") else "application/x-www-form-urlencoded"
        headers = {"Cookie": cookies, "Authorization": f"Bearer {self.token}", "Content-Type": kind}
        self.connection.request("GET" if body is None else "POST", path, body and body.encode(), headers)
        answer = self.connection.getresponse()
        content = answer.read()
        if answer.status >= 400:
            raise SystemExit(f"{path}: {answer.status} {content[:300]!r}")
        self.cookies |= dict(re.findall(r"(sinka_login)=([^;]+)", answer.getheader("set-cookie", "")))
        return content


def times_ms(works: Sequence[Callable[[], object]]) -> list[float]:
    def timed(work: Callable[[], object]) -> float:
        start = time.perf_counter()
        work()
        return (time.perf_counter() - start) * 1000

    return [timed(work) for work in works]


def spread(times: list[float]) -> str:
    return f"median {statistics.median(times):6.1f} ms, 95th percentile {statistics.quantiles(times, n=20)[-1]:6.1f} ms"


@contextmanager
def serving(command: list[str]) -> Iterator[tuple[int, int]]:
    """Gives its port and its process."""
    with subprocess.Popen([*command, "serve", "--listen", "127.0.0.1:0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            yield next(int(line.rsplit(":", 1)[1]) for line in server.stdout or [] if "is ready at" in line), server.pid
        finally:
            server.send_signal(signal.SIGINT)
