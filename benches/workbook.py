"""A CSV list as an xlsx file, laid out as Excel does it: shared texts, and a reference in every cell."""

import csv
from pathlib import Path
from string import ascii_uppercase
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

SCHEMAS = "http://schemas.openxmlformats.org"
MAIN = f'xmlns="{SCHEMAS}/spreadsheetml/2006/main"'
RELATIONS = f"{SCHEMAS}/officeDocument/2006/relationships"
PARTS = {"workbook": "sheet.main", "worksheets/sheet1": "worksheet", "sharedStrings": "sharedStrings"}


def relations(targets: dict[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="{kind}" Type="{RELATIONS}/{kind}" Target="{target}"/>' for kind, target in targets.items()
    )
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{links}</Relationships>'


def content_types() -> str:
    prefix = "application/vnd.openxmlformats-"
    types = f'<Default Extension="rels" ContentType="{prefix}package.relationships+xml"/>' + "".join(
        f'<Override PartName="/xl/{part}.xml" ContentType="{prefix}officedocument.spreadsheetml.{kind}+xml"/>'
        for part, kind in PARTS.items()
    )
    return f'<Types xmlns="{SCHEMAS}/package/2006/content-types">{types}</Types>'


def write(source: Path, target: Path) -> Path:
    texts: dict[str, int] = {}

    def cell(reference: str, value: str) -> str:
        if value[:1].isdigit():
            return f'<c r="{reference}"><v>{float(value):.17g}</v></c>'
        return f'<c r="{reference}" t="s"><v>{texts.setdefault(value, len(texts))}</v></c>'

    with ZipFile(target, "w", ZIP_DEFLATED) as package, source.open(encoding="utf-8", newline="") as rows:
        package.writestr("[Content_Types].xml", content_types())
        package.writestr("_rels/.rels", relations({"officeDocument": "xl/workbook.xml"}))
        parts = {"worksheet": "worksheets/sheet1.xml", "sharedStrings": "sharedStrings.xml"}
        package.writestr("xl/_rels/workbook.xml.rels", relations(parts))
        sheets = '<sheets><sheet name="Kunder" sheetId="1" r:id="worksheet"/></sheets>'
        package.writestr("xl/workbook.xml", f'<workbook {MAIN} xmlns:r="{RELATIONS}">{sheets}</workbook>')
        with package.open("xl/worksheets/sheet1.xml", "w") as sheet:
            sheet.write(f"<worksheet {MAIN}><sheetData>".encode())
            for number, row in enumerate(csv.reader(rows), 1):
                cells = "".join(cell(f"{letter}{number}", value) for letter, value in zip(ascii_uppercase, row))
                sheet.write(f'<row r="{number}" spans="1:{len(row)}">{cells}</row>'.encode())
            sheet.write(b"</sheetData></worksheet>")
        shared = "".join(f"<si><t>{escape(text)}</t></si>" for text in texts)
        package.writestr("xl/sharedStrings.xml", f"<sst {MAIN}>{shared}</sst>")
    return target
