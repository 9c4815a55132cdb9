"""Problems and networks to files, in the format that the name's ending asks for."""

import json
import os
from collections.abc import Callable, Collection
from pathlib import Path

from ..geometry import InputError, Network, Problem
from .atomic import write_atomically
from .documents import network_document, problem_document


def problem_csv(problem: Problem) -> str:
    dimension = problem.points.shape[1]
    axes = "xyz"[:dimension] if dimension <= 3 else [f"x{k + 1}" for k in range(dimension)]
    rows = zip(problem.points.tolist(), problem.masses.tolist(), strict=True)
    lines = [[*axes, "mass"], *([*map(repr, point), repr(mass)] for point, mass in rows)]
    return "".join(",".join(line) + "\n" for line in lines)


PROBLEM_WRITERS: dict[str, Callable[[Problem], str | bytes]] = {
    ".json": lambda problem: json.dumps(problem_document(problem)) + "\n",
    ".csv": problem_csv,
}
NETWORK_WRITERS: dict[str, Callable[[Network], str | bytes]] = {
    ".json": lambda network: json.dumps(network_document(network)) + "\n",
}


def write_problem(problem: Problem, path: str | os.PathLike[str]) -> None:
    """Write `.json`, which reads back exactly, or the plain `.csv`, which holds no α."""
    write_atomically(path, PROBLEM_WRITERS[known_suffix(path, PROBLEM_WRITERS)](problem))


def write_network(network: Network, path: str | os.PathLike[str]) -> None:
    """Write `.json`, which reads back exactly."""
    write_atomically(path, NETWORK_WRITERS[known_suffix(path, NETWORK_WRITERS)](network))


def known_suffix(path: str | os.PathLike[str], suffixes: Collection[str]) -> str:
    """The path's ending. A name without one, such as a pipe's, gets the first of `suffixes`."""
    suffix = Path(path).suffix.lower() or next(iter(suffixes))
    if suffix not in suffixes:
        raise InputError(f"cannot write {path}: the name must end in one of {', '.join(suffixes)}")
    return suffix


def check_writable(path: str | os.PathLike[str], suffixes: Collection[str]) -> None:
    """Refuse now a path that would be refused after a long computation. Creates nothing."""
    known_suffix(path, suffixes)
    try:
        obstacle = _obstacle(Path(path))
    except OSError as error:
        obstacle = error.strerror
    if obstacle:
        raise InputError(f"cannot write {path}: {obstacle}")


def _obstacle(path: Path) -> str | None:
    if path.is_dir():
        return "it is a folder"
    if path.exists() and not path.is_file():
        return None if os.access(path, os.W_OK) else "Permission denied"
    folder = next(parent for parent in path.resolve().parents if parent.exists())
    if not folder.is_dir():
        return f"{folder} is not a folder"
    return None if os.access(folder, os.W_OK | os.X_OK) else "Permission denied"
