"""Made-up customer lists, the same on every run."""

import random
from collections.abc import Iterator
from pathlib import Path

HEADER = "kunde,forsyning,zone,areal,mwh,fremloeb,retur\n"
ONE_UTILITY = [("norfors", "holte")]
MIXED = [
    ("aabenraa", ""),
    ("aars", ""),
    ("noff", "III"),
    ("norfors", "holte"),
    ("norfors", "oevrig"),
    ("soenderborg", ""),
]
# Mostly houses, with enough large buildings to reach every area tier.
AREA_RANGES = [(60, 300), (301, 3_000), (3_001, 20_000)]
AREA_WEIGHTS = [90, 9, 1]


def decimal(units: int, places: int) -> str:
    whole, fraction = divmod(units, 10**places)
    return f"{whole}.{fraction:0{places}d}"


def lines(count: int, utilities: list[tuple[str, str]]) -> Iterator[str]:
    dice = random.Random(1)
    for number, (smallest, largest) in enumerate(dice.choices(AREA_RANGES, AREA_WEIGHTS, k=count)):
        utility, zone = dice.choice(utilities)
        area = dice.randint(smallest, largest)
        mwh = decimal(dice.randint(60 * area, 180 * area), 3)
        flow = dice.randint(600, 850)
        temperatures = f"{decimal(flow, 1)},{decimal(flow - dice.randint(200, 450), 1)}"
        yield f"K{number:07d},{utility},{zone},{area},{mwh},{temperatures}\n"


def write(path: Path, count: int, utilities: list[tuple[str, str]]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(HEADER)
        file.writelines(lines(count, utilities))
    return path


def repeat(source: Path, target: Path, times: int) -> Path:
    header, rows = source.read_bytes().split(b"\n", 1)
    with target.open("wb") as file:
        file.write(header + b"\n")
        for _ in range(times):
            file.write(rows)
    return target
