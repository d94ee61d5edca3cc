"""A model as it is laid out for a spreadsheet's solver."""

import re

import openpyxl
import pytest
from test_ways_of_working import PROBLEM

SHEET = """\
,Desks,Chairs,Total,,Available
Made,4,2,,,
Profit,4,3,22,,
Wood,2,1,10,<=,10
Labour,1,2,8,<=,8
"""
WITH_UNITS = """\
| | Desks (x1) | Chairs (x2) | Limit |
|-|-|-|-|
| Profit | $4 | $3 | Maximise Z = 4x1 + 3x2 |
| Wood | 2 boards | 1 board | <= 10 boards |
| Labour | 1 hour | 2 hours | <= 8 hours |
| Optimal plan | 4 desks | 2 chairs | Maximum profit: 22 |
"""


@pytest.mark.parametrize(("text", "ending"), [(SHEET, "csv"), (WITH_UNITS, "md")])
def test_no_number_goes_unchecked(check, text, ending):
    assert check(text, ending=ending)["verdict"] == "correct"
    for number in re.finditer(r"(?<![\w])[0-9]+", text):
        spoiled = f"{text[: number.start()]}{int(number[0]) + 1}{text[number.end() :]}"
        assert check(spoiled, ending=ending)["verdict"] != "correct", spoiled


def test_a_sign_must_be_the_problems(check):
    assert check(SHEET.replace("8,<=", "8,>="), ending="csv")["verdict"] == "unreadable"


def test_a_plan_that_was_not_solved_to_the_end_is_wrong(check):
    sheet = SHEET.replace("4,2,,", "5,0,,").replace("22", "20").replace("2,8,", "2,5,")
    assert "not-optimal" in [finding["code"] for finding in check(sheet, ending="csv")["findings"]]


def test_a_workbook_with_rows_apart(cli, tmp_path):
    book = openpyxl.Workbook()
    for line in SHEET.replace("Wood", "\nWood").splitlines():
        book.active.append([int(c) if c.isdigit() else c or None for c in line.split(",")])
    book.save(tmp_path / "answer.xlsx")
    assert cli("check", "-e", PROBLEM, tmp_path / "answer.xlsx").status == 0


def test_a_blank_in_the_plan_is_0_only_if_the_rows_bear_that_out(check):
    assert (
        check(SHEET.replace("Made,4,2", "Optimal plan,4,"), ending="csv")["verdict"] == "unreadable"
    )


def test_a_number_may_have_an_exponent(check):
    assert check(SHEET.replace("Made,4", "Made,4.0E+00"), ending="csv")["verdict"] == "correct"


def test_the_marked_page_keeps_the_columns_in_line(cli, tmp_path):
    (tmp_path / "a.csv").write_text(SHEET, "utf-8")
    cli("check", "-e", PROBLEM, tmp_path / "a.csv", "-o", tmp_path / "marked.html")
    rows = re.findall(r'class="line [a-z]*">([^<]*)', (tmp_path / "marked.html").read_text("utf-8"))
    assert rows[0].index("Total") == rows[2].index("22") == rows[3].index("10")


@pytest.mark.parametrize(
    ("number", "verdict"), [(22, "correct"), (6, "unreadable"), (23, "unreadable")]
)
def test_a_number_beside_the_plan_need_not_be_its_value(check, number, verdict):
    sheet = SHEET.replace(",22,", ",,").replace("Made,4,2,", f"Made,4,2,{number}")
    assert check(sheet, ending="csv")["verdict"] == verdict


@pytest.mark.parametrize(
    ("label", "note", "is_true"),
    [
        ("Wood", "(boards)", True),
        ("Wood", "(binding)", True),
        ("Wood", "(not binding)", False),
        ("Made", "z = 22", True),
        ("Made", "z = 25", False),
    ],
)
def test_a_claim_in_a_label_is_read(check, label, note, is_true):
    assert (
        check(SHEET.replace(label, f"{label} {note}"), ending="csv")["verdict"] == "correct"
    ) == is_true
