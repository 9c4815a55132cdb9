"""Fuzz the inequality parser and the certificate checker with atheris.

    python fuzz/verify.py -max_total_time=300

A finding is any exception other than InputError. `check` may raise none at all.
"""

import contextlib
import json
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["botproof"]):
    from botproof.geometry import InputError
    from botproof.verify import bound, check

STORED = Path(__file__).parents[1] / "tests" / "data" / "certificates"
INEQUALITIES = [
    "sqrt(abs(x - 1/3))*exp(-y^2) + 1e-3 >= log(1 + x)**2",
    "0 < f(x, y) + h(0.5, y) < acos(-1) + atan(pi)/sin(cos(y))",
]


def try_input(data: bytes) -> None:
    if data.lstrip().startswith(b"{"):
        check(data)
        return
    with contextlib.suppress(InputError):
        text, _, condition = data.decode(errors="replace").partition(";")
        given = [condition] if condition else []
        result = bound(text, {"x": (0, 1), "y": ("1/3", "2/3")}, given=given, time_limit=0.02)
        assert not result or check(result.certificate or "")


def seeds() -> list[str]:
    """Long proofs are cut short, since replaying them would take most of the time."""
    certificates = [json.loads(path.read_text()) for path in sorted(STORED.glob("*.json"))]
    for content in certificates:
        if isinstance(content["proof"], str):
            content["proof"] = content["proof"][:24]
    return [*map(json.dumps, certificates), *INEQUALITIES, "x*y < 1/4; x + y <= 1"]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(seeds()):
            Path(corpus, str(number)).write_text(seed, encoding="utf-8")
        atheris.Setup([*sys.argv, "-timeout=20", corpus], try_input)
        atheris.Fuzz()
