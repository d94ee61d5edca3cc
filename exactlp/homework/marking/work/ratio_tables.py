"""A ratio test in a table of its own: down the rows, or for the dual method across the columns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest

from exactlp.helpers.rational import ZERO
from exactlp.homework.marking.work.matching import Sheet
from exactlp.homework.marking.work.true_tableaus import equations_of
from exactlp.homework.reading.entries import Entry, figure, is_among
from exactlp.homework.reading.work.grids import Cells, Grid
from exactlp.homework.reading.work.headings import name_of

_Numbers = Sequence[Fraction]


def is_ratio_test(grid: Grid, sheet: Sheet) -> bool:
    """Does it end in the ratios of one pivot, after the numbers that they come from?"""
    true = [found.equation for found in sheet.body.fits]
    shown = [found.as_written() for found in sheet.body.fits]
    for equations in [true] if shown == true else [true, shown]:
        rows = [[a.plain for a in row] for row in equations]
        if any(_fits(*way) for way in (*_down(grid, sheet, rows), *_across(grid, sheet, rows))):
            return True
    return False


def _down(
    grid: Grid, sheet: Sheet, rows: Sequence[_Numbers]
) -> Iterator[tuple[Sequence[Cells], _Numbers, _Numbers, list[_Numbers]]]:
    basics = sheet.body.basics
    labels = [next((name for name in map(name_of, row) if name in basics), "") for row in grid.body]
    places = list(map(basics.index, labels)) if all(labels) else range(len(rows))
    if len(places) == len(grid.body):
        is_even = len({*map(len, grid.body)}) == 1
        cells = (row if is_even else tuple(filter(figure, row)) for row in grid.body)
        lines = list(zip_longest(*cells, fillvalue=""))
        *columns, constants = zip(*(rows[i] for i in places), strict=True)
        numbered: list[_Numbers] = [[Fraction(i + first) for i in places] for first in (1, 2)]
        yield from ((lines, constants, column, numbered) for column in columns)


def _across(
    grid: Grid, sheet: Sheet, rows: Sequence[_Numbers]
) -> Iterator[tuple[Sequence[Cells], _Numbers, _Numbers, list[_Numbers]]]:
    names, costs = sheet.body.system.names, equations_of(sheet.truth()).priced
    turned = tuple(zip_longest(*grid.body, fillvalue=""))  # with a row for each variable
    for header, *body in (*((header, *grid.body) for header in grid.headers), turned):
        columns = {k: names.index(name_of(c)) for k, c in enumerate(header) if name_of(c) in names}
        others = [cell for row in body for k, cell in enumerate(row) if k not in columns]
        if {*map(len, body)} == {len(header)} and not any(map(figure, others)):
            lines = [tuple(row[k] for k in columns) for row in body]
            tops = [costs[j].plain for j in columns.values()]
            yield from ((lines, tops, [row[j] for j in columns.values()], []) for row in rows)


def _fits(lines: Sequence[Cells], tops: _Numbers, bottoms: _Numbers, more: list[_Numbers]) -> bool:
    """Books differ in the signs, so only sizes count."""
    ratios = [a / b if b else ZERO for a, b in zip(tops, bottoms, strict=True)]

    def shows(line: Cells, numbers: _Numbers) -> bool:
        return all(
            is_among(Entry(a.value.plain, a.places), [abs(number)])
            for a, number in zip(map(figure, line), numbers, strict=True)
            if a
        )

    lines = [line for line in lines if any(map(figure, line))]
    known = (ratios, tops, bottoms, *more)
    is_known = all(any(shows(line, numbers) for numbers in known) for line in lines)
    return bool(lines) and is_known and shows(lines[-1], ratios)
