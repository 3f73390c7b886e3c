"""Stages: each reads a document, with the facts found so far, and suggests more."""
