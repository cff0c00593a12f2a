"""A check of the evidence that shares nothing with the advisor: read the printed form, and compare numbers."""

import re
from contextlib import suppress

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from symode.advisor.odeadv import classify
from symode.documents import fragments
from symode.notation import to_sympy

ASCII = str.maketrans({"·": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "₀": "0", "₁": "1", "₂": "2", "₃": "3"})


def first_order(text):
    return to_sympy.system(fragments.problem(text).ode).first_order


def classified(text, *types):
    """The matches, after a check that each really is the equation."""
    ode = first_order(text)
    matches = classify(ode, types or None)
    for match in matches:
        assert is_the_equation(match, ode), match
    return matches


def rebuilt(match, ode):
    """The form with its coefficients put in, as an expression that is zero."""
    x, y = ode.x.name, ode.y.name
    names = {x: ode.x, y: ode.y, "slope": ode.p}
    for label, value in match.coefficients:
        name, *arguments = re.findall(r"\w+", label.translate(ASCII))
        names[name] = sp.Lambda(tuple(sp.symbols(arguments)), value) if arguments else value
        if arguments == [y]:
            names[f"{name}_prime"] = sp.Lambda(ode.y, value.diff(ode.y))
    text = re.sub(r" \([a-z, ]{7,}\)$", "", match.form).translate(ASCII)
    text = text.replace(f"d{x}/d{y}", "1/slope").replace(f"{y}′", "slope").replace("′", "_prime")
    left, right = (sp.parse_expr(side, names) for side in text.split(" = "))
    return left - right


def is_the_equation(match, ode):
    """At two points, a slope that satisfies the form satisfies the equation."""
    both = sp.Tuple(rebuilt(match, ode), ode.F)
    for i, function in enumerate(sorted({call.func for call in both.atoms(AppliedUndef)}, key=str)):
        both = both.replace(function, lambda *arguments, i=i: 2 + i + sp.atan(sum(arguments)))
    both = both.doit()
    symbols = sorted(both.free_symbols - {ode.p}, key=str)
    agreed = 0
    for trial in range(1, 9):
        sign = 1 if "locally" in match.form or trial % 2 else -1
        point = {s: sign * sp.Rational(31 + (17 * trial + 29 * i) % 97, 71) for i, s in enumerate(symbols)}
        form, equation = (sp.lambdify(ode.p, side.xreplace(point), "mpmath") for side in both)
        with mpmath.workdps(30):
            if (slope := root_of(form)) is None:
                continue
            if abs(equation(slope)) > 1e-9:
                return False
        if (agreed := agreed + 1) == 2:
            return True
    return False


def root_of(function):
    for start in (0.7, -0.3, 3, 0.5 + 0.9j):
        with suppress(ZeroDivisionError, OverflowError):
            root = mpmath.findroot(function, (start, 1.01 * start), verify=False, maxsteps=60)
            if abs(root) < 1e8 and abs(function(root)) < 1e-20:
                return root
    return None
