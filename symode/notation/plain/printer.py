"""Syntax trees -> the text of the `.ode` language. What it writes reads back as the same tree."""

from enum import IntEnum

from symode.notation.functions import KNOWN
from symode.notation.plain.words import is_letter
from symode.notation.tree import (
    Call,
    Constant,
    Derivative,
    Differential,
    Integral,
    Name,
    Negative,
    Node,
    Number,
    PlusMinus,
    Power,
    Product,
    Quotient,
    Relation,
    Sum,
)


class Level(IntEnum):
    """How tightly a piece of text holds together."""

    SUM = 1
    QUOTIENT = 2
    PRODUCT = 3
    POWER = 4
    PRIMED = 5
    ATOM = 6


Text = tuple[str, Level]


def write(node: Node) -> str:
    return Printer().write(node)


class Printer:
    """Decides where brackets go. A subclass may spell the parts in another way."""

    minus = "-"

    def write(self, node: Node, at_least: Level = Level.SUM) -> str:
        text, level = self._text(node)
        return text if level >= at_least else f"({text})"

    def _text(self, node: Node) -> Text:
        match node:
            case Number(text):
                return text, Level.ATOM
            case Name(name):
                return self.name(name), Level.ATOM
            case Constant(name):
                return self.constant(name), Level.ATOM
            case Differential(name):
                return f"d{self.name(name)}", Level.ATOM
            case Sum((first, *rest)):
                others = (" {} {}".format(*self._signed(term, "+")) for term in rest)
                return "".join((*self._signed(first, ""), *others)), Level.SUM
            case Negative() | PlusMinus():
                return "".join(self._signed(node, "")), Level.SUM
            case Product(factors):
                return self.product(factors), Level.PRODUCT
            case Quotient(numerator, denominator):
                return f"{self.write(numerator, Level.QUOTIENT)}/{self.write(denominator, Level.POWER)}", Level.QUOTIENT
            case Power(base, exponent):
                return self.power(base, exponent), Level.POWER
            case Call():
                return self.call(node)
            case Derivative():
                return self._derivative(node)
            case Integral():
                return self.integral(node)
            case Relation(left, right, operator):
                return f"{self.write(left)} {self.operator(operator)} {self.write(right)}", Level.SUM
        raise TypeError(f"cannot write {node!r}")

    def _signed(self, term: Node, plus: str) -> tuple[str, str]:
        match term:
            case Negative(PlusMinus(operand)):
                sign = "∓"
            case Negative(operand):
                sign = self.minus
            case PlusMinus(operand):
                sign = "±"
            case _:
                sign, operand = plus, term
        return sign, self.write(operand, Level.QUOTIENT)

    def _derivative(self, node: Derivative) -> Text:
        match node:
            case Derivative(Call(name, (Name(),) as arguments, 0), None, order) if name not in KNOWN:
                return self.call(Call(name, arguments, order))
            case Derivative(operand, None, order):
                return self.write(operand, Level.ATOM) + self.primes(order), Level.PRIMED
            case Derivative(Name(name), str(variable), order) if is_letter(variable):
                return self.leibniz(self.name(name), self.name(variable), order), Level.QUOTIENT
        return self.derivative_of_expression(node)

    def name(self, name: str) -> str:
        return name

    def constant(self, name: str) -> str:
        return name

    def operator(self, operator: str) -> str:
        return operator

    def primes(self, order: int) -> str:
        return "'" * order

    def leibniz(self, name: str, variable: str, order: int) -> str:
        return f"d{name}/d{variable}" if order == 1 else f"d^{order}{name}/d{variable}^{order}"

    def derivative_of_expression(self, node: Derivative) -> Text:
        order = f", {node.order}" if node.order > 1 else ""
        return f"diff({self.write(node.operand)}, {node.variable}{order})", Level.ATOM

    def factor(self, node: Node) -> str:
        return self.write(node, Level.QUOTIENT if isinstance(node, Derivative) else Level.POWER)

    def product(self, factors: tuple[Node, ...]) -> str:
        return "*".join(map(self.factor, factors))

    def power(self, base: Node, exponent: Node) -> str:
        return f"{self.write(base, Level.PRIMED)}^{self.write(exponent, Level.ATOM)}"

    def function(self, name: str) -> str:
        return KNOWN[name].spellings[0] if name in KNOWN else self.name(name)

    def call(self, node: Call) -> Text:
        arguments = ", ".join(map(self.write, node.arguments))
        has_base = node.name == "log" and len(node.arguments) > 1
        return f"{'log' if has_base else self.function(node.name)}{self.primes(node.primes)}({arguments})", Level.ATOM

    def integral(self, node: Integral) -> Text:
        ends = [self.write(end) for end in (node.lower, node.upper) if end is not None]
        operator = "intat" if len(ends) == 1 else "int"
        return f"{operator}({', '.join((self.write(node.body), node.variable, *ends))})", Level.ATOM
