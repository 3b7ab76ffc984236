"""What a forked child does to itself before it is given a job.

Each layer is used where a trial shows that it works:
"namespaces" give a scratch folder of fixed size and cover the hidden folders,
"landlock" allows only Python's files and the scratch folder, and
"seccomp" forbids sockets, new processes and any dealings with other processes.
"""

import ctypes
import math
import os
import platform
import resource
import signal
import struct
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

import rftutor

from . import syscalls
from .jobs import Limits

_SYSTEM = (
    "/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib", "/usr/share/fonts",
    "/usr/local/share/fonts", "/usr/share/zoneinfo", "/etc/ld.so.cache", "/etc/localtime",
    "/dev/urandom", "/sys/devices/system/cpu", "/nix/store",
)  # fmt: skip
_OPEN_FILES = 128

_NEW_MOUNTS, _NEW_USERS, _NEW_NETWORK = 0x20000, 0x10000000, 0x40000000
_MS_READ_ONLY, _MS_INERT, _MS_ALL_PRIVATE = 0x1, 0xE, 0x44000
_MOUNT_SETATTR, _AT_FDCWD, _AT_RECURSIVE = 442, -100, 0x8000
_PR_SET_PDEATHSIG, _PR_SET_DUMPABLE, _PR_SET_SECCOMP, _PR_SET_NO_NEW_PRIVS = 1, 4, 22, 38
_CAPABILITY_VERSION = 0x20080522

_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_WRITE_FILE, _READ_FILE, _READ_FOLDER, _TRUNCATE = 1 << 1, 1 << 2, 1 << 3, 1 << 14
# Reading, writing, making, moving and removing files and folders.
_SCRATCH_RIGHTS = 0b110_0001_1011_1110
# How many kinds of access to files each version of Landlock knows.
_RIGHTS_KNOWN = {1: 13, 2: 14, 3: 15, 4: 15}

_libc = ctypes.CDLL(None, use_errno=True)


def _call(function: str, *arguments: Any) -> int:
    # Several of these functions are variadic, and read every number as a long.
    wide = [ctypes.c_long(item) if isinstance(item, int) else item for item in arguments]
    result: int = getattr(_libc, function)(*wide)
    if result < 0:
        number = ctypes.get_errno()
        raise OSError(number, f"{function}: {os.strerror(number)}")
    return result


class Confinement:
    """Prepared once in the warm interpreter, and entered by each child."""

    def __init__(self, limits: Limits, hidden: list[str], wanted: list[str], folder: str) -> None:
        self._limits = limits
        self._address_space = 0
        self._machine = platform.machine()
        self.layers: list[str] = []
        if sys.platform != "linux":
            return
        secret = [Path(path) for path in hidden]
        roots = _python_and_system()
        self._readable = [
            (str(path), _READ_FILE | (_READ_FOLDER if path.is_dir() else 0))
            for root in roots
            for path in _without(root, secret)
        ]
        # A course may hold the very environment that Python runs from. Landlock alone guards it.
        needed = [Path(folder), *(Path(path) for path, _ in self._readable)]
        self._covered = [
            path
            for path in secret
            if path.is_dir() and not any(inner.is_relative_to(path) for inner in needed)
        ]
        self._landlock_version = 0
        with suppress(OSError):
            self._landlock_version = _call("syscall", _CREATE_RULESET, 0, 0, 1)
        self._filter = b""
        if self._machine in syscalls.MACHINES and sys.maxsize > 2**32:
            self._filter = syscalls.common_part(self._machine)
        for layer in ("seccomp", "landlock", "namespaces"):
            if layer in wanted:
                self.layers.append(layer)
                if not self._works(folder):
                    self.layers.pop()
        if "landlock" in self.layers and self._landlock_version >= 3:
            self.layers.append("truncation")

    def _works(self, scratch: str) -> bool:
        if not (pid := os.fork()):
            try:
                self.enter(scratch)
                os._exit(0)
            finally:
                os._exit(1)
        return os.waitpid(pid, 0)[1] == 0

    def measure(self) -> None:
        """Note the size of the warm interpreter, which is not charged to a job."""
        self._address_space = psutil.Process().memory_info().vms + self._limits.memory_bytes

    def enter(self, scratch: str) -> None:
        """Confine this process for good. Raises if a layer that worked in its trial fails."""
        if "namespaces" in self.layers:
            self._enter_namespaces(scratch)
        self._set_limits()
        if sys.platform != "linux":
            return
        _call("prctl", _PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)
        if "landlock" in self.layers:
            self._enter_landlock(scratch)
        if self.layers:
            _call("capset", struct.pack("Ii", _CAPABILITY_VERSION, 0), bytes(24))
        _call("prctl", _PR_SET_DUMPABLE, 0, 0, 0, 0)
        # After the changes of identity, which would undo it.
        _call("prctl", _PR_SET_PDEATHSIG, signal.SIGKILL, 0, 0, 0)
        if "seccomp" in self.layers:
            if not self._filter:
                raise OSError(f"no table of system calls for {self._machine}")
            code = self._filter + syscalls.own_part(self._machine, os.getpid())
            buffer = ctypes.create_string_buffer(code)
            program = struct.pack("HP", len(code) // 8, ctypes.addressof(buffer))
            _call("prctl", _PR_SET_SECCOMP, 2, program, 0, 0)

    def _set_limits(self) -> None:
        limits = self._limits
        wanted = {
            resource.RLIMIT_CORE: 0,
            resource.RLIMIT_FSIZE: limits.file_bytes,
            resource.RLIMIT_NOFILE: _OPEN_FILES,
            # The grader keeps the time. This is for a job that has somehow outlived it.
            resource.RLIMIT_CPU: math.ceil(limits.notebook_seconds * (os.cpu_count() or 1)) + 1,
        }
        if self._address_space:
            wanted[resource.RLIMIT_AS] = self._address_space
        if sys.platform == "darwin":
            # On Linux this would count threads too, and would not bind root.
            wanted[resource.RLIMIT_NPROC] = 0
        for kind, value in wanted.items():
            # Refused if the limit is already lower, or if the system does not have it.
            with suppress(ValueError, OSError):
                resource.setrlimit(kind, (int(value), int(value)))

    def _enter_namespaces(self, scratch: str) -> None:
        user, group = os.geteuid(), os.getegid()
        # A network namespace is slow to make, and seccomp does more.
        network = 0 if "seccomp" in self.layers else _NEW_NETWORK
        _call("unshare", _NEW_USERS | _NEW_MOUNTS | network)
        for name, text in (
            ("setgroups", "deny"),
            ("uid_map", f"{user} {user} 1"),
            ("gid_map", f"{group} {group} 1"),
        ):
            descriptor = os.open(f"/proc/self/{name}", os.O_WRONLY)
            os.write(descriptor, text.encode())
            os.close(descriptor)
        _call("mount", None, b"/", None, _MS_ALL_PRIVATE, None)
        if "landlock" not in self.layers or self._landlock_version < 3:
            read_only = struct.pack("4Q", 1, 0, 0, 0)
            _call("syscall", _MOUNT_SETATTR, _AT_FDCWD, b"/", _AT_RECURSIVE, read_only, 32)
        for path in self._covered:
            # It is gone already if it lies inside another hidden folder.
            with suppress(FileNotFoundError, PermissionError):
                _mount_memory(path, _MS_READ_ONLY, "mode=0")
        size, files = int(self._limits.scratch_bytes), int(self._limits.scratch_files)
        _mount_memory(scratch, 0, f"mode=700,size={size},nr_inodes={files + 1}")

    def _enter_landlock(self, scratch: str) -> None:
        version = self._landlock_version
        known = (1 << _RIGHTS_KNOWN.get(version, 16)) - 1
        tcp = 0b11 if version >= 4 else 0
        signals_and_abstract_sockets = 0b11 if version >= 6 else 0
        handled = struct.pack("3Q", known, tcp, signals_and_abstract_sockets)
        ruleset = _call("syscall", _CREATE_RULESET, handled, len(handled), 0)
        writable = [(scratch, _SCRATCH_RIGHTS), (os.devnull, _READ_FILE | _WRITE_FILE | _TRUNCATE)]
        for path, rights in self._readable + writable:
            with suppress(FileNotFoundError, PermissionError):
                target = os.open(path, os.O_PATH)
                _call(
                    "syscall", _ADD_RULE, ruleset, 1, struct.pack("=Qi", rights & known, target), 0
                )
                os.close(target)
        _call("syscall", _RESTRICT_SELF, ruleset, 0)
        os.close(ruleset)


def _mount_memory(path: str | Path, flags: int, options: str) -> None:
    _call("mount", b"tmpfs", os.fsencode(path), b"tmpfs", _MS_INERT | flags, options.encode())


def _python_and_system() -> list[Path]:
    """The libraries, but not whatever else happens to be on Python's path."""
    named: list[str | Path] = [
        *_SYSTEM,
        *(sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")),
        *(Path(prefix, "lib") for prefix in (sys.prefix, sys.base_prefix)),
        *(entry for entry in sys.path if entry.endswith("-packages")),
        *rftutor.__path__,
    ]
    return sorted({Path(path).resolve() for path in named if Path(path).exists()})


def _without(root: Path, hidden: list[Path]) -> Iterator[Path]:
    """Paths that make up the root, less the hidden ones. Landlock can only allow, not forbid."""
    if root in hidden:
        return
    if not any(path.is_relative_to(root) for path in hidden):
        yield root
        return
    for entry in root.iterdir():
        if not entry.is_symlink():
            yield from _without(entry, hidden)
