"""A public function that takes `**options` still refuses a keyword that it does not know."""

import inspect

import pytest

import suppsat
from suppsat import Database, Instance

ONE, ROWS, SECRETS = Instance(2, {"a": 1}), Database([["a"], []]), ["a:1..1"]
ARGUMENTS = {
    "graph": "K4",
    "instance": ONE,
    "instances": ONE,
    "itemsets": ONE,
    "baskets": ROWS,
    "database": ROWS,
    "evidence": ROWS,
    "secrets": SECRETS,
    "min_support": 1,
    "program": "paper",
    "build": suppsat.reduce,
    "subject": "K4",
}
OPEN = [
    function
    for name in suppsat.__all__
    if inspect.isfunction(function := getattr(suppsat, name)) and inspect.getfullargspec(function).varkw
]


@pytest.mark.parametrize("function", OPEN, ids=lambda function: function.__name__)
def test_an_unknown_keyword_is_a_type_error(function):
    arguments = {name: ARGUMENTS[name] for name in inspect.getfullargspec(function).args if name in ARGUMENTS}
    own = str(inspect.signature(function))
    for keyword in ("tolerence", "keep_empty" if "GraphReading" in own else "ignore_loops"):
        with pytest.raises(TypeError, match=keyword):
            function(**arguments, **{keyword: 1})
