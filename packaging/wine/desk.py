"""A clerk's computer under Wine: a user and folders with Danish names, and the zip unpacked."""

import os
import shlex
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
USER = "Søren Ågård"
SECONDS = 300


def installed(*names: str) -> str:
    """Debian's wine64 package puts nothing on the path."""
    path = os.environ["PATH"] + os.pathsep + "/usr/lib/wine"
    found = next(filter(None, (shutil.which(name, path=path) for name in names)), None)
    return found or sys.exit(f"{names[0]} is not installed.")


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


@dataclass
class Outcome:
    code: int
    stdout: str
    stderr: str


class Desk:
    def __init__(self, root: Path, download: Path) -> None:
        self.wine = installed("wine64", "wine")
        self.drive = root / "prefix" / "drive_c"
        self.folder = self.drive / "Fælles drev (drift & salg)"
        self.program = self.folder / "varmeregning.exe"
        self.config = self.drive / "users" / USER / "AppData" / "Roaming" / "varmeregning"
        self.variables = {
            "PATH": os.environ["PATH"],
            "HOME": str(root),
            "USER": USER,
            "LC_ALL": "C.UTF-8",
            "WINEPREFIX": str(self.drive.parent),
            "WINEDEBUG": "-all",
            # Otherwise Wine offers to download .NET and a browser, and adds to the host's menus.
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=d",
            "VARMEREGNING_I_DAG": "2026-12-21",
        }
        self.download = download
        self.servers: list[subprocess.Popen[bytes]] = []

    @contextmanager
    def switched_on(self) -> Iterator[None]:
        server = installed("wineserver64", "wineserver")
        self.drive.mkdir(parents=True, exist_ok=True)
        subprocess.run([server, "--persistent"], env=self.variables, check=True)
        try:
            subprocess.run([self.wine, "wineboot"], env=self.variables, check=True, stderr=subprocess.DEVNULL)
            self.compile("hold.c", self.drive / "hold.exe", "-municode")
            library = self.drive / "windows" / "system32" / "bcryptprimitives.dll"
            if not library.exists():
                self.compile("bcryptprimitives.c", library, "-shared")
            with zipfile.ZipFile(self.download) as archive:
                archive.extractall(self.folder)
            yield
        finally:
            # These end the programs of this prefix, and no others.
            subprocess.run([server, "--kill"], env=self.variables, check=False)
            subprocess.run([server, "--wait"], env=self.variables, check=False)
            for process in self.servers:
                process.communicate(timeout=SECONDS)

    def compile(self, source: str, output: Path, flag: str) -> None:
        subprocess.run([installed("x86_64-w64-mingw32-gcc"), flag, "-o", output, HERE / source], check=True)

    def start(self, *command: str | Path, **variables: str) -> subprocess.Popen[bytes]:
        pipe, environment = subprocess.PIPE, self.variables | variables
        return subprocess.Popen(
            [self.wine, *command], cwd=self.folder, env=environment, stdin=pipe, stdout=pipe, stderr=pipe
        )

    def serve(self, *command: str) -> str:
        """Returns the command's first line, and leaves it running until the desk is switched off."""
        self.servers.append(process := self.start(*command))
        assert process.stdout
        return process.stdout.readline().decode().strip()

    def run(self, arguments: str, **variables: str) -> Outcome:
        process = self.start(self.program, *shlex.split(arguments), **variables)
        stdout, stderr = process.communicate(timeout=SECONDS)
        return Outcome(process.returncode, stdout.decode(), stderr.decode())

    @contextmanager
    def open_in_excel(self, name: str) -> Iterator[None]:
        with self.start(self.drive / "hold.exe", name) as holder:
            assert holder.stdout and holder.stdout.readline().strip() == b"held"
            yield
