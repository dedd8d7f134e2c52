"""The time and memory of whole processes."""

import os
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: bytes

    def __str__(self) -> str:
        return f"{self.seconds * 1000:,.0f} ms, {self.megabytes:.0f} MB"


def once(command: Command, stdin: bytes) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        output, peak = Path(folder, "output"), Path(folder, "peak")
        # A child of this process would start with this process's memory as its peak.
        timed = ["/usr/bin/time", "--quiet", "--format=%M", f"--output={peak}", *command]
        with output.open("wb") as sink:
            before, start = os.times(), time.perf_counter()
            done = subprocess.run(
                timed, input=stdin, stdout=sink, stderr=subprocess.PIPE, check=False
            )
            seconds, after = time.perf_counter() - start, os.times()
        # Status 1 is also that of a finding.
        if done.returncode > 1 or b"Traceback" in done.stderr:
            raise RuntimeError(f"{command} failed: {done.stderr.decode(errors='replace')}")
        cpu = sum(after[2:4]) - sum(before[2:4])
        return Cost(seconds, cpu, int(peak.read_text()) / 1024, output.read_bytes())


def forget_pages(program: Path) -> None:
    """Linux may map a file that was just written in far larger pieces, which count as memory."""
    with program.open("rb") as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def median(runs: int, command: Command, stdin: bytes = b"") -> Cost:
    return sorted((once(command, stdin) for _ in range(runs)), key=lambda it: it.seconds)[runs // 2]
