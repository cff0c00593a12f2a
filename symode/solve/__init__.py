"""odsolve: the order of the methods, initial values, singular solutions and tidying."""
