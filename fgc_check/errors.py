"""The two ways in which a run can fail without it being the solver's fault."""

import reprlib


class InputError(ValueError):
    """Bad usage or bad input. The message names the place and the remedy."""


class KitFault(RuntimeError):
    """The kit failed one of its own checks. This is never a verdict on a solver."""


def quoted(value: object) -> str:
    """A user's value for a message: short, and with no control characters."""
    short = reprlib.Repr()
    short.maxstring = short.maxother = 60
    return short.repr(value)
