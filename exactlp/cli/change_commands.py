"""whatif and parametric."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import click

from exactlp import solver
from exactlp.analysis.answer import analyse, is_small
from exactlp.analysis.whatif import Changes, what_if
from exactlp.cli import terminal
from exactlp.cli.options import (
    Input,
    Page,
    format_option,
    plan_from,
    reads_problem,
    rule_option,
    show,
    time_option,
    view_of,
    view_options,
    wants_steps,
)
from exactlp.cli.solve_commands import worked
from exactlp.errors import InputError, quoted
from exactlp.helpers.names import claim
from exactlp.homework.reading.entries import entry
from exactlp.homework.reading.name_lookup import Names
from exactlp.homework.reading.typography import typed
from exactlp.markup.source import Source
from exactlp.model import Problem, Row, constraints, linear_only
from exactlp.readers.detection import problem_from
from exactlp.readers.draft import Options
from exactlp.render import answer_page, change_pages, json_data
from exactlp.render.document import Heading
from exactlp.render.narrator import place
from exactlp.results import certificate_data
from exactlp.tableau.steps import Step


@click.command()
@reads_problem()
@click.option("--rhs", multiple=True, metavar="ROW=NUMBER", help="A new right-hand side.")
@click.option("--cost", multiple=True, metavar="VARIABLE=NUMBER", help="A new cost.")
@click.option("--add", multiple=True, metavar="CONSTRAINT", help="A further constraint.")
@click.option("--steps", is_flag=True, help="Go on from the old final tableau.")
@view_options
@rule_option
@format_option()
@time_option
def whatif(
    source: Input,
    rhs: tuple[str, ...],
    cost: tuple[str, ...],
    add: tuple[str, ...],
    steps: bool,
    book: str | None,
    style: str | None,
    format: str,
    time_limit: float | None,
    **planning: Any,
) -> None:
    """Change the problem, and see whether the optimal basis stays optimal.

    --rhs, --cost and --add may each be repeated.

    \b
    Examples:
      exactlp whatif problem.txt --rhs wood=70 --cost tables=50
      exactlp whatif problem.txt --add "x + y <= 9" --steps
    """
    if not (rhs or cost or add):
        raise click.UsageError("Give a change: --rhs, --cost or --add.")
    steps, view = wants_steps(steps, book, style), view_of(book, style)
    page = None if format == "json" else Page(format)
    with terminal.working(time_limit):
        problem = source.read_linear(book if steps else None)
        changes = Changes(
            _numbers("--rhs", rhs, Names(row.name for row in problem.rows), "a row"),
            _numbers("--cost", cost, Names(problem.names), "a variable"),
            _rows(add, problem),
        )
        plan = plan_from(problem, planning, book if steps else None)
        plan = plan._replace(conventions=plan.conventions._replace(by_dual=False))
        found = what_if(problem, changes, plan, steps)
        if page is not None:
            page.add(answer_page.opening(problem, is_small(problem)))
            if steps and found.last:
                last = view.grid(Step(found.last, 2, "listed"))
                page.add([Heading("Final tableau"), place(found.last), last])
            page.add(change_pages.change_blocks(problem, changes))
            page.add(change_pages.fate_blocks(found.fate, found.before, problem))
            page.add([Heading("The changed problem" if steps else "Answer")])
        trail: list[Step] = []
        if found.plan is None:
            result = found.result or solver.solve(found.problem)
        else:
            result = worked(found.problem, found.plan, trail, page if steps else None, view)
        answer = analyse(found.problem, result)
    if page is None:
        data = json_data.answer_data(answer, trail if steps else None)
        data["before"] = certificate_data(found.before)
        data["basis_holds"] = bool(found.fate and found.fate.holds)
        terminal.out(json_data.dumps(data))
    else:
        page.add(answer_page.page(answer, False, with_problem=False))
        page.close()


def _numbers(flag: str, texts: Sequence[str], names: Names, what: str) -> dict[str, Fraction]:
    found: dict[str, Fraction] = {}
    for text in texts:
        written, sign, number = text.rpartition("=")
        if not sign or written.endswith(("+", "-", "<", ">")):
            raise InputError(
                f"cannot read {flag} {quoted(text)}", "Give a name, = and the new value."
            )
        name = names.require(written.strip(), what)
        if name in found:
            raise InputError(f"{flag} changes {name} twice", "Give it one value.")
        found[name] = entry(typed(number)).value
    return found


def _rows(texts: Sequence[str], problem: Problem) -> tuple[Row, ...]:
    rows: list[Row] = []
    names, taken = Names(problem.names), {row.name for row in problem.rows}
    for text in texts:
        source = Source(text, "<--add>")
        added = linear_only(
            problem_from(source, "text", Options(known=frozenset(problem.names))), "'whatif'"
        )
        if added.objective or not constraints(added):
            raise source.error(None, "this is not a constraint", "Write one such as x + y <= 9.")
        for message in added.notes:
            terminal.note(message)
        for side in constraints(added):
            terms: dict[str, Fraction] = {}
            for written, a in side.coefficients.items():
                name = names.require(written, "a variable")
                terms[name] = terms.get(name, Fraction(0)) + a
            is_named = not side.is_bound and f"{side.name}:" in text.replace(" :", ":")
            wish = side.name if is_named else f"c{len(problem.rows) + len(rows) + 1}"
            rows.append(side._replace(coefficients=terms).as_row(claim(wish, taken)))
    return tuple(rows)


@click.command()
@reads_problem()
@click.option("--parameter", default="t", metavar="NAME", help="The parameter. [default: t]")
@format_option()
@click.option(
    "-o",
    "--output",
    type=click.Path(readable=False),
    metavar="FILE",
    help="Also draw the value against the parameter: .svg, .png or .pdf.",
)
@time_option
def parametric(
    source: Input, parameter: str, format: str, output: str | None, time_limit: float | None
) -> None:
    """Solve for every value of a parameter in the costs or the right-hand sides.

    A constraint on the parameter alone, such as 0 <= t <= 10, limits its range.

    \b
    Example:
      exactlp parametric -e "max (4 + t)x + 3y; 2x + y <= 10; x + 2y <= 8; x, y >= 0"
    """
    from exactlp.analysis.parametric.family import family_of
    from exactlp.analysis.parametric.sweep import pieces, symbolic
    from exactlp.render.drawing import require_matplotlib

    ending = output is not None and source.check_output(output, (".svg", ".png", ".pdf"))
    if ending:
        require_matplotlib()
    with terminal.working(time_limit):
        problem = source._replace(
            options=source.options._replace(parameter=parameter)
        ).read_linear()
        family = family_of(problem, parameter)
        found = pieces(family)
        if output is not None:
            from exactlp.render.drawing import canvas, value_curve
            from exactlp.writers.saving import save

            save(output, canvas.saved(value_curve.draw(family, found).figure, str(ending)[1:]))
    show(
        format,
        lambda: change_pages.piece_blocks(family, found),
        lambda: json_data.pieces_data(
            family.parameter, [symbolic(p, family.parameter) for p in found]
        ),
    )
