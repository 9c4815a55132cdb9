import json
from typing import NamedTuple

import pytest
from hypothesis import settings

from botproof.cli.main import main

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


class Run(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    def refused(self, cause):
        """Exit code 2, and one line that names the cause."""
        return self.code == 2 and self.err.count("\n") == 1 and cause in self.err


@pytest.fixture
def botproof(capsys, tmp_path, monkeypatch):
    """Run the command in a scratch folder. A traceback fails the test."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        code = main([str(argument) for argument in arguments])
        return Run(code, *capsys.readouterr())

    return run
