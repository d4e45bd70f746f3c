"""`python -m suppsat.theory` prints the list of claims that docs/paper.md holds."""

from suppsat.theory.catalog import markdown_list

print(markdown_list())
