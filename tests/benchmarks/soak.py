"""A long day of editing: is memory level, and are the diagnostics those of a fresh start? (Linux only.)

    python -m tests.benchmarks.soak [--edits 2000] [--documents 20]

The documents are in all four languages. The edits add and delete problems, change digits, and type or delete single
characters anywhere. Hovers and code actions come between them. The exit status is 1 if the diagnostics differ.
"""

import argparse
import asyncio
import re
import sys
from random import Random

from lsprotocol import types

from symode.documents import fragments
from symode.notation.latex import printer as latex
from tests.benchmarks.textbook import exercise
from tests.server import processes
from tests.server.editor import FULL, started

_OPTIONS = {"richHover": True}
_ENDINGS = ("ode", "tex", "md", "py")
_PREAMBLE = "import sympy as sp\nx, C = sp.symbols('x C')\ny = sp.Function('y')\n\n"
_MOST_PROBLEMS = 6
_READINGS = 10


def _problem(ending, random):
    if ending == "py":
        a, b = random.randint(2, 99), random.randint(2, 99)
        return (
            f"ode = sp.Eq(y(x).diff(x), {a}*y(x) + {b}*{a})\n"
            f"solution = sp.Eq(y(x), C*sp.exp({a + random.randrange(2)}*x) - {b})\nsp.checkodesol(ode, solution)\n\n"
        )
    chosen = exercise(random)
    claim = random.choice((chosen.right, chosen.wrong))
    if ending == "ode":
        return f"{chosen.equation}\n{claim}\n\n"
    ode = fragments.problem(chosen.equation).ode
    equation, solution = latex.write(ode.equations[0]), latex.write(fragments.relation(claim, ode))
    return f"The equation ${equation}$ has the solution ${solution}$.\n\n"


def _edit(document, ending, random):
    text, first = document.text, len(_PREAMBLE) if ending == "py" else 0
    place = random.randint(first, len(text))
    digits = [match.start() for match in re.finditer(r"\d", text)]
    match random.choice(("problem", "problem", "digit", "digit", "type", "delete")):
        case "problem" if text.count("\n\n", first) >= _MOST_PROBLEMS:
            document.change(first, text.index("\n\n", first) + 2, "")
        case "digit" if digits:
            place = random.choice(digits)
            document.change(place, place + 1, str(random.randint(1, 9)))
        case "type":
            document.change(place, place, random.choice("xy2+-() é🌱"))
        case "delete" if place < len(text):
            document.change(place, place + 1, "")
        case _:
            document.change(len(text), len(text), _problem(ending, random))


async def _look_around(document, random):
    position = document.position(random.randint(0, len(document.text)))
    request, place = document.editor.request, types.Range(position, position)
    await request(types.TEXT_DOCUMENT_HOVER, types.HoverParams(document.id, position))
    await request(
        types.TEXT_DOCUMENT_CODE_ACTION, types.CodeActionParams(document.id, place, types.CodeActionContext([]))
    )


async def _findings(documents):
    return [(await document.diagnostics(), await document.ticks()) for document in documents]


async def _soak(edits, count):
    random = Random(1)
    endings = [_ENDINGS[number % len(_ENDINGS)] for number in range(count)]
    async with started(FULL, options=_OPTIONS) as editor:
        documents = [editor.open(_PREAMBLE * (ending == "py") + _problem(ending, random), ending) for ending in endings]
        print(f"{'edits':>6}{'server MB':>11}{'workers MB':>12}")
        for done in range(1, edits + 1):
            number = random.randrange(count)
            _edit(documents[number], endings[number], random)
            await _look_around(documents[number], random)
            if done % max(edits // _READINGS, 1) == 0:
                await _findings(documents)
                pid = editor.process.pid
                workers = sum(map(processes.megabytes, processes.workers(pid)))
                print(f"{done:>6}{processes.megabytes(pid):>11.1f}{workers:>12.1f}", flush=True)
        after = await _findings(documents)
    async with started(FULL, options=_OPTIONS) as editor:
        copies = [editor.open("", ending, uri=old.uri) for old, ending in zip(documents, endings, strict=True)]
        for copy, old in zip(copies, documents, strict=True):
            copy.change(0, 0, old.text)
        fresh = await _findings(copies)
    different = [
        (old, ours, theirs) for old, ours, theirs in zip(documents, after, fresh, strict=True) if ours != theirs
    ]
    for document, ours, theirs in different:
        print(f"\n{document.text}\nafter the edits: {ours}\nfresh: {theirs}")
    diagnostics, ticks = (sum(map(len, column)) for column in zip(*after, strict=True))
    print(
        f"{diagnostics} diagnostics and {ticks} ticks; {len(different)} of {count} documents differ from a fresh start"
    )
    return bool(different)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--edits", type=int, default=2000)
    parser.add_argument("--documents", type=int, default=20)
    arguments = parser.parse_args()
    sys.exit(asyncio.run(_soak(arguments.edits, arguments.documents)))
