"""Seeded textbook problems in the `.ode` language, each with a right solution and a wrong one."""

from dataclasses import dataclass

_FAMILIES = (
    ("y' = {a}*y + {b}", "y = C*exp({a}*x) - {b}/{a}"),
    ("y' = {a}*x*y/{b}", "y = C*exp({a}*x^2/(2*{b}))"),
    ("y' + {a}*y/x = x^{b}", "y = x^({b} + 1)/({a} + {b} + 1) + C/x^{a}"),
    ("y' = {a}*y*(1 - y/{b})", "y = {b}/(1 + C*exp(-{a}*x))"),
    ("y' = {a}*(y^2 + {b}^2)", "y = {b}*tan({a}*{b}*x + C)"),
    ("y' + {a}*y = {b}*sin(x)", "y = {b}*({a}*sin(x) - cos(x))/({a}^2 + 1) + C*exp(-{a}*x)"),
    ("(2x y + {a}) dx + (x^2 - {b}) dy = 0", "x^2 y + {a}*x - {b}*y = C"),
    ("x*y' = y + {a}*x*exp(-{b}*y/x)", "y = x*ln({a}*{b}*ln(x) + C)/{b}"),
    ("y' = {a}*y - {b}*y^3", "y = 1/sqrt({b}/{a} + C*exp(-2*{a}*x))"),
    ("y = x*y' + {a}*y'^2 + {b}", "y = C*x + {a}*C^2 + {b}"),
)


@dataclass(frozen=True)
class Exercise:
    equation: str
    right: str
    wrong: str


def exercise(random):
    equation, solution = random.choice(_FAMILIES)
    a, b = random.randint(2, 40), random.randint(2, 40)
    return Exercise(equation.format(a=a, b=b), solution.format(a=a, b=b), solution.format(a=a + 1, b=b))
