"""Spread jobs over the cores."""

import os
import queue
import threading
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import asdict
from itertools import islice
from pathlib import Path
from typing import Self

import psutil

from rftutor._cores import cores

from .jobs import Job, Limits, Outcome
from .supervision import Supervisor

LAYERS = ("namespaces", "landlock", "seccomp")
# Jobs taken from the caller, for each process, so that none idles while the caller marks.
_AHEAD = 4


class Runner:
    """Runs each job in a process of its own. Use it in a `with` block.

    `hidden` folders stay unreadable even inside Python's own; a Python installed inside one of
    them stays readable. `preload` names further modules for the warm interpreter to import.
    `layers` and `fork` switch off what a system may lack: `fork=False` is how Windows runs.
    """

    def __init__(
        self,
        limits: Limits = Limits(),  # noqa: B008
        processes: int | None = None,
        *,
        hidden: Iterable[str | os.PathLike[str]] = (),
        preload: Iterable[str] = (),
        layers: Iterable[str] = LAYERS,
        fork: bool = True,
    ) -> None:
        if processes is not None and processes < 1:
            raise ValueError("A runner needs at least one process.")
        self.limits = limits
        self.processes = processes or _usable_cores(limits)
        self._fork = fork and hasattr(os, "fork")
        self._settings = {
            "limits": asdict(limits),
            "hidden": [str(Path(path).resolve()) for path in hidden],
            "preload": list(preload),
            "layers": list(layers),
            "fork": self._fork,
        }
        self._supervisors: list[Supervisor] = []

    def __enter__(self) -> Self:
        self._closed = threading.Event()
        self._idle: queue.SimpleQueue[Supervisor] = queue.SimpleQueue()
        self._threads = ThreadPoolExecutor(self.processes, "sandbox")
        try:
            for _ in range(self.processes):
                self._supervisors.append(Supervisor(self.limits, self._settings, self._closed))
                self._idle.put(self._supervisors[-1])
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self._closed.set()
        self._threads.shutdown(cancel_futures=True)
        while self._supervisors:
            self._supervisors.pop().close()

    @property
    def notice(self) -> str:
        """What confinement is missing on this system, or "" if none is."""
        self._check_entered()
        return _notice(self._supervisors[0].layers(), self._fork)

    def run(self, jobs: Iterable[Job]) -> Iterator[Outcome]:
        """The outcomes as they come. Jobs are drawn only a few ahead, in the caller's thread."""
        self._check_entered()
        remaining = iter(jobs)
        running: set[Future[Outcome]] = set()
        try:
            while True:
                for job in islice(remaining, _AHEAD * self.processes - len(running)):
                    running.add(self._threads.submit(self._run_one, job))
                if not running:
                    return
                # With no timeout, Windows would not deliver Ctrl-C.
                done, running = wait(running, 1, FIRST_COMPLETED)
                for future in done:
                    yield future.result()
        finally:
            for future in running:
                future.cancel()

    def _run_one(self, job: Job) -> Outcome:
        supervisor = self._idle.get()
        try:
            return supervisor.run(job)
        finally:
            self._idle.put(supervisor)

    def _check_entered(self) -> None:
        if not self._supervisors:
            raise RuntimeError("Use the runner inside `with Runner() as runner:`.")


def _usable_cores(limits: Limits) -> int:
    """Every core that this process may use, as far as the memory goes round."""
    return max(1, min(cores(), int(psutil.virtual_memory().total // limits.memory_bytes)))


def _notice(layers: list[str], fork: bool) -> str:
    namespaces, landlock, seccomp = (layer in layers for layer in LAYERS)
    dangers = {
        "read your files, the course and its keys among them": not (landlock or namespaces),
        "read your files outside the course": namespaces and not landlock,
        "change your files": not (landlock or namespaces),
        "empty your files": landlock and not namespaces and "truncation" not in layers,
        "change your files' permissions": landlock and not seccomp,
        "use the network": not (seccomp or namespaces),
        "reach local services": namespaces and not seccomp,
        "start or signal other processes": not seccomp,
    }
    notice = ""
    if possible := [danger for danger, present in dangers.items() if present]:
        notice = (
            f"This system cannot {'fully ' if layers else ''}confine students' code, which could "
            f"{'; '.join(possible)}. Time, memory and output are still limited."
        )
    if not fork:
        notice += " Each notebook starts a new Python, which is slower."
    return notice
