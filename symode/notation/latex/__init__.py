"""LaTeX formulas, to and from the syntax tree."""
