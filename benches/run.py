"""Times one bill and whole customer lists, beside DuckDB. Needs hyperfine, GNU time and duckdb."""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

import customers

ROOT = Path(__file__).resolve().parent.parent
BINARY = ROOT / "target" / "release" / "varmeregning"
ROWS = 1_000_000
TENFOLD_ROUNDS = 5
# The mixed list has buildings whose price is negotiated.
EXIT_CODES_WITH_A_RESULT = (0, 3)


@dataclass
class Job:
    name: str
    command: list[str | Path]
    output: Path
    seconds: list[float] = field(default_factory=list)
    mebibytes: int = 0

    def run(self) -> None:
        # Deleting the last round's result is no part of either program's job.
        self.output.unlink(missing_ok=True)
        command: list[str | Path] = ["time", "-f", "%M", *self.command, self.output]
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        self.seconds.append(time.perf_counter() - start)
        if done.returncode not in EXIT_CODES_WITH_A_RESULT:
            sys.exit(f"{self.name} failed: {done.stderr}")
        self.mebibytes = max(self.mebibytes, int(done.stderr.split()[-1]) // 1024)

    def median(self) -> float:
        return statistics.median(self.seconds)


def one_bill(folder: Path, utility: str) -> float:
    report = folder / "hyperfine.json"
    command = f"'{BINARY}' beregn --forsyning {utility} --areal 2000 --mwh 40"
    options = ["--shell=none", "--warmup=50", "--runs=1000", f"--export-json={report}"]
    subprocess.run(["hyperfine", *options, command], capture_output=True, check=True)
    return float(json.loads(report.read_text())["results"][0]["median"])


def totals(path: Path) -> list[tuple[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return [(row["kunde"], row["total"]) for row in csv.DictReader(file)]


def lists(folder: Path, own_list: Path | None, baseline: Path, rounds: int) -> None:
    single = own_list or customers.write(folder / "single.csv", ROWS, customers.ONE_UTILITY)
    mixed = customers.write(folder / "mixed.csv", ROWS, customers.MIXED)
    tenfold = customers.repeat(single, folder / "tenfold.csv", 10)
    ours, theirs, other = folder / "ours.csv", folder / "theirs.csv", folder / "other.csv"
    jobs = [
        Job("DuckDB, one utility", [sys.executable, baseline, single], theirs),
        Job("batch, one utility", [BINARY, "batch", single, "-o"], ours),
        Job("batch, five utilities", [BINARY, "batch", mixed, "-o"], other),
    ]
    # Taking turns spreads the machine's noise evenly.
    for _ in range(rounds):
        for job in jobs:
            job.run()
    jobs.append(Job("batch, ten times the rows", [BINARY, "batch", tenfold, "-o"], other))
    for _ in range(TENFOLD_ROUNDS):
        jobs[-1].run()
    for job in jobs:
        spread = f"{min(job.seconds):.2f}-{max(job.seconds):.2f}"
        print(f"{job.name:28}{job.median():6.2f} s ({spread}){job.mebibytes:6} MiB")
    print(f"batch takes {jobs[1].median() / jobs[0].median():.2f} of DuckDB's time")
    if totals(ours) != totals(theirs):
        sys.exit("The totals differ.")
    print("Every row has the same total in both.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=Path, help="a list of Holte customers, in place of the generated one")
    parser.add_argument(
        "--baseline", type=Path, default=ROOT / "benches" / "baseline.py", help="a script taking IN OUT"
    )
    parser.add_argument("--rounds", type=int, default=31)
    arguments = parser.parse_args()
    subprocess.run(["cargo", "build", "--release", "--locked"], cwd=ROOT, check=True)
    with tempfile.TemporaryDirectory() as name:
        for utility in ("norfors", "soenderborg"):
            print(f"{'one bill, ' + utility:28}{one_bill(Path(name), utility) * 1000:6.2f} ms")
        lists(Path(name), arguments.customers, arguments.baseline, arguments.rounds)


if __name__ == "__main__":
    main()
