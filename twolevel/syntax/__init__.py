"""Text to trees with positions: decoding, lexc, twolc, expressions and diagnostics."""
