"""A numerical solution beside the exact one. symode checks the formula against the right-hand side as you type."""

import numpy as np
from scipy.integrate import solve_ivp


def logistic(t, y):
    return 2 * y * (1 - y / 10)


def exact(t):
    return 10 / (1 + 9 * np.exp(-2 * t))


result = solve_ivp(logistic, (0, 5), [1], rtol=1e-8, atol=1e-10)
print("largest error:", np.max(np.abs(result.y[0] - exact(result.t))))
