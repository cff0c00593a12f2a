"""How long the editor waits for the real server, and the memory that it takes with two workers (Linux only).

    python -m tests.benchmarks.latency [--corpus kamke.jsonl] [--count 100]

Hovers are typeset, as for VS Code, and are on equations that the server has not seen: those of the corpus, or else
textbook ones. A hover's time counts from the opening of its document.
"""

import argparse
import asyncio
import itertools
import json
import statistics
import time
from pathlib import Path
from random import Random

from tests.benchmarks.textbook import exercise
from tests.server import processes
from tests.server.editor import FULL, started, until

_OPTIONS = {"richHover": True, "status": True}
_STARTS = 5
_ENDLESS = "y'' = (x + y + y' + a + b + 1)^{}\n"


def _row(name, seconds, target):
    times = sorted(1000 * each for each in seconds)
    high = times[min(len(times) - 1, int(0.95 * len(times)))]
    print(f"{name:<42}{len(times):>6}{statistics.median(times):>9.1f}{high:>9.1f}{times[-1]:>9.1f}{target:>9}")


async def _timed(work):
    start = time.perf_counter()
    assert await work
    return time.perf_counter() - start


async def _initialize():
    start = time.perf_counter()
    async with started(FULL, options=_OPTIONS):
        return time.perf_counter() - start


async def _hovers(editor, equations):
    new, cached = [], []
    for equation in equations:
        document = editor.open(equation + "\n")
        new.append(await _timed(document.hover(equation)))
        cached.append(await _timed(document.hover(equation)))
        document.close()
    return new, cached


async def _keep_solving(editor):
    for power in itertools.count(200):
        await editor.open(_ENDLESS.format(power)).choose("y''", "Solve")


async def _verdict(editor, equation, claim, *, holds):
    """The time from typing the claim's last character to its tick or underline."""
    document = editor.open(f"{equation}\n")
    await document.diagnostics()
    document.change(len(document.text), len(document.text), claim[:-1])
    await asyncio.sleep(0.15)  # a quick typist's pause, in which the check of the unfinished claim begins
    document.change(len(document.text), len(document.text), claim[-1])
    seconds = await _timed(document.ticks() if holds else document.diagnostics())
    document.close()
    return seconds


def _memory(editor):
    return [processes.megabytes(pid) for pid in (editor.process.pid, *processes.workers(editor.process.pid))]


def _equations(corpus, count, random):
    if corpus:
        lines = corpus.read_text(encoding="utf-8").splitlines()
        equations = list(dict.fromkeys(json.loads(line)["ode"] for line in lines))
    else:
        equations = list(dict.fromkeys(exercise(random).equation for _ in range(4 * count)))
    return random.sample(equations, min(2 * count, len(equations)))


async def _measure(corpus, count):
    random = Random(1)
    equations = _equations(corpus, count, random)
    print(f"{'milliseconds':<42}{'count':>6}{'median':>9}{'95%':>9}{'worst':>9}{'target':>9}")
    _row("start to the answer to initialize", [await _initialize() for _ in range(_STARTS)], 1000)
    async with started(FULL, options=_OPTIONS) as editor:
        _row("first hover, starting the workers", [await _timed(editor.open("y' = y\n").hover("y'"))], "")
        await editor.open("y' = x*y\n").choose("y'", "Solve with symmetries")
        await until(lambda: len(processes.workers(editor.process.pid)) == 2)

        new, cached = await _hovers(editor, equations[::2])
        _row("hover on a new equation", new, 150)
        _row("hover again", cached, 10)

        exercises = [exercise(random) for _ in range(count // 2)]
        right = [await _verdict(editor, each.equation, each.right, holds=True) for each in exercises]
        wrong = [await _verdict(editor, each.equation, each.wrong, holds=False) for each in exercises]
        _row("last keystroke to a tick", right, 500)
        _row("last keystroke to an underline", wrong, 500)
        for each in exercises:
            await editor.open(each.equation + "\n").choose(each.equation, "Solve with symmetries")
        memory = _memory(editor)

        solving = asyncio.ensure_future(_keep_solving(editor))
        await until(lambda: editor.statuses[-1])
        _row("hover on a new equation during a solve", (await _hovers(editor, equations[1::2]))[0], 150)
        solving.cancel()
    parts = " + ".join(f"{part:.0f}" for part in memory)
    print(f"resident memory of the server and its workers: {parts} = {sum(memory):.0f} MB (target 400)")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--corpus", type=Path, help='JSON lines, each with an equation under "ode"')
    parser.add_argument("--count", type=int, default=100, help="samples for each row")
    arguments = parser.parse_args()
    asyncio.run(_measure(arguments.corpus, arguments.count))
