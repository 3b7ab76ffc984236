"""See one job through: keep its limits, and run it again without any step that ends it."""

import os
import pickle
import secrets
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from rftutor.errors import UserError

from . import wire
from .jobs import MB, Call, Job, Limits, NoValue, Outcome, Ran, Read, Result, Run, Step
from .processes import TICK, Channel, ForkSource, FreshSource, Gone, kill_descendants

_MAX_LOST_STEPS = 50
_MAX_RESTARTS = 1
_LONGEST_GAP = 5 * TICK
_MOST_EXCUSED = 0.8
# A result this small is kept however much came before it: it may be the answer.
_SMALL = 10_000
_INTERFERED = "the code interfered with the grader"


class Closed(Exception):
    """The runner was closed."""


class _Crashed(Exception):
    """A job's process ended, for the first time."""


class _Lost(Exception):
    """A step ended its process. The message says how."""

    def __init__(self, reason: str, step: int | None = None) -> None:
        super().__init__(reason)
        self.step = step


class Supervisor:
    """Runs jobs one after another, each in a new process from its own source."""

    def __init__(self, limits: Limits, settings: dict[str, Any], closed: threading.Event) -> None:
        self._limits = limits
        self._settings = settings
        self._closed = closed
        self._source = self._new_source()

    def _new_source(self) -> ForkSource | FreshSource:
        return (ForkSource if self._settings["fork"] else FreshSource)(self._settings)

    def _check_open(self) -> None:
        if self._closed.is_set():
            raise Closed

    def _failure(self) -> UserError:
        return UserError(f"The Python that runs the notebooks failed: {self._source.last_words()}")

    def layers(self) -> list[str]:
        try:
            return self._source.layers(self._check_open)
        except Gone:
            raise self._failure() from None

    def close(self) -> None:
        self._source.close()

    def run(self, job: Job) -> Outcome:
        progress = _Progress(job, self._limits)
        restarts, crashed = 0, False
        while True:
            try:
                if self._attempt(progress, excuse_crash=not crashed):
                    return Outcome(job.key, progress.results)
            except _Crashed:
                # It may have been ended from outside, as when its machine is short of memory or
                # is shutting down. A crash that is the code's own will come again.
                progress, crashed = _Progress(job, self._limits), True
            except Gone:
                # No fault of the student's, so it must never turn into a mark.
                if (restarts := restarts + 1) > _MAX_RESTARTS:
                    raise self._failure() from None
                self._source.close()
                self._source = self._new_source()

    def _attempt(self, progress: "_Progress", *, excuse_crash: bool) -> bool:
        """Run the steps that are not lost, in one process. True if the job is finished."""
        layers = self._source.layers(self._check_open)
        channel = self._source.take()
        watch = _Watch(self._limits, layers, **channel.greeting(self._check_open))

        def waiting() -> None:
            self._check_open()
            progress.check_time(watch.now_and_then())

        try:
            for index, token in progress.feed(channel, singly=watch.close_watch):
                body = channel.receive(progress.frame_limit, waiting)
                watch.after_step()
                progress.accept(index, token, body)
            finished = True
        except _Lost as loss:
            finished = progress.lose(str(loss), loss.step)
        except wire.BadFrame:
            finished = progress.lose(_INTERFERED)
        except Gone:
            if self._source.has_failed():
                raise
            if excuse_crash:
                self._source.release()
                raise _Crashed from None
            finished = progress.lose("the code crashed Python or made it exit")
        self._source.release()
        return finished


class _Progress:
    """The results of one job so far, and the time and output that it has used."""

    def __init__(self, job: Job, limits: Limits) -> None:
        self._steps = list(job.steps)
        self._files = _files_that_fit(job.files, limits)
        self._limits = limits
        self.frame_limit = max(limits.cell_output_bytes, 2 * wire.VALUE_BYTES) + _SMALL
        self.results: list[Result] = [None] * len(self._steps)
        self._lost: set[int] = set()
        # Steps before this one have a result, if only from an earlier attempt.
        self._reached = 0
        self._current = self._received = 0
        self._spent = self._deadline = self._allowed = self._looked = 0.0
        self._answered: dict[str, int] = {}

    def feed(self, channel: Channel, singly: bool) -> Iterator[tuple[int, str]]:
        """Send the steps, and yield each one's index and token when its result is due."""
        self._received = 0
        self._answered = {}
        self._looked = time.monotonic()
        files = self._files
        for batch in self._batches(singly):
            # A stray write is never taken for a result. Code that digs the token out of memory
            # gains nothing: it can report only values that it could have assigned anyway.
            secret = secrets.token_hex(8)
            orders = [(f"{secret}-{index}", self._steps[index]) for index in batch]
            channel.send(pickle.dumps((files, orders)))
            files = {}
            for index, (token, _) in zip(batch, orders, strict=True):
                self._begin(index)
                yield index, token

    def _batches(self, singly: bool) -> list[list[int]]:
        """Each call starts a batch, so that its inputs are not sent before their turn."""
        batches: list[list[int]] = []
        for index, step in enumerate(self._steps):
            if index not in self._lost:
                if singly or not batches or isinstance(step, Call):
                    batches.append([])
                batches[-1].append(index)
        return batches

    def _begin(self, index: int) -> None:
        self._tick()
        limits = self._limits
        hurried = index >= self._reached and self._spent > limits.notebook_seconds / 2
        self._current = index
        self._allowed = limits.cell_seconds / (10 if hurried else 1)
        self._deadline = self._spent + self._allowed

    def _tick(self) -> None:
        now = time.monotonic()
        # A long gap means that the grader itself was held up or suspended.
        self._spent += min(now - self._looked, _LONGEST_GAP)
        self._looked = now

    def check_time(self, excused: float) -> None:
        self._tick()
        self._spent -= excused
        if self._spent > self._limits.notebook_seconds:
            raise _Lost(self._overtime)
        if self._spent > self._deadline:
            raise _Lost(f"the code ran for more than {self._allowed:g} s")

    @property
    def _overtime(self) -> str:
        return f"the notebook ran for more than {self._limits.notebook_seconds:g} s"

    def accept(self, index: int, token: str, body: bytes) -> None:
        step = self._steps[index]
        match wire.from_json(body):
            case [str(sent), {"exhausted": "memory" | "threads" as what}] if sent == token:
                raise _Lost(_too_much(what, self._limits))
            case [str(sent), data] if sent == token:
                result = wire.read_result(step, data)
            case [str(sent), _] if sent in self._answered:
                # Two results for one step: that step is at fault, not this one.
                raise _Lost(_INTERFERED, self._answered[sent])
            case _:
                raise wire.BadFrame
        room = self._limits.notebook_output_bytes * (1 if isinstance(step, Run) else 2)
        if len(body) <= _SMALL or self._received + len(body) <= room:
            self._received += len(body)
        elif isinstance(result, Ran):
            result = Ran([dict(wire.CUT)], result.error)
        else:
            result = _without_result(step, "the notebook's values are too large")
        self._answered[token] = index
        self.results[index] = result
        self._reached = max(self._reached, index + 1)

    def lose(self, reason: str, index: int | None = None) -> bool:
        """Give a step up, by default the running one. True if the job ends with that."""
        index = self._current if index is None else index
        if self._spent > self._limits.notebook_seconds:
            return self._give_up(self._overtime)
        self._lost.add(index)
        self.results[index] = _without_result(self._steps[index], reason)
        self._reached = max(self._reached, index + 1)
        if len(self._lost) >= _MAX_LOST_STEPS:
            return self._give_up("too many cells before this one were stopped")
        return index == len(self._steps) - 1

    def _give_up(self, reason: str) -> bool:
        for index in range(self._reached, len(self._steps)):
            self.results[index] = _without_result(self._steps[index], reason)
        return True


def _too_much(what: str, limits: Limits) -> str:
    if what == "threads":
        return f"the code started more than {limits.threads} threads"
    return f"the code needed more than {limits.memory_bytes / MB:g} MB of memory"


def _files_that_fit(files: Mapping[str, bytes], limits: Limits) -> dict[str, bytes]:
    """The smallest first. A file that is left out costs only the cells that need it."""
    kept = {}
    room = limits.scratch_bytes
    for name in sorted(files, key=lambda name: len(files[name]))[: limits.scratch_files // 2]:
        if len(files[name]) <= min(room, limits.file_bytes):
            kept[name] = files[name]
            room -= len(files[name])
    return kept


def _without_result(step: Step, reason: str) -> Result:
    match step:
        case Run():
            summary = f"Stopped: {reason}"
            return Ran([wire.error_output("Stopped", reason, [summary])], summary)
        case Read():
            return NoValue(reason)
        case Call():
            return [NoValue(reason) for _ in step.inputs]
    return None


class _Watch:
    """Keeps, by looking, the limits that the system does not keep."""

    def __init__(self, limits: Limits, layers: Sequence[str], pid: int, scratch: str) -> None:
        self._limits = limits
        self._layers = layers
        # Then steps go one at a time, so that what is seen is laid to the right one.
        self.close_watch = not {"namespaces", "seccomp"} <= set(layers)
        self._pid = pid
        self._scratch = scratch
        self._looked = time.monotonic()
        self._queued = 0.0
        self._memory = None if layers else self._resident() + limits.memory_bytes

    def _resident(self) -> int:
        try:
            return int(psutil.Process(self._pid).memory_info().rss)
        except psutil.Error:
            return 0

    def after_step(self) -> None:
        if self.close_watch:
            self._look()

    def now_and_then(self) -> float:
        """Look, if it is time to. Gives the seconds since the last look that were not the job's."""
        elapsed = time.monotonic() - self._looked
        if elapsed < TICK:
            return 0.0
        if "seccomp" not in self._layers:
            kill_descendants(self._pid)
        self._look()
        self._looked = time.monotonic()
        # A busy machine must not cost marks. Some time always counts, so every job ends.
        before = self._queued
        with suppress(OSError, ValueError, IndexError):
            self._queued = int(Path(f"/proc/{self._pid}/schedstat").read_text().split()[1]) / 1e9
        return min(self._queued - before, _MOST_EXCUSED * min(elapsed, _LONGEST_GAP))

    def _look(self) -> None:
        limits = self._limits
        with suppress(psutil.Error):
            process = psutil.Process(self._pid)
            if process.num_threads() > limits.threads:
                raise _Lost(_too_much("threads", limits))
        if self._memory is not None and self._resident() > self._memory:
            raise _Lost(_too_much("memory", limits))
        if "namespaces" not in self._layers:
            self._check_scratch()

    def _check_scratch(self) -> None:
        size = count = 0
        folders = [self._scratch]
        while folders:
            with suppress(OSError), os.scandir(folders.pop()) as entries:
                for entry in entries:
                    count += 1
                    if entry.is_dir(follow_symlinks=False):
                        folders.append(entry.path)
                    else:
                        size += entry.stat(follow_symlinks=False).st_size
                    if size > self._limits.scratch_bytes or count > self._limits.scratch_files:
                        raise _Lost("the code filled its folder")
