"""Exports: one module a format, imported when it is asked for. `registry.py` lists them."""
