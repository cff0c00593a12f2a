"""Finding Lie point symmetries of first-order equations, and what follows from one."""
