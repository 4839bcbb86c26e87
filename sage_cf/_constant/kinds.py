"""Makes the number of a definition: an algebraic ``Real`` or a ``Constant``. Only the latter imports Sage."""

from __future__ import annotations

from sage_cf._core.definition import Definition
from sage_cf._number.real import Real, built
from sage_cf._support.aliases import Unchecked


def real_from(definition: Definition, is_trusted: bool = True) -> Real:
    """Return the number of a definition. Unless the package made that, its roots are checked too."""
    if not definition.is_constant:
        return built(definition, is_trusted)
    from sage_cf._constant.constant import Constant

    return Constant(definition, is_trusted)


def checked_real(nodes: Unchecked) -> Real:
    """Return the number of nodes from outside, such as a file. All of it is checked."""
    return real_from(Definition(nodes), False)


def sign_of_constant(definition: Definition) -> int:
    return real_from(definition).sign()
