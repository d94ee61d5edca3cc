"""A Word document to text: a paragraph to a line, and a table's cells between tabs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element, fromstring

from exactlp.helpers.clock import tick
from exactlp.markup.documents.document import ILLEGIBLE, PICTURE, Document, archive, opening
from exactlp.markup.documents.fonts import sign_of
from exactlp.markup.documents.formulas import accented, fraction, matrix, scripted
from exactlp.markup.rewriting import BULLET

_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_SIGNS |= dict.fromkeys(("drawing", "pict"), PICTURE)
# An object, such as a formula of the old editor or a spreadsheet, is stored as a program's data.
_SIGNS |= dict.fromkeys(("object", "altChunk"), ILLEGIBLE)
_UNSEEN = re.compile(r".*Pr|tblGrid|del|moveFrom|Fallback|instrText")


def read(data: bytes, name: str) -> Document:
    with opening("a Word document", "Save it again as .docx.", name):
        parts = archive(data, name)
        main = next(n for n in parts.namelist() if re.fullmatch(r"word/document\d*\.xml", n))
        root = fromstring(parts.read(main))
        for node in root.iter():
            node.tag = node.tag.rpartition("}")[2]
            node.attrib = {key.rpartition("}")[2]: value for key, value in node.items()}
        return Document([_inside(root)], name)


def _inside(node: Element | None) -> str:
    return "".join(map(_text, () if node is None else node))


def _setting(node: Element, path: str, default: str = "") -> str:
    found = node.find(path)
    return default if found is None else found.get("val", "on")


def _text(node: Element) -> str:
    tick()
    match node.tag:
        case "t":
            return node.text or ""
        case "r":
            return _run(node)
        case "sym":
            return sign_of(chr(int(node.get("char", "0"), 16) | 0xF000), node.get("font", ""))
        case "p":
            is_item = node.find("pPr/numPr") is not None
            return f"{BULLET} " * is_item + _joined_scripts(_inside(node)) + "\n"
        case "tbl":
            return "\n" + "".join(_table(node)) + "\n"
        case "oMathPara":
            return "\n".join(map(_text, node.iterfind("oMath")))
        case "oMath":
            return re.sub(r"(?<=[^\s(\[])([=≤≥]) ?", r" \1 ", _inside(node).replace("&", ""))
    if node.tag in _SIGNS:
        return _SIGNS[node.tag] + "".join(f"\n{_inside(box)}" for box in _text_boxes(node))
    return "" if _UNSEEN.fullmatch(node.tag) else _formula(node)


def _text_boxes(node: Element) -> Iterator[Element]:
    """One with a few letters in it is a label of the picture."""
    return (box for box in node.iter("txbxContent") if len("".join(box.itertext())) > 12)


def _run(node: Element) -> str:
    def is_on(setting: str) -> bool:
        return _setting(node, f"rPr/{setting}", "0") not in ("0", "false", "off")

    fonts = node.find("rPr/rFonts")
    font = "" if fonts is None else fonts.get("ascii", "")
    text = re.sub("[\ue000-\uf8ff]", lambda match: sign_of(match[0], font), _inside(node))
    if font == "Symbol":
        text = re.sub("[!-\xff]", lambda match: sign_of(chr(ord(match[0]) | 0xF000), font), text)
    if is_on("vanish") or not text.strip():
        return "" if is_on("vanish") else text
    if is_on("strike") or is_on("dstrike"):
        return ILLEGIBLE
    level = {"subscript": "\1", "superscript": "\2"}.get(_setting(node, "rPr/vertAlign"), "")
    return level + text + level


def _joined_scripts(text: str) -> str:
    """Word may cut an index into several runs."""

    def script(match: re.Match[str]) -> str:
        level, inside = match[1], match[2].strip()
        space = " " * match[2].endswith(" ")
        return scripted("", inside * (level == "\1"), inside * (level == "\2")) + space

    text = re.sub("\1\1|\2\2", "", text)
    text = re.sub(
        "\2([0-9]+)\2([/⁄])\1([0-9]+)\1", lambda match: fraction(match[1], match[3]), text
    )
    return re.sub("([\1\2])([^\1\2]*)\\1", script, text)


def _table(table: Element) -> Iterator[str]:
    """One that holds tables or whole passages only lays out the page."""
    for row in _children(table, "tr"):
        cells = [""] * int(_setting(row, "trPr/gridBefore", "0")[:2])
        for cell in _children(row, "tc"):
            cells += [_inside(cell).strip()] + [""] * (
                int(_setting(cell, "tcPr/gridSpan", "1")[:2]) - 1
            )
        if row.find("tc//tbl") is not None or any(c.count("\n") > 2 and "=" in c for c in cells):
            yield "\n\n".join(cells) + "\n"
        else:
            yield "\t".join(" ".join(cell.split()) for cell in cells) + "\n"


def _children(node: Element, tag: str) -> Iterable[Element]:
    return [*node.findall(tag), *node.findall(f"sdt/sdtContent/{tag}")]


def _formula(node: Element) -> str:
    def part(tag: str) -> str:
        return _inside(node.find(tag)).strip()

    def each(row: Element) -> list[str]:
        return [_inside(entry).strip() for entry in row.iterfind("e")]

    match node.tag:
        case "f" if _setting(node, "fPr/type") != "noBar":
            return fraction(part("num"), part("den"))
        case "f":
            return matrix([[part("num")], [part("den")]])
        case "sSub" | "sSup" | "sSubSup":
            return scripted(part("e"), part("sub"), part("sup"))
        case "d":
            left, right = _setting(node, "dPr/begChr", "("), _setting(node, "dPr/endChr", ")")
            inside = _setting(node, "dPr/sepChr", "|").join(each(node))
            return left + inside + right if right else f"\n{inside}\n"
        case "m":
            return matrix([each(row) for row in node.iterfind("mr")])
        case "eqArr":
            return matrix([[line.replace("&", "")] for line in each(node)])  # & aligns
        case "acc" | "bar":
            return accented(part("e"), _setting(node, "accPr/chr", "ˆ¯"[node.tag == "bar"]))
        case "limLow":
            return part("e") + " "
        case "rad" | "nary" | "sPre":
            return {"rad": "√", "nary": "∑"}.get(node.tag, ILLEGIBLE) + f"({part('e')})"
    return _inside(node)
