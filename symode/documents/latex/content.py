"""What a formula could be, judged by itself: an equation, an initial value, a candidate solution, a definition.

Everything here depends on the formula's own text and macros alone, and is cached by them. Spans count from its start.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from symode.documents.assembly import assemble
from symode.documents.latex.candidates import Candidate, is_constant_letter
from symode.documents.latex.outline import Outline, Site
from symode.documents.memo import TextMemo
from symode.documents.model import Condition, Ode
from symode.errors import InputError
from symode.notation.functions import KNOWN
from symode.notation.latex import reader
from symode.notation.latex.reader import Chain
from symode.notation.latex.symbols import VARIABLE_LIKE
from symode.notation.tokens import Fault
from symode.notation.tree import Call, Derivative, Differential, Integral, Name, Node, Number, Product, Relation, Span
from symode.notation.walk import free_names, mentioned, walk

_UNSETTLED = "?"
_INEQUALITIES: dict[str, Literal["<", "<=", ">", ">="]] = {"<": "<", ">": ">", r"\le": "<=", r"\ge": ">="}


@dataclass(frozen=True, eq=False)
class Equation:
    ode: Ode
    span: Span
    has_variable: bool
    """False when only a solution can tell whether the variable is x or t."""
    order: int
    parameters: frozenset[str]
    functions: frozenset[str]
    """The arbitrary ones."""
    is_separated: bool
    """It has differentials on both sides, as a step of a derivation does."""
    is_quadrature: bool
    """It gives a derivative outright, as does a line that differentiates a solution."""


@dataclass(frozen=True, eq=False)
class InitialValue:
    condition: Condition
    span: Span
    letters: frozenset[str]


@dataclass(frozen=True, eq=False)
class Content:
    parts: tuple[Equation | InitialValue | Candidate, ...] = ()
    inequalities: tuple[Relation, ...] = ()
    words: str = ""
    faults: tuple[Fault, ...] = ()
    hides_equation: bool = False
    """It may hold an ODE that we cannot read, to which the next solutions would belong."""
    defined: Mapping[str, Node | None] = field(default_factory=dict)
    """The letters that it gives a value, with the value if we can read it."""


def contents_of(outline: Outline) -> dict[Site, Content]:
    sites = [entry for entry in outline.entries if isinstance(entry, Site)]
    _analysed.make_room("".join(site.source for site in sites))
    contents = {site: _analysed(site.source, site.opener, *site.macros) for site in sites}
    return contents | {site: _of_piece(contents[site]) for site in sites if site.is_piece}


def _of_piece(content: Content) -> Content:
    return Content(hides_equation=content.hides_equation or any(isinstance(part, Equation) for part in content.parts))


def analyse(source: str, opener: str, *macros: str) -> Content:
    """`opener` is what begins the formula, and `macros` are the definitions that it needs."""
    formula = reader.read(source, macros, one_line="multline" in opener)
    parts: list[Equation | InitialValue | Candidate] = []
    differential: list[tuple[Relation, Span]] = []
    inequalities: list[Relation] = []
    hides = formula.is_lost
    for chain in formula.chains:
        has_right_side = chain.spans[-1].start < chain.spans[-1].end  # `S = ` before a set of solutions has none
        hides |= chain.hides_derivative and "=" in chain.operators and has_right_side
        if values := _initial_values(chain):
            parts += values
        elif any(isinstance(side, Call) and _is_at_point(side) for side in chain.sides):
            pass  # it works out a constant
        elif chain.operators[0] not in ("=", r"\mapsto"):
            inequalities += _inequalities(chain)
        elif any(differentiated := [side is not None and _has_derivative(side) for side in chain.sides]):
            if relation := _relation(chain, differentiated):
                differential.append((relation, _whole(chain)))
            else:
                hides = True
        elif not chain.hides_derivative:
            parts.append(candidate := Candidate(chain))
            hides |= candidate.has_operator
    if system := len(differential) > 1 and equation_of(
        [r for r, _ in differential], _cover([s for _, s in differential])
    ):
        parts.append(system)
    else:
        for relation, span in differential:
            if equation := equation_of([relation], span):
                parts.append(equation)
            else:
                hides |= _is_foreign_equation(relation) and not isinstance(relation.left, Name)
    parts.sort(key=lambda part: part.span.start)
    defined = {name: chain.sides[-1] for chain in formula.chains if (name := _defined_letter(chain))}
    return Content(tuple(parts), tuple(inequalities), formula.words, formula.faults, hides, defined)


_analysed = TextMemo(analyse)


def _defined_letter(chain: Chain) -> str | None:
    """`D = 2C` only renames a constant."""
    left, right = chain.sides[0], chain.sides[-1]
    is_renaming = right is not None and any(map(is_constant_letter, free_names(right) - {"k", "K"}))
    return left.name if isinstance(left, Name) and chain.operators[0] == "=" and not is_renaming else None


def _whole(chain: Chain) -> Span:
    return _cover(list(chain.spans))


def _cover(spans: list[Span]) -> Span:
    return Span(min(span.start for span in spans), max(span.end for span in spans))


def _is_derivative(node: Node) -> bool:
    return isinstance(node, Derivative | Differential) or (
        isinstance(node, Call) and node.primes > 0 and node.name not in KNOWN
    )


def _has_derivative(side: Node) -> bool:
    return any(map(_is_derivative, walk(side)))


def _relation(chain: Chain, differentiated: list[bool]) -> Relation | None:
    """Of `Ly = y'' + y = \\tan x` or `y' = f(x, y) = x + y`, the two ends that make the equation."""
    if set(chain.operators) != {"="}:
        return None
    first = differentiated.index(True)
    first = 0 if first == len(chain.sides) - 1 else first
    left, right = chain.sides[first], chain.sides[-1]
    if left is None or right is None:
        return None
    if len(chain.sides) - first > 2 and isinstance(left, Derivative | Call) and not mentioned(right):
        return None  # y' = x - y = 0 asks where the slope is zero
    return Relation(left, right)


def _is_foreign_equation(relation: Relation) -> bool:
    """A delay equation, say. A line of a substitution, with two derivatives, is none."""
    nodes = list(walk(relation))
    subjects = {_subject(node) for node in nodes if _is_derivative(node)}
    return len(subjects) == 1 and None not in subjects and not any(isinstance(node, Integral) for node in nodes)


def _subject(node: Node) -> str | None:
    node = node.operand if isinstance(node, Derivative) else node
    return node.name if isinstance(node, Name | Call | Differential) else None


def _defines_something(relation: Relation, nodes: list[Node]) -> bool:
    """`v = x'`, `Ly = y'' + y` and `du = u'\\,dx` are no equations to solve."""
    match relation:
        case Relation(Name(name), Derivative(Name(other))) if name not in (other, "x", "t"):
            return True
        case Relation(Product((Name("L"), Name())), _):
            return True
    return {Derivative, Differential} <= set(map(type, nodes))


def equation_of(relations: list[Relation], span: Span) -> Equation | None:
    """One equation, or a system if each of them is tied to another."""
    nodes = list(walk(*relations))
    if any(isinstance(node, Integral) and _has_derivative(node) for node in nodes):
        return None
    if len(relations) == 1 and _defines_something(relations[0], nodes):
        return None
    try:
        ode = assemble(relations, variable=_UNSETTLED)
        has_variable = ode.variable != _UNSETTLED
        ode = ode if has_variable else assemble(relations)
    except InputError:
        return None
    unknowns = set(ode.unknowns)
    shared = [mentioned(relation) & unknowns for relation in relations]
    if len(relations) > 1 and not any(len(names) > 1 for names in shared):
        return None
    calls = [node for node in nodes if isinstance(node, Call) and node.name not in KNOWN and node.name not in unknowns]
    left, right = ode.equations[0].left, ode.equations[0].right
    return Equation(
        ode,
        span,
        has_variable,
        max((getattr(node, "order", 0) or getattr(node, "primes", 0) for node in nodes), default=1) or 1,
        frozenset(free_names(*relations) - unknowns - {ode.variable}),
        frozenset(call.name for call in calls),
        all(any(isinstance(node, Differential) for node in walk(side)) for side in (left, right)),
        len(relations) == 1 and _is_derivative(left) and _subject(left) in unknowns and not mentioned(right) & unknowns,
    )


def _initial_values(chain: Chain) -> list[InitialValue]:
    """`y(0) = 1`, `y(0) = y'(0) = 0`, or `1 = y(0)`."""
    points = [side for side in chain.sides if isinstance(side, Call) and _is_at_point(side)]
    others = [side for side in chain.sides if not any(side is point for point in points)]
    if not points or set(chain.operators) != {"="} or not others:
        return []
    value = others[-1]
    if value is None or (len(others) > 1 and mentioned(value)) or _has_derivative(value):
        return []
    if mentioned(value) & {"x", "t", *(point.name for point in points)}:
        return []
    conditions = [Condition(point.name, point.primes, point.arguments[0], value) for point in points]
    return [InitialValue(c, _whole(chain), frozenset(free_names(c.at, c.value))) for c in conditions]


def _is_at_point(call: Call) -> bool:
    return call.name not in KNOWN and len(call.arguments) == 1 and not mentioned(call.arguments[0]) & VARIABLE_LIKE


def _inequalities(chain: Chain) -> list[Relation]:
    """The parts of `0 < x < 1` that bound a single letter by a number."""
    found = []
    for left, operator, right in zip(chain.sides, chain.operators, chain.sides[1:], strict=False):
        if left and right and operator in _INEQUALITIES and {type(left), type(right)} == {Name, Number}:
            found.append(Relation(left, right, _INEQUALITIES[operator]))
    return found
