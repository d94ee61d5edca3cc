"""The prose of one answer: its conclusion, and the freer words before that."""

from __future__ import annotations

from functools import cached_property

from exactlp.homework.marking.prose.commentary import Commentary
from exactlp.homework.marking.prose.conclusion_judge import judge_conclusion
from exactlp.homework.marking.prose.said import Setting, said_in
from exactlp.homework.marking.verdict import Finding
from exactlp.homework.marking.work.tables import Tables
from exactlp.homework.reading.lines import places_of
from exactlp.homework.reading.outline import stated_problems
from exactlp.homework.reading.prose.point_labels import gives_a_point
from exactlp.homework.reading.prose.small_tables import as_sentences, prose_lines
from exactlp.homework.reading.work.grids import Grid


class Passages:
    def __init__(self, tables: Tables, setting: Setting) -> None:
        self.tables, self.lines, self.setting = tables, tables.lines, setting

    def findings(self) -> list[Finding]:
        inside = places_of(block.span for block in self.tables.blocks)
        free = [(k, line.text) for k, line in enumerate(self.lines) if k not in inside]
        commentary = Commentary(self.tables, self.setting, free, self.start)
        return [*commentary.findings(), *self.conclusion()]

    @cached_property
    def start(self) -> int:
        """Where the conclusion begins: after the work, or else after any story of the problem."""
        tables = [span for span, _ in self.tables.steps] or [
            f.lines for f in self.tables.unread if f.lines
        ]
        if tables:
            return max(span.last for span in tables) + 1
        texts = [line.text for line in self.lines]
        end = next((span.first for span in stated_problems(self.lines)), 0)
        # No story gives a point, so an objective after one is the dual's, or is said again.
        scope = self.setting.scope
        return next((k for k, text in enumerate(texts[:end]) if gives_a_point(text, scope)), end)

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
            for item in said_in(sorted(lines.items()), self.setting.scope)
        ]
        return judge_conclusion(said, self.setting, unread)
