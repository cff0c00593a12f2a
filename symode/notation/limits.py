"""The limits on what we read, for all languages. docs/limits.md states them."""

import math
from itertools import chain, islice

from symode.errors import LimitError
from symode.notation.tree import Call, Negative, Node, Number, Power, Product, Quotient, Sum
from symode.notation.walk import children

MAX_FILE_SIZE = 10_000_000
"""Characters in a document, and bytes in a file."""
MAX_FORMULA_LENGTH = 20_000
"""Characters in one formula."""
MAX_NODES = 20_000
"""Nodes in one tree, also after macros or definitions are expanded."""
MAX_NESTING = 50
"""Brackets, exponents and functions inside one another."""
MAX_DEPTH = 100
"""Levels of a tree. Below this, code may recurse over trees freely."""
MAX_DIGITS = 4_000
"""Digits of an exact number. Python refuses to print a few more."""
MAX_EXPONENT = 1_000_000
MAX_FACTORIAL = 1_000
MAX_ORDER = 20
"""The order of a derivative."""
MAX_EQUATIONS = 100
"""Equations in one system."""
MAX_PREAMBLE = 2_000
"""Characters in the statements above the first equation of a `.ode` file, which every equation reads."""

FILE_TOO_LARGE = f"the file is larger than the limit of {MAX_FILE_SIZE // 1_000_000} MB; split it"
FORMULA_TOO_LONG = f"the formula is longer than the limit of {MAX_FORMULA_LENGTH:,} characters"
TOO_MANY_NODES = f"the formula has more than the limit of {MAX_NODES:,} parts"
NESTED_TOO_DEEPLY = f"the formula is nested more deeply than the limit of {MAX_NESTING} levels"
TOO_MANY_DIGITS = f"a number here has more than the limit of {MAX_DIGITS:,} digits"
EXPONENT_TOO_LARGE = f"an exponent here is larger than the limit of {MAX_EXPONENT:,}"
FACTORIAL_TOO_LARGE = f"the argument of a factorial here is larger than the limit of {MAX_FACTORIAL:,}"
ORDER_TOO_HIGH = f"the order of a derivative is higher than the limit of {MAX_ORDER}"
TOO_MANY_EQUATIONS = f"the system has more than the limit of {MAX_EQUATIONS} equations"
PREAMBLE_TOO_LONG = f"the statements above the first equation are longer than the limit of {MAX_PREAMBLE:,} characters"


def check_size(root: Node) -> None:
    """Raise LimitError for a tree that is too large or deep, or whose numbers would be too long to work out."""
    level, count = [root], 0
    for _ in range(MAX_DEPTH):
        count += len(level)
        if count > MAX_NODES:
            raise LimitError(TOO_MANY_NODES)
        level = list(islice(chain.from_iterable(map(children, level)), MAX_NODES))
        if not level:
            _estimate(root)
            return
    raise LimitError(NESTED_TOO_DEEPLY)


def _estimate(node: Node) -> float:
    """The value of plain arithmetic in floating point, and NaN for anything else."""
    if isinstance(node, Number):
        digits, _, scale = node.text.lower().partition("e")
        if len(digits) + abs(float(scale or 0)) > MAX_DIGITS:
            raise LimitError(TOO_MANY_DIGITS)
        return float(node.text)
    values = [_estimate(child) for child in children(node)]
    if not values:
        return math.nan
    match node:
        case Negative():
            return -values[0]
        case Sum():
            return sum(values)
        case Product():
            return math.prod(values)
        case Quotient() if values[1]:
            return values[0] / values[1]
        case Power():
            return _power(*values)
        case Call("factorial") if abs(values[0]) > MAX_FACTORIAL:
            raise LimitError(FACTORIAL_TOO_LARGE)
    return math.nan


def _power(base: float, exponent: float) -> float:
    if abs(exponent) > MAX_EXPONENT:
        raise LimitError(EXPONENT_TOO_LARGE)
    if not base or not math.isfinite(base):
        return math.nan
    digits = exponent * math.log10(abs(base))
    if abs(digits) > MAX_DIGITS:
        raise LimitError(TOO_MANY_DIGITS)
    if base < 0 and not exponent.is_integer():
        return math.nan
    return math.inf if digits > 300 else math.pow(base, exponent)
