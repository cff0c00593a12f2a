"""Questions about code that its syntax alone answers."""

import ast
from collections.abc import Iterable

MUTATORS = frozenset(
    {"append", "extend", "insert", "pop", "remove", "clear", "update", "setdefault", "sort", "reverse", "fill"}
)
_DENIALS = ("assertFalse", "assertNot", "assert_not", "raises", "assertRaises")


def root_name(code: ast.expr) -> str:
    """The `a` of `a`, `a[0][1]` and `a.b`, and otherwise nothing."""
    while isinstance(code, ast.Subscript | ast.Attribute):
        code = code.value
    return code.id if isinstance(code, ast.Name) else ""


def subscript(code: ast.expr) -> ast.expr:
    """The `i` of `[i, :]` and `[:, i]`."""
    if isinstance(code, ast.Tuple):
        parts = [part for part in code.elts if not isinstance(part, ast.Slice) or part.lower or part.upper]
        return parts[0] if len(parts) == 1 else code
    return code


def mentions(code: ast.AST, *names: str) -> bool:
    """As a variable or as an attribute."""
    return any(getattr(node, "id", None) in names or getattr(node, "attr", None) in names for node in ast.walk(code))


def used_names(code: ast.AST) -> list[str]:
    return [node.id for node in ast.walk(code) if isinstance(node, ast.Name)]


def assigned_names(code: Iterable[ast.AST]) -> list[str]:
    names: list[str] = []
    for node in (node for root in code for node in ast.walk(root)):
        match node:
            case ast.Name(name, ast.Store() | ast.Del()) | ast.MatchAs(_, str(name)) | ast.MatchStar(str(name)):
                names.append(name)
            case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.ClassDef(name):
                names.append(name)
            case ast.Global(shared) | ast.Nonlocal(shared):
                names += shared
    return list(dict.fromkeys(names))


def filled_names(code: Iterable[ast.AST]) -> list[str]:
    """The variables whose entries are stored into or added to."""
    names: list[str] = []
    for node in (node for root in code for node in ast.walk(root)):
        match node:
            case ast.Subscript(base, _, ast.Store() | ast.Del()):
                names.append(root_name(base))
            case ast.Call(ast.Attribute(ast.Name(name), method)) if method in MUTATORS and name not in ("np", "numpy"):
                names.append(name)
    return list(filter(None, dict.fromkeys(names)))


def expects_failure(code: ast.stmt) -> bool:
    """Whether the statement asserts of a result of `checkodesol` anything else than that it is `(True, 0)`."""
    match code:
        case ast.With(items):
            return any(mentions(item, *_DENIALS) for item in items)
        case ast.Assert(test):
            return any(map(_denies, ast.walk(test)))
        case ast.Expr(ast.Call(ast.Name(name) | ast.Attribute(_, name)) as call) if name.startswith(
            ("assert", "raises")
        ):
            return name.startswith(_DENIALS) or any(map(_denies, ast.walk(call)))
    return False


def _denies(code: ast.AST) -> bool:
    match code:
        case ast.Not() | ast.NotEq() | ast.IsNot() | ast.Or() | ast.Constant(False):
            return True
        case ast.Compare(_, _, [expected]):
            return any(
                isinstance(node, ast.Name) or getattr(node, "value", 0) not in (0, 1) for node in ast.walk(expected)
            )
    return False
