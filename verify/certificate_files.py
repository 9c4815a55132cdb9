"""Finding certificates on disk and handing them to the checker."""

import json
from collections.abc import Iterable
from pathlib import Path

from ..geometry.errors import InputError
from .kernel.certificate import FORMAT, MAX_BYTES
from .kernel.checker import CheckResult, check

BYTES_WORTH_WORKERS = 50_000
OTHER_FORMATS = ("botproof-report", "botproof-network", "botproof-problem")


def check_files(paths: Iterable[str], jobs: int = 1) -> dict[Path, CheckResult]:
    files = [file for path in paths for file in _certificates_at(Path(path))]
    if jobs > 1 and len(files) > 1 and sum(f.stat().st_size for f in files) > BYTES_WORTH_WORKERS:
        from joblib import Parallel, delayed

        results = Parallel(jobs)(delayed(check)(_read(file)) for file in files)
    else:
        results = [check(_read(file)) for file in files]
    return dict(zip(files, results, strict=True))


def _certificates_at(path: Path) -> list[Path]:
    if not path.exists():
        raise InputError(f"cannot read {path}: there is no such file or folder")
    if not path.is_dir():
        return [path]
    files = [file for file in sorted(path.rglob("*.json")) if not _is_another_format(file)]
    if not files:
        raise InputError(f"the folder {path} holds no certificates")
    return files


def _is_another_format(file: Path) -> bool:
    """Only a file that names itself is passed over: a damaged certificate must be rejected."""
    content = _read(file)
    if FORMAT.encode() in content[:100]:
        return False
    try:
        return json.loads(content)["format"] in OTHER_FORMATS
    except (ValueError, RecursionError, TypeError, KeyError):
        return False


def _read(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror}") from None
