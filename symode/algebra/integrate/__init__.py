"""Integration near the base point. What has no closed form within the budget stays an integral."""

from symode.algebra.integrate.strategy import exp_of_integral, integrate

__all__ = ["exp_of_integral", "integrate"]
