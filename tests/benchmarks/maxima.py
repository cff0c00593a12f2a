"""Maxima's `contrib_ode` as a peer, driven through its console.

Parameters are assumed positive. Any other question gets the generic answer, as a patient user would give it.
"""

import contextlib
import os
import queue
import signal
import subprocess
import threading
import time

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.str import StrPrinter

_START_LIMIT = 120
_MARK = "@@"
_ANSWERS = (("positive", "positive"), ("negative", "negative"), ("nonzero", "nonzero"), ("", "no"))
_FUNCTIONS = {"Abs": "abs", "Ei": "expintegral_ei", "LambertW": "lambert_w", "sign": "signum"}


class _Printer(StrPrinter):
    """The user's names get a prefix, so that none means anything to Maxima."""

    def __init__(self, unknown):
        super().__init__()
        self._names = {unknown: "y", unknown.args[0]: "x"}

    def _print_Symbol(self, symbol):
        return self._names.get(symbol, f"u_{symbol.name}")

    _print_Dummy = _print_Symbol

    def _print_Function(self, call):
        name = call.func.__name__
        name = f"u_{name}" if isinstance(call, AppliedUndef) else _FUNCTIONS.get(name, name)
        return self._names.get(call, f"{name}({self.stringify(call.args, ', ')})")

    def _print_Derivative(self, derivative):
        orders = ", ".join(f"{self._print(variable)}, {count}" for variable, count in derivative.variable_count)
        return f"'diff({self._print(derivative.expr)}, {orders})"

    def _print_Subs(self, subs):
        point = ", ".join(f"{self._print(a)} = {self._print(b)}" for a, b in zip(*subs.args[1:], strict=True))
        return f"at({self._print(subs.expr)}, [{point}])"

    def _print_Integral(self, integral):
        text = self._print(integral.function)
        for limits in integral.limits:
            text = f"'integrate({text}, {self.stringify(limits, ', ')})"
        return text

    def _print_ImaginaryUnit(self, _):
        return "%i"

    def _print_Pi(self, _):
        return "%pi"

    def _print_Exp1(self, _):
        return "%e"


def command(equation, unknown):
    """One statement that solves `equation = 0` in a context of its own, and prints whether it did."""
    write = _Printer(unknown).doprint
    parameters = sorted(equation.free_symbols - set(unknown.args), key=str)
    assumptions = ", ".join(f"{write(parameter)} > 0" for parameter in parameters)
    return (
        f"block([found], supcontext(trial), assume({assumptions}), "
        f"found: errcatch(contrib_ode({write(equation)} = 0, y, x)), context: initial, killcontext(trial), "
        f'print(""), print("{_MARK}", is(found # [] and listp(found[1]) and not freeof("=", found))))$'
    )


class Maxima:
    """A warm Maxima, started again after it has overrun a time limit; or a `fresh` one for each equation."""

    def __init__(self, *, fresh=False):
        self._process, self._fresh = None, fresh

    def solve(self, equation, unknown, timeout):
        """The seconds that the call took, and whether it claims a solution. Maxima's own clock is too coarse."""
        if self._process is None:
            self._start()
        statement = command(equation, unknown)
        start = time.perf_counter()
        claimed = self._ask(statement, timeout)
        seconds = time.perf_counter() - start
        if claimed is None or self._fresh:
            self.close()
        return seconds, bool(claimed)

    def _start(self):
        self._process = subprocess.Popen(
            ["maxima", "--very-quiet"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            start_new_session=True,
        )
        self._lines = queue.SimpleQueue()
        threading.Thread(target=self._listen, args=(self._process.stdout, self._lines), daemon=True).start()
        self._say('display2d: false$ linel: 100000$ load("contrib_ode")$')
        x = sp.Symbol("x")
        y = sp.Function("y")(x)
        rehearsal = f'print("{_MARK}", true)$' if self._fresh else command(y.diff(x) - y**2 - x, y)
        if not self._ask(rehearsal, _START_LIMIT):
            self.close()
            raise SystemExit("Maxima cannot run contrib_ode; install its share libraries, or pass --no-maxima")

    @staticmethod
    def _listen(output, lines):
        with output:
            for line in output:
                lines.put(line.strip())
        lines.put(None)

    def _say(self, text):
        with contextlib.suppress(BrokenPipeError):
            print(text, file=self._process.stdin, flush=True)

    def _ask(self, statement, timeout):
        """Whether the statement found a solution, or None if Maxima overran or died."""
        self._say(statement)
        end = time.monotonic() + timeout
        with contextlib.suppress(queue.Empty):
            while (left := end - time.monotonic()) > 0 and (line := self._lines.get(timeout=left)) is not None:
                if line.startswith(_MARK):
                    return line.endswith("true")
                if line.startswith("Is ") and line.endswith("?"):
                    self._say(next(answer for word, answer in _ANSWERS if word in line) + ";")
        return None

    def close(self):
        if self._process:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()
            with contextlib.suppress(BrokenPipeError):
                self._process.stdin.close()
            self._process = None
