"""Runs strings through the stages that follow the entries and first rules, without OpenFst."""
