"""Whether some lines write out the problem, a variant of it, or another one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

from exactlp.homework.marking.course import Course
from exactlp.homework.reading import outline
from exactlp.homework.reading.formulation import formulas_in
from exactlp.homework.reading.lines import Line
from exactlp.homework.reading.outline import sizes, sizes_in
from exactlp.model import Constraint

_OBJECTIVE = re.compile(r"(?i)(?:\b(?:max|min)|макс|мин).{0,30}[a-z0-9]\s*[-+]|→ ?(?:max|min)")
_CONDITION = re.compile(r"[α-ω] *[<>]|[a-z]_?[0-9]? *[-+] *[0-9./]* ?[a-z]_?[0-9]? *[<>]=")


class Copy:
    """How much of the problem an exercise writes out."""

    def __init__(self, lines: list[Line], course: Course) -> None:
        texts = [line.text for line in lines]
        self.text = "\n".join(texts)
        formulas = [formula for text in texts for formula in outline.formulas(text)]
        written = {part: sizes_in(part) for part in (*texts, *formulas)}
        sides = course.judge.facts.constraints
        self.rows = {*map(_sizes_of, sides)} - {()}
        self.costs = sizes(course.words.problem.objective.values())
        self.rhs = sizes(side.rhs for side in sides)
        form = course.words.form
        self.known = course.judge.facts.data | {*sizes(form.rhs if form else ())}
        # A row may have been divided through.
        for part in (part for part in formulas if re.search("[<>]=", part)):
            for terms, sign in formulas_in(part):
                own = {course.words.variables.find(name) or name: a for name, a in terms.items()}
                if multiple := course.words.multiple_of(own, sign):
                    scaled, row = sizes_in(part), _sizes_of(multiple[0])
                    written |= {text: row for text, found in written.items() if found == scaled}
        self.written = {(), *written.values()}
        self.limits = {s for part, s in written.items() if len(re.findall("[<>]=", part)) == 1}

    @property
    def has_all_rows(self) -> bool:
        return self.rows <= self.limits and _count(self.rows) > 2

    @property
    def is_unrelated(self) -> bool:
        """A variant keeps some rows or the costs, and the dual's costs are our right sides."""
        shared = {*self.rows, self.costs, self.rhs} & self.written
        return all(len(row) < 2 for row in shared) and len({*sizes_in(self.text)} - self.known) > 1

    def owner(self, titled: bool) -> bool | None:
        due = {*self.rows, self.costs}
        found = _count(due & self.written)
        if self.costs in self.written and 2 * found > max(_count(due), _count(self.limits - due)):
            return True
        # Under a title of its own, it is enough that its conditions are none of ours.
        has_conditions = _CONDITION.search(self.text) and len(re.findall("[<>]", self.text)) > 1
        has_problem = _OBJECTIVE.search(self.text) and len(self.limits) > 1
        return False if has_problem or (titled and has_conditions and not found) else None


def _sizes_of(side: Constraint) -> outline.Sizes:
    return sizes((*side.coefficients.values(), side.rhs))


def _count(rows: Iterable[Sequence[Fraction]]) -> int:
    return sum(map(len, rows))
