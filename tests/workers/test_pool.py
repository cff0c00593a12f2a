import asyncio
import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import wait
from pathlib import Path

import pytest

import symode
from symode.workers import pool as pool_module
from symode.workers.confinement import MEMORY_CAP
from symode.workers.pool import Pool
from symode.workers.requests import Lane
from symode.workers.results import Failure
from tests.workers.unruly import PATIENCE, Do, is_running, signers, wait_until

JOBS = "tests.workers.unruly"
ROOT = Path(symode.__file__).parents[1]

posix = pytest.mark.skipif(os.name != "posix", reason="looks at processes by POSIX means")


@pytest.fixture
def pool():
    with Pool(1, jobs=JOBS) as pool:
        yield pool


@pytest.fixture
def editor():
    with Pool(2, interactive=True, jobs=JOBS) as pool:
        yield pool


@pytest.fixture
def sign(tmp_path):
    return tmp_path / "started"


@pytest.fixture
def long_grace(monkeypatch):
    """On a loaded machine, a worker that obeys an interruption may be too slow for the usual grace."""
    monkeypatch.setattr(pool_module, "GRACE", PATIENCE)


def start(pool, *what, **how):
    """Submit a job whose time limit is beyond any test's patience."""
    return pool.submit(Do(*what, **how), 10 * PATIENCE)


def do(pool, *what, **how):
    return start(pool, *what, **how).result(PATIENCE).result


def test_no_job_no_worker(monkeypatch):
    started = []
    monkeypatch.setattr(pool_module, "Process", lambda *args, **kwargs: started.append(args))
    with Pool(2, interactive=True) as pool:
        pool.resize(3)
    assert started == []


def test_one_warm_worker_serves_job_after_job(pool):
    assert do(pool, "echo", "x" * 1_000_000) == "x" * 1_000_000
    assert do(pool, "pid") == do(pool, "pid") != os.getpid()


@pytest.mark.parametrize(
    ("kind", "failure"),
    [
        ("input", Failure("invalid", "no derivative")),
        ("unsolved", Failure("unsolved", "no luck", ("abaco1",))),
        ("bug", Failure("error", "internal error: KeyError: 'bug'")),
    ],
)
def test_an_exception_comes_back_as_data_and_the_worker_lives(pool, kind, failure):
    worker = do(pool, "pid")
    assert do(pool, "fail", kind) == failure
    assert do(pool, "pid") == worker


def test_a_request_too_deep_to_send_is_refused(pool):
    nest = ()
    for _ in range(100_000):
        nest = (nest,)
    assert do(pool, "echo", nest) == Failure("invalid", "the formula is nested too deeply")


def test_the_time_limit_stops_python_code_and_keeps_the_worker(pool, long_grace):
    worker = do(pool, "pid")
    reply = pool.submit(Do("spin"), 0.1).result(PATIENCE)
    assert reply.result == Failure.out_of_time(0.1)
    assert reply.seconds >= 0.1
    assert do(pool, "pid") == worker


def test_an_endless_time_limit_is_allowed(pool):
    assert pool.submit(Do("echo", 1), float("inf")).result(PATIENCE).result == 1


def test_the_time_limit_stops_a_call_into_c(pool):
    assert pool.submit(Do("hang_in_c"), 0.5).result(PATIENCE).result == Failure.out_of_time(0.5)
    assert do(pool, "echo", 1) == 1


def test_a_crash_fails_its_own_job_only(pool):
    before, crash, after = start(pool, "echo", 1), start(pool, "crash"), start(pool, "echo", 2)
    assert [job.result(PATIENCE).result for job in (before, after)] == [1, 2]
    assert crash.result().result.status == "error"
    assert "the worker process died" in crash.result().result.message


@posix
def test_a_worker_killed_during_a_job_is_replaced(pool, sign):
    job = start(pool, "spin", sign=sign)
    os.kill(*signers(sign), signal.SIGKILL)
    assert "died (signal 9)" in job.result(PATIENCE).result.message
    assert do(pool, "echo", 1) == 1


@posix
def test_a_worker_killed_while_idle_costs_no_job(pool):
    worker = do(pool, "pid")
    os.kill(worker, signal.SIGKILL)
    assert do(pool, "pid") not in (worker, None)
    assert do(pool, "echo", 1) == 1


@pytest.mark.skipif(sys.platform == "darwin", reason="macOS has no cap on a process's memory")
def test_memory_is_capped(pool):
    assert do(pool, "allocate", MEMORY_CAP) == Failure("error", "the computation ran out of memory")
    assert do(pool, "allocate", 1000) == 1000


def test_a_worker_that_keeps_growing_is_replaced(pool):
    workers = [do(pool, "leak", 25 * 2**20) for _ in range(4)]
    assert workers[0] == workers[1] != workers[3]


def test_cancelling_a_running_job_keeps_its_worker(pool, sign, long_grace):
    job = start(pool, "spin", sign=sign)
    [worker] = signers(sign)
    assert job.cancel()
    assert do(pool, "pid") == worker
    assert signers(sign) == [worker]


def test_cancelling_a_call_into_c_frees_the_lane(pool, sign):
    job = start(pool, "hang_in_c", sign=sign)
    signers(sign)
    job.cancel()
    assert do(pool, "echo", 1) == 1


def test_a_job_cancelled_in_the_queue_never_runs(pool, sign, tmp_path):
    start(pool, "wait_for", tmp_path / "gate")
    start(pool, "echo", sign=sign).cancel()
    (tmp_path / "gate").touch()
    assert do(pool, "echo", 1) == 1
    assert not sign.exists()


def test_a_storm_of_cancellations_never_mixes_up_results(pool):
    for number in range(300):
        unwanted = start(pool, "echo", "stale")
        wanted = start(pool, "echo", number)
        unwanted.cancel()
        assert wanted.result(PATIENCE).result == number


def test_an_urgent_job_jumps_the_queue(pool, sign, tmp_path):
    start(pool, "wait_for", tmp_path / "gate", sign=sign)
    signers(sign)
    start(pool, "spin")
    urgent = pool.submit(Do("echo", 1), PATIENCE, first=True)
    (tmp_path / "gate").touch()
    assert urgent.result(PATIENCE).result == 1


async def test_cancelling_a_task_stops_its_job(pool, sign):
    task = asyncio.create_task(pool.run(Do("spin", sign=sign), 10 * PATIENCE))
    await asyncio.to_thread(signers, sign)
    task.cancel()
    assert await asyncio.wait_for(pool.run(Do("echo", 1), PATIENCE), PATIENCE) == 1


@pytest.mark.parametrize("size", [1, 2, 3])
def test_hovers_and_checks_never_wait_behind_solves(size, sign):
    with Pool(size, interactive=True, jobs=JOBS) as pool:
        solves = [start(pool, "hang_in_c", sign=sign) for _ in range(4)]
        signers(sign, max(size - 1, 1))
        assert do(pool, "echo", "hover", lane=Lane.HOVER) == "hover"
        assert do(pool, "echo", "check", lane=Lane.CHECK) == "check"
        assert not any(solve.done() for solve in solves)


@pytest.mark.parametrize("lane", [Lane.HOVER, Lane.SOLVE])
def test_a_slow_check_gives_way_and_is_run_again(editor, lane, sign, tmp_path):
    checks = [start(editor, "wait_for", tmp_path / "gate", sign=sign, lane=Lane.CHECK) for _ in range(2)]
    signers(sign, 2)
    assert do(editor, "echo", 1, lane=lane) == 1
    (tmp_path / "gate").touch()
    assert [check.result(PATIENCE).result for check in checks] == ["released"] * 2


def test_a_hover_gets_past_checks_that_are_stuck_in_c(editor, sign):
    checks = [start(editor, "hang_in_c", sign=sign, lane=Lane.CHECK) for _ in range(2)]
    signers(sign, 2)
    assert do(editor, "echo", 1, lane=Lane.HOVER) == 1
    assert not any(check.done() for check in checks)


@posix
def test_resizing_loses_no_job(pool, sign, tmp_path):
    jobs = [start(pool, "wait_for", tmp_path / "gate", sign=sign) for _ in range(3)]
    pool.resize(3)
    workers = signers(sign, 3)
    pool.resize(1)
    (tmp_path / "gate").touch()
    assert [job.result(PATIENCE).result for job in jobs] == ["released"] * 3
    wait_until(lambda: sum(map(is_running, workers)) == 1)


@posix
def test_closing_ends_the_workers_and_cancels_every_job(pool, sign):
    jobs = [start(pool, "hang_in_c", sign=sign), start(pool, "echo")]
    [worker] = signers(sign)
    pool.close()
    jobs.append(start(pool, "echo"))
    assert not is_running(worker)
    assert all(job.cancelled() for job in jobs)
    assert not wait(jobs, timeout=0).not_done


def test_a_broken_installation_fails_each_job_with_the_cause():
    with Pool(2, interactive=True, jobs="no_such_module") as pool:
        for job in [start(pool, "echo") for _ in range(3)]:
            failure = job.result(PATIENCE).result
            assert failure.message == "a worker process could not start: No module named 'no_such_module'"


def test_a_missing_interpreter_fails_each_job(pool, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "gone"))
    for job in [start(pool, "echo") for _ in range(3)]:
        assert "could not start" in job.result(PATIENCE).result.message


def test_a_worker_has_no_part_in_our_standard_streams(capfd):
    with Pool(1, jobs=JOBS) as pool:
        assert do(pool, "chatter") == ""
    out, err = capfd.readouterr()
    assert out == ""
    assert "from Python" in err
    assert "from C" in err


def test_hashes_are_the_same_in_every_worker(monkeypatch):
    hashes = set()
    for seed in ("1", "random"):
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        with Pool(1, jobs=JOBS) as pool:
            hashes.add(do(pool, "hash_of", "y"))
    assert len(hashes) == 1


def test_nothing_is_imported_from_the_current_folder(pool, monkeypatch, tmp_path):
    for name in ("symode", "pickle", "ctypes", "sitecustomize"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('imported from the current folder')")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", ".")
    monkeypatch.setattr(sys, "path", ["", ".", str(tmp_path), *sys.path])
    assert not {"", ".", str(tmp_path)} & set(do(pool, "search_path"))


def parent(folder, job, *flags):
    """Start a Python that finds our code in `folder`, and prints the result of one job."""
    code = (
        "import sys; sys.path.insert(0, sys.argv[1])\n"
        "from pathlib import *; from symode.workers.pool import Pool; from tests.workers.unruly import Do\n"
        f"print(Pool(1, jobs={JOBS!r}).submit({job}, 600).result().result)"
    )
    return subprocess.Popen([sys.executable, *flags, "-c", code, folder], stdout=subprocess.PIPE, text=True)


def test_a_bundle_runs_under_an_isolated_python(tmp_path):
    bundle = tmp_path.resolve() / "the bundle"
    for package in ("symode", "tests/workers"):
        shutil.copytree(ROOT / package, bundle / package)
    with parent(bundle, "Do('search_path')", "-I", "-S") as process:
        path = process.communicate(timeout=PATIENCE)[0]
    assert path.startswith(f"[{str(bundle)!r}")
    assert "site-packages" not in path


@posix
def test_a_worker_stuck_in_c_dies_with_a_parent_that_is_killed(sign):
    with parent(ROOT, f"Do('hang_in_c', sign={sign!r})") as process:
        try:
            [worker] = signers(sign)
        finally:
            process.kill()
    wait_until(lambda: not is_running(worker))
