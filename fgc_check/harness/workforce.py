"""Where a campaign's batches run: processes on this machine, or a Dask cluster."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from typing import NamedTuple

import psutil

from fgc_check.errors import InputError, missing_extra

CONNECT_SECONDS = 10


class Workforce(NamedTuple):
    executor: Executor
    slots: Callable[[], int]
    losses: tuple[type[BaseException], ...] = ()  # how a batch ends when its worker is gone


@contextmanager
def workforce(jobs: int | None, scheduler: str | None) -> Iterator[Workforce | None]:
    """None where this process does the work itself."""
    if scheduler is not None:
        with _cluster(scheduler, jobs) as workers:
            yield workers
    elif jobs is None or jobs == 1:
        yield None
    else:
        context = multiprocessing.get_context("spawn")
        with ProcessPoolExecutor(jobs, context, initializer=_follow_parent) as executor:
            yield Workforce(executor, lambda: jobs)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            for child in psutil.Process().children(recursive=True):
                with suppress(psutil.Error):
                    child.kill()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str, jobs: int | None) -> Iterator[Workforce]:
    try:
        import distributed
    except ImportError:
        raise missing_extra("--scheduler", "cluster") from None
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"--scheduler: no Dask scheduler at {address} ({error}); check it"
        ) from None
    with client:
        # Dask itself runs a lost worker's batch again elsewhere.
        yield Workforce(
            client.get_executor(pure=False),
            lambda: jobs or max(1, sum(client.nthreads().values())),
            (distributed.KilledWorker, CancelledError),
        )
