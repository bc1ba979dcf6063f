#!/usr/bin/env python3
"""Time FIND against PostgreSQL's full-text search, and the PDF card.

Everything runs on loopback, in a temporary hospital with its own PostgreSQL.
"""

import argparse
import json
import os
import random
import re
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from client import PASSWORD, Client, serving, spread, times_ms
from invented_stays import copy_discharged, typed_stays
from pg8000.native import Connection

TYPED, CURRENT, HITS = 1060, 60, 20
FIELD_QUERIES = [
    "ward:CARD sex:F age>=65",
    "code:I* lab.K>5.0",
    "ecg.VEB>100 admitted:2020",
    "lab.CREA>120 NOT code:N*",
    "(code:J* OR code:K*) age<50 lab.WBC>11",
    "sex:M",
]
PEER_TABLE = """
CREATE TABLE peer AS SELECT number, body, to_tsvector('simple', body) AS words FROM (
    SELECT stays.number, family || ' ' || given || ' ' || string_agg(body, ' ') AS body
    FROM stays JOIN people ON people.id = person_id JOIN texts ON stay_id = stays.id
    GROUP BY stays.id, people.id) joined
"""
# The exact total and the best hits with snippets. FIND also counts by ward, year and code, and writes its audit entry.
PEER_QUERY = f"""
SELECT number, total, ts_headline('simple', body, query) FROM (
    SELECT number, body, query, count(*) OVER () AS total FROM peer, websearch_to_tsquery('simple', :text) query
    WHERE words @@ query ORDER BY ts_rank(words, query) DESC LIMIT {HITS}) best
"""


def word_queries(database: Any, chance: random.Random) -> list[str]:
    """Words are drawn from the texts, so that common ones are asked for often."""
    texts = [re.findall(r"[^\W\d]{5,}", body.lower()) for (body,) in database.run("SELECT body FROM texts LIMIT 4000")]
    texts = [words for words in texts if len(words) > 2]
    names = [name for (name,) in database.run("SELECT family FROM people ORDER BY id LIMIT 40")]
    shapes = ["{}", "{}", "{} {}", "{} OR {}"]
    return names + [shape.format(*chance.sample(chance.choice(texts), 2)) for shape in shapes * 40]


def measure(command: list[str], data: Path, stays: int) -> None:
    def run(*words: str, typed: str = "") -> str:
        return subprocess.run(
            [*command, *words], input=typed, capture_output=True, text=True, check=True
        ).stdout.strip()

    chance = random.Random(6)
    with serving(command) as (port, _):
        database = Connection("sinka", unix_sock=str(next(data.rglob(".s.PGSQL.5432"))), database="sinka")
        print(run("intake", "-", typed="\n".join(typed_stays(TYPED, CURRENT, chance))).splitlines()[-1])
        run("user", "add", "physician", "--role", "physician", typed=PASSWORD)
        database.run("UPDATE notices SET acknowledged_at = now()")
        database.run("ANALYZE")
        run("archive")
        copy_discharged(database, stays // (TYPED - CURRENT) - 1)
        for statement in [PEER_TABLE, "CREATE INDEX ON peer USING gin (words)", "VACUUM ANALYZE peer", "CHECKPOINT"]:
            database.run(statement)
        run("words", "recode")
        total = json.loads(run("find", "sex:F OR sex:M", "--json", "--limit", "1"))["total"]
        print(f"{total} stays, PostgreSQL {database.run('SHOW server_version')[0][0]}")
        physician = Client(port, "physician", run("token", "physician"))

        def find(text: str) -> Callable[[], object]:
            return lambda: physician.send("/api/v1/find?" + urlencode({"q": text, "limit": HITS}))

        def peer(text: str) -> Callable[[], object]:
            return lambda: database.run(PEER_QUERY, text=text)

        queries = word_queries(database, chance)
        for name, works in [
            (f"FIND, {len(queries)} queries of words", [find(text) for text in queries]),
            ("PostgreSQL full text, the same", [peer(text) for text in queries]),
            ("FIND, queries of fields", [find(text) for text in FIELD_QUERIES * 10]),
        ]:
            times_ms(works[:20])
            print(f"{name:<32}{spread(times_ms(works))}")

        def card(stay: object) -> Callable[[], object]:
            return lambda: physician.send(f"/stays/{stay}/card.pdf")

        cards = [card(stay) for (stay,) in database.run("SELECT stay_id FROM discharges ORDER BY stay_id LIMIT 60")]
        print(f"{'PDF card':<32}{spread(times_ms(cards))}")
        database.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sinka", type=Path, help="a release build")
    parser.add_argument("--stays", type=int, default=100_000)
    options = parser.parse_args()
    os.environ.pop("DATABASE_URL", None)
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder) / "data"
        measure([str(options.sinka.resolve()), "--data", str(data)], data, options.stays)


if __name__ == "__main__":
    main()
