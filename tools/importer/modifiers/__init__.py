"""Adjectives, participles and adverbs."""
