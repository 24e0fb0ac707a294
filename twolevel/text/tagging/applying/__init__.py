"""Runs the rules over one sentence."""
