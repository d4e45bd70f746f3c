"""From text to a table: its separator, its title, its header, and what its columns look like."""

from suppsat.formats.table.cutting import Batch, column
from suppsat.formats.table.profile import Profile
from suppsat.formats.table.table import Table

__all__ = ["Batch", "Profile", "Table", "column"]
