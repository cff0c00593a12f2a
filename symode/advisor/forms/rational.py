"""Slopes that are rational in y: the rational equation, Riccati's and Abel's."""

from collections.abc import Iterator

import sympy as sp

from symode.advisor.equation import Branch, show
from symode.advisor.evidence import Form
from symode.algebra.element import Element

_SUBSCRIPTS, _POWERS = "₀₁₂₃", ("", "·y", "·y²", "·y³")


def rational(branch: Branch) -> Iterator[Form]:
    """As in the paper's counts, a polynomial slope is left to the types that say more about it."""
    variables, parts = (branch.x, branch.y), branch.fraction
    if parts[1].mentions(*variables) and all(part.polynomial_in(v) is not None for part in parts for v in variables):
        top, bottom = map(show, parts)
        yield Form("y′ = P(x, y)/Q(x, y)", {"P(x, y)": top, "Q(x, y)": bottom}, branch.p, top / bottom)


def riccati(branch: Branch) -> Iterator[Form]:
    return _of_degree(branch, 2)


def riccati_special(branch: Branch) -> Iterator[Form]:
    x, y = branch.x, branch.y
    if branch.powers is None or len(branch.powers) != 3:
        return
    free, middle, square = branch.powers
    if middle or not free or (constant := square.free_of(x)) is None:
        return
    if (exponent := (branch.element(x) * free.diff(x) / free).free_of(x)) is None:
        return
    n = show(exponent)
    if (factor := (free / branch.element(x**n)).free_of(x)) is not None:
        a, b = show(constant), show(factor)
        yield Form("y′ = a·y² + b·x^n", {"a": a, "b": b, "n": n}, branch.p, a * y**2 + b * x**n)


def abel_first_kind(branch: Branch) -> Iterator[Form]:
    return _of_degree(branch, 3)


def abel_class_a(branch: Branch) -> Iterator[Form]:
    if (parts := _second_kind(branch)) and len(parts[0]) <= 3 and _has_bare_product(branch, parts[1][1]):
        top, (shift, lead) = parts
        text, values, right = _polynomial(branch, [show(part / lead) for part in top], 2)
        g = show(shift / lead)
        yield Form(f"(y + g(x))·y′ = {text}", {"g(x)": g, **values}, branch.p, right / (branch.y + g))


def abel_class_b(branch: Branch) -> Iterator[Form]:
    if (parts := _second_kind(branch)) and len(parts[0]) <= 3 and not _has_bare_product(branch, parts[1][1]):
        yield _general_second_kind(branch, *parts, 2)


def abel_class_c(branch: Branch) -> Iterator[Form]:
    if (parts := _second_kind(branch)) and len(parts[0]) == 4:
        yield _general_second_kind(branch, *parts, 3)


def _of_degree(branch: Branch, degree: int) -> Iterator[Form]:
    if branch.powers is not None and len(branch.powers) == degree + 1:
        text, values, right = _polynomial(branch, branch.shown_powers(degree), degree)
        yield Form(f"y′ = {text}", values, branch.p, right)


def _polynomial(branch: Branch, parts: list[sp.Expr], degree: int) -> tuple[str, dict[str, sp.Expr], sp.Expr]:
    """The general polynomial of this degree in y as text, its coefficients here, and their sum."""
    terms = {i: parts[i] if i < len(parts) else sp.S.Zero for i in range(degree, -1, -1)}
    values = {f"f{_SUBSCRIPTS[i]}(x)": value for i, value in terms.items()}
    text = " + ".join(label + _POWERS[i] for label, i in zip(values, terms, strict=True))
    return text, values, sp.Add(*(value * branch.y**i for i, value in terms.items()))


def _second_kind(branch: Branch) -> tuple[list[Element], list[Element]] | None:
    """The coefficients above and below, if the denominator is of first degree in y."""
    top, bottom = (part.polynomial_in(branch.y) for part in branch.fraction)
    return (top, bottom) if top and bottom and len(bottom) == 2 else None


def _has_bare_product(branch: Branch, lead: Element) -> bool:
    """Whether the coefficient of y·y' is constant, in lowest terms or as the user wrote it."""
    if not lead.mentions(branch.x):
        return True
    parts = branch.element(branch.written[1]).polynomial_in(branch.y) if branch.written else None
    return parts is not None and len(parts) == 2 and not parts[1].mentions(branch.x)


def _general_second_kind(branch: Branch, top: list[Element], bottom: list[Element], degree: int) -> Form:
    text, values, right = _polynomial(branch, [*map(show, top)], degree)
    low, high = map(show, bottom)
    values = {"g₁(x)": high, "g₀(x)": low, **values}
    return Form(f"(g₁(x)·y + g₀(x))·y′ = {text}", values, branch.p, right / (high * branch.y + low))
