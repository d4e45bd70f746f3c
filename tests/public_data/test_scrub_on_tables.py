"""Chess and mushroom are tables in which no row repeats, so an edited row stands out easily."""

import pytest
from marks import assert_unmarked, lengths

import suppsat

pytestmark = pytest.mark.public_data


@pytest.mark.parametrize("as_table", [False, True])
@pytest.mark.parametrize(
    ("name", "itemset", "unmarked"),
    [
        ("chess.dat", "5 56", True),
        ("chess.dat", "36", False),
        ("mushroom.dat", "56 90", True),
        ("mushroom.dat", "24 86", False),  # every row that lacks 86 has 24, so a single support must move
        ("mushroom.dat", "23 87", False),  # never met
    ],
)
def test_scrub_keeps_the_lengths_and_one_value_per_column(data, tmp_path, name, itemset, unmarked, as_table):
    cells = [line.split() for line in (data / "baskets" / name).read_text().splitlines()]
    column_of = {value: column for row in cells for column, value in enumerate(row)}
    real, items = suppsat.read_baskets(data / "baskets" / name), itemset.split()
    if as_table:
        rows = [[f"c{column}" for column in range(len(cells[0]))], *cells]
        (tmp_path / "table.csv").write_text("".join(",".join(row) + "\n" for row in rows))
        real = suppsat.read_baskets(tmp_path / "table.csv", format="categorical")
        items = [f"c{column_of[item]}={item}" for item in items]
    support = real.support(items)
    done = suppsat.scrub(real, [suppsat.Secret(items, max(0, support - 5), support + 5)], seed=1, time_limit=None)
    assert done.status == "hidden"
    # Mushroom holds every combination that a species allows, so any new row is far from all the others.
    assert any("no near twin" in mark for mark in done.gives_away) == (name == "mushroom.dat")
    assert all("no near twin" in mark for mark in done.gives_away) == unmarked
    assert lengths(done.database) == lengths(real)
    assert all(len({column_of[item.split("=")[-1]] for item in row}) == len(row) for row in done.database.rows)
    if unmarked:
        assert_unmarked(real, done.database)
