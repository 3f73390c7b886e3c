"""Extracting a whole corpus: finding inputs, running workers, resuming."""
