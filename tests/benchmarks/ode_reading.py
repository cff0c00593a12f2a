"""Time the `.ode` reader on a long file, after an edit, and on input that is past the limits.

python -m tests.benchmarks.ode_reading
"""

import statistics
import time

from symode.documents.model import Language
from symode.documents.reading import read

_PROBLEM = (
    "problem{n}: y' = {n} x y (1 - y/K) + sin(x^2)/(x + {n}), y(0) = {n}\n"
    "assume K > {n}\n"
    "y = K*exp({n}*x^2/2)/(C + exp({n}*x^2/2))  # a claim\n"
    "symmetry: xi = 0, eta = {n} y^2\n"
    "\n"
)
_AWKWARD = {
    "9^9^9^9": "y' = 9^9^9^9",
    "50,000 open brackets": "y' = " + "(" * 50_000,
    "19,000 open brackets": "y' = " + "(" * 19_000,
    "9,000 open calls": "y' = " + "f(" * 9_000,
    "a word of 19,000 letters": "y' = " + "d" * 19_000 + "/x",
    "a sum of 9,000 terms": "y' = " + "x+" * 9_000 + "1",
    "5,000 claims for one equation": "y' = y\n" + "".join(f"y = {n} e^x\n" for n in range(5_000)),
    "5,000 values in a chain": "y' = a0\n" + "".join(f"a{n} = a{n + 1} + a{n + 1}\n" for n in range(5_000)),
    "5,000 equations in a system": "".join(f"u{n}' = u{n + 1}\n" for n in range(5_000)),
    "5,000 definitions in a model": "x'=a0\n" + "".join(f"!a{n}=a{n + 1}+1\n" for n in range(5_000)),
    "a file of 11 MB": "y' = y\n" * 1_600_000,
}


def seconds(text):
    started = time.process_time()
    document = read(text, Language.ODE)
    return time.process_time() - started, document


def main():
    for lines in (5_000, 50_000):
        text = "".join(_PROBLEM.format(n=lines + n) for n in range(lines // 5))
        first, document = seconds(text)
        assert len(document.problems) == lines // 5 and not document.notices
        again = statistics.median(seconds(text.replace("sin(", f"{n}*sin(", 1))[0] for n in range(5))
        print(f"{lines:,} lines: {first * 1000:.0f} ms, and {again * 1000:.0f} ms after an edit")
    for name, text in _AWKWARD.items():
        took, document = seconds(text)
        print(f"{name}: {took * 1000:.0f} ms; {document.notices[0].message if document.notices else 'read'}")


if __name__ == "__main__":
    main()
