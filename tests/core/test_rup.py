import itertools

import dratify
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.examples.genhard import PHP

from suppsat.core.checker.circuit import Circuit
from suppsat.core.checker.rup import Refused, verify_proof
from suppsat.core.deadline import Deadline
from suppsat.solver.engines.cdcl import run_sat

literals = st.sampled_from([1, 2, 3, 4, -1, -2, -3, -4])


def accepts(clauses, variables, proof):
    try:
        verify_proof(clauses, variables, proof)
    except Refused:
        return False
    return True


def test_deleting_a_reason_does_not_refute_a_satisfiable_formula():
    assert not accepts([[1], [-1, 2]], 2, ["d -1 2 0", "-2 0", "0"])


def test_propagation_alone_needs_no_proof():
    assert accepts([[1], [-1, 2], [-2]], 2, [])


@pytest.mark.parametrize("line", ["", "1", "1 0 2 0", "9 0", "x 0", "d", "1.0 0"])
def test_malformed_lines(line):
    with pytest.raises(Refused, match="line 1"):
        verify_proof([[1, 2], [-1, 2], [1, -2], [-1, -2]], 2, [line, "2 0"])


@given(st.lists(st.lists(literals, min_size=1, max_size=3), max_size=14), st.data())
def test_no_proof_refutes_a_satisfiable_formula(clauses, data):
    models = [{v if bit else -v for v, bit in enumerate(bits, 1)} for bits in itertools.product((0, 1), repeat=4)]
    satisfiable = any(all(model.intersection(clause) for clause in clauses) for model in models)
    steps = data.draw(st.lists(st.tuples(st.sampled_from(["", "d "]), st.lists(literals, max_size=2)), max_size=8))
    proof = [kind + " ".join(map(str, [*clause, 0])) for kind, clause in steps]
    assert not (satisfiable and accepts(clauses, 4, [*proof, "0"]))
    assert satisfiable or accepts(clauses, 4, run_sat(clauses, Deadline()).proof)


def test_dratify_agrees_on_a_whole_and_on_a_cut_proof():
    pigeons = PHP(5)
    whole = run_sat(pigeons.clauses, Deadline()).proof
    for proof, valid in ((whole, True), (whole[: len(whole) // 4], False), (whole[len(whole) // 2 :], False)):
        formula = dratify.parse_dimacs(pigeons.to_dimacs())
        second_opinion = dratify.check_proof(formula, "\n".join([*proof, "0"]), check_rat=False)
        assert accepts(pigeons.clauses, pigeons.nv, proof) == second_opinion.ok == valid


@given(st.lists(st.integers(1, 4), max_size=4), st.sampled_from([1, 1000]), st.integers(-1, 9), st.integers(0, 5))
def test_a_sum_has_exactly_the_right_models(weights, scale, low, width):
    for bits in itertools.product((0, 1), repeat=len(weights)):
        circuit = Circuit()
        inputs = [circuit.variable() for _ in weights]
        circuit.require_sum(
            [(w * scale, x) for w, x in zip(weights, inputs, strict=True)], low * scale, (low + width) * scale
        )
        fixed = [[x if bit else -x] for x, bit in zip(inputs, bits, strict=True)]
        total = sum(w * bit for w, bit in zip(weights, bits, strict=True))
        assert (run_sat(circuit.clauses + fixed, Deadline()).model is not None) == (low <= total <= low + width)
