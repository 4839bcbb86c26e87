"""The package's own exceptions."""


class NotAlgebraic(ValueError):
    """The input is not an algebraic number of a kind that can be read. A drop-in hands it to Sage."""
