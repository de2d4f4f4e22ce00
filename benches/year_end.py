"""Controls a list and works out next year's instalments, beside only pricing it."""

import csv
import random
import subprocess
from collections.abc import Iterator
from pathlib import Path

from alone import run_alone
from customers import decimal
from timing import Job, race

HEADER = "kundenr,navn,installationsnr,areal,mwh,sidste-aars-mwh,fremloeb,retur,fra,til,flytning\n"
PRICES = ["--forsyning", "norfors", "--zone", "oevrig", "--aar", "2026"]


def lines(count: int) -> Iterator[str]:
    """One house in twenty changes hands, one in a hundred has a dead meter, and as many use double."""
    dice = random.Random(1)
    for house in range(count):
        area = dice.randint(60, 300)
        before = dice.randint(80 * area, 160 * area)
        kwh = before * dice.choices([0, 200, dice.randint(85, 115)], [1, 1, 98])[0] // 100
        stays = [(kwh, ",,")]
        if dice.random() < 0.05:
            stays = [(kwh * 6 // 10, "2026-01-01,2026-06-30,ja"), (kwh * 4 // 10, "2026-07-01,2026-12-31,")]
        for owner, (used, days) in enumerate(stays):
            figures = f"{area},{decimal(used, 3)},{decimal(before, 3)},72,{dice.randint(30, 45)}"
            yield f"{house}-{owner},Kunde {house},I{house},{figures},{days}\n"


def write(binary: Path, path: Path, rows: int) -> Path:
    """What is paid is near the total, and the billing system's total is wrong for one row in a hundred."""
    draft, priced, dice = path.with_suffix(".draft"), path.with_suffix(".priced.csv"), random.Random(2)
    with draft.open("w", encoding="utf-8") as file:
        file.write(HEADER)
        file.writelines(line for _, line in zip(range(rows), lines(rows)))
    subprocess.run([binary, "batch", draft, *PRICES, "-o", priced], capture_output=True, check=True)
    with draft.open(encoding="utf-8") as own, priced.open(encoding="utf-8") as bills, path.open("w") as file:
        file.write(f"{next(own)[:-1]},betalt,regning\n")
        for line, bill in zip(own, csv.DictReader(bills)):
            total = int(bill["total"].replace(".", ""))
            billed = total + (dice.randint(200, 90_000) if dice.random() < 0.01 else 0)
            file.write(f"{line[:-1]},{total * dice.randint(85, 115) // 10_000},{decimal(billed, 2)}\n")
    return path


def measure(binary: Path, folder: Path, rows: int, rounds: int) -> None:
    for count in (rows, 10 * rows):
        batch: list[str | Path] = [binary, "batch", write(binary, folder / "year-end.csv", count), *PRICES]
        race(
            rounds,
            Job(f"{count:,} rows priced", [*batch, "-o"], folder / "plain.csv"),
            Job("controlled, with instalments", [*batch, "--kontrol", "--nye-rater", "-o"], folder / "controlled.csv"),
        )


if __name__ == "__main__":
    run_alone(__doc__, measure, rounds=3, rows_help="and then ten times as many")
