"""The same small data in every form that is read."""

# Each says, of 8 transactions: 5 hold the item 1, 4 the item 2, and 3 both.
ITEMSET_FILES = {
    "spmf.txt": "#SUP: 8\n1 #SUP: 5 #TID: 0 1 2 3 4\n2 #SUP: 4\n1 2  #SUP: 3\n",
    "lcm.txt": "1 (5)\n2 (4)\n2 1 (3)\n(8)\n",
    "borgelt.txt": "1 (62.5)\n2 (50)\n1 2 (37.5)\n",
    "pami.txt": "1:5\n2:4\n2\t1:3\n",
    "spark.json": '{"items":["1"],"freq":5}\n{"items":[2],"freq":4}\n{"items":["1","2"],"freq":3}\n',
    "mlxtend.csv": ",support,itemsets\n0,0.625,frozenset({'1'})\n1,0.5,frozenset({np.int64(2)})\n2,0.375,\"frozenset({'1', np.int64(2)})\"\n",
    "arules.txt": '"items" "support" "count"\n"1" "{1}" 0.625 5\n"2" "{2}" 0.5 4\n"3" "{1,2}" 0.375 3\n',
    "arules.csv": '"items","support","count"\n"1","{1}",0.625,5\n"2","{2}",0.5,4\n"3","{1,2}",0.375,3\n',
    "typed.csv": "itemset,support\n1,5\n2,50%\n1;2,3\n",
    "decimal-commas.csv": 'Supports in May\nItemset;Support\n1;0,625\n2;0,50\n"1;2";0,375\n',
    "instance.json": '{"n": 8, "constraints": [\n{"itemset": ["1"], "support": 5},\n{"itemset": ["2"], "support": 4},\n'
    '{"itemset": ["1", "2"], "support": 3}]}\n',
}

# Each is the path 1 - 2 - 3.
GRAPH_FILES = {
    "edge.col": "c a path\np edge 3 2\ne 1 2\nc in between\ne 2 3\n",
    "twice.col": "p edges 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
    "band.txt": "p band 3 7\nn 1 4\ne 1 2 10\ne 2 3 8\n",
    "path.g6": ">>graph6<<Bg\n",
    "path.s6": ":Bd\n",
    "edges.txt": "# a path\n1 2 {}\n2 3 {'weight': 2}\n",
    "weights.txt": "1\t2\t0.5\n2\t3\t1.5\n",
    "edges.csv": "A path\nWeight;Source;Target\n7;1;2\n7;2;3\n",
    "path.graphml": '<?xml version="1.0" encoding="utf-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    '<graph edgedefault="undirected"><node id="1"/><node id="2"/><node id="3"/>\n'
    '<edge source="1" target="2"/><edge source="2" target="3"/></graph></graphml>\n',
    "path.gml": "graph [\nnode [ id 1 ]\nnode [ id 2 ]\nnode [ id 3 ]\nedge [ source 1 target 2 ]\nedge [ source 2 target 3 ]\n]\n",
}

SECRET_FILES = {
    "secrets.json": '{"secrets": [\n{"itemset": ["café", "rye"], "min": 1, "max": 3}]}\n',
    "secrets.csv": "Itemset,Min,Max\ncafé;rye,1,3\n",
    "secrets.txt": "# typed\ncafé, rye: 1..3\n",
}
