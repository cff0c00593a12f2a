import pytest
import sympy as sp

from symode.algebra import budget
from symode.verdict import Verdict
from symode.verify.odetest import check_solution
from tests.verify.problems import check, formula, relation, system

J, Y = ([f"{name}({order}, x^2/2)" for order in ("-3/4", "1/4")] for name in ("besselj", "bessely"))

RIGHT = [
    # explicit
    ("y' = 2*y", "y = C*exp(2*x)"),
    ("y' = y^2 + 1", "y = tan(x + C)"),
    ("y' = r*y*(1 - y/K)", "y = K/(1 + C*exp(-r*x))"),
    ("y' = y^n", "y = ((1 - n)*x + C)^(1/(1 - n))"),
    ("y' = 1 - y^2", "y = tanh(x + C)"),
    ("y' = sqrt(1 - y^2)", "y = 1"),
    ("y' = y^(1/3)", "y = 0"),
    ("y' = I*y", "y = C*exp(I*x)"),
    ("y' = 1000*x^999", "y = x^1000 + C"),
    ("x*y' = 100000*y", "y = C*x^100000"),
    # implicit
    ("y*y' + x = 0", "x^2 + y^2 = C"),
    ("y*y' + x = 0", "x^2 + y^2 = 25"),
    ("y*y' + x = 0", "(x - 1)*(x + 1) + y^2 = exp(C)"),
    ("y' = x*y/(y^2 + 1)", "y^2 + 2*log(Abs(y)) = x^2 + C"),
    ("x*y'*log(x) = y*log(y)", "log(y) = log(x^C)"),
    ("x*y'*log(x) = y*log(y)", "y^C = x"),
    ("y' = 1/(3*y^2 + 1)", "y^3 + y = x + 2"),
    ("(exp(y) + x)*y' + y + cos(x) = 0", "exp(y) + x*y + sin(x) = 3"),
    ("(x*y - 1)^2*(x*y' + y) = 0", "(x*y)^5 + x*y = 7"),
    ("y' = y", "Abs(y - exp(x)) = 0"),
    ("y' = y", "x*y*(y - exp(x)) = 0"),
    ("y' = y", "(y^2 + 1)*(y - C*exp(x)) = 0"),
    ("y' = 1", "(y - x - C)^2 = 0"),
    ("y*y' + x = 2000", "(x - 2000)^2 + y^2 = 1/100"),
    # higher degree and parametric
    ("y = x*y' + y'^2", "y = C*x + C^2"),
    ("y = x*y' + y'^2", "y = -x^2/4"),
    ("4*y'^2 = 9*x", "(y - C)^2 = x^3"),
    ("y^2*(1 + y'^2) = a^2", "(x - C)^2 + y^2 = a^2"),
    ("x = y'^3 + y'", "x = T^3 + T; y = 3*T^4/4 + T^2/2 + C"),
    ("y = y'^2*exp(y')", "x = (p + 1)*exp(p) + c; y = p^2*exp(p)"),
    ("y = x*y'^2 + y'^3", "y = x*T^2 + T^3; x*(T - 1)^2 + T^3 - 3*T^2/2 = C"),
    ("y*y' + x = 0", "x = C*cos(t); y = C*sin(t)"),
    ("sin(y') + y' = x", "x = sin(T) + T; y = T*sin(T) + cos(T) + T^2/2 + C"),
    # higher order
    ("y'' + y = 0", "y = C1*cos(x) + C2*sin(x)"),
    ("y'' + y = 0", "y = exp(I*x) + exp(-I*x)"),
    ("y*y'' + y'^2 + 1 = 0", "(x - C1)^2 + y^2 = C2"),
    ("y'''' = y", "y = A*cosh(x) + B*sin(x)"),
    ("Derivative(x*y, x) = x", "y = x/2 + C/x"),
    # arbitrary functions and integrals
    ("y' + f(x)*y = g(x)", "y = exp(-Integral(f(x), x))*(C + Integral(g(x)*exp(Integral(f(x), x)), x))"),
    ("y' + f(x)*y = g(x)", "y = exp(Integral(-f(x), x))*(C + Integral(g(v)*exp(Integral(f(u), (u, v))), (v, x)))"),
    ("y' = f(y/x)", "Integral(1/(f(u) - u), (u, y/x)) = log(x) + C"),
    ("y' = f(x)*g(y)", "Integral(1/g(y), y) = Integral(f(x), x) + C"),
    ("y' = g(y)", "Integral(1/g(u), (u, 0, y)) = x"),
    ("y' = Derivative(f(x), x)*y", "y = C*exp(f(x))"),
    ("y' = 2*x*Subs(Derivative(f(u), u), u, x^2)", "y = f(x^2) + C"),
    ("Derivative(F(x, y), x) = 0", "F(x, y) = C"),
    ("y' = (f(x) + g(x))*y", "y = C*exp(Integral(f(x), x) + Integral(g(x), x))"),
    (
        "y' + (f(x) + g(x))*y = 1",
        "y = exp(-Integral(f(x) + g(x), x))*(C + Integral(exp(Integral(f(x), x) + Integral(g(x), x)), x))",
    ),
    ("y' + 2*x*y = 1", "y = exp(-x^2)*(C + Integral(exp(Integral(2*x, x)), x))"),
    ("y' = y", "y = 1 + Integral(exp(t), (t, 0, x))"),
    ("y' + y = 1/x", "y = Integral(exp(t - x)/t, (t, 1, x))"),
    ("y'' + y = f(x)", "y = Integral(sin(x - t)*f(t), (t, 0, x))"),
    ("y' + p(x)*y = q(x); y(a) = 0", "y = Integral(q(s)*exp(-Integral(p(t), (t, s, x))), (s, a, x))"),
    ("y' = 1/sqrt(x)", "y = Integral(1/sqrt(t), (t, 0, x))"),
    ("y' = -sin(x^2)", "y = Integral(sin(t^2), (t, x, oo))"),
    ("2*y' + x*y = 0", "y = Integral(exp(-t^2)*cos(x*t), (t, 0, oo))"),
    ("2*x*y + 3 + (x^2 - 1)*y' = 0", "Integral(2*u*y + 3, (u, x)) + Integral(-1, (v, y)) = C"),
    ("2*x*y + 3 + (x^2 - 1)*y' = 0", "Integral(2*u*y + 3, (u, 1, x)) = C"),
    ("f(x*y)*(y + x*y') + g(y)*y' = 0", "Integral(y*f(u*y), (u, 0, x)) + Integral(g(v), (v, y)) = C"),
    (
        "y*exp(x) + (exp(x) + 1)*y' = 0",
        "Integral(y*exp(u), (u, x)) + Integral(exp(x) + 1 - Integral(exp(u), (u, x)), (v, y)) = C",
    ),
    # absolute values, branches and assumptions
    ("y' = 1/x", "y = log(Abs(x)) + C"),
    ("y'' = -1/x^2", "y = log(Abs(x))"),
    ("y'' + y'/x = y/x^2", "y = Abs(x)"),
    ("y'' = 6*Abs(x)", "y = Abs(x)^3"),
    ("y' = Abs(x)", "y = x*Abs(x)/2"),
    ("y' = sign(x)", "y = Abs(x)"),
    ("y' = 2*sqrt(Abs(y))", "y = Piecewise((x^2, x > 0), (-x^2, True))"),
    ("y' = x^n", "y = Piecewise((x^(n + 1)/(n + 1), Ne(n, -1)), (log(x), True))"),
    ("y' = sqrt(x^2)/x; x > 0", "y = x"),
    ("y' = sqrt(a^2)*y; a > 0", "y = exp(a*x)"),
    ("y' = Abs(a - b); a > b", "y = (a - b)*x"),
    ("y' = Abs(a - 500); a > 500; a < 501", "y = (a - 500)*x"),
    ("y' = 1/sqrt(x^2 - 1)", "y = acosh(x)"),
    ("y' = 1/(1 + x^2)", "y = I*(log(1 - I*x) - log(1 + I*x))/2"),
    ("y' = sqrt(-1 - x^2)", "y = I*(x*sqrt(1 + x^2) + asinh(x))/2"),
    ("y' = -6*x*y^(2/3)", "y = -(1 + x^2)^3"),
    ("y' = y^(1/3)", "y = -(2*x/3 + C)^(3/2)"),
    ("y' = cos(y)", "y = pi/2 + k*pi"),
    ("y'' + n^2*y = 0; y(0) = 0; y(pi) = 0", "y = sin(n*x)"),
    ("y'' + y = Heaviside(x - 1)", "y = Heaviside(x - 1)*(1 - cos(x - 1))"),
    ("2*y'' + 2*y = DiracDelta(x - a)", "y = Heaviside(x - a)*sin(x - a)/2"),
    ("x*y' = 0", "y = Heaviside(x)"),
    ("y'' = y; x > 0", "y = exp(-Abs(x))"),
    ("2*y'' + 2*y = DiracDelta(x); y(0) = 0; y'(0) = 0", "y = sin(x)/2"),
    ("y' + y = DiracDelta(x); y(0) = 0", "y = Heaviside(x)*exp(-x)"),
    ("y' + y = 0; y(0) = 1", "y = Heaviside(x)*exp(-x)"),
    # special functions
    ("x^2*y'' + x*y' + (x^2 - n^2)*y = 0", "y = A*besselj(n, x) + B*bessely(n, x)"),
    ("x^2*y'' + x*y' - (x^2 + 1)*y = 0", "y = A*besseli(1, x) + B*besselk(1, x)"),
    ("y' = y^2 - x", "y = -(C*airyaiprime(x) + airybiprime(x))/(C*airyai(x) + airybi(x))"),
    ("x*y'' + b*y' = y", "y = hyper((), (b,), x)"),
    ("x*y'' + (b - x)*y' = a*y", "y = hyper((a,), (b,), x)"),
    ("x*(1 - x)*y'' + (c - (a + b + 1)*x)*y' = a*b*y", "y = hyper((a, b), (c,), x)"),
    ("x*(1 - x)*y'' + (1 - 5*x/3)*y' = y/9", "y = hyper((1/3, 1/3), (1,), x)"),
    ("y' + y = 1/x", "y = exp(-x)*(Ei(x) + C)"),
    ("y' = 1/log(x)", "y = li(x)"),
    ("y' = 2*x*y + 1", "y = exp(x^2)*(C + sqrt(pi)*erf(x)/2)"),
    ("y' + 2*x*y = 1", "y = exp(-x^2)*sqrt(pi)*erfi(x)/2"),
    ("x*y' = sin(x) + cos(x) + exp(x)", "y = Si(x) + Ci(x) + Shi(x) + Chi(x)"),
    ("y' = sin(pi*x^2/2) - cos(pi*x^2/2)", "y = fresnels(x) - fresnelc(x)"),
    ("y' = x^a*exp(-x)", "y = -uppergamma(a + 1, x)"),
    ("y' = y/(1 + y)", "y = LambertW(C*exp(x))"),
    ("y' = y/(1 + y)", "y = LambertW(-exp(x), -1)"),
    ("x*y' = -log(1 - x)", "y = polylog(2, x)"),
    ("y' = 1/sqrt(1 - m*sin(x)^2)", "y = elliptic_f(x, m)"),
    ("y' = sqrt(1 - sin(x)^2/3)", "y = elliptic_e(x, 1/3)"),
    ("y' = 1/((1 - sin(x)^2/4)*sqrt(1 - sin(x)^2/3))", "y = elliptic_pi(1/4, x, 1/3)"),
    # conditions
    ("y' = y; y(0) = 2", "y = 2*exp(x)"),
    ("y' = y; y(0) = 2", "y = C*exp(x)"),
    ("y' = -1000*y; y(1) = 2", "y = C*exp(-1000*x)"),
    ("y' = y; y(0) = 2", "y = exp(x + C)"),
    ("y' = y; y(a) = b", "y = b*exp(x - a)"),
    ("y' = 1 + y^2; y(0) = 1", "y = tan(x + C)"),
    ("y*y' + x = 0; y(3) = 4", "x^2 + y^2 = 25"),
    ("y*y' + x = 0; y(3) = 4", "x^2 + y^2 = C^2"),
    ("y*y' + x = 0; y(0) = 2", "x = 2*cos(t); y = 2*sin(t)"),
    ("x*y' + y = cos(x); y(0) = 1", "y = sin(x)/x"),
    ("x*y' + y = cos(x); y(0) = 1", "y = (sin(x) + C)/x"),
    ("y' = x^2 + y^2; y(0) = 0", "y = x*besselj(3/4, x^2/2)/besselj(-1/4, x^2/2)"),
    ("y'*sin(x) + y*cos(x) = 1; y(0) = 1", "y = x/sin(x)"),
    ("x*y' = y + x; y(0) = 0", "y = x*log(x)"),
    ("y' = 1 - y; y(oo) = 1", "y = 1 - exp(-x)"),
    ("y'' + y = 0; y(0) = 1; y'(0) = 2", "y = cos(x) + 2*sin(x)"),
    ("y'' + y = 0; y(0) = 1; y(1) = 2", "y = A*cos(x) + B*sin(x)"),
    ("y'' + y = 0; y(0) = 0; y(pi) = 0", "y = A*sin(x)"),
    ("y' = exp(x^2); y(0) = 1", "y = 1 + Integral(exp(t^2), (t, 0, x))"),
    ("y' = f(x); y(0) = 1", "y = Integral(f(x), x)"),
    ("y' = 1/y^2; y(0) = -2", "y = (3*x - 8)^(1/3)"),
    (
        "x*y^5 + x*y' + (x + 1)*y = 0; y(1) = 1",
        "y = exp(1 - x)/(x*(4*Integral(exp(4 - 4*t)/t^4, (t, 1, x)) + 1)^(1/4))",
    ),
    ("y'' + y = 0; y(0) = 0; y'(0) = 1", "y = A*cos(x - B)"),
    # conditions at singular points
    ("y' = x^2 + y^2; y(0) = 0", f"y = -x*(C*{J[0]} + {Y[0]})/(C*{J[1]} + {Y[1]})"),
    ("x*y'' + 2*y' + x*y = 0; y(0) = 1; y'(0) = 0", "y = (A*sin(x) + B*cos(x))/x"),
    ("x*y'' + 2*y' + x*y = 0; y(0) = 1; y'(0) = 0", "y = A*sin(x)/x"),
    ("x*y'' + y' + x*y = 0; y(0) = 1", "y = A*besselj(0, x) + B*bessely(0, x)"),
    ("x*y' + y = cos(x); y(0) = 1", "x*y = sin(x) + C"),
    ("x*y' = y; y(0) = 0", "y/x = 2"),
    ("x*y' = y; y(0) = 0", "log(Abs(y)) = log(Abs(x)) + C"),
    ("2*y*y' = 1; y(0) = 0", "y^2 = x + C"),
    ("y*y' = x; y(0) = 0", "y^2 = x^2"),
    ("3*x*y^2*y' + y^3 = cos(x); y(0) = 1", "x*y^3 = sin(x)"),
    ("x^2*y' = -y; y(0) = 0", "y = exp(1/x)"),
    ("y'' + 2*x*y' = 0; y(0) = 0; y(oo) = 1", "y = A*erf(x) + B"),
    ("y'' = y; y(0) = 1; y(oo) = 0", "y = A*exp(x) + B*exp(-x)"),
    # decimals
    ("y'' + 2*y'/5 + 4*y = 0; y(0) = 1; y'(0) = 0", "y = exp(-0.2*x)*(cos(1.99*x) + 0.1005*sin(1.99*x))"),
    ("y' = 3*y/100 + 2000; y(0) = 0", "y = 66667*(exp(0.03*x) - 1)"),
    ("y' = y/3", "y = exp(0.3*x)"),
    ("y' = y/10", "y = 3*exp(0.1*x)"),
    ("y' = log(2)*y; y(0) = 10/3", "y = 3.33*exp(0.693*x)"),
    ("y' = log(2)*y", "y = 3.33*exp(0.693*x)"),
    ("y' = 2*y/3", "y = C*exp(0.666*x)"),
    ("3*y' = 70 - y; y(0) = 100/7", "y = 70 - 55.71*exp(-0.333*x)"),
    ("y*y' + x = 0; y(1) = pi", "x^2 + y^2 = 10.87"),
    ("y'' + 2*y = 0; y(0) = 0; y'(0) = 1", "y = 0.707*sin(1.414*x)"),
]

WRONG = [
    ("y' = 2*y", "y = C*exp(x)"),
    ("y' = y", "y = exp(x) + C"),
    ("y' = y", "y = exp(m*x)"),
    ("y'' + y = x", "y = A*x + B"),
    ("y' = y", "y = u(x)*exp(x)"),
    ("y' = a*y", "y = exp(x)"),
    ("y' = cos(y)", "y = k*pi/2"),
    ("y' = y", "y = C*exp(x) + 10^-60"),
    ("y' = y", "y = C*exp(x) + exp(-1000)"),
    ("y' = y", "y = exp((1 + 10^-200)*x)"),
    ("y' = 1000*x^999", "y = x^1000 + x"),
    ("y' = 1000*x^999*sqrt(x)", "y = 2000*x^(2001/2)/2001 + x"),
    ("y' = sqrt(x)*(1 - y^2)", "y = tanh(x^(3/2) + C)"),
    ("y' = 7*(y^2 - 1)*exp(x)/x", "y = (C + exp(14*Ei(x)))/(C - (1 + 10^-30)*exp(14*Ei(x)))"),
    ("y' = 7*(y^2 - 1)*exp(x - 1)/(x - 1)", "y = (C + exp(14*Ei(x - 1)))/(C - (1 + 10^-12)*exp(14*Ei(x - 1)))"),
    ("(x + 1)*y' = y*(x - y)", "y = exp(x + 1)/((x + 1)*(C + Ei(x + 1)) - (1 + 10^-12)*exp(x + 1))"),
    ("y' = tanh(50*sqrt(x))", "y = x"),
    ("y' = 1/sqrt(x^2 - 1)", "y = -acosh(x)"),
    ("y' = sqrt(-1 - x^2)", "y = I*(x*sqrt(1 + x^2) - asinh(x))/2"),
    ("y' = k*y^2 - g", "y = sqrt(g)*tanh(sqrt(g)*sqrt(k)*x)/sqrt(k)"),
    ("y*y' + x = 0", "x^2 - y^2 = C"),
    ("y*y' + x = 0", "x^2 + 2*y^2 = 25"),
    ("y*y' + x = 0", "x^2 + y^2 = C*x"),
    ("y' = 1/(3*y^2 + 1)", "y^3 + 2*y = sin(x) + 2"),
    ("4*y'^2 = 9*x", "(y - C)^2 = 2*x^3"),
    ("x = y'^3 + y'", "x = T^3 + T; y = T^4 + T^2/2 + C"),
    ("y = x*y'^2 + y'^3", "y = x*T^2 + T^3; x*(T - 1)^2 + T^3 - T^2/2 = C"),
    ("y'' + y = 0", "y = C1*cos(x) + C2*sinh(x)"),
    ("y' = f(x)", "y = g(x)"),
    ("y' = f(x)", "y = f(x)"),
    ("y' = F(x, y)", "Integral(F(y, u), (u, x)) = y + C"),
    ("y' + f(x)*y = g(x)", "y = exp(-Integral(f(x), x))*(C - Integral(g(x)*exp(Integral(f(x), x)), x))"),
    ("y' + f(x)*y = g(x)", "y = exp(-Integral(f(x), x))*(C + Integral(g(x)*exp(-Integral(f(x), x)), x))"),
    ("y' + f(x)*y = g(x)", "y = exp(-Integral(f(x), x))*(C + Integral(g(x), x))"),
    ("y' = f(y/x)", "Integral(1/(f(u) + u), (u, y/x)) = log(x) + C"),
    ("y' = y", "y = C + Integral(exp(x), x)"),
    ("y' = y", "y = Integral(exp(t), (t, 0, x))"),
    ("y'' + y = f(x)", "y = Integral(cos(x - t)*f(t), (t, 0, x))"),
    ("2*x*y + 3 + (x^2 - 1)*y' = 0", "Integral(2*u*y - 3, (u, x)) + Integral(-1, (v, y)) = C"),
    ("y' = y^2 - x", "y = airyaiprime(x)/airyai(x)"),
    ("x*y'' + y' + x*y = 0", "y = besselj(1, x)"),
    ("y' = log(2)*y", "y = 3.33*exp(0.695*x)"),
    ("y' = log(2)*y", "y = 3.33*exp(0.694*x)"),
    ("y' = y/4", "y = exp(0.2*x)"),
    ("y' = y/20", "y = exp(0.1*x)"),
    ("y' + p(x)*y = q(x)", "y = Integral(q(s)*exp(Integral(p(t), (t, s, x))), (s, a, x))"),
    ("y' = y/2", "y = exp(0.6*x)"),
    ("y' = y", "y = 0.1*exp(2*x)"),
    ("y' = y", "y = exp(x) + 0.001"),
    ("y' = log(2)*y", "y = exp(693*x/1000)"),
]

PARTIAL = [
    ("y' = sqrt(x^2)/x", "y = x", "x > 0"),
    ("y' = sqrt(x^2)/x", "y = -x", "x < 0"),
    ("y' = sqrt(y)", "y = (x + C)^2/4", "C + x > 0"),
    ("y' = sqrt(y)", "y = x^2/4 + C*x/2 + C^2/4", "C + x > 0"),
    ("y' = sqrt(y); y(0) = 1", "y = (x + 2)^2/4", "x > -2"),
    ("y' = sqrt(y); y(0) = 1", "y = (x + C)^2/4", "C + x > 0"),
    ("y' = sqrt(y); y(0) = 0", "y = x^2/4", "x > 0"),
    ("y' = sqrt(1 - y^2)", "y = sin(x)", "cos(x) > 0"),
    ("y' = Abs(x - 5000)", "y = (x - 5000)^2/2", "x > 5000"),
    ("y' = Abs(x - 5000)", "y = -(x - 5000)^2/2", "x < 5000"),
    ("y' = sign((x - 7)*(701/100 - x))", "y = x", None),
    ("y' = sqrt(a^2)*y", "y = exp(-a*x)", "a < 0"),
    ("y' = Abs(y)", "y = C*exp(x)", "C > 0"),
    ("y' = Abs(x*y)", "log(Abs(y)) = x^2/2 + C", "x*y > 0"),
    ("y' = 1/(2*sqrt(x))", "y^2 = x", "y > 0"),
    ("y' = 1", "y = Piecewise((x, x > 1), (2*x, True))", "x > 1"),
    ("y' = 1", "y = asin(sin(x))", "cos(x) > 0"),
    ("y' = y", "(y - x)*(y - C*exp(x)) = 0", "Eq(-C*exp(x) + y, 0)"),
    ("y*y' = 1; y(0) = b", "y = sqrt(b^2 + 2*x)", "b > 0"),
]

MISSED = [
    ("y' = y; y(0) = 2", "y = exp(x)", "y(0) = 2: it gives y(0) = 1"),
    ("y' = y; y(0) = b", "y = exp(x)", "y(0) = b"),
    ("x*y' = y; y(0) = 1", "y = C*x", "y(0) = 1"),
    ("y' = y*cot(x); y(0) = 1", "y = C*sin(x)", "y(0) = 1"),
    ("y' = x^2 + y^2; y(0) = 0", f"y = -x*{J[0]}/{J[1]}", "y(0) = 0"),
    ("y' = x^2 + y^2; y(0) = 0", f"y = -x*{Y[0]}/{Y[1]}", "y(0) = 0"),
    ("y' = x^2 + y^2; y(0) = 0", f"y*{J[1]} = -x*{J[0]}", "y(0) = 0"),
    ("x*y' + y = cos(x); y(0) = 5", "x*y = sin(x)", "y(0) = 5"),
    ("x*y' + y = 0; y(0) = 1", "x*y = C", "y(0) = 1"),
    ("y' = y^2; y(0) = 0", "-1/y = x + C", "y(0) = 0"),
    ("x*y' = 1; y(0) = 0", "y = log(x) + C", "y(0) = 0"),
    ("x^2*y' = -cos(1/x); y(0) = 0", "y = sin(1/x)", "y(0) = 0"),
    ("x^2*y' = -y; y(0) = 0; x > 0", "y = exp(1/x)", "y(0) = 0"),
    ("x*y'' + 2*y' + x*y = 0; y(0) = 0", "y = 10^-50*sin(x)/x", "y(0) = 0"),
    ("2*y'' + 2*y = DiracDelta(x); y(0) = 0; y'(0) = 0", "y = Heaviside(x)*sin(x)", "y'(0) = 0"),
    ("y' = y; y(oo) = 0", "y = exp(x)", "boundary condition y(oo) = 0"),
    ("y' = y; y(0) = -1", "y = exp(x + C)", "initial condition y(0) = -1, whatever real values"),
    ("y' = 1 - y^2; y(0) = 1", "y = tanh(x + C)", "y(0) = 1"),
    ("y'*sin(x) + y*cos(x) = 1; y(0) = 0", "y = x/sin(x)", "y(0) = 0"),
    ("x*y' = -y; y(0) = 1", "y = C/x", "y(0) = 1"),
    ("y' = y*(1 - y); y(0) = 0", "y = 1/(1 + C*exp(-x))", "y(0) = 0"),
    ("2*y*y' = 1; y(0) = -1", "y = sqrt(x + C)", "y(0) = -1"),
    ("y*y' + x = 0; y(3) = 4", "x^2 + y^2 = 24", "y(3) = 4"),
    ("x*y' + y = cos(x); y(0) = 2", "y = sin(x)/x", "y(0) = 2"),
    ("x*y' + y = cos(x); y(0) = 1", "y = (sin(x) + 1)/x", "y(0) = 1"),
    ("y' = 1 - y; y(oo) = 2", "y = 1 - exp(-x)", "y(oo) = 2"),
    ("y'' + y = 0; y(0) = 1; y'(0) = 2", "y = cos(x) + sin(x)", "y'(0) = 2: it gives y'(0) = 1"),
    ("y'' + y = 0; y(0) = 1; y'(0) = 2", "y = 2*sin(x)", "y(0) = 1"),
    ("y'' + y = 0; y(0) = 0; y(pi) = 1", "y = A*cos(x) + B*sin(x)", "y(pi) = 1"),
    ("y' = sqrt(y); y(0) = 1", "y = (x - 2)^2/4", "does not satisfy the equation there"),
    ("y' = exp(x^2); y(0) = 1", "y = 1 + Integral(exp(t^2), (t, 1, x))", "y(0) = 1"),
    ("x*y' = y^2*sqrt(1 - y^2); y(0) = 1", "x = exp(-sqrt(1 - y^2)/y)", "y(0) = 1"),
    ("y' = log(2)*y; y(0) = 10/3", "y = 3.35*exp(0.693*x)", "y(0) = 10/3"),
]


@pytest.mark.parametrize(("problem", "claim"), RIGHT)
def test_a_right_claim_gets_a_full_tick(problem, claim):
    outcome = check(problem, claim)
    assert outcome.verdict in (Verdict.PROVED, Verdict.CONFIRMED), outcome.message()
    assert outcome.message().startswith("Satisfies the equation")


@pytest.mark.parametrize(("problem", "claim"), WRONG)
def test_a_wrong_claim_is_refuted_with_a_counterexample(problem, claim):
    outcome = check(problem, claim)
    assert outcome.verdict is Verdict.REFUTED, outcome.message()
    assert outcome.missed_condition is None
    assert outcome.counterexample.value != 0
    assert outcome.message().startswith("Does not satisfy the equation: the residual is ")


@pytest.mark.parametrize(("problem", "claim", "region"), PARTIAL)
def test_a_claim_that_holds_on_a_region_is_partial(problem, claim, region):
    outcome = check(problem, claim)
    assert outcome.verdict is Verdict.PARTIAL, outcome.message()
    assert region is None or str(outcome.region) == region


@pytest.mark.parametrize(("problem", "claim", "words"), MISSED)
def test_a_missed_condition_is_named(problem, claim, words):
    outcome = check(problem, claim)
    assert outcome.verdict is Verdict.REFUTED, outcome.message()
    assert outcome.missed_condition is not None
    assert words in outcome.message()


@pytest.mark.parametrize("claim", ["0 = 0", "y = y", "x = C", "sin(y)^2 + cos(y)^2 = 1", "(y + 1)^2 = y^2 + 2*y + 1"])
def test_a_formula_that_does_not_fix_the_unknown_is_no_solution(claim):
    outcome = check("y' = 0", claim)
    assert outcome.verdict is Verdict.REFUTED
    assert "does not determine y" in outcome.message()


@pytest.mark.parametrize(
    ("problem", "claim", "words"),
    [
        ("y' = y + 1", "y = Integral(exp(x), x)", "constant that is chosen"),
        ("y' = x*y", "y = C + Integral(x*y, x)", "inside an integral"),
        ("y'' = 0", "y' = C", "derivative of the unknown"),
        ("y' = y/sin(y)", "y = 0", "too few points"),
        ("y' = y; y(0) = 0", "log(y) = x + C", "no value at the point"),
        ("3*x*y^2*y' + y^3 = cos(x); y(0) = 2", "x*y^3 = sin(x)", "no way was found"),
        ("y*y' + x = 0; y(0) = 0", "x^2 + y^2 = C", "no way was found"),
        ("y*y' + x = 0", "x^2 + y^2 = -1", "no real points"),
        ("y*y' + x = 0", "y = sqrt(-1 - x^2)", "no real points"),
        ("y' = y", "Abs(y) = -exp(x)", "no real points"),
        ("x*y' = y; y(0) = 1", "y = exp(Integral(1/u, (u, 0, x)))", "diverge at 0"),
        ("y' = exp(x)", "y = -Integral(exp(t), (t, x, oo))", "diverge at oo"),
        ("y' = 1/y", "y = 0", "too few points"),
        ("y' = 1", "y = zeta(x)", "zeta"),
        ("y' = 1", "y = x; y = 2*x", "more formulas"),
    ],
)
def test_what_cannot_be_judged_is_undecided_with_the_reason(problem, claim, words):
    outcome = check(problem, claim)
    assert outcome.verdict is Verdict.UNDECIDED
    assert words in outcome.message()


@pytest.mark.parametrize(
    ("problem", "claim"),
    [
        ("y'' + y = Heaviside(x - 1)", "y = Heaviside(x - 1)*(1 + cos(x - 1))"),
        ("y'' + y = DiracDelta(x - 1)", "y = 2*Heaviside(x - 1)*sin(x - 1)"),
        ("y'' + y = DiracDelta(x - 1)", "y = sin(x)"),
        ("y'' = 0", "y = Abs(x - 1)"),
        ("y' = 0", "y = sign(x - 1)"),
        ("y' = Piecewise((1, x < 1), (0, True))", "y = Piecewise((x, x < 1), (2, True))"),
    ],
)
def test_pieces_must_fit_together(problem, claim):
    outcome = check(problem, claim)
    assert outcome.verdict is Verdict.PARTIAL
    assert outcome.message().endswith("do not fit together at 1.")


def test_a_literal_check_knows_only_principal_roots():
    claim = [relation("y = -(2*x/3 + C)^(3/2)")]
    assert check_solution(system("y' = y^(1/3)"), claim, literal=True).verdict is Verdict.REFUTED


def test_systems():
    rotation = "y' = z; z' = -y; y(0) = 0; z(0) = 1"
    assert check(rotation, "y = sin(x); z = cos(x)", "yz").verdict is Verdict.PROVED
    assert check(rotation, "y = A*sin(x + B); z = A*cos(x + B)", "yz").verdict.holds
    assert check(rotation, "y^2 + z^2 = 1; y = z*tan(x)", "yz").verdict.holds
    assert check(rotation, "y = sin(x); z = -cos(x)", "yz").verdict is Verdict.REFUTED
    assert check(rotation, "y = 2*sin(x); z = 2*cos(x)", "yz").missed_condition.unknown.name == "z"
    assert check(rotation, "y = sin(x)", "yz").verdict is Verdict.UNDECIDED


@pytest.mark.parametrize(
    ("problem", "claim", "general"),
    [
        ("y' = y", "y = C*exp(x)", True),
        ("y' = y", "y = exp(x)", False),
        ("y' = a*y", "y = a*exp(a*x)", False),
        ("y' = y", "y = exp(x)*(sin(C)^2 + cos(C)^2)", False),
        ("y' = y", "C*y = C*exp(x)", False),
        ("y*y' + x = 0", "x^2 + y^2 = C", True),
        ("y*y' + x = 0", "x = cos(T + C); y = sin(T + C)", False),
    ],
)
def test_general_means_that_the_curve_moves_with_a_constant(problem, claim, general):
    outcome = check(problem, claim)
    assert outcome.verdict.holds
    assert outcome.general is general


def test_a_proof_is_told_from_a_numerical_check():
    assert check("y' = y^2 + 1", "y = tan(x + C)").message() == "Satisfies the equation."
    assert check("4*y'^2 = 9*x", "(y - C)^2 = x^3").verdict is Verdict.PROVED
    assert check("y' = y", "y = 1 + Integral(exp(t), (t, 0, x))").message() == "Satisfies the equation numerically."
    assert check("y' = log(2)*y", "y = exp(0.693*x)").message() == "Satisfies the equation to its printed digits."


@pytest.mark.parametrize(
    ("problem", "claim", "ending"),
    [
        ("y' = y; y(0) = 2", "y = 2*exp(x)", "meets the initial condition."),
        ("y' = y; y(1) = a", "y = C*exp(x)", "meets the initial condition with C = a*exp(-1)."),
        ("y' = 1; y(0) = 8", "y = x + C^3", "meets the initial condition with C = 2."),
        ("y'' + y = 0; y(0) = 0; y(1) = 0", "y = A*sin(x)", "meets the boundary conditions with A = 0."),
    ],
)
def test_a_tick_names_the_constants_that_meet_the_conditions(problem, claim, ending):
    assert check(problem, claim).message().endswith(ending)


def test_the_counterexample_is_not_on_the_edge_of_the_region():
    ((_, at),) = check("y' = 1/x", "y = Abs(log(x))").counterexample.point
    assert 0 < at < 1


def test_the_counterexample_is_a_value_of_the_residual():
    outcome = check("y' = 2*y + a", "y = C*exp(x)")
    assert sp.expand(outcome.residual - formula("-C*exp(x) - a")) == 0
    value = outcome.residual.subs(outcome.counterexample.point)
    assert float(value) == pytest.approx(float(outcome.counterexample.value), rel=1e-3)


def test_no_time_left_is_undecided(monkeypatch):
    hard = relation("y = Integral(Integral(Integral(f(u*v*w*x), (u, 0, v)), (v, 0, w)), (w, 0, x))")
    monkeypatch.setattr(budget, "remaining", lambda: 0.01)
    assert check_solution(system("y' = y"), [hard]).verdict is Verdict.UNDECIDED
