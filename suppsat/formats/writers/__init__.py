"""Writing databases and instances."""
