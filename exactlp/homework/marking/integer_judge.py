"""Judges the status, the point and the value of an integer program. Its work goes to a person."""

from __future__ import annotations

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property

from exactlp import solver
from exactlp.helpers.rational import brief
from exactlp.homework.marking.claim_judge import Judge
from exactlp.homework.marking.verdict import (
    NOT_READ,
    OWN_MODEL,
    Finding,
    Verdict,
    doubt,
    right,
    spelled,
)
from exactlp.homework.reading.claims import Claims
from exactlp.homework.reading.entries import Entries, Entry
from exactlp.model import Terms, linear_only, objective_at, relaxation
from exactlp.results import Infeasible, Optimal, Result

_POINTS = frozenset({"point", "infeasible-point", "not-optimal", "not-integer"})
_VALUES = frozenset({"value", "wrong-value", "sign-flipped", "constant-forgotten"})
_PLAIN = (
    _POINTS | _VALUES | {"status", "wrong-status", "no-optimum", "rounded", "picture", NOT_READ}
)
_WORK = re.compile(
    r"(?i)rela[xjs]|rilass|branch|\bnodes?\b|\bcuts?\b|gomory|\b(?:LP|PL)\b|continu|subproblem"
)


class IntegerJudge(Judge):
    @cached_property
    def is_unique(self) -> bool:
        return False

    @cached_property
    def relaxed(self) -> Result:
        return solver.solve(relaxation(self.problem))

    def findings(self, claims: Claims) -> Iterator[Finding]:
        if claims.basis is not None:
            linear_only(self.problem, "a basis")
        return super().findings(claims)

    def duals(self, entries: Entries, is_whole: bool = True) -> Finding:
        linear_only(self.problem, "a shadow price")
        return super().duals(entries, is_whole)

    def truth(self) -> str:
        return (
            "the problem has no integer point"
            if isinstance(self.result, Infeasible)
            else super().truth()
        )

    def certificate(self, result: Result) -> Finding:
        if reason := self.rejection(result):
            return Finding(
                "wrong-certificate",
                f"The certificate is wrong: {reason}.",
                hint="The certificate is wrong.",
            )
        return right("status", f"The certificate is valid: the problem is {result.status}.")

    def violation(self, x: Terms) -> Finding | None:
        if fault := super().violation(x):
            return self.named(fault, x)
        for name in (name for name in x if name in self.problem.integers and x[name] % 1):
            is_relaxed = objective_at(self.problem, x) == self.relaxed.objective
            why = " It is the optimum of the relaxation, which is only the first step." * is_relaxed
            return Finding(
                "not-integer",
                f"The point {spelled(x)} is infeasible: {name} must be an integer.{why}",
            )
        return None

    def improvement(self, x: Terms) -> Finding | None:
        fault = super().improvement(x)
        return fault and self.named(fault, x)

    def named(self, fault: Finding, x: Terms) -> Finding:
        best, names = self.relaxed, self.problem.integers
        if not isinstance(best, Optimal) or not any(best.point[name] % 1 for name in names):
            return fault
        if any(x[name] % 1 or abs(x[name] - best.point[name]) >= 1 for name in names):
            return fault
        why = (
            " It is what rounding the relaxation's optimum{} gives, and rounding does not solve an "
            "integer program."
        )
        return fault._replace(
            message=fault.message + why.format(f" {spelled(best.point)}"),
            hint=(fault.hint or fault.message) + why.format(""),
            details={**(fault.details or {}), "mistake": "rounded-relaxation"},
        )

    def value(self, claimed: Entry, point_is_right: bool) -> Finding:
        finding, bound = super().value(claimed, point_is_right), self.relaxed.objective
        if (
            finding.code != "wrong-value"
            or bound is None
            or claimed.value not in (bound, Fraction(bound // 1), -(-bound // 1))
        ):
            return finding
        why = " The relaxation's value{} is only a bound, and so is its rounding."
        return finding._replace(
            message=finding.message + why.format(f", {brief(bound)},"),
            hint=finding.hint + why.format(""),
        )


def without_work(verdict: Verdict, text: str) -> Verdict:
    """Written work holds the relaxations' optima too, which must not pass for the answer."""
    codes = [finding.code for finding in verdict.findings if finding.code != OWN_MODEL]
    is_one_claim = all(sum(code in kind for code in codes) <= 1 for kind in (_POINTS, _VALUES))
    is_wrong = any(finding.is_wrong for finding in verdict.findings)
    has_tableaus = bool(verdict.script and verdict.script.tableaus)
    is_doubtful = is_wrong and (NOT_READ in codes or _WORK.search(text))
    if is_one_claim and _PLAIN.issuperset(codes) and not has_tableaus and not is_doubtful:
        return verdict
    why = (
        "The work on an integer program is not checked. Give its answer alone, or as --point "
        "and --value."
    )
    return verdict._replace(findings=[doubt(why)])
