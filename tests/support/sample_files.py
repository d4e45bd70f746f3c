"""The same small data in every form that is read."""

BASKETS = [
    ["whole milk", "rye, dark"],
    ["whole milk", "rye, dark", "café"],
    ["whole milk"],
    ["rye, dark", "café"],
    ["café"],
]
NUMBERS = [["1", "2"], ["1", "2", "3"], ["1"], ["2", "3"], ["3"]]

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
