"""Random data, written in each form as the programs that users have would write it."""

# ruff: noqa: E501  (one form to a line)

import csv
import io
import json
from collections import Counter
from itertools import combinations

import networkx as nx

WORDS = ["fig", "rye", "kale", "jam", "tea", "ham", "café", "leek", "Eggs", "plum", "rolls/buns", "7up"]
PHRASES = ["oat milk", "green beans", "ice cream", "salt & pepper", "baker's yeast", "soda (diet)", *WORDS[:6]]
AWKWARD = [
    "rye, dark",
    '12" pizza',
    "a=b",
    "#1 sauce",
    "50% off",
    "C++",
    "日本",
    "x:y",
    "[new] mop",
    "it's",
    *PHRASES[:6],
]
NUMBERS = [str(number) for number in (1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233)]
CODES = [f"I{number}" for number in range(1, 13)]
ANY, SIMPLE, SPACELESS = (
    [WORDS, PHRASES, AWKWARD, NUMBERS, CODES],
    [WORDS, PHRASES, NUMBERS, CODES],
    [WORDS, NUMBERS, CODES],
)


def random_baskets(random, pools):
    """Baskets in which items recur, as they do in any data that is worth mining."""
    items = random.sample(random.choice(pools), random.randint(4, 8))
    size = random.choice([6, 8, 12, 30, 80])
    while True:
        baskets = [random.sample(items, random.randint(1, 4)) for _ in range(size)]
        uses = Counter(item for basket in baskets for item in basket)
        if min(uses.values()) > 1 and len(set(map(len, baskets))) > 2 and len(uses) > 3:
            return baskets


def table(rows, mark=",", **options):
    text = io.StringIO()
    csv.writer(text, delimiter=mark, lineterminator="\n", **options).writerows(rows)
    return text.getvalue()


def lines(texts):
    return "".join(f"{text}\n" for text in texts)


def supports_of(baskets):
    """The support of each itemset of up to three items that occurs."""
    return Counter(each for basket in baskets for size in (1, 2, 3) for each in combinations(sorted(basket), size))


def printed(header, rows, left=False):
    rows = [header, *([str(cell) for cell in row] for row in rows)]
    sizes = [max(len(row[k]) for row in rows) for k in range(len(header))]
    return [
        [cell.ljust(size) if left else cell.rjust(size) for cell, size in zip(row, sizes, strict=True)] for row in rows
    ]


def bordered(header, rows):
    top, *body = printed(header, rows)
    rule = "+" + "+".join("-" * len(cell) for cell in top) + "+"
    return lines([rule, f"|{'|'.join(top)}|", rule, *(f"|{'|'.join(row)}|" for row in body), rule])


def weka(supports, n):
    text = f"Instances:    {n}\n\nApriori\n=======\n\nGenerated sets of large itemsets:\n\n"
    for size in sorted(set(map(len, supports))):
        found = [" ".join([*(f"{x}=t" for x in s), str(k)]) for s, k in supports.items() if len(s) == size]
        text += f"Size of set of large itemsets L({size}): {len(found)}\n\nLarge Itemsets L({size}):\n{lines(found)}\n"
    return text + "Best rules found:\n\n 1. a=t 4 ==> b=t 4    <conf:(1)>\n"


def each(line):
    return lambda supports, n: lines(line(s, k) for s, k in supports.items())


def under(header, row):
    return lambda supports, n: table([header, *(row(s, k, n) for s, k in supports.items())])


def float32(share):
    import numpy

    return numpy.float32(share)


LIST_FORMS = {
    "spmf.txt": (SPACELESS, each(lambda s, k: f"{' '.join(s)} #SUP: {k}")),
    "spmf-names.txt": ([PHRASES], each(lambda s, k: f"{' '.join(s)} #SUP: {k}")),
    "spmf-utility.txt": (SPACELESS, each(lambda s, k: f"{' '.join(s)} #UTIL: {7 * k} #SUP: {k}")),
    "pami.txt": (ANY, each(lambda s, k: "\t".join(s) + f":{k}")),
    "spaces-colon.txt": (SIMPLE, each(lambda s, k: f"{' '.join(s)}:{k}")),
    "commas-colon.txt": (SIMPLE, each(lambda s, k: f"{', '.join(s)} : {k}")),
    "commas-last.csv": (SIMPLE, each(lambda s, k: f"{','.join(s)},{k}")),
    "brackets.txt": (SIMPLE, each(lambda s, k: f"[{', '.join(s)}]: {k}")),
    "braces.txt": (SIMPLE, each(lambda s, k: f"{{{','.join(s)}}} {k}")),
    "braces-spaces.txt": (SPACELESS, each(lambda s, k: f"{{{' '.join(s)}}}, {k}")),
    "tuples.txt": (ANY, each(lambda s, k: f"{s!r}: {k}")),
    "pairs.txt": (ANY, each(lambda s, k: repr((s, k)))),
    "frozensets.txt": (ANY, each(lambda s, k: f"frozenset({{{repr(list(s))[1:-1]}}})\t{k}")),
    "labelled.txt": (ANY, each(lambda s, k: f"Itemset: {list(s)!r}, Support: {k}")),
    "number-first.txt": (ANY, each(lambda s, k: f"{k}\t{list(s)!r}")),
    "dict.txt": (ANY, lambda supports, n: repr(dict(supports))),
    "records.json": (ANY, lambda supports, n: json.dumps([{"itemset": s, "support": k / n} for s, k in supports.items()])),
    "spark.json": (ANY, each(lambda s, k: json.dumps({"items": s, "freq": k}))),
    "plus.csv": (SIMPLE, under(["itemset", "support"], lambda s, k, n: [" + ".join(s), k])),
    "typed.csv": (ANY, under(["Itemset", "Support (%)"], lambda s, k, n: [";".join(s), f"{100 * k / n:.1f}"])),
    "tuple-cells.csv": (ANY, under(["support", "itemsets"], lambda s, k, n: [k / n, repr(s)])),
    "numpy-cells.csv": (ANY, under(["support", "itemsets"], lambda s, k, n: [round(k / n, 3), f"[{' '.join(map(repr, s))}]"])),
    "float32.csv": (ANY, under(["support", "itemsets"], lambda s, k, n: [str(float32(k / n)), repr(list(s))])),
    "widened.csv": (ANY, under(["support", "itemsets"], lambda s, k, n: [float(float32(k / n)), repr(list(s))])),
    "pami.csv": (SIMPLE, under(["Patterns", "Support"], lambda s, k, n: [" ".join(s) + " ", k])),
    "inspect.txt": (SIMPLE, lambda supports, n: lines(map(" ".join, printed(["", "items", "support", "count"], ([f"[{j}]", "{" + ", ".join(s) + "}", f"{k / n:.7f}", k] for j, (s, k) in enumerate(supports.items(), 1)), left=True)))),
    "frame.txt": (SIMPLE, lambda supports, n: lines(map("  ".join, printed(["", "support", "itemsets"], ([j, f"{k / n:.6f}", f"({', '.join(s)})"] for j, (s, k) in enumerate(supports.items())))))),
    "show.txt": (SIMPLE, lambda supports, n: bordered(["items", "freq"], ([f"[{', '.join(s)}]", k] for s, k in supports.items()))),
    "support-first.txt": (SIMPLE, each(lambda s, k: f"{k}:{';'.join(s)}")),
    "support-then-words.txt": (SPACELESS, each(lambda s, k: f"{k}\t{' '.join(s)}")),
    "spark-rows.txt": (ANY, each(lambda s, k: f"FreqItemset(items={list(s)!r}, freq={k})")),
    "angles.txt": (SIMPLE, each(lambda s, k: f"<{', '.join(s)}> {k}")),
    "hyphens.csv": (SIMPLE, under(["itemset", "support"], lambda s, k, n: ["-".join(s), k])),
    "out-of-n.csv": (ANY, under(["Itemset", "Support"], lambda s, k, n: [";".join(s), f"{k}/{n}"])),
    "weka.txt": (SIMPLE, weka),
}  # fmt: skip


def random_graph(random, pools):
    """A connected graph with the vertices 1 to n, or with names."""
    size = random.randint(5, 12)
    while not nx.is_connected(graph := nx.gnp_random_graph(size, random.choice([0.3, 0.6]), random.randrange(10**9))):
        pass
    names = random.choice(pools)
    return nx.relabel_nodes(graph, dict(enumerate(random.sample(names[:size], size))))


def pajek(graph):
    number = {vertex: k for k, vertex in enumerate(graph, 1)}
    edges = [f"{number[u]} {number[v]} 1.0" for u, v in graph.edges]
    return lines(
        [
            f"*Vertices {len(graph)}",
            *(f'{k} "{v}"' for v, k in number.items()),
            "*Arcs",
            *edges[:2],
            "*Edges",
            *edges[2:],
        ]
    )


COUNTING, TAGS = [str(k) for k in range(1, 13)], ["#" + word for word in WORDS[:10]] + ["ann", "bob"]
NAMED, BARE = [COUNTING, WORDS, PHRASES, CODES], [COUNTING, WORDS, CODES]
GRAPH_FORMS = {
    "edges.txt": (BARE, lambda g: lines(map(" ".join, g.edges))),
    "edges.csv": (NAMED, lambda g: table(g.edges)),
    "weights.txt": (BARE, lambda g: lines(f"{u} {v} {1 + k % 7}" for k, (u, v) in enumerate(g.edges))),
    "counts-first.txt": ([COUNTING], lambda g: lines([f"{len(g)} {g.size()}", *map(" ".join, g.edges)])),
    "counts-above.txt": ([COUNTING], lambda g: lines([len(g), g.size(), *map(" ".join, g.edges)])),
    "matrix.mtx": ([COUNTING], lambda g: lines(["%%MatrixMarket matrix coordinate real general", f"{len(g)} {len(g)} {g.size()}", *(f"{u} {v} .5" for u, v in g.edges)])),
    "tuples.txt": (NAMED, lambda g: lines(map(repr, g.edges))),
    "tuple-list.txt": (NAMED, lambda g: repr(list(g.edges))),
    "dashes.txt": (BARE, lambda g: lines(map(" -- ".join, g.edges))),
    "floats.csv": ([COUNTING], lambda g: table((u, float(v)) for u, v in g.edges)),
    "decimal-commas.csv": ([COUNTING], lambda g: table([["from", "to"], *((u, f"{v},0") for u, v in g.edges)], ";")),
    "colons.txt": (NAMED, lambda g: lines(f"{u}: {', '.join(g[u])}" for u in g)),
    "adjlist.txt": (BARE, lambda g: lines(nx.generate_adjlist(g))),
    "neighbors.json": (NAMED, lambda g: json.dumps(nx.to_dict_of_lists(g))),
    "node-link.json": (NAMED, lambda g: json.dumps({"nodes": [{"id": v} for v in g], "links": [{"source": u, "target": v} for u, v in g.edges]})),
    "square.csv": (NAMED, lambda g: table([["", *g], *([u, *(int(v in g[u]) for v in g)] for u in g)])),
    "pajek.net": (NAMED, pajek),
    "index.csv": (NAMED, lambda g: table([["", "0", "1"], *([k, *edge] for k, edge in enumerate(g.edges))])),
    "index-no-header.csv": (NAMED, lambda g: table([k, *edge] for k, edge in enumerate(g.edges))),
    "german.csv": (NAMED, lambda g: table([["Von", "Nach"], *g.edges], ";")),
    "hashtags.csv": ([TAGS], lambda g: table(g.edges)),
    "attributes.txt": (BARE, lambda g: lines(f"{u} {v} {{'weight': 3}}" for u, v in g.edges)),
    "numbered.txt": (BARE, lambda g: lines(f"{k}: {u} {v}" for k, (u, v) in enumerate(g.edges))),
    "edge-ids.csv": (NAMED, lambda g: table([["Kante", "Von", "Nach"], *([f"e{k}", *edge] for k, edge in enumerate(g.edges))])),
    "neighbor-cells.csv": (NAMED, lambda g: table([["node", "neighbors"], *([u, repr(list(g[u]))] for u in g)])),
    "neighbors-after-tab.txt": (NAMED, lambda g: lines(f"{u}\t{','.join(g[u])}" for u in g)),
    "counted-lists.txt": (BARE, lambda g: lines([len(g), *(" ".join([u, *g[u]]) for u in g)])),
    "neighbors.py": (NAMED, lambda g: f"graph = {nx.to_dict_of_lists(g)!r}"),
    "savetxt.txt": ([COUNTING], lambda g: lines(" ".join(f"{v in g[u]:.18e}" for v in g) for u in g)),
    "printed-array.txt": ([COUNTING], lambda g: str(nx.to_numpy_array(g, dtype=int))),
    "labels-first.tgf": (BARE, lambda g: lines([*(f"{v} label{v}" for v in g), "#", *map(" ".join, g.edges)])),
    "one-line.gml": (NAMED, lambda g: 'Creator "x" ' + " ".join(nx.generate_gml(g))),
    "plain.graphml": (NAMED, lambda g: lines(nx.generate_graphml(g))),
}  # fmt: skip
