"""Trials through joblib: in this process, in several, or on a Dask cluster."""

from collections.abc import Generator, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager

import joblib

from ...geometry.errors import InputError
from .catalogue import CATALOGUE
from .definition import Record
from .journal import code_digest

CONNECT_SECONDS = 10
WORKER_SECONDS = 60  # an adaptive cluster starts its first worker on demand


def run_trials(
    name: str, trials: dict[int, Record], jobs: int, scheduler: str | None
) -> Generator[tuple[int, Record], None, None]:
    """Each trial's number and record, as they end."""
    code = code_digest()
    calls = (joblib.delayed(_run)(name, index, trial, code) for index, trial in trials.items())
    if scheduler is not None:
        with _cluster(scheduler):
            yield from joblib.Parallel(-1, return_as="generator_unordered")(calls)
        return
    try:
        yield from joblib.Parallel(min(jobs, len(trials)), return_as="generator_unordered")(calls)
    except BrokenExecutor:
        raise InputError(
            "a worker was killed, perhaps for want of memory: use fewer jobs"
        ) from None


def _run(name: str, index: int, trial: Record, code: str) -> tuple[int, Record]:
    if code != code_digest():
        raise InputError("a worker has another version of botproof, or of a library that it uses")
    return index, {**trial, **CATALOGUE[name].measure(trial)}


@contextmanager
def _cluster(address: str) -> Iterator[None]:
    try:
        from distributed import CancelledError, Client, KilledWorker
        from distributed.comm import get_address_host_port
    except ImportError:
        raise InputError("a scheduler needs Dask: install botproof[dask]") from None
    try:
        get_address_host_port(address)  # a client that fails on this never closes
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the Dask scheduler at {address!r}: {error}") from None
    with (
        client,
        joblib.parallel_config("dask", client=client, wait_for_workers_timeout=WORKER_SECONDS),
    ):
        try:
            yield
        except TimeoutError:
            raise InputError(f"the Dask scheduler at {address!r} has no worker") from None
        except (CancelledError, KilledWorker):
            raise InputError(f"the cluster at {address!r} broke off the run") from None
        except ImportError as error:
            raise InputError(f"each Dask worker needs botproof installed: {error}") from None
