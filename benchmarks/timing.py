"""Timing whole processes, and tables that mark a missed target."""
import os
import re
import shutil
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from programs import BUILD, FOAM_ENVIRONMENT

CLI = BUILD / "cellwise-cli"


@dataclass(order=True)
class Cost:
    seconds: float
    megabytes: float


def measure(*command: str | Path, before: Callable[[], None] = lambda: None,
            repeats: int = 3) -> Cost:
    """The quickest of some runs. GNU time starts them: our own child would count our memory."""
    costs = []
    for _ in range(repeats):
        before()
        start = time.perf_counter()
        result = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, text=True,
                                stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
                                env={**os.environ, **FOAM_ENVIRONMENT})
        costs.append(Cost(time.perf_counter() - start, int(result.stderr.split()[-1]) / 1024))
    return min(costs)


def remove(folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)


def describe_machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"{len(os.sched_getaffinity(0))} cores of {model[1] if model else 'an unknown kind'}"


class Table:
    n_missed = 0

    def __init__(self, *columns: str) -> None:
        print()
        self.row(*columns)
        print("|---" * len(columns) + "|")

    @staticmethod
    def row(*cells: str) -> None:
        print("|", " | ".join(cells), "|", flush=True)

    @classmethod
    def judge(cls, text: str, is_met: bool) -> str:
        cls.n_missed += not is_met
        return text if is_met else f"**{text}, missed**"
