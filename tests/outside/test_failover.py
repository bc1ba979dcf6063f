"""Several servers on one database: a real streaming pair that loses its primary, and PgBouncer."""

import subprocess
from contextlib import ExitStack

import pytest

from hospital import PASSWORD, Hospital, free_port, interrupt, program, wait_for
from postgresql import OutsideServer, unprivileged
from senders import ApiSender, MllpSender, admission, assert_all_is_there_once, call, sending


@pytest.fixture
def standby(outside_server, public):
    server = OutsideServer(public / "standby", free_port(), outside_server)
    server.start()
    try:
        outside_server.rows("ALTER SYSTEM SET synchronous_standby_names = '*'")
        outside_server.rows("SELECT pg_reload_conf()")
        wait_for(lambda: outside_server.rows("SELECT sync_state FROM pg_stat_replication") == ["sync"], "the standby")
        yield server
    finally:
        server.stop()


def staffed(binary, data, url):
    """Gives a laboratory's token and a physician's too."""
    hospital = Hospital(binary, data, {"DATABASE_URL": url})
    for role in ["lab", "physician"]:
        hospital.run("user", "add", role, "--role", role, "--email", f"{role}@hospital.example", stdin=PASSWORD)
    hospital.intake(admission(ApiSender.STAY))
    return hospital, *(hospital.run("token", role).stdout.strip() for role in ["lab", "physician"])


def test_two_servers_agree_mail_once_and_carry_on_when_the_standby_is_promoted(
    binary, tmp_path, outside_server, standby, mailbox
):
    # The standby comes first, and must be passed over while it is one.
    url = f"postgres://ward@127.0.0.1:{standby.port},127.0.0.1:{outside_server.port}/postgres"
    first, lab, physician = staffed(binary, tmp_path / "first", url)
    second, mllp = Hospital(binary, tmp_path / "second", first.environment), free_port()

    def answers(server):
        asked = [
            ("/api/v1/find", {"q": "lab.K>4"}),
            *((f"/api/v1/{what}", {"stay": "API"}) for what in ["results", "card"]),
        ]
        return [call(server.url, path, physician, **query) for path, query in asked]

    def assert_mailed_once(database, days):
        for day in days:
            first.intake(f"⌘LAB*CRITICAL*2026-02-{day:02} 09:00#K*7.3#")
        wait_for(lambda: database.rows("SELECT count(*) FROM jobs") == ["0"], "the mail")
        assert mailbox.recipients() == [["physician@hospital.example"]] * days[-1]

    with ExitStack() as running:
        running.enter_context(mailbox.receiving())
        one = running.enter_context(first.serving(*mailbox.options))
        other = running.enter_context(second.serving(*mailbox.options, "--mllp", f"127.0.0.1:{mllp}"))
        first.intake(admission("CRITICAL"))
        assert_mailed_once(outside_server, range(1, 6))
        senders = [ApiSender(one.url, lab), MllpSender(mllp)]
        with sending(senders) as all_go_on:
            all_go_on()
            assert [answers(server)[0]["total"] for server in [one, other]] == [3, 3]
            outside_server.kill()
            assert standby.rows("SELECT pg_promote()") == ["t"]
            all_go_on()
            all_go_on()
        assert_all_is_there_once(standby.rows, senders)
        assert answers(one) == answers(other)
        assert answers(one)[0]["total"] == 3
        assert_mailed_once(standby, range(6, 11))
        assert standby.rows("SELECT 1 FROM summaries GROUP BY stay_id, newest_result, cause HAVING count(*) > 1") == []
        second.run("check")


def test_sinka_works_and_is_backed_up_through_pgbouncer(binary, tmp_path, public, outside_server):
    port, through = free_port(), unprivileged(public / "bouncer")
    settings = f"""[databases]
postgres = host=127.0.0.1 port={outside_server.port} user=ward
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = session
"""
    (public / "bouncer.ini").write_text(settings)
    bouncer = subprocess.Popen([*through, program("/usr/sbin/pgbouncer", "pgbouncer"), public / "bouncer.ini"])
    try:
        url = f"postgres://ward@127.0.0.1:{port}/postgres"
        wait_for(lambda: not subprocess.call([outside_server.programs / "pg_isready", "-qd", url]), "PgBouncer")
        hospital, lab, _ = staffed(binary, tmp_path / "data", url)
        with hospital.serving() as server:
            senders = [ApiSender(server.url, lab)]
            with sending(senders) as all_go_on:
                all_go_on()
                hospital.run("backup", "backup.zip")
                all_go_on()
        assert_all_is_there_once(outside_server.rows, senders)
        restored = Hospital(binary, tmp_path / "restored")
        restored.run("restore", "backup.zip")
        assert 0 < len(restored.card("API")["results"]) <= len(hospital.card("API")["results"])
    finally:
        interrupt(bouncer)
