"""Marks an answer against the problem as it was set, or else as the student has put it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from exactlp import solver
from exactlp.homework.marking import versions
from exactlp.homework.marking.answer_marker import mark
from exactlp.homework.marking.claim_judge import Judge
from exactlp.homework.marking.course import Course
from exactlp.homework.marking.integer_judge import IntegerJudge
from exactlp.homework.marking.verdict import OTHER_EXERCISE, OWN_MODEL, Verdict, doubt, right
from exactlp.homework.marking.versions import Naming, Rows, Version
from exactlp.homework.reading.claims import Vocabulary
from exactlp.homework.reading.formulation import Formula, formulas_in, used_letters
from exactlp.homework.reading.lines import Page, blanked, places_of
from exactlp.homework.reading.work.written_work import Written
from exactlp.model import Problem

_BY_HAND = 30  # variables and rows; each version is solved anew


class VersionMarker:
    def __init__(
        self,
        problem: Problem,
        decimals: int | None,
        rule: str | None,
        appendices: Callable[[], str],
    ) -> None:
        self.problem, self.decimals, self.rule = problem, decimals, rule
        self.given = versions.as_given(problem)
        self.course = self._course(Vocabulary(problem), appendices)
        self.course_of = lru_cache(maxsize=64)(self._course_of)

    def _course(self, words: Vocabulary, appendices: Callable[[], str] = str) -> Course:
        kind = IntegerJudge if self.problem.integers else Judge
        return Course(
            kind(words, solver.solve(words.problem), self.decimals), self.rule, appendices
        )

    def _course_of(self, version: Version) -> Course:
        nouns = versions.nouns(self.problem.names)
        renamed = ((name, ours) for name, ours in version.naming if name != ours)
        aliases = {ours.lower(): name for name, ours in renamed if ours in nouns}
        return self._course(Vocabulary(version.of(self.problem), aliases, version.scale))

    def verdict(self, page: Page) -> Verdict:
        first = mark(page, self.course)
        if len(self.problem.limited) > _BY_HAND:
            return first
        aside = places_of(f.lines for f in first.findings if f.code == OTHER_EXERCISE and f.lines)
        lines = blanked(page.lines, aside)
        defined = versions.defined_naming(lines, self.problem.names)
        # What is said in letters that we do not know has not been checked.
        is_in_our_names = not used_letters(lines).isdisjoint(self.problem.names)
        if first.word == "correct" and is_in_our_names and not defined:
            return first
        formulas = [formula for line in lines for formula in formulas_in(line.text)]
        written = versions.written_namings(formulas, self.course.words)
        if defined and written and {*defined} not in map(set, written):
            why = "The model does not use its letters as they are defined."
            return first._replace(
                findings=[*(f for f in first.findings if not f.is_wrong), doubt(why)]
            )
        stated = defined or next(iter(written), None)
        naming = stated or self.given.naming
        found = self.in_their_rows(page, formulas, self.given._replace(naming=naming), first)
        scale = versions.stated_scale(lines, formulas, naming, self.problem)
        if scale != 1 and found.word != "correct":
            scaled = Version(naming, self.given.rows, scale)
            found = min(found, self.in_their_rows(page, formulas, scaled, first), key=_misfit)
        is_open = stated is None and found.word != "correct"
        for guess in versions.usual_namings(lines, self.problem.names) if is_open else ():
            # Unless tableaus bear it out, a guess can show only that an answer is right.
            other = self.in_their_rows(page, formulas, self.given._replace(naming=guess), first)
            if other.word == "correct" or _tableaus(other) or all(a == b for a, b in guess):
                found = min(found, other, key=_misfit)
        return found

    def in_their_rows(
        self, page: Page, formulas: Sequence[Formula], version: Version, first: Verdict
    ) -> Verdict:
        """Who rewrites a row may still speak of ours, so the kinder verdict stands."""
        best = first if version == self.given else self.marked(page, version)
        if best.word == "correct":
            return best
        for rows in dict.fromkeys(self.rows(formulas, version.naming, best)):
            if rows != version.rows and best.word != "correct":
                best = min(best, self.marked(page, version._replace(rows=rows)), key=_misfit)
        return best

    def rows(self, formulas: Sequence[Formula], naming: Naming, verdict: Verdict) -> Iterator[Rows]:
        """As they are written out. A change that is not said can show only in the tableaus."""
        yield versions.stated_rows(formulas, naming, self.course.words)
        for first in _tableaus(verdict)[:1]:
            yield versions.tabled_rows(first, naming, self.course.words)
        if any("tableau" in (finding.details or {}) for finding in verdict.findings):
            yield versions.lowest_terms(self.problem)

    def marked(self, page: Page, version: Version) -> Verdict:
        verdict = mark(page, self.course_of(version))
        remark = f"It is marked as you put the problem: {version.differences(self.given)}."
        return verdict._replace(findings=[right(OWN_MODEL, remark), *verdict.findings])


def _tableaus(verdict: Verdict) -> list[Written]:
    return [written for _, written in verdict.script.tableaus.values()] if verdict.script else []


def _misfit(verdict: Verdict) -> tuple[int, int, bool]:
    """The less, the more of the answer is explained: first its tableaus, and then its claims."""
    faults = sum(finding.is_wrong for finding in verdict.findings)
    return -len(_tableaus(verdict)), faults, verdict.word != "correct"
