"""How long the Python reader takes: on scripts full of ODEs, and on any folders of other people's code.

python -m tests.benchmarks.python_reading [FOLDER ...]
"""

import argparse
import statistics
import time
from pathlib import Path

from symode.documents.decoding import load
from symode.documents.model import Language
from symode.documents.reading import read

HEADER = "import numpy as np\nimport sympy as sp\nfrom scipy.integrate import solve_ivp\n"
SECTION = """
x, C1 = sp.symbols("x C1")
y{n} = sp.Function("y")
ode = sp.Eq(y{n}(x).diff(x), {n}*y{n}(x))
sol = sp.Eq(y{n}(x), C1*sp.exp({n}*x))
sp.dsolve(ode)  # Eq(y(x), C1*exp({n}*x))

k = {n}
def f(t, u):
    return -k*u
result = solve_ivp(f, (0, 1), [1])
u_exact = np.exp(-k*result.t)

t, v, h = 0, 1, 0.1
while t < 1:
    v += h*(t - {n}*v)
    t += h
"""


def timed(text):
    started = time.process_time()
    document = read(text, Language.PYTHON)
    return time.process_time() - started, len(document.problems)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folders", type=Path, nargs="*")
    folders = parser.parse_args().folders
    timed(HEADER)
    for sections in (6, 60, 600):
        text = HEADER + "".join(SECTION.format(n=n + 2) for n in range(sections))
        for name, tail in (("whole", ""), ("half typed", "print(")):
            seconds, problems = timed(text + tail)
            print(f"{len(text.splitlines()):6} lines, {name:10} {problems:5} equations {1000 * seconds:8.0f} ms")
    for folder in folders:
        results = [timed(load(path)) for path in sorted(folder.rglob("*.py"))]
        times = sorted(1000 * seconds for seconds, _ in results)
        print(
            f"{folder}: {len(times)} files, {sum(count for _, count in results)} equations; median "
            f"{statistics.median(times):.2f} ms, 95th percentile {times[len(times) * 95 // 100]:.0f} ms, "
            f"slowest {times[-1]:.0f} ms"
        )


if __name__ == "__main__":
    main()
