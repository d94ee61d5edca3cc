"""The prose of one answer: its conclusion, and the freer words before that."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from exactlp.helpers.clock import tick
from exactlp.homework.marking.prose.conclusion_judge import judge_conclusion
from exactlp.homework.marking.prose.loose_rows import has_false_row, may_hold_working, must_hold
from exactlp.homework.marking.prose.said import Said, Setting
from exactlp.homework.marking.verdict import Finding, doubt
from exactlp.homework.marking.work.tables import Tables
from exactlp.homework.reading.entries import NAME, POINT_START
from exactlp.homework.reading.lines import Span, places_of
from exactlp.homework.reading.prose.conclusion import statements
from exactlp.homework.reading.prose.point_labels import with_points
from exactlp.homework.reading.prose.sentences import sentences
from exactlp.homework.reading.prose.small_tables import as_sentences, prose_lines
from exactlp.homework.reading.work.grids import Grid

_MAY_CLAIM = re.compile(
    r"(?i)[oó]p?t+im|answer|\bm(?:ax|in)\S* *[zf] *= *[-0-9./]+ *$|оптим|ответ|最优|tối ưu"
)
_OBJECTIVE = re.compile(
    r"(?i)\W*(?:max|min)\w*\.?:? (?!.*=.*=|.*\b(?:at|is)\b).*[a-z0-9] *[-+] *\w"
)
_LONGEST_SENTENCE = 5000


class Passages:
    def __init__(self, tables: Tables, setting: Setting) -> None:
        self.tables, self.lines, self.setting = tables, tables.lines, setting

    def findings(self) -> list[Finding]:
        return [*self.commentary(), *self.fragments(), *self.conclusion()]

    def said(self, lines: Iterable[tuple[int, str]]) -> Iterator[Said]:
        found, scope = list(sentences(lines)), self.setting.scope
        for k, text in enumerate(with_points([text for _, text in found], scope)):
            tick()
            if len(text) > _LONGEST_SENTENCE:
                yield Said("unknown", "it is too long", True, False, frozenset(), found[k][0], k)
            else:
                yield from (Said(*item, found[k][0], k) for item in statements(text, scope))

    @cached_property
    def start(self) -> int:
        """Where the conclusion begins: after the work, or else after any story of the problem."""
        tables = [span for span, _ in self.tables.steps] or [
            f.lines for f in self.tables.unread if f.lines
        ]
        if tables:
            return max(span.last for span in tables) + 1
        texts = [line.text for line in self.lines]
        end = next((k for k, text in enumerate(texts) if _OBJECTIVE.match(text)), 0)
        return next((k for k, text in enumerate(texts[:end]) if self.gives_a_point(text)), end)

    def gives_a_point(self, text: str) -> bool:
        """No story does, so the objective that follows is the dual's, or is said again."""
        named = re.findall(rf"({NAME})\*? *= *-?[0-9]", text)
        return bool(re.search(POINT_START, text)) or any(map(self.setting.scope.column, named))

    @cached_property
    def free_lines(self) -> list[tuple[int, str]]:
        inside = places_of(block.span for block in self.tables.blocks)
        return [(k, line.text) for k, line in enumerate(self.lines) if k not in inside]

    def commentary(self) -> Iterator[Finding]:
        """Words before the conclusion are free, unless they put forward another answer."""
        has_phases = any(step.sheet.aim != "real" for _, step in self.tables.steps)
        # Phase I has optima of its own.
        end = self.tables.steps[0][0].first if has_phases else self.start
        lines = [(k, text) for k, text in self.free_lines if k < end and _MAY_CLAIM.search(text)]
        for claim in self.said(lines):
            if (
                claim.kind == "mention"
                and claim.data.stance == "best"
                and claim.is_certain
                and claim.is_plain
            ):
                faults = {f.code for f in judge_conclusion([claim], self.setting) if f.is_wrong}
                yield from [doubt()._replace(lines=claim.span)] * bool(
                    faults - {"sign-flipped", "rounded"}
                )

    def fragments(self) -> list[Finding]:
        """Whatever stands between the tables and is a row, or a part of a dictionary, must hold."""
        parts = places_of(span for span, table in self.tables.asides if table is None)
        lines = [(k, self.lines[k].text) for k in sorted(parts) if k < self.start]
        said = [item for item in self.said(lines) if item.kind not in ("mention", "shadow")]
        sheets = [step.sheet for _, step in self.tables.steps if step.sheet.body.basis is not None]
        free = self.free_lines if sheets else []
        equations = self.said(
            (k, text) for k, text in free if k < self.start and may_hold_working(text)
        )
        said += (
            item._replace(is_certain=False) for item in equations if must_hold(item, self.setting)
        )
        said = [item._replace(kind=item.kind.replace("relation", "identity")) for item in said]
        return judge_conclusion(said, self.setting) + [
            doubt()._replace(lines=Span(k, k)) for k, text in free if has_false_row(text, sheets)
        ]

    def conclusion(self) -> list[Finding]:
        lines = dict(prose_lines(self.lines, self.start, self.setting.scope))
        unread = [finding.lines for finding in self.tables.unread if finding.lines]
        for span in (*self.tables.checked, *unread):
            lines.update(dict.fromkeys(span.places, ""))
        for span, table in self.tables.asides:
            if isinstance(table, Grid) and table.headers and len(span.places) > len(table.body):
                rows = as_sentences(table.headers[-1], table.body, self.setting.scope)
                lines.update(
                    zip(span.places[::-1], rows[::-1] + [""] * len(span.places), strict=False)
                )
        # With no headings, a small table may be a tableau in a layout that we do not know.
        bare = {
            k
            for span, t in self.tables.asides
            if isinstance(t, Grid) and not t.headers
            for k in span.places
        }
        said = [
            item if bare.isdisjoint(item.span.places) else item._replace(is_certain=False)
            for item in self.said(sorted(lines.items()))
        ]
        return judge_conclusion(said, self.setting, unread)
