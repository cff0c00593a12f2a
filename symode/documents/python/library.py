"""The meaning of the names in SymPy, NumPy, SciPy and `math`."""

from __future__ import annotations

import keyword
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from string import ascii_letters

from symode.documents.python.arithmetic import MAX_ITEMS, Arithmetic, number
from symode.documents.python.values import (
    Container,
    Formula,
    Holds,
    Library,
    Symbol,
    Undefined,
    Value,
    integer,
    slot_of,
)
from symode.notation import limits
from symode.notation.functions import HYPERGEOMETRIC, KNOWN
from symode.notation.greek import LETTER_OF, NAME_OF
from symode.notation.python.scientific import ROUTINES
from symode.notation.tree import (
    Call,
    Constant,
    Derivative,
    Integral,
    Negative,
    Node,
    Number,
    Power,
    Quotient,
    Relation,
    Sum,
)
from symode.notation.walk import transform, walk

Arguments = Sequence[Value]
Keywords = Mapping[str, Value]

SOUGHT = frozenset({"dsolve", "dsolve_system", "checkodesol", "classify_ode", "solve_ivp", "odeint"})
CUSTOMARY_ALIASES = {"sp": "sympy", "sym": "sympy", "sympy": "sympy", "np": "numpy", "numpy": "numpy", "math": "math"}
"""What a name means in a snippet that has no imports."""
ABC = (*ascii_letters, *(name.replace("lambda", "lamda") for name in LETTER_OF if name.islower()))
"""The symbols of `sympy.abc`."""

_NUMERICAL_ROOTS = frozenset({"numpy", "scipy", "math", "cmath", "pylab", "mpmath", "jax", "autograd", "torch"})
_SYMPY_CONSTANTS = {"E": Constant("e"), "pi": Constant("pi"), "I": Constant("I"), "oo": Constant("oo")}
_SINGLETONS = {"Half": Quotient(Number("1"), Number("2")), "One": Number("1"), "Zero": Number("0")}
_NUMERICAL_CONSTANTS = {"e": Constant("e"), "pi": Constant("pi"), "inf": Constant("oo")}
_SAME_VALUE = frozenset(
    {"simplify", "expand", "factor", "together", "cancel", "trigsimp", "powsimp", "doit", "collect", "apart"}
    | {"S", "sympify", "Integer", "Float", "nsimplify", "radsimp", "ratsimp"}
)
_SYMPY_MAKERS = frozenset(
    {"symbols", "var", "Symbol", "Function", "Eq", "Equality", "diff", "Derivative", "Integral", "integrate"}
    | {"Rational", "Pow", "hyper", "ln", "init_session"}
)
_ARRAY_MAKERS = frozenset({"array", "asarray", "asanyarray", "copy", "atleast_1d", "stack", "vstack", "float64"})
_BLANK_MAKERS = frozenset({"zeros", "empty", "ones", "zeros_like", "empty_like", "ones_like"})
_OTHER_NUMERICAL = frozenset({"linspace", "arange", "dot", "matmul", "quad", "vectorize"})

_NUMERICAL: dict[str, list[str]] = {}
for _name, _routine in ROUTINES.items():
    _NUMERICAL.setdefault(_routine.path.rpartition(".")[2], []).append(_name)
_NUMERICAL |= {name: [name] for name in ROUTINES if name.startswith(("asin", "acos", "atan"))}
_NUMERICAL |= {"fabs": ["Abs"], "absolute": ["Abs"], "jn": ["besselj"], "yn": ["bessely"]}

_SHORTHAND: dict[tuple[str, int], Callable[..., Node]] = {
    ("power", 2): Power,
    ("pow", 2): Power,
    ("square", 1): lambda z: Power(z, Number("2")),
    ("expm1", 1): lambda z: Sum((Call("exp", (z,)), Negative(Number("1")))),
    ("log1p", 1): lambda z: Call("log", (Sum((Number("1"), z)),)),
    ("log10", 1): lambda z: Call("log", (z, Number("10"))),
    ("log2", 1): lambda z: Call("log", (z, Number("2"))),
    ("gammainc", 2): lambda a, z: Quotient(Call("lowergamma", (a, z)), Call("gamma", (a,))),
    ("gammaincc", 2): lambda a, z: Quotient(Call("uppergamma", (a, z)), Call("gamma", (a,))),
    ("spence", 1): lambda z: Call("polylog", (Number("2"), Sum((Number("1"), Negative(z))))),
    ("j0", 1): lambda z: Call("besselj", (Number("0"), z)),
    ("j1", 1): lambda z: Call("besselj", (Number("1"), z)),
}
_RANGE = re.compile(r"(.*?)(?:(\d{0,3}):(\d{1,3})|([A-Za-z]):([A-Za-z]))")


def is_sympy(path: str) -> bool:
    return path.partition(".")[0] == "sympy"


def exports(module: str, name: str) -> bool:
    """Whether `from module import *` brings in a name that means something to us."""
    if is_sympy(module):
        known = name in KNOWN and name not in HYPERGEOMETRIC
        return known or name in _SYMPY_CONSTANTS or name in _SAME_VALUE | _SYMPY_MAKERS | SOUGHT
    if module.partition(".")[0] not in _NUMERICAL_ROOTS:
        return False
    tables = (_NUMERICAL, _NUMERICAL_CONSTANTS, _ARRAY_MAKERS, _BLANK_MAKERS, _OTHER_NUMERICAL, SOUGHT)
    return any(name in table for table in tables) or any(name == short for short, _ in _SHORTHAND)


def member(module: str, name: str) -> Value:
    if module == "sympy.abc":
        return symbol(name)
    if is_sympy(module):
        node = (_SINGLETONS if module.endswith(".S") else _SYMPY_CONSTANTS).get(name)
    else:
        node = _NUMERICAL_CONSTANTS.get(name) if module.partition(".")[0] in _NUMERICAL_ROOTS else None
    return Formula(node) if node else Library(f"{module}.{name}"[:200])


def tree_name(text: str) -> str:
    """A name as trees have it: `alpha_1` for `α_1` and `\\alpha_{1}`."""
    name = re.sub(r"\W", "", "".join(NAME_OF.get(letter, letter) for letter in text))
    return name if name.isidentifier() or keyword.iskeyword(name) else f"s{name}"


def symbol(text: str, traits: tuple[str, ...] = ()) -> Formula:
    return Formula(Symbol(tree_name(text), text, traits), Holds.SYMBOL)


def undefined(text: str) -> Undefined:
    name = tree_name(text)
    return Undefined(f"{name}_" if name in KNOWN else name, text)


def symbol_names(text: str) -> list[str]:
    """`a, b C1:3` names a, b, C1 and C2."""
    names = []
    for word in text[: limits.MAX_FORMULA_LENGTH].replace(",", " ").split()[:MAX_ITEMS]:
        match found.groups() if (found := _RANGE.fullmatch(word[:100])) else None:
            case (stem, first, str(last), _, _):
                names += [f"{stem}{index}" for index in range(int(first or 0), int(last))]
            case (stem, _, _, str(first), str(last)):
                names += [f"{stem}{chr(code)}" for code in range(ord(first), ord(last) + 1)]
            case _:
                names.append(word)
    return names[: MAX_ITEMS + 1]


def call(algebra: Arithmetic, path: str, arguments: Arguments, keywords: Keywords) -> Value:
    root, name = path.partition(".")[0], path.rpartition(".")[2]
    if root == "sympy":
        return _sympy(algebra, name, arguments, keywords)
    if root in _NUMERICAL_ROOTS:
        return _numerical(algebra, name, arguments, keywords)
    return _builtin(algebra, name, arguments) if root == "builtins" else None


def method(algebra: Arithmetic, receiver: Value, name: str, arguments: Arguments) -> Value:
    """The value of `receiver.name(*arguments)`, for the methods that change nothing."""
    if name == "dot" and len(arguments) == 1:
        return algebra.dot(receiver, arguments[0])
    if name in ("copy", "flatten", "ravel"):
        items = algebra.items(receiver)
        is_array = isinstance(receiver, Container) and receiver.kind == "array"
        return algebra.sequence(items, array=is_array) if items else receiver if slot_of(receiver) else None
    if name in _SAME_VALUE:
        return None if isinstance(receiver, Container) else receiver
    if name == "diff":
        return _derivative(algebra, receiver, arguments)
    return _substituted(algebra, receiver, arguments) if name == "subs" else None


def _known(algebra: Arithmetic, name: str, arguments: Arguments) -> Value:
    if len(arguments) not in KNOWN[name].arities:
        return None
    return algebra.broadcast(lambda *nodes: Call(name, nodes), *arguments)


def _builtin(algebra: Arithmetic, name: str, arguments: Arguments) -> Value:
    match name, arguments:
        case "abs", [_]:
            return _known(algebra, "Abs", arguments)
        case "pow", [_, _]:
            return algebra.broadcast(Power, *arguments)
        case "float", [Formula() as value]:
            return value
        case "list" | "tuple", [value] if (items := algebra.items(value)) is not None:
            return algebra.sequence(items)
        case "len", [Container(length=int(length))]:
            return number(str(length))
        case "range", [_, *_]:
            return algebra.slot("i", "index")
    return None


def _numerical(algebra: Arithmetic, name: str, arguments: Arguments, keywords: Keywords) -> Value:
    match name, arguments:
        case "linspace", [start, *_]:
            grid = algebra.slot("t", "time", start=start)
            return algebra.sequence([grid, None]) if keywords.get("retstep") else grid
        case "arange", [_]:
            return algebra.slot("i", "index", start=number("0"))
        case "arange", [start, _, *step]:
            return algebra.slot("t", "time" if step or "step" in keywords else "index", start=start)
        case "dot" | "matmul", [left, right]:
            return algebra.dot(left, right)
        case "vectorize", [function]:
            return function
        case _, [value, *_] if name in _ARRAY_MAKERS:
            items = algebra.items(value)
            return algebra.sequence(items, array=True) if items else value if isinstance(value, Formula) else None
        case _, [shape, *_] if name in _BLANK_MAKERS:
            like = shape.length if isinstance(shape, Container) else None
            length = like if name.endswith("like") else integer(shape)
            fill = {"z": number("0"), "o": number("1")}.get(name[0])
            return Container("array", {}, length if length and length <= MAX_ITEMS else None, algebra.block, fill)
    if keywords:
        return None
    if make := _SHORTHAND.get((name, len(arguments))):
        return algebra.broadcast(make, *arguments)
    values = [_known(algebra, ours, arguments) for ours in _NUMERICAL.get(name, ())]
    return algebra.sequence(values) if len(values) > 1 else values[0] if values else None


def _sympy(algebra: Arithmetic, name: str, arguments: Arguments, keywords: Keywords) -> Value:
    traits = tuple(sorted(key for key, value in keywords.items() if value is True and key != "seq"))
    match name, arguments:
        case "Symbol", [str(text)]:
            return symbol(text, traits)
        case "Function", [str(text)]:
            return undefined(text)
        case "symbols" | "var", [str(text)]:
            kind = keywords.get("cls", Library("Symbol"))
            if not isinstance(kind, Library) or not kind.path.endswith(("Symbol", "Function")):
                return None
            are_functions = kind.path.endswith("Function")
            made = [undefined(each) if are_functions else symbol(each, traits) for each in symbol_names(text)]
            return made[0] if len(made) == 1 and not re.search("[,:]", text) else algebra.sequence(made)
        case "Eq" | "Equality", [left, right]:
            return algebra.build(Relation, left, right)
        case "diff" | "Derivative", [operand, *variables]:
            return _derivative(algebra, operand, variables)
        case "Integral" | "integrate", [body, limits]:
            return _integral(algebra, body, algebra.items(limits) or [limits], evaluated=name == "integrate")
        case "Rational", [_, _]:
            return algebra.build(Quotient, *arguments)
        case "Pow", [_, _]:
            return algebra.build(Power, *arguments)
        case "hyper", [upper, lower, argument]:
            above, below = algebra.items(upper), algebra.items(lower)
            if above is None or below is None or (name := f"hyp{len(above)}f{len(below)}") not in KNOWN:
                return None
            return _known(algebra, name, [*above, *below, argument])
        case _, [value, *_] if name in _SAME_VALUE:
            return None if isinstance(value, str) else value
    name = "log" if name == "ln" else name
    return _known(algebra, name, arguments) if name in KNOWN and name != "Subs" else None


def _symbol_of(value: Value) -> Symbol | None:
    return value.node if isinstance(value, Formula) and isinstance(value.node, Symbol) else None


def _derivative(algebra: Arithmetic, operand: Value, arguments: Arguments) -> Value:
    if not isinstance(operand, Formula):
        return algebra.build(Negative, operand)
    flat = [item for argument in arguments for item in algebra.items(argument) or [argument]]
    if not flat and len(symbols := {node for node in walk(operand.node) if isinstance(node, Symbol)}) == 1:
        flat = [Formula(symbols.pop())]
    by: list[str] = []
    for item in flat:
        if variable := _symbol_of(item):
            by.append(variable.name)
        elif by and 0 < (order := integer(item) or 0) <= limits.MAX_ORDER:
            by += by[-1:] * (order - 1)
        else:
            return None
    if len(set(by)) != 1:
        return None

    def differentiated(node: Node) -> Node:
        if isinstance(node, Derivative) and node.variable == by[0]:
            return Derivative(node.operand, by[0], node.order + len(by))
        return Derivative(node, by[0], len(by))

    return algebra.build(
        differentiated, operand, holds=Holds.DERIVATIVE if Holds.FUNCTION in operand.holds else Holds.SYMBOL
    )


def _integral(algebra: Arithmetic, body: Value, limits: Arguments, *, evaluated: bool) -> Value:
    """An antiderivative that SymPy works out has a constant in it that we cannot know."""
    variable = _symbol_of(limits[0])
    if variable is None or len(limits) > 3 or (evaluated and len(limits) < 3):
        return None

    def integrated(integrand: Node, *ends: Node) -> Node:
        lower, upper = [None, None, *ends][-2:]
        return Integral(integrand, variable.name, lower, upper)

    return algebra.build(integrated, body, *limits[1:], holds=Holds.SYMBOL)


def _substituted(algebra: Arithmetic, receiver: Value, arguments: Arguments) -> Value:
    """Symbols replaced one after another, where no derivative or integral binds them; and `y(x).diff(x).subs(x, 0)`."""
    pairs: list[Sequence[Value | int]] = [arguments]
    if len(arguments) == 1:
        entries = algebra.pairs(arguments[0]) or {}
        pairs = [*entries.items()] or [algebra.items(pair) or [] for pair in algebra.items(arguments[0]) or [None]]
    for pair in pairs:
        match receiver, pair:
            case Formula() as formula, [Formula(Symbol() as old), Formula() as new] if not new.is_equation:
                receiver = _replaced(algebra, formula, old, new)
            case _:
                return None
    return receiver


def _replaced(algebra: Arithmetic, formula: Formula, old: Symbol, new: Formula) -> Value:
    match formula.node:
        case Derivative(Call(name, (argument,), 0), old.name, order) if argument == old and name not in KNOWN:
            return algebra.build(lambda point: Call(name, (point,), order), new, holds=formula.holds)
    nodes = list(walk(formula.node))
    size, depth = formula.size + nodes.count(old) * new.size, formula.depth + new.depth
    binds = any(isinstance(node, Derivative | Integral) and node.variable == old.name for node in nodes)
    if binds or size > limits.MAX_NODES or depth > limits.MAX_DEPTH - 5:
        return None
    node = transform(formula.node, lambda each: replace(new.node if each == old else each, span=None))
    return algebra.afford(Formula(node, formula.holds | new.holds, size, depth))
