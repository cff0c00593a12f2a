import pytest
import sympy as sp

from symode.documents import writing
from symode.documents.model import Language, Statement
from symode.notation import to_sympy
from symode.notation.plain import parse
from tests.documents.ode.reading import check, document, shown


def test_a_model_is_one_system_with_the_values_that_it_uses():
    check(
        """
        # a membrane
        param gL=.5, E=-1 unused=3
        number I=2
        p tau=1e1
        V' = (i - ileak)/TAU + \\
             Minf(v)*xy
        ileak = gl*(V - e)
        minf(u) = log(u) + log10(u)**2
        !half = tau/2
        dXY/dT = -xy/half + pi*heav(t) + mod(t+1,2)
        init v=-1
        xy(0)=2
        aux power=v*ileak
        @ total=10, t0=5
        done
        z' = (
        """,
        "V,XY of t: V' = (I - ileak)/tau + minf(V)*XY, dXY/dt = -XY/half + pi*Heaviside(t, 1) + mod(t + 1, 2), "
        "V(5) = -1, XY(5) = 2, gL = .5, E = -1, I = 2, tau = 1e1, ileak = gL*(V - E), half = tau/2, "
        "minf(u) = ln(u) + log(u, 10)^2",
    )


def test_the_arguments_of_a_function_hide_parameters():
    (problem,) = document("par a=2, e=3\nf(a)=a*g(e)\ng(u)=u+a\nx'=f(x)\n").problems
    x = sp.Function("x")(sp.Symbol("t"))
    assert to_sympy.system(problem.ode).equations == (x.diff() - 5 * x,)


@pytest.mark.parametrize(
    "lines",
    [
        "z'=delay(z,1)",
        "z'=if(z>0)then(1)else(0)",
        "wiener w\nz'=w",
        "table h % 3 0 1 t\nz'=h(z)",
        "markov m 2\n{0} {1}\n{1} {0}\nz'=m",
        "u[1..3]'=-u[j]\nz'=u2",
        "du[1..3]/dt=-u[j]\nz'=u2",
        "%[1..3]\nu[j]'=1\n%\nz'=u1",
        "r(t)=1+int{exp(-t)#r}\nz'=r",
        "0=w^2-z\nsolv w=1\nz'=w",
        "noise=ran(1)\nz'=noise\nq'=z",
        "n(t+1)=2*n\nz'=n",
        "global 1 x-1 {x=0}",
        "set fast {k=9,\nk=8}",
        "\" {k=7} x'=2",
        "z'=(",
        "z'=2x",
        "z'=9^9^9^9",
    ],
)
def test_what_we_cannot_read_is_passed_over_with_all_that_depends_on_it(lines):
    check(f"par k=1\nx'=-k*x\n{lines}\ndone", "x of t: x' = -k*x, k = 1")


@pytest.mark.parametrize("option", ["meth=discrete", "total=9, METHOD=disc"])
def test_a_map_is_no_ode(option):
    found = document(f"x'=2*x\n@ {option}")
    assert (found.language, found.problems, found.notices) == (Language.XPPAUT, (), ())


@pytest.mark.parametrize(
    "text",
    [
        "x'=-x\ndone",
        "x'=-x\nd",
        "x'=-a*x\rP a=1\r",
        "p'=-a*p\np a=1",
        "x'=-x\ni x=1",
        "\ufeffinit x=1\nx'=-x",
        "x'=heav(t)",
        "x'=-x\n\" x' is the slope: see\n# note: y' = 1",
        "u[1..9]'=1",
        "x'=-x\naux y=x\nhint: typed by mistake\ndone",
    ],
)
def test_these_are_models(text):
    found = document(text)
    assert (found.language, found.notices) == (Language.XPPAUT, ())


@pytest.mark.parametrize(
    "text",
    [
        "y' + p y = 0\np y = 1",
        "y' = x*y\nd",
        "y' = y\ny = C e^x\ndone",
        "y' = y\n\ny' = 2y\npar a=1",
        "x y' = y\n@ a=1",
        "table: y' = y\nnumber 3: y' = 1",
        "y' = y # heav(t), then(x)\n# done",
        "y' = n y\nn y = 1",
    ],
)
def test_these_are_ours(text):
    assert document(text).language is Language.ODE


def test_a_model_with_no_mark_of_its_own_gets_no_error_and_no_claim():
    check("q=2*x\nx'=-q+s\ns=x^2\nx(0)=1", "x of t: x' = -q + s, x(0) = 1, q = 2*x, s = x^2")


def test_an_unknown_named_like_an_elementary_function_is_passed_over():
    check("par k=1\nlog'=-k\nCi'=-k*Ci\ndone", "Ci of t: Ci' = -k*Ci, k = 1")


def test_only_comments_are_inserted_and_they_read_back():
    found = document("par k=2\r\nx'=-k*x # decay\r\ndone\r\n")
    statements = [
        Statement("solution", parse("x = C1*exp(-k*t)").items),
        Statement("symmetry", parse("xi = 1, eta = 0").items),
        Statement("equation", parse("x' = F(x)").items),
    ]
    text = writing.edited(found.text, writing.insert(found, found.problems[0], statements))
    assert [line for line in text.splitlines(True) if not line.startswith("#")] == found.text.splitlines(True)
    found = document(text)
    assert shown(found) == ["x of t: x' = -k*x, k = 2", "  x = C1*exp(-k*t)", "  [1, 0]"]

    problem = found.problems[0]
    corrected = writing.edited(text, writing.replace(found, problem, problem.claims[0], parse("x = C1*exp(k*t)").items))
    assert corrected == text.replace("exp(-k", "exp(k")
    ignored = writing.edited(text, writing.ignore(found, problem, problem.claims[0]))
    assert shown(document(ignored)) == ["x of t: x' = -k*x, k = 2", "  [1, 0]"]
