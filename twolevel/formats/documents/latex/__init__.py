"""The prose of a LaTeX file."""
