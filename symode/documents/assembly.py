"""From the trees of equations to an `Ode`: which names are the unknowns, and which is the variable."""

from collections.abc import Collection, Sequence

from symode.documents.model import Condition, Ode
from symode.errors import AmbiguousUnknownError, InputError, LimitError, NotAnODEError
from symode.notation import limits
from symode.notation.functions import KNOWN, is_usual_function
from symode.notation.scope import Scope
from symode.notation.tree import (
    Call,
    Derivative,
    Differential,
    Integral,
    Name,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Relation,
)
from symode.notation.walk import children, free_names, map_sides, mentioned, transform, walk

_VARIABLES_OF_FORMS = ("t", "x", "theta")


def assemble(
    equations: Sequence[Relation],
    conditions: Sequence[Condition] = (),
    assumptions: Sequence[Relation] = (),
    variable: str | None = None,
) -> Ode:
    """`variable` is used only when the equations give no sign of theirs. Raises InputError."""
    if len(equations) > limits.MAX_EQUATIONS:
        raise LimitError(limits.TOO_MANY_EQUATIONS)
    nodes = list(walk(*equations))
    differentials = list(dict.fromkeys(node.name for node in nodes if isinstance(node, Differential)))
    if differentials:
        unknowns, variable = _of_differential_form(equations, differentials)
    else:
        unknowns = _unknowns(nodes, len(equations))
        variable = _stated_variable(nodes, unknowns) or _customary_variable(free_names(*equations), unknowns, variable)
    if variable in unknowns:
        raise NotAnODEError(f"{variable} is both an unknown and the variable; differentiate by another name")
    if len(unknowns) > len(equations):
        raise AmbiguousUnknownError(
            f"{' and '.join(unknowns)} could each be the unknown; add an equation for each, "
            f"or write a known function with its argument, as in f'({variable})"
        )
    if len(unknowns) < len(equations):
        raise InputError("there are more equations than unknowns; put each equation on a line of its own")
    if any(isinstance(node, Call) and node.name in unknowns for node in nodes):
        equations = [with_unknowns(equation, unknowns, variable) for equation in equations]
    return Ode(tuple(equations), unknowns, variable, tuple(conditions), tuple(assumptions))


def with_unknowns(relation: Relation, unknowns: Collection[str], variable: str) -> Relation:
    """Turn `y'(x)` from a call into the derivative of an unknown, and refuse any other argument than the variable."""

    def settle(node: Node) -> Node:
        if not isinstance(node, Call) or node.name not in unknowns:
            return node
        if len(node.arguments) > 1:
            raise NotAnODEError(f"{node.name} has several variables, so this is a PDE; only ODEs can be read")
        if node.arguments != (Name(variable),):
            raise NotAnODEError(
                f"the unknown {node.name} has another argument than {variable}, which an ODE cannot have; "
                f"for a product write {node.name}*(...)"
            )
        return Derivative(Call(node.name, node.arguments), None, node.primes, span=node.span) if node.primes else node

    return map_sides(relation, lambda side: transform(side, settle))


def scope_of(ode: Ode) -> Scope:
    """What the names of an equation mean, for reading the claims and hints that belong to it."""
    values = [part for condition in ode.conditions for part in (condition.at, condition.value)]
    trees = (*ode.equations, *ode.assumptions, *values)
    unknowns = frozenset(ode.unknowns)
    quantities = free_names(*trees)
    functions = mentioned(*trees) - quantities - KNOWN.keys() - unknowns
    return Scope(unknowns, frozenset({ode.variable}), frozenset(functions), frozenset(quantities - unknowns))


def order_of(ode: Ode) -> int:
    """The order as it is written. A differential form has order 1."""

    def order(node: Node) -> int | None:
        """None where no unknown occurs."""
        if isinstance(node, Name | Call | Differential) and node.name in ode.unknowns:
            return node.primes if isinstance(node, Call) else int(isinstance(node, Differential))
        inner = [found for child in children(node) if (found := order(child)) is not None]
        own = node.order if isinstance(node, Derivative) and node.variable in (None, ode.variable) else 0
        return max(inner) + own if inner else None

    return max(order(equation) or 0 for equation in ode.equations)


def _unknowns(nodes: list[Node], count: int) -> tuple[str, ...]:
    bare: list[str] = []
    applied: list[str] = []
    inside: list[str] = []
    for node in nodes:
        match node:
            case Derivative(Name(name)):
                bare.append(name)
            case Derivative(Call(name)) | Call(name, _, int(_)) if name not in KNOWN and _is_derivative(node):
                applied.append(name)
            case Derivative(operand, variable):
                inside += sorted(mentioned(operand) - KNOWN.keys() - {variable})
    found = list(dict.fromkeys(bare))
    applied = [name for name in dict.fromkeys(applied) if name not in found]
    if not found and not applied and inside:
        return _inside_derivatives(set(inside), count)
    if len(found) < count:
        missing = count - len(found)
        for narrowed in (
            applied,
            [name for name in applied if not is_usual_function(name)],
            [name for name in applied if name == "y"],
        ):
            if len(narrowed) == missing:
                return (*found, *narrowed)
        found += applied
    if not found:
        raise NotAnODEError("the equation has no derivative; write one as y', dy/dx or diff(y, x)")
    return tuple(found)


def _is_derivative(node: Node) -> bool:
    return not isinstance(node, Call) or node.primes > 0


def _inside_derivatives(names: set[str], count: int) -> tuple[str, ...]:
    """The unknown of an equation such as (x y)' = 1."""
    for narrowed in (names & {"y"}, names - {"t"}, names - {"t", "x"}):
        if len(narrowed) == count:
            return tuple(sorted(narrowed))
    raise AmbiguousUnknownError("it is not clear what is differentiated; write the derivative of the unknown, as in y'")


def _stated_variable(nodes: list[Node], unknowns: tuple[str, ...]) -> str | None:
    stated: set[str] = set()
    for node in nodes:
        match node:
            case Derivative(Call(name, (_, _, *_))) if name not in unknowns:
                pass  # a partial derivative of a known function
            case Derivative(operand, str(variable)) if mentioned(operand).intersection(unknowns):
                stated.add(variable)
            case Call(name, (Name(variable),)) if name in unknowns:
                stated.add(variable)
    if len(stated) > 1:
        raise NotAnODEError(f"the equation has the variables {' and '.join(sorted(stated))}; an ODE has only one")
    return stated.pop() if stated else None


def _customary_variable(names: set[str], unknowns: tuple[str, ...], otherwise: str | None) -> str:
    candidates = [name for name in ("x", "t") if name not in unknowns]
    occurring = [name for name in candidates if name in names]
    if not occurring and otherwise and otherwise not in unknowns:
        return otherwise
    return (*occurring, *candidates, "s")[0]


def _of_differential_form(equations: Sequence[Relation], names: list[str]) -> tuple[tuple[str, ...], str]:
    if len(names) != len(equations) + 1:
        raise NotAnODEError("a differential form needs exactly two differentials, as in M dx + N dy = 0")
    for equation in equations:
        _degree(equation)
    variable = next((name for name in _VARIABLES_OF_FORMS if name in names), None)
    if variable is None:
        first = equations[0].left
        dependent = "y" if "y" in names else first.name if isinstance(first, Differential) else names[-1]
        variable = next(name for name in names if name != dependent)
    return tuple(name for name in names if name != variable), variable


def _degree(node: Node) -> float:
    """The degree in the differentials. All the terms of a sum must agree in it."""
    degrees = [_degree(child) for child in children(node) if child != Number("0")]
    match node:
        case Differential():
            return 1
        case Product():
            return sum(degrees)
        case Quotient() if len(degrees) == 2:
            return degrees[0] - degrees[1]
        case Power(_, Number(exponent)) if degrees:
            return degrees[0] * float(exponent)
        case Call("sqrt") if degrees:
            return degrees[0] / 2
    is_function = isinstance(node, Call | Power | Integral | Derivative)
    if len(set(degrees)) > 1 or (is_function and any(degrees)):
        raise NotAnODEError("expected a differential in every term, as in M dx + N dy = 0")
    return degrees[0] if degrees else 0
