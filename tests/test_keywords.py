"""No public function swallows a keyword that it does not know, and so answers another question."""

import importlib
import inspect

import networkx as nx
import pytest
from surface import MODULES

from suppsat import Database, Instance, Secret

FUNCTIONS = {
    f"{module.__name__}.{name}": value
    for module in map(importlib.import_module, MODULES)
    for name in module.__all__
    if inspect.isfunction(value := getattr(module, name))
}
INSTANCE, DATABASE = Instance(2, {"a": 1}), Database([["a"], []])
# Sound arguments, by the names of the parameters. Only a function with `**options` gets as far as looking at them.
ARGUMENTS = {
    **dict.fromkeys(["instance", "itemsets", "supports"], INSTANCE),
    **dict.fromkeys(["database", "baskets", "evidence"], DATABASE),
    "graph": nx.path_graph(2),
    "min_support": 1,
    "secrets": [Secret(["a"], 1)],
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_an_unknown_keyword_is_a_type_error(name):
    parameters = inspect.signature(FUNCTIONS[name]).parameters.values()
    required = [each.name for each in parameters if each.default is each.empty and each.kind < each.VAR_POSITIONAL]
    with pytest.raises(TypeError, match="tolerence"):
        FUNCTIONS[name](*map(ARGUMENTS.get, required), tolerence=1)
