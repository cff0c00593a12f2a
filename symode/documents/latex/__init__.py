"""LaTeX documents. Markdown shares everything here but the scanner.

scanning -> outline (blocks, sentences, formulas) -> content (what each formula could be) -> linking (which equation
each claim is for) -> evidence (how firmly it is offered) -> problems.
"""
