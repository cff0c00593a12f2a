"""The command line as a real process: its streams, its signals and what it imports."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.workers.unruly import PATIENCE, is_running, wait_until

SYMODE = [sys.executable, "-P", "-c", "from symode.cli import main; main()"]

linux = pytest.mark.skipif(sys.platform != "linux", reason="finds child processes in /proc")
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX pipes or terminals")


def children(pid):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            if int(stat.read_text().rpartition(")")[2].split()[1]) == pid:
                found.append(int(stat.parent.name))
        except OSError:
            continue
    return found


def test_the_parent_imports_no_algebra_and_nobody_imports_the_users_files(tmp_path):
    for name in ("sympy", "flint", "typer"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('imported from the current folder')")
    report = "import atexit, sys; atexit.register(lambda: print({'sympy', 'flint', 'mpmath'} & {*sys.modules}))"
    command = [*SYMODE[:-1], f"{report}; {SYMODE[-1]}", "solve", "y' = y", "--json", "--timeout", "100"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=PATIENCE)
    record, modules = done.stdout.splitlines()
    assert (done.returncode, json.loads(record)["status"], modules, done.stderr) == (0, "solved", "set()", "")


@linux
@pytest.mark.parametrize(("ending", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL)])
def test_ctrl_c_or_a_kill_ends_the_workers_too(tmp_path, ending, status):
    (tmp_path / "hard.ode").write_text("y' = y\n\n" + "y' = sin(x*y) + y^3 + exp(x)\n\n" * 1000)
    command = [*SYMODE, "solve", tmp_path / "hard.ode", "--json", "--jobs", "1", "--timeout", "1000"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background test run ignores it
    ) as process:
        try:
            assert json.loads(process.stdout.readline())["status"] == "solved"
            [worker] = children(process.pid)
            process.send_signal(ending)
            assert process.wait(PATIENCE) == status
        finally:
            process.kill()
        assert process.stderr.read() == b""
    wait_until(lambda: not is_running(worker))


@posix
def test_a_closed_pipe_ends_it_quietly(tmp_path):
    (tmp_path / "a.ode").write_text("y' = (\n")
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as closed:
        done = subprocess.run([*SYMODE, "check", tmp_path], stdout=closed, stderr=subprocess.PIPE, timeout=PATIENCE)
    assert (done.returncode, done.stderr) == (141, b"")


def test_an_ascii_console_gets_readable_formulas():
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    command = [*SYMODE, "solve", "y′ = α·x²³ − λ₁ + é +"]
    done = subprocess.run(command, capture_output=True, env=environment, timeout=PATIENCE)
    assert done.returncode == 2
    assert rb"y' = alpha*x^23 - lambda_1 + \xe9 +" in done.stderr


@posix
def test_the_progress_bar_goes_to_a_terminal_and_stays_out_of_the_results():
    ours, theirs = os.openpty()
    command = [*SYMODE, "odeadv", "y' = y", "--json", "--timeout", "100"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=theirs, env=os.environ | {"TERM": "xterm"}
    ) as process:
        os.close(theirs)
        screen = b""
        try:
            while chunk := os.read(ours, 4096):
                screen += chunk
        except OSError:  # on Linux, the end of a terminal's output
            pass
        finally:
            os.close(ours)
        assert json.loads(process.stdout.read())["line"] == 1
    assert b"1/1" in screen
    assert screen.rfind(b"\x1b[?25h") > screen.rfind(b"\x1b[?25l"), "the cursor stays hidden"
