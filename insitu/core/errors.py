"""The errors that bad input raises."""


class InputError(ValueError):
    """Input that cannot be used. The message names the place, the cause and a remedy."""


class NeedsFloat(InputError):
    """A problem that exact arithmetic refuses and floating point would take."""
