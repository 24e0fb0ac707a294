"""Hyphenation: a word is cut into stems and affixes, and each piece into syllables."""
