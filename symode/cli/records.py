"""Results as the fields of a line of `--json`. Other programs rely on these names."""

from typing import Any

from symode.notation.tree import Node
from symode.workers import requests, results
from symode.workers.pool import Reply

Fields = dict[str, Any]

_WHEN_FAILED: dict[type, Fields] = {
    requests.Solve: {"method": None, "solutions": []},
    requests.Symgen: {"symmetries": []},
    requests.Buisym: {"symmetries": []},
    requests.Odeadv: {"types": []},
}


def fields(request: requests.Request[object], reply: Reply[object]) -> Fields:
    seconds, result = round(reply.seconds, 4), reply.result
    if isinstance(result, results.Failure):
        status = "error" if result.status == "invalid" else result.status
        empty = _WHEN_FAILED.get(type(request), {})
        return {"status": status, "seconds": seconds, **empty, "message": result.message, "tried": result.tried}
    return {"status": "solved", "seconds": seconds, **_of_result(result)}


def _of_result(result: object) -> Fields:
    match result:
        case results.Solved():
            return {
                "method": result.method,
                "solutions": [
                    {"kind": each.kind, "general": each.general, "verdict": each.verdict, **_together(each.equations)}
                    for each in result.solutions
                ],
                "provided": list(map(_formula, result.provided)),
                "steps": [
                    {"title": step.title, "formulas": list(map(_formula, step.equations))} for step in result.steps
                ],
            }
        case results.Symmetries():
            return {"symmetries": list(map(_symmetry, result.symmetries))}
        case results.IntegratingFactor():
            return {"factor": _formula(result.factor)}
        case results.CanonicalCoordinates():
            return {"r": _formula(result.r), "s": _formula(result.s), "symmetry": _symmetry(result.symmetry)}
        case results.DeterminingEquation() | results.InvariantOde():
            return {"equation": _formula(result.equation)}
        case results.Classification():
            return {"types": [match.name for match in result.types], "evidence": list(map(_evidence, result.types))}
    raise TypeError(f"{type(result).__name__} has no JSON form")


def _formula(formula: results.Formula[Node]) -> Fields:
    return {"text": formula.text, "latex": formula.latex, "sympy": formula.sympy}


def _together(equations: results.Equations) -> Fields:
    """Several equations are a tuple to SymPy."""
    sympy = ", ".join(equation.sympy for equation in equations)
    return {
        "text": ", ".join(equation.text for equation in equations),
        "latex": r",\quad ".join(equation.latex for equation in equations),
        "sympy": f"({sympy})" if len(equations) > 1 else sympy,
    }


def _symmetry(symmetry: results.Infinitesimals) -> Fields:
    return {"xi": symmetry.xi.sympy, "eta": symmetry.eta.sympy, "way": symmetry.way}


def _evidence(match: results.TypeMatch) -> Fields:
    coefficients = {name: _formula(value) for name, value in match.coefficients}
    return {"type": match.name, "form": match.form, "coefficients": coefficients}
