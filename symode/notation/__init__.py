"""Formula text <-> syntax tree <-> SymPy. Only to_sympy and from_sympy import SymPy."""
