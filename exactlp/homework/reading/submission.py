"""An answer file as tables and prose, or as a certificate."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, groupby
from typing import NamedTuple

from exactlp.homework.reading.claims import OBJECTIVE_LETTERS, Claims, Ray, Vocabulary
from exactlp.homework.reading.entries import POINT_START, Entries, Entry, Names
from exactlp.homework.reading.lines import BREAK, Line, Span, places_of
from exactlp.homework.reading.work.equations import runs
from exactlp.homework.reading.work.grids import NAMED_LIST, Grid, grids
from exactlp.homework.reading.work.written_work import Written
from exactlp.markup.source import Source
from exactlp.model import Terms
from exactlp.readers import certificate_reader
from exactlp.results import Infeasible, Optimal
from exactlp.syntax.spellings import canonical

_LETTER = r"(?<![^\W\d])[A-Za-z]\b"
_SLACK = r"(?<![^\W\d])[SsEe]_?[0-9]\b"
_ACCENTED = r"\b([xy])(?:tilde|hat|bar)(_?[0-9]+|)\b"
_PADDED = re.compile(r"\b([^\W\d]) +([0-9]{1,2})\b")
_PADDED_HEADER = re.compile(r"\b([^\W\d]) +1 +\1 +2(?: +[^\W\d] +[0-9]{1,2})+\b")
_THREE_PLACES = r",[0-9]{3}(?![.,]?[0-9])"
_GREEK = r"(?<![^\W\d])(?:[λαθμ]|lambda|alpha|theta|mu)\b"
_NAMED_ROW = re.compile(r"\b(\w+)[- ]row(?::| =)? [(\[]((?:[-0-9./]+, ){2,}[-0-9./]+)[)\]]")
_STEP = re.compile(
    r"(?i)[-*•0-9.) ]*(?:(?:(?:after|the|first|second|third|next|new|final) )*"
    r"(?:iteration|pivot\w*|tableau|step)(?: [0-9])?: *)?"
)
_NUMBER = re.compile(r"(?<![\w./])-?[0-9]+(?:[./][0-9]+)?(?![\w./]| ?[^\W\d]_?[0-9])")


class Block(NamedTuple):
    span: Span
    table: Grid | Written | None  # None for a part of a dictionary


def blocks(lines: Sequence[Line], words: Vocabulary, height: int) -> list[Block]:
    """Whatever may be a step of the work, in order. `height` is the least number of constraints."""
    if words.big != "M":
        # The problem has a variable M. A letter that looks the same is not read as a number.
        lines = _replaced(lines, lambda match: match[0].replace("M", "Μ"))
    # A list that is longer than any point is a row.
    row = rf"(?<=: )\(((?:[-0-9./]+, ){{{len(words.columns.names)},}}[-0-9./]+)\)$"
    lines = _replaced(lines, lambda match: f"[{match[1]}]", row)
    found = [Block(*run) for run in runs(lines, words, height)]
    found += filter(None, (_listed(k, line.text, height) for k, line in enumerate(lines)))
    taken = places_of(block.span for block in found)
    rest = [BREAK if k in taken else line for k, line in enumerate(lines)]
    found += [Block(*grid) for grid in grids(rest, words.columns, height + 1)]
    taken = places_of(block.span for block in found)
    found += _heaps([BREAK if k in taken else line for k, line in enumerate(lines)], words, height)
    systems = [b for b in found if isinstance(b.table, Written) and b.table.kind == "equations"]
    is_alone = len(systems) == 1 and not _has_moved(systems[0].table, words)
    if is_alone or any(b.table and b not in systems for b in found):
        # Beside tableaus, a system of equations only sets the problem up.
        found = [block for block in found if block not in systems]
    return sorted(found, key=lambda block: block.span.first)


def _listed(k: int, text: str, height: int) -> Block | None:
    """A tableau on one line: 'Step 2: x row (1, 2, 4); z row (0, 1, 8)'."""
    start = _NAMED_ROW.search(text) if "row" in text else None
    if not start or not _STEP.fullmatch(text[: start.start()]):
        return None
    rows = tuple((name, *items.split(", ")) for name, items in _NAMED_ROW.findall(text))
    is_all = not _NAMED_ROW.sub("", text[start.start() :]).strip(" .,;")
    is_whole = len(rows) > height and len({*map(len, rows)}) == 1
    return Block(Span(k, k), Grid((), rows)) if is_all and is_whole else None


def _has_moved(system: Grid | Written | None, words: Vocabulary) -> bool:
    """After a pivot, the objective has a value and a slack in it."""
    return isinstance(system, Written) and any(
        row.constant
        and row.constant.value.plain
        and any(row.has(name) for name in row.entries.keys() - {*words.problem.names})
        for row in system.objectives
    )


def _heaps(lines: Sequence[Line], words: Vocabulary, height: int) -> Iterator[Block]:
    """As many numbers as a tableau has, with hardly a word among them, in no shape that we know."""

    def is_numbers(k: int) -> bool:
        text = lines[k].text
        return (
            bool(text)
            and lines[k] is not BREAK
            and not re.search(
                r"[<>]=|[0-9)\]] *[=≈]|=.*(?:[+·*]|\] ?- ?\[)|[a-z] [-+] .*=|[·*] ?\("
                rf"|{NAMED_LIST}"
                r"|^\s*[-+=] +[(\[{]|(?:[^\W\d]{4,}\W+){3}|(?i:min) *[{(]|\brow\b.*\brow\b",
                text + " ",
            )
        )

    least = max(6, (height + 1) * (len(words.columns.names) - height + 1))
    for is_heap, group in groupby(range(len(lines)), is_numbers):
        rows = {
            k: row
            for k in (group if is_heap else ())
            if (row := tuple(_NUMBER.findall(lines[k].text)))
        }
        if sum(map(len, rows.values())) >= least and not any(
            re.search(POINT_START, lines[k].text) for k in rows
        ):
            yield Block(Span(min(rows), max(rows)), Grid((), (tuple(chain(*rows.values())),) * 2))


def in_own_case(lines: list[Line], words: Vocabulary) -> list[Line]:
    """Z is the variable z for a student who also writes X for x."""
    lines = _without_accents(_with_slacks_alike(_with_indices_joined(lines), words), words)
    letters = {name for name in words.problem.names if len(name) == 1}
    if letters.isdisjoint(OBJECTIVE_LETTERS):
        return lines
    seen = {letter for line in lines for letter in re.findall(_LETTER, line.text)}
    swapped = {name.swapcase() for name in letters - seen} & (seen - letters)
    if len(swapped) < 2:
        return lines
    return _replaced(lines, lambda m: m[0].swapcase() if m[0] in swapped else m[0])


def _with_indices_joined(lines: list[Line]) -> list[Line]:
    """A program that pads its numbers heads the columns 'x  1  x  2', and labels a row 'x 2'."""
    headers = [match[0] for line in lines if (match := _PADDED_HEADER.search(line.text))]
    if not headers:
        return lines
    names = "|".join(f"{a} +{index}" for header in headers for a, index in _PADDED.findall(header))
    return _replaced(
        lines, lambda m: m[0].replace(" ", "").rjust(len(m[0])), rf"\b(?:{names})(?!\S)"
    )


def _with_slacks_alike(lines: list[Line], words: Vocabulary) -> list[Line]:
    """S1 is s1, unless one line has both: some books tell a surplus from a slack in that way."""
    by_line = [set(map(canonical, re.findall(_SLACK, line.text))) for line in lines]
    apart = {name for names in by_line for name in names if name.swapcase() in names}
    slacks = set().union(*by_line) - apart - {*words.problem.names}
    twins = {name for name in slacks if name.isupper() and name.lower() in slacks}
    if not twins:
        return lines
    return _replaced(lines, lambda m: m[0].lower() if canonical(m[0]) in twins else m[0], _SLACK)


def _without_accents(lines: list[Line], words: Vocabulary) -> list[Line]:
    """A letter with a tilde, a hat or a bar is its value, if it only ever equals a number."""
    text = "\n".join(line.text for line in lines)
    accented = re.findall(
        rf"{_ACCENTED}(?=( *= *-?[0-9./]+ *(?:[,;.](?![0-9])|$|[^\W\d]{{2}}))?)", text, re.M
    )
    names = {letter + index for letter, index, _ in accented}
    is_value = all(value for *_, value in accented) and any(map(words.variables.find, names))
    if not is_value or any(re.match(_ACCENTED, name) for name in words.problem.names):
        return lines
    return _replaced(lines, lambda match: match[1] + match[2], _ACCENTED)


def with_decimal_points(lines: list[Line]) -> list[Line]:
    """Whoever writes 0,250 means five by 5,000."""
    if not any(re.search(rf"= *-?0{_THREE_PLACES}", line.text) for line in lines):
        return lines
    number = rf"(?<![\w.,(\[{{])[0-9]+{_THREE_PLACES}"
    return _replaced(lines, lambda match: match[0].replace(",", "."), number)


def with_our_parameter(lines: list[Line], words: Vocabulary, has_ray: bool) -> list[Line]:
    """The λ of 'x1 = 2 + λ' is t, unless t is in use. That of a segment has two limits."""
    text = "\n".join(line.text for line in lines)
    letter = re.search(rf"[-+=] *[0-9./]* ?({_GREEK})", text)
    is_taken = re.search(rf"(?<![^\W\d]|['.]){words.parameter}\b", text)
    if not letter or is_taken or words.variables.find(letter[1]):
        return lines
    if not (has_ray or re.search(rf"<= *{letter[1]} *<=|{letter[1]} *(?:∈|in) *\[", text)):
        return lines
    return _replaced(lines, lambda m: words.parameter if m[0] == letter[1] else m[0], _GREEK)


def _replaced(
    lines: Sequence[Line], letter: Callable[[re.Match[str]], str], pattern: str = _LETTER
) -> list[Line]:
    change = partial(re.sub, pattern, letter)
    return [
        Line(change(text), cells and tuple(map(change, cells)), grid) for text, cells, grid in lines
    ]


def is_certificate(source: Source) -> bool:
    return source.text.lstrip().startswith("{") and '"status"' in source.text


def certificate_claims(source: Source, vocabulary: Vocabulary) -> Claims:
    def entries(vector: Terms, names: Names, kind: str) -> Entries:
        return {names.require(name, kind): Entry(value) for name, value in vector.items()}

    result = certificate_reader.read(source)
    if isinstance(result, Infeasible):
        return Claims(
            result.status, multipliers=entries(result.multipliers, vocabulary.rows, "a row")
        )
    point = entries(result.point, vocabulary.variables, "a variable")
    if isinstance(result, Optimal):
        duals = entries(result.duals, vocabulary.rows, "a row")
        return Claims(result.status, Entry(result.objective), [point], duals=duals)
    return Claims(
        result.status, ray=Ray(point, entries(result.direction, vocabulary.variables, "a variable"))
    )
