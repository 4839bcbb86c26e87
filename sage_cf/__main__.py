"""Runs the command line as ``python -m sage_cf``."""

import sys

from sage_cf._cli import main

if __name__ == "__main__":
    sys.exit(main())
