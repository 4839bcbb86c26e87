"""The values of ``algorithm=``, and the jobs for which each paper has a method."""

from __future__ import annotations

CANTOR_GALYEAN_ZIMMER = "cantor-galyean-zimmer"
BOMBIERI_VAN_DER_POORTEN = "bombieri-van-der-poorten"
BEHREND = "behrend"
YUAN = "yuan"
LLL = "lll"
COLLINS_KRANDICK = "collins-krandick"

EXPANSION_METHODS = (CANTOR_GALYEAN_ZIMMER, BOMBIERI_VAN_DER_POORTEN, BEHREND, YUAN)

#: For each public function, the papers that have a method for its job.
METHODS = {
    "continued_fraction": EXPANSION_METHODS,
    "expand_root": EXPANSION_METHODS,
    "expand_roots": EXPANSION_METHODS,
    "isolate_real_roots": (COLLINS_KRANDICK,),
    "minimal_polynomial": (YUAN, LLL),
    "sign": (CANTOR_GALYEAN_ZIMMER,),
}


def check_algorithm(name: object, job: str) -> None:
    """Raise ValueError, listing what applies, unless ``name`` is None or a method for ``job``."""
    if name is None or (isinstance(name, str) and name in METHODS[job]):
        return
    if isinstance(name, str) and any(name in methods for methods in METHODS.values()):
        cause = f"the paper of algorithm {name!r} has no method for {job}"
    else:
        cause = f"unknown algorithm {name!r:.60} for {job}"
    raise ValueError(f"{cause}; use None (the fastest) or {', '.join(map(repr, METHODS[job]))}")
