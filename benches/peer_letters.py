"""Writes two-page PDF files with ReportLab, and prices nothing: peer_letters.py COUNT FOLDER."""

import sys
from pathlib import Path

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

# Both come with ReportLab, and are embedded in each file.
FONTS = ["VeraBd", "Vera"]
LINE_HEIGHTS = range(790, 70, -18)


def write_letter(path: Path, customer: int) -> None:
    canvas = Canvas(str(path))
    for page in (1, 2):
        for index, height in enumerate(LINE_HEIGHTS):
            canvas.setFont(FONTS[index % 10 > 0], 10)
            canvas.drawString(56, height, f"Årsopgørelse for kunde {customer}, side {page}, post {index}")
            canvas.drawRightString(540, height, f"{customer + index},50")
        canvas.showPage()
    canvas.save()


if __name__ == "__main__":
    count, folder = int(sys.argv[1]), Path(sys.argv[2])
    folder.mkdir()
    for font in FONTS:
        registerFont(TTFont(font, f"{font}.ttf"))
    for number in range(count):
        write_letter(folder / f"{number}.pdf", number)
