"""A PDF to text. PDFium says what is drawn where, and `page_layout` what that means."""

from __future__ import annotations

import cmath
import ctypes
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import pypdfium2
from pypdfium2 import raw

from exactlp.helpers import limits
from exactlp.helpers.clock import tick
from exactlp.markup.documents.boxes import Box, around
from exactlp.markup.documents.document import ILLEGIBLE, PICTURE, Document, opening, too_large
from exactlp.markup.documents.fonts import sign_of
from exactlp.markup.documents.formulas import fraction
from exactlp.markup.documents.page_layout import Drawing, pages_text

_THIN = 2.5  # points: a rule is no thicker
_LEAST_SLANT = 50  # points of slanting line that make a graph, and not an arrow or a tick
_LINE = 18  # points: what is no higher may stand in a line of text
_DOT = 6
_PLAIN_SHAPE = 16  # a dot or an arrowhead has no more segments


def read(data: bytes, name: str) -> Document:
    with opening("a PDF", "Save it again, with no password.", name):
        pdf = pypdfium2.PdfDocument(data)
        try:
            if len(pdf) > limits.ANSWER_PAGES:
                raise too_large(name)
            return Document(pages_text([_drawing(page) for page in pdf]), name)
        finally:
            pdf.close()


def _drawing(page: Any) -> Drawing:
    text = page.get_textpage()
    letters = list(_letters(text))
    # On a page that lies on its side, most of the letters do.
    turn = max((counts := Counter(way for *_, way in letters)), key=counts.__getitem__, default=1)
    upright = [_glyph(text, k, sign, turn) for k, sign, way in letters if way == turn]
    drawing = Drawing(_turned(page.get_bbox(), turn), upright, [], [], [])
    for thing in page.get_objects([raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE]):
        tick()
        box = _turned(_to_page(thing.container).on_rect(*thing.get_bounds()), turn)
        is_image = thing.type == raw.FPDF_PAGEOBJ_IMAGE
        is_outline = not is_image and _is_outline(thing)
        if is_image and min(box.width, box.height) < _THIN:  # some programs draw rules so
            drawing.rules.append(box)
        elif is_image and box.height > _LINE:
            drawing.pictures.append(box._replace(text=PICTURE))
        elif is_outline and (pair := _brackets(thing, turn)):
            drawing.signs.extend(pair)
        elif is_image or (is_outline and box.height < _LINE):
            is_dot = not is_image and box.width < _DOT and abs(box.width - box.height) < 0.2
            drawing.signs.append(
                box._replace(text="•" if is_dot else ILLEGIBLE, base=box.y - 3, size=10)
            )
        else:
            for points in _runs(thing, turn, [raw.FPDF_SEGMENT_LINETO]):
                _add_stroke(drawing, points)
    if any(_is_handwriting(page, k) for k in range(raw.FPDFPage_GetAnnotCount(page))):
        drawing.pictures.append(drawing.paper._replace(text=PICTURE))
    return drawing


def _is_handwriting(page: Any, index: int) -> bool:
    note = raw.FPDFPage_GetAnnot(page, index)
    kind = raw.FPDFAnnot_GetSubtype(note)
    raw.FPDFPage_CloseAnnot(note)
    return kind not in (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_HIGHLIGHT, raw.FPDF_ANNOT_POPUP)


def _letters(text: Any) -> Iterator[tuple[int, str, complex]]:
    """Each with its index, and the way that it runs. A scan's invisible text is a guess."""
    font, matrix = ctypes.create_string_buffer(200), raw.FS_MATRIX()
    for k in range(text.count_chars()):
        tick()
        code = raw.FPDFText_GetUnicode(text, k)
        mode = raw.FPDFTextObj_GetTextRenderMode(raw.FPDFText_GetTextObject(text, k))
        is_second_half = 0xDC00 <= code < 0xE000
        if raw.FPDFText_IsGenerated(text, k) or is_second_half:
            continue
        if mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
            continue
        if 0xD800 <= code < 0xDC00:
            code = 0x10000 + (code - 0xD800 << 10) + (raw.FPDFText_GetUnicode(text, k + 1) & 0x3FF)
        raw.FPDFText_GetFontInfo(text, k, font, len(font), None)
        raw.FPDFText_GetMatrix(text, k, matrix)
        is_mapped = not raw.FPDFText_HasUnicodeMapError(text, k)
        sign = "-" if raw.FPDFText_IsHyphen(text, k) else chr(code)
        sign = sign_of(sign, font.value.decode("latin-1"), is_mapped)
        way = cmath.rect(1, cmath.phase(complex(matrix.a, matrix.b)))
        if sign.strip():
            yield k, sign, complex(round(way.real, 1), round(way.imag, 1))


def _glyph(text: Any, k: int, sign: str, turn: complex) -> Box:
    x, y, matrix = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX()
    raw.FPDFText_GetCharOrigin(text, k, x, y)
    raw.FPDFText_GetMatrix(text, k, matrix)
    origin = complex(x.value, y.value) / turn
    ink, room = (_turned(text.get_charbox(k, loose), turn) for loose in (False, True))
    size = abs(raw.FPDFText_GetFontSize(text, k) * complex(matrix.c, matrix.d))
    if size < ink.height / 4 or not size:  # a font of bitmaps has no size of its own
        size = max(room.height, 1)
    if re.match("[\U0001d400-\U0001d7ffﬀ-ﬆℎ]", sign):
        sign = unicodedata.normalize("NFKC", sign)
    elif re.match("[¼-¾⅐-⅞]", sign):
        sign = fraction(*unicodedata.normalize("NFKC", sign).split("⁄"))
    return Box(origin.real, ink.bottom, room.right, ink.top, sign, origin.imag, size)


def _turned(corners: tuple[float, ...], turn: complex) -> Box:
    return _spanned([complex(*corners[:2]) / turn, complex(*corners[2:]) / turn])


def _spanned(points: list[complex]) -> Box:
    return around([Box(p.real, p.imag, p.real, p.imag) for p in points])


def _to_page(thing: Any) -> Any:
    return (
        thing.get_matrix().multiply(_to_page(thing.container)) if thing else pypdfium2.PdfMatrix()
    )


def _is_outline(path: Any) -> bool:
    """Some programs draw a formula's letters as shapes, which no font names."""
    fill, stroke = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(path, fill, stroke)
    return bool(fill.value) and raw.FPDFPath_CountSegments(path) > _PLAIN_SHAPE


def _brackets(path: Any, turn: complex) -> list[Box]:
    """Word draws both brackets of a formula as one shape."""
    joints = [raw.FPDF_SEGMENT_LINETO, raw.FPDF_SEGMENT_BEZIERTO]
    parts = sorted(map(_spanned, _runs(path, turn, joints)))
    if len(parts) != 2 or any(p.width > p.height / 2 or abs(p.y - parts[0].y) > 1 for p in parts):
        return []
    size = min(parts[0].height / 1.2, 10)
    return [p._replace(text=sign, base=p.y, size=size) for p, sign in zip(parts, "()", strict=True)]


def _runs(path: Any, turn: complex, joints: list[int]) -> Iterator[list[complex]]:
    """The points of each part of a path that has only these kinds of segment."""
    matrix, x, y = _to_page(path), ctypes.c_float(), ctypes.c_float()
    points: list[complex] = []
    for k in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, k)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if raw.FPDFPathSegment_GetType(segment) not in joints:
            yield from [points] * (len(points) > 1)
            points = []
        points.append(complex(*matrix.on_point(x.value, y.value)) / turn)
    yield from [points] * (len(points) > 1)


def _add_stroke(drawing: Drawing, points: list[complex]) -> None:
    box = _spanned(points)
    steps = [b - a for a, b in pairwise(points)]
    slant = sum(abs(s) for s in steps if min(abs(s.real), abs(s.imag)) > abs(s) / 20)
    if min(box.width, box.height) < _THIN:
        drawing.rules.append(box)
    elif slant > _LEAST_SLANT:
        drawing.slants.append(box)
