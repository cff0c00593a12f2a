"""Riccati's equation y' = f₂y² + f₁y + f₀."""

from symode.solve.riccati.strategy import riccati

__all__ = ["riccati"]
