"""Getting data in and out."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypedDict, Unpack

from suppsat.api.inputs import Baskets, Graph, Secrets, Supports
from suppsat.core import json_files
from suppsat.core.certificates import Certificate, Disclosure
from suppsat.core.database import Database
from suppsat.core.errors import InputError, option
from suppsat.core.instance import Constraint, Instance, Secret
from suppsat.core.itemsets import EMPTY, brief, printable
from suppsat.core.result import Result
from suppsat.formats.baskets.reading import database_from_object, parse_baskets, parse_written_database
from suppsat.formats.itemsets.reading import instance_from_object, parse_instance
from suppsat.formats.itemsets.secrets import parse_secret, parse_secrets
from suppsat.formats.options import ReadOptions
from suppsat.formats.output import write_text
from suppsat.formats.source import PathLike, is_path, opened, require_choice
from suppsat.formats.source.documents import read_document
from suppsat.formats.source.literals import is_own_document
from suppsat.formats.writers.databases import require_clean_names, write_database
from suppsat.formats.writers.instances import write_instance

if TYPE_CHECKING:
    import networkx as nx

Evidence = Database | Certificate | Disclosure


class BasketReading(TypedDict, total=False):
    """The options of `read_baskets`, which every function that takes baskets passes on."""

    format: str | None
    keep_empty: bool
    id_column: str | None
    item_column: str | None
    separator: str | None
    skip_lines: int | None
    encoding: str | None


class ListReading(TypedDict, total=False):
    """The options of `read_instance`, which every function that takes an instance passes on."""

    n: int | None
    supports: str | None
    format: str | None
    skip_lines: int | None
    encoding: str | None


class GraphReading(TypedDict, total=False):
    """The options of `read_graphs`, which every function that takes a graph passes on."""

    format: str | None
    ignore_loops: bool
    edge_columns: str | None
    skip_lines: int | None
    encoding: str | None


def read_options(options: Mapping[str, Any], kind: type) -> ReadOptions:
    """The options that were given. One that `kind` does not list is refused, as Python refuses an unknown keyword."""
    if unknown := options.keys() - kind.__annotations__.keys():
        raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
    return ReadOptions(**options)


def read_baskets(baskets: Baskets, **options: Unpack[BasketReading]) -> Database:
    """Read baskets as a database. Their form is found from their content.

    Args:
        baskets: A file, `-` for standard input, a list of lists of items, records, a matrix or a DataFrame.
        **options: What settles a doubtful reading. `format` names the form. `id_column` and `item_column` name the
            columns of a table, by heading or by number. `separator` is what stands between cells. `skip_lines` leaves
            out a title, and `keep_empty` counts blank lines as empty transactions.

    Raises:
        InputError: No form accounts for all of the input, or several do. The message then shows each reading.

    Examples:
        >>> read_baskets([["milk", "jam"], ["milk"]]).support(["milk"])
        2
        >>> read_baskets([{"order": 1, "item": "milk"}, {"order": 1, "item": "jam"}, {"order": 2, "item": "jam"}]).size
        2
    """
    settings = read_options(options, BasketReading)
    if isinstance(baskets, Database):
        return baskets
    if not is_path(baskets):
        return database_from_object(baskets, settings)
    with opened(baskets, settings) as source:
        return parse_baskets(source, settings)


def read_instance(instance: Supports, **options: Unpack[ListReading]) -> Instance:
    """Read an instance, or make one from a list of itemsets with their supports.

    Args:
        instance: A file, an `{itemset: support}` dict, or the result of mlxtend, pyfim or efficient-apriori.
        **options: `n` is the number of transactions, which most lists do not state. `supports` says that the numbers
            are a `count`, a `fraction` or a `percent`. `format` names the form, and `skip_lines` leaves out a title.

    Examples:
        >>> read_instance([(("milk",), 0.5), (("jam", "milk"), 0.25)], n=8)
        Instance(8, [Constraint(['milk'], 4), Constraint(['jam', 'milk'], 2)])
    """
    settings = read_options(options, ListReading)
    if isinstance(instance, Instance):
        if settings.n not in (None, instance.n):
            raise InputError(f"the instance has n={instance.n}, but {option('n', settings.n)} was given")
        return instance
    if not is_path(instance):
        return instance_from_object(instance, settings)
    with opened(instance, settings) as source:
        return parse_instance(source, settings)


def read_evidence(
    evidence: Baskets | Evidence | Result, items: Iterable[str] = (), **options: Unpack[BasketReading]
) -> Evidence:
    """Read a certificate, or a database in which blank lines are empty transactions.

    Args:
        evidence: A file, a result, or baskets of any kind that `read_baskets` takes.
        items: The items that the database is expected to hold. They settle a file that fits several forms.
        **options: How to read baskets, as for `read_baskets`.

    Examples:
        >>> write(Database([["milk"], []]), "baskets.csv")
        >>> read_evidence("baskets.csv", ["milk"]).size
        2
    """
    settings = read_options(options, BasketReading)
    if isinstance(evidence, Result):
        if (found := evidence.certificate or evidence.database) is None:
            raise InputError("this result holds neither a database nor a certificate")
        return found
    if isinstance(evidence, Evidence):
        return evidence
    if not is_path(evidence):
        return read_baskets(evidence, **options)
    with opened(evidence, settings) as source:
        if settings.format in (None, "json") and is_own_document(source):
            stored: Evidence = read_document(source, Evidence, "a database or a certificate")
            return stored
        return parse_written_database(source, list(items), replace(settings, keep_empty=True))


def read_secrets(secrets: Secrets) -> tuple[Secret, ...]:
    """Read secrets: itemsets, each with the interval in which its support must not be shown to lie.

    Args:
        secrets: A file, an `{itemset: (min, max)}` dict, or a list of `Secret`s and texts such as `"a,b:1..3"`.

    Examples:
        >>> read_secrets(["milk,rye:1..3"]) == (Secret(["milk", "rye"], 1, 3),)
        True
    """
    if is_path(secrets):
        with opened(secrets) as source:
            return parse_secrets(source)
    if isinstance(secrets, Mapping):
        secrets = Instance(0, secrets).constraints
    listed: list[Any] = list(secrets) if isinstance(secrets, Iterable) else [secrets]
    for secret in listed:
        if not isinstance(secret, str | Constraint):
            raise InputError(f"a secret is a Secret or a text such as 'milk,rye:1..3', not {brief(secret)}")
    return tuple(parse_secret(s) if isinstance(s, str) else Secret(s.itemset, s.low, s.high) for s in listed)


def read_graphs(graph: Graph, **options: Unpack[GraphReading]) -> "list[nx.Graph[Any]]":
    """Read the graphs in a file, or the one that a name or an object stands for. A file wins over a name.

    Args:
        graph: A file, a name such as `petersen` or `K4`, a NetworkX graph, a list of pairs, a dict of each vertex's
            neighbors, an adjacency matrix, or a DataFrame of edges.
        **options: `format` names a file's form, `skip_lines` leaves out a title, and `ignore_loops` drops self-loops.

    Examples:
        >>> (graph,) = read_graphs("K4")
        >>> len(graph), graph.number_of_edges()
        (4, 6)
    """
    import networkx as nx

    from suppsat.formats.graphs.named import GRAPH_NAMES, named_graph
    from suppsat.formats.graphs.objects import graph_from_object
    from suppsat.formats.graphs.reading import parse_graphs

    settings = read_options(options, GraphReading)
    if isinstance(graph, nx.Graph):
        graphs = [graph]
    elif not is_path(graph):
        graphs = [graph_from_object(graph, settings)]
    elif os.fspath(graph) == "-" or (os.path.exists(graph) and not os.path.isdir(graph)):
        with opened(graph, settings) as source:
            if not (graphs := parse_graphs(source, settings)):
                raise InputError("the file holds no graph")
    elif (named := named_graph(os.fspath(graph))) is not None:
        graphs = [named]
    else:
        raise InputError(f"{printable(os.fspath(graph))}: no such file, and no graph's name ({GRAPH_NAMES})")
    if options.get("ignore_loops"):
        graphs = [nx.Graph(each) for each in graphs]
        for each in graphs:
            each.remove_edges_from(list(nx.selfloop_edges(each)))
    return graphs


def write(value: json_files.Stored, path: PathLike, *, format: str | None = None) -> None:
    """Write a file, whole or not at all.

    Args:
        value: An instance, a database, a list of secrets or a certificate.
        path: The file, or `-` for standard output. Its ending selects the format, and a further `.gz` compresses it.
        format: The format, if the ending is not to select it.

    Raises:
        InputError: The file cannot be written, or its format cannot hold the value. An old file is then left as it was.

    Examples:
        >>> write(Database([["jam", "milk"]]), "-", format="basket")
        jam,milk
    """
    if isinstance(value, Instance):
        write_instance(value, path, format)
    elif isinstance(value, Database):
        write_database(value, path, format)
    else:
        require_choice(format, ("json",), "the format of secrets and certificates")
        if not isinstance(value, Certificate | Disclosure):
            if not isinstance(value, list | tuple) or not all(isinstance(secret, Secret) for secret in value):
                raise InputError(f"write takes an instance, a database, secrets or a certificate, not {brief(value)}")
            require_clean_names(EMPTY.union(*(secret.itemset for secret in value)))
        write_text(path, json_files.dump_lines(value))
