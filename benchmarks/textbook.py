"""Textbook sizes: against sympy's lpmax, and a class of answers against a single one."""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path
from random import Random
from statistics import median

import sympy
from sympy.solvers.simplex import lpmax
from timing import EXACTLP, ROOT, describe_machine, goal, medians, timed

import exactlp

PROBLEM = ROOT / "problems" / "three-pivots.txt"
SYMPY = """
from sympy import symbols
from sympy.solvers.simplex import lpmax
x1, x2 = symbols("x1 x2")
print(lpmax(x1 + x2, [-x1 + x2 <= 1, x1 <= 3, x2 <= 2, x1 >= 0, x2 >= 0]))
"""


def whole_process() -> bool:
    ours, theirs = medians([[EXACTLP, "solve", PROBLEM], [sys.executable, "-c", SYMPY]], 21)
    assert "z = 5" in ours.out and theirs.out.startswith("(5,")
    ratio = ours.seconds / theirs.seconds
    return goal(
        f"three-pivots: {ours.seconds:.3f} s, lpmax {theirs.seconds:.3f} s, ratio {ratio:.2f} <= "
        "0.25",
        ratio <= 0.25,
    )


def dense(size: int = 40) -> bool:
    times = []
    for seed in range(6):
        rng, x = Random(seed), sympy.symbols(f"x1:{size + 1}")
        objective, *rows = (sum(rng.randint(1, 20) * v for v in x) for _ in range(size + 1))
        constraints = [row <= rng.randint(100, 1000) for row in rows] + [v >= 0 for v in x]
        text = "\n".join([f"max {objective}", *map(str, constraints)])
        start = time.perf_counter()
        value = exactlp.solve(text).objective
        middle = time.perf_counter()
        assert lpmax(objective, constraints)[0] == value
        times.append((middle - start, time.perf_counter() - middle))
    ours, theirs = map(median, zip(*times[1:], strict=True))
    print(
        f"       the first {size} x {size} solve, with its imports: ratio "
        f"{times[0][0] / times[0][1]:.2f}"
    )
    return goal(
        f"dense {size} x {size}: {ours:.3f} s, lpmax {theirs:.3f} s, ratio {ours / theirs:.3f} <= "
        "0.2",
        ours <= theirs / 5,
    )


def a_class(kind: str) -> bool:
    """500 answers that all differ, so that none is served from a cache of whole files."""
    rng = Random(0)
    works = [
        [
            block
            for block in timed([EXACTLP, PROBLEM, "--style", style, "--pivots", first]).out.split(
                "\n\n"
            )
            if "--" in block
        ][:-1]
        for style in ("dictionary", "full", "condensed")
        for first in ("x1", "x2")
    ]
    with tempfile.TemporaryDirectory() as folder:
        for k in range(500):
            answer = f"optimal\nz = {rng.randint(4, 6)}\nx = ({rng.randint(20, 31)}/10, 2)"
            if kind == "written-out":
                blocks = list(rng.choice(works))
                slip = rng.randrange(len(blocks))
                blocks[slip] = blocks[slip].replace(" 2", f" {rng.randint(2, 9)}", 1)
                answer = "\n\n".join([*blocks, answer])
            Path(folder, f"{k}.txt").write_text(f"Name: student {k}\n\n{answer}\n")
        one, all_ = medians(
            [[EXACTLP, "check", PROBLEM, path] for path in (f"{folder}/0.txt", folder)], 5
        )
    assert len(all_.out.splitlines()) == 500 and "unreadable" not in all_.out
    ratio = all_.seconds / one.seconds
    return goal(
        f"500 {kind} answers: {all_.seconds:.2f} s, one {one.seconds:.2f} s, ratio {ratio:.1f} <= "
        "10",
        ratio <= 10,
    )


if __name__ == "__main__":
    describe_machine()
    sys.exit(not all([whole_process(), dense(), a_class("short"), a_class("written-out")]))
