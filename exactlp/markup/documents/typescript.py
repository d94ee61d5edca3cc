"""The lines of a page as one would type them: paragraphs whole, and columns lined up."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from exactlp.helpers.clock import tick
from exactlp.markup.documents.boxes import Box, Cells, around, text_of
from exactlp.markup.rewriting import OPEN

_ITEM = re.compile(r"[•\ufffc]|\(?(?:[a-h]|[0-9]{1,2})[.)] +[^\W\d]")


def typed(lines: list[Cells]) -> str:
    return "\n".join(_with_blank_lines(_in_paragraphs(_with_rows_whole(_one_after_another(lines)))))


def _one_after_another(lines: list[Cells]) -> list[Cells]:
    """Two tables that stand side by side, each with what is written below it."""
    result: list[Cells] = []
    k = 0
    while k < len(lines):
        gutter = _gutter(lines[k : k + 2])
        if gutter is None:
            result.append(lines[k])
            k += 1
            continue
        left: list[Cells] = []
        right: list[Cells] = []
        for line in lines[k:]:
            halves = [c for c in line if c.right < gutter], [c for c in line if c.left > gutter]
            is_next_pair = left and len(left[-1]) < 4 <= len(halves[0]) and _gutter([line, line])
            if not all(halves) or sum(map(len, halves)) < len(line) or is_next_pair:
                break
            left.append(halves[0])
            right.append(halves[1])
        result += left + right
        k += len(left)
    return result


def _gutter(rows: list[Cells]) -> float | None:
    """The middle of a gap that is much the widest, with as many cells on either side."""
    half = len(rows[0]) // 2
    if half < 3 or [len(row) for row in rows] != [2 * half] * 2:
        return None
    bands = _bands(rows)
    gaps = [b.left - a.right for a, b in pairwise(bands)]
    if len(bands) != 2 * half or gaps[half - 1] < 1.5 * max(gaps[: half - 1] + gaps[half:]):
        return None
    middle = bands[half].left - gaps[half - 1] / 2
    return middle if rows[0][0].right < middle < rows[0][-1].left else None


def _with_rows_whole(lines: list[Cells]) -> list[Cells]:
    """Below a row may stand the rest of its cells, or a caption that is beside the table."""
    kept: list[Cells] = []
    for line, below in pairwise([*lines, []]):
        row, cell = kept[-1] if kept else [], line[0]
        is_close = len(row) > 3 and around(row).bottom - cell.top < cell.size
        is_between = is_close and len(line) == 1 and len(below) > 3
        if is_between and not cell.shares_x(around(row + below)):
            start = next((k + 1 for k in reversed(range(len(kept))) if len(kept[k]) < 4), 0)
            kept.insert(start, line)
        elif is_close and len(line) < len(row) - 1 and all(_is_rest(c, row, below) for c in line):
            kept[-1] = [_whole(start, line) for start in row]
        else:
            kept.append(line)
    return kept


def _is_rest(cell: Box, row: Cells, below: Cells) -> bool:
    """A narrow column breaks a long label, and even a number."""
    over = [start.text for start in row if start.shares_x(cell)]
    if len(over) != 1 or (cell.text[0].isalpha() and len(below) < 4 and not over[0].islower()):
        return False  # a word below the table is the student's conclusion
    return over[0] in ("-", "−") or (len(over[0]) > 3 and cell.text[0] not in "-−")


def _whole(start: Box, line: Cells) -> Box:
    rest = next(filter(start.shares_x, line), None)
    if rest is None:
        return start
    text = start.text + " " * rest.text[0].isalpha() + rest.text
    return start._replace(text=text, bottom=rest.bottom)


def _in_paragraphs(lines: list[Cells]) -> list[Cells]:
    """A line of prose goes on in the next, if the first word there would not have fitted."""
    margin = max((line[-1].right for line in lines if _is_prose(line)), default=0)
    joined: list[Cells] = lines[:1]
    for above, line in pairwise(lines):
        box, text = around(line), text_of(line)
        is_full = above[-1].right + (len(text.split(" ")[0]) + 2) * box.size / 2 > margin
        is_next = 0 < around(above).base - box.base < 2.3 * box.size
        is_flush = box.left < above[0].left + 3 * box.size and (len(line) == 1 or _is_prose(line))
        is_open = above[-1].text[-1] not in ".:。：" and not _ITEM.match(text)
        is_open |= above[-1].text[-1] in "=+"
        if is_full and is_next and is_flush and is_open and _is_prose(above):
            start = text_of(joined[-1])
            is_broken = re.search(r"[^\W\d]{2}-$", start) and text[0].islower()
            text = start[:-1] + text if is_broken else f"{start} {text}"
            joined[-1] = [around(joined[-1] + line, text)]
        else:
            joined.append(line)
    return joined


def _is_prose(line: Cells) -> bool:
    text = text_of(line)
    is_close = all(b.left - a.right < 1.5 * a.size for a, b in pairwise(line))
    return is_close and len(text) > 50 and len(re.findall(r"[^\W\d]{3,}", text)) > 2


def _with_blank_lines(lines: list[Cells]) -> Iterator[str]:
    above = None
    for block in _blocks(lines):
        box = around(block[0])
        if above and not -box.size < above.bottom - box.top < 0.85 * box.size:
            yield ""
        yield from _in_columns(block)
        above = around(block[-1])


def _blocks(lines: list[Cells]) -> Iterator[list[Cells]]:
    """Runs of lines whose cells stand under one another."""
    block: list[Cells] = []
    for line in lines:
        tick()
        if block and not _continues(block, line):
            yield block
            block = []
        block.append(line)
    yield from [block] * bool(block)


def _continues(block: list[Cells], line: Cells) -> bool:
    if _is_rule(line):
        return len(block[-1]) > 1
    block = [row for row in block if not _is_rule(row)] or block
    if min(len(block[-1]), len(line)) < 2 or any(OPEN in cell.text for cell in line + block[-1]):
        return False
    *steps, step = (around(a).base - around(b).base for a, b in pairwise([*block, line]))
    size = around(line).size
    is_near = 0 < step < (max(1.6 * median(steps), 2.6 * size) if steps else 3.2 * size)
    is_near |= 0 < around(block[-1]).bottom - around(line).top < 0.6 * size  # below a tall row
    bands = _bands([*block, line])
    return is_near and all(
        len({_band(cell, bands) for cell in row}) == len(row) for row in [*block, line]
    )


def _is_rule(line: Cells) -> bool:
    return len(line) == 1 and bool(re.fullmatch(r"[-−–—_=+| ]{5,}", line[0].text))


def _bands(block: list[Cells]) -> list[Box]:
    bands: list[Box] = []
    for cell in sorted(cell for line in block for cell in line):
        if bands and cell.shares_x(bands[-1]):
            bands[-1] = around([bands[-1], cell])
        else:
            bands.append(cell)
    return bands


def _band(cell: Box, bands: list[Box]) -> int:
    return next(k for k, band in enumerate(bands) if band.shares_x(cell))


def _in_columns(block: list[Cells]) -> Iterator[str]:
    bands = _bands([line for line in block if not _is_rule(line)] or block)
    rows = [{} if _is_rule(line) else {_band(c, bands): c.text for c in line} for line in block]
    widths = [max(len(row.get(k, "")) for row in rows) for k in range(len(bands))]
    for row in rows:
        text = "   ".join(row.get(k, "").ljust(width) for k, width in enumerate(widths))
        yield text.rstrip() or "-----"
