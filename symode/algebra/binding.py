"""Substituting into expressions that hold unevaluated integrals."""

import sympy as sp


def as_intat(expression: sp.Expr, variable: sp.Symbol) -> sp.Expr:
    """Write each ∫ f(v) dv as the antiderivative of f evaluated at v, so that v is free and can be replaced."""
    if not expression.has(sp.Integral):
        return expression
    if isinstance(expression, sp.Integral) and expression.limits[-1] == (variable,):
        inner = expression.limits[:-1]
        body, dummy = sp.Integral(expression.function, *inner) if inner else expression.function, sp.Dummy("u")
        return sp.Integral(as_intat(body, variable).xreplace({variable: dummy}), (dummy, variable))
    return expression.func(*(as_intat(argument, variable) for argument in expression.args))


def as_indefinite(expression: sp.Expr, variable: sp.Symbol) -> sp.Expr:
    """The inverse of `as_intat`, for the integrands that do not hold the variable already."""
    if not expression.has(sp.Integral):
        return expression
    if isinstance(expression, sp.Integral) and len(expression.limits) == 1:
        dummy, *ends = expression.limits[0]
        if ends == [variable] and not expression.function.has(variable, sp.Subs):
            return sp.Integral(as_indefinite(expression.function.xreplace({dummy: variable}), variable), variable)
    return expression.func(*(as_indefinite(argument, variable) for argument in expression.args))


def substitute(expression: sp.Expr, variable: sp.Symbol, value: sp.Expr) -> sp.Expr:
    """Replace a variable, also where it is the variable of an antiderivative or of a derivative."""
    if value == variable:
        return expression
    expression = as_intat(expression, variable)
    if value == 0:  # a symbolic exponent is taken to be positive
        powers = (e for e in expression.atoms(sp.Pow) if e.base == variable and not e.exp.is_number)
        expression = expression.xreplace(dict.fromkeys(powers, value))
    if expression.has(sp.Derivative):
        return expression.subs(variable, value)
    return expression.xreplace({variable: value})


def from_point(expression: sp.Expr, start: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
    """Give each antiderivative the lower limit at which it vanishes where the variables have these values."""
    for variable in start:
        expression = as_intat(expression, variable)

    def anchored(e: sp.Expr, start: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
        if not e.has(sp.Integral):
            return e
        if not isinstance(e, sp.Integral) or len(e.limits[-1]) != 2:
            return e.func(*(anchored(argument, start) for argument in e.args))
        dummy, upper = e.limits[-1]
        upper = anchored(upper, start)
        lower = at_point(upper, start)
        body = sp.Integral(e.function, *e.limits[:-1]) if e.limits[:-1] else e.function
        return sp.Integral(anchored(body, {**start, dummy: lower}), (dummy, lower, upper))

    return anchored(expression, start)


def at_point(expression: sp.Expr, values: dict[sp.Symbol, sp.Expr]) -> sp.Expr:
    """The value there, in which integrals over no distance are zero."""
    value = expression.subs(values, simultaneous=True)
    empty = (e for e in value.atoms(sp.Integral) if len(e.limits[-1]) == 3 and e.limits[-1][1] == e.limits[-1][2])
    value = value.xreplace(dict.fromkeys(empty, sp.S.Zero))
    return value.xreplace({e: sp.S.One for e in value.atoms(sp.hyper) if e.argument == 0})
