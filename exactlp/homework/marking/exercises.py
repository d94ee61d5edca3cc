"""Sets aside the exercises of a sheet that are about other problems."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from exactlp.homework.marking.course import Course
from exactlp.homework.marking.problem_copies import Copy
from exactlp.homework.marking.prose.restatement import miscopied
from exactlp.homework.marking.prose.said import Setting
from exactlp.homework.marking.work.tables import Tables
from exactlp.homework.reading import outline
from exactlp.homework.reading.lines import Line, Span, blanked, places_of, spans_of
from exactlp.homework.reading.outline import sizes, sizes_in
from exactlp.homework.reading.prose.point_labels import gives_a_point

_DERIVED = re.compile(r"(?i)\bdua|auxil|artifici|\b(?:ph|f)ase|двойств|对偶")
_BACK = re.compile(r"(?i)\b(?:first|our|main) (?:problem|LP)\b|\bback to\b")

# For each exercise: is it about this problem, or about another? None if that cannot be told.
Owners = Mapping[Span, bool | None]


class Selection(NamedTuple):
    lines: list[Line]  # with the other problems left blank
    others: list[Span]
    unsure: set[int]  # the lines of exercises that show no problem, or a variant of ours


def own_exercises(lines: list[Line], typed: Sequence[str], course: Course) -> Selection:
    """`typed` has each line with its markup."""
    others, unsure = _by_headings(lines, course)
    for span, is_unrelated in _by_statements(blanked(lines, others), typed, course):
        (others if is_unrelated else unsure).update(span.places)
    spans = [_trimmed(span, lines) for span in spans_of(others)]
    return Selection(blanked(lines, others), spans, unsure - others)


def _by_statements(
    lines: list[Line], typed: Sequence[str], course: Course
) -> Iterator[tuple[Span, bool]]:
    """Beside ours, any other problem begins an exercise. Is it surely no variant of ours?"""
    stated = list(outline.stated_problems(lines))
    starts: dict[int, bool | None] = {}  # None for our problem
    for before, span in pairwise([Span(-1, -1), *stated] if len(stated) > 1 else []):
        within = range(min(before.last + 1, span.first), span.first + 1)
        # The answer to the problem before is no part of the story of this one.
        answers = [k for k in within[:-1] if gives_a_point(lines[k].text, course.scope())]
        within = range(max(answers, default=within[0] - 1) + 1, within.stop)
        copy = Copy(lines[span.first : span.last + 1], course)
        lead = " ".join(lines[k].text for k in (*within[-5:], *span.places))
        opening = outline.opening(typed, within)
        start = span.first if opening is None else opening
        if copy.owner(titled=False):
            starts[start] = None
        elif re.search("[<>]= *-?[1-9]", copy.text) and not _DERIVED.search(lead):
            is_unrelated = copy.is_unrelated and opening is not None
            starts.setdefault(start, is_unrelated or [*starts.values()][-1:] == [True])
    for first, end in pairwise([*starts, len(lines)] if None in starts.values() else []):
        if starts[first] is not None and not _by_tables(lines[first:end], course, False, True, 1):
            goes_back = any(_BACK.search(line.text) for line in lines[first:end])
            yield Span(first, end - 1), bool(starts[first]) and not goes_back


def _by_headings(lines: list[Line], course: Course) -> tuple[set[int], set[int]]:
    """The lines of other problems, and those that may be. With no problem, it may be a part."""
    titled = outline.headings(lines, outline.TITLED)
    headings = titled or outline.headings(lines, outline.NUMBERED)
    parts = {Span(a, b - 1): lines[a:b] for a, b in pairwise([*headings, len(lines)])}
    owners = _owners(lines, parts, course, bool(titled))
    if True not in owners.values():
        is_sheet = titled or False in owners.values()
        return set(), places_of(parts) if is_sheet else set()
    others: set[int] = set()
    unsure: set[int] = set()
    by_number: dict[str, bool] = {}
    is_ours, is_inside = True, False
    for span, owner in owners.items():
        number = headings[span.first]
        is_inside = not is_ours and (is_inside or number == "1")  # another problem's own steps
        # A numbered step may follow one that only seemed to be another problem.
        may_resume = (not is_ours or bool(unsure)) and True in by_number.values() and not is_inside
        if owner is not None:
            is_ours = by_number[number] = owner
        elif titled and number in by_number:  # the solutions may follow all the questions
            is_ours = by_number[number]
        elif is_ours if titled else may_resume:
            is_ours = True
            unsure.update(span.places)
        others.update(() if is_ours else span.places)
    return others, unsure


def _trimmed(span: Span, lines: Sequence[Line]) -> Span:
    return span._replace(last=max(k for k in span.places if lines[k].text))


def _owners(
    lines: list[Line], parts: Mapping[Span, list[Line]], course: Course, titled: bool
) -> Owners:
    copies = {span: Copy(part, course) for span, part in parts.items()}
    stated = {span: copy.owner(titled) for span, copy in copies.items()}
    # An objective that is worked out from a story does not show its costs.
    alike = [span for span, copy in copies.items() if copy.has_all_rows]
    if titled and len(alike) == 1 and True not in stated.values():
        stated[alike[0]] = True
    ours = [span for span, owner in stated.items() if owner]
    # The same numbers may come back with another sign or sense, or with one of them changed.
    variants = [s for s in ours if titled and len(ours) > 1 and _differs(parts[s], course)]
    if 0 < len(variants) < len(ours):
        rest = {span: part for span, part in parts.items() if span not in variants}
        return {**dict.fromkeys(parts, False), **_owners(lines, rest, course, titled)}
    if not titled and False not in stated.values():
        # The numbers may count the steps of one piece of work.
        solves = [span for span, part in parts.items() if len(course.blocks(part)) > 1]
        steps = Tables(lines, course).steps if len(solves) > 1 else []
        fitting = places_of(span for span, step in steps if not step.sheet.misses)
        if sum(not fitting.isdisjoint(span.places) for span in parts) != 1:
            return stated
    # With ours found, the first table of another problem tells enough.
    is_found = titled and bool(ours)
    return {
        span: _by_tables(
            parts[span], course, owner, titled, 1 if is_found and owner is False else 3
        )
        for span, owner in stated.items()
    }


def _differs(lines: list[Line], course: Course) -> bool:
    """Is the problem that it begins with not quite ours?"""
    end = next((block.span.first for block in course.blocks(lines)), len(lines))
    setting = Setting(course.judge, course.scope(), None)
    return any(miscopied([(k, line.text) for k, line in enumerate(lines[:end])], setting))


def _by_tables(
    lines: list[Line], course: Course, stated: bool | None, titled: bool, most: int
) -> bool | None:
    """What is only numbered may be one step of the work, so it takes more to rule that out."""
    text = " ".join(line.text for line in lines)
    if stated is False and len({*sizes(course.judge.facts.data)} - {*sizes_in(text)}) > 2:
        return False  # to try every reading of its tables would take long
    found = course.blocks(lines)  # a few tell as much as all, and sooner
    tables = Tables(lines[: found[most].span.first] if len(found) > most else lines, course)
    if any(not step.sheet.misses for _, step in tables.steps):
        return True
    return False if len(tables.unread) > (bool(stated) or not titled) else stated
