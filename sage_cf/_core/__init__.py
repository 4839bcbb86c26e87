"""The compiled backend: Python ints in and out, and no import of Sage."""
