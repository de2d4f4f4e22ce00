"""The command line of a benchmark that is run by itself."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

# The binary, a folder for the files, the rows and the rounds.
Measure = Callable[[Path, Path, int, int], None]


def run_alone(description: str | None, measure: Measure, rounds: int, rows_help: str | None = None) -> None:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("binary", type=Path)
    parser.add_argument("--rows", type=int, default=100_000, help=rows_help)
    parser.add_argument("--rounds", type=int, default=rounds)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        measure(arguments.binary.resolve(), Path(folder), arguments.rows, arguments.rounds)
