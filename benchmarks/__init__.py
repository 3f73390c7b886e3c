"""Benchmarks. docs/figures.md holds their current results."""
