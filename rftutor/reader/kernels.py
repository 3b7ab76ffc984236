"""A new kernel of this interpreter for each page, untouched by the user's Jupyter settings."""

import json
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any, ClassVar, cast

import psutil
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning import LocalProvisioner

# The user's settings that would change what a cell shows.
_IGNORED_VARIABLES = {"MPLBACKEND", "MATPLOTLIBRC", "PYTHONSTARTUP", "PYTHONWARNINGS"}


def manager(folder: Path) -> AsyncKernelManager:
    """The manager of a kernel that works, and keeps its files, in `folder`."""
    # With nowhere to look for kernels, Jupyter uses this interpreter.
    kernel = AsyncKernelManager(
        kernel_name="python3",
        kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
        connection_file=str(folder / "kernel.json"),
    )
    # Kernels that start together can pick the same TCP port. A socket's path must be short.
    if os.name == "posix" and len(os.fsencode(folder)) < 90:
        kernel.transport = "ipc"
        kernel.ip = str(folder / "k")
    # Imports take as long as a page's cells. Only Linux can safely fork after them.
    if sys.platform == "linux":
        kernel.provisioner = _Forked(kernel_spec=kernel.kernel_spec, parent=kernel)
    return kernel


def launch_options(folder: Path) -> dict[str, Any]:
    """How to start that kernel."""
    environment = {k: v for k, v in os.environ.items() if k not in _IGNORED_VARIABLES}
    environment["IPYTHONDIR"] = str(folder / "ipython")
    environment["PYTHONPATH"] = os.pathsep.join(str(Path(entry).resolve()) for entry in sys.path)
    quiet = subprocess.DEVNULL
    return {"cwd": folder, "env": environment, "stdout": quiet, "stderr": quiet}


class _Process(psutil.Process):
    """A process that is not our child, with as much of `Popen` as Jupyter uses."""

    stdin = stdout = stderr = None

    def poll(self) -> int | None:
        with suppress(psutil.NoSuchProcess):
            if self.is_running() and self.status() != psutil.STATUS_ZOMBIE:
                return None
        return 0

    def send_signal(self, number: int) -> None:
        with suppress(psutil.NoSuchProcess):
            super().send_signal(number)


class _Forked(LocalProvisioner):
    """Gets its kernel from `kernel_forks`, which is started for the first page."""

    _forks: ClassVar["subprocess.Popen[str] | None"] = None

    async def launch_kernel(self, cmd: list[str], **options: Any) -> Any:
        if _Forked._forks is None or _Forked._forks.poll() is not None:
            _Forked._forks = subprocess.Popen(
                [sys.executable, "-P", "-m", "rftutor.reader.kernel_forks"],
                cwd=os.sep,
                env=options["env"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                text=True,
                start_new_session=True,
            )
        forks = _Forked._forks
        assert forks.stdin and forks.stdout and self.parent
        with suppress(BrokenPipeError, ValueError, psutil.NoSuchProcess):
            print(json.dumps(self.parent.connection_file), file=forks.stdin, flush=True)
            self.pid = self.pgid = int(forks.stdout.readline())
            self.process = cast(Any, _Process(self.pid))
            return self.connection_info
        # An ordinary kernel meets the same fault in a cell, where it is reported in full.
        return await super().launch_kernel(cmd, **options)
