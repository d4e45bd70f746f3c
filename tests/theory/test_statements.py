"""The theorems are about this code: Coq's definitions and the Python give the same values on the same inputs."""

import ast
import random
import re
from fractions import Fraction
from itertools import product

import networkx as nx
import pytest

from suppsat import Constraint, Database, InputError, Instance, check
from suppsat.coq.library import CLOSED, run_coq, sources
from suppsat.coq.programs import CoqError
from suppsat.core.checker import recount
from suppsat.core.deadline import Deadline
from suppsat.reductions import (
    coloring_to_database,
    database_to_coloring,
    intersection_pattern_instance,
    is_safe,
    least_safe_n,
    owner_question,
    privacy_question,
    reduce,
    small_n_instance,
)
from suppsat.solver.paper import program
from suppsat.solver.paper.derandomization import derandomize
from suppsat.solver.paper.optimum import Point
from suppsat.solver.paper.roundings import Lottery
from suppsat.theory import max_distinct_rows
from suppsat.theory.catalog import all_claims
from suppsat.theory.conversions import weighted_instance
from suppsat.theory.notation import letters, subsets
from suppsat.theory.points import FullPoint, database_point, is_feasible, value_at

pytestmark = pytest.mark.coq

PRELUDE = """
From Coq Require Import QArith.
From Suppsat Require Import Statements Section3 SharperForms Basics Coloring FewRows Sizes Tightness Privacy.
Open Scope Z_scope.
Set Printing Depth 10000000.
Set Printing Width 10000000.
Definition shown (P : instance) :=
  (target_size P, tolerance P, size_tolerance P, others_below P,
   map (fun c => (items c, low c, high c)) (constraints P)).
Ltac calculate := vm_compute; solve
  [ repeat split; discriminate
  | intro; repeat match goal with
      | H : _ /\\ _ |- _ => destruct H
      | H : nat -> _ |- _ => specialize (H O)
      | H : N -> _ |- _ => specialize (H N0)
      | H : ?same = ?same -> False |- _ => now elim H
      end; discriminate ].
"""
EACH_CONSTRAINT = "cbn [constraints]; rewrite <- Forall_forall, !Forall_cons_iff, Forall_nil_iff"
GRAPHS = [
    *nx.graph_atlas_g()[:53],
    nx.petersen_graph(),
    nx.Graph([(0, 0), (0, 1)]),
    nx.Graph([(40, 7), (7, 1000)]),
    nx.MultiDiGraph([(0, 1), (1, 0), (0, 1), (2, 1)]),
]
LETTERS = {name: number for number, name in enumerate(["a", "b", "c", "d", "fresh"])}


def computed(terms):
    """The value of each Coq term, as Python lists, tuples, numbers and truth values."""
    printed = run_coq(PRELUDE + "".join(f"Eval vm_compute in ({term}).\n" for term in terms))
    values = re.findall(r"^\s+= (.*?)^\s+: ", printed, re.DOTALL | re.MULTILINE)
    assert len(values) == len(terms)
    return [ast.literal_eval(re.sub(r"%\w+", "", value).replace(";", ",").strip().title()) for value in values]


def prove(cases, tactic):
    """Have Coq prove each proposition that Python calls true, and refute each other one."""
    assert {truth for _, truth in cases} == {True, False}
    run_coq(PRELUDE + "".join(f"Goal {'' if truth else '~'} ({text}). {tactic}. Qed.\n" for text, truth in cases))


def listed(values):
    return "[" + "; ".join(map(str, values)) + "]"


def coq_graph(graph):
    edges = {frozenset(edge): edge for edge in graph.edges()}.values()
    return f"(Graph {listed(graph)}%N {listed(edges)}%N)"


def coq_itemset(itemset):
    return listed(sorted(LETTERS[item] for item in itemset)) + "%N"


def coq_constraint(constraint):
    return f"Constraint {coq_itemset(constraint.itemset)} {constraint.low} {constraint.high}"


def coq_instance(instance):
    constraints = listed(map(coq_constraint, instance.constraints))
    ceiling = "None" if instance.others_below is None else f"(Some {instance.others_below})"
    return f"(Instance {instance.n} {constraints} {instance.tolerance} {instance.size_tolerance} {ceiling})"


def coq_database(database):
    return listed(f"({coq_itemset(row)}, {count})" for row, count in database.rows.items())


def coq_fraction(value):
    return f"(({value.numerator}) # {value.denominator})"


def color_name(number):
    return f"{'RGB'[number % 3]}_{number // 3}"


def as_instance(shown, name):
    n, tolerance, size_tolerance, others_below, constraints = shown
    constraints = [Constraint(list(map(name, items)), low, high) for items, low, high in constraints]
    return Instance(n, constraints, tolerance=tolerance, size_tolerance=size_tolerance, others_below=others_below)


def random_cases(count, thresholds):
    """Instances with ranges and tolerances, each with a database that fits it or nearly does."""
    rng, rows = random.Random(0), subsets("abcd")
    for _ in range(count):
        database = Database.from_counts((row, rng.randint(1, 3)) for row in rng.sample(rows, rng.randint(0, 4)))
        constraints = []
        for itemset in rng.choices(rows, k=rng.randint(0, 4)):
            low = max(0, database.support(itemset) + rng.choice([0, 0, 0, -2, -1, 1, 2]))
            constraints.append(Constraint(itemset, low, low + rng.choice([0, 0, 1])))
        n = max(0, database.size + rng.choice([0, 0, 0, -2, -1, 1, 2]))
        slack = {"tolerance": rng.randint(0, 1), "size_tolerance": rng.randint(0, 1)}
        yield Instance(n, constraints, others_below=rng.choice(thresholds), **slack), database


def test_each_theorem_that_a_claim_names_exists_and_rests_on_no_assumption():
    names = [claim.theorem for claim in all_claims().values() if claim.theorem]
    assert len(names) >= 12
    text = "".join(f"Check ({name} : {name}_statement). Print Assumptions {name}.\n" for name in names)
    everything = f"From Suppsat Require Import {' '.join(sources())}.\n"
    assert run_coq(everything + text).count(CLOSED) == len(names)
    with pytest.raises(CoqError, match="expected to have type"):
        run_coq(everything + "Check (triangle : lemma_2_2_statement).")


def test_the_instance_of_a_graph():
    settings = [{}, {"tolerance": 0}, {"n": 100, "tolerance": 1, "size_tolerance": 4}, {"n": 10**18 + 1}]
    cases = [(coq_graph(graph), reduce(graph, **setting)) for graph in GRAPHS for setting in settings]
    terms = []
    for graph, reduction in cases:
        given = f"{graph} {reduction.n} {reduction.instance.tolerance} {reduction.instance.size_tolerance}"
        terms.append(f"shown (A {given}), m_of {graph}, safeb {given}, is_graphb {graph}")
    for (_, reduction), (*shown, m, safe, is_graph) in zip(cases, computed(terms), strict=True):
        assert as_instance(shown, color_name) == reduction.instance.replace(source="")
        assert (m, safe, is_graph) == (reduction.m, reduction.safe, True)
    assert {reduction.safe for _, reduction in cases} == {True, False}


def test_the_safe_sizes():
    terms, expected = [], []
    for graph, tolerance, size_tolerance in product(GRAPHS[:53:6], (0, 1, 7), (0, 1, 5)):
        setting = len(graph), reduce(graph).m, tolerance, size_tolerance
        least = least_safe_n(*setting)
        sizes = range(max(0, least - 15), least + 15)
        terms.append(f"map (fun n => safeb {coq_graph(graph)} n {tolerance} {size_tolerance}) {listed(sizes)}")
        expected.append([is_safe(n, *setting) for n in sizes])
        assert not graph or sizes[expected[-1].index(True)] == least
    assert computed(terms) == expected


def test_both_directions_of_the_proof_build_the_same_things():
    cases, terms = [], []
    for graph in GRAPHS[1:54]:
        colors = nx.greedy_color(graph, "DSATUR")
        if max(colors.values()) < 3:
            cases.append((reduce(graph, n=15), {vertex: "RGB"[color] for vertex, color in colors.items()}))
            table = listed(("Red", "Green", "Blue")[colors[vertex]] for vertex in range(len(graph)))
            terms.append(f"rotations {coq_graph(graph)} (fun v => nth (N.to_nat v) {table} Red) 5")
    assert len(cases) > 40
    for (reduction, coloring), rows in zip(cases, computed(terms), strict=True):
        database = Database.from_counts((list(map(color_name, row)), count) for row, count in rows)
        assert database == coloring_to_database(reduction, coloring)
    rows = [[number for number in range(3) if bits >> number & 1] for bits in range(1, 8)]
    firsts = computed([f"color_item (first_color {listed(row)}%N 0%N) 0%N" for row in rows])
    vertex = reduce(nx.empty_graph(1))
    read = [database_to_coloring(vertex, Database([list(map(color_name, row))])) for row in rows]
    assert read == [{0: "RGB"[first]} for first in firsts]


def test_the_graph_and_the_database_that_make_the_bound_tight():
    (vertices, edges), rows = computed(["vertices groetzsch, edges groetzsch", "near_misses 2 1"])
    graph = nx.mycielski_graph(4)
    assert (vertices, edges) == (list(graph), list(graph.edges))
    database = Database.from_counts((list(map(color_name, row)), count) for row, count in rows)
    assert check(reduce(graph, n=283, tolerance=2, size_tolerance=2).instance, database)


def test_the_instance_with_a_small_n():
    cases = list(product(GRAPHS, (1, 50)))
    terms = [f"shown (small_n_instance {coq_graph(graph)} {tolerance})" for graph, tolerance in cases]
    assert [as_instance(shown, color_name) for shown in computed(terms)] == [small_n_instance(*case) for case in cases]


def test_the_instance_of_an_intersection_pattern():
    rng = random.Random(0)
    matrices = [[[rng.randint(0, 3) for _ in range(k)] for _ in range(k)] for k in range(5) for _ in range(10)]
    terms = [
        f"shown (pattern_instance {listed(range(len(matrix)))}%N "
        f"(fun i j => nth (N.to_nat j) (nth (N.to_nat i) {listed(map(listed, matrix))} []) 0))"
        for matrix in matrices
    ]
    for matrix, shown in zip(matrices, computed(terms), strict=True):
        theirs = as_instance(shown, lambda number: f"S_{number + 1}")
        once_each = theirs.replace(constraints=list(dict.fromkeys(theirs.constraints)))
        assert once_each == intersection_pattern_instance(matrix).replace(source="")


def test_the_privacy_reduction_accepts_just_the_instances_that_the_theorem_covers():
    goals, refused = [], 0
    for instance, _ in random_cases(80, [None, None, 1, 2]):
        try:
            question, secret = privacy_question(instance)
        except InputError:
            question, secret, refused = None, Constraint(["fresh"], 0), refused + 1
        forced = f"forced {coq_instance(question or instance)} ({coq_constraint(secret)})"
        goal = f"Goal {forced} <-> ~ satisfiable {coq_instance(instance)}."
        goals.append(f"{goal} covered. Qed." if question else f"{goal} Fail covered. Abort.")
    assert 10 < refused < 70
    tactic = """Ltac covered := apply theorem_4_1;
      [apply Forall_forall; repeat constructor; now rewrite <- has_In
      | reflexivity
      | solve [discriminate | now intros ? [= <-]]].
    """
    run_coq(PRELUDE + tactic + "\n".join(goals))


def test_what_it_means_to_satisfy_an_instance():
    cases = list(random_cases(400, [None]))
    valid = [check(*case).valid for case in cases]
    assert 100 < sum(valid) < 300
    # Basics.v proves that meets_ranges decides `satisfies`.
    assert computed([f"meets_ranges {coq_database(rows)} {coq_instance(each)}" for each, rows in cases]) == valid


def test_which_itemsets_break_others_below():
    """Python names the least offending itemsets. Coq must agree that each offends, by the definition itself."""
    goals = []
    for instance, database in random_cases(100, [1, 2, 3, 5]):
        for itemset in check(instance, database).recount.extra:
            goals.append(
                f"Goal ~ nothing_else_frequent {coq_database(database)} {coq_instance(instance)}. intros H. "
                f"destruct (H _ {coq_itemset(itemset)} eq_refl) as (c & Hc & Hinside & Hhigh); [easy..|]. "
                "repeat (destruct Hc as [<-|Hc]; [easy + now elim Hhigh|]). destruct Hc. Qed.\n"
            )
    assert len(goals) > 50
    run_coq(PRELUDE + "".join(goals))


def test_the_number_of_distinct_rows():
    sizes = [*range(40), 100]
    terms = [f"few_enough {m} {max_distinct_rows(m) - 1}, few_enough {m} {max_distinct_rows(m)}" for m in sizes]
    assert computed(terms) == [(False, True)] * len(sizes)


def test_the_triangle_and_the_tetrahedron():
    halves = [Fraction(k, 2) for k in range(-1, 5)]
    cases = [
        (
            f"triangle_condition {listed(range(size))}%N (fun _ => {coq_fraction(u)}) {coq_fraction(y)}",
            all(program.triangle(size, size * u, y)),
        )
        for size, u, y in product(range(4), halves[1:4], halves[1:4])
    ]
    cases += [
        (
            f"tetrahedron_condition (2 # 1) {coq_fraction(x)} {coq_fraction(y)} {coq_fraction(X)}",
            all(program.tetrahedron(2, x, y, X)) and x >= 0,  # the built model has x ≥ 0 as a bound
        )
        for x, y, X in product(halves, halves[1:4], halves[1:])
    ]
    prove(cases, "calculate")


def test_the_relaxation():
    instance = letters(12, "a:3 ab:6")
    model, cases = program.build_program(instance, relaxed=True), []
    shares = [Fraction(1, 4), Fraction(1, 2), Fraction(1), Fraction(2)]
    for u, y, (X, z) in product(shares, shares[:3], [(4, 0), (4, 3), (4, 9), (4, -3), (5, 0)]):
        x = [[Fraction(c.low + z, 3)] * 3 for c in instance.constraints]
        point = FullPoint(Point([[u] * 2] * 3, [Fraction(X)] * 3, x), [[y] * 3] * 2, [z] * 2)
        values = f"(fun _ _ => {coq_fraction(u)}) (fun _ => {X} # 1) (fun _ _ => {coq_fraction(y)})"
        values += f" (fun c _ => (low c + {z}) # 3) (fun _ => {coq_fraction(z)})"
        cases.append((f"relaxation {coq_instance(instance)} {values}", is_feasible(model, point)))
    prove(cases, f"unfold relaxation; {EACH_CONSTRAINT}; calculate")


def coq_table(rows, default):
    """The function of a slot and an item that has these values."""
    return f"(fun j i => nth (N.to_nat i) (nth j {listed(map(listed, rows))} []) {default})"


def coq_bit(value):
    return str(bool(value)).lower()


def as_database(rows, name):
    return Database.from_counts((list(map(name, row)), count) for row, count in rows)


def test_the_integer_points():
    instance = letters(4, "ab:0")
    model, cases = program.build_program(instance), []
    for u, y, X, x, z in product((0, 1), (0, 1), (2, 3), (0, 2), (0, 4)):
        values = f"(fun _ _ => {coq_bit(u)}) (fun _ => {X}) (fun _ _ => {coq_bit(y)}) (fun _ _ => {x} # 1)"
        point = FullPoint(Point([[u] * 2] * 2, [X] * 2, [[x] * 2]), [[y] * 2], [z])
        cases.append((f"integer_point {coq_instance(instance)} {values} (fun _ => {z})", is_feasible(model, point)))
    prove(cases, f"unfold integer_point, relaxation; {EACH_CONSTRAINT}; calculate")


def test_the_database_of_a_point_and_its_value():
    rng, cases, terms, admissible = random.Random(0), [], [], []
    for _ in range(40):
        instance = letters(4, "a:{} ab:{} bc:{}".format(*rng.choices(range(3), [3, 1, 1], k=3)))
        database = Database(rng.choices(subsets("abc"), k=rng.choice([4, 4, 4, 3])))
        full = database_point(instance, database)
        u = coq_table([map(coq_bit, row) for row in full.point.u], "false")
        P, D = coq_instance(instance), coq_database(database)
        terms.append(f"database_at {P} {u} (fun j => nth j {listed(full.point.X)} 0), total_error {P} {D}")
        value = value_at(program.build_program(instance), full)
        cases.append((instance, database, value))
        admissible.append((f"admissible {P} {D}", value is not None))
    for (instance, database, value), (rows, error) in zip(cases, computed(terms), strict=True):
        assert as_database(rows, "abc".__getitem__) == database
        assert error == sum(map(abs, recount(instance, database).errors))
        assert value in (None, error)
    prove(admissible, f"unfold admissible; rewrite <- is_databaseb_spec; {EACH_CONSTRAINT}; calculate")


@pytest.mark.parametrize(("objective", "as_printed"), [("signed_sum", True), ("squared_sum", False)])
def test_the_derandomization_sets_the_same_bits_and_expects_the_same(objective, as_printed):
    """Coq sums over all outcomes, and Python uses the formulas."""
    rng, terms, expected = random.Random(0), [], []
    for _ in range(25):
        counts = [rng.randint(1, 3) for _ in range(3)]
        instance = letters(sum(counts), f"ab:{rng.randint(0, sum(counts))} bc:{rng.randint(0, sum(counts))}")
        chances = [[Fraction(rng.randint(0, 3), 3) for _ in "abc"] for _ in counts]
        draw = Lottery([frozenset(item) for item in "abc"], counts, chances)
        expected.append(derandomize(instance, draw, "u", Deadline(), as_printed=as_printed, exact=True))
        drawn = listed(f"({j}%nat, {i}%N)" for j, i in product(range(3), repeat=2) if 0 < chances[j][i] < 1)
        p = coq_table([map(coq_fraction, row) for row in chances], "0%Q")
        sure = coq_table([[coq_bit(chance == 1) for chance in row] for row in chances], "false")
        P, X = coq_instance(instance), f"(fun j => nth j {listed(counts)} 0)"
        given = f"({objective} {P} {X}) {p} {drawn} {sure}"
        terms.append(
            f"let e := Qred (expectation {given}) in (database_at {P} (derandomized {given}) {X}, Qnum e, Qden e)"
        )
    found = [(as_database(rows, "abc".__getitem__), Fraction(*start)) for rows, *start in computed(terms)]
    assert found == expected


def test_the_instance_with_separate_errors():
    terms, expected = [], []
    for graph in GRAPHS[::4]:
        exact = reduce(graph, n=30, tolerance=0).instance.replace(source="")
        errors = [sum("RGB".index(item[0]) + int(item[2:]) for item in c.itemset) % 5 for c in exact.constraints]
        gamma = "(fun c => sum (fun i => Z.of_N (i mod 3 + i / 3)) (nodup N.eq_dec (items c)) mod 5)"
        terms.append(f"shown (weighted_instance {coq_graph(graph)} 30 {gamma})")
        expected.append(weighted_instance(exact, errors))
    # A range in Python cannot start under 0, where no support lies.
    shown = [(*head, [(items, max(0, low), high) for items, low, high in ranges]) for *head, ranges in computed(terms)]
    assert [as_instance(each, color_name) for each in shown] == expected


def test_the_question_of_an_owner():
    def name(number):
        return "z" if number == 0 else color_name(number // 2) if number % 2 else "not" + color_name(number // 2 - 1)

    cases, terms = list(product(GRAPHS, (0, 3))), []
    for graph, tolerance in cases:
        given = f"{coq_graph(graph)} {tolerance}"
        secret = f"let s := owner_secret {given} in (items s, low s, high s)"
        terms.append(f"shown (owner_instance {given}), owner_database {given}, {secret}")
    for case, (*shown, rows, (items, low, high)) in zip(cases, computed(terms), strict=True):
        instance, secret, database = owner_question(*case)
        assert as_instance(shown, name).replace(items=["z"]) == instance
        assert as_database(rows, name) == database
        assert (set(map(name, items)), low, high) == (secret.itemset, secret.low, secret.high)
