"""Fast evaluation in ball arithmetic: SymPy -> a graph of shared terms -> a program over FLINT's complex balls."""
