"""PDFs and Word documents are read as they look, or go to a person."""

import shutil
import subprocess
from random import Random

import pytest
from documents import docx, equation, line, paragraph, pdf, put, run, stacked, table, word_table

from exactlp.markup.documents import from_docx, from_pdf

PROBLEM = "max 4x1 + 3x2; 2x1 + x2 <= 10; x1 + 2x2 <= 8; x1, x2 >= 0"
HEADER = ". x_1 x_2 s_1 s_2 b"
WORK = [
    [HEADER, "s_1 2 1 1 . 10", "s_2 1 2 . 1 8", "z -4 -3 . . 0"],
    [HEADER, "x_1 1 1/2 1/2 . 5", "s_2 . 3/2 -1/2 1 3", "z . -1 2 . 20"],
    [HEADER, "x_1 1 . 2/3 -1/3 4", "x_2 . 1 -1/3 2/3 2", "z . . 5/3 2/3 22"],
]
POINT = "The optimum is at (4, 2), where z = 22."
GRAPH = line(100, 400, 300, 400) + line(100, 400, 100, 600) + line(100, 580, 280, 400)
GRAPH += "".join(put(100 + 40 * k, 388, str(2 * k)) for k in range(5)) + put(200, 500, "(9, 9)")
BRACKETS = (
    "".join(
        f"{x} 508 m "
        + "".join(f"{x + side * k * (10 - k) / 12} {508 - k} l " for k in range(1, 11))
        for x, side in ((109, -1), (117, 1))
    )
    + "f\n"
)


def as_pdf(work):
    return pdf("".join(table(700 - 110 * k, rows) for k, rows in enumerate(work)))


def as_docx(work):
    return docx("".join(map(word_table, work)))


@pytest.fixture
def check(cli, tmp_path):
    def marked(data, problem=PROBLEM):
        path = tmp_path / ("answer.pdf" if data[:1] == b"%" else "answer.docx")
        path.write_bytes(data)
        return cli("check", "-e", problem, path, "--format", "json")

    return marked


@pytest.mark.parametrize("saved", [as_pdf, as_docx])
def test_tableaus_with_fractions_and_blanks(check, saved):
    assert [finding["code"] for finding in check(saved(WORK)).json["findings"]] == ["work"]
    spoiled = [[row.replace("x_2 . 1 -1/3", "x_2 . 1 1/3") for row in rows] for rows in WORK]
    fault = check(saved(spoiled)).json["findings"][0]
    assert [fault[key] for key in ("tableau", "written", "right")] == [3, "1/3", "-1/3"]


@pytest.mark.parametrize(
    ("page", "text"),
    [
        (put(100, 500, "z = 3") + stacked(131, 500, "1", "2"), "z = 3 1/2"),
        (stacked(100, 500, "10", "3") + put(110, 500, "x"), "10/3 x"),
        # The edge of a box lies between two lines of one length.
        (put(100, 504, "a" * 50) + line(100, 500, 400, 500) + put(100, 490, "e" * 50),
         "a" * 50 + "\n\n" + "e" * 50),
        # An underlined pivot, a framed one, and the rule under a header make no fractions.
        (put(100, 500, "2") + line(100, 498.6, 106, 498.6) + put(100, 488, "3"), "2\n3"),
        (put(100, 500, "2") + line(100, 496, 106, 496) + line(100, 496, 100, 486)
         + put(100, 487, "3"), "2\n3"),
        (put(100, 500, "a   b") + line(100, 496, 130, 496) + put(100, 487, "1   2"),
         "a   b\n1   2"),
        (put(100, 500, "z =") + line(124, 502.5, 130, 502.5) + put(131, 500, "5"), "z = -5"),
        (put(100, 500, "5") + BRACKETS + put(110, 500, "2"), "5(2)"),
        (stacked(100, 500, "1", "0.5"), "1/0.5"),
        (table(500, ["1 0.73 - 2"]) + table(489, [". 75 30.5 ."]), "1   0.7375   -30.5   2"),
        (put(72, 760, "3/1/26, 9:05 AM") + put(72, 700, "z = 1") + put(72, 30, "file:///a 1/1"),
         "z = 1"),
        (put(100, 500, "z   -M -7"), "z   -M-7"),
        (put(100, 500, "z   M - 7 -15"), "z   M-7-15\ufffd"),
        (stacked(100, 500, "23", "5") + put(98, 489, "1") + put(104, 493, "*", 7), "23/5\n1*"),
        (put(100, 500, "seen") + put(100, 480, "guessed", mode=3), "seen"),
        ("q 0 1 -1 0 600 0 cm " + put(100, 300, "x = 1") + put(100, 288, "y = 2") + "Q",
         "x = 1\ny = 2"),
    ],
)  # fmt: skip
def test_what_a_page_says(page, text):
    assert from_pdf.read(pdf(page), "a.pdf").text == text


def test_only_numbers_and_running_heads_are_left_out_of_the_margins():
    pages = [
        put(100, 760, "Linear Programming") + table(720, [row]) + put(300, 40, str(k))
        for k, row in enumerate(["4 0 1 114", "1 1 0 24"], 1)
    ]
    assert from_pdf.read(pdf(*pages), "a.pdf").text == "4   0   1   114\n1   1   0   24"


def test_the_foot_of_a_slide_is_left_out():
    foot = ((20, "Department"), (160, "Linear Programming"), (360, "2025/2026"))
    pages = [
        put(72, 700, "z = 1") + "".join(put(x, 10, text) for x, text in (*foot, (500, f"{k} / 2")))
        for k in (1, 2)
    ]
    assert from_pdf.read(pdf(*pages), "a.pdf").text == "z = 1\nz = 1"


def test_a_heading_that_has_the_number_of_its_page_stays():
    pages = [put(72, 740, f"Problem {k}") + put(72, 700, "z = 1") for k in (1, 2)]
    assert from_pdf.read(pdf(*pages), "a.pdf").text.count("Problem") == 2


def test_a_paragraph_is_whole_again():
    lines = ["No entry of that column is positive, and so the problem is un-", "bounded."]
    page = "".join(put(72, 500 - 12 * k, text) for k, text in enumerate(lines))
    assert from_pdf.read(pdf(page), "a.pdf").text.endswith("the problem is unbounded.")


def test_two_columns_are_read_one_after_the_other():
    page = "".join(
        put(x, 600 - 12 * k, f"This is line {k} of the {side} column.")
        for k in range(4)
        for x, side in ((72, "left"), (320, "right"))
    )
    text = from_pdf.read(pdf(page), "a.pdf").text
    assert text.rindex("left") < text.index("right")


def test_tables_side_by_side_are_read_one_after_the_other(check):
    first, second = ([row.replace(".", "0") for row in rows[1:]] for rows in WORK[1:])
    page = table(700, first, 72, 30) + table(700, second, 330, 30)
    page += put(72, 640, "z = 20") + put(330, 640, "z = 22")
    assert [f["code"] for f in check(pdf(page)).json["findings"]] == ["work", "value"]


def test_a_row_that_stays_on_one_side_is_no_pair_of_tables():
    page = "".join(put(50 + 25 * k, 500, str(k)) for k in range(6))
    page += table(485, ["123456 123456 123456"], 50, 50) + table(485, ["7 8 9"], 400, 30)
    assert from_pdf.read(pdf(page), "a.pdf").text.split() == [*"012345", *["123456"] * 3, *"789"]


def test_the_labels_of_a_graph_are_not_read(check):
    run = check(pdf(GRAPH + put(72, 300, POINT)))
    assert (run.status, run.json["findings"][-1]["code"]) == (0, "picture")


def test_a_line_across_a_table_does_not_hide_it():
    page = table(700, WORK[0]) + line(100, 720, 330, 620)
    assert "-4" in from_pdf.read(pdf(page), "a.pdf").text


def test_tableaus_that_may_be_in_a_picture_go_to_a_person(check):
    assert (
        check(pdf(GRAPH + put(72, 320, "The tableaus are above.") + put(72, 300, POINT))).status
        == 2
    )


STROKES = "124 502 m " + "".join(f"{124 + k / 4} 502.{k % 2} l " for k in range(20)) + "f\n"


@pytest.mark.parametrize(
    "data",
    [
        pdf(put(100, 500, "z = 20") + line(124, 502.5, 136, 502.5)),
        pdf(put(100, 500, "z =") + STROKES + put(131, 500, "20")),
        docx(paragraph(run("z = "), run("20", "<w:strike/>"))),
        docx(paragraph(run("z = 20 + "), "<w:r><w:object/></w:r>")),
        docx(paragraph(run(r"z = 20 + \frac{4}"))),
    ],
    ids=["struck", "drawn", "struck in Word", "embedded", "broken LaTeX"],
)
def test_a_sign_that_cannot_be_read_is_never_wrong(check, data):
    run = check(data)
    assert run.status == 2
    assert "cannot be read" in run.err + run.out


def test_a_shape_before_a_sentence_is_a_bullet(check):
    assert check(pdf(STROKES + put(136, 500, "The maximum is 22 at (4, 2)."))).status == 0


SUB, SUPER = (f'<w:vertAlign w:val="{level}script"/>' for level in ("sub", "super"))


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (run("x") + run("1", SUB) + run("2", SUB) + run(" = 4"), "x_12 = 4"),
        (run("3") + run("1", SUPER) + run("/") + run("2", SUB), "3 1/2"),
        (equation("z=3", "1/2"), "z = 3 1/2"),
        (equation("x_1", "=", "M+1/2"), "x_1 = (M+1)/2"),
        (equation("4÷", "2/3"), "4÷(2/3)"),
        (f"<w:del>{run('20')}</w:del><w:ins>{run('22')}</w:ins>", "22"),
        (run("x ") + '<w:r><w:sym w:font="Symbol" w:char="F0B3"/></w:r>' + run(" 0"), "x ≥ 0"),
        (run("22") + run("0", "<w:vanish/>") + run(".", '<w:strike w:val="0"/>'), "22."),
    ],
)
def test_what_a_paragraph_says(body, text):
    assert from_docx.read(docx(paragraph(body)), "a.docx").text.strip() == text


def test_a_document_has_no_remarks_and_no_markup(check):
    assert check(docx(paragraph(run("# z = 20")))).status == 1
    assert check(docx(paragraph(run(r"z = \frac{44}{2}")))).status == 0
    assert check(docx(paragraph(run("The profit is $22 at x1 = 4 &amp; x2 = 2.")))).status == 0


@pytest.mark.parametrize("saved", [as_pdf, as_docx])
def test_a_damaged_document_gets_a_verdict_or_a_clear_error(check, saved):
    rng, data = Random(3), saved(WORK)
    for _ in range(10):
        at = rng.randrange(10, len(data))
        run = check(data[:at] + data[at + rng.choice([1, 50, len(data)]) :])
        assert run.status in (0, 1, 2)
        assert "internal" not in run.err


def test_too_many_pages_are_refused(check):
    assert "limit" in check(pdf(*[put(100, 500, POINT)] * 51)).err


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_what_tex_sets(check, tmp_path):
    def array(rows):
        text = r"\\".join("&".join(entry.strip(".") for entry in row.split()) for row in rows)
        for top, bottom in ("12", "32", "23", "13", "53"):
            text = text.replace(f"{top}/{bottom}", rf"{{\displaystyle\frac{top}{bottom}}}")
        return rf"\[\begin{{array}}{{c|cccc|c}}{text}\end{{array}}\]".replace(r"\\", r"\\[2ex]")

    point = r"The optimum is $x^* = \left(\begin{array}{c}4\\2\end{array}\right)$."
    body = "".join(map(array, WORK)) + point
    (tmp_path / "a.tex").write_text(
        rf"\documentclass{{article}}\begin{{document}}{body}\end{{document}}"
    )
    subprocess.run(
        ["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, check=True, capture_output=True
    )
    findings = check((tmp_path / "a.pdf").read_bytes()).json["findings"]
    assert [finding["code"] for finding in findings] == ["work", "status", "point"]


@pytest.mark.parametrize(("value", "status"), [(22, 0), (23, 1)])
def test_the_marks_that_align_an_array_of_equations_are_not_read(check, value, status):
    rows = (f"<m:e><m:r><m:t>{row}</m:t></m:r></m:e>" for row in ("x1&amp;=4", f"z&amp;={value}"))
    array = equation(f"<m:eqArr>{''.join(rows)}</m:eqArr>")
    assert check(docx(paragraph(array) + paragraph(run("and x2 = 2.")))).status == status
