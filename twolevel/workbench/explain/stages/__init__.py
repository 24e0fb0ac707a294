"""Explanations for a grammar that has stages after its entries and first rules."""
