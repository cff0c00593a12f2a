"""How often odetest is wrong or undecided, on the solver's answers, their rewrites and their mutants.

    python -m tests.benchmarks.verdicts CORPUS.jsonl ANSWERS.jsonl [CORPUS.jsonl ANSWERS.jsonl ...] [--every N]

ANSWERS holds the lines of `symode solve --json`, each with the `id` of its row in CORPUS. The files are evaluated as
Python, so give it only files that you trust. The exit status is 1 if any verdict is wrong.
"""

import argparse
import json
import random
import re
import statistics
import sys
import time
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

import sympy as sp

from symode.algebra.system import System
from symode.verdict import Verdict
from symode.verify.odetest import check_solution
from tests.verify.oracle import holds_somewhere
from tests.verify.variants import mutants, rewrites

UNKNOWN = sp.Function("y")(sp.Symbol("x"))


@dataclass(frozen=True)
class Case:
    kind: str
    claim: tuple
    truth: bool | None
    verdict: Verdict
    seconds: float

    @property
    def result(self):
        if self.verdict is Verdict.UNDECIDED:
            return "undecided"
        if self.truth is None:
            return "unlabelled"
        return "right" if self.truth == self.verdict.holds else "true refuted" if self.truth else "false ticked"


def cases(equation, claim, seed, oracle_seconds=0.4):
    """The verdicts on one true claim and on its variants."""
    system = System((equation,), (UNKNOWN,))

    def judged(variant):
        start = time.process_time()
        return check_solution(system, variant).verdict, time.process_time() - start

    for kind, variant in (("answer", claim), *rewrites(claim, UNKNOWN)):
        yield Case(kind, variant, True, *judged(variant))
    for kind, mutant in mutants(claim, UNKNOWN, random.Random(seed)):
        verdict, seconds = judged(mutant)
        truth = holds_somewhere(equation, mutant, UNKNOWN, seconds=oracle_seconds)
        if verdict.holds and not truth:  # the region may be small
            truth = holds_somewhere(equation, mutant, UNKNOWN, points=200, seconds=10)
        yield Case(kind, mutant, truth, verdict, seconds)


def read(text):
    """The `str` of a SymPy object, in which a name without arguments is a symbol and an Eq stays as it is."""
    names = {
        name: sp.Symbol(name)
        for name in re.findall(r"\b[A-Za-z]\w*\b(?!\()", text)
        if name not in ("I", "pi", "E", "oo", "True")
    }
    names |= {name: sp.Function(name) for name in re.findall(r"\b([A-Za-z])\(", text)}
    return sp.parse_expr(text, {**names, "Eq": lambda left, right: sp.Eq(left, right, evaluate=False)})


def report(table, times):
    columns = ("right", "true refuted", "false ticked", "undecided", "unlabelled")
    print(f"{'':18}{'claims':>8}" + "".join(f"{column:>14}" for column in columns) + f"{'median ms':>11}{'95% ms':>9}")
    for kind in sorted(table, key=lambda kind: kind == "all"):
        ordered = sorted(times[kind])
        counts = "".join(f"{table[kind][column]:>14}" for column in columns)
        median, slow = statistics.median(ordered), ordered[len(ordered) * 95 // 100]
        print(f"{kind:18}{len(ordered):>8}{counts}{1000 * median:>11.1f}{1000 * slow:>9.0f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--every", type=int, default=1, help="take every Nth solved equation")
    options = parser.parse_args()
    rows = [json.loads(line) for path in options.files for line in path.read_text("utf-8").splitlines()]
    equations = {row["id"]: row["sympy"] for row in rows if "ode" in row}
    solved = [row for row in rows if row.get("status") == "solved" and row["id"] in equations]
    table, times = defaultdict(Counter), defaultdict(list)
    for row in solved[:: options.every]:
        for solution in row["solutions"]:
            claim = read(solution["sympy"])
            for case in cases(read(equations[row["id"]]), claim if isinstance(claim, tuple) else (claim,), row["id"]):
                for kind in (case.kind, "all"):
                    table[kind][case.result] += 1
                    times[kind].append(case.seconds)
                if case.result not in ("right", "unlabelled"):
                    print(f"{row['id']}: {case.result} ({case.kind}, {case.verdict}): {case.claim}", flush=True)
    report(table, times)
    return int(bool(table["all"]["true refuted"] or table["all"]["false ticked"]))


if __name__ == "__main__":
    sys.exit(main())
