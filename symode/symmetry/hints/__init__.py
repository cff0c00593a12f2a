"""Hints: infinitesimals of a form that the user gives, with unknown functions and constants to be determined."""

from symode.symmetry.hints.strategy import hinted

__all__ = ["hinted"]
