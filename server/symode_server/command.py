"""The commands that the server offers, and what they are called."""

from __future__ import annotations

from enum import StrEnum

from pygls.exceptions import JsonRpcInvalidParams

from symode.documents.assembly import order_of
from symode.documents.model import Ode


class Command(StrEnum):
    SOLVE = "symode.solve"
    SYMGEN = "symode.symgen"
    FATINT = "symode.fatint"
    CANONI = "symode.canoni"
    ODEPDE = "symode.odepde"
    EQUINV = "symode.equinv"
    BUISYM = "symode.buisym"
    REPLACE = "symode.replace"

    @classmethod
    def named(cls, name: object) -> Command:
        for command in cls:
            if command == name:
                return command
        raise JsonRpcInvalidParams(f"there is no command {name}")

    @property
    def doing(self) -> str:
        """The title of its progress."""
        return _DOING.get(self, "Solving")

    @property
    def subject(self) -> str:
        """What it must be run on."""
        return _SUBJECTS.get(self, "differential equation")

    @property
    def solves(self) -> bool:
        return self in (Command.SOLVE, Command.REPLACE)

    @property
    def takes_hint(self) -> bool:
        return self not in (Command.ODEPDE, Command.EQUINV, Command.BUISYM)


_DOING = {
    Command.SYMGEN: "Finding a symmetry",
    Command.FATINT: "Finding an integrating factor",
    Command.CANONI: "Finding canonical coordinates",
    Command.ODEPDE: "Writing the determining PDE",
    Command.EQUINV: "Finding the invariant ODE",
    Command.BUISYM: "Finding the solution's symmetry",
}
_SUBJECTS = {Command.EQUINV: "symmetry", Command.BUISYM: "solution", Command.REPLACE: "solution"}


def has_symmetries(ode: Ode) -> bool:
    """Whether this is a single first-order equation, for which we look for symmetries."""
    return len(ode.equations) == 1 and order_of(ode) == 1


def solve_title(ode: Ode) -> str:
    return "Solve with symmetries" if has_symmetries(ode) else "Solve"
