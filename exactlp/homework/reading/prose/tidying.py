"""Brings the many ways to write a number or a list in a sentence to one."""

from __future__ import annotations

import re
from collections.abc import Callable
from fractions import Fraction

from exactlp.helpers.rational import show
from exactlp.homework.reading.prose.atoms import LETTER
from exactlp.homework.reading.prose.scope import Scope
from exactlp.syntax.answer_words import MULTIPLES

_GROUPED = re.compile(
    r"(?<![\w.,/])[1-9][0-9]{0,2}([,. '])(?:[0-9]{2},)*[0-9]{3}(?:\1[0-9]{3})*"
    r"((?!\1)[.,][0-9]{1,2})?(?![0-9/])"
)
_CURRENCY = re.compile(r"(?:(?<==) *R(?:\b|(?=[0-9]{2}))|\b(?:Rs|Rp|RM|USD|EUR))\.?\s*(?=[0-9])")
_MULTIPLIED = re.compile(
    r"(?i)(?<![0-9A-Za-z_.,/])([0-9]{1,9}(?:\.[0-9]{1,9}|,[0-9]{1,2})?) ?"
    rf"({'|'.join(MULTIPLES)})(?:(?<=[万萬千])|(?!\w))"
)
# (20, 10)/5, as those write a point who keep their rows in whole numbers
_OVER_A_DENOMINATOR = re.compile(
    r"(?<![\w)])([(\[] *-?[0-9]+(?:(?:, +| *\| *)-?[0-9]+)+ *[)\]](?:\^T)?) ?/ ?([1-9][0-9]*)"
    r"(?![.,]?[0-9])"
)
_AT_THE_ORIGIN = re.compile(
    r"(?i)\b(?:at the origin|(?<=imum is )the origin|en el origen|na origem"
    r"|the origin(?= is (?:not )?(?:in)?feasible))"
    r"\b(?!,? *\w? ?\()"
)
_LISTS = re.compile(rf"({LETTER}\w*(?:, ?{LETTER}\w*)+) *= *(-?[0-9./]+(?:, ?-?[0-9./]*[0-9])+)")
# Alone, with or without a sign. As a term of a sum, 2e3 is twice a slack.
_EXPONENT = re.compile(
    r"(?:(?<=[=(,:]-)|(?<=[=,:] -)|(?<=[^\W\d]{2} -)|(?<![\w.+*-])(?<![-+*] ))"
    r"([0-9.]*[0-9])([eE]([0-9]{1,2}))\b(?! *[-+=<>])"
)
_PORTUGUESE = re.compile(r"(?i)[ãõ]|\b(?:é|pontos?|[oó]tim[oa]|ocorre)\b")
# Before a masculine noun, its 'no' means 'at the'.
_AT_THE = re.compile(
    r"\b[Nn]o(?= +(?:\(|(?:\w{3,}o|v[eé]rtice|valor|total|final|problema|limite)\b))"
)
_SCORES = "points?|pts?|marks?|punkte?|puntos?|pontos?|punti"
_SUBJECT = (
    r"(?:[a-z]+ [0-9]|[A-Za-z]_?[0-9]+|[b-z])\b(?![.,/][0-9])|\([^()]*\)"  # row 2, s1, (5, 0)
)
_POINT = r"\([-0-9./,; ]+\)"
_PLAIN = r"-?[0-9]{1,9}(?:\.[0-9]{1,9}|/[1-9][0-9]{0,8})?"
_ORDINALS = ("1st", "2nd", "3rd", "4th")
_SENSE = "m[aá]x|m[ií]n|opt"


def _with_decimal(match: re.Match[str]) -> str:
    """The (10,5) of '21/2 (10,5)' is no point."""
    gap = Fraction(int(match[1]), int(match[2])) - Fraction(match[3].replace(",", "."))
    return f"{match[1]}/{match[2]} = {match[3]}" if abs(gap) < Fraction(1, 10) else match[0]


def _without_contrast(match: re.Match[str]) -> str:
    """'It is 12, not 4' says no more than that it is 12."""
    return match[0] if Fraction(match[1]) == Fraction(match[2]) else match[1]


def _least_ratio(match: re.Match[str]) -> str:
    """'min{10/2, 8/1} = 5' says that 10/2 = 5. Some courses pass over a ratio of 0."""
    found = re.findall(r"(?<![0-9.])([0-9]{1,9}) */ *([1-9][0-9]{0,8})(?![0-9.])", match[1])
    ratios = {Fraction(int(a), int(b)): f"{a}/{b} =" for a, b in found}
    is_whole = len(found) == match[1].count("/") and all(ratios)
    has_result = re.match(r" *[0-9]", match.string[match.end() :])
    return f"ratios {match[1]}, ratio {ratios[min(ratios)] if is_whole and has_result else ''}"


# What a sentence must hold for a rewriting to be tried, the pattern, and what replaces it.
_REWRITINGS: tuple[tuple[str, str, str | Callable[[re.Match[str]], str]], ...] = (
    ("(", r"\s*\(\s*([=≈][^()]*)\)", r" \1"),  # 21/2 (= 10.5)
    ("/", r"(?<![\w./])([0-9]{1,9})/([1-9][0-9]{0,8}) \(([0-9]{1,9},[0-9]{1,9})\)", _with_decimal),
    ("exact", r"\s*\(exact(?:ly)?:? (-?[0-9/]+)\)", r" = \1"),
    ("", rf"(?i)[(\[](?:total:? )?[0-9]+ (?:{_SCORES})\.?[)\]]|\bpage [0-9]+ of [0-9]+", ""),
    ("]", r"(?i): [0-9]+ marks?\]", ""),  # 'points' may be the objective's unit
    ("/", r"(?i)^(?:score|grade|marks?|nota|note) *[:=][-+=0-9., ]*/ ?[0-9]+$", ""),
    (":", r"(?i)^optimal: ([01])$", r"optimal? \1"),  # it may mean yes or no
    (
        "[",
        r"\b([^\W\d]\w*(?= *∈)|[^\W\d]\b) *(?:∈|in) *\[ *([-0-9./]+) *[,;] *([-0-9./]+) *\]",
        r"\2 <= \1 <= \3",
    ),
    (
        ")",
        rf"[\[{{] *({_POINT}(?: *[,;] *{_POINT})*) *[\]}}]",
        lambda m: re.sub(r"\) *[,;]", "),", m[1]),
    ),
    ("/", r"(?i)\b(constraint|resource|row) ([1-9]) (?=[0-9]+/)", r"\1 \2: "),  # and not 1 2/3
    ("_", r"\b(max|min)_(?:\{x(?: *∈[^{}]*(?:\{[^{}]*\}[^{}]*)*)?\}|x\b)", r"\1 "),
    ("∇", r"∇ ?[zZfFP]'?(?:\([^()0-9]*\))? *=", "gradient"),
    (")", r"(?i)\b(step|part|exercise|problem|question) ([0-9]+)\([a-h]\)", r"\1 \2"),
    (":", r"^(?:Sources?|References?|Fuente|Fonte|Quelle)(?=: [A-Z][a-z]{2})", "Author"),
    ("", r"(?<=[\w)] )\[[0-9]{1,2}\]$|(?:^|(?<=[a-z]{3}[.,])) *\^\{?[0-9]{1,2}\b\}?", ""),  # a note
    (".", r"(?<=[a-z]{3} )[0-9]{1,2}(?:\.[0-9]{1,2}){2,}\b", ""),  # section 3.5.4
    ("so", rf"\b(is [\w /-]{{1,20}}?),? and so is ({_SUBJECT})", r"\1, and \2 \1"),
    ("so", r"\band so (?:is|are)\b", "and"),  # and therefore is
    ("not", rf"(?<![\w./-])({_PLAIN}) *[-,] (?:and )?not ({_PLAIN})$", _without_contrast),
    ("n", r"(?i)\bnon-?(?=d[eé]g[eé]n|unique)|\bné\b", "not "),
    (" is ", r"^(?:There is no slack|Nothing is (?:left over|unused))$", "All slacks are zero"),
    ("should be", r"(?<![\w'])([b-z](?:_?[0-9]+)?) should be (?=-?[0-9./]+(?:,| and|$))", r"\1 = "),
    ("not not", "not not ", ""),
    (" ", r"\b(is|of|=) (?:minus|negative) (?=[0-9])", r"\1 -"),
    ("000", r"\(in[ $€£]+1,?000'?s?(?: [^\W\d]+)*\)", ""),
    ("%", r"\b100 ?%", "all"),
    # What is to be done to an equation, and a unit that stands on both sides of one.
    ("(", r"([-+][^=()]{1,20}[^\W\d]_?[0-9]? *= *-?[0-9./]+) +\([·*/] ?-?[0-9./]+\)", r"\1"),
    ("=", r"(?<=[0-9]) ([^\W\d]{3,}) (?== *-?[0-9./]+ \1\b)", " "),
    (" ", r"\b[Ll][ae] ([1-4])(?:e|ème|ère|re|er)\b", lambda m: _ORDINALS[int(m[1]) - 1]),
    ("/", r"(?<![\w.)])[0-9.]+ ?/ ?0(?![.,]?[0-9])", "ratio"),  # 10/0
    ("=", r"= *(?:min|max) *[({][^(){}=]*[a-z][^(){}=]*[)}] *=", "="),  # x = min(u, v) = 3
    ("min", r"\bmin ?[({]((?:[0-9. ]+/[0-9. ]+[,;]?){2,})[)}] *=", _least_ratio),
    ("<", r"</?[a-z]+(?: [^<>]*=[^<>]*)?/?>", ""),  # a tag that HTML does not have
    ("|", r"(?<=[0-9]) *\| *(?=-?[0-9][^()]*\))", ", "),  # (4, 2 | 0, 0)
    ("*", r"(?<=[\w)'])\*(?![\w(]|[- ][0-9(])", ""),  # z*
    ("/", r"(?<== )([0-9]+) and ([1-9]/[0-9]+)\b(?! ?\w)", r"\1 \2"),  # y = 1 and 1/2
    (" ", r"(?<=[0-9]) (?:and a half|y medi[oa]|e mei[oa]|e mezz[oa]|et demie?)\b", " 1/2"),
    ("", r"(?<![\w.])([0-9]+)(?:€(?=[0-9]{2}\b)| point (?=[0-9]+\b(?![./][0-9])))", r"\1."),
    # 1·5, 1(1/2) and 1.(3) may be products, or single numbers. So they are never certainly wrong.
    ("=", r"= *[0-9]+(?:·[0-9]+|\([0-9]+/[0-9]+\)|\.\([0-9]+\))(?=[,;] |$)", r"\g<0> ?"),
    ("=", rf"(?i)(= *-? *[zfgpcw])[_^]?\{{? ?(?:{_SENSE})\b ?\}}?", r"\1"),
    (
        "",
        rf"(?i)\b(?:([zfgpcw])[_^]?\{{?({_SENSE})\}}?|(max|min)_?([zfgpcw]))(?=[ =(])",
        r"\2\3 \1\4",
    ),
    ("", r"(?i)\b([xy])[_^]\{?opt\}?", r"optimal \1"),
    ("/", r"(?<![\w./])([0-9]+/[0-9]+)(?=\(-?[0-9./]+\))", r"(\1)"),  # 2/3(6)
    ("", r"(?i)\b([1-9])(?:e|ème|ère|re|º|ª|°|o|a)\.? (?=it[eé]ra|tab|étape|pass?o)", r"\1 "),
    (
        "=",
        r"\b([zZfFP])(?:\([A-Z]\) *= *(?=\1 ?\()|(\([^()]*\)) *= *(?=\1 ?\2))",
        "",
    ),  # z(A) = z(4, 0)
    ("=", r"=[^=0-9,]*(?:\^\{?-1\}?|\bc_?B)[^=0-9,]*(?==)", ""),  # y = c_B B^-1 = (1, 2)
    ("B^", r"\bB\^(?:-1|\{-1\}|\(-1\))", "inverse"),
    ("^T", r"\b([xXy])\^T(?= *=)", r"\1"),
    ("^T", r"\bc\^T ?x(?= *=)", "z"),
    ("-", r"(?<=[0-9]\))(?: *\| *| {2,})(?=-[0-9])", ": "),  # (1, 0) | -50
    ("-", r"(?i)\b(?:c(_\w+|[0-9]) ?- ?z\1|z(_\w+|[0-9]) ?- ?c\2) ?=", "coefficient is "),
    ("-", r"\b[cCzZ]_?[ij]? ?- ?[cCzZ]_?[ij]\b", "coefficient"),
)
# 'i = 1, 2, 3' and 'm = 2' say nothing, unless those letters are variables.
_INDEX_REMARKS = (
    ("ijk", r"\b[ijk] ?[=∈] ?[{\[]?[0-9][0-9,.…: ]*[mn]?\b[}\]]?"),
    ("mn", r"\b[mn] ?= ?[0-9]\b"),
)


def _ungrouped(text: str, scope: Scope) -> str:
    """1,500 and 1.500 are read as the problem's own numbers suggest, and alike in one sentence."""

    def whole(match: re.Match[str]) -> str:
        return match[0].replace(match[1], "").replace(",", ".")

    def is_grouped(match: re.Match[str]) -> bool:
        is_certain = (match[0].count(match[1]) > 1 or match[2]) and "(" not in text
        is_large = max(scope.sizes) >= 1000 and not text[: match.start()].endswith(("(", "["))
        is_likely = match[1] != "." and is_large
        return bool(is_certain or is_likely or Fraction(whole(match)) in scope.sizes)

    has_dots = any(match[1] == "." and is_grouped(match) for match in _GROUPED.finditer(text))
    return _GROUPED.sub(
        lambda m: whole(m) if is_grouped(m) or (has_dots and m[1] == ".") else m[0], text
    )


def tidied(text: str, scope: Scope) -> str:
    def multiplied(match: re.Match[str]) -> str:
        """'22 thousand' is 22 only where the problem itself counts in thousands."""
        number = Fraction(match[1].replace(",", "."))
        product = number * MULTIPLES.get(match[2].lower(), 1)
        is_unit = number in scope.sizes and product not in scope.sizes
        is_name = scope.kind(match[2]) or match[2] == scope.words.parameter
        return match[0] if is_unit or is_name else f"{show(product)} "

    def bracketed(match: re.Match[str]) -> str:
        """x, y = 4, 2"""
        are_names = all(map(scope.kind, re.split(", ?", match[1])))
        return f"({match[1]}) = ({match[2]})" if are_names else match[0]

    def scientific(match: re.Match[str]) -> str:
        """2e3 is a number, unless e3 is a variable."""
        return match[0] if scope.kind(match[2]) else f"{match[1]}e+{match[3]}"

    text = _EXPONENT.sub(scientific, text)
    text = _AT_THE.sub("at", text) if _PORTUGUESE.search(text) else text
    text = _LISTS.sub(bracketed, text) if "=" in text else text
    text = _MULTIPLIED.sub(multiplied, _ungrouped(_CURRENCY.sub(" ", text), scope))
    text = _OVER_A_DENOMINATOR.sub(lambda m: re.sub("[0-9]+", rf"\g<0>/{m[2]}", m[1]), text)
    text = _AT_THE_ORIGIN.sub(f"at ({', '.join('0' * len(scope.words.problem.names))})", text)
    if any(c < 0 for c in scope.words.problem.objective.values()):  # or else it is a dash
        text = re.sub(r"\b(is|are) +- (?=[0-9])", r"\1 -", text)
    for indices, pattern in _INDEX_REMARKS:
        text = text if any(map(scope.column, indices)) else re.sub(pattern, "", text)
    for hint, pattern, replacement in _REWRITINGS:
        text = re.sub(pattern, replacement, text) if hint in text else text
    return text
