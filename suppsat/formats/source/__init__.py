"""From a file or an object to text or cells. Nothing here knows what the data means."""

from suppsat.formats.notices import log, quietly
from suppsat.formats.options import require_choice
from suppsat.formats.source.files import PathLike, ending_of, is_path, opened
from suppsat.formats.source.rows import Row, width
from suppsat.formats.source.source import Source

__all__ = ["PathLike", "Row", "Source", "ending_of", "is_path", "log", "opened", "quietly", "require_choice", "width"]
