"""Where an editor or a converter breaks a line makes no difference."""

import textwrap

import pytest

import exactlp

PROBLEM = "max 4x + 3y; 2x + y <= 10; x + 2y <= 8; x, y >= 0"
PROSE = (
    "The two boundaries of the region meet where 2x + y = 10 and x + 2y = 8, which gives x = 4 and "
    "y = 10 - 8 = 2. The other corners are (0, 0), (5, 0) and (0, 4), where the values are 0, 20 "
    "and 12. So the profit is largest at the corner (4, 2), and there it comes to z = 4(4) + 3(2) "
    "= 16 + 6 = {value}, which the shop earns by using all of both of its resources."
)


@pytest.mark.parametrize("width", [*range(60, 101, 3), 1000])
@pytest.mark.parametrize(("value", "due"), [(22, "correct"), (23, "wrong")])
def test_filled_text_is_read_as_one_paragraph(check, width, value, due):
    assert check(textwrap.fill(PROSE.format(value=value), width), ending="txt")["verdict"] == due


@pytest.mark.parametrize("width", [12, 30, 45])
@pytest.mark.parametrize(("value", "due"), [(22, "correct"), (23, "wrong")])
def test_a_web_page_heeds_no_line_break(check, width, value, due):
    text = textwrap.fill(PROSE.format(value=value), width)
    assert check(f"<p><b>Solution.</b> {text}</p>", ending="html")["verdict"] == due


def test_long_lines_of_a_model_stay_apart(check):
    text = (
        "The shop has only so much wood, which gives the first row, 2x + y <= 10\n"
        "- x - 2y >= -8 is the second row, and it counts the hours that the two\n"
        "carpenters work.\n\nThe maximum is 22 at (4, 2).\n"
    )
    assert check(text, ending="txt")["verdict"] == "correct"


def test_accents_and_boxes_of_mathml_are_no_numbers(check):
    cost = "<math><msub><mover><mi>c</mi><mo>¯</mo></mover><mn>1</mn></msub> = 4</math>"
    value = "<math><menclose notation='box'><mi>z</mi><mo>=</mo><mn>22</mn></menclose></math>"
    page = f"<p>At first {cost}.</p><p>The optimum is (4, 2).</p><p>{value}</p>"
    assert check(page, ending="html")["verdict"] == "correct"


@pytest.mark.parametrize(("value", "due"), [("22 400", "correct"), ("22 500", "wrong")])
def test_a_space_may_set_off_the_thousands_in_a_table(check, value, due):
    table = "x  y  s1  s2  b\n1  0  2/3  -1/3  4\n0  1  -1/3  2/3  2\n0  0  5200/3  1900/3  "
    problem = PROBLEM.replace("4x + 3y", "4100x + 3000y")
    assert check(table + value, problem=problem)["verdict"] == due


def test_a_problem_with_a_bar_over_a_digit_is_refused_and_not_cut_short():
    third = "<math><mn>0.</mn><menclose notation='top'><mn>3</mn></menclose></math>"
    with pytest.raises(exactlp.InputError, match="U\\+0305"):
        exactlp.parse(f"<p>max x</p><p>x ≤ {third}</p>")
