"""Figures for a grammar and its tagger on words, texts and gold data."""
