"""One triangle, with sides 3, 4 and 5, in every format."""

FILES = {
    "ours.json": """{"version": 1, "problem": "fgc", "p": 1, "q": 1, "nodes": ["Köln", "B", "C"],
 "edges": [{"u": "Köln", "v": "B", "cost": 3, "safe": false},
  {"u": "Köln", "v": "C", "cost": 4.0, "safe": false},
  {"u": "B", "v": "C", "cost": "10/2", "safe": false}]}
""",
    "node-link.json": """{"directed": false, "multigraph": false, "graph": {},
 "nodes": [{"id": "Köln", "pos": [0, 0]}, {"id": "B", "pos": [3, 0]}, {"id": "C", "pos": [0, 4]}],
 "links": [{"source": "Köln", "target": "B", "weight": 3},
  {"source": "Köln", "target": "C", "weight": 4}, {"source": "B", "target": "C", "weight": 5}]}
""",
    "wire.txt": "fgc 3 3 1 1\n0 1 3 0\n0 2 4 0\n1 2 5 0\n",
    "edges.csv": "source,target,cost,safe\nKöln,B,3,no\nKöln,C,4,no\nB,C,5,no\n",
    "zoo.gml": """graph [
  node [ id 0 label "K&#246;ln" x 0 y 0 ]
  node [ id 1 label "B" x 3 y 0 ]  # a comment
  node [ id 2 label "C" graphics [ x 0 y 4 ] ]
  edge [ source 0 target 1 cost 3 ] edge [ source 0 target 2 cost 4 ]
  edge [ source 1 target 2 cost 5 ]
]
""",
    "zoo.graphml": """<?xml version="1.0" encoding="utf-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="d0" for="node" attr.name="label"/>
<key id="d1" for="edge" attr.name="Length"><default>4</default></key>
<graph edgedefault="undirected">
<node id="0"><data key="d0">Köln</data></node><node id="B"/><node id="C"/>
<edge source="0" target="B"><data key="d1">3</data></edge><edge source="0" target="C"/>
<edge source="B" target="C"><data key="d1">5</data></edge>
</graph></graphml>
""",
    "sndlib.txt": """?SNDlib native format; type: network; version: 1.0
NODES (
  Köln ( 0 0 )
  B ( 3 0 )
  C ( 0 4 )
)
LINKS (
  L1 ( Köln B ) 0 0 0 0.00 ( 40 3.00 160 9.00 )
  L2 ( Köln C ) 0 0 0 0.00 ( 40 4.00 )
  L3 ( B C ) 0 0 0 0.00 ( 40 5.00 )
)
DEMANDS (
  D1 ( B C ) 1 2.00 UNLIMITED
)
""",
    "points.tsp": """NAME : t
TYPE: TSP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 3.0 0
3 0 4e0
EOF
""",
    "matrix.tsp": """DIMENSION: 3
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
0 3 4
3 0 5
4 5 0
""",
}
