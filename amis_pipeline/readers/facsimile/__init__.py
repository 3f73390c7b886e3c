"""The picture of a page, for a curator to see beside its facts."""
