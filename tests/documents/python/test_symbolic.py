import pytest

from tests.documents.python.marking import SYMPY, check, python


@pytest.mark.parametrize(
    ("imports", "prefix"),
    [
        ("import sympy as sp", "sp."),
        ("import sympy as anything", "anything."),
        ("import sympy", "sympy."),
        ("from sympy import *", ""),
        ("from sympy import Eq, Function, exp, symbols", ""),
        ("# a snippet with no import", "sym."),
    ],
)
def test_sympy_under_any_name(imports, prefix):
    check(f"""
        {imports}
        x, C1 = {prefix}symbols("x C1")
        y = {prefix}Function("y")
        ode = {prefix}Eq(y(x).diff(x), 2*y(x))  ◀ y' = 2*y
        good = {prefix}Eq(y(x), C1*{prefix}exp(2*x))  ◀ tick
        sol = {prefix}Eq(y(x), C1*{prefix}exp(x))  ◀ error
    """)


@pytest.mark.parametrize(
    ("code", "reading"),
    [
        ("ode = y(x).diff(x) - y(x)", "y' - y = 0"),
        ("ode = sp.Eq(sp.diff(y(x), x), y(x))", "y' = y"),
        ("ode = sp.Eq(sp.Derivative(y(x), x, 2), -y(x))", "y'' = -y"),
        ("ode = sp.Eq(y(x).diff(x, x), y(x).diff())", "y'' = y'"),
        ("ode = sp.Eq(y(x).diff((x, 2)).diff(x), 1)", "y''' = 1"),
        ("sp.Eq(y(t).diff(t), sp.Rational(1, 3)*y(t)**sp.S.Half)", "y' = (1/3)*y^(1/2)"),
        ("print(sp.dsolve(y(x).diff(x) + k*y(x), y(x)))", "y' + k*y = 0"),
        ("sp.dsolve(sp.Eq(y(x).diff(x), k*y(x)).subs(k, 3))", "y' = 3*y"),
        ("ode: sp.Eq = sp.Eq(y(x).diff(x), sp.Function('g')(x) - sp.ln(x)*sp.E)", "y' = g(x) - ln(x)*e"),
    ],
)
def test_ways_to_write_an_equation(code, reading):
    check(f"{code}  ◀ {reading}", SYMPY)


@pytest.mark.parametrize(
    "code",
    [
        "slope = y(x).diff(x)",
        "eq = sp.Eq(sp.sin(x).diff(x), 1)",
        "eq = sp.Eq(y(x, t).diff(t), y(x, t).diff(x, 2))",
        "eq = sp.Eq(y(x).diff(x), y(x - 1))",
        "eq = sp.Eq(y(x).diff(x), mystery(x))",
        "g = mystery(x)\neq = sp.Eq(y(x).diff(x), g)",
        "def solve(g):\n    return sp.dsolve(sp.Eq(y(x).diff(x), g))",
        "eq = sp.Eq(y(x).diff(x), x^2)",
        "text = 'ode = sp.Eq(y(x).diff(x), y(x))'",
        "# ode = sp.Eq(y(x).diff(x), y(x))",
    ],
)
def test_what_is_no_ode_or_cannot_be_known_is_passed_over(code):
    check(code, SYMPY)


def test_symbols_come_from_abc_var_ranges_and_other_names():
    check(r"""
        from sympy import *
        from sympy.abc import t
        var("a b")
        f, g = symbols("f g", cls=Function)
        A, B = symbols("C1:3")
        lam = Symbol(r"\lambda", positive=True)
        u = f(t)
        du = u.diff(t)
        ode = Eq(du.diff(t), -lam**2*u)  ◀ f'' = -lambda^2*f, lambda > 0
        sol = Eq(u, A*sin(lam*t) + B*cos(lam*t))  ◀ tick
        Eq(g(t).diff(t), a*b)  ◀ g' = a*b
    """)


def test_conditions_inline_or_in_a_variable():
    check(
        """
        ode = sp.Eq(y(x).diff(x, 2), -y(x))  ◀ y'' = -y, y(0) = 0, y'(0) = 2
        speed = 2
        start = {y(0): 0, y(x).diff(x).subs(x, 0): speed}
        sp.dsolve(ode, ics=start)
        sol = sp.Eq(y(x), speed*sp.sin(x))  ◀ tick
        sol = sp.Eq(y(x), sp.sin(x))  ◀ error
        general = sp.Eq(y(x), C1*sp.sin(x) + C2*sp.cos(x))  ◀ tick
        sp.dsolve(ode, y(x), ics={y(0): 1, y(sp.pi/2): 0})  ◀ y'' = -y, y(0) = 1, y(pi/2) = 0
        sol = sp.Eq(y(x), sp.cos(x))  ◀ tick
        """,
        SYMPY,
    )


def test_names_are_assigned_again():
    check(
        """
        rate = 2
        ode = sp.Eq(y(x).diff(x), rate*y(x))  ◀ y' = 2*y
        sol = sp.Eq(y(x), C1*sp.exp(rate*x))  ◀ tick
        rate = 3
        ode = sp.Eq(y(x).diff(x), rate*y(x))  ◀ y' = 3*y
        sol = sp.Eq(y(x), C1*sp.exp(3*x))  ◀ tick
        sol = sp.Eq(y(x), C1*sp.exp(4*x))  ◀ error
        """,
        SYMPY,
    )


def test_each_function_has_its_own_names():
    check(
        """
        def growth():
            ode = sp.Eq(y(x).diff(x), y(x))  ◀ y' = y
            sol = sp.Eq(y(x), C1*sp.exp(x))  ◀ tick

        def elsewhere():
            sol = sp.Eq(y(x), C1*sp.exp(5*x))

        def shadowed(y):
            ode = sp.Eq(y(x).diff(x), 1)

        class Decay:
            def test(self):
                ode = sp.Eq(y(x).diff(x), -y(x))  ◀ y' = -y
                assert sp.dsolve(ode) == sp.Eq(y(x), C1*sp.exp(x))  ◀ error
        """,
        SYMPY,
    )


def test_a_system():
    check(
        """
        z = sp.Function("z")
        first = sp.Eq(y(t).diff(t), z(t))  ◀ y' = z, z' = -y
        second = sp.Eq(z(t).diff(t), -y(t))
        sp.dsolve([first, second])
        sol = [sp.Eq(y(t), sp.sin(t)), sp.Eq(z(t), sp.cos(t))]  ◀ tick
        sol = [sp.Eq(y(t), sp.sin(t)), sp.Eq(z(t), -sp.cos(t))]  ◀ error
        half = sp.Eq(y(t), sp.sin(t))
        """,
        SYMPY,
    )


def test_checkodesol_names_the_equation():
    check(
        """
        first = sp.Eq(y(x).diff(x), y(x))  ◀ y' = y, y(0) = 1
        sp.dsolve(first, ics={y(0): 1})
        second = sp.Eq(y(x).diff(x), -y(x))  ◀ y' = -y
        guess = 5*sp.exp(x)  ◀ tick
        sp.checkodesol(first, guess)
        assert sp.checkodesol(first, sp.Eq(y(x), sp.exp(-x))) == (True, 0)  ◀ error
        assert sp.checkodesol(second, C1*sp.exp(x))[0]  ◀ error
        """,
        SYMPY,
    )


@pytest.mark.parametrize(
    "code",
    [
        "assert not sp.checkodesol(ode, sol)[0]",
        "assert sp.checkodesol(ode, sol)[0] is False",
        "assert sp.checkodesol(ode, sol) == (False, C1*sp.exp(2*x))",
        "assert sp.checkodesol(ode, sol)[1] != 0",
        "ok, residual = sp.checkodesol(ode, sol)\nassert not ok",
        "result = sp.checkodesol(ode, sol)\nself.assertFalse(result[0])",
        "print(sp.checkodesol(ode, sol))  # (False, C1*exp(2*x))",
        "with pytest.raises(AssertionError):\n    assert sp.checkodesol(ode, sol)[0]",
        "sp.checkodesol(load_equation(), sol)",
        "sol = sp.Eq(y(x), sol.rhs*sp.exp(-x))  ◀ tick",
    ],
)
def test_a_wrong_answer_that_is_meant_is_no_error(code):
    check(f"ode = sp.Eq(y(x).diff(x), y(x))  ◀ y' = y\nsol = sp.Eq(y(x), C1*sp.exp(2*x))\n{code}", SYMPY)


@pytest.mark.parametrize(
    "code",
    [
        "y_h = sp.Eq(y(x), C1*sp.exp(-x))",
        "first = sp.Eq(y(x), C1*sp.exp(-x))",
        "ansatz = sp.Eq(y(x), C1*x + C2)",
        "sol = sp.Eq(y(x), sp.exp(k*x))",
        "change = sp.Eq(y(x), x*sp.Function('u')(x))",
        "start = sp.Eq(y(0), 1)",
        "isocline = sp.Eq(y(x), x)",
        "circle = sp.Eq(x**2 + y(x)**2, 1)",
        "ode = sp.Eq(y(x).diff(x), mystery(x))\nsol = sp.Eq(y(x), C1 + x)",
        "ode = sp.Eq(y(x).diff(x), \nsol = sp.Eq(y(x), C1 + x)",
        "if special:\n    sol = sp.Eq(y(x), C1*sp.exp(-x) + x)",
        "sol = x\nfor n in range(3):\n    sol += x**n\nanswer = sp.Eq(y(x), sol)",
        "exact_area = x**2/2",
    ],
)
def test_what_stands_beside_a_solution_is_no_error(code):
    check(f"ode = sp.Eq(y(x).diff(x) + y(x), x)  ◀ y' + y = x\n{code}", SYMPY)


def test_answers_in_comments():
    check(
        """
        ode = sp.Eq(y(x).diff(x), 2*y(x))  ◀ y' = 2*y
        sol = sp.dsolve(ode)  # Eq(y(x), C1*exp(2*x))  ◀ tick
        print(sol)  # Output: y(x) = C1*exp(x)  ◀ error
        print(sp.dsolve(ode))
        # -> y = C e^(2x)  ◀ tick
        # y = the solution
        # Ansatz: y = exp(x)
        # y(0) = 1
        # y' = 2y
        # sol = sp.Eq(y(x), x)

        sol.subs(x, 1)  # Eq(y(x), x)
        sp.dsolve(y(x)*y(x).diff(x) - 1)  ◀ y*y' - 1 = 0
        # [Eq(y(x), -sqrt(C1 + 2*x)), Eq(y(x), sqrt(C1 + x))]  ◀ tick  ◀ error
        """,
        SYMPY,
    )


def test_decimals_and_python_fractions():
    check(
        """
        ode = sp.Eq(y(x).diff(x), y(x)/3)  ◀ y' = y/3
        sol = sp.Eq(y(x), C1*sp.exp(1/3*x))  ◀ tick
        sol = sp.Eq(y(x), C1*sp.exp(0.333*x))  ◀ tick
        sp.dsolve(ode)  # Eq(y(x), C1*exp(0.333333333333333*x))  ◀ tick
        """,
        SYMPY,
    )


def test_a_rounded_number_in_the_equation_is_no_error():
    check(
        """
        ode = sp.Eq(y(x).diff(x), 0.333*y(x))  ◀ y' = 0.333*y
        sol = sp.Eq(y(x), C1*sp.exp(x/3))
        """,
        SYMPY,
    )


def test_directives():
    check(
        """
        # symode: assume k > 0
        growth = sp.Eq(y(x).diff(x), k*y(x))  ◀ y' = k*y, k > 0
        other = sp.Eq(y(x).diff(x), 1)  ◀ y' = 1
        hidden = sp.Eq(y(x).diff(x), 2)  # symode: ignore
        # symode: solves growth
        # The name alone would not say so.
        curve = C1 + x  ◀ error
        sp.checkodesol(other, C1 + 7*x)  # symode: ignore
        sol = sp.Eq(y(x), 9*x)
        sp.checkodesol(other, sol)  # symode: ignore
        sol = sp.Eq(y(x), x)  # symode: solves nothing  ◀ warning!
        """,
        SYMPY,
    )


def test_a_hint_is_read():
    [problem] = python(SYMPY + "ode = y(x).diff(x) - y(x)  # symode: hint parametric\n").problems
    assert problem.options.hint == "parametric"
