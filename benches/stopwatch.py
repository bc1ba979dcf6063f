"""What one run of a program takes."""

import subprocess
import sys
from typing import NamedTuple

# A child inherits its parent's peak memory, so the program is started by a small process and not by this one.
STARTER = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
sys.exit(status != 0)
"""


class Cost(NamedTuple):
    wall_s: float
    processor_s: float
    peak_mb: float


def timed(command: list[str], typed: str = "") -> Cost:
    printed = subprocess.check_output([sys.executable, "-S", "-c", STARTER, *command], input=typed, text=True)
    return Cost(*map(float, printed.split()))
