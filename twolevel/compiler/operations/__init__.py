"""The operations that only scripts ask for. `names` gives the symbol of each label."""
