"""Baskets, fixed and random, written in each form as the programs that users have would write them."""

# ruff: noqa: E501  (one form to a line)

import csv
import json

from random_files import ANY, NUMBERS, PHRASES, SIMPLE, SPACELESS, WORDS, lines, table

BASKETS = [
    ["whole milk", "rye, dark"],
    ["whole milk", "rye, dark", "café"],
    ["whole milk"],
    ["rye, dark", "café"],
    ["café"],
]


NUMBERED_BASKETS = [["1", "2"], ["1", "2", "3"], ["1"], ["2", "3"], ["3"]]


NAMED_BASKET_FILES = {
    "basket.csv": 'whole milk,"rye, dark"\nwhole milk,"rye, dark",café\nwhole milk\n"rye, dark",café\ncafé\n',
    "padded.csv": 'whole milk,"rye, dark",\nwhole milk,"rye, dark",café\nwhole milk,whole milk,\n"rye, dark",café,\ncafé,,\n',
    "headed.csv": 'ID,Item 1,Item 2,Item 3\n1,whole milk,"rye, dark"\n2,whole milk,"rye, dark",café\n3,whole milk\n4,"rye, dark",café\n5,café\n',
    "semicolons.csv": "whole milk;rye, dark\nwhole milk;rye, dark;café\nwhole milk\nrye, dark;café\ncafé\n",
    "tabs.txt": "whole milk\trye, dark\nwhole milk\trye, dark\tcafé\nwhole milk\nrye, dark\tcafé\ncafé\n",
    "long.csv": 'Date,Transaction,Item\nMon,1,whole milk\nMon,2,whole milk\nMon,1,"rye, dark"\nMon,2,"rye, dark"\nMon,2,café\n'
    'Tue,3,whole milk\nTue,3,whole milk\nTue,4,"rye, dark"\nTue,4,café\nTue,5,café\n',
    "titled.csv": "Sales in May\nORDER ID;PRODUCT\n1;whole milk\n1;rye, dark\n2;whole milk\n2;rye, dark\n2;café\n"
    "3;whole milk\n4;rye, dark\n4;café\n5;café\n",
    "onehot.csv": 'whole milk,"rye, dark",café\n1,1,0\n1,1,1\n1,0,0\n0,1,1\n0,0,1\n',
    "pandas.csv": ',whole milk,"rye, dark",café\n0,True,True,False\n1,True,True,True\n2,True,False,False\n3,False,True,True\n4,False,False,True\n',
    "labelled.csv": "Sales in May\nTID;whole milk;rye, dark;café\nT1;1;1;0\nT2;1;1;1\nT3;1;0;0\nT4;0;1;1\nT5;0;0;1\n",
    "spmf.txt": "@CONVERTED_FROM_TEXT\n@ITEM=1=whole milk\n@ITEM=2=rye, dark\n@ITEM=3=café\n1 2\n1 2 3\n1\n2 3\n3\n",
}


NUMBERED_BASKET_FILES = {
    "fimi.dat": "1 2\n1 2 3\n1 1\n2 3\n3\n",
    "commas.txt": "1,2\n1,2,3\n1\n2,3\n3\n",
    "tabs.dat": "1\t2\n1\t2\t3\n1\n2\t3\n3\n",
    "sequences.txt": "1 -1 2 -1 -2\n1 2 -1 3 -1 -2\n1 -1 -2\n2 -1 3 -1 -2\n3 -1 -2\n",
    "utilities.txt": "# profits\n1 2:9:4 5\n1 2 3:12:4 5 3\n1:4:4\n2 3:8:5 3\n3:3:3\n",
    "numbered-onehot.csv": "1,2,3\n1,1,0\n1,1,1\n1,0,0\n0,1,1\n0,0,1\n",
}


def items_of(baskets):
    return sorted({item for basket in baskets for item in basket})


def padded(baskets, filler):
    longest = max(map(len, baskets))
    return [basket + [filler] * (longest - len(basket)) for basket in baskets]


def pairs(baskets, start=1):
    return [[order, item] for order, basket in enumerate(baskets, start) for item in basket]


def matrix(baskets, cell, label=None):
    items = items_of(baskets)
    rows = [items, *([cell(item in basket, k + j) for j, item in enumerate(items)] for k, basket in enumerate(baskets))]
    return rows if label is None else [[k + 100 if k else label, *row] for k, row in enumerate(rows)]


def arff(baskets, kind, row):
    names = (item.replace("'", "\\'") for item in items_of(baskets))
    header = ["% a shop", "@RELATION shop", *(f"@attribute '{name}' {kind}" for name in names), "", "@data"]
    return lines([*header, *(row([item in basket for item in items_of(baskets)]) for basket in baskets)])


def numbered(baskets, start=1):
    return enumerate(baskets, start)


# The file's name, the names that the form can hold, and its writer.
BASKET_FORMS = {
    "plain.csv": (ANY, table),
    "semicolons.csv": (ANY, lambda b: table(b, ";")),
    "tabs.tsv": (ANY, lambda b: table(b, "\t")),
    "all-quoted.csv": (ANY, lambda b: table(b, quoting=csv.QUOTE_ALL)),
    "words.dat": (SPACELESS, lambda b: lines(map(" ".join, b))),
    "words.txt": (SPACELESS, lambda b: lines(map(" ".join, b))),
    "empty-padding.csv": (ANY, lambda b: table(padded(b, ""))),
    "na-padding.csv": (ANY, lambda b: table(padded(b, "NA"))),
    "r-padding.csv": (ANY, lambda b: table([["", *(f"V{k + 1}" for k in range(max(map(len, b))))], *([k, *r] for k, r in numbered(padded(b, "NA")))])),
    "pandas-padding.csv": (ANY, lambda b: table([["", *range(max(map(len, b)))], *([k, *r] for k, r in numbered(padded(b, ""), 0))])),
    "headed-padding.csv": (ANY, lambda b: table([[f"Item {k + 1}" for k in range(max(map(len, b)))], *padded(b, "nan")])),
    "python-lines.txt": (ANY, lambda b: lines(map(repr, b))),
    "python-tuples.txt": (ANY, lambda b: lines(f"{tuple(row)!r}," for row in b)),
    "python-value.txt": (ANY, lambda b: f"dataset = {b!r}\n"),
    "json-lines.jsonl": (ANY, lambda b: lines(map(json.dumps, b))),
    "lists.json": (ANY, lambda b: json.dumps(b, indent=1)),
    "by-id.json": (ANY, lambda b: json.dumps({f"T{k}": row for k, row in numbered(b)})),
    "records.json": (ANY, lambda b: json.dumps([{"id": k, "items": row} for k, row in numbered(b)])),
    "records.jsonl": (ANY, lambda b: lines(json.dumps({"order": k, "item": item}) for k, item in pairs(b))),
    "r-lines.txt": (ANY, lambda b: lines(f"c({json.dumps(row, ensure_ascii=False)[1:-1]})" for row in b)),
    "braces.txt": (SIMPLE, lambda b: lines("{" + ",".join(row) + "}" for row in b)),
    "inspect.txt": (SIMPLE, lambda b: lines(["    items", *(f"[{k}] {{{', '.join(row)}}}" for k, row in numbered(b))])),
    "list-cells.csv": (ANY, lambda b: table([["TransactionID", "Items"], *([k, repr(row)] for k, row in numbered(b))])),
    "list-cells-german.csv": (ANY, lambda b: table([["Kunde", "Korb", "Summe"], *([k % 3, repr(row), 2.5 * k] for k, row in numbered(b))], ";")),
    "list-column.csv": (ANY, lambda b: table([["", "0"], *([k, repr(row)] for k, row in numbered(b, 0))])),
    "numpy-cells.csv": (ANY, lambda b: table([["order", "products"], *([k, f"[{' '.join(map(repr, row))}]"] for k, row in numbered(b))])),
    "brace-cells.csv": (SIMPLE, lambda b: table([["", "items"], *([k, "{" + ",".join(row) + "}"] for k, row in numbered(b))])),
    "joined.csv": (SIMPLE, lambda b: table([["TID", "Item"], *([f"T{k}", ", ".join(row)] for k, row in numbered(b))])),
    "joined-bars.csv": (ANY, lambda b: table([["Nr", "Waren"], *([k, "|".join(row)] for k, row in numbered(b))])),
    "joined-spaces.csv": (SPACELESS, lambda b: table([["TID", "Items"], *([k, " ".join(row)] for k, row in numbered(b))])),
    "joined-no-header.csv": (SIMPLE, lambda b: table([k, ",".join(row)] for k, row in numbered(b, 501))),
    "joined-after-tab.txt": (SIMPLE, lambda b: lines(f"{k}\t{','.join(row)}" for k, row in numbered(b, 501))),
    "quoted-whole.csv": (SIMPLE, lambda b: table(([",".join(row)] for row in b), quoting=csv.QUOTE_ALL)),
    "id-first.csv": (ANY, lambda b: table([k, *row] for k, row in numbered(b, 1001))),
    "id-first-header.csv": (ANY, lambda b: table([["TID", "Items"], *([k, *row] for k, row in numbered(b))])),
    "id-first.dat": (SPACELESS, lambda b: lines(" ".join([str(k), *row]) for k, row in numbered(b))),
    "id-colon.txt": (SIMPLE, lambda b: lines(f"T{k}: {', '.join(row)}" for k, row in numbered(b))),
    "long.csv": (ANY, lambda b: table([["Order", "Item"], *pairs(b)])),
    "long-german.csv": (ANY, lambda b: table([["Bon", "Artikel"], *pairs(b)], ";")),
    "long-wide.csv": (ANY, lambda b: table([["Menge", "Bon", "Artikel"], *([1 + k % 2, *p] for k, p in enumerate(pairs(b)))])),
    "long-by-item.csv": (ANY, lambda b: table([["Bon", "Artikel"], *sorted(pairs(b), key=lambda pair: pair[1])])),
    "long-no-header.csv": (ANY, lambda b: table(pairs(b, 1001))),
    "two-keys.csv": (ANY, lambda b: table([["Member", "Date", "Item"], *([k % 3, f"{k // 3 + 1:02}-01-2015", x] for k, x in pairs(b))])),
    "one-hot.csv": (ANY, lambda b: table(matrix(b, lambda present, _: int(present)))),
    "one-hot-id.csv": (ANY, lambda b: table(matrix(b, lambda present, _: present, "TID"))),
    "quantities.csv": (ANY, lambda b: table(matrix(b, lambda present, k: present * (1.0 + k % 5), "InvoiceNo"))),
    "quantities-blank.csv": (ANY, lambda b: table(matrix(b, lambda present, k: 1 + k % 3 if present else "", "Bon"))),
    "dense.arff": (ANY, lambda b: arff(b, "{ t}", lambda bits: ",".join("t" if bit else "?" for bit in bits))),
    "sparse.arff": (ANY, lambda b: arff(b, "{0,1}", lambda bits: "{" + ", ".join(f"{k} 1" for k, x in enumerate(bits) if x) + "}")),
    "orange.basket": (SIMPLE, lambda b: lines(", ".join(x + "=2" * (k % 2) for x in row) for k, row in numbered(b))),
    "empty-rows.csv": (ANY, lambda b: table([["Order", "Item"], ["", ""], *pairs(b), ["", ""]])),
    "commented-one-hot.csv": (ANY, lambda b: "# Source: shop\n" + table(matrix(b, lambda present, _: int(present)))),
    "r-tabs.txt": (SIMPLE, lambda b: table([["", "items"], *([k, "{" + ",".join(row) + "}"] for k, row in numbered(b))], "\t", quoting=csv.QUOTE_ALL)),
    "cart-cells.csv": (ANY, lambda b: table([["user", "cart"], *([f"u{k}", repr(tuple(row))] for k, row in numbered(b))])),
    "r-cells.csv": (ANY, lambda b: table([["", "id", "basket"], *([k, k + 50, f"c({json.dumps(row)[1:-1]})"] for k, row in numbered(b))])),
    "r-value.txt": (ANY, lambda b: "baskets <- list(" + ",\n".join(f"c({json.dumps(row, ensure_ascii=False)[1:-1]})" for row in b) + ")\n"),
    "inspect-ids.txt": (SIMPLE, lambda b: lines(["    items    transactionID", *(f"[{k}] {{{', '.join(row)}}}  {100 + k}" for k, row in numbered(b))])),
    "spark-rows.txt": (ANY, lambda b: lines(f"Row(id={k}, items={row!r})" for k, row in numbered(b))),
    "spark-pairs.txt": (ANY, lambda b: lines(map(repr, numbered(b)))),
    "joined-semicolons.csv": (SIMPLE, lambda b: table([["", "InvoiceNo", "Description"], *([k, 900 + k, ";".join(row)] for k, row in numbered(b, 0))])),
    "float-padding.csv": ([NUMBERS], lambda b: table(padded([[row[0], *map(float, row[1:])] for row in b], ""))),
    "saved-twice.csv": (ANY, lambda b: table([["", "Unnamed: 0", *range(max(map(len, b)))], *([k, k, *r] for k, r in numbered(padded(b, ""), 0))])),
    "german-padding.csv": ([WORDS, PHRASES], lambda b: table([[f"Produkt{k + 1}" for k in range(max(map(len, b)))], *padded(b, "")])),
    "handout.txt": (SIMPLE, lambda b: lines(["TID Items", *(f"T{k} {', '.join(row)}" for k, row in numbered(b))])),
    "count-first.txt": ([WORDS, PHRASES], lambda b: lines([len(b), *map(",".join, b)])),
    "long-from-r.csv": (ANY, lambda b: table([["", "V1", "V2"], *([k, *pair] for k, pair in numbered(pairs(b, 1001)))])),
    "receipts-by-store.csv": (ANY, lambda b: table([["store", "receipt", "item"], *([f"S{k % 2}", k // 2, x] for k, x in pairs(b, 2))])),
    "ticks.csv": (ANY, lambda b: table(matrix(b, lambda present, _: "✓" * present))),
    "time-stamps.txt": ([NUMBERS], lambda b: lines(f"{' '.join(row)}|{k}" for k, row in numbered(b))),
    "utilities.txt": ([NUMBERS], lambda b: lines(" ".join(f"{x}[{k}] -1" for x in row) + " -2 SUtility:9" for k, row in numbered(b))),
}  # fmt: skip
