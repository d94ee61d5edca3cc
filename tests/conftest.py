import contextlib
import io
import json
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, Phase, settings

from exactlp import cli as command_line

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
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
