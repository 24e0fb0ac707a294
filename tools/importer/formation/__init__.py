"""What each word may do in compounds and derivations."""
