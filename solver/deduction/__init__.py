"""What follows from the constraints before any database is sought."""
