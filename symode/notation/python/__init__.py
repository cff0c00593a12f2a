"""Formulas as Python code, for SymPy and for NumPy."""
