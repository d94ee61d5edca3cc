import contextlib
import io
import json
import os
import pkgutil
import sys
from importlib import import_module
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, Phase, settings

import exactlp
from exactlp import cli as command_line

# Hypothesis draws constants from the modules that are loaded, and a first import may change global
# state. With all of them loaded, neither depends on which tests ran before.
for module in pkgutil.walk_packages(exactlp.__path__, "exactlp."):
    import_module(module.name)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("FUZZ_ROUNDS", "400")) // 10,
    phases=[Phase.explicit, Phase.generate],  # a seed is as small as an example gets
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.out, self.err
        return json.loads(self.out)


def _run(*arguments, stdin=""):
    out, err, real_stdin = io.StringIO(), io.StringIO(), sys.stdin
    sys.stdin = io.TextIOWrapper(io.BytesIO(stdin.encode()), encoding="utf-8")
    try:
        with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
            status = command_line.run([str(argument) for argument in arguments])
    finally:
        sys.stdin = real_stdin
    return Run(status, out.getvalue(), err.getvalue())


@pytest.fixture(scope="session")
def cli():
    """Runs the command line in this process; an exception that escapes it fails the test."""
    return _run


@pytest.fixture
def check(cli, request, tmp_path_factory):
    """The JSON verdict on an answer to the module's PROBLEM. With an ending, it is a file."""

    def run(answer, *options, problem=None, ending=None):
        path = tmp_path_factory.mktemp("answer") / f"answer.{ending}" if ending else "-"
        if ending:
            path.write_text(answer, encoding="utf-8")
        problem = problem or request.module.PROBLEM
        return cli("check", "-e", problem, path, "--format", "json", *options, stdin=answer).json

    return run
