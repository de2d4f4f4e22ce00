"""Reads a workbook's cells with calamine, and does nothing with them: peer_workbook.py IN.xlsx."""

import sys

from python_calamine import CalamineWorkbook

if __name__ == "__main__":
    sheet = CalamineWorkbook.from_path(sys.argv[1]).get_sheet_by_index(0)
    print(sum(len(row) for row in sheet.iter_rows()), "cells")
