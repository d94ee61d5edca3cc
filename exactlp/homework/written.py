"""Finds the dictionaries and tableaus in the lines of an answer file."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from exactlp.errors import InputError, quoted
from exactlp.homework.claims import Vocabulary
from exactlp.homework.notation import NAME, linear_in_m
from exactlp.rational import ONE, ZERO
from exactlp.readers.textbook.spellings import canonical
from exactlp.tableau.basis import NOTHING, Cost
from exactlp.tableau.form import EquationalForm

_RULE = re.compile(r"[-=_+|:─━┼═\s`]{3,}")
_EQUATION = re.compile(rf"(-?\s*{NAME})\s*=(?![=<>])([^=<>]+)")
_OBJECTIVE = re.compile(r"(?i)-?(?:[zwfpr]'?|ζ|ξ|zeta|obj\w*|cost|profit|[cz]_?j?-[cz]_?j?)")
_CONSTANTS = frozenset(
    {"rhs", "b", "1", "p", "value", "values", "solution", "sol", "const", "constant", "quantity"}
)
_CORNERS = frozenset(
    {"basis", "basic", "bv", "b.v.", "base", "var", "variable", "variables", "xb", "x_b", "row"}
)
_RATIOS = frozenset({"ratio", "ratios", "theta", "θ"})


class Line(NamedTuple):
    number: int
    text: str


class WrittenRow(NamedTuple):
    label: str
    constant: Cost
    entries: dict[str, Cost]


@dataclass
class Written:
    """One dictionary or table, with its numbers as the student wrote them."""

    is_dictionary: bool
    first_line: int
    last_line: int = 0
    rows: list[WrittenRow] = field(default_factory=list)
    objectives: list[WrittenRow] = field(default_factory=list)

    def columns(self) -> set[str]:
        return {name for row in self.rows + self.objectives for name in row.entries}


class LineError(InputError):
    """An error whose line is known, but not yet its file."""

    def __init__(self, error: InputError, line: int) -> None:
        super().__init__(error.cause, error.mend)
        self.number = line


class WorkReader:
    def __init__(self, vocabulary: Vocabulary, form: EquationalForm) -> None:
        self.words, self.form = vocabulary, form
        self.big = form.big_name
        self.own_objectives = {form.objective_name, form.auxiliary_name}

    def read(self, lines: list[Line]) -> list[Written]:
        lines = list(_one_below_another(lines))
        found: list[Written] = []
        k = 0
        while k < len(lines):
            written, after = self.dictionary(lines, k)
            if written is None:
                written, after = self.table(lines, k)
            if written is not None:
                written.last_line = max(line.number for line in lines[k:after] if line.text)
                found.append(written)
            k = max(after, k + 1)
        return found

    def is_objective(self, label: str) -> bool:
        if label in self.words.columns.names:
            return False
        return label.lstrip("-") in self.own_objectives or bool(_OBJECTIVE.fullmatch(label))

    def name(self, written: str) -> str:
        return self.words.columns.find(written) or canonical(written)

    def add(self, written: Written, row: WrittenRow) -> None:
        if self.is_objective(row.label):
            written.objectives.append(row)
        else:
            written.rows.append(row._replace(label=row.label and self.name(row.label)))

    def dictionary(self, lines: list[Line], start: int) -> tuple[Written | None, int]:
        """The run of 'name = expression' lines from here, if it is a dictionary."""
        run: list[tuple[int, str, str]] = []
        kinds: list[bool] = []
        k = start
        while k < len(lines):
            number, text = lines[k]
            match = _EQUATION.fullmatch(text.rstrip(",;"))
            if match and not re.search(r",\s|;", match[2]):
                label = match[1].replace(" ", "")
                kind = self.is_objective(label)
                # Once it has both rows and objective, a change of kind begins the next dictionary.
                if len(set(kinds)) == 2 and (kind != kinds[-1] or label in (r[1] for r in run)):
                    break
                run.append((number, label, match[2].strip()))
                kinds.append(kind)
            elif (
                not run
                or (text and not _RULE.fullmatch(text))
                or (not text and len(set(kinds)) == 2)
            ):
                break
            k += 1
        underlined = any(line.text.startswith("---") for line in lines[max(0, start - 1) : k])
        if not self.is_dictionary(run, kinds, underlined):
            return None, start
        written = Written(True, run[0][0])
        for number, label, right in run:
            try:
                terms, constant = linear_in_m(right, self.big)
            except InputError as error:
                raise LineError(error, number) from None
            self.add(
                written, WrittenRow(label, constant, {self.name(n): a for n, a in terms.items()})
            )
        return written, k

    def is_dictionary(
        self, run: list[tuple[int, str, str]], kinds: list[bool], underlined: bool
    ) -> bool:
        """Lines such as 'x1 = 3' and 'z = 5' state an answer; a dictionary has variables on the right."""
        right_sides = [right for _, _, right in run]
        names = {n for right in right_sides for n in re.findall(r"(?<![^\W\d])[^\W\d]\w*", right)}
        names -= {self.words.parameter, self.big, "e", "E"}
        rows = kinds.count(False)
        if any(re.search(r"[≈~]|^[(\[].*,", right) for right in right_sides):
            return False
        if not names:  # only if the equations leave no variable free to stand on the right
            return (
                underlined
                and rows < len(kinds)
                and rows == len(self.form.names) <= len(self.form.matrix)
            )
        if not any(self.words.columns.find(name) for name in names) and any(
            len(n) > 3 for n in names
        ):
            return False
        if rows and rows == len(kinds) and rows >= len(self.form.matrix) > 1:
            raise LineError(
                InputError("this dictionary has no objective row", "Add the line z = ..."),
                run[0][0],
            )
        in_rows = any(
            re.search(r"[^\W\d]", right)
            for right, kind in zip(right_sides, kinds, strict=True)
            if not kind
        )
        return rows < len(kinds) and (in_rows or underlined)

    def table(self, lines: list[Line], start: int) -> tuple[Written | None, int]:
        """A header and its rows, or rows alone if they have a number for each column."""
        header = None if "=" in lines[start].text else self.header(self.cells(lines[start].text))
        written = Written(False, lines[start].number)
        k, previous = start + (header is not None), start
        while k < len(lines):
            text = lines[k].text
            if not text and written.rows and (written.objectives or header is None):
                break
            if text and not _RULE.fullmatch(text):
                try:
                    row = self.row(self.cells(text), header)
                except InputError as error:
                    raise LineError(error, lines[k].number) from None
                if row is None or (
                    row.label and self.name(row.label) in (r.label for r in written.rows)
                ):
                    break
                self.add(written, row)
                previous = k
            elif k == start:
                break
            k += 1
        if not (written.rows or written.objectives) or (header is None and previous == start):
            return None, start
        self.label_rows(written)
        return written, previous + 1

    def cells(self, text: str) -> list[str]:
        if self.big in text:
            text = re.sub(r"(?<=\S) ([-+]) (?=\S)", r"\1", text)
        text = re.sub(r"(?i)\b([cz]_?j?) - ([cz]_?j?)\b", r"\1-\2", text)
        text = re.sub(
            r"(?i)\bbasic\s+var\w*|\s*(?:<-+|←|\bpivot\b).*$",
            lambda m: "basis" * (m[0][0] in "bB"),
            text,
        )
        separators = r"[|;\s]+|,(?![0-9])" if re.search(r"[\s;|]", text) else ","
        return [cell for cell in re.split(separators, text) if cell and cell != "="]

    def header(self, cells: list[str]) -> list[str] | None:
        """What each number of a row is: a variable, '' for the constant, '-' for z, '?' for a ratio."""
        is_variable = self.words.columns.find
        had_corner = bool(cells) and cells[0].lower() in _CORNERS and not is_variable(cells[0])
        cells = cells[had_corner:]
        if not all(re.fullmatch(rf"-?{NAME}|1", cell) for cell in cells):
            return None
        if not any(is_variable(cell.lstrip("-")) for cell in cells) and not (had_corner and cells):
            return None
        words = _CONSTANTS | _RATIOS
        for cell in cells:
            is_symbol = re.fullmatch(r"-?[^\W\d](?:_?[0-9]+)?'*", cell) or self.is_objective(cell)
            if not (is_symbol or is_variable(cell.lstrip("-")) or cell.lower() in words):
                return None
        roles = []
        for k, cell in enumerate(cells):
            known = cell.lstrip("-") in self.words.columns.names
            if (
                not known
                and cell.lower() in _CONSTANTS
                and (k in (0, len(cells) - 1) or cells[-1].lower() in _RATIOS)
            ):
                roles.append("")
            elif not known and (cell.lower() in _RATIOS or self.is_objective(cell)):
                roles.append("?" if cell.lower() in _RATIOS else "-")
            else:
                roles.append(self.name(cell.lstrip("-")))
        if roles.count("") > 1 or (len(set(roles)) < len(roles)):
            return None
        return (
            roles
            if "" in roles
            else [*(role for role in roles if role != "?"), "", *["?"] * ("?" in roles)]
        )

    def row(self, cells: list[str], header: list[str] | None) -> WrittenRow | None:
        label = ""
        if cells and not self.is_number(cells[0]):
            label, cells = cells[0].rstrip(":"), cells[1:]
            is_name = re.fullmatch(NAME, label) or self.is_objective(label)
            if not is_name or any(cell in ("<=", ">=") for cell in cells):
                return None
        roles = header or [*self.form.names, ""]
        if roles[-1] == "?":
            roles = roles[:-1]
            cells = cells[: len(roles)]
        if not cells or not self.is_number(cells[0]):
            return None
        if header is None and (len(cells) != len(roles) or not all(map(self.is_number, cells))):
            if len(cells) > 2 and all(map(self.is_number, cells)):
                raise InputError(
                    "this table has no header, and its rows do not fit the problem's columns",
                    "Put the variables' names above the columns.",
                )
            return None
        if len(cells) != len(roles):
            if sum(map(self.is_number, cells)) * 2 <= len(cells):
                return None
            raise InputError(
                f"this row has {len(cells)} entries, but the header has {len(roles)} columns",
                "Write every entry, zeros too.",
            )
        entries = {
            role: self.number(cell) for role, cell in zip(roles, cells, strict=True) if role != "-"
        }
        return WrittenRow(label, entries.pop(""), entries)

    def is_number(self, cell: str) -> bool:
        return bool(re.fullmatch(r"[-+*/.,()\[\]<>0-9]+", cell.replace(self.big, "1"))) and bool(
            re.search(rf"[0-9]|{self.big}", cell)
        )

    def number(self, cell: str) -> Cost:
        """An entry, without the marks that show a pivot."""
        terms, constant = linear_in_m(cell.strip("*<>"), self.big)
        if terms:
            raise InputError(f"{quoted(cell)} is not a number", "Write one such as -1/2.")
        return constant

    def label_rows(self, written: Written) -> None:
        """Without labels, the unit columns show the basis, and the row left over is the objective."""
        if not written.objectives and written.rows:
            unlabelled = [row for row in written.rows if not row.label]
            candidates = [
                row for row in (unlabelled[-1:] + unlabelled[:1]) if not self.basic_in(row, written)
            ]
            chosen = next(iter(candidates + unlabelled[-1:]), None)
            if chosen is None:
                raise LineError(
                    InputError("this table has no objective row", "Add the row of z."),
                    written.first_line,
                )
            written.rows = [row for row in written.rows if row is not chosen]
            written.objectives.append(chosen._replace(label=self.form.objective_name))
        for k, row in enumerate(written.rows):
            if not (label := row.label or self.basic_in(row, written)):
                raise LineError(
                    InputError(
                        f"row {k + 1} of this table has no label and no unit column",
                        "Write each row's basic variable before it.",
                    ),
                    written.first_line,
                )
            written.rows[k] = row._replace(label=label)

    def basic_in(self, row: WrittenRow, written: Written) -> str:
        others = [other for other in written.rows + written.objectives if other is not row]
        units = (
            n
            for n, a in row.entries.items()
            if a == Cost(ZERO, ONE) and all(o.entries[n] == NOTHING for o in others)
        )
        return next(reversed(list(units)), "")


def _one_below_another(lines: list[Line]) -> Iterator[Line]:
    """Dictionaries that stand side by side, as if each stood below the one before."""
    columns: list[list[Line]] = []
    for line in [*lines, Line(0, "")]:
        parts = re.split(rf"\s\s(?={NAME}\s*=)", line.text) if line.text.count("=") > 1 else []
        if (
            len(parts) > 1
            and all(_EQUATION.fullmatch(part.strip()) for part in parts)
            and len(columns) in (0, len(parts))
        ):
            columns = columns or [[] for _ in parts]
            for column, part in zip(columns, parts, strict=True):
                column.append(Line(line.number, part.strip()))
        elif not (columns and _RULE.fullmatch(line.text)):
            for column in columns:
                yield from [*column, Line(column[-1].number, "")]
            columns = []
            yield line
