"""The counts and sizes that printed shares stand for, against plain arithmetic."""

import math
import random
from decimal import Decimal

import pytest

from suppsat.formats.itemsets.numbers import least_size


@pytest.mark.parametrize("printed", [repr, "{:.15g}".format], ids=["Python", "R"])
@pytest.mark.parametrize("n", [7, 2201, 9835, 88162, 3_214_874])
def test_the_least_size_is_n_without_the_common_factor(printed, n):
    for seed in range(20):
        counts = random.Random(seed).choices(range(1, n), k=6)
        assert least_size(Decimal(printed(count / n)) for count in counts) == n // math.gcd(n, *counts)


def test_rounded_and_arbitrary_numbers_give_no_size():
    assert least_size(map(Decimal, ["0.33", "0.5"])) is None
    assert least_size(Decimal(repr(1 / root)) for root in (math.pi, math.e)) is None
