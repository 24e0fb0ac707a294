"""The prose of Markdown and of plain text."""
