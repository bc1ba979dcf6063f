#!/usr/bin/env python3
"""Time daily work with 70 users beside its own SQL under pgbench, and intake beside COPY, in a simulated hospital.

Everything runs on loopback, on the embedded PostgreSQL, and stops by itself.
"""

import argparse
import os
import random
import re
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from client import PASSWORD, Client, serving, spread, times_ms
from own_sql import logged, repeatable, under_pgbench
from pg8000.native import Connection

USERS, PAUSE_S, SCRIPTS_EACH = 70, 1.0, 5
WARDS = ["INT", "CARD", "SURG", "ICU"]
Task = Callable[[Client], object]
chance = random.Random()


def invented_name() -> str:
    return "".join(chance.choices("abcdefghijklmnoprstuwz", k=12)).title()


def invented_birth() -> str:
    return f"{chance.randrange(1935, 2005)}-{chance.randrange(1, 13):02}-{chance.randrange(1, 29):02}"


def daily_tasks(database: Any) -> dict[str, Task]:
    """Names are drawn from the people, so common ones are sought often. Half the charts are of patients in hospital."""
    names = database.run("SELECT family, given FROM people ORDER BY random() LIMIT 5000")
    present = database.run("SELECT id FROM stays WHERE discharged_at IS NULL AND bed IS NOT NULL")
    past = database.run("SELECT id FROM stays ORDER BY random() LIMIT 5000")

    def register(user: Client) -> object:
        person = {"family": invented_name(), "given": "Ewa", "sex": "F", "birth_date": invented_birth()}
        time = f"{datetime.now() - timedelta(days=1):%Y-%m-%d %H:%M}"
        return user.send("/admit", urlencode({"csrf": "bench", "ward": "OUT", "time": time} | person))

    def search(user: Client) -> object:
        family, given = chance.choice(names)
        return user.send("/desk?" + urlencode({"q": chance.choice([family, f"{family} {given}", family[:5]])}))

    return {
        "registration": register,
        "name search": search,
        "chart": lambda user: user.send(f"/stays/{chance.choice(chance.choice([present, past]))[0]}"),
        "ward board": lambda user: user.send(f"/wards/{chance.choice(WARDS)}"),
    }


def crowd(users: list[Client], tasks: dict[str, Task], pause_s: float, seconds: int) -> dict[str, list[float]]:
    times, end = defaultdict(list), time.monotonic() + seconds

    def work(user: Client) -> None:
        while (pause := chance.expovariate(1) * pause_s) < end - time.monotonic():
            time.sleep(pause)
            name = chance.choice(list(tasks))
            times[name].extend(times_ms([partial(tasks[name], user)]))

    with ThreadPoolExecutor(len(users)) as threads:
        list(threads.map(work, users))
    return times


def daily_work(port: int, database: Any, home: Path, seconds: int) -> None:
    tasks, users = daily_tasks(database), [Client(port, "physician", "") for _ in range(USERS)]
    # As in a hospital that has been at work for some hours.
    crowd(users, tasks, 0, 30)
    times = crowd(users, tasks, PAUSE_S, seconds)
    with logged(database, home / "log") as log:
        scripts = []
        for name, task in list(tasks.items()) * SCRIPTS_EACH:
            script = log.script(partial(task, users[0]))
            scripts.append((name, repeatable(script, database) if name == "registration" else script))
            time.sleep(1)
    alone = under_pgbench(home, scripts, sum(map(len, times.values())) / seconds, seconds)
    for name in tasks:
        ratio = statistics.quantiles(times[name], n=20)[-1] / statistics.quantiles(alone[name], n=20)[-1]
        print(f"{name:13} {spread(times[name])}; its SQL {spread(alone[name])}; {ratio:.1f} times at the 95th")
    hurried = [time for some in crowd(users, tasks, 0, 10).values() for time in some]
    print(f"With no pauses: {len(hurried) / 10:.0f} a second, {spread(hurried)}")


def stays_of_one(count: int) -> Iterator[str]:
    """Each with 100 results."""
    name = invented_name()
    for serial in range(count):
        day = datetime(2026, 1, 1) - timedelta(days=7 * (count - serial))
        head = f"{name}-{serial}*{day:%Y-%m-%d}"
        yield f"⌘ADM*{head} 00:00#{name}*Ewa*F*1940-01-01*{name} 1#INT#"
        yield from (f"⌘LAB*{head} {hour:02}:30#K*4.1#NA*140#CREA*80#HB*130#" for hour in range(20))
        yield f"⌘DIS*{head} 22:00#FULL*HOME#Chronic kidney disease#Dialysed.#"


def long_history(run: Callable[..., str], user: Client, database: Any) -> None:
    for count in [1, 500]:
        run("intake", "-", typed="\n".join(stays_of_one(count)))
        latest = "SELECT s.id, person_id FROM documents d JOIN stays s ON s.id = stay_id ORDER BY d.id DESC LIMIT 1"
        stay, person = database.run(latest)[0]
        if database.run("SELECT count(*) FROM stays WHERE person_id = :id", id=person) != [[count]]:
            raise SystemExit("the stays are not all one person's")
        database.run("VACUUM ANALYZE stays")
        run("find", "dialysed")
        for page, path in [("chart", f"/stays/{stay}"), ("page", f"/people/{person}")]:
            print(f"The {page} of a patient with {count:3} stays: {spread(times_ms([partial(user.send, path)] * 200))}")


def readings(patients: list[str], count: int) -> Iterator[str]:
    """Three readings, from which a fourth result is calculated, for each patient every twelve hours."""
    usual = {stay: (chance.gauss(4.3, 0.5), chance.gauss(139, 4), chance.uniform(60, 150)) for stay in patients}
    for serial in range(count):
        stay, at = patients[serial % len(patients)], datetime(2026, 1, 2) + timedelta(hours=12) * serial / len(patients)
        potassium, sodium, creatinine = usual[stay]
        values = f"K*{chance.gauss(potassium, 0.2):.1f}#NA*{chance.gauss(sodium, 1.5):.0f}"
        yield f"⌘LAB*{stay}*{at:%Y-%m-%d %H:%M}#{values}#CREA*{chance.gauss(creatinine, 4):.0f}#"


def intake(command: list[str], run: Callable[..., str], database: Any, folder: Path, count: int) -> None:
    patients = [invented_name() for _ in range(count // 20)]
    admissions = (f"⌘ADM*{name}*2026-01-01 08:00#{name}*Ewa*F*{invented_birth()}#OUT#" for name in patients)
    run("intake", "-", typed="\n".join(admissions))
    (folder / "readings.txt").write_text("\n".join(readings(patients, count)))
    last = {table: database.run(f"SELECT max(id) FROM {table}")[0][0] for table in ["documents", "results", "audit"]}
    start, peak_kb = time.perf_counter(), 0
    with subprocess.Popen(
        [*command, "intake", folder / "readings.txt"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as loading:
        while loading.poll() is None:
            peak_kb = memory_kb(loading.pid, "VmHWM") or peak_kb
            time.sleep(0.05)
        seconds, said = time.perf_counter() - start, loading.communicate()[0]
    if f"applied: {count}," not in said.lower():
        raise SystemExit(said)
    copying = 0.0
    for table, before in last.items():
        rows = folder / "data/postgres/rows"
        database.run(f"COPY (SELECT * FROM {table} WHERE id > {before}) TO '{rows}'")
        database.run(f"CREATE TABLE bare (LIKE {table} INCLUDING ALL)")
        copying += times_ms([partial(database.run, f"COPY bare FROM '{rows}'")])[0] / 1000
        database.run("DROP TABLE bare")
        rows.unlink()
    speed = f"{count / seconds:.0f} a second, in {peak_kb >> 10} MB"
    print(f"Intake of {count} documents: {speed}; {seconds / copying:.1f} times as long as COPY of their rows")


def memory_kb(process: int, kind: str) -> int:
    found = re.search(rf"{kind}:\s*(\d+)", Path(f"/proc/{process}/status").read_text())
    return int(found[1]) if found else 0


def measure(options: argparse.Namespace, folder: Path) -> None:
    command, home = [options.sinka, "--data", str(folder / "data")], folder / "data/postgres"

    def run(*words: str, typed: str = "") -> str:
        return subprocess.run([*command, *words], input=typed, capture_output=True, text=True, check=True).stdout

    def connect() -> Any:
        return Connection("sinka", unix_sock=str(home / ".s.PGSQL.5432"), database="sinka")

    if not home.exists():
        seconds = times_ms([lambda: run("simulate", "--stays", str(options.stays))])[0] / 1000
        print(f"Simulating {options.stays} stays: {seconds:.0f} s")
        run("user", "add", "physician", "--role", "physician", typed=PASSWORD)
    start = time.perf_counter()
    with serving(command) as (port, process):
        print(f"Ready, PostgreSQL's start included, in {time.perf_counter() - start:.2f} s")
        time.sleep(10)
        own, files = (memory_kb(process, kind) >> 10 for kind in ["RssAnon", "RssFile"])
        print(f"Idle: {own} MB of its own, and {files} MB of mapped files")
        if "daily" in options.parts:
            daily_work(port, connect(), home, options.seconds)
        if "history" in options.parts:
            long_history(run, Client(port, "physician", ""), connect())
    # A command that waits for its input keeps PostgreSQL up.
    with subprocess.Popen([*command, "intake", "-"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL):
        for count in options.documents if "intake" in options.parts else []:
            run("archive")
            intake(command, run, connect(), folder, count)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sinka")
    parser.add_argument("--stays", type=int, default=100_000)
    parser.add_argument("--seconds", type=int, default=60, help="of the users' work, and again of pgbench")
    parser.add_argument("--documents", type=int, nargs="+", default=[40_000, 120_000])
    parser.add_argument("--parts", nargs="*", default=["daily", "history", "intake"])
    parser.add_argument("--keep", type=Path, help="a folder for the hospital, which later runs use again")
    options = parser.parse_args()
    for name in [name for name in os.environ if re.match("DATABASE_URL$|SINKA_|PG", name)]:
        del os.environ[name]
    with tempfile.TemporaryDirectory() as temporary:
        folder = options.keep or Path(temporary)
        # PostgreSQL may run as another user, and reads the rows for COPY by their whole path.
        for place in [folder, folder / "data"]:
            place.mkdir(exist_ok=True)
            place.chmod(0o755)
        measure(options, folder)


if __name__ == "__main__":
    main()
