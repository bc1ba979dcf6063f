"""Runs `sinka` as an operator does: by its command line, on a data folder of its own."""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import NamedTemporaryFile

import pytest

PATIENCE_S = 120
PASSWORD = "a password for tests"


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE_S
    while not (found := condition()):
        if time.monotonic() > deadline:
            pytest.fail(f"waited {PATIENCE_S} s in vain for {what}")
        time.sleep(0.05)
    return found


def free_port():
    with socket.socket() as holder:
        holder.bind(("127.0.0.1", 0))
        return holder.getsockname()[1]


def program(name, package):
    return shutil.which(name) or pytest.fail(f"{name} is not on PATH: sudo apt-get install {package}", pytrace=False)


def clean_environment():
    """Without what could lead a test to a real hospital's database or mail server."""
    return {name: value for name, value in os.environ.items() if not re.match("DATABASE_URL$|SINKA_|PG", name)}


@dataclass
class Server:
    process: subprocess.Popen
    log: Path

    def said(self):
        return self.log.read_text(errors="replace")

    def wait_to_say(self, pattern):
        def heard():
            assert self.process.poll() is None, f"the server ended:\n{self.said()}"
            return re.search(pattern, self.said())

        return wait_for(heard, f"the server to say {pattern!r}")

    @property
    def url(self):
        return self.wait_to_say(r"Sinka is ready at (\S+)\n")[1]


@dataclass
class Hospital:
    binary: Path
    data: Path
    environment: dict = field(default_factory=dict)
    # A command that runs the rest of its line, such as setpriv.
    through: list = field(default_factory=list)

    def call(self, *words):
        """The arguments for `subprocess`."""
        return {
            "args": [*self.through, self.binary, "--data", self.data, *words],
            "env": clean_environment() | self.environment,
            "cwd": self.data.parent,
        }

    def run(self, *words, stdin="", status=0):
        done = subprocess.run(
            **self.call(*words), input=stdin, capture_output=True, encoding="utf-8", timeout=3 * PATIENCE_S
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def intake(self, documents):
        self.run("intake", "-", stdin=documents)

    def card(self, stay):
        return json.loads(self.run("card", stay, "--format", "json").stdout)

    def find(self, query):
        return [hit["stay"] for hit in json.loads(self.run("find", query, "--json").stdout)["hits"]]

    @contextmanager
    def started(self, *options, listen="127.0.0.1:0"):
        with NamedTemporaryFile(suffix=".log") as log:
            call = self.call("serve", "--listen", listen, *options)
            process = subprocess.Popen(**call, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
            server = Server(process, Path(log.name))
            try:
                server.wait_to_say("Sinka is ready at")
                yield server
            finally:
                try:
                    interrupt(process)
                finally:
                    # pytest shows this beside a failure.
                    print("\n".join(line for line in server.said().splitlines() if " DEBUG " not in line))

    @contextmanager
    def serving(self, *options, listen="127.0.0.1:0", status=0):
        with self.started(*options, listen=listen) as server:
            yield server
        assert server.process.returncode == status
        assert not (self.data / "postgres/cluster/postmaster.pid").exists(), "PostgreSQL outlived Ctrl-C"


def interrupt(process):
    process.send_signal(signal.SIGINT)
    try:
        process.wait(PATIENCE_S)
    finally:
        process.kill()
        process.wait()
