"""Spreadsheets: their rows, and the catalogue that `--metadata` reads from them."""
