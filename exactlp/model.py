"""A linear program: optimise c·x + c0 subject to limits on rows and on variables."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Literal, NamedTuple

from exactlp.errors import InputError
from exactlp.names import claim, unused
from exactlp.rational import ONE, ZERO

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Sense = Literal["max", "min"]
Relation = Literal["<=", ">=", "="]
Limit = Fraction | None
Terms = Mapping[str, Fraction]

FLIPPED = {"<=": ">=", ">=": "<=", "=": "="}


class Variable(NamedTuple):
    """lower <= name <= upper, where None is no limit.

    >>> import exactlp
    >>> exactlp.parse("max x; x >= 0").variables
    (Variable(name='x', lower=Fraction(0, 1), upper=None),)
    """

    name: str
    lower: Limit = None
    upper: Limit = None


class Row(NamedTuple):
    """lower <= coefficients·x <= upper, where None is no limit.

    >>> import exactlp
    >>> row = exactlp.parse("wood: 2x <= 3").rows[0]
    >>> row.name, row.coefficients, row.upper
    ('wood', {'x': Fraction(2, 1)}, Fraction(3, 1))
    """

    name: str
    coefficients: Terms
    lower: Limit = None
    upper: Limit = None


@dataclass(frozen=True, repr=False)
class Problem:
    """A linear program with exact data. `parse` and `read` make one.

    `notes` holds what the reader wants the user to know, such as a convention that it chose.

    >>> import exactlp
    >>> problem = exactlp.parse("max x + y; x + 2y <= 4; x, y >= 0")
    >>> problem
    <Problem: max, 2 variables, 1 row>
    >>> print(problem)
    maximize x + y
    subject to
      c1: x + 2y <= 4
      x, y >= 0
    """

    sense: Sense
    objective: Terms
    rows: tuple[Row, ...]
    variables: tuple[Variable, ...]
    constant: Fraction = ZERO
    title: str = field(default="", compare=False)
    objective_name: str = field(default="", compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        # The checker relies on these facts, so a problem built by hand must have them too.
        names = set(self.names)
        if self.sense not in ("max", "min"):
            raise InputError("the sense must be 'max' or 'min'")
        if len(names) < len(self.variables) or len({r.name for r in self.rows}) < len(self.rows):
            raise InputError("two variables or two rows have the same name")
        types: set[type] = {type(self.constant)}
        for terms in (self.objective, *(row.coefficients for row in self.rows)):
            if not names.issuperset(terms):
                raise InputError(f"{min(terms.keys() - names)} is not among the variables")
            types.update(map(type, terms.values()))
        for item in self.limited:
            types.update(type(limit) for limit in (item.lower, item.upper) if limit is not None)
        if types != {Fraction}:
            raise InputError("every number in a Problem must be a Fraction")

    @property
    def names(self) -> list[str]:
        """The names of the variables, in order."""
        return [variable.name for variable in self.variables]

    @property
    def limited(self) -> tuple[Row | Variable, ...]:
        """Everything that has a lower and an upper limit: the rows, then the variables."""
        return (*self.rows, *self.variables)

    def __repr__(self) -> str:
        n, m = len(self.variables), len(self.rows)
        return f"<Problem: {self.sense}, {n} variable{'s' * (n != 1)}, {m} row{'s' * (m != 1)}>"

    def __str__(self) -> str:
        from exactlp.writers import textbook

        return textbook.write(self).text.rstrip("\n")

    def figure(self) -> Figure:
        """The picture that `exactlp plot` draws. Needs the plot extra.

        >>> import exactlp
        >>> type(exactlp.parse("max x + y; x + 2y <= 4; x, y >= 0").figure()).__name__
        'Picture'
        """
        from exactlp import notebook

        return notebook.figure(self)

    def _repr_html_(self) -> str | None:
        from exactlp import notebook

        return notebook.as_html(self)

    def _repr_latex_(self) -> str | None:
        from exactlp import notebook

        return notebook.as_latex(self)


class Constraint(NamedTuple):
    """One side of a row or of a variable's bounds; an equation counts as one."""

    name: str
    coefficients: Terms
    relation: Relation
    rhs: Fraction
    is_bound: bool = False

    def forbids(self, excess: Fraction) -> bool:
        """Is it broken if its left side is this much above its right side?"""
        return (excess > 0 and self.relation != ">=") or (excess < 0 and self.relation != "<=")

    def as_row(self, name: str) -> Row:
        lower = None if self.relation == "<=" else self.rhs
        upper = None if self.relation == ">=" else self.rhs
        return Row(name, self.coefficients, lower, upper)


def sides(item: Row | Variable) -> list[Constraint]:
    """What a row or a variable demands, as no, one or two constraints."""
    is_bound = isinstance(item, Variable)
    terms = item.coefficients if isinstance(item, Row) else {item.name: ONE}
    if item.lower is not None and item.lower == item.upper:
        return [Constraint(item.name, terms, "=", item.lower, is_bound)]
    found = []
    if item.lower is not None:
        found.append(Constraint(item.name, terms, ">=", item.lower, is_bound))
    if item.upper is not None:
        found.append(Constraint(item.name, terms, "<=", item.upper, is_bound))
    return found


def constraints(problem: Problem) -> list[Constraint]:
    return [side for item in problem.limited for side in sides(item)]


def used_side(item: Row | Variable, multiplier: Fraction) -> Constraint:
    """The side that a multiplier takes: <= if it is positive, >= if it is negative."""
    return sides(item)[-1 if multiplier > 0 else 0]


def crossed(problem: Problem) -> Row | Variable | None:
    """A row or variable whose lower limit is above its upper limit."""
    for item in problem.limited:
        if item.lower is not None and item.upper is not None and item.lower > item.upper:
            return item
    return None


def direction_limits(item: Row | Variable) -> tuple[Limit, Limit]:
    """The limits on its rate along a ray: it may not move towards a limit of its own."""
    return None if item.lower is None else ZERO, None if item.upper is None else ZERO


def sense_sign(problem: Problem) -> int:
    """1 if larger values of the objective are better, else -1."""
    return 1 if problem.sense == "max" else -1


def objective_name(problem: Problem, taken: Collection[str] = ()) -> str:
    """The user's own letter for the objective, else z, unless a variable has that name."""
    own, taken = problem.objective_name, {*taken, *problem.names}
    is_letter = len(own) == 1 and own.isalpha() and own not in "Mt"
    wishes = (own if is_letter else "z", "z", "Z", "f")
    return next((name for name in wishes if name not in taken), unused("obj", taken))


def ray_parameter(names: Collection[str]) -> str:
    return next((name for name in ("t", "s", "tau") if name not in names), unused("t_ray", names))


def evaluate(terms: Terms, point: Terms) -> Fraction:
    return sum((a * point[name] for name, a in terms.items() if name in point), ZERO)


def objective_at(problem: Problem, point: Terms) -> Fraction:
    return evaluate(problem.objective, point) + problem.constant


def combination(problem: Problem, multipliers: Terms) -> dict[str, Fraction]:
    """Aᵀy: each variable's coefficient in the sum of the multiples of the rows."""
    total = dict.fromkeys(problem.names, ZERO)
    for row in problem.rows:
        if y := multipliers.get(row.name):
            for name, a in row.coefficients.items():
                total[name] += y * a
    return total


def reduced_costs(problem: Problem, duals: Terms) -> dict[str, Fraction]:
    """c - Aᵀy."""
    priced = combination(problem, duals)
    return {name: problem.objective.get(name, ZERO) - g for name, g in priced.items()}


def one_sided_rows(problem: Problem) -> list[Row]:
    """The rows, with each ranged row as two and rows that demand nothing left out."""
    taken = {row.name for row in problem.rows}
    rows = []
    for row in problem.rows:
        parts = sides(row)
        if len(parts) == 1:
            rows.append(row)
        else:
            rows += [side.as_row(claim(side_name(side), taken)) for side in parts]
    return rows


def side_name(side: Constraint) -> str:
    return side.name + {">=": "_lo", "<=": "_hi", "=": "_eq"}[side.relation]


def textbook_form(problem: Problem) -> Problem:
    """The same problem as a book has it: one relation a row, and signs as the only bounds."""
    rows = one_sided_rows(problem)
    taken = {row.name for row in rows}
    variables = []
    for variable in problem.variables:
        rows += [s.as_row(claim(side_name(s), taken)) for s in sides(variable) if s.rhs]
        lower, upper = (ZERO if limit == 0 else None for limit in variable[1:])
        variables.append(Variable(variable.name, lower, upper))
    return Problem(
        problem.sense,
        problem.objective,
        tuple(rows),
        tuple(variables),
        problem.constant,
        problem.title,
        problem.objective_name,
    )
