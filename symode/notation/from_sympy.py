"""SymPy objects -> syntax trees, with terms and factors in the order of a textbook."""

import re
from collections.abc import Collection
from itertools import count

import sympy as sp
from sympy.core.function import AppliedUndef

from symode.errors import UnsolvedError
from symode.notation.functions import KNOWN
from symode.notation.tree import (
    OPERATORS,
    Call,
    Constant,
    Derivative,
    Integral,
    Name,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Relation,
    Sum,
)

_CONSTANTS = {sp.E: Constant("e"), sp.pi: Constant("pi"), sp.I: Constant("I"), sp.oo: Constant("oo")}
_OF_INTEGRATION = re.compile(r"C\d*")


def tree(expr: sp.Basic, unknowns: Collection[sp.Expr] = ()) -> Node:
    """An equation or inequality becomes a Relation, and each of `unknowns`, such as `y(x)`, its bare name.

    Raises UnsolvedError for an object that our notations cannot write.
    """
    expr = sp.S(expr) if isinstance(expr, int) else expr
    return _Reader(expr, unknowns).node(expr)


def _product(factors: list[Node]) -> Node:
    return Product(tuple(factors)) if len(factors) > 1 else factors[0] if factors else Number("1")


def _is_constant_of_integration(expr: sp.Expr) -> bool:
    return bool(expr.is_Symbol and _OF_INTEGRATION.fullmatch(expr.name))


def _names_of_dummies(expr: sp.Basic) -> dict[sp.Dummy, str]:
    """Names that no other symbol or function in the expression has."""
    taken = {each.name for each in expr.atoms(sp.Symbol, AppliedUndef) if not each.is_Dummy}
    names = {}
    for dummy in sorted(expr.atoms(sp.Dummy), key=lambda dummy: dummy.dummy_index):
        stem = dummy.name if len(dummy.name) == 1 and dummy.name.isalpha() else "u"
        names[dummy] = next(name for index in count() if (name := f"{stem}{index or ''}") not in taken)
        taken.add(names[dummy])
    return names


class _Reader:
    def __init__(self, whole: sp.Basic, unknowns: Collection[sp.Expr]) -> None:
        self._unknowns = frozenset(unknowns)
        self._dummies = _names_of_dummies(whole)

    def node(self, expr: sp.Basic) -> Node:
        if expr.is_Symbol or expr in self._unknowns:
            return Name(self._name(expr))
        if expr in _CONSTANTS:
            return _CONSTANTS[expr]
        if expr.is_Relational:
            return Relation(self.node(expr.lhs), self.node(expr.rhs), OPERATORS[expr.rel_op.replace("==", "=")])
        if expr.is_Number and expr.is_extended_negative:
            return Negative(self.node(-expr))
        if expr.is_Integer:
            return Number(str(expr))
        if expr.is_Float:
            return Number(sp.sstr(expr, full_prec=False))
        if expr.is_Add:
            return self._sum(expr)
        if expr.is_Mul or expr.is_Rational or (expr.is_Pow and expr.exp.is_Rational and expr.exp < 0):
            return self._fraction(expr)
        if expr.is_Pow:
            return self._power(expr.base, expr.exp)
        if isinstance(expr, sp.Derivative):
            return self._derivative(expr)
        if isinstance(expr, sp.Subs):
            return self._substitution(expr)
        if isinstance(expr, sp.Integral):
            return self._integral(expr)
        return self._call(expr)

    def _name(self, expr: sp.Expr) -> str:
        if not expr.is_Symbol and expr not in self._unknowns:
            raise UnsolvedError(f"the result takes {expr} as a variable, which has no written form")
        return self._dummies.get(expr) or str(expr.name)

    def _sum(self, expr: sp.Expr) -> Node:
        def rank(term: sp.Expr) -> int:
            orders = [each.derivative_count for each in term.atoms(sp.Derivative) if each.expr in self._unknowns]
            return -int(max(orders)) if orders else _is_constant_of_integration(term.as_coeff_Mul()[1])

        terms = [self.node(term) for term in sorted(expr.as_ordered_terms(), key=rank)]
        if len(terms) == 2 and isinstance(terms[0], Negative) and not isinstance(terms[1], Negative):
            terms.reverse()  # 1 - x
        return Sum(tuple(terms))

    def _rank(self, factor: sp.Expr) -> int:
        base = factor.base if factor.is_Pow else factor
        if factor.is_number:
            return 0
        if base.is_Symbol:
            return 1 if _is_constant_of_integration(base) else 2
        if base in self._unknowns:
            return 3
        if isinstance(base, sp.Derivative):
            return 7
        return 4 if base.is_Add else 6 if isinstance(base, sp.Integral) else 5

    def _fraction(self, expr: sp.Expr) -> Node:
        coefficient, rest = expr.as_coeff_Mul()
        top, bottom = (abs(coefficient.p), coefficient.q) if coefficient.is_Rational else (abs(coefficient), 1)
        above = [] if top == 1 else [self.node(sp.S(top))]
        below: list[Node] = [] if bottom == 1 else [Number(str(bottom))]
        for factor in sorted([] if rest is sp.S.One else rest.as_ordered_factors(), key=self._rank):
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(self._power(factor.base, -factor.exp))
            else:
                above.append(self.node(factor))
        node = Quotient(_product(above), _product(below)) if below else _product(above)
        return Negative(node) if coefficient.is_extended_negative else node

    def _power(self, base: sp.Expr, exponent: sp.Expr) -> Node:
        if exponent is sp.S.One:
            return self.node(base)
        if exponent is sp.S.Half:
            return Call("sqrt", (self.node(base),))
        return Power(self.node(base), self.node(exponent))

    def _derivative(self, expr: sp.Derivative) -> Node:
        function = expr.expr
        if isinstance(function, AppliedUndef) and len(function.args) == 1 and {*expr.variables} == {*function.args}:
            order = int(expr.derivative_count)
            if function in self._unknowns:
                return Derivative(Name(function.name), None, order)
            return Call(function.name, (self.node(function.args[0]),), order)
        node = self.node(function)
        for variable, order in expr.variable_count:
            node = Derivative(node, self._name(variable), int(order))
        return node

    def _substitution(self, expr: sp.Subs) -> Node:
        node = self.node(expr.expr)
        for variable, point in zip(expr.variables, expr.point, strict=True):
            name = Name(self._name(variable))
            if isinstance(node, Call) and node.arguments == (name,):
                node = Call(node.name, (self.node(point),), node.primes)
            else:
                node = Call("Subs", (node, name, self.node(point)))
        return node

    def _integral(self, expr: sp.Integral) -> Node:
        node = self.node(expr.function)
        for variable, *ends in expr.limits:
            lower, upper = [None, None, *map(self.node, ends)][-2:]
            node = Integral(node, self._name(variable), lower, upper)
        return node

    def _call(self, expr: sp.Basic) -> Node:
        name, arguments = type(expr).__name__, expr.args
        if isinstance(expr, sp.exp_polar):
            return self.node(sp.exp(*arguments))
        if isinstance(expr, sp.hyper):
            name, arguments = f"hyp{len(expr.ap)}f{len(expr.bq)}", (*expr.ap, *expr.bq, expr.argument)
        elif isinstance(expr, sp.Heaviside):
            arguments = expr.pargs
        if name not in KNOWN and not isinstance(expr, AppliedUndef):
            raise UnsolvedError(f"the result holds SymPy's {name}, which has no written form")
        return Call(name, tuple(map(self.node, arguments)))
