"""Writing plain notation in the habits of the user's equation, so that it reads back under that equation."""

import re
from collections.abc import Iterable

from symode.documents.assembly import assemble, scope_of
from symode.documents.model import Ode, Statement
from symode.errors import LimitError
from symode.notation import limits
from symode.notation.plain.printer import Level, Printer, Text
from symode.notation.tree import Call, Constant, Derivative, Differential, Name, Negative, Node, Number, Relation
from symode.notation.walk import map_sides, transform, walk

_ONE = Number("1")
_WITHOUT_NAME = {"e": Call("exp", (_ONE,)), "I": Call("sqrt", (Negative(_ONE),)), "pi": Call("acos", (Negative(_ONE),))}


class Style(Printer):
    """`source` is the text of the equation."""

    def __init__(self, ode: Ode, source: str) -> None:
        self._ode = ode
        self._taken = scope_of(ode).names
        nodes = list(walk(*ode.equations))
        self._is_applied = any(isinstance(node, Call) and node.name in ode.unknowns for node in nodes)
        self._names_variable = any(
            isinstance(node, Differential) or (isinstance(node, Derivative) and node.variable) for node in nodes
        )
        self._uses_diff = "diff(" in source
        self._uses_stars = "**" in source
        self._uses_log = re.search(r"log(?!\d)", source) is not None

    def in_habits(self, relation: Relation, *, stands_alone: bool = False) -> Relation:
        """An equation that `stands_alone` must show its variable by itself."""
        variable, unknowns = self._ode.variable, self._ode.unknowns
        names_variable = self._names_variable
        if stands_alone and not self._is_applied:
            names_variable = names_variable or assemble([relation]).variable != variable

        def adapt(node: Node) -> Node:
            match node:
                case Constant(name) if name in self._taken:
                    return _WITHOUT_NAME.get(name, node)
                case Name(name) if name in unknowns and self._is_applied:
                    return Call(name, (Name(variable),))
                case Derivative(operand, None, order) if names_variable:
                    return Derivative(operand, variable, order)
            return node

        return map_sides(relation, lambda side: transform(side, adapt))

    def relations(self, relations: Iterable[Relation], *, stands_alone: bool = False) -> str:
        text = ", ".join(self.write(self.in_habits(each, stands_alone=stands_alone)) for each in relations)
        if len(text) > limits.MAX_FORMULA_LENGTH:
            raise LimitError(f"the result is longer than the limit of {limits.MAX_FORMULA_LENGTH:,} characters")
        return text

    def remark(self, statement: Statement) -> str:
        """The text of a comment."""
        words = " ".join(statement.words.split())
        separator = " " if words.endswith((":", ",")) or words[:1].islower() else ": "
        return separator.join(filter(None, (words, self.relations(statement.relations))))

    def leibniz(self, name: str, variable: str, order: int) -> str:
        if self._uses_diff:
            return self.derivative_of_expression(Derivative(Name(name), variable, order))[0]
        return super().leibniz(name, variable, order)

    def power(self, base: Node, exponent: Node) -> str:
        if self._uses_stars:
            return f"{self.write(base, Level.PRIMED)}**{self.write(exponent, Level.ATOM)}"
        return super().power(base, exponent)

    def call(self, node: Call) -> Text:
        if node.name == "log" and self._uses_log and not node.primes:
            return f"log({', '.join(map(self.write, node.arguments))})", Level.ATOM
        return super().call(node)
