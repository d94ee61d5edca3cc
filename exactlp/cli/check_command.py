"""check."""

from __future__ import annotations

import os
import time

import click

from exactlp.cli import terminal
from exactlp.cli.options import Input, format_option, reads_problem, show
from exactlp.errors import ExactLPError, InputError, Place, TimeLimitError
from exactlp.helpers import limits
from exactlp.homework.marking.grader import Grader, unreadable
from exactlp.homework.marking.verdict import Verdict
from exactlp.homework.reading.answer_files import answer_files, answer_source
from exactlp.homework.reading.claims import STATUSES
from exactlp.model import Problem, Terms, linear_only
from exactlp.render import verdict_pages
from exactlp.render.document import Heading
from exactlp.results import Result
from exactlp.tableau.form import require_size
from exactlp.tableau.rules import RULES


@click.command()
@reads_problem("[ANSWER]...", others=None)
@click.option(
    "--status", type=click.Choice(STATUSES, case_sensitive=False), help="The claimed outcome."
)
@click.option("--value", metavar="NUMBER", help="The claimed optimal value: 39/7.")
@click.option(
    "--point", metavar="VECTOR", help='A point: "(3, 2)" or "x1=3, x2=2". It may include slacks.'
)
@click.option("--basis", metavar="NAMES", help="An optimal basis: x1,x2,x3.")
@click.option("--duals", metavar="VECTOR", help="The shadow prices, by row.")
@click.option(
    "--multipliers", metavar="VECTOR", help="Multiples of the rows that prove infeasibility."
)
@click.option("--ray", metavar="RAY", help='A ray: "(1, 0) + t(1, 1)".')
@click.option(
    "--decimals",
    type=click.IntRange(0, 1000),
    metavar="N",
    help="Accept numbers rounded to N places.",
)
@click.option(
    "--rule", type=click.Choice(list(RULES)), help="Demand this pivot rule in written-out work."
)
@click.option("--hint", is_flag=True, help="Say what is wrong without giving the answer away.")
@click.option(
    "--steps", is_flag=True, help="Argue for or against --point by complementary slackness."
)
@format_option("csv")
@click.option(
    "-o",
    "--output",
    type=click.Path(readable=False),
    metavar="FILE.html",
    help="Also save the marked answers as a page.",
)
def check(
    source: Input,
    decimals: int | None,
    rule: str | None,
    hint: bool,
    steps: bool,
    format: str,
    output: str | None,
    **claims: str | None,
) -> None:
    """Judge claimed answers or written-out work.

    An ANSWER is a text, a PDF, a .docx or .xlsx file, or a folder of them. The exit status is 0
    for correct, 1 for wrong, and 2 if a person must look; for a class it is 0 if all is correct,
    else 1.

    \b
    Examples:
      exactlp check problem.txt --point "(3, 2)" --value 5
      exactlp check problem.txt my-work.txt --hint
      exactlp check problem.txt answers/ --format csv -o marked.html
    """
    answers = source.others
    if bool(answers) == any(claim is not None for claim in claims.values()):
        raise click.UsageError("Give either answer files or claims such as --point and --value.")
    if steps and (claims["point"] is None or decimals is not None or format == "csv"):
        raise click.UsageError("--steps needs an exact --point, and a format other than csv.")
    is_class = len(answers) > 1 or any(map(os.path.isdir, answers))
    paths = list(answer_files(answers, source.path))
    if output is not None:
        # Last time's page may lie in the class's folder; any other file there is an answer.
        paths = [path for path in paths if path in answers or not _is_our_page(path)]
        source.check_output(output, [".html", ".htm"], paths)
    started = time.process_time()
    with terminal.working():
        problem = source.read()
        if steps:
            linear_only(problem, "--steps")
        grader = Grader(
            problem, decimals, rule, hint, lambda: _appendices(problem, grader.judge.result)
        )
    # Judging may solve a problem of the same size again, so a large one gets more time.
    seconds = limits.ANSWER_SECONDS + 10 * (time.process_time() - started)
    if is_class:
        verdicts = [_in_class(grader, path, seconds) for path in paths]
        if not verdicts:
            raise InputError("there are no answer files in this folder", "", Place(answers[0]))
    else:
        verdicts = [
            _alone(grader, answers[0], seconds)
            if answers
            else grader.claims(grader.vocabulary.flags(claims))
        ]

    if output is not None:
        from exactlp.render.marked_page import marked_page
        from exactlp.writers.saving import save

        save(output, marked_page(problem, verdicts, is_class))
    if not is_class and (error := verdict_pages.as_error(verdicts[0])):
        # Programs read the verdict, and people the error.
        if format not in ("json", "csv"):
            raise error
        terminal.fail(str(error), 2)

    if format == "csv":
        terminal.out(verdict_pages.class_csv(verdicts))
    elif steps:
        _argue(problem, grader.vocabulary.start(claims["point"] or ""), verdicts[0], format)
    elif not is_class:
        show(
            format,
            lambda: verdict_pages.verdict_blocks(verdicts[0]),
            lambda: verdict_pages.verdict_data(verdicts[0], False),
        )
    elif format == "text":
        terminal.out(verdict_pages.class_lines(verdicts))
        terminal.note(verdict_pages.tally(verdicts))
    else:
        show(
            format,
            lambda: verdict_pages.class_blocks(verdicts),
            lambda: [verdict_pages.verdict_data(v, True) for v in verdicts],
        )
    worst = max(("correct", "wrong", "unreadable").index(verdict.word) for verdict in verdicts)
    raise click.exceptions.Exit(min(worst, 1) if is_class else worst)


def _argue(problem: Problem, point: Terms, verdict: Verdict, format: str) -> None:
    from exactlp.analysis.slackness import argument
    from exactlp.render.slackness_page import slackness_blocks

    require_size(problem, limits.STEP_ROWS, limits.STEP_COLUMNS, "writing the argument out")
    found = argument(problem, point)
    facts = {"feasible": found is not None, "duals": found and found.prices_by_row}
    show(
        format,
        lambda: [
            *slackness_blocks(problem, point, found),
            Heading("Verdict"),
            *verdict_pages.verdict_blocks(verdict),
        ],
        lambda: verdict_pages.verdict_data(verdict, False) | {"slackness": facts},
    )


def _is_our_page(path: str) -> bool:
    from exactlp.render.marked_page import SIGNATURE

    if not (path.endswith((".html", ".htm")) and os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        return SIGNATURE.encode() in file.read(1000)


def _appendices(problem: Problem, result: Result) -> str:
    from exactlp.analysis.answer import analyse
    from exactlp.render.analysis_pages import analysis_blocks
    from exactlp.render.formats.text import Writer

    answer = analyse(problem, result, True, limits.OPTIMA, True)
    return "".join(map(Writer().block, analysis_blocks(answer, True)))


def _alone(grader: Grader, path: str, seconds: float, only_regular: bool = False) -> Verdict:
    source = answer_source(path, only_regular)
    try:
        # Processor time, so that a busy machine does not change a verdict.
        with terminal.time_limit(seconds, processor=True):
            return grader.answer(source)._replace(file=path)
    except TimeLimitError:
        raise source.unsupported(
            None, f"judging it took more than the limit of {seconds:.0f} s"
        ) from None


def _in_class(grader: Grader, path: str, seconds: float) -> Verdict:
    """Whatever one file does, it gets its row and the others go on."""
    try:
        return _alone(grader, path, seconds, only_regular=True)
    except ExactLPError as error:
        return unreadable(path, error)
    except Exception as error:
        return unreadable(
            path, ExactLPError(f"internal error ({type(error).__name__}); please report it")
        )
