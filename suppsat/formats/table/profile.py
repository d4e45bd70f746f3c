"""What a column looks like, judged on the sample."""

from dataclasses import dataclass
from functools import cached_property

from suppsat.formats import names
from suppsat.formats.table.itemset_text import is_list_column, joining


@dataclass(frozen=True, eq=False)
class Profile:
    """A column's place, its heading, which is empty if there is none, and its cells in the sample."""

    index: int
    name: str
    cells: list[str]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Profile) and other.index == self.index

    @cached_property
    def key(self) -> str:
        """The heading without case, spaces or punctuation."""
        return names.header_key(self.name)

    @property
    def selector(self) -> str:
        """What a user types to name this column: its heading if that is usable, and else its number."""
        return self.name if self.key and self.name.isprintable() and "," not in self.name else str(self.index + 1)

    @cached_property
    def values(self) -> frozenset[str]:
        """The distinct cells."""
        return frozenset(self.cells)

    @cached_property
    def missing(self) -> frozenset[str]:
        """The values that stand for none, such as the empty text and `NA`."""
        return self.values & (names.MISSING | {""})

    @cached_property
    def present(self) -> frozenset[str]:
        """The other values."""
        return self.values - self.missing

    @property
    def is_unique(self) -> bool:
        """Whether no value occurs twice."""
        return len(self.values) == len(self.cells)

    @cached_property
    def in_runs(self) -> bool:
        """Whether equal cells all stand together."""
        return names.in_runs(self.cells)

    @cached_property
    def rises(self) -> bool:
        """Whether the cells are in order, with 9 before 10."""
        return self.cells == sorted(self.cells, key=lambda cell: (len(cell), cell))

    @cached_property
    def counts_rows(self) -> bool:
        """Whether the cells rise in equal steps."""
        return self.is_unique and names.counts_rows(self.cells)

    @cached_property
    def shapes(self) -> frozenset[str]:
        """The values with 9 for each number in them."""
        return frozenset(map(names.shape, self.present))

    @cached_property
    def are_codes(self) -> bool:
        """Whether the values look like ids, such as `1001` or `T7`."""
        return names.are_codes(self.shapes)

    @cached_property
    def are_numbers(self) -> bool:
        """Whether there are values, and all are numbers."""
        return bool(self.present) and all(map(names.NUMBER.fullmatch, self.present))

    @cached_property
    def are_whole(self) -> bool:
        """Whether there are values, and all are whole numbers."""
        return self.are_numbers and all(map(names.whole_number, self.present))

    @cached_property
    def are_dates(self) -> bool:
        """Whether there are values, and all are dates."""
        return bool(self.present) and all(map(names.DATE.fullmatch, self.present))

    @cached_property
    def are_bits(self) -> bool:
        """Whether each cell says yes or no, in any of the usual ways, or is empty."""
        return all(names.as_bit(value) is not None for value in self.values)

    @cached_property
    def are_lists(self) -> bool:
        """Whether the cells are lists in brackets."""
        return is_list_column(self.values)

    @cached_property
    def joining(self) -> tuple[str | None, bool]:
        """What seems to separate several items inside the cells, and whether that is sure."""
        return (None, True) if self.are_numbers and not any("," in v for v in self.values) else joining(self.values)
