"""How likely each word is."""
