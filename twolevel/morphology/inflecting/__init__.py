"""From a word to its forms."""
