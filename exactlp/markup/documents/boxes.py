"""Signs as they stand on a page, and how they join into words and lines."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from exactlp.helpers.clock import tick
from exactlp.markup.documents.document import ILLEGIBLE
from exactlp.markup.documents.formulas import scripted, spaced

# Distances, as parts of the size of the type.
_SPACE = 0.14
_THIN_SPACE = 0.2
_CELL_GAP = 0.75


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float
    text: str = ""
    base: float = 0  # the height of the line that it stands on
    size: float = 0

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        return (self.bottom + self.top) / 2

    def grown(self, across: float, down: float) -> Box:
        sides = self.left - across, self.bottom - down, self.right + across, self.top + down
        return Box(*sides, *self[4:])

    def meets(self, other: Box) -> bool:
        return self.shares_x(other) and self.bottom <= other.top and other.bottom <= self.top

    def shares_x(self, other: Box) -> bool:
        return self.left <= other.right and other.left <= self.right

    def holds(self, other: Box) -> bool:
        return self.left <= other.x <= self.right and self.bottom <= other.y <= self.top


Cells = list[Box]


def around(boxes: Sequence[Box], text: str = "") -> Box:
    """It stands on the line of the largest type among them."""
    left, bottom, right, top, *_ = zip(*boxes, strict=True)
    size = max(box.size for box in boxes)
    bases = Counter(round(box.base, 1) for box in boxes if box.size >= 0.9 * size)
    return Box(min(left), min(bottom), max(right), max(top), text, bases.most_common(1)[0][0], size)


def lines_of(signs: Iterable[Box]) -> list[Cells]:
    """From the top down, each as its cells: the stretches between wide gaps."""
    rows: list[list[Box]] = []
    for sign in sorted(_with_scripts(signs), key=lambda sign: -sign.base):
        if rows and rows[-1][0].base - sign.base < 0.3 * sign.size:
            rows[-1].append(sign)
        else:
            rows.append([sign])
    lines: list[list[Box]] = []
    for row in rows:
        if lines and _are_one_row(lines[-1], row):
            lines[-1] += row
        else:
            lines.append(row)
    return [list(_cells(sorted(line))) for line in lines]


def text_of(cells: Iterable[Box]) -> str:
    return " ".join(cell.text for cell in cells)


def in_line(signs: Iterable[Box]) -> str:
    return text_of(cell for line in lines_of(signs) for cell in line)


def _are_one_row(upper: list[Box], lower: list[Box]) -> bool:
    """A table may set short cells higher than those that hold a fraction."""
    a, b = around(upper), around(lower)
    is_level = b.top - a.bottom > 0.5 * min(a.height, b.height)
    return is_level and not any(p.grown(-1, 0).shares_x(q) for p in upper for q in lower)


def _with_scripts(signs: Iterable[Box]) -> list[Box]:
    """A small sign, a little above or below the line, goes with the sign before it."""
    found: list[Box] = []
    scripts: dict[int, tuple[list[Box], list[Box]]] = {}
    near: dict[int, list[int]] = {}
    for sign in sorted(signs):
        tick()
        band = int(sign.base // 10)
        before = (k for b in (band - 1, band, band + 1) for k in near.get(b, ())[-12:])
        owners = [k for k in before if _is_script(sign, found[k])]
        if not owners:
            near.setdefault(band, []).append(len(found))
            found.append(sign)
            continue
        k = min(owners, key=lambda k: (round(abs(sign.base - found[k].base)), -found[k].right))
        scripts.setdefault(k, ([], []))[sign.base > found[k].base].append(sign)
        found[k] = found[k]._replace(right=max(found[k].right, sign.right))
    for k, (lower, upper) in scripts.items():
        found[k] = found[k]._replace(text=scripted(found[k].text, in_line(lower), in_line(upper)))
    return found


def _is_script(sign: Box, owner: Box) -> bool:
    rise, gap = (sign.base - owner.base) / owner.size, (sign.left - owner.right) / owner.size
    is_beside = gap < 0.2 and sign.left > owner.left + 0.2 * owner.size
    return (
        sign.size < 0.87 * owner.size and is_beside and (-0.45 < rise < -0.04 or 0.2 < rise < 0.65)
    )


def _cells(line: list[Box]) -> Iterator[Box]:
    cell, text = line[:1], line[0].text
    for sign in line[1:]:
        last = cell[-1]
        gap = (sign.left - last.right) / max(sign.size, last.size)
        if gap > _CELL_GAP:
            yield around(cell, _tidied(text))
            cell, text = [], ""
        # TeX puts a thin space after every comma in a formula, even in 25,000.
        is_thin = text.endswith(",") and gap < _THIN_SPACE
        text += (" \0"[is_thin] if text and gap > _SPACE else "") + sign.text
        cell.append(sign)
    yield around(cell, _tidied(text))


def _tidied(cell: str) -> str:
    cell = re.sub(
        r"(?<=[0-9],)\0(?=[0-9]+\b(?![./]?\w|,\0[0-9]{1,2}\b))(?![^([{]*[])}])|\0(?=0[0-9])",
        "",
        cell,
    )
    cell = re.sub(f"{ILLEGIBLE}[ {ILLEGIBLE}]*{ILLEGIBLE}", ILLEGIBLE, cell.replace("\0", " "))
    if "M" in cell and re.fullmatch(r"[-−–+0-9./()M ]+", spaced(cell)):
        # Spaced, its parts might pass for two cells. With three, two cells may have run together.
        cell = re.sub(r" ?([-−–+]) ?", r"\1", spaced(cell))
        return cell + ILLEGIBLE * (len(re.findall(r"[0-9M)][-−–+]", cell)) > 1)
    cell = re.sub("^− ", "−", cell)  # a minus sign begins no item of a list
    return re.sub(r"^([-−–+]) (?=[0-9./]+M?$)", r"\1", spaced(cell))
