"""The recognisers. Each yields candidate forms, the most readable first; `odeadv` keeps the first that it can prove.

One for a type with y' isolated takes a `Branch`, and the others take the whole `Equation`.
"""
