"""Plain notation that stands in no document: arguments of the command line, and a hint typed into a box.

Each function raises InputError with a message that says what was expected.
"""

from typing import Literal

from symode.documents import settings
from symode.documents.assembly import scope_of
from symode.documents.model import Claim, Hint, Ode, Problem
from symode.documents.ode import reader
from symode.documents.ode.statements import claims_in
from symode.errors import HintError, InputError, NotAnODEError
from symode.notation.scope import EMPTY, Scope
from symode.notation.tree import Node, Relation


def _scope(ode: Ode | None) -> Scope:
    return scope_of(ode) if ode else EMPTY


def problem(text: str) -> Problem:
    """One equation or system, with any conditions and further lines."""
    document = reader.read(text)
    errors = [notice.message for notice in document.notices if notice.severity == "error"]
    if errors:
        raise InputError(errors[0])
    if not document.problems:
        raise NotAnODEError("the equation has no derivative; write one as y', dy/dx or diff(y, x)")
    if len(document.problems) > 1:
        raise InputError("expected one equation or system, but found several")
    return document.problems[0]


def _single(text: str, ode: Ode | None) -> Node | None:
    scope = _scope(ode)
    items = settings.trees_of(settings.tokens_of(text, scope), scope)
    return items[0] if len(items) == 1 else None


def expression(text: str, ode: Ode | None = None) -> Node:
    node = _single(text, ode)
    if node is None or isinstance(node, Relation):
        raise InputError("expected one expression, with no '=' or ','")
    return node


def relation(text: str, ode: Ode | None = None) -> Relation:
    node = _single(text, ode)
    if not isinstance(node, Relation) or node.operator != "=":
        raise InputError("expected one equation, such as y = C*exp(x)")
    return node


def pair(text: str, ode: Ode | None = None) -> tuple[Node, Node]:
    """The infinitesimals in `[x, x + y]` or `xi = x, eta = x + y`."""
    return settings.symmetry(text, _scope(ode))


def hint(text: str, ode: Ode | None = None) -> Hint | Literal["parametric"]:
    try:
        return settings.hint(text, _scope(ode))
    except settings.Misread as error:
        raise HintError(str(error)) from None


def claim(text: str, ode: Ode) -> Claim:
    """An explicit, implicit or parametric solution, or one of a system."""
    claims = claims_in(text, ode)
    if len(claims) != 1:
        raise InputError(f"expected one solution, such as {ode.unknowns[0]} = C*exp({ode.variable})")
    return claims[0]
