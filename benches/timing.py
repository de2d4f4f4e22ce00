"""Times whole processes, in turns."""

import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

# The mixed list has buildings whose price is negotiated.
EXIT_CODES_WITH_A_RESULT = (0, 3)


@dataclass
class Job:
    name: str
    command: list[str | Path]
    # The command's last argument, if it writes anything.
    output: Path | None = None
    seconds: list[float] = field(default_factory=list)
    cpu_seconds: list[float] = field(default_factory=list)
    mebibytes: int = 0

    def run(self) -> None:
        command: list[str | Path] = ["time", "-f", "%U %S %M", *self.command]
        if self.output:
            # Deleting the last round's result is no part of either program's job.
            shutil.rmtree(self.output, ignore_errors=True)
            self.output.unlink(missing_ok=True)
            command.append(self.output)
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        self.seconds.append(time.perf_counter() - start)
        if done.returncode not in EXIT_CODES_WITH_A_RESULT:
            sys.exit(f"{self.name} failed: {done.stderr}")
        user, system, kibibytes = done.stderr.split()[-3:]
        self.cpu_seconds.append(float(user) + float(system))
        self.mebibytes = max(self.mebibytes, int(kibibytes) // 1024)

    def median(self) -> float:
        return statistics.median(self.seconds)

    def __str__(self) -> str:
        spread = f"({min(self.seconds):.2f}-{max(self.seconds):.2f})"
        cpu = statistics.median(self.cpu_seconds)
        return f"{self.name:44}{self.median():6.2f} s {spread:14}{cpu:6.2f} s CPU{self.mebibytes:5} MiB"


def race(rounds: int, peer: Job, *ours: Job) -> None:
    """Taking turns spreads the machine's noise evenly."""
    for _ in range(rounds):
        for job in (peer, *ours):
            job.run()
    print(peer)
    for job in ours:
        print(f"{job}{job.median() / peer.median():7.2f} x", flush=True)


def alone(rounds: int, *jobs: Job) -> None:
    for job in jobs:
        race(rounds, job)
