"""How well solutions in real LaTeX books are linked and judged.

    python -m tests.benchmarks.textbooks FOLDER [--mutants]

FOLDER holds the books and `pairs.jsonl`, whose lines give `path`, `ode_line`, `solution_line` and `correct`. A pair
counts when a claim on that line is marked, is about the equation on that line, and has the right verdict. Every other
error is listed, for a person to read. With `--mutants`, one sign or number in each right solution of a pair is changed
in the text, in turn, to see how many such misprints would be found.
"""

import argparse
import json
import re
from collections import Counter
from pathlib import Path

from symode.algebra import budget
from symode.documents.decoding import load
from symode.documents.model import Language
from symode.documents.positions import LineIndex
from symode.documents.reading import read
from symode.verdict import Verdict
from symode.workers.checking import check_claim

SECONDS = 20


def marks(text, path, only_line=None):
    """For each marked claim: the lines of its equation, its own lines, its span and its report."""
    index = LineIndex(text)

    def lines(span):
        return range(index.line(span.start) + 1, index.line(span.end) + 2)

    for problem in read(text, Language.LATEX, path).problems:
        for claim in problem.claims:
            if only_line is None or only_line in lines(claim.span):
                report = budget.within(SECONDS, check_claim, problem.ode, claim)
                equation = problem if report.rival is None else claim.rivals[report.rival]
                if report.marked:
                    yield lines(equation.span), lines(claim.span), claim.span, report


def mutants(text, span):
    """The text with the last sign, and with the last digit, of the span changed."""
    for pattern, change in (r"[+-]", {"+": "-", "-": "+"}.get), (r"(?<!_)[1-8]", lambda digit: str(int(digit) + 1)):
        for match in list(re.compile(pattern).finditer(text, span.start, span.end))[-1:]:
            yield text[: match.start()] + change(match[0]) + text[match.end() :]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--mutants", action="store_true")
    arguments = parser.parse_args()
    pairs = [json.loads(line) for line in (arguments.folder / "pairs.jsonl").read_text().splitlines()]
    counts = Counter()
    for path in sorted(arguments.folder.rglob("*.tex")):
        name, text = path.relative_to(arguments.folder).as_posix(), load(path)
        found = list(marks(text, path))
        ours = [pair for pair in pairs if pair["path"] == name]
        counts.update(report.verdict.value for *_, report in found)
        for pair in ours:
            line = pair["solution_line"]
            spans = [
                span
                for equation, claim, span, report in found
                if pair["ode_line"] in equation
                and line in claim
                and (report.verdict.holds if pair["correct"] else report.verdict is Verdict.REFUTED)
            ]
            counts["pairs"] += bool(spans)
            counts["misprints"] += bool(spans) and not pair["correct"]
            if not spans:
                print(f"missed: {name}:{line}")
            for mutant in mutants(text, spans[0]) if spans and pair["correct"] and arguments.mutants else ():
                verdicts = [report.verdict for *_, span, report in marks(mutant, path, line) if span == spans[0]]
                fate = "silent" if not verdicts else "ticked" if verdicts[0].holds else verdicts[0].value
                counts[f"mutants {fate}"] += 1
                if fate != "refuted":
                    print(f"mutant {fate}: {name}:{line}: {' '.join(mutant[spans[0].start : spans[0].end].split())}")
        for _, claim, _, report in found:
            if report.verdict is Verdict.REFUTED and not any(pair["solution_line"] in claim for pair in ours):
                counts["other errors"] += 1
                print(f"other error: {name}:{claim.start}: {report.message}")
    print(f"pairs linked and rightly judged: {counts.pop('pairs', 0)} of {len(pairs)}")
    print(f"misprints found: {counts.pop('misprints', 0)} of {sum(not pair['correct'] for pair in pairs)}")
    print(f"other errors: {counts.pop('other errors', 0)}")
    for what, count in sorted(counts.items()):
        print(f"{what}: {count}")


if __name__ == "__main__":
    main()
