"""The exceptions that the backend raises beside Python's own."""


class NotAlgebraic(ValueError):
    """The input is not an algebraic number of a kind that can be read. A drop-in hands it to Sage."""


class NotReal(ValueError):
    """The number is not real."""
