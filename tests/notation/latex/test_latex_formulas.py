import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symode.notation import plain
from symode.notation.latex.printer import Style, write
from symode.notation.latex.reader import read
from symode.notation.tree import (
    Call,
    Constant,
    Derivative,
    Integral,
    Name,
    Negative,
    Number,
    PlusMinus,
    Power,
    Product,
    Quotient,
    Relation,
    Sum,
)


def shown(text, *definitions):
    """Each statement in the plain notation, with ? for a side that cannot be read."""
    chains = read(text, definitions).chains
    return "; ".join(" = ".join(plain.write(side) if side else "?" for side in chain.sides) for chain in chains)


def side(text, *definitions):
    (chain,) = read(f"z = {text}", definitions).chains
    return chain.sides[1]


SAME = {
    "y'": [r"y^{\prime}", r"y^\prime", "{y}'", "y^{'}", "y′", r"y\,'", r"y\hskip.75pt'", "y^{(1)}"],
    "y''": [r"y^{\prime\prime}", "y″"],
    "(y')^2": ["y'^2", "{y'}^2", r"y^{\prime 2}"],
    r"\frac{dy}{dx}": [
        *(r"\dfrac{\mathrm{d}y}{\mathrm{d}x}", r"\frac{\d y}{\d x}", r"\frac{{\rm d}y}{{\rm d}x}", "dy/dx"),
        *(r"\dv{y}{x}", r"\odv{y}{x}", r"\diff{y}{x}", r"\frac{\diff y}{\diff x}", r"{dy \over dx}", r"\frac{d}{dx} y"),
        *(r"\frac{\text{d}y}{\text{d}x}", r"\frac{\mathrm{dy}}{\mathrm{dx}}", r"\frac{\dd{y}}{\dd{x}}", r"\dv{x}(y)"),
    ],
    r"\frac{d^2y}{dx^2}": [r"\dv[2]{y}{x}", r"\odv[order=2]{y}{x}", "d^2y/dx^2", r"\frac{d^{2} y}{d x^{2}}"],
    r"\frac{dx_1}{dt}": [r"\dot{x}_1", r"\dot{x_1}", r"\dot x_{1}"],
    r"\frac{1}{x}": [r"\frac1x", r"\nicefrac{1}{x}", "1/x", r"\tfrac 1 x"],
    r"e^{x} \cdot y": ["e^xy", r"\mathrm{e}^x y", r"{\rm e}^{x} \times y", r"\e^x\,y"],
    r"\arcsin(x)": [r"\sin^{-1} x", r"\arcsin{x}", r"\operatorname{arcsen} x", "arcsin(x)"],
    r"(\cos(2y))^2": [r"\cos^2 2y", r"\cos^{2}{\left(2 y \right)}", r"\cos(2y)^2"],
    r"\tan(2y)": [r"\tan 2y", r"\tg 2y", r"\mathrm{tg}\,2y", r"\text{tan}(2y)"],
    r"\sin(x) \cdot y": [r"\sin x\,y", r"\sin{x}y", r"(\sin x) y"],
    r"\sin(x) \cdot y'": [r"\sin x y'"],
    r"\cos(2\sqrt{3} t)": [r"\cos 2\sqrt3 t"],
    r"\sin(\omega (t - 1))": [r"\sin\omega(t-1)"],
    r"C \cdot \csc(x)": [r"C(\csc x)"],
    r"\ln(|x|)": [r"\ln|x|", r"\ln\,\lvert x\rvert", r"\log\left|x\right|", r"\ln\abs{x}", r"\ln\bigl|x\bigr|"],
    r"\frac{t}{R C}": ["t/RC"],
    r"\frac{1}{2} x": ["1/2 x"],
    "0.5": ["0{,}5", "0,5"],
    "10000": [r"10\,000", "10{,}000"],
    "2 x": [r"\boxed{2}x", r"\answer[tolerance=1]{2} x", r"\underbrace{2}_{a = b} x", r"\textcolor{red}{2x}", "2x."],
    r"x^{2} - \sqrt{x} \pi": ["x² − √x·π", "x^2\u00a0- \\sqrt x \\pi % x = 1\n"],
    "T_{env}": [r"T_{\text{env}}", r"T_\mathrm{env}"],
    r"\phi": [r"\varphi", "φ"],
}


@pytest.mark.parametrize(
    ("plainly", "spelling"), [(key, each) for key, spellings in SAME.items() for each in spellings]
)
def test_spellings_of_one_thing_read_alike(plainly, spelling):
    assert side(plainly) is not None
    assert side(spelling) == side(plainly)


def test_the_plain_spellings_mean_what_they_say():
    x, y = Name("x"), Name("y")
    assert side("y'") == Derivative(y)
    assert side(r"\frac{d^2y}{dx^2}") == Derivative(y, "x", 2)
    assert side(r"e^{x} \cdot y") == Product((Power(Constant("e"), x), y))
    assert side(r"\ln(|x|)") == Call("log", (Call("Abs", (x,)),))
    assert side(".5") == Number(".5")
    assert side("cx + dy") == Sum((Product((Name("c"), x)), Product((Name("d"), y))))
    assert side(r"x (\int_0^1 x\,dt)") == Product((x, Integral(x, "t", Number("0"), Number("1"))))
    assert side(r"\int_0^x \frac{dt}{t}") == Integral(Quotient(Number("1"), Name("t")), "t", Number("0"), x)


@pytest.mark.parametrize(
    "text",
    [
        *("1/2x", r"\sin x/2", r"\sin x y", r"\ln 2\,t", r"\ln(x+1)^2", r"2\frac12", r"\cos(2n+1)x", "x^10", "C1"),
        *(r"\foo{x}", r"\vec{x}", "f^{-1}(x)", "y^{(n)}", "y_{n+1}", r"x + \cdots", "2{x+1}", "(x", "x^", r"\frac{1}"),
        *(r"\begin{cases} 1 & x = 0 \\ 2 \end{cases}", r"\begin{pmatrix} 1 \\ 2 \end{pmatrix}", r"\gamma(t)"),
    ],
)
def test_what_would_be_a_guess_is_not_read(text):
    assert side(text) is None
    assert not read(f"z = {text}").faults


@pytest.mark.parametrize(
    ("text", "statements"),
    [
        (r"a = 1, \quad b = 2 \text{ and } c = 3 \Rightarrow k = 4.", "a = 1; b = 2; c = 3; k = 4"),
        (r"a &= b \\ &= c \\ &\quad + 1 \\ -k &= 2 \label{x} \nonumber", "a = b = c + 1; -k = 2"),
        (r"a &=& 1 \\[2ex] b &=& 2", "a = 1; b = 2"),
        (r"\left\{ a = 1, b = 2 \right\}", "a = 1; b = 2"),
        (r"\left\{\begin{array}{ll} a = 1 & b = 2 \\ c = 3 \end{array}\right.", "a = 1; b = 2; c = 3"),
        (r"\boxed{a = 1} \quad (2)", "a = 1"),
        (r"(E)\ a = 1 \ (a \in \mathbb{R})", "a = 1"),
        (r"a = b \\ c", "a = ?"),
        (r"a = 2 \text{ kg} + 1", "a = ?"),
        (r"y|_{x=0} = \dot y(0) = 1", "y(0) = y'(0) = 1"),
    ],
)
def test_a_formula_is_cut_into_statements(text, statements):
    assert shown(text) == statements


def test_an_ambiguous_comma_is_named():
    (fault,) = read("y' = 1{,}250 y").faults
    assert "decimal comma" in fault.message


@pytest.mark.parametrize(
    ("definition", "use", "meaning"),
    [
        (r"\newcommand{\yp}{\ensuremath{y\,'}}", r"2\yp", "2y'"),
        (r"\newcommand*\D[2][x]{\frac{d#2}{d#1}}", r"\D{y} + \D[t]y", r"\frac{dy}{dx} + \frac{dy}{dt}"),
        (r"\def\sq#1{{#1}^2}", r"\sq x", "x^2"),
        (r"\let\f=\frac", r"\f12", r"\frac{1}{2}"),
        (r"\DeclareMathOperator{\T}{tg}", r"\T x", r"\tan x"),
        (r"\DeclarePairedDelimiter\p{(}{)}", r"2\p*{x + 1}", "2(x + 1)"),
        (r"\NewDocumentCommand{\E}{O{1} m}{#1 e^{#2}}", r"\E[2]{x}", "2e^x"),
        (r"\newcommand{\dd}{\mathop{}\!\mathrm{d}}", r"\int x \dd x", r"\int x\,dx"),
        (r"\renewcommand{\d}{\delta}", r"\d x", r"\delta x"),
        (r"\def\abs{\@ifstar{\a}{\b}}", r"\abs{x}", "|x|"),
    ],
)
def test_macros_are_expanded(definition, use, meaning):
    assert side(use, definition) == side(meaning) is not None


@pytest.mark.parametrize(
    ("text", "definitions", "cause"),
    [
        (r"y' = \a", [r"\def\a{\a}"], "includes itself"),
        (r"y' = \a", [r"\def\a{x\b\b}", r"\def\b{\a}"], "includes itself"),
        (r"y' = \a{x}", [r"\def\a#1{\a{#1#1#1}}"], "tokens"),
        ("y' = " + "(" * 5_000 + "x" + ")" * 5_000, [], "nested"),
        ("y' = " + r"\frac" * 3_000 + "12", [], "nested"),
        ("y' = " + r"\sin" * 3_000 + " x", [], "nested"),
        ("y' = " + "{" * 50_000, [], "longer"),
        ("y' = 9^{9^{9^9}}", [], "exponent"),
    ],
    ids=range(8),
)
def test_a_limit_is_named(text, definitions, cause):
    assert cause in read(text, definitions).faults[0].message


PIECES = [
    *"xyde12{}{}()[]|^_'=+-/,.&!$% ",
    *(r"\frac", r"\sqrt", r"\int", r"\sin", r"\ln", r"\left", r"\right", r"\dot", r"\bar", r"\dv", r"\abs"),
    *(r"\text", r"\mathrm", r"\over", r"\boxed", r"\underbrace", r"\d", r"\mid", r"\middle"),
    *(r"\\", r"\begin{cases}", r"\end{cases}", r"\operatorname", r"\quad", r"\,", r"\prime", r"\a", "√", "²", "\\"),
]


@given(st.lists(st.sampled_from(PIECES), max_size=25).map(" ".join) | st.text())
@settings(max_examples=500)
def test_reading_returns_for_any_text(text):
    text = f"y = {text}"
    for chain in read(text, [r"\newcommand{\a}[1]{#1^{#1}}"]).chains:
        assert all(0 <= span.start <= span.end <= len(text) for span in chain.spans)


def _trees(leaves):
    def grow(trees):
        several = st.lists(trees, min_size=2, max_size=3).map(tuple)
        one = st.tuples(trees)
        return st.one_of(
            several.map(Sum),
            several.map(Product),
            trees.map(Negative),
            trees.map(PlusMinus),
            st.builds(Quotient, trees, trees),
            st.builds(Power, trees, trees),
            st.builds(
                Call, st.sampled_from(["sin", "log", "atan", "sqrt", "cbrt", "Abs", "erf", "asinh", "LambertW"]), one
            ),
            st.builds(Call, st.sampled_from(["airyaiprime", "gamma", "factorial", "elliptic_k"]), one),
            st.builds(Call, st.sampled_from(["f", "p", "psi_1"]), one, st.integers(0, 4)),
            st.builds(
                Call, st.sampled_from(["besselj", "besselk", "expint", "log", "root", "G"]), st.tuples(trees, trees)
            ),
            st.builds(Integral, trees, st.just("u"), st.none(), st.none() | trees),
            st.builds(Integral, trees, st.just("s"), trees, trees),
        )

    return st.recursive(leaves, grow, max_leaves=8)


LEAVES = st.sampled_from(
    [
        *map(Name, ["x", "y", "t", "a", "d", "e", "C", "C1", "y_0", "alpha", "gamma", "T_env", "x_bar", "rate", "I"]),
        *map(Number, ["1", "2", "10", "0.25"]),
        *map(Constant, ["e", "pi", "I"]),
        *(Derivative(Name("y")), Derivative(Name("y"), None, 4), Derivative(Name("y"), "x", 2)),
    ]
)


@given(_trees(LEAVES), st.sampled_from([Style(), Style(r"\mathrm{e}", r"\mathrm{d}", "{,}")]))
@settings(max_examples=600)
def test_what_is_printed_reads_back(tree, style):
    text = write(Relation(Name("z"), tree), style)
    formula = read(text)
    if not any("the limit of" in fault.message for fault in formula.faults):
        assert [chain.sides for chain in formula.chains] == [(Name("z"), tree)], text
