"""The method `pipage`, and the LP that it rounds."""
