"""Nouns and names: their tables, variants and classes."""
