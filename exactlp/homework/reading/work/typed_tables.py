"""The cells of a table that was typed with spaces, found by their order and their places."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from exactlp.homework.reading.entries import figure
from exactlp.homework.reading.work.headings import OBJECTIVE_LETTER

_GLUE = "\0"
_NUMBER = r"(?<![\w.])\(?-?[0-9.,/]*[0-9]\)?"
# The spaces in these belong to one cell.
_ONE_CELL = re.compile(
    rf"{_NUMBER}(?:(?: ?/ ?| *[=≈] ?| : )\(?-?[0-9.,/]*[0-9]\)?)+"
    r"|\S*M\S* [-+] [0-9(]\S*|\S*[0-9)] [-+] \S*M\S*|\b[cCzZ]_?[ij]? - [cCzZ]_?[ij]?\b"
    rf"|(?<=  ){OBJECTIVE_LETTER} [-+] ?[0-9./]+$"
    r"|[0-9] 0[0-9]{2}\b"
    r"|(?<=  )[-+] [0-9][0-9./]*(?=  |$)"
    r"|(?<!\S )\b(?:Row|Eq\.?) [0-9](?=[ :|])"
    r"|(?:(?<=[|0-9] )|(?<=  ))(?<=.{9})[^\W\d]\w* = [-0-9M]\S*"  # 'x1 = 5' after the entries
)
# What follows a row's numbers: a row operation, or an arrow with a remark.
_TAIL = re.compile(
    r"(?<=[0-9M)\]*∞-])[ |]+(?:(?<=  )[-0-9/()]+ ?(?:[*·] ?)?)?"
    r"(?:[-0-9/(*·)]*\b[RLF]_?[0-9]'?(?! ?= ?[0-9/]+(?: |$))|[-0-9/()]+[RLF]_?[0-9]|<-|←|→|->"
    r"|(?<=  )(?:[:·] ?[-(0-9]|(?:[A-Z]+ [-+] )?(?:[0-9/]+ ?[·*]? ?)?I{1,3}V?\b)"  # II - 2·I
    r"|\(?(?i:pivot))[^|]*$"
)
_OPERATION = re.compile(r"(?<==)[^][=]*[^\W\d][^][=]*=(?= *\[)")  # in 'x2 = R1/3 = [0, 1, 2]'
_NOTED = re.compile(r"\b[^\W\d]\w? \([-\w./]+\)")  # s1 (flour), x1 (40)
# 2 1/3 and 47 200
_SPLIT = re.compile(r"(?<![\w./])(?:[1-9][0-9]* [0-9]+/[0-9]+|[1-9][0-9]{0,2}(?: [0-9]{3})+\b)")
_SIGNED = re.compile(r"(?<!\S)- [0-9]")  # or else a dash for an entry, and the next one
_LONG_WORD = re.compile(r"[^\W\d]{3,}\.?( .*)?")


class _Word(NamedTuple):
    start: int
    end: int
    text: str


@lru_cache(maxsize=4096)
def _words(text: str, *more: re.Pattern[str]) -> tuple[_Word, ...]:
    """`more` are other patterns whose spaces part no cells."""
    text = _OPERATION.sub(lambda match: " " * len(match[0]), text)
    tail = _TAIL.search(text)
    if tail and len(re.findall(r"(?<!\w)[0-9]", text[: tail.start()])) > 2:
        text = text[: tail.start()]
    for pattern in (_ONE_CELL, *more):
        text = pattern.sub(lambda match: match[0].replace(" ", _GLUE), text)
    if not re.search(r"(?:^|[ |])-?[0-9]", text):  # a header
        text = _NOTED.sub(lambda match: match[0].replace(" ", _GLUE), text)
    found = (
        _Word(*match.span(), match[0].replace(_GLUE, " ").rstrip(",;").lstrip("["))
        for match in re.finditer(r"[^\s|⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠]+", text)
    )
    return tuple(word for word in found if word.text.strip("[]()=:"))


def words_of(text: str) -> tuple[str, ...]:
    return tuple(word.text for word in _words(text))


@lru_cache(maxsize=1024)
def lined_up(lines: tuple[tuple[str, str], ...]) -> list[tuple[str, ...]]:
    """The cells of each line, given with its kind. Where places do not tell, rows stay uneven."""

    def rows(*more: re.Pattern[str]) -> list[list[_Word]]:
        return [_phrases(_words(text, *more), kind == "body") for kind, text in lines]

    def lengths(of: list[list[_Word]]) -> set[int]:
        return {len(row) for row, (kind, _) in zip(of, lines, strict=True) if kind == "body"}

    words = rows()
    if len(lengths(words)) > 1 and max(lengths(rows(_SIGNED))) < max(lengths(words)):
        words = rows(_SIGNED)
    if len(set(map(len, words))) > 1 and (flush := _flush_left([text for _, text in lines])):
        return flush
    is_spaced = all("  " in text.strip() or "|" in text for _, text in lines)
    if is_spaced and len(lengths(words)) > 1 and len(lengths(rows(_SPLIT))) <= len(lengths(words)):
        words = rows(_SPLIT)
    if len(set(map(len, words))) > 1:
        body = [row for row, (kind, _) in zip(words, lines, strict=True) if kind == "body"]
        for basis in (words, body):
            if columns := _columns(basis, max(lengths(words))):
                return [_placed(row, columns) or tuple(w.text for w in row) for row in words]
    return [tuple(word.text for word in row) for row in words]


def _flush_left(texts: list[str]) -> list[tuple[str, ...]]:
    """Where wide gaps part columns that begin exactly under one another, a cell may hold spaces."""
    rows = [{m.start(): m[0] for m in re.finditer(r"\S+(?: {1,2}\S+)*", text)} for text in texts]
    starts = max(rows, key=len).keys()
    cells = [cell for row in rows for cell in row.values()]
    is_crowded = any(re.search(r"\||^[-0-9./]+ +[-0-9]", cell) for cell in cells)
    if is_crowded or not all(len(row) > 2 and row.keys() <= starts for row in rows):
        return []
    return [tuple(row.get(start, "") for start in starts) for row in rows]


def _is_spaced(words: Sequence[_Word]) -> bool:
    return any(b.start - a.end > 1 for a, b in pairwise(words))


def _phrases(words: Sequence[_Word], is_body: bool) -> list[_Word]:
    """'Right Side' is one heading, and 'Cost row' one label. 'x1 x2' are two."""
    merged = list(words[:1])
    for word in words[1:]:
        last = merged[-1]
        is_label = is_body and len(merged) == 1 and not figure(word.text)
        goes_on = is_label or (_LONG_WORD.fullmatch(word.text) and _is_spaced(words))
        if goes_on and word.start == last.end + 1 and _LONG_WORD.fullmatch(last.text):
            merged[-1] = _Word(last.start, word.end, f"{last.text} {word.text}")
        else:
            merged.append(word)
    return merged


def _columns(rows: list[list[_Word]], longest: int) -> list[range]:
    """The stretches that the words cover, if they stand in columns."""
    columns: list[range] = []
    for word in sorted(word for row in rows for word in row):
        if columns and word.start < columns[-1].stop:
            columns[-1] = range(columns[-1].start, max(word.end, columns[-1].stop))
        else:
            columns.append(range(word.start, word.end))
    placed = [_placed(row, columns) for row in rows]
    if not (all(placed) and any(map(_is_spaced, rows))) or _wobbles(placed):
        return []
    # Words that merely happen not to overlap leave more columns, some with a single number.
    counts = Counter(k for row in placed for k, cell in enumerate(row) if figure(cell))
    return columns if len(columns) <= longest + (1 if 1 in counts.values() else 3) else []


def _wobbles(rows: list[tuple[str, ...]]) -> bool:
    """Where zeros are written, neighbouring columns that share no row are one, badly aligned."""
    return any("0" in row for row in rows) and any(
        not any(map(all, zip(left, right, strict=True)))
        and sum(bool(figure(cell)) for cell in left + right) > 1
        for left, right in pairwise(zip(*rows, strict=True))
    )


def _placed(row: list[_Word], columns: list[range]) -> tuple[str, ...]:
    cells = [""] * len(columns)
    for word in row:
        touched = [k for k, c in enumerate(columns) if word.start < c.stop and c.start < word.end]
        if len(touched) != 1 or cells[touched[0]]:
            return ()
        cells[touched[0]] = word.text
    return tuple(cells)
