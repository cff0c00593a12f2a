"""Formulas as plain data, which the panel evaluates in floating point without running any text.

A formula is a number, a name, or a list of an operation and its operands. The operations are those of
vscode-extension/src/panel/expression.ts; other functions are rewritten into them where that is possible.
"""

import math
from collections.abc import Callable
from typing import TypeAlias

import sympy as sp
from sympy.core.function import AppliedUndef

Formula: TypeAlias = "float | str | list[Formula]"

_TRIGONOMETRIC = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
_OPERATIONS = {"Add", "Mul", "Pow", "Min", "Max", "atan2", "exp", "log", "Abs", "sign", "floor", "LambertW"}
_OPERATIONS |= {*_TRIGONOMETRIC, *(f"a{name}" for name in _TRIGONOMETRIC)}


def _from_zero(body: Callable[[sp.Expr], sp.Expr], upper: sp.Expr) -> sp.Expr:
    u = sp.Symbol("#")  # a name that no user can write
    return sp.Integral(body(u), (u, 0, upper))


_REWRITES: dict[str, Callable[..., sp.Expr]] = {
    "cot": lambda z: sp.cos(z) / sp.sin(z),
    "sec": lambda z: 1 / sp.cos(z),
    "csc": lambda z: 1 / sp.sin(z),
    "coth": lambda z: sp.cosh(z) / sp.sinh(z),
    "sech": lambda z: 1 / sp.cosh(z),
    "csch": lambda z: 1 / sp.sinh(z),
    "acot": lambda z: sp.atan(1 / z),
    "asec": lambda z: sp.acos(1 / z),
    "acsc": lambda z: sp.asin(1 / z),
    "acoth": lambda z: sp.atanh(1 / z),
    "asech": lambda z: sp.acosh(1 / z),
    "acsch": lambda z: sp.asinh(1 / z),
    "sinc": lambda z: sp.sin(z) / z,
    "ceiling": lambda z: -sp.floor(-z),
    "Mod": lambda a, b: a - b * sp.floor(a / b),
    "Heaviside": lambda z, *_: (1 + sp.sign(z)) / 2,
    "erf": lambda z: 2 / sp.sqrt(sp.pi) * _from_zero(lambda u: sp.exp(-(u**2)), z),
    "erfc": lambda z: 1 - sp.erf(z),
    "erfi": lambda z: 2 / sp.sqrt(sp.pi) * _from_zero(lambda u: sp.exp(u**2), z),
    "Si": lambda z: _from_zero(lambda u: sp.sin(u) / u, z),
    "Ei": lambda z: sp.EulerGamma + sp.log(abs(z)) + _from_zero(lambda u: (sp.exp(u) - 1) / u, z),
    "Ci": lambda z: sp.EulerGamma + sp.log(z) + _from_zero(lambda u: (sp.cos(u) - 1) / u, z),
}


class Undrawable(Exception):
    """The message completes the sentence "It is not drawn, because ..."."""


def formula(expression: sp.Expr) -> Formula:
    """`expression` over the real numbers."""
    return _formula(expression, integrating=False)


def _formula(expression: sp.Expr, *, integrating: bool) -> Formula:
    def operands(*parts: sp.Expr) -> list[Formula]:
        return [_formula(part, integrating=integrating) for part in parts]

    head = type(expression).__name__
    if expression.is_Symbol:
        return str(expression.name)
    if expression.is_Atom:
        return _number(expression)
    if isinstance(expression, AppliedUndef):
        raise Undrawable(f"the function {head} is arbitrary")
    if isinstance(expression, sp.Derivative | sp.Subs):
        raise Undrawable("it has the derivative of an arbitrary function")
    if isinstance(expression, sp.Integral):
        return _integral(expression, integrating=integrating)
    if expression.is_Pow and expression.exp.is_Rational and not expression.exp.is_Integer:
        return ["RationalPower", *operands(expression.base, *expression.exp.as_numer_denom())]
    if head in _REWRITES:
        return _formula(_REWRITES[head](*expression.args), integrating=integrating)
    if head not in _OPERATIONS or (head == "LambertW" and len(expression.args) > 1):
        raise Undrawable(f"the panel cannot evaluate {head}")
    return [head, *operands(*expression.args)]


def _number(atom: sp.Expr) -> float:
    if atom is sp.I:
        raise Undrawable("it has complex numbers")
    value = float(atom) if atom.is_real else math.inf
    if not math.isfinite(value):
        raise Undrawable("it has a number that is too large")
    return value


def _integral(integral: sp.Integral, *, integrating: bool) -> Formula:
    if integrating or len(integral.limits) > 1:
        raise Undrawable("it has one integral inside another")
    variable, *limits = integral.limits[0]
    if len(limits) < 2:
        raise Undrawable("it has an integral with no lower limit")
    body = _formula(integral.function, integrating=True)
    return ["Integral", body, variable.name, *(_formula(limit, integrating=False) for limit in limits)]
