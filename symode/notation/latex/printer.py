"""Write a syntax tree as LaTeX that needs only amsmath, and that reads back as the same expression."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from symode.notation.functions import KNOWN, is_usual_function
from symode.notation.latex.symbols import ACCENTS, BESSEL, COMMANDS, LETTERS, OPERATORS, PRIMED, RELATIONS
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
from symode.notation.walk import walk

_INDEXED = re.compile(r"([^\W\d_]+)(?:_(.+)|(\d+))?")
_TALL = re.compile(r"\\(?:frac|int|left)(?![a-z])")
_LONGEST_EXPONENT = 40


@dataclass(frozen=True)
class Style:
    """A document's own way to write the things that have several spellings."""

    e: str = "e"
    d: str = "d"
    decimal_mark: str = "."
    names: Mapping[str, str] = field(default_factory=dict)


PLAIN = Style()


def write(node: Node, style: Style = PLAIN) -> str:
    """The formula, without math delimiters."""
    return _Printer(style).write(node)


def _word(text: str) -> str:
    if text in LETTERS:
        return f"\\{text}"
    safe = "".join(character for character in text if character.isalnum())
    return safe if len(safe) == 1 or safe.isdigit() else f"\\mathit{{{safe}}}"


def _spelling(name: str) -> str:
    if name in ("e", "i"):
        return f"\\mathit{{{name}}}"
    match = _INDEXED.fullmatch(name)
    if match is None:
        return _word(name)
    stem, index = _word(match[1]), match[2] or match[3]
    if index in ACCENTS:
        return f"\\{index}{{{stem}}}"
    if index is None:
        return stem
    index = _word(index)
    return f"{stem}_{index}" if len(index) == 1 else f"{stem}_{{{index}}}"


def _bracket(text: str, opening: str = "(", closing: str = ")") -> str:
    return f"\\left{opening}{text}\\right{closing}" if _TALL.search(text) else f"{opening}{text}{closing}"


def _is_trigonometric(node: Node) -> bool:
    """Whether this is written like `\\sin x` or `\\ln^2 x`, and so ends the argument of a function before it."""
    if isinstance(node, Power) and _is_natural(node.exponent):
        node = node.base
    return isinstance(node, Call) and node.name in COMMANDS and node.name != "exp" and len(node.arguments) == 1


def _is_natural(node: Node) -> bool:
    return isinstance(node, Number) and node.text.isdigit()


class _Printer:
    def __init__(self, style: Style) -> None:
        self.style = style

    def write(self, node: Node) -> str:
        match node:
            case Relation(left, right, operator):
                return f"{self.write(left)} {RELATIONS[operator]} {self.write(right)}"
            case Sum(terms):
                return " ".join(self.term(term, first=not index) for index, term in enumerate(terms))
            case Negative() | PlusMinus():
                return self.term(node, first=True)
            case Product(factors):
                return self.product(factors)
            case _:
                return self.factor(node, last=True)

    def term(self, node: Node, *, first: bool) -> str:
        match node:
            case Negative(PlusMinus(operand)):
                return f"\\mp {self.unsigned(operand)}"
            case PlusMinus(operand):
                return f"\\pm {self.unsigned(operand)}"
            case Negative(operand):
                return ("-" if first else "- ") + self.unsigned(operand)
            case _:
                return ("" if first else "+ ") + self.unsigned(node)

    def unsigned(self, node: Node) -> str:
        text = self.write(node)
        return _bracket(text) if isinstance(node, Sum | Negative | PlusMinus) else text

    def product(self, factors: tuple[Node, ...]) -> str:
        text = ""
        for index, node in enumerate(factors):
            following = factors[index + 1 : index + 2]
            piece = self.factor(node, last=not following, closed=all(map(_is_trigonometric, following)))
            if index:
                text += self.joint(factors[index - 1], node, piece)
            text += piece
        return text

    def joint(self, before: Node, after: Node, piece: str) -> str:
        """What stands between two factors: a dot wherever a space would read as something else."""
        if isinstance(after, Differential):
            return r"\,"
        bracketed = piece.startswith(("(", r"\left("))
        while isinstance(before, Derivative):
            before = before.operand
        if (
            piece[0].isdigit()
            or piece[0] == "."
            or before == Name("d")
            or (isinstance(before, Number) and piece.startswith(r"\frac"))
            or (bracketed and isinstance(before, Name) and is_usual_function(before.name))
        ):
            return r" \cdot "
        return " "

    def factor(self, node: Node, *, last: bool, closed: bool = True) -> str:
        """`closed` says that nothing follows which could pass for more of a function's argument."""
        match node:
            case Number(text):
                return self.number(text)
            case Name(name):
                return self.name(name)
            case Constant(name):
                return {"e": self.style.e, "pi": r"\pi", "I": r"\mathrm{i}", "oo": r"\infty"}[name]
            case Differential(name):
                return self.differential(name)
            case Quotient(numerator, denominator):
                return f"\\frac{{{self.write(numerator)}}}{{{self.write(denominator)}}}"
            case Power(Call(name, (argument,)), exponent) if _is_trigonometric(node):
                return f"\\{COMMANDS[name]}^{self.script(exponent)}{self.argument(argument, closed)}"
            case Power(base, exponent):
                return f"{self.base(base)}^{self.script(exponent)}"
            case Call():
                return self.call(node, closed)
            case Derivative():
                return self.derivative(node)
            case Integral() if last:
                return self.integral(node)
            case _:
                return _bracket(self.write(node))

    def number(self, text: str) -> str:
        digits, _, exponent = text.lower().partition("e")
        digits = digits.replace(".", self.style.decimal_mark)
        return f"({digits} \\times 10^{{{int(exponent)}}})" if exponent else digits

    def name(self, name: str) -> str:
        return self.style.names.get(name) or _spelling(name)

    def differential(self, name: str) -> str:
        space = " " if re.search(r"\\[a-zA-Z]+$", self.style.d) else ""
        return f"{self.style.d}{space}{self.name(name)}"

    def script(self, node: Node) -> str:
        match node:
            case Quotient(Number() | Name() as top, Number() as bottom):
                text = f"{self.write(top)}/{self.write(bottom)}"
            case Negative(Quotient(Number() | Name() as top, Number() as bottom)):
                text = f"-{self.write(top)}/{self.write(bottom)}"
            case _:
                text = self.write(node)
        return text if len(text) == 1 else f"{{{text}}}"

    def base(self, node: Node) -> str:
        text = self.write(node)
        if isinstance(node, Call):
            bare = node.name not in COMMANDS and node.name not in ("sqrt", "cbrt", "root", "factorial")
            bare = bare and not text.endswith("}")
        else:
            bare = isinstance(node, Name | Constant | Number)
        return text if bare else _bracket(text)

    def argument(self, node: Node, closed: bool) -> str:
        if closed and isinstance(node, Name):
            return f" {self.write(node)}"
        if closed and isinstance(node, Call) and node.name == "Abs":
            return self.write(node)
        return _bracket(self.write(node))

    def call(self, node: Call, closed: bool) -> str:
        match node.name, node.arguments:
            case "sqrt", (argument,):
                return f"\\sqrt{{{self.write(argument)}}}"
            case "cbrt", (argument,):
                return f"\\sqrt[3]{{{self.write(argument)}}}"
            case "root", (argument, degree):
                return f"\\sqrt[{{{self.write(degree)}}}]{{{self.write(argument)}}}"
            case "Abs", (argument,):
                text = self.write(argument)
                return f"\\left|{text}\\right|" if "|" in text else _bracket(text, "|", "|")
            case "factorial", (argument,):
                return f"{self.base(argument)}!"
            case "exp", (argument,):
                exponent = self.script(argument)
                if len(exponent) <= _LONGEST_EXPONENT:
                    return f"{self.style.e}^{exponent}"
                return r"\exp" + _bracket(self.write(argument))
            case "log", (argument, base):
                return f"\\log_{{{self.write(base)}}}{self.argument(argument, closed)}"
            case name, (argument,) if name in COMMANDS:
                return f"\\{COMMANDS[name]}{self.argument(argument, closed)}"
            case name, (order, argument) if name in BESSEL:
                return f"\\operatorname{{{BESSEL[name]}}}_{{{self.write(order)}}}{_bracket(self.write(argument))}"
        return self.head(node)

    def head(self, node: Call) -> str:
        """A function by its name, with its arguments in brackets."""
        arguments = ", ".join(map(self.write, node.arguments))
        name, primes = PRIMED.get(node.name, node.name), self.primes(node.primes + (node.name in PRIMED))
        stem = re.split(r"[_\d]", name)[0]
        if name == "gamma":
            return f"\\operatorname{{\\Gamma}}{primes}{_bracket(arguments)}"
        if name in KNOWN or (len(stem) != 1 and stem not in LETTERS):
            word = OPERATORS.get(name, name).replace("_", "\\_")
            return f"\\operatorname{{{word}}}{primes}{_bracket(arguments)}"
        is_evident = len(node.arguments) > 1 or arguments in ("x", "t") or arguments.isdigit()
        if is_evident or is_usual_function(name):
            return f"{self.name(name)}{primes}{_bracket(arguments)}"
        # The braces tell p(x + 1) the function from p(x + 1) the product, as they do in SymPy's output.
        return f"{self.name(name)}{primes}{{\\left({arguments}\\right)}}"

    @staticmethod
    def primes(order: int) -> str:
        return "'" * order if order <= 3 else f"^{{({order})}}"

    def derivative(self, node: Derivative) -> str:
        operand = self.write(node.operand)
        if node.variable is None:
            if isinstance(node.operand, Call) and node.operand.name not in COMMANDS and not node.operand.primes:
                return self.head(Call(node.operand.name, node.operand.arguments, node.order))
            return (operand if isinstance(node.operand, Name) else _bracket(operand)) + self.primes(node.order)
        power = "" if node.order == 1 else f"^{self.script(Number(str(node.order)))}"
        if any(isinstance(part, Call) and len(part.arguments) > 1 and part.name not in KNOWN for part in walk(node)):
            return (
                f"\\frac{{\\partial{power}}}{{\\partial {self.name(node.variable)}{power}}} {self.base(node.operand)}"
            )
        top, bottom = f"{self.style.d}{power}", f"{self.differential(node.variable)}{power}"
        if isinstance(node.operand, Name):
            top = f"{top} {operand}" if power else self.differential(node.operand.name)
            return f"\\frac{{{top}}}{{{bottom}}}"
        return f"\\frac{{{top}}}{{{bottom}}}\\left({operand}\\right)"

    def integral(self, node: Integral) -> str:
        lower = "" if node.lower is None else f"_{{{self.write(node.lower)}}}"
        upper = "" if node.upper is None else f"^{{{self.write(node.upper)}}}"
        return f"\\int{lower}{upper} {self.unsigned(node.body)}\\,{self.differential(node.variable)}"
