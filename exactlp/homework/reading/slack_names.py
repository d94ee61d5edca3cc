"""The names that a student gives the slacks, in a list or by writing the rows as equations."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import product

from exactlp.errors import InputError
from exactlp.helpers.names import ordered
from exactlp.homework.reading.claims import Vocabulary
from exactlp.homework.reading.lines import Line
from exactlp.homework.reading.outline import SYMBOL, formulas
from exactlp.homework.reading.sums import linear
from exactlp.syntax.spellings import canonical

_DECLARED = re.compile(rf"(?i:\bslack(?:s| variables)) +((?:{SYMBOL} *(?:,|and) *)+{SYMBOL})")


def named_columns(lines: Sequence[Line], words: Vocabulary) -> tuple[str, ...]:
    """Their name for each column of the equational form, or '' where they give none."""
    equations = (text for line in lines for text in _equations(line.text))
    found = dict(reversed([pair for text in equations for pair in _slack(text, words)]))
    slacks = words.columns.names[words.form.first_slack :] if words.form else []
    for listed in (m[1] for line in lines if (m := _DECLARED.search(line.text))):
        names = ordered(map(canonical, re.findall(rf"\b{SYMBOL}", listed)))
        if len({*names} - {*words.problem.names}) == len(slacks) == len(names):
            found = dict(zip(slacks, names, strict=True)) | found
    return tuple(found.get(name, "") for name in words.columns.names)


@lru_cache(maxsize=4096)
def _equations(text: str) -> list[str]:
    return [formula for formula in formulas(text) if re.search("[-+].*[^<>]=", formula)]


@lru_cache(maxsize=4096)
def _slack(equation: str, words: Vocabulary) -> list[tuple[str, str]]:
    """Our name and theirs, if it is a row of the equational form but for one name."""
    try:
        written, constant = linear(equation.replace("=", "- (") + ")")
    except InputError:
        return []
    terms = {words.variables.find(name) or name: a for name, a in written.items() if a}
    new, form = terms.keys() - {*words.problem.names}, words.form
    if not form or len(new) != 1:
        return []
    [theirs] = new
    for row, b in zip(form.matrix, form.rhs, strict=True):
        due = {name: a for name, a in zip(form.names, row, strict=True) if a}
        for ours, sign in product(due.keys() & form.names[form.first_slack :], (1, -1)):
            renamed = {ours if name == theirs else name: sign * a for name, a in terms.items()}
            if (renamed, -sign * constant) == (due, b):
                return [(ours, theirs)]
    return []
