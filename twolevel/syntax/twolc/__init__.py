"""The language of two-level rules."""
