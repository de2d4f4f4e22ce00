"""Copies a priced CSV list to a workbook with XlsxWriter, and prices nothing: peer_xlsxwriter.py IN.csv OUT.xlsx."""

import csv
import sys

from xlsxwriter import Workbook  # type: ignore[import-untyped]

FIGURES = {"areal", "mwh", "fremloeb", "retur"}
AMOUNTS = {"momsgrundlag", "moms", "momsfrit", "total"}


def main(source: str, target: str) -> None:
    with open(source, encoding="utf-8", newline="") as file, Workbook(target, {"constant_memory": True}) as book:
        sheet, rows = book.add_worksheet(), csv.reader(file)
        headings = next(rows)
        kroner = book.add_format({"num_format": "#,##0.00"})
        sheet.write_row(0, 0, headings, book.add_format({"bold": True}))
        sheet.freeze_panes(1, 0)
        number = 0
        for number, row in enumerate(rows, 1):
            for column, (heading, text) in enumerate(zip(headings, row, strict=True)):
                if text and heading in AMOUNTS:
                    sheet.write_number(number, column, float(text), kroner)
                elif text and heading in FIGURES:
                    sheet.write_number(number, column, float(text))
                elif text:
                    sheet.write_string(number, column, text)
        sheet.autofilter(0, 0, number, len(headings) - 1)


if __name__ == "__main__":
    main(*sys.argv[1:])
