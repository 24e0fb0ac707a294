"""The walks through an index in plain Python: the twins of the kernel's."""
