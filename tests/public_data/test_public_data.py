"""Published figures on public data sets. The benchmarks page says where the files come from."""

import brute
import networkx as nx
import pytest
from mlxtend.frequent_patterns import fpgrowth
from running import run

import suppsat
from suppsat import Constraint, InputError, Instance, Secret
from suppsat.solver.methods import ROUNDINGS

pytestmark = pytest.mark.public_data

COLORABLE = ("GEOM20b.col", "R50_1g", "flat", "petersen", "12snarks")


@pytest.fixture(scope="module")
def groceries(data):
    return suppsat.read_baskets(data / "baskets/groceries.csv")


@pytest.mark.parametrize(
    ("name", "rows", "items"),
    [
        ("groceries.csv", 9835, 169),
        ("retail.dat", 88162, 16470),
        ("BMS1.dat", 59602, 497),
        ("chess.dat", 3196, 75),
        ("mushroom.dat", 8124, 119),
        ("T10I4D100K.dat", 100000, 870),
        ("BreadBasket_DMS.csv", 9531, 95),
    ],
)
def test_basket_files(data, name, rows, items):
    database = suppsat.read_baskets(data / "baskets" / name)
    assert (database.size, len(database.items)) == (rows, items)
    assert name != "BreadBasket_DMS.csv" or database.support(["Coffee"]) == 4528


@pytest.mark.parametrize(
    ("name", "first_length"), [("BMS1_commas", 3), ("BMS2_sequences", 5), ("foodmart_utilities", 3)]
)
def test_baskets_as_they_were_found(data, name, first_length):
    database = suppsat.read_baskets(data / f"baskets/as-found/{name}.txt")
    assert (database.size, len(next(iter(database.rows)))) == (200, first_length)
    assert all(map(str.isdigit, database.items))


def test_miners_output(data):
    for path in sorted((data / "itemsets").iterdir()):
        if path.name == "spmf_named.txt":
            with pytest.raises(InputError, match=r"one name or two.*\n  format='phrases'"):
                suppsat.convert(path, n=6)
        form = "phrases" if path.name == "spmf_named.txt" else None
        instance = suppsat.mine(path, 3) if path.name.startswith("toy") else suppsat.convert(path, n=6, format=form)
        assert sorted((len(c.itemset), c.low, c.high) for c in instance.constraints) == [
            (1, 3, 3),
            (1, 4, 4),
            (1, 4, 4),
            (2, 3, 3),
        ]


def test_graph_files(data, folder):
    for path in sorted((data / "graphs").glob("*.col")):
        ran = run("verify", path, "--certificate", "evidence.json", "--json")
        assert ran.record["status"] == ("satisfied" if path.name.startswith(COLORABLE) else "infeasible"), path.name
        assert suppsat.check(suppsat.reduce(path).instance, "evidence.json"), path.name
    assert suppsat.verify(data / "graphs/GEOM20b_band.col", ignore_loops=True).status == "satisfied"


def test_snarks_are_colorable_and_their_line_graphs_are_not(data):
    for graph in suppsat.read_graphs(data / "graphs/12snarksForTest.g6") + suppsat.read_graphs(
        data / "graphs/petersen.g6"
    ):
        assert brute.is_proper(graph, suppsat.verify(graph).coloring)
        assert suppsat.verify(nx.line_graph(graph)).status == "infeasible"


def test_all_connected_graphs_on_8_vertices(data):
    assert run("verify", data / "graphs/graph8c.g6").out.endswith("5,218 satisfied, 5,899 infeasible, 0 unknown\n")


@pytest.mark.parametrize(
    ("name", "support", "m"),
    [
        ("groceries.csv", "1%", 333),
        ("groceries.csv", "0.5%", 1001),
        ("retail.dat", "0.5%", 580),
        ("BMS1.dat", "0.2%", 798),
        ("T10I4D100K.dat", "1%", 385),
        ("chess.dat", "90%", 622),
        ("chess.dat", "80%", 8227),
        ("mushroom.dat", "40%", 565),
    ],
)
def test_mining_the_synthetic_data_gives_the_same_supports(data, name, support, m):
    instance = suppsat.mine(data / "baskets" / name, support)
    assert instance.m == m
    assert suppsat.mine(suppsat.solve(instance).database, support).constraints == instance.constraints


def test_mining_everything_is_refused(data):
    assert run("mine", data / "baskets/chess.dat", "--min-support", "1").code == 2


@pytest.mark.parametrize("method", ROUNDINGS)
def test_the_roundings_run_on_groceries(groceries, method):
    result = suppsat.solve(suppsat.mine(groceries, "5%", open_world=True), method)
    assert (result.size, result.details["lp_value"]) == (9835, 0)


def test_a_pair_above_its_item_is_named(groceries):
    instance, pair = suppsat.mine(groceries, "1%"), frozenset(["whole milk", "yogurt"])
    raised = Constraint(pair, groceries.support(["yogurt"]) + 1)
    result = suppsat.solve(
        instance.replace(constraints=[raised if c.itemset == pair else c for c in instance.constraints])
    )
    assert {c.itemset for c in result.clash} == {pair, frozenset(["yogurt"])}


def test_mlxtend_finds_its_own_supports_in_the_result(groceries, tmp_path):
    def supports(frame):
        return dict(zip(frame.itemsets, frame.support, strict=True))

    frame = fpgrowth(groceries.to_dataframe(), 0.01, use_colnames=True)
    frame.to_csv(tmp_path / "itemsets.csv")
    for itemsets in (frame, tmp_path / "itemsets.csv"):
        again = fpgrowth(suppsat.solve(itemsets, n=9835).database.to_dataframe(), 0.01, use_colnames=True)
        assert supports(again).items() >= supports(frame).items()


@pytest.mark.parametrize("name", ["groceries.csv", "chess.dat"])
@pytest.mark.parametrize("size", [3, 4, 5])
def test_bounds_equal_calders_rules(data, name, size):
    real = suppsat.read_baskets(data / "baskets" / name)
    common = sorted(real.items, key=lambda item: -real.support([item]))
    for itemset in (
        frozenset(common[:size]),
        frozenset(common[5 : 5 + 4 * size : 4]),
        frozenset(common[25 : 25 + size]),
    ):
        supports = {subset: real.support(subset) for subset in brute.subsets(itemset)[:-1]}
        instance = Instance(real.size, [Constraint(subset, support) for subset, support in supports.items() if subset])
        (finding,) = suppsat.audit(instance, [Secret(itemset, 0)])
        assert (finding.lower, finding.upper, finding.tight) == (*brute.calders_bounds(supports, itemset), True)
