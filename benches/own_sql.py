"""The SQL that a request runs, read from PostgreSQL's log and timed under pgbench."""

import re
import subprocess
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

ENTRY = re.compile(r"^\S+ \S+ \S+ \[(\d+)\] (\w+):  ", re.M)
# Each statement with its placeholders, and with its values.
Transaction = list[tuple[str, str]]


class Log:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.background = {shape(found) for found in self.during(lambda: time.sleep(6))}

    def during(self, work: Callable[[], object]) -> list[Transaction]:
        start = self.path.stat().st_size
        work()
        with self.path.open() as log:
            log.seek(start)
            pieces = ENTRY.split(log.read())[1:]
        begun: dict[str, Transaction] = {}
        ended = []
        for process, level, text in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True):
            said = text.split(": ", 1)[-1].strip()
            if level == "LOG" and said.startswith("BEGIN"):
                begun[process] = []
            if level == "LOG" and process in begun:
                begun[process].append((said, said))
            elif level == "DETAIL" and begun.get(process):
                begun[process][-1] = (begun[process][-1][0], filled(begun[process][-1][0], said))
            if said == "COMMIT" and process in begun:
                ended.append(begun.pop(process))
        return ended

    def script(self, request: Callable[[], object]) -> str:
        """Without the transactions that an idle server also makes."""
        own = [found for found in self.during(request) if shape(found) not in self.background]
        return "".join(f"{statement};\n" for found in own for _, statement in found)


def shape(transaction: Transaction) -> tuple[str, ...]:
    return tuple(text for text, _ in transaction)


def filled(statement: str, values: str) -> str:
    given = dict(re.findall(r"(\$\d+) = (NULL|'(?:[^']|'')*')", values))
    return re.sub(r"\$\d+", lambda place: given[place[0]], statement)


@contextmanager
def logged(database: Any, path: Path) -> Iterator[Log]:
    def reconnect(*changes: str) -> None:
        for change in changes:
            database.run(f"ALTER DATABASE sinka {change}")
        database.run("SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'sinka'")
        time.sleep(1)

    reconnect("SET log_statement = 'all'", "SET log_error_verbosity = 'default'")
    try:
        yield Log(path)
    finally:
        reconnect("RESET ALL")


def repeatable(script: str, database: Any) -> str:
    """The script of the latest admission, made to admit a new person each time."""
    latest = "SELECT d.id, stay_id, person_id, number, fingerprint FROM documents d JOIN stays s ON s.id = stay_id"
    document, stay, person, number, fingerprint = database.run(f"{latest} ORDER BY d.id DESC LIMIT 1")[0]
    fresh = {
        document: ":document_id",
        stay: "md5(:n || 's')::uuid",
        person: "md5(:n || 'p')::uuid",
        number: "('P' || :n)",
        f"\\x{fingerprint.hex()}": "int8send(:n)",
    }
    for old, new in fresh.items():
        script = script.replace(f"'{old}'", new)
    script = re.sub(r'(INSERT INTO "documents" .*?RETURNING [^;]*);', r"\1 \\gset document_", script, flags=re.S)
    return "\\set n random(1, 1000000000000000)\n" + script


def under_pgbench(
    home: Path, scripts: list[tuple[str, str]], per_second: float, seconds: int
) -> dict[str, list[float]]:
    """Milliseconds by each script's name, with prepared statements, leaving out the runs that prepare them."""
    with TemporaryDirectory() as folder:
        for index, (_, script) in enumerate(scripts):
            Path(folder, str(index)).write_text(script)
        pgbench = Path((home / "programs").read_text(), "pgbench")
        options = f"-n -M prepared -c 4 -l -R {per_second} -T {seconds} --random-seed rand -U sinka".split()
        files = [f"--file={index}" for index in range(len(scripts))]
        subprocess.run([pgbench, *options, "-h", home, *files, "sinka"], cwd=folder, check=True, stdout=subprocess.PIPE)
        times, prepared = defaultdict(list), set()
        for line in next(Path(folder).glob("pgbench_log*")).read_text().splitlines():
            client, _, microseconds, which, *_ = map(int, line.split())
            if (client, which) in prepared:
                times[scripts[which][0]].append(microseconds / 1000)
            prepared.add((client, which))
        return times
