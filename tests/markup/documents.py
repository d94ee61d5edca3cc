"""Small PDFs and Word documents, written out by hand."""

import io
import zipfile

WIDTH = 0.6  # of every letter of Courier, as a part of its size


def put(x, y, text, size=10, mode=0):
    text = text.replace("(", r"\(").replace(")", r"\)")
    return f"BT {mode} Tr /F {size} Tf {x} {y} Td ({text}) Tj ET\n"


def line(x, y, to_x, to_y):
    return f"0.4 w {x} {y} m {to_x} {to_y} l S\n"


def stacked(x, y, top, bottom):
    """A fraction of small figures whose bar begins at x, on the line at y."""
    width = 7 * WIDTH * max(len(top), len(bottom))
    parts = [(top, y + 4.2), (bottom, y - 3.5)]
    figures = (put(x + (width - 7 * WIDTH * len(part)) / 2, at, part, 7) for part, at in parts)
    return "".join(figures) + line(x, y + 2.5, x + width, y + 2.5)


def cell(x, y, text):
    if "/" in text:
        return put(x - 7, y, "-" * text.startswith("-")) + stacked(
            x, y, *text.strip("-").split("/")
        )
    letter, _, index = text.partition("_")
    return put(x, y, letter) + put(x + 10 * WIDTH * len(letter), y - 1.5, index, 7)


def table(y, rows, x=100, step=45):
    """A dot is a blank cell."""
    return "".join(
        cell(x + step * j, y - 18 * i, text)
        for i, row in enumerate(rows)
        for j, text in enumerate(row.split())
        if text != "."
    )


def pdf(*pages):
    kids = " ".join(f"{4 + 2 * k} 0 R" for k in range(len(pages)))
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}/MediaBox[0 0 612 792]>>",
        "<</Type/Font/Subtype/Type1/BaseFont/Courier/Encoding/WinAnsiEncoding>>",
    ]
    for k, page in enumerate(pages):
        objects += [
            f"<</Type/Page/Parent 2 0 R/Resources<</Font<</F 3 0 R>>>>/Contents {5 + 2 * k} 0 R>>",
            f"<</Length {len(page)}>>stream\n{page}\nendstream",
        ]
    text, starts = "%PDF-1.4\n", []
    for number, body in enumerate(objects, 1):
        starts.append(f"{len(text):010} 00000 n \n")
        text += f"{number} 0 obj\n{body}\nendobj\n"
    size = len(objects) + 1
    index = f"xref\n0 {size}\n0000000000 65535 f \n{''.join(starts)}"
    return (
        f"{text}{index}trailer<</Size {size}/Root 1 0 R>>\nstartxref\n{len(text)}\n%%EOF".encode()
    )


def run(text, settings=""):
    return f"<w:r><w:rPr>{settings}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*runs):
    return f"<w:p>{''.join(runs)}</w:p>"


def formula(text):
    if "/" in text:
        top, bottom = map(formula, text.split("/"))
        return f"<m:f><m:num>{top}</m:num><m:den>{bottom}</m:den></m:f>"
    if "_" in text:
        letter, index = map(formula, text.split("_"))
        return f"<m:sSub><m:e>{letter}</m:e><m:sub>{index}</m:sub></m:sSub>"
    return f"<m:r><m:t>{text}</m:t></m:r>"


def equation(*parts):
    return f"<m:oMath>{''.join(p if p[:1] == '<' else formula(p) for p in parts)}</m:oMath>"


def word_table(rows):
    def cells(row):
        return "".join(f"<w:tc>{paragraph(equation(t.strip('.')))}</w:tc>" for t in row.split())

    return f"<w:tbl>{''.join(f'<w:tr>{cells(row)}</w:tr>' for row in rows)}</w:tbl>"


def docx(body):
    schemas = "http://schemas.openxmlformats.org"
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(
            "word/document.xml",
            f'<w:document xmlns:w="{schemas}/wordprocessingml/2006/main" '
            f'xmlns:m="{schemas}/officeDocument/2006/math"><w:body>{body}</w:body></w:document>',
        )
    return data.getvalue()
