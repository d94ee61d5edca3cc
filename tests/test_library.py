"""The public Python interface."""

import gc
import inspect
import json
import pickle
import signal
import sys
import warnings
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support import NETLIB, needs_netlib, problems
from sympy import Eq, Rational, symbols

import exactlp

x, y = symbols("x y")
HALF = Fraction(1, 2)


def test_each_public_name_has_a_runnable_example():
    for name in exactlp.__all__:
        assert ">>>" in inspect.getdoc(getattr(exactlp, name)), name


def test_every_error_has_one_base():
    errors = [getattr(exactlp, name) for name in exactlp.__all__ if name.endswith("Error")]
    assert len(errors) == 4 and all(issubclass(error, exactlp.ExactLPError) for error in errors)


@given(problems())
def test_results_pickle_and_go_through_json(problem):
    result = exactlp.solve(problem)
    assert pickle.loads(pickle.dumps((problem, result))) == (problem, result)
    assert (
        exactlp.from_json(result.to_json())
        == result
        == exactlp.from_json(json.loads(result.to_json()))
    )


def test_an_error_pickles_with_its_place():
    with pytest.raises(exactlp.InputError) as caught:
        exactlp.parse("max x\nx < 1")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@needs_netlib
def test_a_large_solve_prints_nothing_and_changes_no_global_state(capfd):
    def state():
        return (
            sys.get_int_max_str_digits(),
            gc.get_threshold(),
            signal.getsignal(signal.SIGINT),
            np.geterr(),
            list(warnings.filters),
        )

    before = state()
    problem = exactlp.read(NETLIB / "feasible/perold.mps.gz")
    result = exactlp.solve(problem, time_limit=600)
    assert state() == before and capfd.readouterr() == ("", "")
    assert all(type(q) is Fraction and type(q.numerator) is int for q in result.point.values())
    assert pickle.loads(pickle.dumps(result)) == result == exactlp.from_json(result.to_json())
    assert len(repr(result)) < 600 and result._repr_html_() is None


@pytest.mark.parametrize(
    ("constraints", "value"),
    [
        ([x + 2 * y <= 4, 3 >= x], Fraction(7, 2)),  # noqa: SIM300
        ([Eq(x, 2 * y), "x <= 3", True, sympy.true, x <= x + 1], Fraction(9, 2)),
        ([(x + 1) ** 2 <= x**2 + 5, y <= Rational(1, 3)], Fraction(7, 3)),
        ([0.1 * x <= 0.3, y <= 0.1 + 0.2], Fraction("3.30000000000000004")),
        ([(x <= 1) & (y <= 2), x >= -sympy.oo], 3),
        ("x <= 1; y <= 1", 2),
        ([x <= 1, y <= 1, sympy.S(1) <= 0], None),
    ],
)
def test_sympy_constraints(constraints, value):
    assert exactlp.maximize(x + y, constraints).objective == value


def test_symbols_keep_their_names_and_assumptions():
    a, b, v = symbols("a_1 b", nonnegative=True), sympy.Symbol("my var"), sympy.IndexedBase("v")
    result = exactlp.minimize(
        a[0] + a[1] + b + v[0], [a[0] >= 0, "a_1 + b >= -5", b >= 2, v[0] >= 1]
    )
    assert result.point == {"a_1": 0, "b": 0, "my var": 2, "v[0]": 1}
    assert (result.point[b], result.point[v[0]]) == (2, 1)


@pytest.mark.parametrize(
    ("objective", "constraint", "cause"),
    [
        (x * y, x <= 1, "x\\*y"),
        (x, x < 1, "uses <"),
        (x, sympy.sqrt(2) * x <= 1, "sqrt"),
        (x, sympy.sin(x) <= 1, "sin"),
        (x, x + 1, "not a relation"),
        (x, x == 1, "Eq"),
        (x, (x <= 1) | (x >= 2), "not a relation"),
        (sympy.Symbol("n", integer=True), x <= 1, "integer"),
        (sympy.Symbol("p", positive=True), x <= 1, "strictly"),
        (sympy.Symbol("x", real=True), x <= 1, "both named"),
        (float("nan"), x <= 1, "NaN"),
    ],
)
def test_what_is_not_linear_is_refused(objective, constraint, cause):
    with pytest.raises(exactlp.InputError, match=cause):
        exactlp.maximize(objective, [constraint])


@given(problems())
def test_the_symbolic_equational_form_is_the_same_problem(problem):
    form = exactlp.equational_form(problem)
    assert list(form.A * sympy.Matrix(form.variables)) == [
        equation.lhs for equation in form.equations
    ]
    again = exactlp.build(
        form.sense, form.objective, [*form.equations, *(v >= 0 for v in form.variables)]
    )
    assert exactlp.solve(again).objective == exactlp.solve(problem).objective


def test_the_symbolic_ray():
    t = sympy.Symbol("t")
    assert (x + y).subs(exactlp.ray(exactlp.maximize(x, [x - y <= 1, x >= 0, y >= 0]))) == 1 + 2 * t


A = [[1, 2], [1, 0]]


@pytest.mark.parametrize(
    "matrix",
    [
        A,
        np.array(A),
        np.array(A, dtype=np.float32),
        np.array(A, dtype=object),
        np.array(A).view(np.matrix),
        scipy.sparse.csr_matrix(A),
        scipy.sparse.coo_array(([1, 1, 1, 1], ([0, 0, 0, 1], [0, 1, 1, 0]))),
        sympy.Matrix(A),
        ((Fraction(1), Decimal("2.0")), ("3/3", "0")),
    ],
)
def test_linprog_matrices(matrix):
    result = exactlp.linprog(np.array([-1, -1]), A_ub=matrix, b_ub=[[4], [3.0]])
    assert (result.x, result.fun, result.slack, result.con) == (
        [3, HALF],
        Fraction(-7, 2),
        [0, 0],
        [],
    )
    assert (result.status, result.success, result["fun"]) == (0, True, result.fun)
    exactlp.verify(result.problem, result.certificate)


@pytest.mark.parametrize(
    "tenth", [0.1, np.float64(0.1), np.float32(0.1), "0.1", Decimal("0.1"), sympy.Float(0.1)]
)
def test_a_float_is_the_decimal_that_it_prints_as(tenth):
    assert exactlp.linprog([1], bounds=(tenth, None)).fun == Fraction(1, 10)


@pytest.mark.parametrize(
    ("bounds", "point"),
    [
        (None, [0, 0]),
        ([], [0, 0]),
        ((1, None), [1, 1]),
        ([(1, 2)], [1, 1]),
        ([[1], [2]], [1, 1]),
        ([(1, 2), (3, np.inf)], [1, 3]),
        (np.array([[1, 2], [3, 4]]), [1, 3]),
        (scipy.optimize.Bounds([1, 3], np.inf), [1, 3]),
        (scipy.optimize.Bounds(2, 5), [2, 2]),
        ((-np.inf, 1), None),
        ([(None, None), (0, 1)], None),
        ((2, 1), None),
    ],
)
def test_linprog_bounds(bounds, point):
    assert exactlp.linprog([1, 1], bounds=bounds).x == point


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"A_ub": [[1, np.nan]], "b_ub": [1]}, r"A_ub\[0\]\[1\]: NaN"),
        ({"A_ub": [[1, 1]], "b_ub": [np.inf]}, "infinite"),
        ({"A_ub": [[1, 1, 1]], "b_ub": [1]}, "3 entries, but c has 2"),
        ({"A_ub": [1, 1], "b_ub": [1]}, "two-dimensional"),
        ({"A_eq": [[1, 1]]}, "b_eq has 0"),
        ({"A_eq": [[1, 1j]], "b_eq": [1]}, "not a real number"),
        ({"A_eq": [[1, "2+2"]], "b_eq": [1]}, "not a number"),
        ({"bounds": [(0, 1)] * 3}, "bounds must be"),
        ({"bounds": (np.inf, None)}, "no number satisfies"),
        ({"bounds": (np.nan, 1)}, "NaN"),
        ({"integrality": [0, 1]}, "integer program"),
    ],
)
def test_linprog_errors(arguments, cause):
    with pytest.raises(exactlp.InputError, match=cause):
        exactlp.linprog([1, 1], **arguments)


@given(st.integers(0, 10**6))
def test_linprog_agrees_with_scipy(seed):
    rng = np.random.default_rng(seed)
    arguments = {
        "c": rng.integers(-500, 500, 4) / 100,
        "A_ub": rng.integers(-300, 900, (3, 4)) / 100,
        "b_ub": rng.integers(1, 900, 3) / 100,
        "A_eq": rng.integers(-300, 900, (1, 4)) / 100,
        "b_eq": rng.integers(1, 300, 1) / 100,
        "bounds": [(0, None), (-1, 2), (None, 3), (0, None)],
    }
    ours, theirs = (
        exactlp.linprog(**arguments),
        scipy.optimize.linprog(**arguments, options={"presolve": False}),
    )
    assert ours.status == theirs.status
    if ours.success:
        for field in ("x", "fun", "slack", "con"):
            assert np.array(ours[field], float) == pytest.approx(theirs[field], abs=1e-7)
        for field in ("ineqlin", "eqlin", "lower", "upper"):
            assert np.array(ours[field].marginals, float) == pytest.approx(
                theirs[field].marginals, abs=1e-7
            )


def test_notebook_display_is_typeset_and_keeps_names_as_text():
    problem = exactlp.parse("max `<b>$x}` / 2; `<b>$x}` <= 3")
    for subject in (problem, exactlp.solve(problem)):
        assert "<mfrac>" in subject._repr_html_() and "<b>" not in subject._repr_html_()
        latex = subject._repr_latex_()
        assert r"\tfrac" in latex and latex.count("$") == 4 and latex.count("{") == latex.count("}")


@pytest.mark.parametrize(
    "call",
    [
        lambda: exactlp.solve(3),
        lambda: exactlp.read("no such file"),
        lambda: exactlp.parse("x <= 1", format="csv"),
        lambda: exactlp.solve("x <= 1", time_limit=-1),
        lambda: exactlp.sensitivity("max x; x >= 0"),
        lambda: exactlp.iis("x <= 1"),
        lambda: exactlp.verify("max x; x <= 1", exactlp.Optimal(1, {"x": 1.0}, {"c1": 1})),
        lambda: exactlp.Problem("max", {"x": 0.5}, (), (exactlp.Variable("x"),)),
        lambda: exactlp.Problem("max", {"x": HALF}, (), ()),
    ],
)
def test_misuse_is_an_input_error(call):
    with pytest.raises(exactlp.InputError):
        call()
