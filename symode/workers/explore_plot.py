"""What the panel draws: the equation as a motion in a plane, and claims as curves in that plane."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import TypeAlias

import sympy as sp

from symode.algebra.system import System
from symode.notation import unicode
from symode.notation.latex import printer
from symode.notation.tree import Derivative, Name
from symode.workers.explore_formula import Formula, Undrawable, formula
from symode.workers.explore_sliders import ranges

Json: TypeAlias = dict[str, object]


class Plot:
    """Raises Undrawable if the equation cannot be drawn.

    Two first-order equations that are free of the variable are drawn in their phase plane. Anything else shows its
    first unknown against the variable.
    """

    def __init__(self, system: System) -> None:
        self._system = system
        self._variable = system.variable
        self._parameters: set[sp.Symbol] = set()
        self._labels: dict[sp.Symbol, str] = {}
        orders = {unknown: _order(system, unknown) for unknown in system.unknowns}
        self._state = [(unknown, order) for unknown in system.unknowns for order in range(orders[unknown])]
        self._highest = [_symbol(unknown, orders[unknown]) for unknown in system.unknowns]
        self._plain = {
            unknown.diff(self._variable, order): _symbol(unknown, order)
            for unknown in system.unknowns
            for order in range(orders[unknown] + 1)
        }
        self._residuals = [equation.xreplace(self._plain) for equation in system.equations]
        self._unknowns = [_symbol(unknown, 0) for unknown in system.unknowns]
        autonomous = not any(residual.has(self._variable) for residual in self._residuals)
        self._planar = autonomous and list(orders.values()) == [1, 1]
        self._axes = self._unknowns if self._planar else [self._variable, self._unknowns[0]]
        self.data: Json = {
            "axes": [{"name": axis.name, "label": unicode.write(Name(axis.name))} for axis in self._axes],
            "motion": self._slopes() if system.is_first_order else self._explicit_motion(),
            "start": self._start(),
        }

    def curve(self, relations: Sequence[sp.Eq]) -> Json:
        """A claim, in whichever of three forms it is written."""
        sides = [(each.lhs.xreplace(self._plain), each.rhs.xreplace(self._plain)) for each in relations]
        given = {
            left: right
            for pair in sides
            for left, right in (pair, pair[::-1])
            if left in (self._variable, *self._unknowns) and not right.has(left, *self._plain.values())
        }
        across, up = self._axes
        if len(sides) > 1 and across in given and up in given:
            parameter = self._curve_parameter(given[across], given[up])
            point = [self._formula(given[axis], parameter) for axis in self._axes]
            return {"kind": "parametric", "parameter": parameter.name, "point": point}
        if up in given and not self._planar:
            return {"kind": "graph", "height": self._formula(given[up])}
        residual = sides[0][0] - sides[0][1]
        if len(sides) > 1 or residual.has(*({self._variable, *self._plain.values()} - {across, up})):
            raise Undrawable(f"it is not a curve in {across} and {up} alone")
        return {"kind": "level", "residual": self._formula(residual)}

    def sliders(self, values: Mapping[sp.Symbol, sp.Expr]) -> list[Json]:
        """One for each parameter of all that has been drawn, the equation's own first. Some have given `values`."""
        own = sp.Tuple(*self._residuals).free_symbols
        parameters = sorted(self._parameters, key=lambda each: (each not in own, each.name))
        at_rest = dict.fromkeys(self._labels, sp.S.Zero)
        return [
            {"name": symbol.name, "latex": self._labels.get(symbol) or printer.write(Name(symbol.name)), **asdict(each)}
            for symbol, each in ranges(parameters, {**at_rest, **values}, self._system.assumptions).items()
        ]

    def _formula(self, expression: sp.Expr, *bound: sp.Symbol) -> Formula:
        data = formula(expression)
        self._parameters |= expression.free_symbols - {self._variable, *self._plain.values(), *bound}
        return data

    def _slopes(self) -> Json:
        """Closed forms up to degree two in the derivative. Beyond that the panel finds the roots itself."""
        (residual,), (slope,) = self._residuals, self._highest
        polynomial = residual.as_poly(slope) if residual.is_polynomial(slope) else None
        match polynomial.all_coeffs() if polynomial is not None else ():
            case (a, b):
                slopes = [-b / a]
            case (a, b, c):
                slopes = [(-b + sign * sp.sqrt(b**2 - 4 * a * c)) / (2 * a) for sign in (1, -1)]
            case _:
                return {"kind": "implicit", "residual": self._formula(residual), "slope": slope.name}
        return {"kind": "slopes", "slopes": [self._formula(each) for each in slopes]}

    def _explicit_motion(self) -> Json:
        residuals = sp.Matrix(self._residuals)
        matrix = residuals.jacobian(self._highest)
        solvable = matrix.is_square and not matrix.has(*self._highest) and matrix.det() != 0
        if not solvable or set(self._highest) & set(self._unknowns):
            raise Undrawable("it cannot be solved for its highest derivatives")
        rest = residuals.xreplace(dict.fromkeys(self._highest, sp.S.Zero))
        highest = dict(zip(self._highest, matrix.LUsolve(-rest), strict=True))
        rates = [self._formula(_symbol(unknown, order + 1).xreplace(highest)) for unknown, order in self._state]
        if self._planar:
            return {"kind": "planar", "velocity": rates}
        return {
            "kind": "system",
            "state": [_symbol(*member).name for member in self._state],
            "rates": rates,
            "hidden": [self._formula(self._initial_value(*member)) for member in self._state[1:]],
        }

    def _conditions(self) -> dict[sp.Symbol, sp.Expr]:
        """The variable's and the state's values at one point: that of the first condition on the vertical axis."""
        conditions = self._system.conditions
        at = next((each.at for each in conditions if _symbol(each.unknown, each.order) == self._axes[1]), None)
        if at is None or at.is_infinite:
            return {}
        return {self._variable: at} | {
            _symbol(each.unknown, each.order): each.value for each in conditions if each.at == at
        }

    def _initial_value(self, unknown: sp.Expr, order: int) -> sp.Expr:
        """What a condition gives, or else a parameter of its own."""
        member = _symbol(unknown, order)
        if member in (conditions := self._conditions()):
            return conditions[member]
        parameter = sp.Symbol(f"{member.name} at the point")
        node = Derivative(Name(unknown.name), None, order) if order else Name(unknown.name)
        self._labels[parameter] = printer.write(node)
        return parameter

    def _start(self) -> list[Formula] | None:
        conditions = self._conditions()
        return [self._formula(conditions[axis]) for axis in self._axes] if set(self._axes) <= set(conditions) else None

    def _curve_parameter(self, across: sp.Expr, up: sp.Expr) -> sp.Symbol:
        """In the phase plane, the variable. Otherwise the symbol in both coordinates least like a constant."""
        if self._planar:
            return self._variable
        shared = (across.free_symbols & up.free_symbols) - sp.Tuple(*self._residuals).free_symbols
        if not shared:
            raise Undrawable("its two formulas share no parameter")
        return min(shared, key=lambda symbol: (symbol.name not in ("T", "t", "p", "s", "u"), symbol.name))


def _symbol(unknown: sp.Expr, order: int) -> sp.Symbol:
    return sp.Symbol(unknown.name + "'" * order)


def _order(system: System, unknown: sp.Expr) -> int:
    derivatives = sp.Tuple(*system.equations).atoms(sp.Derivative)
    return max((int(each.derivative_count) for each in derivatives if each.expr == unknown), default=0)
