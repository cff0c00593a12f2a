"""Long numbers, such as measured constants, treated as parameters.

The field writes exp(-x) and exp(-0.693147·x) as powers of one generator, here of degree up to a million. With a
parameter in place of the number they are two generators, and the number is put back into the answer. The
modulus of a parameter is kept whole in the same way, where the field would keep only one of its signs.
"""

from dataclasses import replace

import sympy as sp

from symode.algebra.system import FirstOrder

_LONGEST = 1000
_LONGEST_EXPONENT = 60


def with_parameters(ode: FirstOrder) -> tuple[FirstOrder, dict[sp.Symbol, sp.Expr]]:
    """The equation with a positive parameter for each long number or constant modulus, and the values of those."""
    exponents = {e.exp for e in ode.F.atoms(sp.Pow) if e.exp.is_Rational}
    long = {abs(n) for n in exponents if n.q > _LONGEST_EXPONENT}
    long |= {abs(n) for n in ode.F.atoms(sp.Rational) - exponents if max(abs(n.p), n.q) > _LONGEST}
    moduli = sorted((e for e in ode.F.atoms(sp.Abs) if not e.has(ode.x, ode.y, ode.p)), key=sp.default_sort_key)
    values = {sp.Dummy(f"k{i}", positive=True): number for i, number in enumerate([*sorted(long), *moduli])}
    table = {sign * number: sign * name for name, number in values.items() for sign in (1, -1)}
    return (replace(ode, F=ode.F.xreplace(table)) if values else ode), values
