"""The nearest database, with a proof of how near any can be."""
