"""Crashes and a full disk. SINKA_KILLS says how many times to kill each program."""

import os
import random
import signal
import subprocess
import time
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

import pytest

from hospital import PASSWORD, Hospital, free_port
from postgresql import AS_ROOT, embedded_rows
from senders import (
    FAMILY,
    ApiSender,
    CommandSender,
    MllpSender,
    Nurse,
    admission,
    assert_all_is_there_once,
    call,
    sending,
)

KILLS = int(os.environ.get("SINKA_KILLS", "3"))


class Busy:
    """A hospital on its own PostgreSQL, with documents coming three ways and alarms being answered."""

    def __init__(self, binary, data):
        self.hospital, self.listen, mllp = Hospital(binary, data), f"127.0.0.1:{free_port()}", free_port()
        self.options, self.url = ["--mllp", f"127.0.0.1:{mllp}", "--log-level", "debug"], f"http://{self.listen}"
        self.rows, self.servers = partial(embedded_rows, data), ExitStack()
        self.start()
        for role in ["lab", "nurse", "physician"]:
            self.hospital.run("user", "add", role, "--role", role, stdin=PASSWORD)
        self.hospital.intake(admission(ApiSender.STAY) + admission(CommandSender.STAY))
        token, device = (
            self.hospital.run(*words).stdout.strip() for words in [["token", "lab"], ["device", "add", "x"]]
        )
        self.command = CommandSender(self.hospital)
        self.senders = [ApiSender(self.url, token), MllpSender(mllp), Nurse(self.url, device), self.command]

    def start(self):
        self.server = self.servers.enter_context(self.hospital.started(*self.options, listen=self.listen))

    def kill_sinka(self, _):
        for process in [self.server.process, self.command.process]:
            process.kill()
        self.server.process.wait()
        self.assert_log_is_clean()
        self.servers.close()
        self.start()

    def kill_postgresql(self, chance):
        """All its processes, the first alone, or any one."""
        first = int((self.hospital.data / "postgres/cluster/postmaster.pid").read_text().split()[0])
        others = [int(child) for child in Path(f"/proc/{first}/task/{first}/children").read_text().split()]
        for process in chance.choice([[first, *others], [first], [chance.choice(others)]]):
            with suppress(ProcessLookupError):
                os.kill(process, signal.SIGKILL)

    def assert_log_is_clean(self):
        said = self.server.said() + (self.hospital.data / "postgres/log").read_text(errors="replace")
        assert not [text for text in [FAMILY, "1960-09-14", "19510203", "panicked at"] if text in said], said

    def assert_lost_nothing(self):
        assert_all_is_there_once(self.rows, self.senders)
        token = self.hospital.run("token", "physician").stdout.strip()
        assert call(self.url, "/api/v1/find", token, q="lab.K>4")["total"] == 3
        self.hospital.run("check")
        self.assert_log_is_clean()
        print({type(sender).__name__: len(sender.acknowledged) for sender in self.senders})


@pytest.mark.parametrize("kill", [Busy.kill_sinka, Busy.kill_postgresql])
def test_what_was_acknowledged_before_a_kill_is_there_once_and_work_goes_on_unaided(binary, public, kill):
    busy, chance = Busy(binary, public / "data"), random.Random(1)
    with busy.servers:
        with sending(busy.senders) as all_go_on:
            for _ in range(KILLS):
                all_go_on()
                time.sleep(chance.uniform(0, 0.8) * chance.randrange(2))
                kill(busy, chance)
            all_go_on()
        busy.assert_lost_nothing()


@contextmanager
def small_disk(folder):
    folder.mkdir()
    subprocess.run([*AS_ROOT, "mount", "-t", "tmpfs", "-o", "size=250m,mode=1777", "none", folder], check=True)
    try:
        yield folder
    finally:
        subprocess.run([*AS_ROOT, "umount", "--lazy", folder], check=True)


def test_a_full_disk_refuses_work_loses_none_and_needs_only_room(binary, public):
    with small_disk(public / "disk") as disk:
        busy = Busy(binary, disk / "data")
        with busy.servers:
            with sending(busy.senders) as all_go_on:
                all_go_on()
                with suppress(OSError), (disk / "ballast").open("ab", buffering=0) as ballast:
                    while ballast.write(bytes(1 << 20)):
                        pass
                # The index meets the full disk only if a change was still waiting for it.
                busy.server.wait_to_say("No space left on device|the disk is full")
                busy.hospital.run("backup", disk / "backup.zip", status=1)
                time.sleep(3)
                (disk / "ballast").unlink()
                all_go_on()
                all_go_on()
            busy.assert_lost_nothing()
            assert "rebuilding" not in busy.server.said()
            assert [path.name for path in disk.iterdir()] == ["data"]
