"""Enough of autoconf, automake and GNU make to learn which recipe makes a file."""
