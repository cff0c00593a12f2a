"""odetest and symtest: the verdict on a claimed solution or symmetry."""
