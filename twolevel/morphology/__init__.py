"""Analyses and paradigms on top of a compiled transducer. It knows no language."""
