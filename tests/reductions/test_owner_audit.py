import brute
import networkx as nx
import pytest

import suppsat
from suppsat.reductions import owner_question

GRAPHS = {"none": nx.Graph(), "K3": nx.complete_graph(3), "C5": nx.cycle_graph(5), "K4": nx.complete_graph(4)}


@pytest.mark.parametrize("tolerance", [0, 1])
@pytest.mark.parametrize("graph", GRAPHS.values(), ids=GRAPHS)
def test_the_owner_has_a_database_and_the_secret_is_forced_exactly_without_a_coloring(graph, tolerance):
    instance, secret, database = owner_question(graph, tolerance)
    assert suppsat.check(instance.replace(tolerance=0), database)
    assert secret.error(database.support(secret.itemset)) == 0
    (finding,) = suppsat.audit(instance, [secret])
    assert finding.verdict == ("safe" if brute.colorable(graph) else "disclosed")
