"""SymPy equations, which symode reads without running them. Change a sign in the answer to see it underlined."""

import sympy as sp

x = sp.Symbol("x")
C1 = sp.Symbol("C1")
y = sp.Function("y")

linear = sp.Eq(y(x).diff(x) + 2 * x * y(x), x)
answer = sp.Eq(y(x), sp.Rational(1, 2) + C1 * sp.exp(-(x**2)))
print(sp.checkodesol(linear, answer))

# This one has no answer yet: "Solve with symmetries" writes it.
homogeneous = sp.Eq(x * y(x).diff(x), y(x) + x * sp.exp(y(x) / x))
