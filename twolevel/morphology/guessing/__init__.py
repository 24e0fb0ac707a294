"""Readings for words that the grammar does not know."""
