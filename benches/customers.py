"""Made-up customer lists, the same on every run."""

import random
from collections.abc import Iterator
from datetime import date, timedelta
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


def write_statements(path: Path, count: int, utilities: list[tuple[str, str]]) -> Path:
    """With an address and what is paid, which make a row a letter."""
    rows = (f"{line[:-1]},Søvej {number},20000\n" for number, line in enumerate(lines(count, utilities), 1))
    path.write_text(f"{HEADER[:-1]},adresse,betalt\n{''.join(rows)}", encoding="utf-8")
    return path


def write_metered(customers: Path, readings: Path, meters: int) -> None:
    """Holte customers with no consumption, and their meters' readings on each day of 2024."""
    dice = random.Random(1)
    rows = "".join(f"K{meter:07d},norfors,holte,{dice.randint(60, 300)},70,40\n" for meter in range(meters))
    customers.write_text(f"kunde,forsyning,zone,areal,fremloeb,retur\n{rows}", encoding="utf-8")
    registers = [dice.randint(0, 500_000) for _ in range(meters)]
    with readings.open("w", encoding="utf-8", newline="") as file:
        file.write("kunde,dato,kwh\n")
        for day in (str(date(2024, 1, 1) + timedelta(days)) for days in range(367)):
            file.writelines(f"K{meter:07d},{day},{kwh}\n" for meter, kwh in enumerate(registers))
            registers = [kwh + used for kwh, used in zip(registers, dice.choices(range(10, 90), k=meters))]
