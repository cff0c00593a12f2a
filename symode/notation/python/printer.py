"""Syntax trees -> Python expressions, for SymPy or for NumPy and SciPy."""

from dataclasses import replace
from typing import Protocol

from symode.errors import InputError
from symode.notation.functions import HYPERGEOMETRIC, KNOWN
from symode.notation.plain.printer import Level, Printer, Text
from symode.notation.python.scientific import ROUTINES
from symode.notation.tree import (
    Call,
    Constant,
    Derivative,
    Integral,
    Name,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Relation,
    Sum,
)
from symode.notation.walk import substitute, walk

_ONE, _TWO = Number("1"), Number("2")
_RECIPROCAL = {"cot": "tan", "sec": "cos", "csc": "sin", "coth": "tanh", "sech": "cosh", "csch": "sinh"}
_RELATIONS = {"=": "Eq", "!=": "Ne", "<": "Lt", "<=": "Le", ">": "Gt", ">=": "Ge"}


class Spelling(Protocol):
    """What things are called at the place where the code will stand."""

    def library(self, path: str) -> str:
        """The code for a dotted name such as `numpy.exp`."""

    def quantity(self, name: str) -> str:
        """The code for a variable, an unknown or a parameter."""

    def applied(self, name: str, arguments: str) -> str:
        """The code for an arbitrary function at some arguments."""

    def unused(self, name: str) -> str:
        """An identifier, like this name, that hides nothing."""


class PythonPrinter(Printer):
    """`spaced` puts spaces round `*` and `/`."""

    def __init__(self, spelling: Spelling, *, spaced: bool = False) -> None:
        self._spelling = spelling
        self._gap = " " if spaced else ""

    def write(self, node: Node, at_least: Level = Level.SUM) -> str:
        own = self.special(node)
        if own is None:
            return super().write(node, at_least)
        return own[0] if own[1] >= at_least else f"({own[0]})"

    def special(self, node: Node) -> Text | None:
        """The code for a node that Python brackets or spells in its own way."""
        match node:
            case Quotient(numerator, denominator):
                return self._fraction(self.write(numerator, Level.QUOTIENT), denominator)
            case Number(text) if text.isdigit():
                return text.lstrip("0") or "0", Level.ATOM
        return None

    def name(self, name: str) -> str:
        return self._spelling.quantity(name)

    def product(self, factors: tuple[Node, ...]) -> str:
        return f"{self._gap}*{self._gap}".join(self.write(factor, Level.POWER) for factor in factors)

    def power(self, base: Node, exponent: Node) -> str:
        return f"{self.write(base, Level.ATOM)}**{self.write(exponent, Level.ATOM)}"

    def _fraction(self, numerator: str, denominator: Node) -> Text:
        return f"{numerator}{self._gap}/{self._gap}{self.write(denominator, Level.POWER)}", Level.QUOTIENT

    def _invoke(self, path: str, *arguments: Node | str) -> str:
        written = (each if isinstance(each, str) else self.write(each) for each in arguments)
        return f"{self._spelling.library(path)}({', '.join(written)})"

    def _tuple(self, nodes: tuple[Node, ...]) -> str:
        return f"({', '.join(map(self.write, nodes))}{',' if len(nodes) == 1 else ''})"


class SympyPrinter(PythonPrinter):
    """Never lets Python divide two of its own numbers, which would give a float."""

    def special(self, node: Node) -> Text | None:
        match node:
            case Relation(left, right, operator):
                return self._invoke(f"sympy.{_RELATIONS[operator]}", left, right), Level.ATOM
            case Quotient(Number(top), Number(bottom)) if (top + bottom).isdigit():
                return self._invoke("sympy.Rational", node.numerator, node.denominator), Level.ATOM
            case Quotient(numerator, denominator) if _is_arithmetic(node):
                return self._fraction(self._invoke("sympy.S", numerator), denominator)
            case Power(base, exponent) if _is_arithmetic(node) and not isinstance(exponent, Number | Quotient):
                return f"{self._invoke('sympy.S', base)}**{self.write(exponent, Level.ATOM)}", Level.POWER
            case Derivative(operand, variable, order):
                by = "" if variable is None else self.name(variable) + (f", {order}" if order > 1 else "")
                code = f"{self.write(operand, Level.ATOM)}{f'.diff({by})' * (1 if by else order)}"
                return code, Level.ATOM
        return super().special(node)

    def constant(self, name: str) -> str:
        return self._spelling.library(f"sympy.{'E' if name == 'e' else name}")

    def call(self, node: Call) -> Text:
        if node.primes:
            point = node.arguments[0]
            variable = point if isinstance(point, Name) else Name("u")
            slope = self.write(Derivative(Call(node.name, (variable,)), variable.name, node.primes))
            return slope if point is variable else f"{slope}.subs({self.name('u')}, {self.write(point)})", Level.ATOM
        if node.name in HYPERGEOMETRIC:
            upper, (*parameters, argument) = HYPERGEOMETRIC[node.name][0], node.arguments
            lists = self._tuple(tuple(parameters[:upper])), self._tuple(tuple(parameters[upper:]))
            return self._invoke("sympy.hyper", *lists, argument), Level.ATOM
        if node.name in KNOWN:
            return self._invoke(f"sympy.{node.name}", *node.arguments), Level.ATOM
        return self._spelling.applied(node.name, ", ".join(map(self.write, node.arguments))), Level.ATOM

    def integral(self, node: Integral) -> Text:
        ends = tuple(end for end in (node.lower, node.upper) if end is not None)
        limits = self._tuple((Name(node.variable), *ends)) if ends else self.name(node.variable)
        return self._invoke("sympy.Integral", node.body, limits), Level.ATOM


class NumpyPrinter(PythonPrinter):
    """Raises InputError for what has no numerical value. Code with an integral in it takes scalars only."""

    def __init__(self, spelling: Spelling, *, spaced: bool = False) -> None:
        super().__init__(spelling, spaced=spaced)
        self._bound: dict[str, str] = {}

    def special(self, node: Node) -> Text | None:
        if isinstance(node, Derivative) or (isinstance(node, Call) and node.primes):
            raise InputError("the result holds a derivative, which NumPy cannot compute; solve it with SymPy symbols")
        return super().special(node)

    def name(self, name: str) -> str:
        return self._bound.get(name) or super().name(name)

    def constant(self, name: str) -> str:
        return "1j" if name == "I" else self._spelling.library(f"numpy.{'inf' if name == 'oo' else name}")

    def call(self, node: Call) -> Text:
        if rewritten := _in_other_functions(node):
            return self.write(rewritten, Level.ATOM), Level.ATOM
        if node.name in ("uppergamma", "lowergamma"):
            ratio = f"scipy.special.gammainc{'c' if node.name == 'uppergamma' else ''}"
            whole = self.write(Call("gamma", node.arguments[:1]))
            return f"{whole}*{self._invoke(ratio, *node.arguments)}", Level.PRODUCT
        if node.name == "polylog" and node.arguments[0] == _TWO:
            return self._invoke("scipy.special.spence", Sum((_ONE, Negative(node.arguments[1])))), Level.ATOM
        if node.name not in ROUTINES:
            raise InputError(f"the result holds the function {node.name}, which NumPy and SciPy do not have")
        routine = ROUTINES[node.name]
        code = self._invoke(routine.path, *node.arguments)
        if node.name == "LambertW" and node.arguments[1:] in ((), (Negative(_ONE),)):
            code += ".real"
        return code if routine.item is None else f"{code}[{routine.item}]", Level.ATOM

    def integral(self, node: Integral) -> Text:
        # Any lower limit gives an antiderivative. Zero is the usual place for a pole.
        lower = node.lower or (_ONE if any(map(_may_have_pole, walk(node.body))) else Number("0"))
        ends = self.write(lower), self.write(node.upper or Name(node.variable))
        outside, variable = self._bound, self._spelling.unused("u" if node.upper is None else node.variable)
        self._bound = {**outside, node.variable: variable}
        integrand = f"lambda {variable}: {self.write(node.body)}"
        self._bound = outside
        options = ["complex_func=True"] if Constant("I") in walk(node.body) else []
        return f"{self._invoke('scipy.integrate.quad', integrand, *ends, *options)}[0]", Level.ATOM


def _is_arithmetic(node: Node) -> bool:
    return not any(isinstance(each, Name | Call | Constant) for each in walk(node))


def _may_have_pole(node: Node) -> bool:
    match node:
        case Quotient(_, part) | Power(_, part):
            return not isinstance(part, Number)
        case Call(name):
            return name not in ("exp", "sin", "cos", "sinh", "cosh", "atan", "erf")
    return False


def _in_other_functions(node: Call) -> Node | None:
    """The same value, for a function that NumPy and SciPy lack or define otherwise."""
    match node.name, node.arguments:
        case name, (_,) if name in _RECIPROCAL:
            return Quotient(_ONE, replace(node, name=_RECIPROCAL[name]))
        case name, (z,) if name[0] == "a" and name[1:] in _RECIPROCAL:
            return Call(f"a{_RECIPROCAL[name[1:]]}", (Quotient(_ONE, z),))
        case "log", (z, base):
            return Quotient(Call("log", (z,)), Call("log", (base,)))
        case "cbrt", (z,):
            return Power(z, Quotient(_ONE, Number("3")))
        case "root", (z, degree):
            return Power(z, Quotient(_ONE, degree))
        case "sinc", (z,):
            return Quotient(Call("sin", (z,)), z)
        case "li", (z,):
            return Call("Ei", (Call("log", (z,)),))
        case "Li", (z,):
            return Sum((Call("li", (z,)), Negative(Call("li", (_TWO,)))))
        case "expint", (order, z):
            power = Power(Name("#s"), order)
            body = Quotient(Call("exp", (Negative(Product((z, Name("#s")))),)), power)
            return Integral(body, "#s", _ONE, Constant("oo"))
        case "Heaviside", (z,):
            return Call("Heaviside", (z, Number("0.5")))
        case "elliptic_e", (m,):
            return Call("elliptic_e", (Quotient(Constant("pi"), _TWO), m))
        case (("Max" | "Min") as name, (first, *rest)) if len(rest) > 1:
            return Call(name, (first, Call(name, tuple(rest))))
        case "Subs", (body, Name(variable), point):
            return substitute(body, {variable: point})
    return None


def takes_scalars_only(node: Node) -> bool:
    """Whether its NumPy code integrates numerically."""
    return any(isinstance(each, Integral) or (isinstance(each, Call) and each.name == "expint") for each in walk(node))
