"""The time and the memory of a whole process."""
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
FAIRLINE = ROOT / "target" / "release" / "fairline"


def build() -> None:
    subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)


def measure(command: list[object], status: int, log: Path, given: Path = Path(os.devnull)) -> tuple[float, float]:
    """The seconds and the megabytes that one run takes, in the folder of its log and with `given` as its standard input."""
    with open(given, "rb") as source, open(log, "wb") as out:
        start = time.perf_counter()
        child = subprocess.Popen([str(word) for word in command], cwd=log.parent, stdin=source, stdout=out, stderr=subprocess.DEVNULL)
        _, ended, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
    if os.waitstatus_to_exitcode(ended) != status:
        sys.exit(f"{str(command)[:200]} ended with {os.waitstatus_to_exitcode(ended)}")
    return seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{1000 * self.seconds:.0f} ms, {self.megabytes:.0f} MB"


def in_turn(rounds: int, *sides: tuple[list[object], int, Path]) -> list[Cost]:
    """The best time and the greatest memory of each side. A side is a command, its status and its log."""
    runs = [[measure(*side) for side in sides] for _ in range(rounds)]
    return [Cost(min(seconds for seconds, _ in side), max(megabytes for _, megabytes in side)) for side in zip(*runs)]
