"""The machine's own PostgreSQL, and a server of it that Sinka did not start."""

import os
import pwd
import shutil
import signal
import subprocess
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from hospital import clean_environment, interrupt, program, wait_for

IS_ROOT = os.geteuid() == 0
AS_ROOT = [] if IS_ROOT else ["sudo"]
# Where crates/store/src/embedded/programs.rs looks, beside pg_config and PATH.
USUAL_FOLDERS = ("usr/lib/postgresql/*", "usr/pgsql-*", "opt/homebrew/opt/postgresql@*", "usr/local/opt/postgresql@*")


def installations():
    return [folder for pattern in USUAL_FOLDERS for folder in sorted(Path("/").glob(pattern))]


def installed_initdbs():
    folders = [*(folder / "bin" for folder in installations()), *map(Path, os.get_exec_path())]
    if shutil.which("pg_config"):
        folders.append(Path(subprocess.run(["pg_config", "--bindir"], capture_output=True, text=True).stdout.strip()))
    return list(
        dict.fromkeys((folder / "initdb").resolve() for folder in folders if os.access(folder / "initdb", os.X_OK))
    )


def unprivileged(folder):
    """Makes a folder for an unprivileged user, and gives the command prefix that runs as that user."""
    folder.mkdir()
    if not IS_ROOT:
        return []
    user = pwd.getpwnam("nobody")
    os.chown(folder, user.pw_uid, user.pw_gid)
    return [program("setpriv", "util-linux"), f"--reuid={user.pw_uid}", f"--regid={user.pw_gid}", "--clear-groups"]


def rows_at(programs, address, query):
    psql = [programs / "psql", "--no-psqlrc", "--no-align", "--tuples-only", "--command", query, address]
    return subprocess.check_output(psql, text=True, env=clean_environment()).splitlines()


def embedded_rows(data, query):
    return rows_at(Path((data / "postgres/programs").read_text()), f"host={data}/postgres user=sinka", query)


class OutsideServer:
    """A streaming standby, if it is given a primary."""

    def __init__(self, folder, port, primary=None):
        missing = "no PostgreSQL server: sudo apt-get install postgresql"
        self.programs = (installed_initdbs() or pytest.fail(missing, pytrace=False))[0].parent
        self.through, self.options = unprivileged(folder), {"env": clean_environment(), "cwd": folder}
        self.listen, self.url = ["-h", "127.0.0.1", "-p", str(port)], f"postgres://ward@127.0.0.1:{port}/postgres"
        self.port = port
        if primary:
            making = [self.programs / "pg_basebackup", "--write-recovery-conf", "--checkpoint=fast", "-d", primary.url]
        else:
            making = [self.programs / "initdb", "--username=ward", "--auth=trust", "--encoding=UTF8", "--locale=C"]
        subprocess.run([*self.through, *making, "-D", "cluster"], check=True, **self.options)

    def start(self):
        postgres = [self.programs / "postgres", "-D", "cluster", "-k", "", *self.listen]
        self.process = subprocess.Popen([*self.through, *postgres], **self.options)
        is_ready = [self.programs / "pg_isready", "--quiet", "--dbname", self.url]
        wait_for(lambda: subprocess.run(is_ready, **self.options).returncode == 0, "the outside server")

    def stop(self):
        interrupt(self.process)

    @contextmanager
    def stopped(self):
        self.stop()
        yield
        self.start()

    def rows(self, query):
        return rows_at(self.programs, self.url, query)

    def kill(self):
        others = Path(f"/proc/{self.process.pid}/task/{self.process.pid}/children").read_text().split()
        for process in [self.process.pid, *map(int, others)]:
            with suppress(ProcessLookupError):
                os.kill(process, signal.SIGKILL)
        self.process.wait()
