"""The programs of Theorems 2.3 and 4.1, run by the model's interpreter, agree with the Python functions."""

import random
import re

import networkx as nx
import pytest

import suppsat
from suppsat import Constraint, Database, Instance
from suppsat.coq.library import run_coq
from suppsat.core import check
from suppsat.reductions.coloring import COLORS, color_item
from suppsat.reductions.privacy_hardness import privacy_question

pytestmark = pytest.mark.coq

MODULE = "Fairness"
HEAD = """From Suppsat Require Import Statements Computation Costs Closure NpComplete ConpComplete Fairness.
Set Printing Depth 1000000.
Definition run p x := match evaluate 2000 p x with Some (y, cost) => Pair y (Num cost) | None => no end.
"""
ITEMS = ("a", "b", "c")
GRAPHS = [nx.empty_graph(1), nx.Graph([(9, 2)]), nx.Graph([(0, 1), (1, 1)]), nx.complete_graph(3)]


def tree(value):
    """The Coq term for a number, a tuple or a list, by the rules of RunningTimes.v."""
    if isinstance(value, int):
        return f"(Num ({value}))"
    if isinstance(value, list):
        return tree((value[0], value[1:]) if value else 0)
    *first, last = value
    return f"(Pair {tree(tuple(first))} {tree(last)})" if first else tree(last)


def parsed(words):
    word = next(words)
    return (parsed(words), parsed(words)) if word == "Pair" else int(word)


def members(chain):
    return [] if chain == 0 else [chain[0], *members(chain[1])]


def outcomes(runs):
    """The output and the cost of each program on its input."""
    text = "".join(f"Eval vm_compute in run ({program}) {tree(value)}.\n" for program, value in runs)
    values = re.findall(r"^ += (Pair.*?)\n +: data", run_coq(HEAD + text, MODULE), re.DOTALL | re.MULTILINE)
    assert len(values) == len(runs)
    return [parsed(iter(re.findall(r"Pair|-?\d+", value))) for value in values]


def outputs(runs):
    return [output for output, _ in outcomes(runs)]


def graph_value(graph):
    return list(graph), list(graph.edges)


def item_name(number):
    return color_item(COLORS[number % 3], number // 3)


def decoded_instance(value, k, name=item_name):
    """The instance that a tree stands for, with the tolerance k·m and an exact size."""
    (n, universe), supports = value
    constraints = [Constraint(map(name, members(itemset)), support) for itemset, support in members(supports)]
    return Instance(
        n, constraints, items=map(name, members(universe)), tolerance=k * len(constraints), size_tolerance=0
    )


def statement(instance):
    return instance.n, instance.items, instance.constraints, instance.tolerance


def m_of(graph):
    return 6 * len(graph) + 3 * len(graph.edges)


def test_the_reduction_of_theorem_2_3_builds_what_reduce_builds():
    cases = [(1, graph, suppsat.reduce(graph)) for graph in GRAPHS]
    edge, m = GRAPHS[1], m_of(GRAPHS[1])
    cases += [(k, edge, suppsat.reduce(edge, n=k0 * m**2, tolerance=k * m)) for k, k0 in [(0, 1), (5, 6), (6, 8)]]
    found = outputs([(f"code (poly_suppsat_reduction {k})", graph_value(graph)) for k, graph, _ in cases])
    for (k, _, reduction), output in zip(cases, found, strict=True):
        assert reduction.safe
        assert statement(decoded_instance(output, k)) == statement(reduction.instance)


def test_the_reduction_of_theorem_4_1_asks_the_privacy_question():
    cases = [(0, nx.empty_graph(0)), *enumerate(GRAPHS)]
    found = outputs([(f"code (poly_privacy_reduction {k})", graph_value(graph)) for k, graph in cases])
    for (k, graph), (value, secrets) in zip(cases, found, strict=True):
        reduction = suppsat.reduce(graph, tolerance=k * m_of(graph), size_tolerance=0)
        question, secret = privacy_question(reduction.instance)
        [(((fresh, rest), low), high)] = members(secrets)
        instance = decoded_instance(value, k, lambda item, fresh=fresh: "fresh" if item == fresh else item_name(item))
        assert statement(instance) == statement(question)
        assert (rest, low, high) == (0, secret.low, secret.high)


def some_itemset(rng):
    return rng.sample(range(len(ITEMS)), rng.randint(0, 2))


def named(itemset):
    return [ITEMS[item] for item in itemset]


def some_case(rng):
    """k, an instance as Coq and as Python take it, and a database that misses it by about k·m, in both forms."""
    k, m, scale = rng.randint(0, 2), rng.randint(1, 2), rng.choice([3, 10**20])
    rows = [(some_itemset(rng), scale * rng.randint(2, 4)) for _ in range(2)]
    database = Database.from_counts((named(row), count) for row, count in rows)
    misses = [0, 0, 0, k * m, -k * m, k * m + 1, -k * m - 1]
    n = database.size + rng.choice(misses)
    itemsets = [some_itemset(rng) for _ in range(m)]
    supports = [(itemset, max(0, database.support(named(itemset)) + rng.choice(misses))) for itemset in itemsets]
    constraints = [Constraint(named(itemset), support) for itemset, support in supports]
    instance = Instance(n, constraints, items=ITEMS, tolerance=k * m, size_tolerance=k * m)
    return k, (n, list(range(len(ITEMS))), supports), instance, rows, database


def test_the_verifier_accepts_the_databases_that_check_accepts():
    rng = random.Random(1)
    runs, expected = [], []
    for _ in range(40):
        k, value, instance, rows, database = some_case(rng)
        runs.append((f"code (poly_suppsat_verifier {k})", (value, rows)))
        expected.append(check(instance, database).valid)
    assert outputs(runs) == expected
    assert min(expected.count(True), expected.count(False)) >= 10


def test_the_refuter_accepts_a_database_in_which_some_secret_leaves_its_interval():
    rng = random.Random(2)
    runs, expected = [], []
    for _ in range(60):
        k, value, instance, rows, database = some_case(rng)
        itemsets, shifts = [some_itemset(rng), some_itemset(rng)], rng.choices([-2, -1, 0, 1], k=2)
        lows = [database.support(named(itemset)) + shift for itemset, shift in zip(itemsets, shifts, strict=True)]
        secrets = [(itemset, low, low + 1) for itemset, low in zip(itemsets, lows, strict=True)]
        runs.append((f"code (poly_privacy_refuter {k})", ((*value, secrets), rows)))
        escapes = -2 in shifts or 1 in shifts
        expected.append(escapes and check(instance.replace(size_tolerance=0), database).valid)
    assert outputs(runs) == expected
    assert min(expected.count(True), expected.count(False)) >= 10


def test_an_input_that_is_no_instance_has_the_answer_no():
    rows, secrets = [([0], 2)], [([0], 2, 2)]
    sound = (2, [0], [([0], 2)])
    faulty = [
        (2, [0], [([0], 2), ([1], 0)]),  # an item outside the universe
        (2, [0], [([0], 2), ([0, 0], 2), ([], -1)]),  # a negative support
        (2, [0, -1], [([0], 2)]),  # a negative item
        (2, (0, 7), [([0], 2)]),  # a list that does not end in 0
        (2, [0], [([0], 2), 5]),  # a number in place of a pair
    ]
    values = [sound, *faulty]
    verified = [("code (poly_suppsat_verifier 1)", (value, rows)) for value in values]
    refuted = [("code (poly_privacy_refuter 1)", ((*value, secrets), rows)) for value in values]
    assert outputs(verified) == [1, 0, 0, 0, 0, 0]
    assert outputs(refuted) == [0, 1, 1, 1, 1, 1]


def test_an_input_that_is_no_graph_is_reduced_as_a_loop_is():
    values = [([0], [(0, 0)]), 7, ([0], [(0, 1)]), ([-1], [])]
    loop, *others = outputs([("code (poly_suppsat_reduction 1)", value) for value in values])
    assert others == [loop] * 3


def test_a_program_pays_for_each_digit_and_for_each_copy_of_a_shared_part():
    doubling = "While (Do First) (Both (Then (Do First) (Do Second)) (Both (Do Second) (Do Second)))"
    product, squared, doubled = outcomes([("Do Multiply", (5, -6)), ("squaring", (9, 3)), (doubling, ([0] * 8, 0))])
    assert product == (-30, (1 + 4 + 4) + 6)
    assert squared[0] == (0, 3**512)
    assert squared[1] > (3**512).bit_length()
    assert doubled[1] > str(doubled[0]).count("0") > 2**8
