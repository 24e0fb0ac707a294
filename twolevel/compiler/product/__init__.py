"""Applies two-level rules to a graph."""
