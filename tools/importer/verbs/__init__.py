"""Verbs: their particles, classes and auxiliaries."""
