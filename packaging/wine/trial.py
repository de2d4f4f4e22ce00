#!/usr/bin/env python3
"""Tries the Windows download under Wine. Usage: trial.py ZIP [unittest's options, such as -k config]"""

import http.client
import json
import shlex
import shutil
import sys
import tempfile
import unittest
from decimal import Decimal
from pathlib import Path
from typing import Any

from desk import HERE, SECONDS, USER, Desk, Outcome, windows_path

FIXTURES = HERE.parent.parent / "tests" / "fixtures"
HOUSE = "--areal 130 --mwh 18,1"
CUSTOMERS = "Kunde;Forsyning;Areal;MWh\r\nÆrø Bådelaug;sønderborg;130;18,1\r\n"
LAUNCHER = "Start varmeregning.cmd"


def values_at(value: Any, path: list[str]) -> list[str]:
    if isinstance(value, list):
        return [found for item in value for found in values_at(item, path)]
    if path:
        return values_at(value[path[0]], path[1:])
    return [value if isinstance(value, str) else json.dumps(value)]


class Trial(unittest.TestCase):
    desk: Desk

    def setUp(self) -> None:
        shutil.rmtree(self.desk.config, ignore_errors=True)

    def exits(self, code: int, arguments: str, **variables: str) -> Outcome:
        outcome = self.desk.run(arguments, **variables)
        self.assertEqual(outcome.code, code, f"{arguments}\n{outcome.stderr}")
        return outcome

    def write(self, name: str, content: bytes) -> Path:
        path = self.desk.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
        return path

    def test_the_cases(self) -> None:
        tables = sorted((FIXTURES / "cases").glob("*.txt"))
        self.assertTrue(tables)
        for table in tables:
            sheets = FIXTURES / table.stem
            variables = {"VARMEREGNING_TARIFMAPPE": windows_path(sheets)} if sheets.is_dir() else {}
            for case in table.read_text("utf-8").splitlines():
                if case and not case.startswith("#"):
                    with self.subTest(case):
                        self.check_case(case, variables)

    def check_case(self, case: str, variables: dict[str, str]) -> None:
        """Reads a case as tests/cli/cases.rs does."""
        arguments, expectation = case.split(" => ")
        code, *expected = shlex.split(expectation)
        outcome = self.exits(int(code), f"{arguments} --format json", **variables)
        if outcome.code == 2:
            self.assertEqual((outcome.stdout, [word for word in expected if word not in outcome.stderr]), ("", []))
            return
        bill = json.loads(outcome.stdout)
        amounts = [*values_at(bill, ["linjer", "beloeb"]), bill["moms"]]
        self.assertEqual(sum(map(Decimal, amounts)), Decimal(bill["total"]))
        for path, value in (pair.split("=", 1) for pair in expected):
            if path == "forbehold":
                self.assertIn(value, values_at(bill, ["forbehold", "kode"]))
            else:
                found = values_at(bill, path.split("/"))
                self.assertEqual(",".join(sorted(found) if path == "aabne/id" else found), value)

    def test_danish_letters_in_flags_and_output(self) -> None:
        table = self.exits(0, f"beregn --forsyning Sønderborg {HOUSE} --kunde 'Åse Kjær'").stdout
        for text in ("Sønderborg", "Åse Kjær", "m²", "11.675,25"):
            self.assertIn(text, table)
        self.assertIn("--fremloeb", self.exits(2, f"beregn --forsyning aabenraa {HOUSE} --fremløb høj").stderr)

    def test_danish_letters_in_paths(self) -> None:
        folder = self.write("Årsopgørelser/målere.csv", CUSTOMERS.encode("cp1252")).parent
        self.exits(0, r"batch 'Årsopgørelser\målere.csv' -o 'Årsopgørelser\færdig.csv' --dokumenter Årsopgørelser")
        self.assertRegex((folder / "færdig.csv").read_text("cp1252"), "Ærø Bådelaug;.*;11675,25;")
        self.assertTrue((folder / "000002-aeroe-baadelaug.pdf").read_bytes().startswith(b"%PDF"))
        self.exits(0, r"batch 'Årsopgørelser\målere.csv' -o 'Årsopgørelser\færdig.xlsx'")
        self.assertTrue((folder / "færdig.xlsx").read_bytes().startswith(b"PK"))

    def test_the_config_folder(self) -> None:
        self.assertIn(rf"{USER}\AppData\Roaming\varmeregning", self.exits(0, "opsaet --forsyning aabenraa").stdout)
        self.assertEqual(self.exits(0, f"beregn {HOUSE} --kun-total").stdout, "9796.00\n")
        sheet = self.exits(0, "tarif eksport --forsyning aabenraa").stdout.split("[[eksempel]]")[0]
        dearer = sheet.replace("328.00", "400.00").replace("410.00", "500.00")
        (self.desk.config / "tariffer").mkdir(exist_ok=True)
        # As Notepad saves it.
        (self.desk.config / "tariffer" / "Åbenrå.toml.txt").write_text(dearer, "utf-8-sig", newline="\r\n")
        self.assertEqual(self.exits(0, f"beregn {HOUSE} --kun-total").stdout, "11425.00\n")

    def test_a_result_that_is_open_in_excel_is_refused_before_any_work(self) -> None:
        self.write("kunder.csv", CUSTOMERS.encode())
        result = self.write("låst/resultat.csv", b"from yesterday")
        with self.desk.open_in_excel("låst/resultat.csv"):
            refusal = self.exits(1, "batch kunder.csv -o låst/resultat.csv --dokumenter låst")
        self.assertIn("åben i et andet program, fx Excel", refusal.stderr)
        self.assertEqual((list(result.parent.iterdir()), result.read_bytes()), ([result], b"from yesterday"))
        self.exits(0, "batch kunder.csv -o låst/resultat.csv")
        self.assertIn(b";11675,25;", result.read_bytes())

    def test_a_list_that_is_open_in_excel_is_read(self) -> None:
        self.write("åben.csv", CUSTOMERS.encode())
        with self.desk.open_in_excel("åben.csv"):
            self.assertIn(";11675,25;", self.exits(0, "batch åben.csv").stdout)

    def test_a_list_is_not_replaced_by_its_result_under_another_spelling(self) -> None:
        customers = self.write("søvej.csv", CUSTOMERS.encode())
        self.assertIn("både input og resultat", self.exits(2, "batch søvej.csv -o SØVEJ.CSV").stderr)
        self.assertEqual(customers.read_bytes(), CUSTOMERS.encode())

    def test_a_wrong_path_gets_its_cause(self) -> None:
        self.assertIn("det er en mappe", self.exits(1, r"batch 'C:\windows'").stderr)
        self.assertIn("ikke tillader", self.exits(1, f"beregn --forsyning aars {HOUSE} -o hvad?.html").stderr)

    def test_the_launcher_serves_the_page_and_the_api(self) -> None:
        address = self.desk.serve("cmd", "/c", "call", LAUNCHER, "--port", "0", "--ingen-browser")
        self.assertRegex(address, r"^http://127\.0\.0\.1:\d+$")
        connection = http.client.HTTPConnection(address.removeprefix("http://"), timeout=SECONDS)
        self.addCleanup(connection.close)

        def ask(method: str, path: str, body: dict[str, Any] | None = None) -> tuple[int, str]:
            connection.request(method, path, json.dumps(body) if body else None, {"Content-Type": "application/json"})
            reply = connection.getresponse()
            return reply.status, reply.read().decode()

        self.assertIn('lang="da"', ask("GET", "/")[1])
        status, bill = ask("POST", "/api/beregn", {"forsyning": "Sønderborg", "areal": 130, "mwh": "18,1"})
        self.assertEqual((status, json.loads(bill)["total"]), (200, "11675.25"))
        self.assertEqual(ask("POST", "/api/beregn", {"forsyning": "norfors"})[0], 400)

    def test_the_launcher_alone_says_to_unpack_the_zip(self) -> None:
        self.write(f"alene/{LAUNCHER}", (self.desk.folder / LAUNCHER).read_bytes())
        stdout, _ = self.desk.start("cmd", "/c", "call", rf"alene\{LAUNCHER}").communicate(b"\n", SECONDS)
        self.assertIn(b"Pak hele zip-filen ud", stdout)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as root:
        Trial.desk = Desk(Path(root), Path(sys.argv.pop(1)))
        with Trial.desk.switched_on():
            unittest.main(verbosity=2)


if __name__ == "__main__":
    main()
