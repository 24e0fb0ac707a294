"""Finds the prose in text, Markdown, HTML and LaTeX, and inserts hyphenation marks into it."""
