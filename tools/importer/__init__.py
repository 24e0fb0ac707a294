"""Writes the German stem lexicons from published word lists. See docs/importer.md."""
