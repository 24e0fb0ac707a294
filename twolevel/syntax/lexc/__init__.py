"""The language of lexicons."""
