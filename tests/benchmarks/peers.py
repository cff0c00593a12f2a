"""symode, SymPy's `dsolve` and Maxima's `contrib_ode`, side by side on one corpus.

    python -m tests.benchmarks.peers CORPUS.jsonl [--every N] [--timeout SECONDS] [--out TIMES.jsonl]

Each row of the corpus has an `id`, and an `ode` in the `.ode` language. The solvers take turns, so only one runs at a
time and all meet the same machine. Each is warm, and only its call is timed. Our time includes verifying and printing
the answer; the peers' answers are counted as they claim them. Maxima is left out if it is not installed.
"""

import argparse
import json
import shutil
from contextlib import ExitStack, closing
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path
from statistics import median

from rich.console import Console
from rich.progress import track

from symode.documents.model import Language
from symode.documents.reading import read
from symode.notation import to_sympy
from symode.workers.pool import Pool
from symode.workers.requests import Solve
from symode.workers.results import Failure
from tests.benchmarks.maxima import Maxima

US = "symode"


@dataclass(frozen=True)
class Trial:
    """One solver on one equation. `size` counts the characters of the general solution as SymPy prints it."""

    solved: bool
    seconds: float
    size: int | None = None


def by_us(pool, ode, timeout):
    reply = pool.submit(Solve(ode), timeout).result()
    branches = () if isinstance(reply.result, Failure) else reply.result.solutions
    general = [equation.sympy for branch in branches if branch.general for equation in branch.equations]
    return Trial(bool(general), reply.seconds, sum(map(len, general)) or None)


def by_sympy(pool, ode, timeout):
    reply = pool.submit(Solve(ode), timeout).result()
    if isinstance(reply.result, Failure):
        return Trial(False, reply.seconds)
    return Trial(True, reply.seconds, sum(map(len, reply.result)))


def by_maxima(maxima, ode, timeout):
    system = to_sympy.system(ode)
    seconds, claimed = maxima.solve(*system.equations, *system.unknowns, timeout)
    return Trial(claimed, seconds)


def summary(trials, timeout):
    """The lines of the report on `trials`, which holds a {solver: Trial} for each equation."""
    totals = {name: sum(row[name].seconds if row[name].solved else timeout for row in trials) for name in trials[0]}
    yield f"{len(trials)} equations, {timeout:g} s each; in a total, an unsolved one counts as {timeout:g} s"
    for name, total in totals.items():
        line = f"{name:12} solved {sum(row[name].solved for row in trials):4}   total {total:7.1f} s"
        yield line if name == US else f"{line}   {total / totals[US]:.2f} times ours"
    for name in list(totals)[1:]:
        both = [(row[US], row[name]) for row in trials if row[US].solved and row[name].solved]
        alone = sum(row[name].solved for row in trials) - len(both)
        yield f"\n{US} and {name} both solve {len(both)}; only {name} solves {alone}"
        if not both:
            continue
        ours, theirs = (median(trial.seconds for trial in side) for side in zip(*both, strict=True))
        yield f"  median time   {US} {ours:.3f} s   {name} {theirs:.3f} s   {theirs / ours:.2f} times ours"
        if both[0][1].size:
            ours, theirs = (median(trial.size for trial in side) for side in zip(*both, strict=True))
            shorter = sum(us.size <= peer.size for us, peer in both)
            yield f"  median size   {US} {ours:g}   {name} {theirs:g} characters; ours is no longer in {shorter}"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--every", type=int, default=1, help="take every Nth equation")
    parser.add_argument("--timeout", type=float, default=10, help="seconds for one equation")
    parser.add_argument("--no-sympy", action="store_true")
    parser.add_argument("--no-maxima", action="store_true")
    parser.add_argument("--fresh-maxima", action="store_true", help="also time the first call of a new Maxima")
    parser.add_argument("--out", type=Path, help="write each equation's results here, as they come")
    args = parser.parse_args()
    rows = [json.loads(line) for line in args.corpus.read_text(encoding="utf-8").splitlines()][:: args.every]

    trials = []
    with ExitStack() as stack:
        solvers = {US: partial(by_us, stack.enter_context(Pool(1)))}
        if not args.no_sympy:
            solvers["SymPy"] = partial(by_sympy, stack.enter_context(Pool(1, jobs="tests.benchmarks.dsolve_jobs")))
        if not args.no_maxima and shutil.which("maxima"):
            solvers["Maxima"] = partial(by_maxima, stack.enter_context(closing(Maxima())))
            if args.fresh_maxima:
                solvers["fresh Maxima"] = partial(by_maxima, stack.enter_context(closing(Maxima(fresh=True))))
        out = args.out and stack.enter_context(args.out.open("w", encoding="utf-8"))
        for row in track(rows, "Solving", console=Console(stderr=True), transient=True, auto_refresh=False):
            [problem] = read(row["ode"], Language.ODE).problems
            trials.append({name: solve(problem.ode, args.timeout) for name, solve in solvers.items()})
            if out:
                results = {name: asdict(trial) for name, trial in trials[-1].items()}
                print(json.dumps({"id": row["id"], **results}), file=out, flush=True)
    print(*summary(trials, args.timeout), sep="\n")


if __name__ == "__main__":
    main()
