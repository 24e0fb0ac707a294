"""The tests that a grammar's writers keep beside it."""
