"""`python -m suppsat`."""

from .cli import main

main()
