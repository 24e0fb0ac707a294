"""A paradigm as tables for people: their layout, wording and markup."""
