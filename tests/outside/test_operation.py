"""What an operator's own tools read: the log, the metrics and the Debian package."""

import json
import subprocess
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from prometheus_client.openmetrics.parser import text_string_to_metric_families

from hospital import PASSWORD, clean_environment, free_port, program, wait_for
from postgresql import AS_ROOT
from senders import FAMILY, admission, call

PACKAGING = Path(__file__).resolve().parents[2] / "packaging"


def test_the_log_is_json_and_prometheus_reads_the_metrics_and_neither_names_a_patient(hospital, outside_server):
    hospital.environment = {"DATABASE_URL": outside_server.url}
    hospital.run("user", "add", "clerk", "--role", "clerk", stdin=PASSWORD)
    hospital.intake(admission("ONE"))
    with hospital.serving("--metrics", "127.0.0.1:0", "--log-format", "json", "--log-level", "debug") as server:
        address = server.wait_to_say(r"Metrics are at (\S+)")[1]

        def scraped():
            families = text_string_to_metric_families(build_opener(ProxyHandler({})).open(address).read().decode())
            samples = [sample for family in families for sample in family.samples if "le" not in sample.labels]
            return {(sample.name.removeprefix("sinka_"), *sample.labels.values()): sample.value for sample in samples}

        assert call(server.url, "/api/v1/patients", hospital.run("token", "clerk").stdout.strip(), q=FAMILY)
        wait_for(lambda: scraped().get(("database_up",)) == 1, "the first readings")
        assert scraped()["patients",] == scraped()["request_duration_seconds_count", "/api/v1/patients", "200"] == 1
        with outside_server.stopped():
            wait_for(lambda: scraped()["database_up",] == 0, "the outage to show")
        lines = [json.loads(line) for line in server.said().splitlines() if line.startswith("{")]
        assert {"route": "/api/v1/patients", "status": 200}.items() <= next(it for it in lines if "route" in it).items()
        assert any(line["level"] == "ERROR" and "task" in line for line in lines)
        assert "Zmy" not in server.said()


def test_the_package_installs_serves_as_its_unit_says_and_leaves_the_data_when_it_is_purged(binary, public):
    subprocess.run([PACKAGING / "build-deb", binary, public], check=True, env=clean_environment() | {"LEVEL": "0"})
    [package] = public.glob("sinka_*.deb")
    program("systemd-analyze", "systemd")
    # The installation goes into overlays that end with the namespace.
    script = f"""
        mount -t tmpfs none {public}/layers
        for top in etc usr var; do
            layer={public}/layers/$top
            mkdir $layer $layer.work
            mount -t overlay none -o lowerdir=/$top,upperdir=$layer,workdir=$layer.work /$top
        done
        mount -t tmpfs none /run
        dpkg --install {package}
        unit=/usr/lib/systemd/system/sinka.service
        systemd-analyze verify $unit
        test -L /etc/systemd/system/multi-user.target.wants/sinka.service
        as_user="setpriv --reuid $(sed -n s/^User=//p $unit) --regid sinka --clear-groups --no-new-privs"
        SINKA_LISTEN=127.0.0.1:{free_port()} $as_user $(sed -n s/^ExecStart=//p $unit) >{public}/layers/said &
        trap "kill $! || :" EXIT
        until grep 'is ready at' {public}/layers/said; do kill -0 $!; sleep 0.1; done
        $as_user sinka intake /usr/share/doc/sinka/docs/example-day.txt
        sed -n s/^ExecStart=//p ${{unit%.service}}-backup.service | xargs -L 1 $as_user
        kill $! && wait $!
        dpkg --purge sinka
        ls /var/lib/sinka/postgres/cluster/PG_VERSION /var/backups/sinka/sinka-*.zip
        test ! -e /usr/bin/sinka
    """
    (public / "layers").mkdir()
    isolated = [*AS_ROOT, "unshare", "--mount", "sh", "-exc", script]
    environment = {"PATH": "/usr/sbin:/usr/bin:/sbin:/bin"}
    subprocess.run(isolated, check=True, cwd="/", env=environment, timeout=600)
    assert not Path("/usr/bin/sinka").exists()
