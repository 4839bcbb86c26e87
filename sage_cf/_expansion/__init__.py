"""The parts of ``AlgebraicContinuedFraction``."""
