import pytest

from tests.documents.python.marking import SCIPY, check

DECAY = """\
def f(t, y):  ◀ y' = -2*y, y(0) = 1
    return -2*y
t = np.linspace(0, 5, 50)
sol = solve_ivp(f, (0, 5), [1], t_eval=t)
"""


@pytest.mark.parametrize(
    "code",
    [
        "solve_ivp(lambda t, y: t - y, (1, 5), [2.0])",
        "solve_ivp(fun=lambda t, y: [t - y[0]], t_span=[1, 5], y0=np.array([2]))",
        "odeint(lambda y, t: t - y, 2, np.linspace(1, 5))",
        "odeint(lambda t, y: t - y, [2], np.arange(1, 5, 0.1), tfirst=True)",
        "import scipy; scipy.integrate.odeint(lambda y, t: t - y, 2, [1, 2, 3])",
        "from scipy import integrate as spi; spi.solve_ivp(lambda t, y: t - y, (1, 5), (2,))",
    ],
)
def test_each_solver_has_its_order_of_arguments(code):
    check(f"{code}  ◀ y' = t - y, y(1) = 2", SCIPY)


@pytest.mark.parametrize(
    "code",
    [
        "y_exact = np.exp(-{}*t)",
        "y_exact = np.exp(-{}*sol.t)",
        "analytic = lambda t: np.exp(-{}*t)",
        "def solution(t): return np.e**(-{}*t)",
        "import math; yExact = [math.exp(-{}*s) for s in t]",
        "t_fine = np.linspace(0, 5, 999); y_true = np.exp(-{}*t_fine)",
        "plt.plot(t, np.exp(-{}*t), label='Exact solution')",
        "def exact(t, y0): return y0*np.exp(-{}*t)",
    ],
)
def test_the_exact_solution_beside_it(code):
    check(f"{DECAY}{code.format(2)}  ◀ tick", SCIPY)
    check(f"{DECAY}{code.format(3)}  ◀ error", SCIPY)


def test_a_missed_initial_value_is_an_error():
    check(f"{DECAY}y_exact = 3*np.exp(-2*t)  ◀ error", SCIPY)


def test_parameters_come_from_args_defaults_and_globals():
    check(
        """
        def f(t, y, a, b=3):  ◀ y' = a*y + b + c, y(0) = 0, a = -1, b = 3, c = 0.5
            return a*y + b + c
        c = 0.5
        solve_ivp(f, (0, 1), [0], args=(-1,))
        def exact(t, a, b=3):
            decay = np.exp(a*t)
            return (b + c)/a*(decay - 1)  ◀ tick
        y_exact = 3.5*(1 - np.exp(-t_values))
        """,
        SCIPY,
    )


def test_parameters_stay_letters_where_that_is_safe():
    check(
        """
        r, K, P0 = 0.5, 100, 10
        def logistic(t, P):  ◀ P' = r*P*(1 - P/K), P(0) = P0, r > 0, K > 0, P0 > 0
            return r*P*(1 - P/K)
        solve_ivp(logistic, (0, 9), [P0])
        def falling(t, v):  ◀ v' = K - r*v^2, v(0) = P0, K = 100, r = 0.5, P0 = 10
            return K - r*v**2
        solve_ivp(falling, (0, 9), [P0])
        """,
        SCIPY,
    )


@pytest.mark.parametrize(
    "body",
    [
        "x, v = y; return [v, -4*x]",
        "x = y[0]; v = y[1]; return np.array([v, -4*x])",
        "x, v = y; d = np.zeros(2); d[0] = v; d[1] = -4*x; return d",
        "x, v = y; return np.array([[0, 1], [-4, 0]]) @ y",
    ],
)
def test_a_system(body):
    rate = "(-4)*x" if "@" in body else "-4*x"
    check(
        f"""
        def f(t, y): {body}  ◀ x' = v, v' = {rate}, x(0) = 1, v(0) = 0
        sol = solve_ivp(f, (0, 5), [1, 0])
        def exact(t): return np.array([np.cos(2*t), -2*np.sin(2*t)])  ◀ tick
        def analytic(t): return np.cos(2*t), 2*np.sin(2*t)  ◀ error
        x_exact = np.cos(2*sol.t)  ◀ tick
        v_exact = -2*np.sin(2*sol.t)
        """,
        SCIPY,
    )


def test_the_position_alone_solves_an_equation_of_second_order():
    check(
        """
        def f(y, t):  ◀ y_0'' = -4*y_0, y_0(0) = 1, y_0'(0) = 0
            return [y[1], -4*y[0]]
        t = np.linspace(0, 5)
        odeint(f, [1, 0], t)
        y_exact = np.cos(2*t)  ◀ tick
        y_analytic = np.cos(4*t)  ◀ error
        v_exact = -2*np.sin(2*t)
        """,
        SCIPY,
    )


def test_the_small_angle_formula_beside_a_pendulum_is_no_error():
    check(
        """
        def pendulum(t, y):  ◀ theta'' = -4*sin(theta), theta(0) = 0.1, theta'(0) = 0
            theta, omega = y
            return omega, -4*np.sin(theta)
        sol = solve_ivp(pendulum, (0, 5), [0.1, 0])
        theta_analytical = 0.1*np.cos(2*sol.t)
        """,
        SCIPY,
    )


@pytest.mark.parametrize(
    "code",
    [
        "solution = sol.y[0]",
        "solution = odeint(mystery, 1, t)",
        "y_exact = np.zeros_like(t)",
        "y_exact = np.exp(-t) + np.random.randn(50)",
        "noise = np.random.randn(50)\ny_exact = np.exp(-t) + noise",
        "y_exact = np.exp(-t)\ny_exact *= np.exp(-t)  ◀ tick",
        "y_exact = np.exp(-t)\ny_exact[t > 1] = 0",
        "y_exact = 1 + 0*t\nfor n in range(1, 9):\n    y_exact = y_exact + (-2*t)**n",
        "a = 1\nif fast:\n    a = 2\ny_exact = np.exp(-a*t)",
        "a = 1\nwhile a < 2:\n    a += 1\ny_exact = np.exp(-a*t)",
        "a = [1]\na[int(flag)] = 2\ny_exact = np.exp(-a[0]*t)",
        "a = 1\ndef prepare():\n    global a\n    a = 2\nprepare()\ny_exact = np.exp(-a*t)",
        "if slow:\n    y_exact = np.exp(-t)\nelse:\n    y_exact = np.exp(-2*t)  ◀ tick",
        "exact_derivative = -2*np.exp(-2*t)",
        "energy_exact = np.exp(-4*t)",
        "x = np.linspace(0, 1)\nexact = np.exp(-x)",
        "s = np.linspace(0, 1)\nt = 5*s\ny_exact = np.exp(-2*t)",
        "t = t*5\ny_exact = np.exp(-2*t)",
        "y_exact = np.exp(-10)",
        "def exact(s):\n    return np.exp(-2*s - 2)\nplt.plot(t, exact(t - 1))",
        "def solution(t):\n    return np.exp(-2*t)/4\ny_exact = 4*solution(t)  ◀ tick",
        "plt.plot(t, 100*np.exp(-2*t), label='exact')",
        "y_exact = np.exp(-2*t)  ◀ tick\nplt.plot(t, np.log(y_exact), label='exact')",
        "def exact(t, rate):\n    return np.exp(-rate*t)\nexact(t, 3)",
        "def exact(t):\n    if t < 1:\n        return np.exp(-t)\n    return 0",
        "solve_ivp(model.rates, (0, 5), [1])\ny_exact = np.exp(-t)",
        "y_exact1 = np.exp(-2*t)  ◀ tick\ny_exact2 = np.exp(-3*t)",
    ],
)
def test_ordinary_numerical_code_gets_no_error(code):
    check(DECAY + code, SCIPY)


@pytest.mark.parametrize("rate", ["1/3", "0.333", "0.3333333333"])
def test_floats(rate):
    check(
        f"""
        sol = solve_ivp(lambda t, y: y/3, (0, 1), [1])  ◀ y' = y/3, y(0) = 1
        y_exact = np.exp({rate}*sol.t)  ◀ tick
        """,
        SCIPY,
    )


def test_a_rounded_number_in_the_equation_is_no_error():
    check(
        """
        sol = solve_ivp(lambda t, y: 0.333*y, (0, 1), [1])  ◀ y' = 0.333*y, y(0) = 1
        y_exact = np.exp(sol.t/3)
        """,
        SCIPY,
    )


def test_an_exact_solution_for_other_values_is_no_error():
    check(
        """
        def f(t, y, k=1):  ◀ y' = -k*y, y(0) = 1, k = 2
            return -k*y
        def exact(t):
            return np.exp(-t)
        solve_ivp(f, (0, 5), [1], args=(2,))
        """,
        SCIPY,
    )


def test_each_run_is_a_problem():
    check(
        """
        def f(t, y):  ◀ y' = -y, y(0) = 1
            return -y
        first = solve_ivp(f, (0, 5), [1])
        again = solve_ivp(f, (0, 9), [1], method="Radau")
        second = solve_ivp(f, (0, 5), [2])  ◀ y' = -y, y(0) = 2
        y_exact = np.exp(-first.t)  ◀ tick
        y_exact = 2*np.exp(-second.t)  ◀ tick
        y_exact = 2*np.exp(second.t)  ◀ error
        """,
        SCIPY,
    )


def test_a_slice_of_the_times_starts_elsewhere():
    check(
        """
        t = np.linspace(0, 2, 3)
        odeint(lambda y, t: y, 1, t[1:])  ◀ y' = y
        y_exact = np.exp(t - 1)  ◀ tick
        """,
        SCIPY,
    )


def test_the_height_beside_an_equation_for_the_speed_is_no_error():
    check("sol = solve_ivp(lambda t, v: -10, (0, 1), [0])  ◀ v' = -10, v(0) = 0\ny_exact = 7 - 5*sol.t**2", SCIPY)


def test_a_sweep():
    check(
        """
        def f(t, y, k):  ◀ y' = -k*y, y(0) = y0
            return -k*y
        def study(y0):
            for k in (1, 2, 3):
                sol = solve_ivp(f, (0, 5), [y0], args=(k,))
                exact = y0*np.exp(-k*sol.t)  ◀ tick
                analytic = y0*np.exp(k*sol.t)  ◀ error
                reference = y0*np.exp(-sol.t)
        """,
        SCIPY,
    )


@pytest.mark.parametrize(
    "body",
    [
        "return -y if t < 1 else y",
        "u = control(t); return u - y",
        "return forcing(t) - y",
        "return f(t, y)",
        "return np.clip(y, 0, 1)",
        "return [y, y]",
    ],
)
def test_a_right_hand_side_that_cannot_be_known_is_passed_over(body):
    check(f"def f(t, y): {body}\nsol = solve_ivp(f, (0, 5), [1])\ny_exact = np.exp(sol.t)", SCIPY)


def test_a_right_hand_side_that_is_not_yet_integrated():
    check(
        """
        def dydt(t, y):  ◀ y' = t*y
            return t*y
        """,
        SCIPY,
    )


def test_a_directive_offers_any_name():
    check(f"{DECAY}curve = np.cos(t)  # symode: solves f  ◀ error\ny_exact = t + 1  # symode: ignore", SCIPY)


GRID = "h = 0.1\nt = np.linspace(0, 1, 11)\ny = np.zeros(11)\ny[0] = 1\n"


@pytest.mark.parametrize(
    "loop",
    [
        GRID + "for i in range(10):\n    y[i + 1] = y[i] + h*f(t[i], y[i])",
        GRID + "for i in range(1, 11):\n    y[i] = y[i - 1] + (t[i] - t[i - 1])*f(t[i - 1], y[i - 1])",
        GRID + "for i in range(10):\n    k1 = f(t[i], y[i])\n    k2 = f(t[i] + h, y[i] + h*k1)\n"
        "    y[i + 1] = y[i] + 0.5*h*(k1 + k2)",
        "t, y, dt = 0, 1, 0.1\nwhile t < 1:\n    y += dt*f(t, y)\n    t += dt",
        "h = 0.1\nys = [1]\nfor n in range(10):\n    ys.append(ys[-1] + f(n*h, ys[-1])*h)",
        "def step(g, t, y, h):\n    a = h*g(t, y)\n    b = h*g(t + h/2, y + a/2)\n    c = h*g(t + h/2, y + b/2)\n"
        "    d = h*g(t + h, y + c)\n    return y + (a + 2*b + 2*c + d)/6\n"
        "def rk4(g, times):\n    y = np.empty(len(times))\n    y[0] = 1\n    for i in range(len(times) - 1):\n"
        "        y[i + 1] = step(g, times[i], y[i], times[i + 1] - times[i])\n    return y\n"
        "numerical = rk4(f, np.linspace(0, 1, 11))",
    ],
)
def test_hand_written_integrators(loop):
    rhs = "import numpy as np\ndef f(t, y):  ◀ y' = t - y, y(0) = 1\n    return t - y\n"
    check(f"{rhs}{loop}\ndef exact(t):\n    return t - 1 + 2*np.exp(-t)  ◀ tick")
    check(f"{rhs}{loop}\ndef exact(t):\n    return t + 1 + 2*np.exp(-t)  ◀ error")


def test_a_routine_gets_its_initial_value_from_its_caller():
    check("""
        def f(x, y):  ◀ y' = y, y(a) = alpha, a = 0, alpha = 3
            return y
        def euler(a, alpha, h):
            X, Y = [a], [alpha]
            for _ in range(10):
                Y.append(Y[-1] + h*f(X[-1], Y[-1]))
                X.append(X[-1] + h)
            return X, Y
        X, Y = euler(0, 3, 0.1)
        euler(0, 3, 0.01)
        euler(0, 4, 0.1)  ◀ y' = y, y(a) = alpha, a = 0, alpha = 4
        Y_exact = 4*np.exp(X)  ◀ tick
        def exact(x): return 3*np.exp(2*x)  ◀ error
    """)


def test_parameters_come_through_partial_and_closures():
    check(
        """
        from functools import partial
        def f(t, y, rate): return rate*y**2  ◀ y' = rate*y^2, y(0) = 1, rate = -2
        solve_ivp(partial(f, rate=-2), (0, 1), [1])
        def make(k):
            return lambda t, y: k*y**2  ◀ y' = k*y^2, y(0) = 1, k = 3
        solve_ivp(make(3), (0, 1), [1])
        """,
        SCIPY,
    )


def test_a_rate_written_into_the_loop():
    check("""
        import numpy as np
        k, dt = 3, 0.01
        t = np.arange(0, 1, dt)
        N = np.empty_like(t)
        N[0] = 5
        for i in range(99):  ◀ N' = -k*N, N(0) = 5, k = 3
            N[i + 1] = N[i] - k*N[i]*dt
        N_exact = 5*np.exp(-k*t)  ◀ tick
        N_analytic = 5*np.exp(k*t)  ◀ error
    """)


def test_a_system_in_a_loop():
    check("""
        x, v, t, dt, work = 1, 0, 0, 0.01, 0
        while t < 10:  ◀ x' = v, v' = -x, x(0) = 1, v(0) = 0
            a = -x
            x += v*dt + 0.5*a*dt**2
            v += 0.5*(a - x)*dt
            work += v*v*dt
            t += dt
    """)


def test_a_vector_in_a_loop():
    check("""
        import numpy as np
        def f(t, u):  ◀ p' = q, q' = -p, p(0) = 0, q(0) = 1
            p, q = u
            return np.array([q, -p])
        u, t, h = np.array([0, 1]), 0, 0.1
        for _ in range(10):
            u = u + h*f(t + h/2, u + h/2*f(t, u))
            t += h
    """)


@pytest.mark.parametrize(
    "body",
    [
        "total += h*np.sin(i*h)",
        "x = x - rate*gradient(x)*h",
        "x = x + h*(1 - x) + np.sqrt(h)*np.random.randn()",
        "u[i] = u[i] + h*(u[i + 1] - 2*u[i] + u[i - 1])",
        "x = x + h*i*x",
        "x += -h*x\n    if x < 0:\n        x = 0",
    ],
)
def test_other_loops_are_no_odes(body):
    check(f"import numpy as np\nh, x, total = 0.1, 1, 0\nfor i in range(9):\n    {body}")
