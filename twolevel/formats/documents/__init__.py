"""Finds the prose in plain text, HTML and LaTeX, and inserts hyphenation marks into it."""
