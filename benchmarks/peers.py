"""Our methods beside others: the paper's roundings, and Private-PGM on noisy supports."""

import importlib.util
import time
from collections.abc import Callable, Iterator, Sequence
from statistics import mean, median, median_low

import numpy as np
from harness import Bench, Row, print_table
from published import Listed, noisy

import suppsat
from suppsat import Database, Instance
from suppsat.solver.methods import ROUNDINGS

_NOISY = Listed("groceries", "2%"), Listed("chess", "90%"), Listed("chess", "80%"), Listed("mushroom", "30%")
_LONGEST_FOR_MBI = 1000  # it gets the two short lists, on which it takes a quarter of a minute each


def paper_methods(bench: Bench) -> None:
    """Groceries at 5%, without `others_below`, which the paper's methods ignore."""
    instance = Listed("groceries", "5%").instance(bench).replace(others_below=None)

    def rows() -> Iterator[Row]:
        for method in ("auto", "columns", "pipage", *ROUNDINGS):
            runs = [suppsat.solve(instance, method, seed=seed, time_limit=bench.time_limit) for seed in bench.seeds]
            yield f"`{method}`", median_low(run.max_error or 0 for run in runs), median(run.seconds for run in runs)

    print_table(["Method", "Max error", "Solver seconds"], rows())


def private_pgm(instance: Instance) -> Database:
    """`mbi` with 1,000 iterations on noisy supports. Each is measured once, on a maximal itemset that holds it."""
    import mbi

    left = {c.itemset: c.low for c in instance.constraints}
    measurements = []
    for itemset in [i for i in left if not any(i < other for other in left)]:
        clique, inside = sorted(itemset), [i for i in left if i <= itemset]
        cells = np.array(list(np.ndindex((2,) * len(clique))))
        matrix = np.array([cells[:, [clique.index(item) for item in i]].all(axis=1) for i in inside], float)
        supports = np.array([left.pop(i) for i in inside], float)
        measurements.append(
            mbi.LinearMeasurement(supports, tuple(clique), query=lambda table, m=matrix: m @ table.datavector())
        )
    domain = mbi.Domain(instance.items, (2,) * len(instance.items))
    np.random.seed(0)
    model = mbi.estimation.MirrorDescent().estimate(domain, measurements, known_total=instance.n, iters=1000)
    columns = model.synthetic_data(rows=instance.n).to_dict()
    return Database([item for item in instance.items if columns[item][row]] for row in range(instance.n))


def noise(bench: Bench) -> None:
    """The mean distance to the true supports, of noisy ones and of what `fit` and, if installed, `mbi` make of them."""

    def rows() -> Iterator[Row]:
        for listed in _NOISY:
            true = listed.instance(bench)
            given = noisy(true, tolerance=0)
            methods: dict[str, Callable[[Instance], Database]] = {
                "`fit --norm squares`": lambda each: suppsat.fit(each, "squares", time_limit=bench.time_limit).database
            }
            if true.m <= _LONGEST_FOR_MBI and importlib.util.find_spec("mbi"):
                methods["`mbi`"] = private_pgm
            before = _distance(true, [c.low for c in given.constraints])
            for name, method in methods.items():
                start = time.monotonic()
                database, seconds = method(given), time.monotonic() - start
                after = _distance(true, [database.support(c.itemset) for c in true.constraints])
                yield listed, true.m, name, before, after, seconds

    print_table(["List", "m", "Method", "Noise", "Distance to the truth", "Solver seconds"], rows())


def _distance(true: Instance, supports: Sequence[int]) -> float:
    return float(mean(abs(c.low - support) for c, support in zip(true.constraints, supports, strict=True)))


PARTS = {"paper-methods": paper_methods, "noise": noise}
