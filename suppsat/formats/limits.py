"""How much a file may ask of a reader. docs/formats.md lists these, with the limits that the core sets."""

MAX_FILE_BYTES = 2**31
MAX_VERTICES = 1_000_000
MAX_CELL_CHARACTERS = 1_000_000
MAX_SHEET_CELLS = 50_000_000
MAX_PYTHON_CHARACTERS = 20_000_000
