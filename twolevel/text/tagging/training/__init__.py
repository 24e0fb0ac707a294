"""Learns rules from a treebank."""
