"""Given values, such as `k = 2` and `f(x) = x^2`, and putting them in."""

from collections.abc import Iterable
from graphlib import CycleError, TopologicalSorter

from symode.errors import InputError
from symode.notation.limits import check_size
from symode.notation.tree import Call, Derivative, Name, Node, Relation
from symode.notation.walk import map_children, mentioned, substitute


def defined_name(relation: Relation) -> str | None:
    """The name on the left, if the relation has the shape of a definition."""
    match relation:
        case Relation(Name(name), _, "="):
            return name
        case Relation(Call(name, arguments, 0), _, "=") if all(isinstance(argument, Name) for argument in arguments):
            return name
    return None


class Definitions:
    """Relations of another shape are passed over. Raises InputError for a circle, and LimitError."""

    def __init__(self, relations: Iterable[Relation]) -> None:
        given = {name: relation for relation in relations if (name := defined_name(relation))}
        self._parameters = {
            name: [argument.name for argument in relation.left.arguments if isinstance(argument, Name)]
            for name, relation in given.items()
            if isinstance(relation.left, Call)
        }
        needs = {
            name: sorted((mentioned(relation.right) - {*self._parameters.get(name, ())}) & given.keys())
            for name, relation in given.items()
        }
        try:
            order = list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            raise InputError(f"{error.args[1][0]} is defined by itself; give it a value that does not use it") from None
        self._bodies: dict[str, Node] = {}
        for name in order:
            # A name that nobody can type keeps a parameter apart from a given value of the same name.
            hidden = {parameter: Name(f"#{parameter}") for parameter in self._parameters.get(name, ())}
            self._bodies[name] = self.expand(substitute(given[name].right, hidden))

    def expand(self, node: Node) -> Node:
        if not self._bodies:
            return node
        expanded = self._expand(node)
        check_size(expanded)
        return expanded

    def _expand(self, node: Node) -> Node:
        if isinstance(node, Name) and node.name not in self._parameters:
            return self._bodies.get(node.name, node)
        node = map_children(node, self._expand)
        if not isinstance(node, Call) or node.name not in self._parameters:
            return node
        parameters, body = self._parameters[node.name], self._bodies[node.name]
        if len(parameters) != len(node.arguments):
            raise InputError(f"{node.name} is defined with {len(parameters)} argument(s), and used with another number")
        values = {f"#{parameter}": value for parameter, value in zip(parameters, node.arguments, strict=True)}
        if node.primes:
            variable = f"#{parameters[0]}"
            return Call("Subs", (Derivative(body, variable, node.primes), Name(variable), values[variable]))
        return substitute(body, values)
