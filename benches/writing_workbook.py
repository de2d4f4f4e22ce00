"""Prices a list into a workbook, beside XlsxWriter copying the finished rows into one."""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import customers
from timing import Job, race

PEER = Path(__file__).resolve().with_name("peer_xlsxwriter.py")


def measure(binary: Path, folder: Path, rows: int, rounds: int) -> None:
    source, priced = customers.write(folder / "to-price.csv", rows, customers.ONE_UTILITY), folder / "priced.csv"
    batch: list[str | Path] = [binary, "batch", source, "-o"]
    subprocess.run([*batch, priced], capture_output=True, check=True)
    race(
        rounds,
        Job(f"XlsxWriter copies {rows:,} priced rows", [sys.executable, PEER, priced], folder / "peer.xlsx"),
        Job("priced into a workbook", batch, folder / "ours.xlsx"),
        Job("priced into CSV", batch, folder / "ours.csv"),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("--rows", type=int, default=100_000)
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        measure(arguments.binary.resolve(), Path(folder), arguments.rows, arguments.rounds)


if __name__ == "__main__":
    main()
