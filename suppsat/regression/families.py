"""Instances of any size. Baselines depend on them, so the same arguments give the same instance in every release.

That is why all randomness comes from `Random.random`, the one method whose sequence Python promises to keep.
"""

import math
import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count, islice, pairwise
from typing import TYPE_CHECKING

from suppsat.core.database import Database
from suppsat.core.errors import InputError, LimitError, option
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import Itemset, as_count, brief
from suppsat.formats.source import log
from suppsat.regression.random_graphs import random_graph, suitable_m

if TYPE_CHECKING:
    import networkx as nx

DEFAULT_N = 1200  # a multiple of 3, at which the instance of every graph is safe
DEFAULT_SWEEP = (6, 12, 24, 48)
MAX_M, MAX_ITEMS = 100_000, 10_000  # each takes some seconds to make

_NOISE = 5
_DISTINCT_ROWS = 2000  # of a planted database, so that n may be as large as it likes
_PROFILES = 4  # kinds of customer, each with its own chance for each item, which makes the items depend on each other

Draw = Callable[[], float]


@dataclass(frozen=True)
class _Request:
    m: int
    items: int | None
    n: int | None
    draw: Draw

    def size(self, default: int) -> int:
        return default if self.n is None else self.n


@dataclass(frozen=True)
class _Family:
    build: Callable[[_Request], Instance]
    least_m: int = 0
    takes_items: bool = False
    default_m: int = 20
    least_n: int = 0


def generate(
    family: str, *, items: int | None = None, m: int | None = None, n: int | None = None, seed: int = 0
) -> Instance:
    """Make an instance of a given size. The same arguments always give the same instance.

    Args:
        family: One of `FAMILIES`. `planted` and `dense` have the supports of a random database, and `noisy` has them
            up to its tolerance of 5. `coloring` asks whether a random graph is 3-colorable, and `colorable` has a
            graph that is. `one-sided`, `lp-guides`, `lp-gap`, `few-rows` and `rounding-time` are the hard cases of the
            claims with those names.
        items: The number of items, for the families that have randomness. By default it suits `m`.
        m: The number of constraints. By default it is 20, or it suits `items`. For a graph the default is 102,
            and `m` is rounded down to a number that a graph gives.
        n: The number of transactions. By default it is 1,200, or what a hard case needs.
        seed: Another seed gives another instance, but for the hard cases, which have no randomness.

    Examples:
        >>> generate("planted", items=8, m=30, n=10**18, seed=1)
        <Instance: n=1000000000000000000, 30 constraints on 8 items>
    """
    request = _request(family, items, m, n, seed)
    instance = _FAMILIES[family].build(request)
    if m is not None and instance.m != m:
        log.warning("%s has no instance with m=%d; this one has m=%d", family, m, instance.m)
    return instance.replace(source=f"the family {family} with the seed {seed}")


def generate_graph(family: str, *, items: int | None = None, m: int | None = None, seed: int = 0) -> "nx.Graph[int]":
    """The graph behind the instance that `generate` makes from the same arguments.

    Args:
        family: `coloring` for a random graph, or `colorable` for one that has a 3-coloring.
        items: Three times the number of vertices.
        m: The number of constraints: six for each vertex, and three for each edge.
        seed: Another seed gives another graph.

    Examples:
        >>> print(generate_graph("colorable", items=30, seed=7))
        Graph with 10 nodes and 23 edges
    """
    if family not in _OF_GRAPHS:
        raise InputError(f"only the families {' and '.join(_OF_GRAPHS)} have a graph, and not {brief(family)}")
    return _graph(_request(family, items, m, None, seed), family == "colorable")


def _request(family: str, items: int | None, m: int | None, n: int | None, seed: int) -> _Request:
    if not isinstance(family, str) or family not in _FAMILIES:
        raise InputError(f"unknown family {brief(family)}; the families are {', '.join(FAMILIES)}")
    chosen, seed = _FAMILIES[family], as_count(seed, "the seed")
    sizes = {"items": items, "m": m, "n": n}
    items, m, n = (None if value is None else as_count(value, name) for name, value in sizes.items())
    if items is not None and not chosen.takes_items:
        raise InputError(f"the items of {family} follow from m; leave out {option('items')}")
    if (items or 0) > MAX_ITEMS:
        raise LimitError(f"{option('items', items)} is too many; the limit is {MAX_ITEMS:,}")
    if m is None:
        m = chosen.default_m if items is None else _suitable_m(family, items)
    if m > MAX_M:
        raise LimitError(f"{option('m', m)} is too many; the limit is {MAX_M:,}")
    if m < chosen.least_m:
        raise InputError(f"{family} needs at least {option('m', chosen.least_m)}")
    if n is not None and n < chosen.least_n:
        raise InputError(f"{family} needs at least {option('n', chosen.least_n)}")
    return _Request(m, items, n, random.Random(seed).random)


def sweep(
    family: str, m: int | Iterable[int] | None, items: int | None, n: int | None, per_m: int = 1
) -> dict[str, Instance]:
    """So many instances of the family for each m, by name. A family without randomness has only one."""
    if not as_count(per_m, "the number of instances for each m"):
        raise InputError(f"{option('per_m')} must be at least 1")
    if m is None:
        m = [each for each in DEFAULT_SWEEP if family not in _FAMILIES or each >= _FAMILIES[family].least_m]
    named = {}
    for each in m if isinstance(m, Iterable) and not isinstance(m, str) else [m]:
        for seed in range(per_m):
            instance = generate(family, items=items, m=each, n=n, seed=seed)
            named[f"{family}-{instance.m}" + (f"-seed-{seed}" if seed else "")] = instance
            if not _FAMILIES[family].takes_items:
                break
    if not named:
        raise InputError(f"{option('m')} holds no number")
    return named


def _suitable_m(family: str, items: int) -> int:
    return suitable_m(items, family == "colorable") if family in _OF_GRAPHS else min(3 * items, 2**items - 1)


def _below(limit: int, draw: Draw) -> int:
    """A random integer from 0 to limit − 1, without a float that a large limit would overflow."""
    return limit * int(draw() * 2**53) >> 53


def _itemset_count(items: int, longest: int) -> int:
    return sum(math.comb(items, length) for length in range(1, longest + 1))


def _planted(request: _Request, chances: tuple[float, float], longest: int) -> Instance:
    """The supports that a random database gives to each item, and then to random itemsets of up to `longest` items."""
    m, n, draw, items = request.m, request.size(DEFAULT_N), request.draw, request.items
    if items is None:  # enough for twice as many itemsets as are asked for
        items = next(t for t in count() if _itemset_count(t, 3) >= 2 * m)
    if m >= 2**items:
        raise InputError(f"{items} items have only {2**items - 1} itemsets; raise {option('items')} or lower m")
    while longest < items and _itemset_count(items, longest) < 2 * m:
        longest += 1
    names = [f"i{k:0{len(str(items))}}" for k in range(1, items + 1)]
    least, most = chances
    profiles = [[least + (most - least) * draw() for _ in names] for _ in range(_PROFILES)]
    cuts = range(n + 1) if n <= _DISTINCT_ROWS else sorted([0, n, *(_below(n, draw) for _ in range(1, _DISTINCT_ROWS))])
    database = Database.from_counts(
        ([name for name, chance in zip(names, profiles[k % _PROFILES], strict=True) if draw() < chance], end - start)
        for k, (start, end) in enumerate(pairwise(cuts))
    )
    itemsets: dict[Itemset, None] = dict.fromkeys(frozenset([name]) for name in names[:m])
    while len(itemsets) < m:
        length, picked = 2 + _below(min(longest, items) - 1, draw), set[str]()
        while len(picked) < length:
            picked.add(names[_below(items, draw)])
        itemsets[frozenset(picked)] = None
    return Instance(n, [Constraint(itemset, database.support(itemset)) for itemset in itemsets], items=names)


_sparse = partial(_planted, chances=(0.05, 0.6), longest=3)
_dense = partial(_planted, chances=(0.6, 1.0), longest=6)


def _noisy(request: _Request) -> Instance:
    """`planted` of the same seed, with each support moved by up to the tolerance."""
    exact = _sparse(request)
    moved = ((c.itemset, c.low + _below(2 * _NOISE + 1, request.draw) - _NOISE) for c in exact.constraints)
    constraints = [Constraint(itemset, min(max(support, 0), exact.n)) for itemset, support in moved]
    return exact.replace(constraints=constraints, tolerance=_NOISE)


def _graph(request: _Request, colorable: bool) -> "nx.Graph[int]":
    return random_graph(request.m, request.items, colorable, partial(_below, draw=request.draw))


def _coloring(request: _Request, colorable: bool = False) -> Instance:
    """A(G) without a tolerance."""
    from suppsat.reductions import reduce

    reduction = reduce(_graph(request, colorable), n=request.size(DEFAULT_N), tolerance=0)
    if not reduction.safe and not colorable:
        log.warning("n=%d is not a safe size, so a database may fit though the graph has no coloring", reduction.n)
    return reduction.instance


def _one_sided(request: _Request) -> Instance:
    """m − 1 items are in every row, and no row has them all. The least error is n/m, but n if none may fall short."""
    n, names = request.size(request.m * (request.m - 1)), [f"a{k}" for k in range(1, request.m)]
    return Instance(n, [*(Constraint([name], n) for name in names), Constraint(names, 0)])


def _copies(request: _Request, size: int, supports: str) -> Instance:
    """Copies of a small instance on items of their own, the last one cut short. Rows beyond `size` hold everything."""
    n = request.size(size)
    words = [word.split(":") for word in supports.split()]
    endless = (
        Constraint([f"{item}{copy}" for item in itemset], int(support) + n - size)
        for copy in count(1)
        for itemset, support in words
    )
    return Instance(n, islice(endless, request.m))


def _lp_guides(request: _Request) -> Instance:
    """An item that is in no row, and a pair with it that is in all. The paper's LP still has the value 0."""
    n = request.size(DEFAULT_N)
    return _copies(request, n, f"a:0 ab:{n}")


def _rounding_time(request: _Request) -> Instance:
    """One itemset of r items, which the 2r pairs cover in 2^r minimal ways."""
    n, names = request.size(DEFAULT_N), [f"a{k}" for k in range(1, request.m // 2 + 1)]

    def constraints() -> Iterator[Constraint]:
        yield Constraint(names, n // 3)
        yield from (Constraint([name, other], n // 2) for name in names for other in "bc")

    return Instance(n, islice(constraints(), request.m))


_FAMILIES = {
    "planted": _Family(_sparse, takes_items=True),
    "dense": _Family(_dense, takes_items=True),
    "noisy": _Family(_noisy, takes_items=True),
    "coloring": _Family(_coloring, least_m=6, takes_items=True, default_m=102),
    "one-sided": _Family(_one_sided, least_m=2, least_n=1),
    "lp-guides": _Family(_lp_guides, least_m=2, least_n=1),
    "lp-gap": _Family(partial(_copies, size=2, supports="ab:1 ac:1 ad:1 bc:1 bd:1 abcd:0"), least_m=6, least_n=2),
    "few-rows": _Family(
        partial(_copies, size=9, supports="cdfh:5 aceh:5 abgh:5 abcd:5 bcdeg:4 aef:6 abcdefgh:1"), least_m=7, least_n=9
    ),
    "rounding-time": _Family(_rounding_time, least_m=5),
    "colorable": _Family(partial(_coloring, colorable=True), least_m=6, takes_items=True, default_m=102),
}
_OF_GRAPHS = ("coloring", "colorable")
FAMILIES = tuple(_FAMILIES)
"""The names that `generate` takes."""
