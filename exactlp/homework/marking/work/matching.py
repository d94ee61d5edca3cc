"""Matches written tableaus to a system: each one's basis, objective and sign convention.

Where courses differ, the choice that explains the most entries is taken to be the student's.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from exactlp.helpers.clock import tick
from exactlp.homework.marking.work.constraint_rows import Body, body_of
from exactlp.homework.marking.work.objective_rows import (
    Aim,
    Convention,
    Goal,
    aims,
    conventions,
    goal,
)
from exactlp.homework.marking.work.row_fits import Fit, Slip
from exactlp.homework.marking.work.starting_systems import Model
from exactlp.homework.marking.work.true_tableaus import Columns, tableau
from exactlp.homework.reading.work.written_work import Written
from exactlp.tableau.tableau import Tableau


@dataclass(frozen=True, eq=False)
class Sheet:
    body: Body
    goals: tuple[Goal, ...]
    start: Columns  # the first basis of the work

    @cached_property
    def fits(self) -> list[Fit]:
        """In reading order."""
        found = [*self.body.fits, *(goal.fit for goal in self.goals)]
        return sorted(found, key=lambda fit: fit.row.position)

    @cached_property
    def misses(self) -> int:
        return sum(found.misses for found in self.fits)

    @cached_property
    def slips(self) -> list[Slip]:
        return [slip for found in self.fits for slip in found.slips]

    @cached_property
    def leader(self) -> Goal | None:
        """The row that steers the pivots: phase I's, for as long as an artificial is basic."""
        artificials = self.body.system.artificials
        in_phase_one = any(j in artificials for j in self.body.basis or ()) or not artificials
        steering = [goal for goal in self.goals if goal.aim.kind == "reduced"]
        return min(
            steering, key=lambda g: (g.aim.objective == "auxiliary") != in_phase_one, default=None
        )

    @property
    def aim(self) -> str:
        return next((goal.aim.objective for goal in (self.leader, *self.goals) if goal), "real")

    @property
    def is_finished(self) -> bool:
        """Are all its row operations done?"""
        return not self.body.is_halfway and (self.leader is None or self.leader.is_priced)

    def truth(self, objective: str = "") -> Tableau:
        body = self.body
        assert body.basis is not None
        return tableau(body.model, body.is_first, body.basis, objective or self.aim, self.start)


def exchange(before: Sheet, after: Sheet) -> tuple[list[int], list[int]]:
    """Who enters the basis, and who leaves it."""
    old, new = before.body.basis or (), after.body.basis or ()
    return [j for j in new if j not in old], [j for j in old if j not in new]


def sheets(work: Sequence[Written], model: Model) -> list[Sheet | None]:
    """None for a tableau that has the wrong size or names for this model."""
    bodies: list[Body | None] = []
    for written in work:
        tick()
        bodies.append(
            body_of(written, model, next((b for b in reversed(bodies) if b and b.basis), None))
        )
    start = () if model.first.artificials else next((b.basis for b in bodies if b and b.basis), ())
    is_penalised = model.big is not None or any(map(_has_m, work))
    chosen = {
        body: aims(body, start, is_penalised) for body in bodies if body and body.basis is not None
    }

    # One convention holds for all the rows of one kind, so that a single wrong sign is a slip.
    groups: dict[tuple[str, Aim, str], list[tuple[Body, int]]] = {}
    for body, own in chosen.items():
        for k, aim in enumerate(own):
            key = body.written.kind, aim, body.written.objectives[k].label
            groups.setdefault(key, []).append((body, k))
    settled: dict[tuple[Body, int], Convention] = {}
    for (_, aim, _), members in groups.items():
        settled |= dict.fromkeys(members, _convention(members, aim, start))

    def sheet(body: Body) -> Sheet:
        return _sheet(
            body,
            tuple((aim, settled[body, k]) for k, aim in enumerate(chosen.get(body, ()))),
            start,
        )

    return [sheet(body) if body else None for body in bodies]


@lru_cache(maxsize=2048)
def _has_m(written: Written) -> bool:
    numbers = (a for row in written.objectives for a in (row.constant, *row.entries.values()))
    return any(a and a.value.m for a in numbers)


@lru_cache(maxsize=2048)
def _sheet(body: Body, choices: tuple[tuple[Aim, Convention], ...], start: Columns) -> Sheet:
    return Sheet(
        body, tuple(goal(body, k, *choice, start) for k, choice in enumerate(choices)), start
    )


def _convention(members: list[tuple[Body, int]], aim: Aim, start: Columns) -> Convention:
    """The one that explains the most entries. A lone wrong sign is a slip, unless announced."""
    written, k = members[0][0].written, members[0][1]

    def misses(convention: Convention) -> tuple[int, int]:
        """In a tie, the first tableau sets the convention."""
        counts = [goal(body, k, aim, convention, start).fit.misses for body, k in members]
        return sum(counts), counts[0]

    best, *others = conventions(written, k, aim)
    if all(body.is_hopeless for body, _ in members):
        return best
    is_announced = members[0][0].model.may_be_turned or re.search(
        "[-']", written.objectives[k].label
    )
    rows = [body.written.objectives[k] for body, k in members]
    figures = [
        a for row in rows for a in (row.constant, *row.entries.values()) if a and any(a.value)
    ]
    is_open = written.kind == "table" and len(figures) == 1  # nothing else shows the convention
    least, _ = misses(best)
    if not least or (least == 1 and not (is_announced or is_open)):
        return best
    return min([best, *others], key=misses)
