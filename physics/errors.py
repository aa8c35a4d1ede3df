"""The two ways in which a request can fail."""


class InputError(ValueError):
    """The request is wrong. The message names the cause."""


class SolveError(RuntimeError):
    """There is no bound, converged solution. The message says which, and what to try."""


class NotBoundError(SolveError):
    """The model does not hold an occupied shell."""


def quote(value: object, limit: int = 40) -> str:
    """A user's input, made short and printable for a one-line message."""
    try:
        text = " ".join(str(value).split())
    except ValueError:  # Python refuses to print an integer of thousands of digits.
        return "that number"
    text = "".join(letter if letter.isprintable() else "?" for letter in text[: limit + 1])
    return f"'{text[:limit]}…'" if len(text) > limit else f"'{text}'"
