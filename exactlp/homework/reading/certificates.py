"""A JSON certificate as the claims of an answer."""

from __future__ import annotations

from exactlp.homework.reading.claims import Claims, Ray, Vocabulary
from exactlp.homework.reading.entries import Entries, Entry
from exactlp.homework.reading.name_lookup import Names
from exactlp.markup.source import Source
from exactlp.model import Terms
from exactlp.readers import certificate_reader
from exactlp.results import Infeasible, Optimal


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
