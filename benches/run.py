"""Times each job beside its peer, with peak memory. docs/en/performance.md says what it needs."""

import argparse
import csv
import json
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import budgeting
import customers
import finding
import page
import workbook
import writing_workbook
import year_end
from timing import Job, alone, race

HERE = Path(__file__).resolve().parent
BINARY = HERE.parent / "target" / "release" / "varmeregning"
MILLION = 1_000_000
YEAR_END = 100_000
LETTERS = 1_000
METERS = 10_000


@dataclass
class Bench:
    binary: Path
    earlier_binary: Path | None
    folder: Path
    rounds: int
    large_rounds: int

    def norfors(self, rows: int) -> Path:
        path = self.folder / f"norfors-{rows}.csv"
        return path if path.exists() else customers.write(path, rows, customers.ONE_UTILITY)

    def batch(self, name: str, source: Path, output: str, *flags: str | Path) -> Job:
        return Job(name, [self.binary, "batch", source, *flags, "-o"], self.folder / output)

    def letters(self, name: str, count: int, utilities: list[tuple[str, str]], output: str) -> Job:
        source = customers.write_statements(self.folder / f"{output}.csv", count, utilities)
        return Job(name, [self.binary, "batch", source, "--dokumenter"], self.folder / output)


def peer(script: str, *arguments: str | Path) -> list[str | Path]:
    return [sys.executable, HERE / f"peer_{script}.py", *arguments]


def totals(job: Job) -> list[tuple[str, str]]:
    assert job.output
    with job.output.open(encoding="utf-8-sig", newline="") as file:
        delimiter = ";" if ";" in file.readline() else ","
        file.seek(0)
        return [(row["kunde"], row["total"].replace(",", ".")) for row in csv.DictReader(file, delimiter=delimiter)]


def compare_totals(one: Job, other: Job) -> None:
    if totals(one) != totals(other):
        sys.exit(f"The totals differ between {one.name} and {other.name}.")


def one_bill(bench: Bench) -> None:
    report, copy = bench.folder / "hyperfine.json", bench.folder / "varmeregning"
    binaries = {"": bench.binary} | ({", the earlier binary": bench.earlier_binary} if bench.earlier_binary else {})
    for utility in ("norfors", "soenderborg"):
        flags = ["beregn", "--forsyning", utility, "--areal", "2000", "--mwh", "40"]
        times: dict[str, list[float]] = {label: [] for label in binaries}
        # In turns, since the machine's speed drifts.
        for label, binary in [*binaries.items()] * 60:
            # How a file lies in the page cache can move its time by a tenth, so each turn has a new copy.
            copy.unlink(missing_ok=True)
            shutil.copy(binary, copy)
            options = ["--shell=none", "--warmup=5", "--runs=25", f"--export-json={report}"]
            subprocess.run(["hyperfine", *options, shlex.join([str(copy), *flags])], capture_output=True, check=True)
            times[label] += json.loads(report.read_text())["results"][0]["times"]
        for label, binary in binaries.items():
            memory, median = Job(utility, [binary, *flags]), statistics.median(times[label])
            memory.run()
            print(f"{f'one bill, {utility}{label}':44}{median * 1000:6.2f} ms{memory.mebibytes:5} MiB")


def csv_list(bench: Bench) -> None:
    source, mixed = bench.norfors(MILLION), customers.write(bench.folder / "mixed.csv", MILLION, customers.MIXED)
    duckdb = Job("a million rows, DuckDB", peer("duckdb", source), bench.folder / "duckdb.csv")
    ours = bench.batch("a million rows", source, "ours.csv")
    others = [bench.batch("a million rows, five utilities", mixed, "other.csv")]
    if earlier := bench.earlier_binary:
        command: list[str | Path] = [earlier, "batch", source, "-o"]
        others.append(Job("a million rows, the earlier binary", command, bench.folder / "earlier.csv"))
    race(bench.rounds, duckdb, ours, *others)
    compare_totals(duckdb, ours)


def xlsx_list(bench: Bench) -> None:
    source = workbook.write(bench.norfors(YEAR_END), bench.folder / "list.xlsx")
    ours = bench.batch("100,000 rows from xlsx", source, "ours.csv")
    race(bench.rounds, Job("100,000 rows from xlsx, calamine", peer("workbook", source)), ours)
    from_csv = bench.batch("the same rows from CSV", bench.norfors(YEAR_END), "other.csv")
    from_csv.run()
    compare_totals(from_csv, ours)


def output_formats(bench: Bench) -> None:
    source = bench.norfors(YEAR_END)
    race(bench.rounds, *(bench.batch(f"100,000 rows to {it}", source, f"ours.{it}") for it in ("csv", "jsonl", "xlsx")))


def letter_files(bench: Bench) -> None:
    race(
        bench.large_rounds,
        Job("1,000 letters, ReportLab", peer("letters", str(LETTERS)), bench.folder / "reportlab"),
        bench.letters("1,000 letters", LETTERS, customers.ONE_UTILITY, "letters"),
        bench.letters("1,000 letters, five utilities", LETTERS, customers.MIXED, "mixed-letters"),
    )


def large_lists(bench: Bench) -> None:
    source = bench.norfors(MILLION)
    alone(
        bench.large_rounds,
        bench.batch("ten million rows", customers.repeat(source, bench.folder / "tenfold.csv", 10), "ours.csv"),
        bench.batch("a million rows from xlsx", workbook.write(source, bench.folder / "large.xlsx"), "ours.csv"),
        bench.batch("a million rows to jsonl", source, "ours.jsonl"),
        bench.batch("a million rows to xlsx", source, "ours.xlsx"),
    )


def many_letters(bench: Bench) -> None:
    alone(
        bench.large_rounds,
        bench.letters("10,000 letters", 10 * LETTERS, customers.ONE_UTILITY, "letters"),
        bench.letters("20,000 letters in one PDF", 20 * LETTERS, customers.ONE_UTILITY, "letters.pdf"),
    )


def joined_readings(bench: Bench) -> None:
    source, readings = bench.folder / "metered.csv", bench.folder / "readings.csv"
    customers.write_metered(source, readings, METERS)
    flags: list[str | Path] = ["--aar", "2024", "--aflaesninger", readings]
    alone(bench.large_rounds, bench.batch("10,000 meters, a year of daily readings", source, "ours.csv", *flags))


def workbook_written(bench: Bench) -> None:
    writing_workbook.measure(bench.binary, bench.folder, YEAR_END, bench.large_rounds)


def finding_a_customer(bench: Bench) -> None:
    finding.measure(bench.binary, bench.folder, YEAR_END, bench.rounds)


def year_end_control(bench: Bench) -> None:
    year_end.measure(bench.binary, bench.folder, YEAR_END, bench.large_rounds)


def page_replies(bench: Bench) -> None:
    page.measure(bench.binary, bench.norfors(MILLION), bench.large_rounds)


def budget_search(bench: Bench) -> None:
    budgeting.measure(bench.binary, rounds=bench.rounds)


JOBS = {
    "bill": one_bill,
    "csv": csv_list,
    "xlsx": xlsx_list,
    "formats": output_formats,
    "workbook": workbook_written,
    "letters": letter_files,
    "large-lists": large_lists,
    "many-letters": many_letters,
    "readings": joined_readings,
    "find": finding_a_customer,
    "year-end": year_end_control,
    "page": page_replies,
    "budget": budget_search,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", nargs="+", choices=JOBS, default=JOBS, help="all, if none are named")
    parser.add_argument("--rounds", type=int, default=11)
    parser.add_argument("--large-rounds", type=int, default=3, help="for the jobs that take many seconds")
    parser.add_argument("--binary", type=Path, help="one that is already built")
    parser.add_argument("--earlier-binary", type=Path, help="one to set one bill and the CSV list beside")
    arguments = parser.parse_args()
    if not arguments.binary:
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=HERE.parent, check=True)
    binary = (arguments.binary or BINARY).resolve()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(binary, arguments.earlier_binary, Path(folder), arguments.rounds, arguments.large_rounds)
        for name in arguments.jobs:
            JOBS[name](bench)


if __name__ == "__main__":
    main()
