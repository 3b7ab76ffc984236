"""The grader's hold on job processes: forks of a warm interpreter, or a fresh one for each job."""

import json
import os
import queue
import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import platformdirs
import psutil

import rftutor

from . import wire

FORK, END_OLDEST = b"F", b"E"
TICK = 0.05
_CHUNK = 1 << 18
_START_SECONDS = 300
_INHERITED = ("SYSTEMROOT", "WINDIR", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "PYTHONHOME")


class Gone(Exception):
    """The process at the other end has ended."""


class Channel(ABC):
    """Frames to and from one process. Nothing waits for longer than a tick."""

    def __init__(self) -> None:
        self._buffer = bytearray()

    @abstractmethod
    def send(self, body: bytes) -> None:
        """Queue a frame. It goes out while `receive` is being called."""

    @abstractmethod
    def _read(self) -> bytes | None:
        """Some bytes, none at the end, or None if a tick passes first."""

    def receive(self, limit: int, waiting: Callable[[], None]) -> bytes:
        """The next frame. Calls `waiting` now and then, which raises in order to give up."""
        buffer = self._buffer
        # Read before judging: the step may have finished while the grader was busy.
        has_read = False
        while True:
            if len(buffer) >= wire.HEADER_BYTES:
                size = int.from_bytes(buffer[: wire.HEADER_BYTES], "big")
                if size > limit:
                    raise wire.BadFrame
                if len(buffer) >= (end := wire.HEADER_BYTES + size):
                    body = bytes(buffer[wire.HEADER_BYTES : end])
                    del buffer[:end]
                    return body
            if has_read:
                waiting()
            chunk, has_read = self._read(), True
            if chunk == b"":
                raise Gone
            buffer += chunk or b""

    def greeting(self, check: Callable[[], None]) -> Any:
        """The first frame, which is sent before any student's code runs and so can be trusted."""
        deadline = time.monotonic() + _START_SECONDS

        def waiting() -> None:
            check()
            if time.monotonic() > deadline:
                raise Gone

        return wire.from_json(self.receive(_CHUNK, waiting))


class _SocketChannel(Channel):
    def __init__(self, end: socket.socket) -> None:
        super().__init__()
        self.socket = end
        end.settimeout(TICK)
        self._unsent = memoryview(b"")

    def send(self, body: bytes) -> None:
        self._unsent = memoryview(bytes(self._unsent) + wire.frame(body))

    def _read(self) -> bytes | None:
        try:
            while self._unsent:
                self._unsent = self._unsent[self.socket.send(self._unsent) :]
            return self.socket.recv(_CHUNK)
        except TimeoutError:
            return None
        except OSError:
            return b""


class _PipeChannel(Channel):
    """Windows cannot wait on a pipe for a limited time, so threads do the waiting."""

    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        super().__init__()
        self._closed = False
        self._incoming: queue.Queue[bytes] = queue.Queue(8)
        self._outgoing: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._listen, args=[process.stdout], daemon=True).start()
        threading.Thread(target=self._speak, args=[process.stdin], daemon=True).start()

    def _listen(self, pipe: Any) -> None:
        with pipe:
            chunk = None
            while chunk != b"" and not self._closed:
                chunk = pipe.read1(_CHUNK)
                self._incoming.put(chunk)

    def _speak(self, pipe: Any) -> None:
        with suppress(OSError), pipe:
            while data := self._outgoing.get():
                pipe.write(data)
                pipe.flush()

    def send(self, body: bytes) -> None:
        self._outgoing.put(wire.frame(body))

    def _read(self) -> bytes | None:
        try:
            return self._incoming.get(timeout=TICK)
        except queue.Empty:
            return None

    def close(self) -> None:
        self._closed = True
        self._outgoing.put(b"")
        with suppress(queue.Empty):
            while True:
                self._incoming.get_nowait()


class _Interpreter:
    """A new Python that knows nothing of the grader's environment, folder or memory."""

    def __init__(self, settings: dict[str, Any], stdin: Any, stdout: Any) -> None:
        self._folder = os.path.realpath(tempfile.mkdtemp(prefix="rftutor-sandbox-"))
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        settings = {**settings, "folder": self._folder, "grader": os.getpid()}
        self.process = subprocess.Popen(
            [sys.executable, "-sPB", "-m", f"{__package__}.server", json.dumps(settings)],
            stdin=stdin,
            stdout=stdout,
            stderr=self._log,
            cwd=self._folder,
            env=_environment(self._folder),
            # Ctrl-C is for the grader, which must not take it for a student's crash.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def last_words(self) -> str:
        self._log.seek(0)
        lines = self._log.read().decode(errors="replace").strip().splitlines()
        return lines[-1] if lines else "it ended without a message"

    def close(self, patience: float = 0) -> None:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(patience)
        if self.process.poll() is None:
            kill_descendants(self.process.pid)
            self.process.kill()
            self.process.wait()
        self._log.close()
        shutil.rmtree(self._folder, ignore_errors=True)


def kill_descendants(pid: int) -> None:
    with suppress(psutil.Error):
        for member in psutil.Process(pid).children(recursive=True):
            with suppress(psutil.Error):
                member.kill()


def _environment(home: str) -> dict[str, str]:
    python = (sys.prefix, sys.base_prefix)
    path = [entry for entry in sys.path if entry.startswith(python) or entry.endswith("-packages")]
    if (ours := str(Path(rftutor.__path__[0]).parent)) not in path:
        path.insert(0, ours)
    programs = os.environ.get("PATH", "").split(os.pathsep)
    return {
        **{name: os.environ[name] for name in _INHERITED if name in os.environ},
        **dict.fromkeys(("HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP", "IPYTHONDIR"), home),
        # Every core already has a job of its own, and a pool of threads would not survive a fork.
        **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
        # Each further arena would take 64 MB of the address space that a job is allowed.
        "MALLOC_ARENA_MAX": "1",
        # Listing the fonts takes seconds, so the list is kept.
        "MPLCONFIGDIR": str(platformdirs.user_cache_path("rftutor") / "sandbox-matplotlib"),
        "OBJC_DISABLE_INITIALIZE_FORK_SAFETY": "YES",
        "PATH": os.pathsep.join([*(p for p in programs if p.startswith(python)), os.defpath]),
        "PYTHONHASHSEED": "0",
        "PYTHONPATH": os.pathsep.join(path),
        "PYTHONUTF8": "1",
    }


class ForkSource:
    """One warm interpreter, with a confined child always waiting for the next job."""

    def __init__(self, settings: dict[str, Any]) -> None:
        ours, theirs = socket.socketpair()
        with theirs:
            self._interpreter = _Interpreter(settings, theirs, subprocess.DEVNULL)
        self._control = _SocketChannel(ours)
        self._layers: list[str] | None = None
        self._layers_lock = threading.Lock()
        self._children = [self._fork()]

    def layers(self, check: Callable[[], None]) -> list[str]:
        with self._layers_lock:
            if self._layers is None:
                self._layers = self._control.greeting(check)
            return self._layers

    def _fork(self) -> _SocketChannel:
        ours, theirs = socket.socketpair()
        # If the interpreter has ended, the new channel says so as soon as it is read.
        with theirs, suppress(OSError):
            socket.send_fds(self._control.socket, [FORK], [theirs.fileno()])
        return _SocketChannel(ours)

    def take(self) -> Channel:
        self._children.append(self._fork())
        return self._children[0]

    def release(self) -> None:
        with suppress(OSError):
            self._control.socket.send(END_OLDEST)
        self._children.pop(0).socket.close()

    def has_failed(self) -> bool:
        """Whether a child's death came from the warm interpreter's, and not from its job."""
        try:
            self._interpreter.process.wait(TICK)
        except subprocess.TimeoutExpired:
            return False
        return True

    def last_words(self) -> str:
        return self._interpreter.last_words()

    def close(self) -> None:
        for channel in (self._control, *self._children):
            channel.socket.close()
        self._interpreter.close(patience=0.2)


class FreshSource:
    """A new interpreter for each job. The next one warms up while this one works."""

    def __init__(self, settings: dict[str, Any]) -> None:
        self._settings = settings
        self._children = [self._start()]

    def layers(self, check: Callable[[], None]) -> list[str]:
        return []

    def _start(self) -> tuple[_Interpreter, _PipeChannel]:
        interpreter = _Interpreter(self._settings, subprocess.PIPE, subprocess.PIPE)
        return interpreter, _PipeChannel(interpreter.process)

    def take(self) -> Channel:
        self._children.append(self._start())
        return self._children[0][1]

    def release(self) -> None:
        interpreter, channel = self._children.pop(0)
        interpreter.close()
        channel.close()

    def has_failed(self) -> bool:
        return False

    def last_words(self) -> str:
        return self._children[0][0].last_words()

    def close(self) -> None:
        while self._children:
            self.release()
