"""How the parts of a typeset formula are written in one line."""

from __future__ import annotations

import re

from exactlp.markup.rewriting import ALIGN, CLOSE, OPEN

# Parts a fraction or an index from a letter or digit that would otherwise run into it.
EDGE = "\3"
_ACCENTS = {"bar": "¯ˉ\u0304\u0305", "hat": "ˆ\u0302", "tilde": "˜\u0303"}
ACCENTS = {accent: word for word, accents in _ACCENTS.items() for accent in accents}


def fraction(top: str, bottom: str) -> str:
    """'-1/2' and '(M + 1)/(2x)'."""
    top, bottom = spaced(top), spaced(bottom)
    top = top.replace(" ", "") if re.fullmatch(r"[-−]? ?[\w.,]+", top) else f"({top})"
    bottom = bottom if re.fullmatch(r"[0-9.,]+|\w", bottom) else f"({bottom})"
    return f"{EDGE}{top}/{bottom}{EDGE}"


def scripted(text: str, lower: str, upper: str) -> str:
    """As x_1, x_1^2 and x*."""
    lower, upper = spaced(lower), spaced(upper)
    if lower.endswith((",", ".", ";")):
        return scripted(text, lower[:-1].strip(), upper) + lower[-1]
    if lower:
        text += f"_{lower}" if lower.isalnum() else f"_{{{lower}}}"
    if re.fullmatch(r"[*∗⋆'′]*|st|nd|rd|th|[oaº]", upper):
        return text + upper + EDGE
    return text + (f"^{upper}" if len(upper) == 1 else f"^{{{upper}}}") + EDGE


def accented(text: str, accent: str) -> str:
    """As xbar_1."""
    letter, _, index = text.partition("_")
    is_letter = len(letter) == 1 and letter.isalnum()
    return letter + ACCENTS.get(accent, "") * is_letter + f"_{index}" * bool(index)


def matrix(rows: list[list[str]]) -> str:
    text = "\n".join(map(ALIGN.join, rows))
    return f"{OPEN}{text}{CLOSE}" if len(rows) > 1 or ALIGN in text else text


def spaced(text: str) -> str:
    text = re.sub(rf"(?<=[÷/]) ?{EDGE}([^{EDGE}/]+/[^{EDGE}]+){EDGE}", r"(\1)", text)
    return re.sub(rf"(?<=[\w,)}}]){EDGE}+(?=\w)", " ", text).replace(EDGE, "")
