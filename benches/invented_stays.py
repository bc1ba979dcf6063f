"""Fictitious stays for benchmarks: some are typed and taken in as usual, and then copied in SQL under other names."""

import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

NAMES = Path(__file__).resolve().parent.parent / "dictionaries/names"
SYLLABLES = ["ba", "ko", "wal", "now", "mir", "sta", "le", "dro", "zie", "pa", "gor", "ru", "ma", "tek", "li", "so"]
GIVEN = {"F": ["Anna", "Ewa", "Maria", "Zofia", "Edith"], "M": ["Jan", "Piotr", "Marek", "Adam", "Victor"]}
WARDS = ["INT", "INT", "CARD", "CARD", "SURG", "ICU"]
TESTS = {"K": (4.3, 0.6), "NA": (139, 4), "CREA": (95, 22), "HB": (132, 16), "WBC": (9, 2), "GLU": (6.5, 1)}
SENTENCES = [
    ["Admitted with {} for three days.", "Reports {}.", "No {}.", "On examination there is {}.", "Treated for {}."],
    ["Przyjęty z powodu: {}.", "Zgłasza {}.", "Neguje {}.", "W badaniu {}.", "Leczono: {}."],
]


def titles(file: str) -> list[list[str]]:
    """The English and the Polish title of each line."""
    lines = (line.split("|") for line in (NAMES / file).read_text().splitlines() if not line.startswith("#"))
    return [[names.split(";")[0].strip() for names in line[1:3]] for line in lines if len(line) == 3]


def typed_stays(count: int, current: int, chance: random.Random) -> Iterator[str]:
    """Marked text. A few diagnoses are common and most are rare, as in a hospital. The last `current` stay in."""
    pools = [titles("diagnoses.txt"), titles("findings.txt")]
    for pool in pools:
        chance.shuffle(pool)

    def some(pool: list[list[str]], language: int, many: int) -> list[str]:
        return [line[language] for line in chance.choices(pool, [1 / rank for rank in range(5, len(pool) + 5)], k=many)]

    for serial in range(1, count + 1):
        language, sex = chance.randrange(2), chance.choice("FM")
        day = datetime.fromisoformat("2016-01-01") + timedelta(days=chance.randrange(3500))
        head = f"{day.year}/{serial:04}*{day:%Y-%m-%d}"
        family = "".join(chance.choices(SYLLABLES, k=4)).title()
        born = f"{chance.randrange(1930, 1998)}-{chance.randrange(1, 13):02}-{chance.randrange(1, 29):02}"
        diagnoses, forms = some(pools[0], language, 3), SENTENCES[language]
        history = " ".join(chance.choice(forms[:4]).format(found.lower()) for found in some(pools[1], language, 8))
        readings = "".join(f"{test}*{max(chance.gauss(*spread), 1):.1f}#" for test, spread in TESTS.items())
        yield f"⌘ADM*{head} 08:00#{family}*{chance.choice(GIVEN[sex])}*{sex}*{born}#{chance.choice(WARDS)}#"
        yield f"⌘HIS*{head} 09:00#{history}#\n⌘LAB*{head} 10:00#{readings}"
        if serial % 5 == 0:
            yield f"⌘ANA*{head} 11:00#60#HR*{chance.randrange(50, 120)}#VEB*{chance.randrange(400)}#"
        if serial <= count - current:
            course = " ".join(forms[4].format(name.lower()) for name in diagnoses)
            yield f"⌘DIS*{head} 20:00#FULL*HOME#{'*'.join(diagnoses)}#{course}#"


def copy_discharged(database: Any, copies: int) -> None:
    """Adds so many copies of every discharged stay, each of a new person."""
    step = {table: database.run(f"SELECT max(id) FROM {table}")[0][0] for table in ["documents", "texts", "results"]}
    person, stay = "md5(t.person_id::text || k)::uuid", "md5(t.stay_id::text || k)::uuid"
    own = {"stay_id": stay, "document_id": f"document_id + k * {step['documents']}"}
    syllables = "(ARRAY['" + "','".join(SYLLABLES) + "'])"
    family = f"family || {syllables}[k % 16 + 1] || {syllables}[k / 16 % 16 + 1]"
    named = {"family": family, "birth_date": "birth_date - k"}
    of_stay = "stay_id IN (SELECT id FROM stays WHERE discharged_at IS NOT NULL)"
    of_person = "IN (SELECT person_id FROM stays WHERE discharged_at IS NOT NULL)"
    tables = {
        "people": (
            f"id {of_person}",
            named
            | {"id": "md5(id::text || k)::uuid", "number": "nextval('people_number_seq')"}
            | {"search_words": f"ARRAY[lower({family}), lower(given)]"},
        ),
        "particulars": (f"person_id {of_person}", named | own | {"person_id": person}),
        "documents": (
            of_stay,
            {"id": f"id + k * {step['documents']}", "stay_id": stay, "fingerprint": "fingerprint || int4send(k)"},
        ),
        "placements": (of_stay, own),
        "discharges": (of_stay, own),
        "measures": (of_stay, own),
        "text_codes": (
            f"text_id IN (SELECT id FROM texts WHERE {of_stay})",
            {"text_id": f"text_id + k * {step['texts']}"},
        ),
        "texts": (of_stay, own | {"id": f"id + k * {step['texts']}"}),
        "results": (
            of_stay,
            own
            | {"id": f"id + k * {step['results']}"}
            | {"inputs": f"ARRAY(SELECT input + k * {step['results']} FROM unnest(inputs) input)"},
        ),
        "stays": (
            "discharged_at IS NOT NULL",
            {"id": "md5(id::text || k)::uuid", "person_id": person, "number": "number || '-' || k"}
            | {"revision": "nextval('revisions')"},
        ),
    }
    database.run("SET session_replication_role = replica")
    for table, (which, changed) in tables.items():
        database.run(f"SELECT * FROM {table} LIMIT 0")
        values = ", ".join(changed.get(column["name"], f"t.{column['name']}") for column in database.columns)
        database.run(
            f"INSERT INTO {table} SELECT {values} FROM generate_series(1, {copies}) k, {table} t WHERE {which}"
        )
    for table in step:
        database.run(f"SELECT setval('{table}_id_seq', max(id)) FROM {table}")
    database.run("VACUUM ANALYZE")
