"""Numbers, names, vectors and linear expressions as students type them in an answer."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from exactlp.errors import InputError, listed, quoted
from exactlp.helpers.rational import ZERO
from exactlp.markup.plain_text import plain_text
from exactlp.markup.rewriting import ALIGN, CELL, CLOSE, OPEN, PERCENT
from exactlp.markup.source import Source
from exactlp.readers.expression_tree import (
    Linear,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
    Terms,
    has_variable,
    plain,
)
from exactlp.readers.textbook.grammar import expression
from exactlp.readers.textbook.lexer import tokenize
from exactlp.readers.textbook.numerals import Numerals
from exactlp.syntax.spellings import canonical
from exactlp.tableau.basis import Cost

POINT_START = r"\([-0-9./ ]+[,;]"
NAME = r"[^\W\d][\w']*"

_SYMBOLS = str.maketrans(
    {"⁄": "/", "≤": "<=", "⩽": "<=", "≦": "<=", "≥": ">=", "⩾": ">=", "≧": ">=", "⋅": "·", "×": "·"}
    | {"≼": "<=", "⪯": "<=", "≽": ">=", "⪰": ">="}
    | {"∗": "*", "⋆": "*", "ᵀ": "^T", "│": "|", "┃": "|", "║": "|", "∣": "|", "—": "-", "⟨": "("}
    | {
        "⟩": ")",
        "。": ". ",
        "、": ", ",
        "，": ", ",
        "′": "'",
        "’": "'",
        "≃": "≈",
        "≅": "≈",
        "÷": "/",
    }
    | {PERCENT: "%", OPEN: "", CLOSE: "", ALIGN: " ", CELL: " "}
)
_PLAIN_NUMBER = re.compile(r"[-+]?[0-9]{1,30}(?:/[1-9][0-9]{0,30}|\.([0-9]{1,30}))?")
# 0.(3), 0.333... and 0.3 under a bar
_REPEATING = re.compile(
    r"([0-9]{1,9})[.,]([0-9]{0,9}?)"
    r"(?:(?<=[.,])\(([0-9]{1,9})\)|(?<![0-9])([0-9])bar|([0-9])\5+(?:\.{3}|bar))$"
)
_BARRED_POINT = re.compile(r"\(( *-?[0-9.,/]+) ?\|( ?-?[0-9.,/]+ *)\)")  # (4|2), as in German
_MIXED_NUMBER = re.compile(r"(?<![\w/.,)])([0-9]{1,30}) +([0-9]{1,9})/([0-9]{1,9})(?![0-9./])")


class Entry(NamedTuple):
    """A number, and how many decimal places it was written with."""

    value: Fraction
    places: int = 0


Entries = dict[str, Entry]


class Figure(NamedTuple):
    """An entry of a tableau, which may hold M."""

    value: Cost
    places: int = 0
    is_miscalculated: bool = False  # as is '6/2 = 4'


@lru_cache(maxsize=4096)
def normalised(line: str) -> str:
    """The line in plain characters, with its spacing."""
    if not line.isascii():
        line = re.sub("[0-9]\ufe0f?\u20e3", "•", line)  # a key cap numbers a heading
        line = re.sub(r"(?<=[0-9])(?=[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉])", " ", line)
        line = re.sub(r"[⁰¹²³⁴-⁹]++(?![⁄/][₀-₉])", r"^\g<0>", line)
        line = re.sub(r"(?<=[/÷]) *([0-9]+⁄[0-9]+)", r"(\1)", line).translate(_SYMBOLS)
        line = unicodedata.normalize("NFKC", line).replace("−", "-")
        line = re.sub(" ?[\u0304\u0305]", "bar", line)
    line = re.sub(
        r"==(\S(?:.*?\S)??| [^=]+ )==", r"  \1  ", line.translate(_SYMBOLS)
    )  # a highlight
    line = _BARRED_POINT.sub(r"(\1;\2)", line) if "|" in line else line
    if re.search(r"[\\^{]", line):
        line = re.sub(r"\\[A-Za-z]+|\\|\^(?:\(\*\)|\{? ?\* ?\}?)", "", line).replace("{,}", ",")
        line = re.sub(r"_ ?\{ ?(\w{1,20}) ?\}", r"_\1", line)
        # A mark above the index, as in x^s_4, and the count of an iterate, as in x^(2) = (1, 0).
        line = re.sub(r"\^\{?[a-z]\}?(?=_)|(?<=[xX])\^\{?\(?[0-9]\)?\}?(?= *= *[(\[])", "", line)
        line = re.sub(r"\^ ?\{ ?([-+]) ?\}", r"^\1", line).replace("^->", "^- >")
        line = re.sub(r"(\^[-+])(_[0-9]+)", r"\2\1", line)
        line = re.sub(r"(?<=[)\]]) *\^ *(?:\{ *[Tt⊤] *\}|[Tt⊤](?!\w))", "^T", line)
    return line


def typed(text: str) -> str:
    """The text of an option, which may be LaTeX."""
    return normalised(plain_text(Source(text)).text).strip()


def values_of(entries: Entries) -> dict[str, Fraction]:
    return {name: entry.value for name, entry in entries.items()}


def _as_sum(mixed: re.Match[str]) -> str:
    whole, top, bottom = mixed.groups()
    return f"({whole}+{top}/{bottom})" if int(top) < int(bottom) else mixed[0]


def _as_fraction(repeating: re.Match[str]) -> str:
    whole, start, *periods = repeating.groups()
    period = next(filter(None, periods))
    value = int(whole + start) + Fraction(int(period), 10 ** len(period) - 1)
    return str(value / 10 ** len(start))


@lru_cache(maxsize=4096)
def _tree(text: str) -> Node:
    source = Source(_MIXED_NUMBER.sub(_as_sum, text))
    tokens = [
        t._replace(text=canonical(t.text)) if t.kind == "name" else t for t in tokenize(source)
    ]
    if not tokens:
        raise InputError("a number is missing", "Write it.")
    return expression(tokens, Numerals(source, tokens))


def _multiplied_out(node: Node) -> Node:
    """2(x + 1) as 2x + 2·1. A product of two such sums is not linear, and stays as it is."""
    if isinstance(node, Sum):
        return Sum([(sign, _multiplied_out(term)) for sign, term in node.terms], node.at)
    if not isinstance(node, Product):
        return node
    moving = [factor for factor in node.factors if has_variable(factor[1])]
    if len(moving) != 1 or moving[0][0] < 0:
        return node
    inner = _multiplied_out(moving[0][1])
    if isinstance(inner, Terms):
        multiples = ((Number(a, 0), Name(name, 0)) for name, a in inner.terms.items())
        inner = Sum([(1, Product([(1, a), (1, name)], 0)) for a, name in multiples], 0)
    if not isinstance(inner, Sum):
        return node
    fixed = [factor for factor in node.factors if factor is not moving[0]]
    terms = [(sign, Product([*fixed, (1, term)], node.at)) for sign, term in inner.terms]
    return _multiplied_out(Sum([*terms], node.at))


def linear(text: str) -> Linear:
    """A sum of multiples of names. Errors carry no place; the caller knows the line."""
    text = re.sub(r"(?<= / )([0-9]+/[0-9]+)(?![\w.(])", r"(\1)", text)  # 9 ÷ 1/2
    try:
        form = plain(_multiplied_out(_tree(text)), Source(text))
    except InputError as error:
        raise InputError(f"cannot read {quoted(text)}: {error.cause}", error.mend) from None
    if form is None:
        raise InputError(f"cannot read {quoted(text)}", "Write a sum of terms, such as 2 - 1/3 x1.")
    return form


@lru_cache(maxsize=4096)
def linear_in_m(text: str, big: str) -> tuple[dict[str, Cost], Cost]:
    """The terms and the constant of an expression whose coefficients may hold the symbol M."""
    if big not in text:
        terms, constant = linear(text)
        return {name: Cost(ZERO, a) for name, a in terms.items()}, Cost(ZERO, constant)
    text = re.sub(rf"(?<![^\W\d]){big}(?=[^\W\d_])", big + "*", text)
    text = re.sub(rf"(?<![^\W\d]){big}\s+(?=[^\W\d])", big + "*", text)
    try:
        zero, one, two = (
            plain(_multiplied_out(_with(_tree(text), big, Fraction(m))), Source(text))
            for m in range(3)
        )
    except InputError:
        zero = one = two = None
    if (
        zero is None
        or one is None
        or two is None
        or two.constant - one.constant != one.constant - zero.constant
    ):
        raise InputError(f"cannot read {quoted(text)}", "Write a term with M as (2 + 3M)x1.")
    costs = {name: Cost(one.terms[name] - a, a) for name, a in zero.terms.items()}
    return costs, Cost(one.constant - zero.constant, zero.constant)


def _with(node: Node, name: str, value: Fraction) -> Node:
    if isinstance(node, Name):
        return Number(value, node.at) if node.name == name else node
    if isinstance(node, Number | Power | Terms):
        return node
    return type(node)([(sign, _with(child, name, value)) for sign, child in node[0]], node.at)


def places_in(text: str) -> int:
    """The most decimal places of any number in the text."""
    decimals = re.findall(r"[.,]([0-9]+)(?:[eE]([-+]?[0-9]{1,3}))?", text)
    return max((max(0, len(digits) - int(power or 0)) for digits, power in decimals), default=0)


def figures_in(text: str, big: str) -> dict[str, Figure]:
    """The coefficients of a sum, with its constant under the name ''."""
    terms, constant = linear_in_m(text, big)
    places = places_in(text)
    found = {name: Figure(a, places) for name, a in terms.items()}
    return found | {"": Figure(constant, places)} if any(constant) or not terms else found


@lru_cache(maxsize=8192)
def figure(cell: str, thousands: bool = False) -> Figure | None:
    """A cell as a number, without the marks that show a pivot. None if it is not one."""
    if plain_number := _PLAIN_NUMBER.fullmatch(cell):
        return Figure(Cost(ZERO, Fraction(cell)), len(plain_number[1] or ""))
    text = re.sub(
        r"(?i)[*<>←→↑↓✓\[\]]+(?![0-9(M])|^[*<\[=]+|(?<=^\()\[|\(?\b(?:min|pivot)\w*\)?", "", cell
    ).strip()
    text = re.sub(r"^---?(?=[0-9])", "-", text.strip("`"))  # LaTeX's dash
    text = re.sub(r"\| ?-?([0-9./,]+) ?\|", r"(\1)", text)  # a size, as in |-6| / |-3|
    text = _REPEATING.sub(_as_fraction, text.replace("\N{CYRILLIC CAPITAL LETTER EM}", "M"))
    text = text.strip("()") if text.count("(") != text.count(")") else text
    if len(text) > 200 or not re.fullmatch(
        r"(?:[-+*·/.,:=≈(){}0-9M ]|(?<=[0-9])[eE](?=[-+0-9]))+", text
    ):
        return None
    if thousands:
        text = re.sub(
            r"(?<![0-9.,])[1-9][0-9]{0,2}(?:[, ][0-9]{3})+(?![0-9/])",
            lambda m: re.sub("[, ]", "", m[0]),
            text,
        )
    parts = re.split("[=≈]", re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text).replace(":", "/"))
    try:
        if re.search(r"[0-9] +-[0-9]", text):
            return None
        *earlier, last = (Figure(linear_in_m(p.strip(), "M")[1], places_in(p)) for p in parts)
    except InputError:
        return None
    for part in earlier:
        if not agree(Entry(part.value.plain, part.places), Entry(last.value.plain, last.places)):
            return last._replace(is_miscalculated=True)
    return next((part for part in earlier if not part.places), last) if last.places else last


def agree(first: Entry, second: Entry) -> bool:
    """Are they equal, up to the rounding of either?"""
    places = min((entry.places for entry in (first, second) if entry.places), default=0)
    return first.value == second.value or bool(
        places and abs(first.value - second.value) * 10**places < 1
    )


def items_of(text: str) -> list[str]:
    return re.split(r"[,;\s]+", text.strip())


def is_among(number: Entry, sizes: Collection[Fraction]) -> bool:
    """Up to its sign and its rounding."""
    size = number._replace(value=abs(number.value))
    return size.value in sizes or any(agree(size, Entry(other)) for other in sizes)


def are_among(numbers: Iterable[Entry], known: Iterable[Fraction]) -> bool:
    sizes = {*map(abs, known)}
    return all(is_among(number, sizes) for number in numbers)


@lru_cache(maxsize=4096)
def entry(text: str) -> Entry:
    """'39/7', '5.57', or a chain '3·13/7 = 39/7 ≈ 5.57', where the last exact one counts."""
    if plain_number := _PLAIN_NUMBER.fullmatch(text):
        return Entry(Fraction(text), len(plain_number[1] or ""))
    text = re.sub(r"\(\s*[=≈~]([^()]*)\)$", r"=\1", text.strip().rstrip("."))
    found = []
    for part in filter(str.strip, re.split("[=≈~]", text)):
        terms, value = linear(part.strip())
        if terms:
            raise InputError(f"{quoted(part.strip())} is not a number", "Write one such as 39/7.")
        is_decimal = re.fullmatch(r"\s*[-+]?\s*[0-9]*[.,][0-9]+\s*", part)
        found.append(Entry(value, places_in(part) if is_decimal else 0))
    if not found:
        raise InputError("a number is missing", "Write one such as 39/7.")
    return next((e for e in reversed(found) if not e.places), found[0])


class Names:
    """Finds the name that a student means: as it is, else up to underscores, else up to case."""

    def __init__(
        self,
        names: Iterable[str],
        cased: Collection[str] = (),
        aliases: Mapping[str, str] | None = None,
    ) -> None:
        """In a text, the other case of a name in `cased` means something else."""
        self.names, self.cased = list(names), cased
        self._exact = {name: name for name in self.names}
        self._exact |= {"Μ": "M"} if "M" in self._exact else {}  # see `submission.blocks`
        self._loose = {_loose(word): {name} for word, name in (aliases or {}).items()}
        for name in self.names:
            self._exact.setdefault(canonical(name), name)
            self._loose.setdefault(_loose(name), set()).add(name)
            if name.endswith(("_pos", "_neg")):  # as books write the parts of a free variable
                self._exact.setdefault(name[:-4] + ("^+" if name[-1] == "s" else "^-"), name)

    def find(self, written: str) -> str | None:
        found = self._any_case(written)
        return None if found and found in self.cased and found[0] not in written else found

    def _any_case(self, written: str) -> str | None:
        written = re.sub(r"\^?\{?\*\}?", "", written).strip(" `") or written
        if found := self._exact.get(written) or self._exact.get(canonical(written)):
            return found
        matches = self._loose.get(_loose(written), set())
        return next(iter(matches)) if len(matches) == 1 else None

    def require(self, written: str, what: str) -> str:
        found = self._any_case(written)
        if found is None:
            raise InputError(
                f"{quoted(written)} is not {what} of this problem", f"Use {listed(self.names, 20)}."
            )
        return found


def _loose(name: str) -> str:
    return name.replace("_", "").casefold()


def unbracketed(text: str) -> str | None:
    """What stands within '(...)', '[...]', '{...}' or '(...)^T', if that is the whole text."""
    match = re.fullmatch(r"[(\[{<](.*)[)\]}>](?:\^?T|')?", text.strip().rstrip("."))
    return match[1] if match and _is_balanced(match[1]) else None


def _is_balanced(text: str) -> bool:
    depth = 0
    for bracket in re.findall(r"[][(){}]", text):
        depth += 1 if bracket in "([{" else -1
        if depth < 0:
            return False
    return not depth


def split_outside_brackets(text: str, separator: str) -> list[str]:
    parts, depth, start = [], 0, 0
    for match in re.finditer(rf"([(\[{{])|([)\]}}])|{separator}", text):
        if match[1] or match[2]:
            depth = depth + 1 if match[1] else max(0, depth - 1)
        elif not depth:
            parts.append(text[start : match.start()])
            start = match.end()
    return [part.strip() for part in [*parts, text[start:]] if part.strip()]


def listed_numbers(inside: str, lengths: Sequence[int], what: str) -> list[Entry]:
    """'3, 2', '3,2', '1,5; 2' or '3 2'. The expected length tells what a comma is."""
    by_commas = split_outside_brackets(inside, "[,;]")
    readings = [split_outside_brackets(inside, ";")] if ";" in inside else [by_commas]
    if ";" not in inside and re.search(r",\s", inside):
        readings.append(split_outside_brackets(inside, r",\s"))
    if not re.search(r"[,;]\s|;|\s[-+*/]\s", inside):
        readings.append(inside.split())
    fitting = {tuple(parts) for parts in readings if len(parts) in lengths}
    if len(fitting) > 1:
        raise InputError(
            f"the commas of {what} could be decimal commas or separators",
            "Write decimals with a point.",
        )
    if not fitting:
        wanted = " or ".join(str(length) for length in dict.fromkeys(lengths))
        raise InputError(
            f"{what} has {len(readings[0])} entries, but this problem needs {wanted}",
            "Give one for each, or name them: x1=3, x2=2.",
        )
    return [entry(part) for part in fitting.pop()]


def vector(
    text: str, orders: Sequence[Sequence[str]], names: Names, what: str, kind: str
) -> Entries:
    """'(3, 2)' in one of the orders, or by name: 'x1=3, x2=2' or '(x1, x2) = (3, 2)'."""
    text = text.strip().rstrip(".")
    left, equals, right = text.partition("=")
    if (
        equals
        and unbracketed(right) is not None
        and ("," in right or ";" in right or unbracketed(left))
    ):
        if (written := unbracketed(left)) is None:
            return vector(right, orders, names, what, kind)  # 'x = (3, 2)'
        orders = [[names.require(name, kind) for name in items_of(written)]]
        text = right
    inside = unbracketed(text)
    inside = text if inside is None else inside
    if not re.search(r"[^\W\d][\w'*]*\s*[=:≈]", inside):
        entries = listed_numbers(inside, [len(order) for order in orders], what)
        order = next(order for order in orders if len(order) == len(entries))
        pairs = list(zip(order, entries, strict=True))
    else:
        clauses = split_outside_brackets(inside, r";|,(?![0-9])|\band\b")
        clauses = [part for clause in clauses for part in split_assignments(clause)]
        pairs = [
            (names.require(n, kind), value) for clause in clauses for n, value in assignment(clause)
        ]
    found: Entries = {}
    for name, value in pairs:
        set_once(found, name, value)
    return found


def set_once(entries: Entries, name: str, value: Entry) -> None:
    if entries.setdefault(name, value).value != value.value:
        raise InputError(f"{name} is given two values", "Keep one.")


def split_assignments(clause: str) -> list[str]:
    """'x1 = 3  x2 = 2' as two."""
    return (
        re.split(rf"(?<=[0-9)])\s+(?={NAME}\*?\s*=)", clause) if clause.count("=") > 1 else [clause]
    )


def assignment(clause: str) -> list[tuple[str, Entry]]:
    """'x1 = 3', 'x1: 3' or 'x1 = x2 = 0'."""
    parts = re.split("[=:≈]", clause, maxsplit=1)
    if len(parts) < 2:
        raise InputError(f"{quoted(clause)} is not of the form name = number", "Write x1=3, x2=2.")
    names, rest = [parts[0].strip()], parts[1]
    while match := re.match(rf"\s*({NAME})\*?\s*=", rest):
        names.append(match[1])
        rest = rest[match.end() :]
    return [(name, entry(rest)) for name in names]
