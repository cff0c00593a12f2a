"""The symbols that the tests of the API share."""

import sympy as sp

x, y, t, a, b, C, C1 = sp.symbols("x y t a b C C1")
f, g, h, F, z = sp.symbols("f g h F z", cls=sp.Function)
Y = sp.Function("y")
P = Y(x).diff(x)


def ode(slope):
    """y' = slope, for a slope in the plain symbol y."""
    return sp.Eq(P, sp.S(slope).subs(y, Y(x)))


def is_multiple(symmetry, xi, eta):
    """By a constant, judged by SymPy alone."""
    ratio = sp.simplify(symmetry.eta / eta if xi == 0 else symmetry.xi / xi)
    return ratio != 0 and not ratio.has(x, y) and sp.simplify(symmetry.xi * eta - symmetry.eta * xi) == 0
