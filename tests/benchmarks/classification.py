"""Processor time of odeadv on each equation of a corpus: python -m tests.benchmarks.classification CORPUS.jsonl..."""

import json
import statistics
import sys
import time
from collections import Counter
from pathlib import Path

from symode.advisor.odeadv import classify
from symode.advisor.pages import NO_TYPE, TYPES
from symode.algebra import budget
from tests.advisor.rebuilding import first_order


def main(paths):
    counts, times = Counter(), []
    for line in (line for path in paths for line in Path(path).read_text(encoding="utf-8").splitlines()):
        ode = first_order(json.loads(line)["ode"])
        start = time.process_time()
        matches = budget.attempt(10, classify, ode)
        times.append(1000 * (time.process_time() - start))
        counts.update(["gave up"] if matches is None else [match.name for match in matches] or [NO_TYPE])
    for name in (*TYPES, NO_TYPE, "gave up"):
        print(f"{counts[name]:5} {name}")
    median, high = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(f"{len(times)} equations: median {median:.0f} ms, 95th percentile {high:.0f} ms, slowest {max(times):.0f} ms")


if __name__ == "__main__":
    main(sys.argv[1:])
