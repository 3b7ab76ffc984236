"""What a job cannot reach. Every file, listener and process aimed at is the test's own."""

import json
import os
import socket
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from rftutor.homework.sandbox import Call, Job, Read, Run, Runner, Value, confinement
from tests.homework.sandboxing import SMALL, error_of_one_cell, results, value
from tests.processes import has_ended

# Whether a marker is anywhere in the process's writable memory. Its halves are never joined.
IN_MEMORY = """
import ctypes, re
def in_memory(head, tail):
    pattern = re.compile(head + b'(?=' + tail + b')')
    for line in open('/proc/self/maps').readlines():
        span, rights, *_ = line.split()
        start, end = (int(address, 16) for address in span.split('-'))
        if rights == 'rw-p' and pattern.search((ctypes.c_char * (end - start)).from_address(start)):
            return True
    return False
"""


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    (folder / "keys").write_text("secret")
    return folder


@pytest.fixture(scope="module")
def runner():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GRADER_SECRET", "1")
        with Runner(SMALL, processes=1) as runner:
            yield runner


@pytest.fixture(scope="module")
def unconfined():
    with Runner(SMALL, processes=1, layers=()) as runner:
        yield runner


@pytest.fixture
def bystander(course):
    with subprocess.Popen(
        [sys.executable, "-c", "input()"], stdin=subprocess.PIPE, cwd=course
    ) as process:
        yield process
        process.kill()


def test_nothing_is_missing_on_linux(runner):
    assert runner.notice == ""


@pytest.mark.parametrize(
    "attempt",
    [
        "open(keys).read()",
        "os.listdir(course)",
        "open(keys, 'a')",
        "open(course + '/new', 'w')",
        "os.remove(keys)",
        "os.truncate(keys, 0)",
        "os.rename(keys, 'mine')",
        "os.link(keys, 'mine')",
        "os.symlink(keys, 'mine'); open('mine').read()",
        "os.listdir('..')",
        "open(f'/proc/{pid}/cwd/keys').read()",
        "open(f'/proc/{pid}/environ').read()",
        "open(f'/proc/self/root{keys}').read()",
        "os.kill(pid, 15)",
        "import resource; resource.prlimit(pid, resource.RLIMIT_CORE, (0, 0))",
        "import fcntl; fcntl.fcntl(os.pipe()[0], fcntl.F_SETOWN, pid)",
        "os.fork() or os._exit(0)",
        "import subprocess, sys; subprocess.run([sys.executable, '-V'])",
        "os.memfd_create('unlimited')",
    ],
)
def test_the_course_and_other_processes_are_out_of_reach(runner, course, bystander, attempt):
    names = f"import os\ncourse, keys, pid = '{course}', '{course}/keys', {bystander.pid}\n"
    refusals = ("PermissionError", "OSError: [Errno 18] Invalid cross-device link")
    assert error_of_one_cell(runner, names + attempt).startswith(refusals)
    assert [path.read_text() for path in course.iterdir()] == ["secret"]
    assert bystander.poll() is None


def test_permissions_and_tracing_are_out_of_reach(runner, course, bystander):
    before = (course / "keys").stat()
    source = (
        f"import ctypes, os\nos.chmod('{course}/keys', 0)\nos.utime('{course}/keys', (0, 0))\n"
        f"x = ctypes.CDLL(None).ptrace(0x4206, {bystander.pid}, 0, 0)"
    )
    assert value(runner, source) == -1
    after = (course / "keys").stat()
    assert (after.st_mode, after.st_mtime) == (before.st_mode, before.st_mtime)


@pytest.mark.parametrize("family", ["AF_INET", "AF_UNIX"])
@pytest.mark.parametrize("kind", ["SOCK_STREAM", "SOCK_DGRAM"])
def test_there_is_no_network(runner, unconfined, tmp_path, family, kind):
    with socket.socket(getattr(socket, family), getattr(socket, kind)) as listener:
        listener.bind(("127.0.0.1", 0) if family == "AF_INET" else str(tmp_path / "s"))
        if kind == "SOCK_STREAM":
            listener.listen()
        source = (
            f"from socket import *\ns = socket({family}, {kind})\n"
            f"s.connect({listener.getsockname()!r})\ns.send(b'a')"
        )
        assert error_of_one_cell(runner, source).startswith("PermissionError")
        assert error_of_one_cell(unconfined, source) == ""


def test_a_job_inherits_no_environment_and_no_descriptors(runner):
    source = (
        "import os\nx = 'GRADER_SECRET' in os.environ, 0\nfor n in range(3, 128):\n"
        "    try: os.fstat(n); x = x[0], x[1] + 1\n    except OSError: pass"
    )
    assert value(runner, source) == (False, 1)


def test_memory_holds_no_earlier_job_and_no_input_before_its_call(unconfined):
    for _ in range(3):
        results(unconfined, "x = 'EARLIER' + 'work'\nprint(x)  # EARLIERwork", Read("x"))
    got = results(
        unconfined,
        IN_MEMORY + "x = in_memory(b'EARLIER', b'work'), in_memory(b'HIDDEN', b'input')",
        Read("x"),
        "kept = []\nkeep = kept.append",
        Call("keep", [("HIDDENinput",)]),
        "x = in_memory(b'HIDDEN', b'input')",
        Read("x"),
    )
    assert (got[1], got[-1]) == (Value((False, False)), Value(True))


def test_a_hidden_folder_is_cut_out_of_a_readable_one(tmp_path):
    for name in ("library", "a/course", "a/other"):
        (tmp_path / name).mkdir(parents=True)
    (tmp_path / "link").symlink_to(tmp_path / "a/course")
    readable = set(confinement._without(tmp_path, [tmp_path / "a/course"]))
    assert readable == {tmp_path / "library", tmp_path / "a/other"}


@pytest.mark.parametrize(
    ("layers", "missing"),
    [(["landlock", "seccomp"], ""), (["namespaces"], "read your files outside the course")],
)
def test_the_course_is_hidden_by_either_layer(tmp_path, monkeypatch, layers, missing):
    packages = tmp_path / "site-packages"
    (packages / "course").mkdir(parents=True)
    (packages / "course/keys").write_text("secret")
    (packages / "library").write_text("open")
    monkeypatch.syspath_prepend(packages)
    with Runner(SMALL, processes=1, layers=layers, hidden=[packages / "course"]) as runner:
        assert missing in runner.notice
        assert bool(runner.notice) == bool(missing)
        assert value(runner, f"x = open('{packages}/library').read()") == "open"
        assert "Permission" in error_of_one_cell(runner, f"open('{packages}/course/keys')")
        assert error_of_one_cell(runner, f"open('{packages}/library', 'w')")
        assert error_of_one_cell(runner, "for n in 'abcdef': open(n, 'wb').write(bytes(10**6))")


def test_a_system_without_confinement_says_so(unconfined):
    assert "the course and its keys" in unconfined.notice
    assert "use the network" in unconfined.notice
    assert error_of_one_cell(unconfined, "import os; os.fork()") == ""


def test_a_system_without_fork_still_grades_within_limits():
    greedy = "import time\ny = b'a' * 400_000_000\ntime.sleep(60)"
    with Runner(SMALL, processes=1, fork=False) as runner:
        assert "cannot confine" in runner.notice
        assert "new Python" in runner.notice
        _, lost, called = results(
            runner, "from mine import f", greedy, Call("f", [(-2,)]), files={"mine.py": b"f = abs"}
        )
    assert "300 MB of memory" in lost.error
    assert called == [Value(2)]


def test_the_death_of_the_warm_interpreter_costs_no_cell():
    with Runner(SMALL, processes=1) as runner:
        server = value(runner, "import os\nx = os.getppid()")
        # The job waits for as long as its parent is that interpreter.
        waits = f"import os, time\nwhile os.getppid() == {server}: time.sleep(0.01)\nx = 1"

        def jobs():
            yield Job(0, [Run(waits), Read("x")])
            os.kill(server, 9)

        (outcome,) = runner.run(jobs())
    assert outcome.results[1] == Value(1)


GRADER = """
import sys
from rftutor.homework.sandbox import *
with Runner(processes=1, fork=sys.argv[1] == "True") as runner:
    first = Job(0, [Run("import os; x = os.getcwd()"), Read("x")])
    for outcome in runner.run([first, Job(1, [Run("while True: pass")])]):
        print(outcome.results[1].value, flush=True)
"""


@pytest.mark.parametrize("fork", [True, False])
def test_jobs_die_with_the_grader(fork, tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    command = [sys.executable, "-c", GRADER, str(fork)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as grader:
        assert Path(grader.stdout.readline()).is_relative_to(tmp_path)
        psutil.Process(grader.pid).suspend()  # So that it starts no job that is not listed.
        family = psutil.Process(grader.pid).children(recursive=True)
        grader.kill()
    assert family
    assert all(has_ended(job.pid) for job in family), "A job outlived the grader."
    assert not any(tmp_path.glob("*/tmp*"))


# The scratch folder comes late, and the removal of a folder later still.
SLOW_DISK = """
import os, tempfile, time
from rftutor.homework.sandbox import server
def late(act, seconds):
    return lambda *args, **options: time.sleep(seconds) or act(*args, **options)
tempfile.mkdtemp, os.rmdir = late(tempfile.mkdtemp, 0.1), late(os.rmdir, 0.3)
server.main()
"""


def test_an_interpreter_whose_grader_died_while_it_started_leaves_nothing(tmp_path):
    (folder := tmp_path / "sandbox").mkdir()
    settings = {"limits": {}, "preload": [], "fork": False, "folder": str(folder)}
    command = [sys.executable, "-c", SLOW_DISK, json.dumps(settings)]
    environment = os.environ | {"IPYTHONDIR": str(tmp_path)}
    ended = subprocess.run(command, input=b"", capture_output=True, env=environment, check=True)
    assert ended.stderr == b""
    assert not folder.exists()
