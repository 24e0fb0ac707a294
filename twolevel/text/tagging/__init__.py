"""One reading for each word of a sentence."""
