import brute
import pytest

from suppsat import solve
from suppsat.solver.least_squares import LeastSquares
from suppsat.solver.search import Search

HALF = 10**6 + 1
IMPOSSIBLE = {
    "only fractions": brute.instance(2, "ab:1 ac:1 ad:1 bc:1 bd:1 abcd:0"),
    "too few rows": brute.instance(2 * HALF, f"a:{HALF} b:{HALF} c:{HALF} ab:0 ac:0 bc:0"),
}


@pytest.mark.parametrize("name", IMPOSSIBLE)
@pytest.mark.parametrize(("method", "engine"), [("search", Search), ("least-squares", LeastSquares)])
def test_a_method_gives_up_at_once_on_a_small_instance_without_a_database(name, method, engine, monkeypatch):
    turns = []
    advance = engine.advance
    monkeypatch.setattr(engine, "advance", lambda self, *given: turns.append((self, given[0])) or advance(self, *given))
    result = solve(IMPOSSIBLE[name], method, time_limit=30)
    assert (result.status, result.size) == ("unknown", IMPOSSIBLE[name].n)
    assert "auto can also refute" in result.reason
    assert sum(each is turns[0][0] for each, _ in turns) == 1
