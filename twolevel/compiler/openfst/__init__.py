"""All that knows the binding to OpenFst."""
