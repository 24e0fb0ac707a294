"""Finite-state operations. OpenFst does the hard ones, through one of two bindings."""
