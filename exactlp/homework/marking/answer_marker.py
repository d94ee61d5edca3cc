"""Marks one answer. Every block is checked, is harmless commentary, or is reported as not read."""

from __future__ import annotations

import re
from collections.abc import Sequence

from exactlp.homework.marking.course import Course
from exactlp.homework.marking.exercises import Selection, own_exercises
from exactlp.homework.marking.prose.passages import Passages
from exactlp.homework.marking.prose.said import Setting
from exactlp.homework.marking.verdict import NOT_READ, Finding, Script, Verdict, doubt, right
from exactlp.homework.marking.work.tables import Tables
from exactlp.homework.reading.lines import Line, Page, Span, spans_of
from exactlp.homework.reading.submission import in_own_case, with_our_parameter
from exactlp.markup.documents.document import ILLEGIBLE, Document

_ANSWERS = frozenset(
    {"status", "point", "value", "rounded", "basis", "duals", "ray", "multipliers"}
)
_EARLY = "stopped-early"
_DUAL_METHOD = re.compile(r"(?i)\bdual\w*[- ](?:simpl|meth|pivot|alg)|(?:simpl|m[eé]t)\w+ dual")
_TABLEAU = re.compile(r"(?i)\btableau|dictionar")
_ILLEGIBLE = "a sign or a formula there is drawn, embedded or struck out, and cannot be read"


def mark(page: Page, course: Course) -> Verdict:
    """An exercise that shows no problem of its own is left out, unless the answer must be in it."""
    for sheet in own_exercises(course.without_appendices(page.lines), course):
        verdict = _marked(page, sheet, course)
        if any(f.code in _ANSWERS or (f.is_wrong and f.code != _EARLY) for f in verdict.findings):
            break
    return verdict


def _marked(page: Page, sheet: Selection, course: Course) -> Verdict:
    lines, others, unsure = sheet
    lines = in_own_case(lines, course.words)
    if course.judge.result.status == "unbounded":
        lines = with_our_parameter(lines, course.words)
    tables, setting = _read(lines, course)
    concluded = Passages(tables, setting).findings()
    is_dual_method = any(_DUAL_METHOD.search(line.text) for line in lines)
    illegible = [k for k, line in enumerate(lines) if ILLEGIBLE in line.text]
    found = [*tables.findings(concluded, is_dual_method), *tables.unread, *concluded]
    if illegible and isinstance(page.source, Document):
        found = [f for f in found if not f.is_wrong and f.code != NOT_READ]
        found += (doubt(_ILLEGIBLE)._replace(lines=span) for span in spans_of(illegible))
    once: dict[object, Finding] = {}
    for finding in found:
        if finding.is_wrong and finding.lines and finding.lines.first in unsure:
            finding = doubt("it may belong to another exercise")._replace(lines=finding.lines)
        elif finding.code == _EARLY and others:
            finding = doubt(
                "The work stops early, or goes on in what was taken for another exercise."
            )
        what = (finding.code == NOT_READ and finding.lines) or finding.message
        once.setdefault((finding.code, what), finding)
    findings = [_with_line(finding, page, lines) for finding in once.values()]
    doubts = sorted(
        (f for f in findings if f.code == NOT_READ), key=lambda f: f.lines or Span(0, 0)
    )
    findings = [finding for finding in findings if finding.code != NOT_READ]
    if not (doubts or tables.steps or any(f.is_wrong or f.code in _ANSWERS for f in findings)):
        doubts = [doubt("There is no answer here: no status, value, point or tableau.")]
    aside = [range(page.numbers[span.first], page.numbers[span.last] + 1) for span in others]
    pictures = [line for line in page.pictures if not any(line in part for part in aside)]
    if pictures and not (doubts or tables.steps) and any(_TABLEAU.search(x.text) for x in lines):
        doubts = [doubt("The answer speaks of tableaus, which may be in a picture.")]
    findings += [
        right(
            "picture",
            f"{_where(page, line)} has a picture or a program, and nothing in it was read.",
        )
        for line in pictures
    ]
    findings += [
        right(
            "other-exercise", f"{_where(page, part[0], part[-1])}: not marked, as another exercise."
        )
        for part in aside
    ]
    tableaus = {step.number: (span, step.sheet.body.written) for span, step in tables.steps}
    return Verdict(findings + doubts, script=Script(page, tableaus))


def _read(lines: Sequence[Line], course: Course) -> tuple[Tables, Setting]:
    """The tables, and what the prose is judged against."""
    words, text = course.words, "\n".join(line.text for line in lines)
    other = "(?:min|минимум)" if words.problem.sense == "max" else "(?:max|максимум)"
    is_negated = bool(re.search(rf"(?i)\b{other}\w*[ :]+(?:\w+'? *= *)?- ?[0-9]*[a-z]", text))
    is_turned = is_negated or bool(re.search(rf"(?i)\b{other}\w*\b.{{0,30}}=", text))
    tables = Tables(lines, course, is_turned)
    last = tables.last
    has_ray = bool(re.search(rf"\+ *{words.parameter} *[·*]? *\(", text))
    return tables, Setting(
        course.judge,
        course.scope(last.body.model if last else None, has_ray),
        last if last and last.body.basis is not None else None,
        tables.is_dual,
        is_negated or (is_turned and bool(last)),
        bool(re.search(r"(?i)\bdual", text)),
    )


def _with_line(finding: Finding, page: Page, lines: Sequence[Line]) -> Finding:
    if finding.lines is None or not (finding.is_wrong or finding.code == NOT_READ):
        return finding
    span = finding.lines
    first, last = (page.numbers[k] for k in span)
    finding = finding._replace(details={**(finding.details or {}), "line": first})
    if finding.is_wrong:
        return finding
    quote = " ".join(" ".join(lines[k].text for k in span.places).split())
    where = f"{_where(page, first, last)} {'was' if first >= last else 'were'}"
    why = finding.cause or f"'{quote[:70]}{'...' * (len(quote) > 70)}'"
    return finding._replace(message=f"{where} not understood: {why}" + "." * bool(finding.cause))


def _where(page: Page, first: int, last: int = 0) -> str:
    source = page.source
    sheet = source.page_at(first) if isinstance(source, Document) else None
    lines = f"Line {first}" if first >= last else f"Lines {first} to {last}"
    return lines + f" (page {sheet})" * bool(sheet)
