"""Syntax trees -> one line of Unicode, for people to read in hovers and messages."""

import re

from symode.notation.functions import KNOWN
from symode.notation.greek import LETTER_OF
from symode.notation.plain.printer import Level, Printer, Text
from symode.notation.tree import Call, Derivative, Integral, Name, Negative, Node, Number, Power
from symode.notation.walk import free_names

_SUPERSCRIPTS = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_INDEXED = re.compile(r"([A-Za-z]+)(?:_?(\d+)|(_\w+))?")
_CONSTANTS = {"pi": "π", "oo": "∞"}
_OPERATORS = {"!=": "≠", "<=": "≤", ">=": "≥"}
_FUNCTIONS = {"gamma": "Γ", "airyai": "Ai", "airybi": "Bi", "airyaiprime": "Ai′", "airybiprime": "Bi′"}


def write(node: Node) -> str:
    return _Unicode().write(node)


def _raised(order: int) -> str:
    return str(order).translate(_SUPERSCRIPTS) if order > 1 else ""


class _Unicode(Printer):
    minus = "−"

    def name(self, name: str) -> str:
        parts = _INDEXED.fullmatch(name)
        if not parts:
            return name
        stem, digits, word = parts.groups("")
        return LETTER_OF.get(stem, stem) + digits.translate(_SUBSCRIPTS) + word

    def constant(self, name: str) -> str:
        return _CONSTANTS.get(name, name)

    def operator(self, operator: str) -> str:
        return _OPERATORS.get(operator, operator)

    def primes(self, order: int) -> str:
        return ("", "′", "″", "‴")[order] if order <= 3 else "′" * order

    def leibniz(self, name: str, variable: str, order: int) -> str:
        return f"d{_raised(order)}{name}/d{variable}{_raised(order)}"

    def derivative_of_expression(self, node: Derivative) -> Text:
        operand = self.write(node.operand)
        if not isinstance(node.operand, Call | Name):
            operand = f"({operand})"
        is_partial = isinstance(node.operand, Call) and len(free_names(node.operand)) > 1
        d, order = "∂" if is_partial else "d", _raised(node.order)
        return f"{d}{order}{operand}/{d}{self.name(node.variable or '')}{order}", Level.QUOTIENT

    def product(self, factors: tuple[Node, ...]) -> str:
        """A dot between factors, so that a(x) is always a function. A number needs none before a letter."""
        first, *rest = map(self.factor, factors)
        if rest and isinstance(factors[0], Number) and (rest[0][0] in "(√" or self._is_letter(factors[1])):
            first += rest.pop(0)
        return "·".join((first, *rest))

    def _is_letter(self, node: Node) -> bool:
        base = node.base if isinstance(node, Power) else node
        return isinstance(base, Name) and base.name not in ("e", "E") and not self.name(base.name)[1:2].isalpha()

    def power(self, base: Node, exponent: Node) -> str:
        size = exponent.operand if isinstance(exponent, Negative) else exponent
        if isinstance(size, Number) and size.text.isdigit():
            return self.write(base, Level.PRIMED) + self.write(exponent).translate(_SUPERSCRIPTS)
        return super().power(base, exponent)

    def function(self, name: str) -> str:
        return _FUNCTIONS.get(name) or super().function(name)

    def call(self, node: Call) -> Text:
        match node:
            case Call("sqrt", (Name() | Number() as radicand,), 0):
                return f"√{self.write(radicand)}", Level.POWER
            case Call("sqrt", (radicand,), 0):
                return f"√({self.write(radicand)})", Level.POWER
            case Call("Abs", (argument,), 0):
                return f"|{self.write(argument)}|", Level.ATOM
            case Call("log", (Call("Abs") as argument,), 0):
                return f"ln{self.write(argument)}", Level.POWER
            case Call("factorial", (argument,), 0):
                return f"{self.write(argument, Level.ATOM)}!", Level.PRIMED
            case Call(name, (order, argument), 0) if name.startswith("bessel") and name in KNOWN:
                return f"{name[-1].upper()}{self._lowered(order)}({self.write(argument)})", Level.ATOM
        return super().call(node)

    def _lowered(self, node: Node) -> str:
        if isinstance(node, Number) and node.text.isdigit():
            return node.text.translate(_SUBSCRIPTS)
        return f"_{self.write(node, Level.ATOM)}"

    def integral(self, node: Integral) -> Text:
        lower = self._lowered(node.lower) if node.lower else ""
        upper = f"^{self.write(node.upper, Level.ATOM)}" if node.upper else ""
        return f"∫{lower}{upper} {self.write(node.body, Level.QUOTIENT)} d{self.name(node.variable)}", Level.PRODUCT
