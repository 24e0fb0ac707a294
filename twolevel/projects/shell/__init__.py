"""Follows recipes over files in memory, which hold text or plans. No program is ever started."""
