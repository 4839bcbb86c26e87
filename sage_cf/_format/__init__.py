"""The bytes of a saved expansion, which are also those of a pickle. docs/file-format.md specifies them.

``frames`` is the container, and ``definitions`` the text of the number. ``b_files`` reads terms in the
format of the OEIS. Nothing here proves a term.
"""
