"""Sinka on machines unlike a developer's: without PostgreSQL, without root, or with a database server of their own."""

import os
import pwd
import shlex
import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from hospital import Hospital, clean_environment, interrupt, program, wait_for

IS_ROOT = os.geteuid() == 0
STAY = "2026/0001"
DOCUMENTS = f"⌘ADM*{STAY}*2026-03-02 08:15#Zmyślona*Ewa*F*1960-09-14#INT*1#⌘LAB*{STAY}*2026-03-02 09:00#K*4.1#"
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


def without_postgresql():
    """A command prefix: a private mount namespace with neither PostgreSQL's server nor its client library."""
    unshare, mount = program("unshare", "util-linux"), program("mount", "mount")
    files = {*installed_initdbs(), *(library.resolve() for library in Path("/usr").glob("lib*/*/libpq.so*"))}
    steps = [[mount, "--bind", "/dev/null", str(file)] for file in files]
    steps += [[mount, "-t", "tmpfs", "none", str(folder)] for folder in installations()]
    hide = ["sh", "-ec", "\n".join([*map(shlex.join, steps), 'exec "$@"']), "sh"]
    if IS_ROOT:
        return [unshare, "--mount", *hide]
    as_before = [unshare, f"--map-user={os.geteuid()}", f"--map-group={os.getegid()}"]
    return [unshare, "--map-root-user", "--mount", *hide, *as_before]


def unprivileged(folder):
    """Makes a folder for an unprivileged user, and gives the command prefix that runs as that user."""
    folder.mkdir()
    if not IS_ROOT:
        return []
    user = pwd.getpwnam("nobody")
    os.chown(folder, user.pw_uid, user.pw_gid)
    return [program("setpriv", "util-linux"), f"--reuid={user.pw_uid}", f"--regid={user.pw_gid}", "--clear-groups"]


@pytest.fixture
def public():
    """A folder that every user can reach, which pytest's own are not."""
    with TemporaryDirectory(prefix="sinka-") as name:
        Path(name).chmod(0o755)
        yield Path(name)


@pytest.fixture
def users_hospital(binary, public):
    """An unprivileged user's, run from a copy of the binary."""
    home, copy = public / "home", public / "sinka"
    shutil.copyfile(binary, copy)
    copy.chmod(0o755)
    environment = {"HOME": str(home), "XDG_CACHE_HOME": ""} | ({"PATH": "/usr/bin:/bin"} if IS_ROOT else {})
    return Hospital(copy, home / "hospital", environment, unprivileged(home))


@pytest.fixture
def outside_url(public, reserved_port):
    """Of a PostgreSQL server that Sinka did not start."""
    initdbs = installed_initdbs() or pytest.fail("no PostgreSQL server: sudo apt-get install postgresql", pytrace=False)
    programs, folder, port = initdbs[0].parent, public / "outside", str(reserved_port.getsockname()[1])
    through, options = unprivileged(folder), {"env": clean_environment(), "cwd": folder}
    initdb = [programs / "initdb", "-D", "cluster", "--username=ward", "--auth=trust", "--encoding=UTF8", "--locale=C"]
    subprocess.run([*through, *initdb], check=True, **options)
    reserved_port.close()
    listen = ["-h", "127.0.0.1", "-p", port]
    server = subprocess.Popen([*through, programs / "postgres", "-D", "cluster", "-k", "", *listen], **options)
    try:
        is_ready = [programs / "pg_isready", "--quiet", "--username=ward", "--dbname=postgres", *listen]
        wait_for(lambda: subprocess.run(is_ready, **options).returncode == 0, "the outside server")
        yield f"postgres://ward@127.0.0.1:{port}/postgres"
    finally:
        interrupt(server)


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


def test_database_url_puts_the_record_on_that_server_and_makes_no_cluster(hospital, outside_url):
    hospital.environment = {"DATABASE_URL": outside_url}

    assert_keeps_a_record(hospital)

    assert not (hospital.data / "postgres").exists()
    hospital.data = hospital.data.with_name("another")
    assert hospital.find("zmyslona") == [STAY]


def test_sslmode_require_names_the_tls_feature(hospital, outside_url):
    hospital.environment = {"DATABASE_URL": f"{outside_url}?sslmode=require"}

    assert "--features tls" in hospital.run("find", "anything", status=1).stderr
