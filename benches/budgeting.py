"""Times the budget: the search beside one plain run and beside DuckDB, and the page's reply to a changed price."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from decimal import Decimal
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

import customers
from timing import Job, race

SHEET = ["--forsyning", "norfors", "--aar", "2024"]
PAGE_CUSTOMERS = 2_500
Command = list[str | Path]


def printed(command: Command) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def search(binary: Path, folder: Path, rows: int, rounds: int) -> None:
    source = customers.write(folder / "budget.csv", rows, customers.ONE_UTILITY)
    plain: Command = [binary, "budget", source, *SHEET, "--uden-indstillinger", "--format", "json"]
    amount = str(int(Decimal(json.loads(printed(plain))["foer"]["omsaetning"]) * Decimal("1.12")))
    ours: Command = [*plain, "--daek", amount, "--med", "forbrug"]
    peer: Command = [sys.executable, Path(__file__).with_name("peer_budget.py"), source, amount]
    prices = json.loads(printed(ours))["daek"]["pris"], printed(peer).strip()
    if prices[0] != prices[1]:
        sys.exit(f"The two searches disagree: {prices}")
    race(rounds, Job(f"budget, {rows} customers", plain), Job("budget --daek (goal: 5 x)", ours))
    race(rounds, Job("DuckDB, the same search", peer), Job("budget --daek (goal: below 1 x)", ours))


def reply_seconds(private_address: str, flags: dict[str, str]) -> float:
    address = urlsplit(private_address)
    headers = {"Authorization": f"Bearer {address.fragment.partition('=')[2]}"}
    body = json.dumps({"forsyning": "norfors", "aar": "2024", **flags}).encode()
    start = time.perf_counter()
    with urlopen(Request(f"http://{address.netloc}/side/budget", body, headers)) as reply:
        reply.read()
    return time.perf_counter() - start


def page(binary: Path, folder: Path, replies: int) -> None:
    """With the desk's own list, which the first reply reads."""
    source = customers.write(folder / "desk.csv", PAGE_CUSTOMERS, customers.ONE_UTILITY)
    environment = {**os.environ, "XDG_CONFIG_HOME": str(folder), "APPDATA": str(folder), "HOME": str(folder)}
    subprocess.run([binary, "opsaet", "--kundeliste", source], env=environment, capture_output=True, check=True)
    others = {"pris-b": "maalerafgift=+20%", "daek-b": "samme", "med-b": "forbrug", "pris-c": "arealafgift=+5%"}
    command: Command = [binary, "skranke", "--port", "0", "--ingen-browser"]
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as server:
        try:
            if server.stdout is None:
                raise RuntimeError("The server gave no address.")
            _, address = server.stdout.readline(), server.stdout.readline().strip()
            reply_seconds(address, {})
            for name, flags in [("the page, a changed price", {}), ("… beside two other proposals", others)]:
                seconds = [reply_seconds(address, {"pris-a": f"forbrug={700 + n}", **flags}) for n in range(replies)]
                print(f"{name:44}{statistics.median(seconds) * 1000:6.1f} ms (goal: 100 ms)")
        finally:
            server.terminate()


def measure(binary: Path, rows: int = 100_000, rounds: int = 5) -> None:
    with tempfile.TemporaryDirectory() as folder:
        search(binary, Path(folder), rows, rounds)
        page(binary, Path(folder), 10 * rounds)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path)
    parser.add_argument("--rows", type=int, default=100_000)
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    measure(options.binary.resolve(), options.rows, options.rounds)
