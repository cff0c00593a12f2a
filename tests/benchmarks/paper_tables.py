"""Our versions of Tables 1, 2 and 4 of Cheb-Terrab, Duarte and da Mota (1996), with the paper's figures in brackets.

    python -m tests.benchmarks.paper_tables KAMKE.jsonl [--table N] [--timeout SECONDS] [--jobs N] [--out RESULTS.jsonl]

The corpus holds Kamke's first-order equations in the book's order, each with an `id`, and an `ode` in the `.ode`
language. As in the paper, a "file" is a run of 100 of them, and Tables 2 and 4 count those of the first five files that
are not quadratures.
"""

import argparse
import json
from dataclasses import asdict, dataclass
from pathlib import Path
from statistics import fmean

from rich import box
from rich.console import Console
from rich.progress import track
from rich.table import Table

from symode.documents.model import Language, Ode, Options
from symode.documents.reading import read
from symode.notation.functions import KNOWN
from symode.notation.tree import Call
from symode.notation.walk import walk
from symode.workers.pool import Pool
from symode.workers.requests import Odeadv, Solve, Symgen
from symode.workers.results import Failure

FILE = 100
WAYS = ("abaco1", "2", "3", "4", "5", "abaco2")
SCHEMES = {"can": "canonical coordinates", "fat": "integrating factor"}
ARBITRARY = "has F(x,y)"

# The paper's counts for each file.
CLASSES = {
    "quadrature": (10, 0, 1, 12, 10, 13),
    "separable": (19, 10, 3, 8, 10, 7),
    "linear": (14, 15, 16, 1, 1, 0),
    "homogeneous": (1, 19, 15, 11, 28, 4),
    "exact": (0, 0, 14, 14, 0, 0),
    "rational": (5, 48, 68, 28, 26, 1),
    "Clairaut": (0, 0, 0, 7, 12, 8),
    "Bernoulli": (0, 1, 0, 0, 0, 0),
    "Riccati": (23, 46, 1, 0, 0, 0),
    "Abel": (15, 8, 30, 0, 0, 0),
    "d'Alembert": (3, 2, 15, 7, 36, 10),
    "none": (16, 11, 6, 27, 23, 36),
    ARBITRARY: (21, 4, 8, 8, 1, 13),
    "ODEs": (100, 100, 100, 100, 100, 76),
}
SYMMETRIES = {
    "ODEs": (90, 100, 99, 88, 89),
    "symgen": (44, 71, 81, 72, 75),
    "way abaco1": (33, 30, 35, 38, 15),
    "way 2": (13, 13, 36, 28, 6),
    "way 3": (21, 47, 55, 44, 67),
    "way 4": (25, 46, 46, 45, 71),
    "way 5": (29, 39, 40, 49, 61),
    "way abaco2": (23, 27, 15, 21, 28),
}
SOLUTIONS = {
    "ODEs": SYMMETRIES["ODEs"],
    "odsolve": (44, 71, 79, 70, 70),
    "can": (41, 66, 61, 51, 69),
    "fat": (40, 70, 78, 68, 55),
}


@dataclass
class Row:
    """One equation. `marks` are the lines of the tables that count it, and `seconds` the time of each job."""

    id: str
    file: int
    marks: list[str]
    seconds: dict[str, float]


def classes(ode: Ode, types):
    """The paper's table has no line for the patterns, such as y = G(x, y'), so they count as none."""
    found = [line for line in CLASSES if any(name.startswith(line) for name in types)] or ["none"]
    is_arbitrary = any(
        isinstance(node, Call) and node.name not in (*KNOWN, *ode.unknowns) for node in walk(*ode.equations)
    )
    return ["ODEs", *found, *([ARBITRARY] if is_arbitrary else [])]


def jobs(ode, tables):
    if 2 in tables:
        yield "symgen", Symgen(ode)
        yield from ((f"way {way}", Symgen(ode, Options(way=way))) for way in WAYS)
    if 4 in tables:
        yield "odsolve", Solve(ode)
        yield from ((scheme, Solve(ode, Options(scheme=scheme))) for scheme in SCHEMES)


def succeeded(line, result):
    """A scheme counts only if it was the one used, and not a method that needs no symmetry."""
    if isinstance(result, Failure):
        return False
    if line not in SOLUTIONS:
        return True
    return any(branch.general for branch in result.solutions) and SCHEMES.get(line, "") in result.method


def measure(pool, index, entry, tables, timeout):
    [problem] = read(entry["ode"], Language.ODE).problems
    advice = pool.submit(Odeadv(problem.ode), timeout).result().result
    types = [] if isinstance(advice, Failure) else [match.name for match in advice.types]
    row = Row(entry["id"], index // FILE, classes(problem.ode, types), {})
    if is_counted(row):
        for line, future in [(line, pool.submit(job, timeout)) for line, job in jobs(problem.ode, tables)]:
            reply = future.result()
            row.seconds[line] = reply.seconds
            row.marks += [line] if succeeded(line, reply.result) else []
    return row


def is_counted(row):
    return row.file < len(SYMMETRIES["ODEs"]) and "quadrature" not in row.marks


def table(title, rows, paper):
    files = range(len(paper["ODEs"]))
    is_timed = paper is not CLASSES
    shown = Table("", title=title, title_justify="left", box=box.SIMPLE_HEAD)
    for heading in (*(f"file {file + 1}" for file in files), "total", *(("mean s, ok", "mean s, fail") * is_timed)):
        shown.add_column(heading, justify="right")
    for line, theirs in paper.items():
        ours = [sum(row.file == file and line in row.marks for row in rows) for file in files]
        counts = [f"{a} ({b})" for a, b in zip((*ours, sum(ours)), (*theirs, sum(theirs)), strict=True)]
        times = [
            [r.seconds[line] for r in rows if line in r.seconds and (line in r.marks) == ok] for ok in (True, False)
        ]
        shown.add_row(line, *counts, *(f"{fmean(seconds):.2f}" if seconds else "" for seconds in times * is_timed))
    return shown


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--table", type=int, choices=(1, 2, 4), action="append", help="only this one; may be repeated")
    parser.add_argument("--timeout", type=float, default=10, help="seconds for one job")
    parser.add_argument("--jobs", type=int, default=1, help="worker processes")
    parser.add_argument("--out", type=Path, help="write each equation's results here")
    args = parser.parse_args()
    tables = args.table or (1, 2, 4)
    entries = [json.loads(line) for line in args.corpus.read_text(encoding="utf-8").splitlines()]

    with Pool(args.jobs) as pool:
        progress = track(entries, "Measuring", console=Console(stderr=True), transient=True, auto_refresh=False)
        rows = [measure(pool, index, entry, tables, args.timeout) for index, entry in enumerate(progress)]
    if args.out:
        args.out.write_text("".join(json.dumps(asdict(row)) + "\n" for row in rows), encoding="utf-8")

    counted = list(filter(is_counted, rows))
    parts = {
        1: ("Table 1. Classification", rows, CLASSES),
        2: ("Table 2. Infinitesimals, by all ways and by each alone", counted, SYMMETRIES),
        4: ("Table 4. General solutions, by any method and by each integration scheme", counted, SOLUTIONS),
    }
    console = Console(width=120)
    console.print(f"Ours, and the paper's in brackets. {args.timeout:g} s for each job.\n", highlight=False)
    for number in tables:
        console.print(table(*parts[number]))


if __name__ == "__main__":
    main()
