"""Sinka on machines unlike a developer's: without PostgreSQL, without root, or with a database server of their own."""

import os
import shlex
import shutil
from pathlib import Path

import pytest

from hospital import Hospital, program
from postgresql import IS_ROOT, installations, installed_initdbs, unprivileged

STAY = "2026/0001"
DOCUMENTS = f"⌘ADM*{STAY}*2026-03-02 08:15#Zmyślona*Ewa*F*1960-09-14#INT*1#⌘LAB*{STAY}*2026-03-02 09:00#K*4.1#"


def without_postgresql(conda_clients=("micromamba", "mamba", "conda")):
    """A command prefix: a private mount namespace with neither PostgreSQL's server nor its client library,
    nor those clients."""
    unshare, mount = program("unshare", "util-linux"), program("mount", "mount")
    files = {*installed_initdbs(), *(library.resolve() for library in Path("/usr").glob("lib*/*/libpq.so*"))}
    files |= {Path(client).resolve() for client in map(shutil.which, conda_clients) if client}
    steps = [[mount, "--bind", "/dev/null", str(file)] for file in files]
    steps += [[mount, "-t", "tmpfs", "none", str(folder)] for folder in installations()]
    hide = ["sh", "-ec", "\n".join([*map(shlex.join, steps), 'exec "$@"']), "sh"]
    if IS_ROOT:
        return [unshare, "--mount", *hide]
    as_before = [unshare, f"--map-user={os.geteuid()}", f"--map-group={os.getegid()}"]
    return [unshare, "--map-root-user", "--mount", *hide, *as_before]


@pytest.fixture
def users_hospital(binary, public):
    """An unprivileged user's, run from a copy of the binary."""
    home, copy = public / "home", public / "sinka"
    shutil.copyfile(binary, copy)
    copy.chmod(0o755)
    environment = {"HOME": str(home), "XDG_CACHE_HOME": ""} | ({"PATH": "/usr/bin:/bin"} if IS_ROOT else {})
    return Hospital(copy, home / "hospital", environment, unprivileged(home))


def assert_keeps_a_record(hospital):
    hospital.intake(DOCUMENTS)
    assert [(result["test"], result["value"]) for result in hospital.card(STAY)["results"]] == [("K", 4.1)]
    assert hospital.find("zmyslona") == [STAY]


def cluster_version(hospital):
    return (hospital.data / "postgres/cluster/PG_VERSION").read_text().strip()


def test_without_postgresql_it_fetches_version_18_once(hospital, public):
    hospital.through = without_postgresql()
    hospital.environment = {"SINKA_CACHE": str(public / "cache")}

    assert_keeps_a_record(hospital)
    assert cluster_version(hospital) == "18"

    hospital.data = hospital.data.with_name("another")
    hospital.environment["PIP_NO_INDEX"] = "1"
    assert_keeps_a_record(hospital)


def test_without_postgresql_it_prefers_the_build_of_conda_forge(hospital, public):
    if not shutil.which("micromamba"):
        pytest.skip("NOT TESTED: fetching PostgreSQL from conda-forge needs micromamba, which Debian does not package")
    hospital.through = without_postgresql(conda_clients=[])
    hospital.environment = {"SINKA_CACHE": str(public / "cache"), "PIP_NO_INDEX": "1"}
    assert_keeps_a_record(hospital)
    assert (hospital.data / "postgres/programs").read_text() == str(public / "cache/conda-postgresql-18/bin")


def test_without_postgresql_or_a_package_index_it_names_the_install_command(hospital, public):
    hospital.through = without_postgresql()
    hospital.environment = {"SINKA_CACHE": str(public / "cache"), "PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(public)}

    said = hospital.run("intake", "-", stdin=DOCUMENTS, status=1).stderr

    assert "sudo apt-get install postgresql" in said
    assert "DATABASE_URL" in said


def test_an_unprivileged_user_runs_the_demo_from_a_copy_of_the_binary(users_hospital, new_page):
    with users_hospital.serving("--demo") as server:
        page = new_page()
        assert page.goto(server.url).status == 200
        assert page.get_by_text("All patients are fictitious").is_visible()
        assert page.request.get(f"{server.url}/static/sinka.css").status == 200

    assert users_hospital.data.stat().st_uid != 0


def test_an_unprivileged_user_without_postgresql_fetches_it_into_their_home(users_hospital):
    users_hospital.through = [*without_postgresql(), *users_hospital.through]

    assert_keeps_a_record(users_hospital)

    assert cluster_version(users_hospital) == "18"
    assert list(users_hospital.data.parent.glob(".cache/sinka/postgresql-18*"))


def test_database_url_puts_the_record_on_that_server_and_makes_no_cluster(hospital, outside_server):
    hospital.environment = {"DATABASE_URL": outside_server.url}

    assert_keeps_a_record(hospital)

    assert not (hospital.data / "postgres").exists()
    hospital.data = hospital.data.with_name("another")
    assert hospital.find("zmyslona") == [STAY]


def test_a_question_mark_in_the_password_is_no_start_of_options(hospital, outside_server):
    hospital.environment = {"DATABASE_URL": outside_server.url.replace("ward@", "ward:wh?t@")}
    assert_keeps_a_record(hospital)


def test_sslmode_require_names_the_tls_feature(hospital, outside_server):
    hospital.environment = {"DATABASE_URL": f"{outside_server.url}?sslmode=require"}

    assert "--features tls" in hospital.run("find", "anything", status=1).stderr
