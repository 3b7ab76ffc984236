"""The program that the grader starts: a warm interpreter that forks, or that does one job.

The forking one never sees a job. For each child the grader hands it one end of a new socket,
which it passes on unread, so there is nothing of one student's for the next to inherit.
"""

import json
import os
import queue
import select
import shutil
import signal
import socket
import sys
import tempfile
import threading
import traceback
from collections import deque
from contextlib import suppress
from typing import TYPE_CHECKING, Any, NoReturn

from . import wire
from .jobs import Limits
from .processes import FORK

if TYPE_CHECKING:
    from .confinement import Confinement
    from .shell import Shell


def main() -> None:
    settings = json.loads(sys.argv.pop())
    limits = Limits(**settings["limits"])
    source, sink = os.dup(0), os.dup(1)
    _silence(0, 1)
    try:
        if settings["fork"]:
            _serve(socket.socket(fileno=source), limits, settings)
        else:
            _do_one_job(source, sink, limits, settings)
    except BaseException:
        traceback.print_exc(file=sys.__stderr__)
    _leave(settings["folder"])


def _leave(folder: str) -> NoReturn:
    """A grader that was killed cannot clear up, so this side does."""
    shutil.rmtree(folder, ignore_errors=True)
    os._exit(0)


def _silence(*descriptors: int) -> None:
    nothing = os.open(os.devnull, os.O_RDWR)
    for descriptor in descriptors:
        os.dup2(nothing, descriptor)
    os.close(nothing)


def _serve(control: socket.socket, limits: Limits, settings: dict[str, Any]) -> None:
    from .confinement import Confinement

    folder = settings["folder"]
    children: deque[tuple[int, str]] = deque()
    try:
        confinement = Confinement(limits, settings["hidden"], settings["layers"], folder)
        control.sendall(wire.frame(wire.to_json(confinement.layers)))

        from . import child

        shell = child.warm_up(limits, settings["preload"])
        confinement.measure()
        # The socket alone would not tell of the grader's death if the grader had forked.
        while os.getppid() == settings["grader"]:
            if not select.select([control], [], [], 0.5)[0]:
                continue
            order, descriptors, _, _ = socket.recv_fds(control, 1, 1)
            if not order:
                break
            if order == FORK:
                scratch = tempfile.mkdtemp(dir=folder)
                server = os.getpid()
                if not (pid := os.fork()):
                    _be_child(shell, confinement, scratch, descriptors[0], server)
                os.close(descriptors[0])
                children.append((pid, scratch))
            else:
                _end(*children.popleft())
    finally:
        for pid, scratch in children:
            _end(pid, scratch)


def _end(pid: int, scratch: str) -> None:
    for kill in (os.kill, os.killpg):
        with suppress(ProcessLookupError, PermissionError):
            kill(pid, signal.SIGKILL)
    os.waitpid(pid, 0)
    shutil.rmtree(scratch, ignore_errors=True)


def _be_child(
    shell: "Shell", confinement: "Confinement", scratch: str, channel: int, server: int
) -> NoReturn:
    from . import child

    try:
        os.setsid()
        os.closerange(3, channel)
        os.closerange(channel + 1, 256)
        confinement.enter(scratch)
        _silence(2)
        if os.getppid() == server:
            source, sink = os.fdopen(channel, "rb"), os.fdopen(channel, "wb", closefd=False)
            child.work(shell, scratch, child.messages(source), sink)
    except BaseException:
        traceback.print_exc(file=sys.__stderr__)
    finally:
        os._exit(0)


def _do_one_job(source: int, sink: int, limits: Limits, settings: dict[str, Any]) -> None:
    from . import child

    shell = child.warm_up(limits, settings["preload"])
    orders: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def listen() -> None:
        try:
            for order in child.messages(os.fdopen(source, "rb")):
                orders.put(order)
        finally:
            # The grader has gone, perhaps in the middle of an endless cell.
            _leave(settings["folder"])

    # Before listening: if the grader has gone already, a folder made later would be left behind.
    scratch = tempfile.mkdtemp(dir=settings["folder"])
    threading.Thread(target=listen, daemon=True).start()
    _silence(2)
    child.work(shell, scratch, iter(orders.get, None), os.fdopen(sink, "wb"))


if __name__ == "__main__":
    main()
