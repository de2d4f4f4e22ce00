#!/usr/bin/env python3
"""Builds the Windows download and prints its path. Arguments go to `cargo build`."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from collections import defaultdict
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent
READ_ME = PROJECT / "docs" / "da" / "installation.md"
CROSS_TARGET = "x86_64-pc-windows-gnu"
LINKER = "x86_64-w64-mingw32-gcc"
DEBIANS_STARTUP_SOURCE = Path("/usr/lib/rustlib/src/rust/library/rtstartup")
LICENCE_NAMES = ("LICENSE", "LICENCE", "COPYING", "NOTICE", "OFL")


def run(*command: str | Path, **variables: str) -> str:
    done = subprocess.run(command, cwd=PROJECT, env=os.environ | variables, stdout=subprocess.PIPE, check=False)
    if done.returncode:
        sys.exit(f"{command[0]} failed.")
    return done.stdout.decode().strip()


def build(target: str, target_folder: Path) -> Path:
    arguments = ["build", "--locked", "--release", "--bin", "varmeregning", "--target", target, *sys.argv[1:]]
    if os.name == "nt":
        # With the C runtime inside, the program also starts where Visual C++'s is not installed.
        run("cargo", *arguments, RUSTFLAGS="-Ctarget-feature=+crt-static")
    elif not shutil.which(LINKER):
        sys.exit(f"{LINKER} is missing. On Debian and Ubuntu, install gcc-mingw-w64-x86-64.")
    elif Path(run("rustc", "--print", "target-libdir", "--target", target)).is_dir():
        run("cargo", *arguments)
    elif DEBIANS_STARTUP_SOURCE.is_dir():
        build_with_debians_rust(arguments, target_folder / "rtstartup")
    else:
        sys.exit(f"Run `rustup target add {target}`, or install Debian's rustc-web, cargo-web and rust-web-src.")
    program = target_folder / target / "release" / "varmeregning.exe"
    if os.name == "nt":
        return program
    # MinGW leaves the symbols in the program, where they are most of its size.
    stripped = program.with_stem("stripped")
    run("x86_64-w64-mingw32-strip", "-o", stripped, program)
    return stripped


def build_with_debians_rust(arguments: list[str], startup: Path) -> None:
    """Debian's standard library for Windows is source only, as are the two objects that frame every program."""
    rustc = "/usr/bin/rustc"
    variables = {"RUSTC": rustc, "RUSTC_BOOTSTRAP": "1", "CARGO_ENCODED_RUSTFLAGS": f"-Lnative={startup}"}
    startup.mkdir(parents=True, exist_ok=True)
    for part in ("rsbegin", "rsend"):
        source = DEBIANS_STARTUP_SOURCE / f"{part}.rs"
        run(rustc, "--target", CROSS_TARGET, "--emit", "obj", "-o", startup / f"{part}.o", source, **variables)
    run("/usr/bin/cargo", *arguments, "-Zbuild-std", **variables)


def licences(packages: list[dict[str, Any]], target: str) -> str:
    """The program's own licence and those of the crates in it, each text once."""
    tree = run("cargo", "tree", "--locked", "--edges", "normal,no-proc-macro", "--prefix", "none", "--target", target)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    users: dict[str, list[str]] = defaultdict(list)
    for package in sorted(packages, key=lambda package: package["source"] is not None):
        if (package["name"], f"v{package['version']}") not in linked:
            continue
        folder = Path(package["manifest_path"]).parent
        candidates = folder.rglob("*") if package["source"] else folder.iterdir()
        files = sorted(path for path in candidates if path.is_file() and path.name.upper().startswith(LICENCE_NAMES))
        for text in [file.read_text("utf-8", "replace").strip() for file in files] or [package["license"]]:
            users[text].append(f"{package['name']} {package['version']}")
    return "".join(f"{'=' * 79}\n{', '.join(names)}\n\n{text}\n\n" for text, names in users.items())


def plain_text(page: str) -> str:
    """A page of headings, lists, bold and code, as it reads best in Notepad."""
    page = re.sub(r"^#+ (.*)", lambda heading: heading[1].upper(), page, flags=re.MULTILINE)
    return re.sub(r"`(.*?)`", r"»\1«", page).replace("**", "")


def for_windows(text: str, encoding: str) -> bytes:
    return text.replace("\n", "\r\n").encode(encoding)


def main() -> None:
    target = run("rustc", "--print", "host-tuple") if os.name == "nt" else CROSS_TARGET
    metadata = json.loads(run("cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", target))
    target_folder = Path(metadata["target_directory"])
    version = next(package["version"] for package in metadata["packages"] if package["name"] == "varmeregning")
    # The names are ASCII, since unpackers disagree about other letters. So is the script, for cmd's code pages.
    contents = {
        "varmeregning.exe": build(target, target_folder).read_bytes(),
        "Start varmeregning.cmd": for_windows((HERE / "start.cmd").read_text("utf-8"), "ascii"),
        "Vejledning.txt": for_windows(plain_text(READ_ME.read_text("utf-8")), "utf-8-sig"),
        "Licenser.txt": for_windows(licences(metadata["packages"], target), "utf-8-sig"),
    }
    path = target_folder / f"varmeregning-{version}-windows.zip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
    print(path)


if __name__ == "__main__":
    main()
