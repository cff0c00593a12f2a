"""Edits to Python source. What is inserted runs, and reads back."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import cast

from symode.documents.model import Claim, Document, Edit, Ode, Problem, Statement
from symode.documents.patching import least_edit
from symode.documents.positions import LineIndex
from symode.documents.python.habits import Habits, Spot
from symode.documents.python.reader import read_cells
from symode.documents.python.wording import NumericalWording, Wording
from symode.documents.writing import edited
from symode.errors import InputError
from symode.notation import plain, unicode
from symode.notation.definitions import Definitions
from symode.notation.python.printer import NumpyPrinter, SympyPrinter, takes_scalars_only
from symode.notation.tree import Call, Derivative, Name, Negative, Node, Number, PlusMinus, Relation, Span, Sum
from symode.notation.walk import free_names, map_sides, transform

_BLOCK = re.compile(r"^([ \t]*+)[^\s#][^\r\n#]*:[ \t]*+[\r\n]++\1([ \t]+)\S", re.MULTILINE)
_SPACED, _TIGHT = re.compile(r"[\w)] [*/] [\w(]"), re.compile(r"[\w)][*/][\w(]")
_IGNORE = "# symode: ignore"


def insert(document: Document, problem: Problem, statements: Sequence[Statement]) -> list[Edit]:
    habits, text, ode = cast(Habits, problem.habits), document.text, problem.ode
    spot = habits.spot
    wording = (NumericalWording if spot.flavour == "numpy" else Wording)(text, spot, ode, habits.symbols)
    symbolic = Wording(text, spot, ode, habits.symbols) if spot.flavour == "numpy" else wording
    lines: list[str] = []
    for statement in statements:
        if statement.role == "remark":
            lines += _comment(statement)
        elif statement.role == "symmetry":
            lines.append(f"# symmetry: {', '.join(map(plain.write, statement.relations))}")
        else:
            for relations in _branches(statement.relations):
                if isinstance(wording, NumericalWording) and statement.role == "solution":
                    lines += [*_gap(spot), *_function(text, relations, ode, wording)]
                else:
                    lines += _assignment(
                        text, "solution" if statement.role == "solution" else "ode", relations, ode, symbolic
                    )
    imports = [*dict.fromkeys((*wording.imports, *symbolic.imports))]
    if lines and not lines[0] and (spot.is_before or _is_followed_by_code(text, spot.offset)):
        lines += _gap(spot)
    return _lines_at(text, spot, imports, lines)


def replace(document: Document, problem: Problem, claim: Claim, relations: tuple[Relation, ...]) -> list[Edit]:
    habits, text, ode = cast(Habits, problem.habits), document.text, problem.ode
    spot = habits.claims[claim.span]
    wording = (NumericalWording if spot.flavour == "numpy" else Wording)(text, spot, ode, habits.symbols)
    write = _printer(text[claim.span.start : claim.span.end], spot, ode, wording)
    relations = _branches(relations)[0] if spot.flavour != "comment" else relations

    def preamble() -> list[Edit]:
        return _lines_at(text, spot, wording.imports, declared)

    def noting(node: Node) -> str:
        code = write(node)
        declared.extend(wording.declarations())
        return code

    def reads_back(edit: Edit, place: int) -> bool:
        if edit.span.start < claim.span.start or edit.span.end > claim.span.end:
            return False
        edits = [*preamble(), edit]
        after = read_cells(edited(text, edits), [_shifted(cell, edits) for cell in habits.cells])
        where = _shifted(claim.span, edits)
        found = (each for problem in after.problems for each in problem.claims if each.span.start < where.end)
        wanted = plain.write(relations[place])
        return any(where.start < each.span.end and wanted in map(plain.write, each.relations) for each in found)

    places = [each.right.span for each in claim.relations if each.right.span]
    if len({*places}) < len(places):
        raise InputError("one expression gives all the components here; solve the equation to write them out")
    declared: list[str] = []
    if len(relations) != len(claim.relations):
        edits = [Edit(claim.span, _whole(relations, spot, noting))]
    else:
        edits = [
            least_edit(text, old, new, noting, partial(reads_back, place=place)) or _outright(old, new, spot, noting)
            for place, (old, new) in enumerate(zip(claim.relations, relations, strict=True))
            if old != new
        ]
    return [*preamble(), *edits]


def ignore(document: Document, problem: Problem, claim: Claim) -> list[Edit]:
    spot = cast(Habits, problem.habits).claims.get(claim.span)
    if spot is None or spot.flavour == "comment":
        end = LineIndex(document.text).line_span(claim.span.end).end
        return [Edit(Span(end, end), f"  {_IGNORE}")]
    return _lines_at(document.text, spot, [], [_IGNORE])


def _lines_at(text: str, spot: Spot, imports: list[str], lines: list[str]) -> list[Edit]:
    newline = LineIndex(text).newline
    edits = []
    if spot.imports_at is None:
        blank = next((at for at, line in enumerate(lines) if line), 0)
        lines = [*lines[: min(blank, 1)], *imports, *lines] if imports else lines
    elif imports:
        edits.append(Edit(Span(spot.imports_at, spot.imports_at), "".join(newline + line for line in imports)))
    indented = [line and spot.indent + line for line in lines]
    if indented:
        code = "".join(line + newline if spot.is_before else newline + line for line in indented)
        edits.append(Edit(Span(spot.offset, spot.offset), code))
    return edits


def _shifted(span: Span, edits: Sequence[Edit]) -> Span:
    """Where a span is after the edits. It takes in what is inserted at its ends."""
    growth = [(edit.span.start, len(edit.text) - (edit.span.end - edit.span.start)) for edit in edits]
    return Span(
        span.start + sum(size for start, size in growth if start < span.start),
        span.end + sum(size for start, size in growth if start <= span.end),
    )


def _gap(spot: Spot) -> list[str]:
    return [""] if spot.indent else ["", ""]


def _is_followed_by_code(text: str, offset: int) -> bool:
    return re.compile(r"(?:\r\n?+|\n)[ \t]*\S").match(text, offset) is not None


def _is_spaced(text: str) -> bool:
    return len(_SPACED.findall(text)) > len(_TIGHT.findall(text))


def _comment(statement: Statement) -> list[str]:
    formulas = ", ".join(map(unicode.write, statement.relations))
    words = " ".join(statement.words.split())
    return [f"# {words}: {formulas}" if words and formulas else f"# {words}{formulas}"]


def _branches(relations: Sequence[Relation]) -> list[tuple[Relation, ...]]:
    """The relations once for each sign of any ±."""

    def signed(change: Callable[[Node], Node]) -> tuple[Relation, ...]:
        def settle(node: Node) -> Node:
            return change(node.operand) if isinstance(node, PlusMinus) else node

        return tuple(map_sides(each, lambda side: transform(side, settle)) for each in relations)

    return [*dict.fromkeys((signed(lambda node: node), signed(Negative)))]


def _with_variable(node: Node, ode: Ode) -> Node:
    def settle(node: Node) -> Node:
        if isinstance(node, Derivative) and node.variable is None:
            return Derivative(node.operand, ode.variable, node.order)
        return node

    return transform(node, settle)


def _assignment(text: str, name: str, relations: Sequence[Relation], ode: Ode, wording: Wording) -> list[str]:
    printer = SympyPrinter(wording, spaced=_is_spaced(text))
    equations = [printer.write(_with_variable(each, ode)) for each in relations]
    value = equations[0] if len(equations) == 1 else f"[{', '.join(equations)}]"
    return [*wording.declarations(), f"{wording.unused(name)} = {value}"]


def _function(text: str, relations: Sequence[Relation], ode: Ode, wording: NumericalWording) -> list[str]:
    """A function of the time; or of the time and the unknown, which is zero on the solution; or of a parameter."""
    wording.is_in_function, wording.extras = True, {}
    given = {each.left.name: each.right for each in relations if isinstance(each.left, Name)}
    is_solved = len(given) == len(relations) and free_names(*given.values()).isdisjoint(given)
    if is_solved and given.keys() == {*ode.unknowns}:
        kind, arguments, values, note = "exact", [ode.variable], [given[name] for name in ode.unknowns], ""
    elif is_solved and given.keys() == {ode.variable, *ode.unknowns}:
        parameter = max(free_names(*given.values()), key=lambda name: (name.startswith("T"), name))
        kind, arguments, values = (
            "parametric_solution",
            [parameter],
            [given[name] for name in (ode.variable, *ode.unknowns)],
        )
        note = f"The point ({', '.join((ode.variable, *ode.unknowns))}) of the solution."
    else:
        kind, arguments, note = "implicit_solution", [ode.variable, *ode.unknowns], "Zero along the solution."
        values = [_difference(each) for each in relations]
    parameters = [wording.quantity(name) for name in arguments]
    codes = [NumpyPrinter(wording, spaced=_is_spaced(text)).write(value) for value in values]
    is_scalar = any(map(takes_scalars_only, values))
    if kind == "exact" and not is_scalar:
        # A constant must have the shape of the times.
        codes = [
            code if ode.variable in free_names(value) else f"{code} + 0*{parameters[0]}"
            for code, value in zip(codes, values, strict=True)
        ]
    known = free_names(*ode.equations, *(part for each in ode.conditions for part in (each.at, each.value)))
    extras = sorted((name not in known, code) for name, code in wording.extras.items() if name not in arguments)
    parameters += [f"{code}=1.0" if is_constant else code for is_constant, code in extras]
    is_array = kind == "exact" and len(codes) > 1 and not is_scalar
    result = f"{wording.library('numpy.array')}([{', '.join(codes)}])" if is_array else ", ".join(codes)
    stem = wording.quantity(ode.unknowns[0]) if len(ode.unknowns) == 1 else "y"
    step = found[2] if (found := _BLOCK.search(text)) else "    "
    return [
        *([f"@{wording.library('numpy.vectorize')}"] if is_scalar else []),
        f"def {wording.unused(f'{stem}_{kind}')}({', '.join(parameters)}):",
        *([f'{step}"""{note}"""'] if note else []),
        f"{step}return {result}",
    ]


def _difference(relation: Relation) -> Node:
    terms = relation.left.terms if isinstance(relation.left, Sum) else (relation.left,)
    return relation.left if relation.right == Number("0") else Sum((*terms, Negative(relation.right)))


def _printer(old: str, spot: Spot, ode: Ode, wording: Wording) -> Callable[[Node], str]:
    """How to write a part of a claim whose text is `old`."""
    if spot.flavour == "sympy":
        printer = SympyPrinter(wording, spaced=_is_spaced(old))
        return lambda node: printer.write(_with_variable(node, ode))
    if spot.flavour == "comment":
        return lambda node: _as_printed(node, ode) if old.startswith("Eq(") else plain.write(node)
    hidden = Definitions(each for each in ode.assumptions if free_names(each.left).isdisjoint(spot.variables))

    def write(node: Node) -> str:
        if takes_scalars_only(node):
            raise InputError("the solution has an integral, so it needs a function of its own: solve the equation")
        return NumpyPrinter(wording, spaced=_is_spaced(old)).write(hidden.expand(node))

    return write


def _as_printed(node: Node, ode: Ode) -> str:
    """As SymPy prints it."""
    if isinstance(node, Relation):
        return f"Eq({_as_printed(node.left, ode)}, {_as_printed(node.right, ode)})"

    def applied(node: Node) -> Node:
        return Call(node.name, (Name(ode.variable),)) if isinstance(node, Name) and node.name in ode.unknowns else node

    return re.sub(r"\bln\(", "log(", plain.write(transform(node, applied)).replace("^", "**"))


def _outright(old: Relation, new: Relation, spot: Spot, write: Callable[[Node], str]) -> Edit:
    if old.left == new.left and old.right.span:
        return Edit(old.right.span, write(new.right))
    if old.right == new.right and old.left.span:
        return Edit(old.left.span, write(new.left))
    return Edit(old.span or old.right.span or old.left.span or Span(0, 0), _whole([new], spot, write))


def _whole(relations: Sequence[Relation], spot: Spot, write: Callable[[Node], str]) -> str:
    if spot.flavour == "numpy":
        raise InputError(
            "the solution has another form than this formula, so it needs a function of its own: solve the equation"
        )
    codes = ", ".join(map(write, relations))
    return codes if len(relations) == 1 else f"[{codes}]"
