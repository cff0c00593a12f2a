"""The ways of looking for a symmetry, one in each module. `symode.symmetry.symgen` lists them in order."""
