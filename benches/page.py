"""Times the page's reply to one bill, from a server of its own."""

import json
import statistics
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

BILL = json.dumps({"forsyning": "norfors", "areal": 2000, "mwh": 40}).encode()
MOST_REPLIES = 1000
BOUNDARY = "varmeregning-benchmark"


def post(port: int, path: str, body: bytes, headers: dict[str, str]) -> float:
    """Returns the seconds until the whole reply is read."""
    start = time.perf_counter()
    connection = HTTPConnection("127.0.0.1", port, timeout=120)
    connection.request("POST", path, body, headers)
    reply = connection.getresponse()
    content = reply.read()
    connection.close()
    if reply.status != 200:
        raise RuntimeError(f"{path} replied {reply.status}: {content.decode()}")
    return time.perf_counter() - start


def bill(port: int) -> float:
    return post(port, "/api/beregn", BILL, {"Content-Type": "application/json"})


def bills_during_list(port: int, customers: Path) -> list[float]:
    head = f'--{BOUNDARY}\r\nContent-Disposition: form-data; name="fil"; filename="{customers.name}"\r\n\r\n'
    form = head.encode() + customers.read_bytes() + f"\r\n--{BOUNDARY}--\r\n".encode()
    with ThreadPoolExecutor() as pool:
        running = pool.submit(
            post, port, "/api/batch", form, {"Content-Type": f"multipart/form-data; boundary={BOUNDARY}"}
        )
        seconds = [bill(port) for _ in range(MOST_REPLIES) if not running.done()]
        running.result()
    return seconds


def show(name: str, seconds: list[float]) -> None:
    median, slow = statistics.median(seconds), statistics.quantiles(seconds, n=100)[-1]
    print(f"{name:44}{median * 1000:6.2f} ms, 99 % of {len(seconds)} within {slow * 1000:.1f} ms")


def measure(binary: Path, customers: Path, rounds: int) -> None:
    command: list[str | Path] = [binary, "skranke", "--port", "0", "--ingen-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            port = urlsplit(server.stdout.readline().strip()).port if server.stdout else None
            if port is None:
                raise RuntimeError("The server gave no address.")
            show("the page, one bill", [bill(port) for _ in range(MOST_REPLIES)])
            during = [seconds for _ in range(rounds) for seconds in bills_during_list(port, customers)]
            show("the page, one bill while a list runs", during)
        finally:
            server.terminate()
