"""Making, comparing and varying the databases that the methods propose."""
