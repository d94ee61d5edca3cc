"""A row that is worked out on one line: [1, 2 | 8] - 2·[1, 0 | 3] = [-1, 2 | 2]."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from exactlp.errors import InputError
from exactlp.homework.reading.entries import figure
from exactlp.homework.reading.sums import linear
from exactlp.homework.reading.work.grids import Cells

_ENTRY = r"[-+]?[0-9./]*[0-9M](?:[-+][0-9./M]+)?"
_LIST = re.compile(rf"[(\[{{] *({_ENTRY}(?:(?: *[,;|] *| +){_ENTRY}){{2,}}) *[)\]}}]")
_BULLET = re.compile(r"^ *(?:[-*•]|[0-9]{1,2}[.)]) +")
_NAMES_A_ROW = re.compile(r"(?i)\b[RLF]_?[0-9z]|row|[0-9] *\| *-?[0-9]")


class RowOperation(NamedTuple):
    terms: list[tuple[Fraction, Cells]]  # none, unless every row of the sum is written out
    result: Cells
    is_of_a_row: bool


@lru_cache(maxsize=4096)
def row_operation(text: str) -> RowOperation | None:
    *_, left, right = ["", *re.split("[:=]", _BULLET.sub("", text).rstrip(". "))]
    last = _LIST.fullmatch(right.strip())
    if not (last and (result := _cells(last))):
        return None
    terms = _terms(left, len(result))
    return RowOperation(terms, result, bool(_NAMES_A_ROW.search(text)))


def _cells(match: re.Match[str]) -> Cells:
    cells = tuple(re.split(r"[,;| ]+", match[1]))
    return cells if all(map(figure, cells)) else ()


def _terms(text: str, length: int) -> list[tuple[Fraction, Cells]]:
    rows = {f"v{match.start()}": _cells(match) for match in _LIST.finditer(text)}
    try:
        factors, constant = linear(_LIST.sub(lambda match: f" v{match.start()} ", text))
    except InputError:
        return []
    is_whole = factors.keys() == rows.keys() and {*map(len, rows.values())} == {length}
    return [(factors[name], row) for name, row in rows.items()] * (is_whole and not constant)
