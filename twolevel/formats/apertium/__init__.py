"""Apertium's stream format, and running text analysed as `hfst-proc` does it."""
