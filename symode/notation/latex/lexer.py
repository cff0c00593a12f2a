"""Turn one side of a cleaned LaTeX relation into the tokens of the shared grammar."""

import re
from collections.abc import Sequence

from symode.errors import LimitError
from symode.notation import limits
from symode.notation.functions import CALCULUS, KNOWN, is_usual_function
from symode.notation.latex.cleaning import TEXT
from symode.notation.latex.grouping import Role, Unit, arrange, enclosed, symbol
from symode.notation.latex.lexemes import PARTED, TOUCHING, Lexeme, Unreadable
from symode.notation.latex.symbols import ACCENTS, BESSEL, FUNCTIONS, LETTERS, PRIMED, VARIABLE_LIKE
from symode.notation.tokens import Kind, Token

IMAGINARY, PLAIN_E, PLAIN_I = "\\i", "\\mathit e", "\\mathit i"
"""Names that the grammar must not take for anything else. The reader puts the real nodes in their place."""

_OPERATORS = {"+": "+", "-": "-", "*": "*", "/": "/", ",": ",", r"\pm": "±", r"\mp": "∓"}
_BRACKETS = {"(": ")", "[": "]", r"\{": r"\}"}
_BARS = {"|": "|", r"\lvert": r"\rvert"}
_DOTS = {r"\dot": 1, r"\ddot": 2, r"\dddot": 3, r"\ddddot": 4}
_ORDER = re.compile(r"\((\d{1,3})\)|\(?(iv|IV)\)?")
_STEPS = frozenset({"u", "U", "delta", "theta", "Theta"})
_UNMARKED = re.compile(r"(?:arc)?(?:sin|cos|tan|cot|sec|csc|sen)h?|exp|ln|log|sqrt|const")
_BESSEL = {letter: name for name, letter in BESSEL.items()}
_BESSEL_PAIR = re.compile(r"(?:(J)|I)_([^()]{1,20}\([^()]{1,40}\))[-+][^()]{0,20}(?(1)Y|K)_\2")
_UPRIGHT = {"W": "LambertW", r"\Gamma": "gamma"}
_PRIME_OF = {name: primed for primed, name in PRIMED.items()}


class AmbiguousNumber(Unreadable):
    """A comma that may mark decimals or thousands."""


def lex(lexemes: Sequence[Lexeme], *, plain_d: bool) -> list[Token]:
    """`plain_d` lets an italic d make a differential outside integrals too. Raises Unreadable or LimitError."""
    lexer = _Lexer(_with_point_as_argument(lexemes), plain_d)
    return lexer.sequence("")


def _with_point_as_argument(lexemes: Sequence[Lexeme]) -> Sequence[Lexeme]:
    """`y|_{x=0}` is `y(0)`."""
    texts = [lexeme.text for lexeme in lexemes[:24]]
    for index in range(1, len(texts) - 6):
        if texts[index] in ("|", r"\rvert") and texts[index + 1 : index + 3] == ["_", "{"] and texts[index + 4] == "=":
            opening, closing = lexemes[index]._replace(text="("), lexemes[-1]._replace(text=")")
            return [*lexemes[:index], opening, *lexemes[index + 5 : -1], closing]
    return lexemes


def _bessel_letters(texts: Sequence[str]) -> str:
    """Italic letters are Bessel's functions only in pairs of one order, as in `A J_0(x) + B Y_0(x)`."""
    found = _BESSEL_PAIR.search("".join(texts[:200])) if "_" in texts else None
    return "" if found is None else "JY" if found[1] else "IK"


def _is_letter(text: str) -> bool:
    if text[:1] != "\\":
        return text.isalpha() and text.isascii()
    return text[1:] in LETTERS or text[1:] in ACCENTS or text.startswith("\\mathit ") or text == IMAGINARY


class _Lexer:
    def __init__(self, lexemes: Sequence[Lexeme], plain_d: bool) -> None:
        self.lexemes, self.index = lexemes, 0
        self.texts = [*(lexeme.text for lexeme in lexemes), *[""] * 8]
        self.plain_d = plain_d
        self.bessel = _bessel_letters(self.texts)
        self.integrals = self.depth = 0

    def peek(self, ahead: int = 0) -> str:
        return self.texts[self.index + ahead]

    def advance(self) -> Lexeme:
        if self.index >= len(self.lexemes):
            raise Unreadable
        self.index += 1
        return self.lexemes[self.index - 1]

    def take(self, text: str) -> bool:
        found = self.texts[self.index] == text
        self.index += found
        return found

    def token(self, kind: Kind, text: str, first: Lexeme, order: int = 1) -> Token:
        return Token(kind, text, first.start, self.lexemes[self.index - 1].end, order=order)

    def sequence(self, closer: str) -> list[Token]:
        """Everything up to the closer, which stays."""
        units: list[Unit] = []
        while (text := self.peek()) != closer or (text == "|" and _awaits_operand(units)):
            units.append(self.unit())
        if not units:
            raise Unreadable
        return arrange(units)

    def unit(self) -> Unit:
        self.depth += 1
        if self.depth > limits.MAX_NESTING:
            raise LimitError(limits.NESTED_TOO_DEEPLY)
        first = self.advance()
        unit = Unit(*self.atom(first), first.gap)
        while unit.role not in (Role.OPERATOR, Role.FUNCTION) and self.peek() in ("^", "'", "!"):
            primes, exponent = self.scripts()
            unit.tokens += [self.token(Kind.SYMBOL, "'", first)] * primes + exponent
            if self.take("!"):
                unit.tokens.append(self.token(Kind.SYMBOL, "!", first))
            unit.is_raised = True
        self.depth -= 1
        return unit

    def atom(self, first: Lexeme) -> tuple[Role, list[Token]]:
        text = first.text
        if text in _OPERATORS:
            return Role.OPERATOR, [self.token(Kind.SYMBOL, _OPERATORS[text], first)]
        if text in "0123456789.":
            return Role.NUMBER, [self.number(first)]
        if text in _BRACKETS:
            return Role.BRACKET, self.bracket(first, _BRACKETS[text])
        if text in _BARS:
            return Role.CLOSED, [self.token(Kind.FUNCTION, "Abs", first), *self.bracket(first, _BARS[text])]
        if text == "{":
            return self.braces(first)
        if text == r"\frac":
            return self.fraction(first)
        if text in (r"\sqrt", r"\surd"):
            return Role.BUILT, self.root(first)
        if text == r"\int":
            return Role.OPERATOR, self.integral(first)
        if text == r"\infty":
            return Role.CLOSED, [self.token(Kind.SYMBOL, "∞", first)]
        if text in ("d", r"\d") and (found := self.after_d(first)):
            return found
        if text in _DOTS:
            name = self.argument_name()
            return self.letter(first, name if "_" in name else self.subscripted(name), dots=_DOTS[text])
        if function := self.function_name(first):
            return self.function(first, function)
        return self.letter(first, self.name(first))

    def number(self, first: Lexeme) -> Token:
        text = first.text
        while self.index < len(self.lexemes):
            ahead = self.lexemes[self.index]
            digits = "".join(self.texts[self.index + (ahead.text in ",.") :][:4]) if ahead.gap == PARTED else ""
            is_digit = ahead.text in "0123456789" and (ahead.gap == TOUCHING or re.match(r"\d{3}(?!\d)", digits))
            is_mark = ahead.text in ",." and self.peek(1).isdigit() and self.lexemes[self.index + 1].gap == TOUCHING
            if not (is_digit or is_mark):
                break
            text += self.advance().text
        if re.fullmatch(r"[1-9]\d{0,2}(,000|(,\d{3}){2,}|,\d{3}(?=\.))(\.\d+)?", text):
            text = text.replace(",", "")
        elif re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
            raise AmbiguousNumber(
                f"{text} may have a decimal comma or a thousands comma, so this formula is passed over; "
                f"write {text.replace(',', '.')} or {text.replace(',', '')}"
            )
        text = text.replace(",", ".")
        if not re.fullmatch(r"[0-9]*\.?[0-9]+", text):
            raise Unreadable
        return self.token(Kind.NUMBER, text, first)

    def bracket(self, first: Lexeme, closer: str, written: str = "()") -> list[Token]:
        inside = self.sequence(closer)
        last = self.advance()
        return [symbol(written[0], first.start, first.end), *inside, symbol(written[1], last.start, last.end)]

    def braces(self, first: Lexeme) -> tuple[Role, list[Token]]:
        if _is_letter(self.peek()) and self.peek(1) == "}" and self.peek(2) in ("'", "_", "^"):
            name = self.name(self.advance())  # {y}', as equation editors write it
            self.advance()
            return self.letter(first, self.subscripted(name))
        return Role.BRACES, self.bracket(first, "}", "{}")

    def argument(self) -> list[Token]:
        """One argument of a command, in braces: a group, or a single token."""
        first = self.advance()
        if first.text == "{":
            return self.bracket(first, "}", "{}")
        if first.text in "0123456789":
            return enclosed([self.token(Kind.NUMBER, first.text, first)])
        if _is_letter(first.text):
            return enclosed([self.token(Kind.NAME, self.bare_name(first), first)])
        if first.text in (r"\frac", r"\sqrt", r"\infty"):
            self.depth += 1
            if self.depth > limits.MAX_NESTING:
                raise LimitError(limits.NESTED_TOO_DEEPLY)
            tokens = enclosed(self.atom(first)[1])
            self.depth -= 1
            return tokens
        raise Unreadable

    def raw_argument(self) -> str:
        """An argument as text, for a subscript or an order."""
        if not self.take("{"):
            return self.advance().text
        parts, level = [], 1
        while level := level + (self.peek() == "{") - (self.peek() == "}"):
            parts.append(self.advance().text)
        self.advance()
        return "".join(part for part in parts if part not in ("{", "}"))

    def scripts(self) -> tuple[int, list[Token]]:
        """The primes that follow, however they are written, and then an exponent."""
        primes = 0
        while True:
            if self.take("'"):
                primes += 1
            elif self.peek() != "^":
                return primes, []
            elif self.peek(1) == r"\prime":
                primes, self.index = primes + 1, self.index + 2
            elif self.peek(1) == "{" and self.peek(2) in (r"\prime", "'"):
                opening, self.index = self.lexemes[self.index], self.index + 2
                while self.take(r"\prime") or self.take("'"):
                    primes += 1
                if not self.take("}"):
                    return primes, [symbol("^", opening.start, opening.end), *self.bracket(opening, "}", "{}")]
            else:
                caret = self.advance()
                exponent = self.argument()
                if self.peek() == "^":
                    raise Unreadable
                return primes, [symbol("^", caret.start, caret.end), *exponent]

    # Names

    def bare_name(self, first: Lexeme) -> str:
        text = first.text
        if not _is_letter(text):
            raise Unreadable
        if text[1:] in ACCENTS:
            if self.peek(self.peek() == "{")[1:] in ACCENTS:
                raise Unreadable
            return f"{self.argument_name()}_{text[1:]}"
        return text if text in (IMAGINARY, PLAIN_E, PLAIN_I) else text.removeprefix("\\mathit ").removeprefix("\\")

    def name(self, first: Lexeme) -> str:
        return self.subscripted(self.bare_name(first))

    def argument_name(self) -> str:
        if not self.take("{"):
            return self.bare_name(self.advance())
        name = self.name(self.advance())
        if not self.take("}"):
            raise Unreadable
        return name

    def subscripted(self, name: str) -> str:
        if not self.take("_"):
            return name
        index = re.sub(rf"{re.escape(TEXT)}|\\mathit |\\", "", self.raw_argument())
        if not index.isalnum():
            raise Unreadable
        name = name.removeprefix("\\mathit ")
        return f"C{index}" if name == "C" and index.isdigit() else f"{name}_{index}"

    def letter(self, first: Lexeme, name: str, dots: int = 0) -> tuple[Role, list[Token]]:
        token = self.token(Kind.NAME, name, first)
        primes = 0 if name == "e" else self.order()
        while self.take("'"):
            primes += 1
        if self.peek() == "_":
            token = self.token(Kind.NAME, name := self.subscripted(name), first)
        more, exponent = self.scripts()
        if self.peek() == "_":
            token = token._replace(text=(name := self.subscripted(name)))
        marks = [self.token(Kind.SYMBOL, "'", first)] * (primes + more)
        if arguments := self.arguments(name, bool(exponent)):
            if name in KNOWN or [part.text for part in exponent[2:-1]] == ["-", "1"]:
                raise Unreadable
            marks += [token._replace(kind=Kind.SYMBOL, text="'")] * dots
            head = token._replace(kind=Kind.FUNCTION, text=name.removeprefix("\\mathit "))
            return Role.CLOSED, [head, *marks, *arguments, *exponent]
        if dots:
            return Role.CLOSED, [
                *enclosed([token._replace(kind=Kind.DERIVATIVE, text="t", order=dots), token]),
                *exponent,
            ]
        return Role.CLOSED if marks or (name == "e" and exponent) else Role.LETTER, [token, *marks, *exponent]

    def order(self) -> int:
        """The 4 of `y^{(4)}`."""
        if self.texts[self.index : self.index + 3] not in (["^", "{", "("], ["^", "{", "i"], ["^", "{", "I"]):
            return 0
        start, self.index = self.index, self.index + 1
        text = self.raw_argument()
        if match := _ORDER.fullmatch(text):
            return int(match[1] or 4)
        if re.fullmatch(r"\([a-z](?:[-+]\d)?\)", text):
            raise Unreadable  # a derivative of order n
        self.index = start
        return 0

    def arguments(self, name: str, is_raised: bool) -> list[Token]:
        """The bracket after a letter, where the page shows it to hold arguments. The scope decides the other cases."""
        if self.texts[self.index : self.index + 2] == ["{", "("] and not is_raised and name != "e":
            start, self.index = self.index, self.index + 1
            tokens = self.bracket(self.advance(), ")")
            brace, bracket = self.lexemes[start : start + 2]
            if self.take("}") and self.peek() != "^" and not brace.gap and bracket.end - bracket.start > 1:
                return tokens  # SymPy's p{\left(x + 1\right)}
            self.index = start
        if self.peek() != "(" or self.lexemes[self.index].gap == PARTED or name in ("e", "pi"):
            return []
        inside = self.texts[self.index + 1 : self.index + 24]
        inside = inside[: inside.index(")")] if ")" in inside else ["("]
        stem = inside[: inside.index("_")] if "_" in inside and not {"+", "-"} & {*inside} else inside
        letters = [text.removeprefix("\\") for text in stem if _is_letter(text)]
        if is_raised and len(inside) == len(letters) == 1 and name not in ("x", "t") and self.is_squared_value():
            is_call = True
        elif len(inside) == 1 and letters in (["x"], ["t"]):
            is_call = name not in (*letters, "t")
        elif len(inside) == len(letters) == 1 and letters[0] in VARIABLE_LIKE - {name}:
            is_whole_side = self.index == 1 and not self.peek(3)
            is_call = is_whole_side or is_usual_function(name)
        elif is_raised or "(" in inside:
            is_call = False
        elif name in _STEPS and inside[:2] in (["t", "-"], ["x", "-"]):
            is_call = True
        else:
            is_point = not {"+", "-"}.intersection(inside[1:]) and (
                (set(letters) <= {"pi", "e"} and "_" not in inside)
                or (len(letters) == 1 and ("_" in inside or letters[0] not in VARIABLE_LIKE))
            )
            is_call = is_point and self.peek(len(inside) + 2) != "^"
        return self.bracket(self.advance(), ")") if is_call else []

    def is_squared_value(self) -> bool:
        """Whether this bracket ends a side such as `g^2(\\mu)`."""
        return self.texts[1 : self.index] in (["^", "2"], ["^", "{", "2", "}"]) and not self.peek(3)

    # Functions

    def function_name(self, first: Lexeme) -> str | None:
        text = first.text
        if text.startswith("\\operatorname "):
            name = text.partition(" ")[2].replace("\\_", "_")
            name = _BESSEL[name] if name in _BESSEL and self.peek() == "_" else _UPRIGHT.get(name, name)
            if not name.isidentifier() or name in CALCULUS:
                raise Unreadable
            return name
        if text[0] == "\\":
            return FUNCTIONS.get(text[1:])
        if text in self.bessel and self.peek() == "_":
            return _BESSEL[text]
        if match := _UNMARKED.match("".join(self.texts[self.index - 1 : self.index + 6])):
            self.index += match.end() - 1
            return FUNCTIONS.get(match[0], match[0])
        return None

    def function(self, first: Lexeme, name: str) -> tuple[Role, list[Token]]:
        head = self.token(Kind.FUNCTION, name, first)
        if name == "const":
            return Role.LETTER, [head._replace(kind=Kind.NAME)]
        index = self.argument() if self.take("_") else []
        primes, exponent = self.scripts()
        if primes == 1 and name in _PRIME_OF:
            head, primes = head._replace(text=_PRIME_OF[name]), 0
        marks = [self.token(Kind.SYMBOL, "'", first)] * primes
        if name in _BESSEL.values():
            opening, *rest = self.bracket(self.advance(), ")") if self.peek() == "(" else self.argument()
            arguments = enclosed([*index, opening._replace(text=","), *rest[:-1]] if index else rest[:-1], "()")
            return Role.CLOSED, [head, *marks, *arguments, *exponent]
        if (index and name != "log") or (exponent[2:3] and exponent[2].symbol == "-" and name in ("log", "exp")):
            raise Unreadable
        return Role.FUNCTION, [
            head,
            *marks,
            *([head._replace(kind=Kind.SYMBOL, text="_"), *index] * bool(index)),
            *exponent,
        ]

    def root(self, first: Lexeme) -> list[Token]:
        degree = self.bracket(self.advance(), "]", "{}") if self.peek() == "[" else []
        body = self.unit().tokens if first.text == r"\surd" else self.argument()
        name = "sqrt" if not degree else "cbrt" if [part.text for part in degree[1:-1]] == ["3"] else "root"
        if name == "root":
            body += [body[-1]._replace(kind=Kind.SYMBOL, text=","), *degree]
        closing = self.token(Kind.SYMBOL, ")", self.lexemes[self.index - 1])
        return [Token(Kind.FUNCTION, name, first.start, first.end), symbol("(", first.end, first.end), *body, closing]

    # Calculus

    def integral(self, first: Lexeme) -> list[Token]:
        tokens = [self.token(Kind.SYMBOL, "∫", first)]
        while self.peek() in ("_", "^"):
            tokens += [self.token(Kind.SYMBOL, self.advance().text, first), *self.argument()]
        self.integrals += 1
        return tokens

    def power_of_d(self) -> int:
        if not self.take("^"):
            return 1
        order = self.raw_argument()
        if not re.fullmatch(r"[1-9][0-9]?", order):
            raise Unreadable
        return int(order)

    def leibniz(self, order: int) -> str | None:
        """The variable of a denominator `dx^n`, if one is here."""
        start = self.index
        if self.peek() in ("d", r"\d") and (_is_letter(self.peek(1)) or self.peek(1) == "{"):
            self.advance()
            name = self.argument_name()
            name = self.subscripted(name)
            if self.power_of_d() == order:
                return name
        self.index = start
        return None

    def derivative(self, first: Lexeme, variable: str, order: int, operand: list[Token]) -> tuple[Role, list[Token]]:
        operator = Token(Kind.DERIVATIVE, variable, first.start, first.end, order=order)
        if not operand:
            unit = self.unit()
            is_bare = unit.role not in (Role.BRACKET, Role.BRACES)
            operand = unit.tokens + (self.unit().tokens if unit.role is Role.FUNCTION else [])
            if is_bare and self.peek() not in ("", "+", "-", ")", "]", "}"):
                raise Unreadable  # the operator may reach further
        elif len(operand) == 1 and (point := self.arguments(operand[0].text, is_raised=False)):
            primes = [self.token(Kind.SYMBOL, "'", first)] * order
            if [token.text for token in point[1:-1]] != [variable]:
                return Role.CLOSED, [operator._replace(kind=Kind.FUNCTION, text=operand[0].text), *primes, *point]
        closing = self.token(Kind.SYMBOL, "}", self.lexemes[self.index - 1])
        return Role.CLOSED, [symbol("{", first.start, first.start), operator, *enclosed(operand), closing]

    def after_d(self, first: Lexeme) -> tuple[Role, list[Token]] | None:
        """`dy/dx` or `dx`; None for a parameter d."""
        start = self.index
        if (
            self.peek() == "^"
            and self.peek(1 + (self.peek(1) == "{")).isdigit()
            and "/" in self.texts[start : start + 12]
        ):
            order = self.power_of_d()
        else:
            order = 1
        if (_is_letter(self.peek()) and self.peek() != "d") or (first.text == r"\d" and self.peek() == "{"):
            name = self.subscripted(self.argument_name())
            token = self.token(Kind.NAME, name, first)
            if self.take("/"):
                if variable := self.leibniz(order):
                    return self.derivative(first, variable, order, [token])
                self.index -= 1
            if order == 1 and self.peek() not in ("^", "'") and (first.text != "d" or self.integrals or self.plain_d):
                self.integrals -= bool(self.integrals)
                return Role.DIFFERENTIAL, [token._replace(kind=Kind.DIFFERENTIAL)]
        self.index = start
        if first.text != "d":
            raise Unreadable
        return None

    def fraction(self, first: Lexeme) -> tuple[Role, list[Token]]:
        if found := self.leibniz_fraction(first):
            return found
        integrals = self.integrals
        top = self.argument()
        measure = [top.pop(-2)] if self.integrals < integrals and top[-2].kind is Kind.DIFFERENTIAL else []
        if len(top) == 2:
            top.insert(1, top[0]._replace(kind=Kind.NUMBER, text="1"))
        top[0] = top[0]._replace(start=first.start)
        quotient = enclosed([*top, top[-1]._replace(text="/"), *self.argument()])
        return Role.BUILT, quotient + [token._replace(end=quotient[-1].end) for token in measure]

    def leibniz_fraction(self, first: Lexeme) -> tuple[Role, list[Token]] | None:
        start = self.index
        if not self.has_d_above_and_below():
            return None
        self.take("{")
        self.advance()
        order = self.power_of_d()
        braced = self.texts[start] == "{"
        operand = self.sequence("}") if braced and self.peek() != "}" else []
        self.index += braced + 1
        variable = self.leibniz(order)
        if variable is None or not self.take("}"):
            raise Unreadable
        return self.derivative(first, variable, order, operand)

    def has_d_above_and_below(self) -> bool:
        if self.peek(self.peek() == "{") not in ("d", r"\d"):
            return False
        start = self.index
        self.raw_argument()
        found = self.peek() == "{" and self.peek(1) in ("d", r"\d") and self.peek(2) not in ("}", "+", "-", "^")
        self.index = start
        return found


def _awaits_operand(units: list[Unit]) -> bool:
    return not units or units[-1].role in (Role.OPERATOR, Role.FUNCTION)
