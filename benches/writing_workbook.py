"""Prices a list into a workbook, beside XlsxWriter copying the finished rows into one."""

import subprocess
import sys
from pathlib import Path

import customers
from alone import run_alone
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


if __name__ == "__main__":
    run_alone(__doc__, measure, rounds=3)
