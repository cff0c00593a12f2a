"""One module a feature. `startup` holds the table from the protocol's methods to their handlers."""
