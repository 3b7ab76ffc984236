"""A process that does a kernel's slow imports once, and then forks a new kernel on request.

A request is a line of JSON, the path of a connection file. The reply is the kernel's process id.
The process ends when its input does, and a kernel follows it.
"""

import gc
import json
import os
import signal
import sys
from pathlib import Path

from rftutor._startup import skip_unused_imports


def _load_libraries() -> None:
    skip_unused_imports()
    # A kernel sets this as it starts, which is too late for a Matplotlib that is loaded already.
    os.environ["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"
    import ipykernel.kernelapp  # noqa: F401
    import matplotlib.backends.backend_svg  # noqa: F401

    import rftutor.figures._backdrop
    import rftutor.figures.schematics
    import rftutor.widgets._cells  # noqa: F401

    gc.freeze()


def _become_kernel(connection_file: Path) -> None:
    from ipykernel.kernelapp import IPKernelApp

    os.setsid()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    nothing = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1):
        os.dup2(nothing, stream)
    os.chdir(connection_file.parent)
    os.environ["IPYTHONDIR"] = str(connection_file.with_name("ipython"))
    options = ["-f", str(connection_file), "--HistoryManager.hist_file=:memory:"]
    IPKernelApp.launch_instance(options, parent_handle=os.getppid())


def main() -> None:
    _load_libraries()
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # An ended kernel then needs no waiting for.
    for line in sys.stdin:
        if (kernel := os.fork()) == 0:
            try:
                _become_kernel(Path(json.loads(line)))
            finally:
                os._exit(0)
        print(kernel, flush=True)


if __name__ == "__main__":
    main()
