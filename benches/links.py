#!/usr/bin/env python3
"""Send invented HL7 traffic over one MLLP connection on loopback, each message after the last one's acknowledgement.

The baseline is a receiver that only appends each message to a file and syncs it, which any safe one must do.
Run it with the Python of target/outside/venv, which tests/outside/install makes.
"""

import argparse
import os
import random
import re
import signal
import socket
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from hl7.client import MLLPClient

# The LOINC code, the unit, and the span of the values.
TESTS = [("2951-2", "mmol/L", 135, 145), ("2823-3", "mmol/L", 3, 5), ("14682-9", "umol/L", 60, 140), ("own", "u", 1, 9)]


def traffic(patients: int) -> Iterator[str]:
    """Each patient is admitted, has two specimens of four results, is moved, and leaves."""
    chance = random.Random(0)
    for number in range(patients):
        name = "".join(chance.choices("abcdefghijklmnoprstuwz", k=8)).title()
        pid = f"PID|1||{number}^^^HIS||{name}^Fictitious||{chance.randint(1930, 2000)}0{chance.randint(1, 9)}15|F"
        for hour, kind in enumerate(["ADT^A01", "ORU^R01", "ADT^A02", "ORU^R01", "ADT^A03"], 10):
            at, control = f"20260302{hour}00", f"{number}-{hour}"
            lines = [f"MSH|^~\\&|HIS|A|||{at}||{kind}|{control}|P|2.5", f"EVN||{at}", pid]
            lines.append(f"PV1|1|I|{'INT' if hour < 12 else 'CARD'}{'|' * 16}V{number}")
            if kind == "ORU^R01":
                lines.append(f"OBR|1||{control}|X|||{at}")
                for code, unit, low, high in TESTS:
                    lines.append(f"OBX|1|NM|{code}^^LN||{chance.uniform(low, high):.1f}|{unit}|||||F")
            yield "\r".join(lines)


def per_second(port: int, messages: list[str]) -> float:
    with MLLPClient("127.0.0.1", port) as client:
        start = time.perf_counter()
        for message in messages:
            answer = client.send_message(message)
            if b"MSA|AA" not in answer or b"person" in answer:
                raise SystemExit(f"not applied: {answer!r}")
        return len(messages) / (time.perf_counter() - start)


def only_keep(listener: socket.socket, path: Path) -> None:
    line, _ = listener.accept()
    with line, path.open("wb", buffering=0) as kept:
        while message := line.recv(1 << 16):
            kept.write(message)
            os.fdatasync(kept.fileno())
            line.sendall(b"\x0bMSA|AA\r\x1c\r")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sinka")
    parser.add_argument("--patients", type=int, default=1000)
    options = parser.parse_args()
    messages = list(traffic(options.patients))
    environment = {name: value for name, value in os.environ.items() if not re.match("DATABASE_URL$|SINKA_", name)}
    with tempfile.TemporaryDirectory() as folder, socket.create_server(("127.0.0.1", 0)) as listener:
        Path(folder).chmod(0o755)
        threading.Thread(target=only_keep, args=(listener, Path(folder, "kept")), daemon=True).start()
        print(f"Appending to a file: {per_second(listener.getsockname()[1], messages):.0f} messages a second")
        command = [options.sinka, "--data", f"{folder}/data", "serve", "--listen=127.0.0.1:0", "--mllp=127.0.0.1:0"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
            try:
                port = next(int(line.rsplit(":", 1)[1]) for line in server.stdout or [] if "MLLP" in line)
                print(f"Sinka: {per_second(port, messages):.0f} messages a second, of {len(messages)}")
            finally:
                server.send_signal(signal.SIGINT)


if __name__ == "__main__":
    main()
