"""Linear expressions as students type them, with or without the symbol M."""

from __future__ import annotations

import re
from fractions import Fraction
from functools import lru_cache

from exactlp.errors import InputError, quoted
from exactlp.helpers.rational import ZERO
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

_MIXED_NUMBER = re.compile(r"(?<![\w/.,)])([0-9]{1,30}) +([0-9]{1,9})/([0-9]{1,9})(?![0-9./])")


def _as_sum(mixed: re.Match[str]) -> str:
    whole, top, bottom = mixed.groups()
    return f"({whole}+{top}/{bottom})" if int(top) < int(bottom) else mixed[0]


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
