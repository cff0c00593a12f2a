"""The precedence parser for written mathematics.

    relation = sum {("=" | "<" | ...) sum}
    sum      = signed term {("+" | "-" | "±" | "∓") term}
    term     = power {["*" | "/"] power}
    power    = postfix ["^" exponent]
    postfix  = atom {"'" | "!"}

Where paper leaves out brackets, factors that are written close together stay together: `1/2x` is 1/(2x), `e^2x` is
e^(2x) and `sin 2x` is sin(2x). A derivative or a differential is never drawn in.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from symode.errors import LimitError
from symode.notation import limits
from symode.notation.calls import apply, differentiate
from symode.notation.cursor import Cursor
from symode.notation.functions import BY_SPELLING, CALCULUS, INVERSE, KNOWN
from symode.notation.scope import CONSTANTS, Scope, bare_argument
from symode.notation.tokens import CLOSER, CLOSERS, Fault, Kind, Token, is_decimal_comma, span_of, split_items
from symode.notation.tree import (
    OPERATORS,
    Call,
    Constant,
    Differential,
    Integral,
    Name,
    Negative,
    Node,
    Number,
    PlusMinus,
    Power,
    Product,
    Quotient,
    Relation,
    Sum,
)
from symode.notation.walk import free_names

HOLE = Name("?")
"""Stands in a tree where a fault left something out."""

_SIGNS = frozenset("+-±∓")
_ONE = Number("1")


@dataclass(frozen=True)
class Parsed:
    items: tuple[Node, ...]
    """The expressions and relations between the commas. `a = b = c` gives `a = b` and `a = c`."""
    faults: tuple[Fault, ...] = ()
    """With any of these, the items are only a guess at what was meant."""


def parse(tokens: Sequence[Token], scope: Scope, *, located: bool = True) -> Parsed:
    """Always returns. Nodes get spans if `located`."""
    items: list[Node] = []
    faults: list[Fault] = []
    for part in filter(None, split_items(tokens)):
        parser = _Parser(part, scope, located)
        try:
            found = parser.item()
            for node in found:
                limits.check_size(node)
        except LimitError as error:
            items.append(HOLE)
            faults.append(Fault(str(error), span_of(part)))
        else:
            items += found
            faults += parser.faults
    return Parsed(tuple(items), tuple(faults))


class _Parser(Cursor):
    def __init__(self, tokens: Sequence[Token], scope: Scope, located: bool) -> None:
        super().__init__(tokens, located=located)
        self._scope = scope
        self._in_bars = False
        self._in_integral = False

    def item(self) -> list[Node]:
        first = self.token
        left = self._sum()
        relations: list[Node] = []
        while self.symbol in OPERATORS:
            operator = OPERATORS[self.advance().text]
            right = self._sum()
            relations.append(Relation(left, right, operator, span=self.since(first)))
            if operator != "=":
                left = right
        if self.symbol in CLOSERS:
            self.fault(f"expected an operator, but found a '{self.symbol}' that closes nothing", self.token)
        elif not self.at_end:
            self.expected("an operator")
        return relations or [left]

    def _sum(self) -> Node:
        first = self.token
        terms = [self._signed(self._term)]
        while self.symbol in _SIGNS:
            terms.append(self._signed(self._term))
        return terms[0] if len(terms) == 1 else Sum(tuple(terms), span=self.since(first))

    def _signed(self, operand: Callable[[], Node]) -> Node:
        if self.symbol not in _SIGNS:
            return operand()
        sign = self.advance()
        self.descend()
        node = self._signed(operand)
        self.ascend()
        if sign.text in "±∓":
            node = PlusMinus(node, span=self.since(sign))
        return Negative(node, span=self.since(sign)) if sign.text in "-∓" else node

    def _term(self) -> Node:
        first = self.token
        factors = [self._power()]
        while True:
            if self.take("*"):
                if not self._ends_integrand():
                    factors.append(self._signed(self._power))
            elif self.symbol == "/":
                numerator = self._product(factors, first)
                self.advance()
                denominator = self._signed(lambda: self._denominator(numerator))  # noqa: B023 (called at once)
                factors = [Quotient(numerator, denominator, span=self.since(first))]
            elif self._at_factor():
                factors.append(self._power())
            else:
                return self._product(factors, first)

    def _product(self, factors: list[Node], first: Token) -> Node:
        return factors[0] if len(factors) == 1 else Product(tuple(factors), span=self.since(first))

    def _ends_integrand(self) -> bool:
        return self._in_integral and self.token.kind is Kind.DIFFERENTIAL

    def _at_factor(self) -> bool:
        """Whether a factor follows with no sign of multiplication."""
        kind = self.token.kind
        if kind is Kind.SYMBOL:
            return self.symbol in CLOSER or self.symbol == "∫" or (self.symbol == "|" and not self._in_bars)
        if kind is Kind.NUMBER:
            return self.tokens[self.index - 1].kind is not Kind.NUMBER
        return not self._ends_integrand()

    def _at_plain_name(self) -> bool:
        """Whether a name follows that is no derivative, no call and no power of e."""
        if self.token.kind is not Kind.NAME or self.token.text in self._scope.functions:
            return False
        following = self.peek().symbol
        return following != "'" and (self.token.text, following) != ("e", "^")

    def _denominator(self, numerator: Node) -> Node:
        first = self.token
        factors = [self._power()]
        is_fraction = isinstance(numerator, Number) and isinstance(factors[0], Number)
        while self.token.joined and first.kind is not Kind.DIFFERENTIAL:
            by_bracket = self.symbol == "(" and not is_fraction
            by_name = self._at_plain_name() or (self.token.kind is Kind.FUNCTION and not is_fraction)
            if not (by_bracket or (by_name and first.kind is not Kind.SYMBOL)):
                break
            factors.append(self._power())
        return self._product(factors, first)

    def _power(self) -> Node:
        first = self.token
        base = self._postfix()
        if not self.take("^"):
            return base
        self.descend()
        exponent = self._signed(self._exponent_of_e if base == Constant("e") else self._power)
        self.ascend()
        return Power(base, exponent, span=self.since(first))

    def _exponent_of_e(self) -> Node:
        first = self.token
        factors = [self._power()]
        while first.kind is not Kind.SYMBOL and self.token.joined and self._at_plain_name():
            factors.append(self._power())
        return self._product(factors, first)

    def _postfix(self) -> Node:
        first = self.token
        node = self._atom()
        while self.symbol in ("'", "!"):
            if self.take("!"):
                node = Call("factorial", (node,), span=self.since(first))
            elif isinstance(node, Number):
                self.expected("an operator after a number")
                self.take_primes()
            else:
                node = differentiate(node, None, self.take_primes(), self.since(first))
        return node

    def _atom(self) -> Node:
        first = self.token
        if first.kind is Kind.NUMBER:
            return Number(self.advance().text, span=self.since(first))
        if first.kind is Kind.DIFFERENTIAL:
            return Differential(self.advance().text, span=self.since(first))
        if first.kind is Kind.NAME:
            return self._name()
        self.descend()
        node = self._compound()
        self.ascend()
        return node

    def _compound(self) -> Node:
        first = self.token
        if first.kind is Kind.FUNCTION:
            return self._function()
        if first.kind is Kind.DERIVATIVE:
            self.advance()
            operand = self._atom() if self.peek().symbol != "^" or self.token.joined else self._power()
            return differentiate(operand, first.text or None, first.order, self.since(first))
        if self.symbol in CLOSER:
            return self._group()
        if self.symbol == "|":
            return Call("Abs", (self._group(),), span=self.since(first))
        if self.symbol == "∫":
            return self._integral()
        if self.take("∞"):
            return Constant("oo", span=self.since(first))
        self.expected("a number, a name or '('")
        return HOLE

    def _group(self) -> Node:
        return self._bracket(several=False)[0]

    def _bracket(self, *, several: bool, commas_needed: int = 0) -> list[Node]:
        opening = self.advance()
        outside = self._in_bars, self._in_integral
        self._in_bars, self._in_integral = opening.text == "|", False
        inside = [self._sum()]
        doubtful = []
        while several and self.symbol == ",":
            if is_decimal_comma(self.tokens, self.index):
                doubtful.append(self.index)
            self.advance()
            inside.append(self._sum())
        if doubtful and len(inside) - 1 > commas_needed:
            self.decimal_comma(doubtful[0])
        self.close(opening)
        self._in_bars, self._in_integral = outside
        return inside

    def _name(self) -> Node:
        first = self.advance()
        name, scope = first.text, self._scope
        primes = self.take_primes()
        is_at_point = name in scope.unknowns and self.peek().kind is Kind.NUMBER and self.peek(2).symbol == ")"
        if self.symbol == "(" and (name in scope.functions or (is_at_point and name not in BY_SPELLING)):
            self.descend()
            call = self._call(BY_SPELLING[name].name if name in BY_SPELLING else name, first, primes)
            self.ascend()
            return call
        if name in scope.functions:
            self.fault(f"expected '(' after {name}, which is a function here", first)
        argument = bare_argument(self.tokens, self.index)
        node: Node
        if name in scope.unknowns and argument and argument not in scope.unknowns:
            if name in KNOWN:  # a call would be taken for the known function
                self._group()
                node = Name(name, span=self.since(first))
                return differentiate(node, argument, primes, self.since(first)) if primes else node
            node = Call(name, (self._group(),), span=self.since(first))
        elif scope.is_constant(name):
            node = Constant(CONSTANTS[name], span=self.since(first))
        else:
            node = Name(name, span=self.since(first))
        return differentiate(node, None, primes, self.since(first)) if primes else node

    def _call(self, name: str, first: Token, primes: int) -> Node:
        needed = max(CALCULUS[name]) if name in CALCULUS else min(KNOWN[name].arities) if name in KNOWN else 1
        arguments = self._bracket(several=True, commas_needed=needed - 1)
        return self._applied(name, arguments, first, primes)

    def _applied(self, name: str, arguments: list[Node], first: Token, primes: int) -> Node:
        node = apply(name, tuple(arguments), primes, self.since(first))
        if isinstance(node, str):
            self.fault(node, first, self.tokens[self.index - 1])
            return HOLE
        return node

    def _function(self) -> Node:
        first = self.advance()
        name, primes = first.text, self.take_primes()
        base = self._script() if name == "log" and self.take("_") else None
        exponent = self._signed(self._script) if self.take("^") else None
        if exponent == Negative(_ONE) and name in INVERSE:
            name, exponent = INVERSE[name], None
        if self.symbol in ("(", "["):
            node = self._call(name, first, primes)
        else:
            argument = self._atom() if name == "sqrt" else self._signed(self._bare_argument)
            node = self._applied(name, [argument], first, primes)
        if base and isinstance(node, Call):
            node = self._applied(name, [*node.arguments, base], first, primes)
        return Power(node, exponent, span=self.since(first)) if exponent else node

    def _script(self) -> Node:
        """A subscript or superscript that something else follows closely: one token, or a group."""
        if self.token.kind is not Kind.NAME:
            return self._atom()
        name = self.advance()
        if self._scope.is_constant(name.text):
            return Constant(CONSTANTS[name.text], span=self.since(name))
        return Name(name.text, span=self.since(name))

    def _bare_argument(self) -> Node:
        """`sin 2x`, `cos omega t`: the factors up to the first variable, and any that are joined to it."""
        first = self.token
        if self.symbol == "|":
            return self._atom()
        factors = [self._power()]
        while self._at_plain_name():
            complete = any(map(self._scope.is_variable, free_names(*factors)))
            if complete and not self.token.joined:
                break
            factors.append(self._power())
        return self._product(factors, first)

    def _integral(self) -> Node:
        first = self.advance()
        lower = self._signed(self._script) if self.take("_") else None
        upper = self._signed(self._script) if self.take("^") else None
        if not lower and self.take("_"):
            lower = self._signed(self._script)
        if lower and not upper:
            self.expected("'^' and an upper limit")
        outside, self._in_integral = self._in_integral, True
        body = _ONE if self._ends_integrand() else self._sum()
        self._in_integral = outside
        if self.token.kind is not Kind.DIFFERENTIAL:
            self.expected("a differential such as dx")
            return HOLE
        variable = self.advance().text
        if body is _ONE and self.take("/"):
            body = Quotient(_ONE, self._denominator(HOLE))
        return Integral(body, variable, lower, upper, span=self.since(first))
