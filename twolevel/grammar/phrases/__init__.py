"""What grammar.toml says of several words together. docs/phrases.md is the reference."""
