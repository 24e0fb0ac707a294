"""The compiled file, and lookup in it."""
