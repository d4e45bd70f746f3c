"""Damaged input ends in a result or in our own error."""

import tempfile
from pathlib import Path

import pytest
import sample_files as samples
from basket_files import NAMED_BASKET_FILES, NUMBERED_BASKET_FILES
from hypothesis import given, settings
from hypothesis import strategies as st

import suppsat
from suppsat.regression.baseline import read_baseline

STORED = Path(__file__).parents[1] / "samples" / "v1"
PIECES = [
    b"",
    b"\n",
    b",",
    b";",
    b'"',
    b" ",
    b"-",
    b"0",
    b"9" * 30,
    b"{",
    b"[",
    b"(",
    b":",
    b"\xff",
    b"\0",
    b"1e999",
    b"null",
    b"[]",
    b"\\",
]
edits = st.lists(
    st.tuples(st.floats(0, 1), st.sampled_from([0, 0, 1, 3, 10**6]), st.sampled_from(PIECES)), min_size=1, max_size=3
)


def check_stored(path):
    return suppsat.check(STORED / path.name.replace(".json", ".instance.json"), path)


READERS = {
    "baskets": (suppsat.read_baskets, NAMED_BASKET_FILES | NUMBERED_BASKET_FILES),
    "lists": (lambda path: suppsat.read_instance(path, n=8), samples.ITEMSET_FILES),
    "graphs": (suppsat.read_graphs, samples.GRAPH_FILES),
    "secrets": (suppsat.read_secrets, samples.SECRET_FILES),
    "baselines": (read_baseline, {"baseline.json": (STORED / "baseline.json").read_text()}),
    "evidence": (
        check_stored,
        {
            f"{name}.json": (STORED / f"{name}.json").read_text()
            for name in ("database", "linear", "counting", "slots", "cases", "disclosure")
        },
    ),
}


@pytest.mark.parametrize("kind", READERS)
@settings(max_examples=4 * settings().max_examples)
@given(data=st.data(), changes=edits)
def test_no_other_error_escapes(kind, data, changes):
    read, files = READERS[kind]
    name = data.draw(st.sampled_from(sorted(files)))
    content = files[name].encode()
    for place, removed, piece in changes:
        at = int(place * len(content))
        content = content[:at] + piece + content[at + removed :]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_bytes(content)
        try:
            outcome = read(Path(folder, name))
        except suppsat.InputError as error:
            outcome = error
    assert not isinstance(outcome, Exception) or name in str(outcome)
