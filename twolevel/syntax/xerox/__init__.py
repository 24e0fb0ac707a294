"""The regular expressions of xfst and foma, which lexc borrows."""
