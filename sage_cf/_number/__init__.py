"""A number: the ``Real`` that answers for a definition. Nothing here reads input."""
