"""From a word to its forms, and their tables."""
