"""The errors that symode raises. Each message says what to change."""


class SymodeError(Exception):
    """The base of all our errors."""


class InputError(SymodeError, ValueError):
    """The input cannot be used as it is."""


class NotAnODEError(InputError):
    """The equation has no derivative, or has partial derivatives."""


class AmbiguousUnknownError(InputError):
    """More than one function could be the unknown."""


class OrderError(InputError):
    """The command is for a single first-order equation, and this is not one."""


class HintError(InputError):
    """The hint is malformed."""


class TrivialSymmetryError(InputError):
    """The infinitesimals are zero, or move each solution along itself."""


class LimitError(InputError):
    """The input is past one of the stated limits on size."""


class UnsolvedError(SymodeError):
    """No method found a result that we could verify."""

    def __init__(self, message: str, tried: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.tried = tried


class TimeLimitError(UnsolvedError):
    """The time ran out first."""
