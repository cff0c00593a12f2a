"""Equations F(x, y, y') = 0 that are not solved for y'."""

from symode.solve.higher_degree.strategy import general_solutions

__all__ = ["general_solutions"]
