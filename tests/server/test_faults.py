"""Whatever happens during a solve, the server answers the next request, and no text is lost or misplaced."""

import asyncio
import itertools
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcRequestCancelled

from tests.server import processes
from tests.server.editor import BASIC, PATIENCE, started, until

pytestmark = [
    pytest.mark.asyncio(loop_scope="session"),
    pytest.mark.skipif(sys.platform != "linux", reason="the server's processes are found in /proc"),
]

SOLVE = "Solve with symmetries"
ENDLESS = "y'' = (x + y + y' + a + b + 1)^200\n"
"""Merely expanding this takes more time and memory than there is."""


_rates = itertools.count(100)


async def still_works(editor):
    """Solve an equation whose answer is in no cache. This leaves a worker warm."""
    rate = next(_rates)
    assert await editor.open(f"y' = {rate}*y\n").choose("y'", SOLVE) == f"y' = {rate}*y\ny = C1*exp({rate}*x)\n"
    await editor.reset()


async def under_way(editor, request):
    """Start a request, and return its task once the server is working on it."""
    editor.statuses.clear()
    task = asyncio.ensure_future(request)
    await until(lambda: editor.statuses and any(editor.client.progress_reports.values()))
    return task


async def harmed_solve(editor, harm):
    """Start an endless solve, and harm each worker that is hard at work. Return what the user is told."""
    await still_works(editor)
    editor.configure(solveTimeout=3600)
    solving = await under_way(editor, editor.open(ENDLESS).choose("y''", "Solve"))
    before = {worker: processes.processor_seconds(worker) for worker in processes.workers(editor.process.pid)}

    def over():
        for worker in [
            worker for worker, seconds in before.items() if processes.processor_seconds(worker) > seconds + 0.3
        ]:
            harm(worker)
            del before[worker]
        return solving.done()

    await until(over)
    assert await solving == ENDLESS
    (message,) = editor.told()
    return message


@pytest.mark.parametrize("client", ["full", "basic"])
async def test_an_edit_during_a_solve_is_never_overwritten(client, full, basic):
    editor = {"full": full, "basic": basic}[client]
    await still_works(editor)
    document = editor.open("y' = 11*y\n")
    with processes.frozen(editor.process.pid):
        solving = await under_way(editor, document.choose("11", SOLVE))
        document.change(0, 0, "# Typed meanwhile\n")
        await editor.caught_up()
    assert await solving == "# Typed meanwhile\ny' = 11*y\n"
    assert "has changed" in editor.told()[0]
    editor.statuses.clear()
    await document.command("symode.solve", "11")
    assert document.text == "# Typed meanwhile\ny' = 11*y\ny = C1*exp(11*x)\n"
    assert editor.statuses == []


async def test_a_stale_verdict_is_never_published(full):
    await still_works(full)
    with processes.frozen(full.process.pid):
        full.statuses.clear()
        document = full.open("y' = 13*y\ny = exp(14*x)\n")
        await until(lambda: full.statuses)
        document.replace("14", "13")
        await full.caught_up()
    assert await document.ticks()
    assert [(sent.version, list(sent.diagnostics)) for sent in full.publications if sent.uri == document.uri] == [
        (2, [])
    ]


async def test_a_syntax_error_does_not_wait_for_a_slow_check(full):
    await still_works(full)
    with processes.frozen(full.process.pid):
        document = full.open("y' = 17*y\ny = exp(17*x)\n\ny' = (\n")
        await until(lambda: full.client.diagnostics.get(document.uri))


async def test_a_hover_and_a_check_do_not_wait_for_a_solve_and_the_user_can_cancel_it(basic):
    await still_works(basic)
    basic.configure(solveTimeout=3600)
    document = basic.open(ENDLESS)
    solving = await under_way(basic, document.choose("y''", "Solve"))
    other = basic.open("y' = 19*y\ny = exp(19*x)\n")
    assert "quadrature" in await other.hover("19")
    assert await other.ticks()
    assert not solving.done()
    (token,) = basic.client.progress_reports
    basic.client.window_work_done_progress_cancel(types.WorkDoneProgressCancelParams(token))
    assert await solving == ENDLESS
    assert (basic.told(), basic.statuses[-1], basic.client.progress_reports[token][-1].kind) == ([], 0, "end")
    await still_works(basic)


async def test_cancelling_the_request_stops_the_solve(basic):
    basic.configure(solveTimeout=3600)
    document = basic.open(ENDLESS)
    params = types.ExecuteCommandParams("symode.solve", [document.place("y''")])
    request = basic.client.protocol.send_request_async(types.WORKSPACE_EXECUTE_COMMAND, params, "endless")
    solving = await under_way(basic, request)
    basic.client.cancel_request(types.CancelParams("endless"))
    with pytest.raises(JsonRpcRequestCancelled):
        await solving
    await until(lambda: basic.statuses[-1] == 0)
    await still_works(basic)


async def test_closing_the_document_stops_the_solve(full):
    full.configure(solveTimeout=3600)
    document = full.open(ENDLESS)
    solving = await under_way(full, document.choose("y''", "Solve"))
    document.close()
    assert await solving == ENDLESS
    assert (full.told(), full.statuses[-1]) == ([], 0)
    await still_works(full)


async def test_a_solve_ends_at_its_time_limit(basic):
    basic.configure(solveTimeout=0.2)
    assert await basic.open(ENDLESS).choose("y''", "Solve") == ENDLESS
    assert "within 0.2 s" in basic.told()[0]


async def test_a_worker_is_killed_during_a_solve(basic):
    assert "worker process died" in await harmed_solve(basic, lambda worker: os.kill(worker, signal.SIGKILL))
    await still_works(basic)


async def test_a_worker_exhausts_its_memory():
    import resource

    def starve(worker):
        cap = int(processes.megabytes(worker, "VmSize") * 2**20)
        resource.prlimit(worker, resource.RLIMIT_AS, (cap, cap))

    async with started(BASIC, options={"status": True}) as editor:
        assert (await harmed_solve(editor, starve)).startswith("Not solved")
        await still_works(editor)


async def test_documents_with_no_ode_start_no_worker_and_the_server_never_loads_the_engine():
    async with started(BASIC) as editor:
        pid = editor.process.pid
        for text, ending in [
            ("import os\nx = 1\n", "py"),
            ("Only $x = 1$.", "md"),
            ("$x = 1$", "tex"),
            ("# x =", "ode"),
        ]:
            document = editor.open(text, ending)
            assert (await document.hover("x ="), await document.actions("x ="), await document.diagnostics()) == (
                None,
                {},
                [],
            )
        assert processes.workers(pid) == []
        document = editor.open("y' = y\n")
        await until(lambda: processes.workers(pid))
        await document.choose("y'", SOLVE)
        assert "flint" not in Path(f"/proc/{pid}/maps").read_text()


@pytest.mark.parametrize("ending", ["exit", "input closed", "editor killed", "terminated", "killed"])
async def test_no_process_outlives_the_server(ending):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as parent:
        async with started(BASIC, options={"status": True}, process_id=parent.pid) as editor:
            server = editor.process
            solving = await under_way(editor, editor.open(ENDLESS).choose("y''", "Solve"))
            await until(lambda: len(processes.workers(server.pid)) == 2)
            workers = processes.workers(server.pid)
            match ending:
                case "exit":
                    await editor.client.shutdown_session()
                case "input closed":
                    server.stdin.close()
                case "editor killed":
                    parent.kill()
                    parent.wait()
                case "terminated":
                    server.terminate()
                case "killed":
                    server.kill()
            status = await asyncio.wait_for(server.wait(), PATIENCE)
            assert status == {"exit": 0, "killed": -signal.SIGKILL}.get(ending, 1)
            await until(lambda: not any(map(processes.is_alive, workers)))
            await asyncio.gather(solving, return_exceptions=True)
        parent.kill()
