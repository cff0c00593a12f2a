"""Exact and numerical algebra under time budgets. Knows nothing of symmetries, text or processes."""
