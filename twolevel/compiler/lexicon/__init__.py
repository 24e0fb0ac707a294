"""From parsed lexc, with its regular expressions, to a graph."""
