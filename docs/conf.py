"""Sphinx settings. With Sage, sage_cf and its ``docs`` extra: python -m sphinx docs build/manual"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

import sage_cf

project = "sage_cf"
release = sage_cf.__version__
author = "The sage_cf project"

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.mathjax"]
exclude_patterns = ["_build"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3

default_role = "math"  # as in Sage's docstrings
highlight_language = "python"
add_module_names = False
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # the INPUT blocks say it in words
autodoc_inherit_docstrings = False

html_show_copyright = False
html_theme_options = {"page_width": "1100px", "description": "Proved continued fractions for SageMath"}
