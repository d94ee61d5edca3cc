"""Vectors as students type them: in brackets, or by name."""

from __future__ import annotations

import re
from collections.abc import Sequence

from exactlp.errors import InputError, quoted
from exactlp.homework.reading.entries import NAME, Entries, Entry, entry
from exactlp.homework.reading.name_lookup import Names


def items_of(text: str) -> list[str]:
    return re.split(r"[,;\s]+", text.strip())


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
