"""Named vectors of fractions, plain or over one common denominator."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from exactlp import limits
from exactlp.errors import InputError, UnsupportedError
from exactlp.rational import fast, gcd, ratio


class Vector(dict[str, Fraction]):
    """A dict of fractions by name. A sympy symbol may stand for its name."""

    def __missing__(self, key: Any) -> Fraction:
        if _name(key) in self:
            return self[_name(key)]
        raise KeyError(key)


class ScaledVector(Mapping[str, Fraction]):
    """Integer numerators over one positive denominator, reduced only when an entry is read.

    Reducing thousands of fractions of thousands of digits costs more than finding them.
    """

    def __init__(self, numerators: dict[str, int], denominator: int) -> None:
        self.numerators = numerators
        self.denominator = denominator

    def __getitem__(self, key: Any) -> Fraction:
        return ratio(self.numerators[_name(key)], self.denominator)

    def __contains__(self, key: object) -> bool:
        return key in self.numerators

    def __iter__(self) -> Iterator[str]:
        return iter(self.numerators)

    def __len__(self) -> int:
        return len(self.numerators)

    def __repr__(self) -> str:
        return f"<{len(self)} fractions by name>"


def scaled(vector: Mapping[str, Fraction]) -> ScaledVector:
    """The same vector over its least common denominator."""
    if isinstance(vector, ScaledVector):
        return vector
    if not all(isinstance(q, Fraction | int) for q in vector.values()):
        raise InputError("a certificate holds only Fractions and integers")
    common = 1
    count = sum(map(bool, vector.values()))
    denominators = {q.denominator for q in vector.values()}
    for denominator in denominators:
        if common % denominator:
            common = fast(common * (denominator // gcd(common, denominator)))
            if common.bit_length() * count > limits.VECTOR_BITS:
                raise UnsupportedError(
                    "over one denominator this vector is past the limit of "
                    f"{limits.VECTOR_BITS // 8 // limits.MIB} MiB"
                )
    factors = {denominator: common // denominator for denominator in denominators}
    return ScaledVector(
        {name: q.numerator * factors[q.denominator] for name, q in vector.items()}, common
    )


def support(vector: Mapping[str, Fraction]) -> list[str]:
    """The names of the entries that are not zero."""
    entries = vector.numerators if isinstance(vector, ScaledVector) else vector
    return [name for name, value in entries.items() if value]


def _name(key: Any) -> Any:
    return str(key) if getattr(key, "is_symbol", False) else key
