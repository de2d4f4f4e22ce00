"""Times finding one customer: in the terminal beside pricing the whole list, and on the page for each key."""

import json
import os
import random
import statistics
import subprocess
from pathlib import Path
from urllib.parse import urlsplit

from alone import run_alone
from page import post
from timing import Job, race

HEADER = "Kundenr;Navn;Adresse;Postnr;By;Installationsnr;Målernr;Areal;MWh;Retur;Betalt\n"
BEGINNINGS = ["Sø", "Skole", "Mølle", "Kirke", "Eng", "Bøge", "Å", "Stations", "Ærø", "Nørre"]
ENDINGS = ["vej", "gade", "bakken", "vænget", "parken"]
STREETS = [beginning + ending for beginning in BEGINNINGS for ending in ENDINGS]
FLATS = ["st. th.", "st. tv.", "1. th.", "1. tv."]
# Each is typed a key at a time. Every customer's name begins with the first word of the last.
SEARCHES = ["møllevænget 12 1th", "aabakken 7", "i-4711", "kunde 4711"]
ADDRESS = "Møllevænget 12 1th"


def write(path: Path, count: int) -> Path:
    dice = random.Random(1)
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(HEADER)
        for number in range(count):
            house, street = divmod(number // len(FLATS), len(STREETS))
            address = f"{STREETS[street]} {house + 1}, {FLATS[number % len(FLATS)]}"
            who = f"{number + 100_000};Kunde {number};{address};9600;Aars;I-{number};{number + 70_000_000}"
            area = dice.randint(60, 300)
            file.write(f"{who};{area};{area // 8},{dice.randint(0, 999):03d};{dice.randint(30, 45)};9000\n")
    return path


def search(port: int, secret: str, text: str) -> float:
    """Returns the seconds until the hits are read."""
    body = json.dumps({"soegeord": text}).encode()
    return post(port, "/side/privat/kunder", body, {"Authorization": f"Bearer {secret}"})


def on_the_page(binary: Path, source: Path, rounds: int) -> None:
    environment = {**os.environ, "XDG_CONFIG_HOME": str(source.parent / "finding")}
    setup: list[str | Path] = [binary, "opsaet", "--forsyning", "aars", "--kundeliste", source]
    subprocess.run(setup, env=environment, capture_output=True, check=True)
    command: list[str | Path] = [binary, "skranke", "--port", "0", "--ingen-browser"]
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as server:
        try:
            lines = [server.stdout.readline() for _ in range(2)] if server.stdout else [""]
            address = urlsplit(lines[-1].strip())
            if address.port is None:
                raise RuntimeError("The server gave no address.")
            port, secret = address.port, address.fragment.removeprefix("noegle=")
            first = search(port, secret, "")
            typed = [text[: length + 1] for text in SEARCHES for length in range(len(text))] * rounds
            keys = [search(port, secret, text) * 1000 for text in typed]
            status = Path(f"/proc/{server.pid}/status").read_text(encoding="utf-8")
            mebibytes = int(status.split("VmHWM:")[1].split()[0]) // 1024
        finally:
            server.terminate()
    print(f"{'the page reads the list':44}{first:6.2f} s {mebibytes:31} MiB")
    print(f"{'the page, hits for a key':44}{statistics.median(keys):6.2f} ms, the slowest {max(keys):.1f} ms")


def measure(binary: Path, folder: Path, rows: int, rounds: int) -> None:
    source = write(folder / "named.csv", rows)
    sheet = ["--forsyning", "aars", "--uden-indstillinger"]
    find: list[str | Path] = [binary, "opgoer", *sheet, "--kundeliste", source, "--find"]
    race(
        rounds,
        Job(f"batch prices {rows:,} customers", [binary, "batch", source, *sheet, "-o"], folder / "ours.csv"),
        Job("--find by address", [*find, ADDRESS]),
        Job("--find by number", [*find, "i-4711"]),
        Job("the card", [binary, "kunde", ADDRESS, *sheet, "--kundeliste", source]),
    )
    on_the_page(binary, source, rounds)


if __name__ == "__main__":
    run_alone(__doc__, measure, rounds=5, rows_help="at least 5,000")
