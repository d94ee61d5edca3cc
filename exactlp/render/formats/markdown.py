"""Markdown: tables as tables, and equations in code blocks, which every viewer keeps aligned."""

from __future__ import annotations

import re
from collections.abc import Iterable

from exactlp.render.document import Block, Grid, Heading, Inline, Paragraph, filled_columns
from exactlp.render.formats import text


class Writer(text.Writer):
    def lines(self, block: Block) -> list[str]:
        if isinstance(block, Heading):
            return [f"{'#' * (block.level + 1)} {_escaped(self.inline(block.text))}"]
        if isinstance(block, Paragraph):
            line = _escaped("".join(map(self.inline, block.parts))).lstrip()
            return [re.sub(r"^([0-9]*)([-+=.)])", r"\1\\\2", line)]
        if block.is_table:
            return self.table(block)
        lines = self.grid(block)
        fence = "`" * max([3, *(len(run) + 1 for line in lines for run in re.findall("`+", line))])
        return [fence, *lines, fence]

    def table(self, grid: Grid) -> list[str]:
        columns = filled_columns(grid)

        def line(cells: Iterable[Inline]) -> str:
            return "| " + " | ".join(_escaped(self.inline(cell)) for cell in cells) + " |"

        header, *rows = (line(row[k] for k in columns) for row in grid.rows)
        aligns = "|".join(":--" if grid.align[k] == "l" else "--:" for k in columns)
        return [header, f"|{aligns}|", *rows]


def _escaped(plain: str) -> str:
    plain = re.sub(
        r"[\\`*\[\]#|$~^&@{]|(?<![^\W_])_|_(?![^\W_])|:(?=//|\w+:)|(?<=www)\.", r"\\\g<0>", plain
    )
    return re.sub(r"<(?!= )", "&lt;", re.sub(r">(?!= )", "&gt;", plain))
