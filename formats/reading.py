"""Problems and networks from files."""

import csv
import json
import os
from pathlib import Path

from ..geometry import InputError, Network, Problem


def read_problem(path: str | os.PathLike[str], *, alpha: float | None = None) -> Problem:
    """Read a problem from JSON or from a CSV table. `alpha` overrides the file's."""
    text = _text(path)
    if text.lstrip().startswith("{"):
        document = json.loads(text)
        masses = document["masses"]
        alpha = document["alpha"] if alpha is None else alpha
        return Problem(document["points"][: len(masses)], masses, alpha, beta=document["beta"])
    if alpha is None:
        raise InputError(f"{path} gives no alpha: pass --alpha, between 0 and 1")
    rows = list(csv.reader(text.splitlines()))[1:]
    return Problem([row[:-1] for row in rows], [row[-1] for row in rows], alpha)


def read_network(path: str | os.PathLike[str], *, alpha: float | None = None) -> Network:
    """Read a network from JSON. `alpha` overrides the file's."""
    document = json.loads(_text(path))
    problem = read_problem(path, alpha=alpha)
    return Network(problem, document["points"], document["edges"], document["flows"])


def _text(path: str | os.PathLike[str]) -> str:
    try:
        return Path(path).read_text(encoding="utf-8")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
