"""Students choose their own letters, and reorder and simplify the rows."""

import random
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

PROBLEM = (
    "max 40 tables + 30 chairs; wood: 20 tables + 10 chairs <= 100; "
    "hours: tables + 2 chairs <= 8; tables, chairs >= 0"
)
SIMPLIFIED = (
    "Basis x y s1 s2 RHS\ns1 2 1 1 0 10\ns2 1 2 0 1 8\nz -40 -30 0 0 0\n\n",
    "Basis x y s1 s2 RHS\nx 1 1/2 1/2 0 5\ns2 0 3/2 -1/2 1 3\nz 0 -10 20 0 200\n\n",
    "Basis x y s1 s2 RHS\nx 1 0 2/3 -1/3 4\ny 0 1 -1/3 2/3 2\nz 0 0 50/3 20/3 220\n\n",
)


def test_a_remark_says_how_the_problem_was_put(check):
    model = "max 30C + 40T\n2C + T <= 8\nC + 2T <= 10\n"
    found = check(model + "The optimum is (2, 4). The shadow prices are 20/3 and 50/3.")
    assert found["verdict"] == "correct"
    assert found["findings"][0] == {
        "code": "own-model",
        "wrong": False,
        "message": "It is marked as you put the problem: C for chairs; T for tables; points as "
        "(C, T); the rows in the order hours, wood; row wood times 1/10.",
    }


@pytest.mark.parametrize("work", ["".join(SIMPLIFIED), SIMPLIFIED[-1]])
def test_tableaus_show_a_row_that_was_divided_through(check, work):
    assert check(work + "The shadow prices are 50/3 and 20/3.")["verdict"] == "correct"
    [slip] = [f for f in check(work.replace("-1/3 4", "-1/3 5"))["findings"] if f["wrong"]]
    assert (slip["code"], slip["column"], slip["right"]) == ("wrong-entry", "constant", "4")


def test_letters_that_are_not_used_as_defined_go_to_a_person(check):
    found = check("x = chairs, y = tables\nmax 40x + 30y\n2x + y <= 10\nx + 2y <= 8\nz = 220")
    assert found["verdict"] == "unreadable"
    assert "as they are defined" in found["findings"][-1]["message"]


@given(st.integers(0, 10**6))
def test_any_letters_order_and_scale_keep_the_verdict(cli, seed):
    rng = random.Random(seed)
    costs = rng.sample(range(2, 30), 3)
    rows = [(rng.sample(range(1, 12), 3), rng.randint(20, 90)) for _ in range(3)]

    def model(names, rows):
        def sum_of(numbers):
            return " + ".join(f"{a} {name}" for a, name in zip(numbers, names, strict=True))

        return f"max {sum_of(costs)}\n" + "".join(f"{sum_of(a)} <= {b}\n" for a, b in rows)

    def solved(text):
        return cli("solve", "--nonneg", "-e", text, "--format", "json").json

    scaled = [([k * a for a in row], k * b) for row, b in rows for k in [rng.choice([1, 2, 10])]]
    theirs = model(rng.sample(["x", "y", "u"], 3), rng.sample(scaled, 3))
    result = solved(theirs)
    point = ", ".join(f"{name} = {value}" for name, value in result["point"].items())
    prices = ", ".join(result["duals"].get(f"c{k}", "0") for k in (1, 2, 3))

    def verdict(value):
        answer = f"{theirs}The maximum is {value} at {point}.\nThe shadow prices are ({prices})."
        ours = model(["desks", "stools", "shelves"], rows)
        return cli("check", "--nonneg", "-e", ours, "-", stdin=answer).out.split(".")[0]

    assert verdict(result["objective"]) == "Correct"
    assert verdict(Fraction(result["objective"]) + 1) == "Wrong"
