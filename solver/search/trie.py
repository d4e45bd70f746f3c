"""For each literal, a trie of the cells that hold it, so that an edit visits only the cells that its row is in."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Trie(NamedTuple):
    """Node k is the root of literal k. A node's children come in groups, one per 64-bit word of literals."""

    cell: NDArray[np.int32]  # per node: the cell that ends there, or the spare cell that costs nothing
    first_group: NDArray[np.int32]  # per node, and one more
    word: NDArray[np.int32]  # per group: which word of a row to look at
    mask: NDArray[np.uint64]  # per group: the literals in that word that have a child
    first_child: NDArray[np.int32]  # per group
    stack: NDArray[np.int32]  # scratch space for a walk


def build_trie(literals: NDArray[np.int64], starts: NDArray[np.int64], literal_count: int) -> Trie:
    """Build all tries a level at a time. Cell c has the ascending literals `literals[starts[c]:starts[c + 1]]`."""
    lengths = np.diff(starts)
    # One path per literal of each cell: from that literal's root through the cell's other literals.
    owner = np.repeat(np.arange(len(lengths)), lengths)
    skipped = np.arange(len(literals)) - starts[owner]
    node = literals.copy()
    edges = [np.empty(0, np.int64)]
    nodes = literal_count
    for depth in range(int(lengths.max(initial=1)) - 1):
        alive = np.flatnonzero(lengths[owner] > depth + 1)
        following = literals[starts[owner[alive]] + depth + (skipped[alive] <= depth)]
        level, child = np.unique(node[alive] * literal_count + following, return_inverse=True)
        node[alive] = nodes + child
        nodes += len(level)
        edges.append(level)
    edge = np.concatenate(edges)
    groups, first = np.unique(edge >> 6, return_index=True)
    parent, word = np.divmod(groups, literal_count >> 6)
    bits = np.uint64(1) << (edge & 63).astype(np.uint64)
    cell = np.full(nodes, len(lengths), np.int32)
    cell[node] = owner
    return Trie(
        cell=cell,
        first_group=np.searchsorted(parent, np.arange(nodes + 1)).astype(np.int32),
        word=word.astype(np.int32),
        mask=np.bitwise_or.reduceat(bits, first),
        first_child=(literal_count + first).astype(np.int32),
        stack=np.empty(nodes, np.int32),
    )
