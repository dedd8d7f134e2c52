"""Fails unless a PCFG, its CNF and our parser give each sentence one probability."""

import json
import math
import sys
from pathlib import Path

import nltk

before, after, ours = (Path(path).read_text("utf-8") for path in sys.argv[1:])
parsers = [nltk.InsideChartParser(nltk.PCFG.fromstring(text)) for text in (before, after)]
results = json.loads(ours)
assert results
for result in results:
    for parser in parsers:
        theirs = sum(tree.prob() for tree in parser.parse(result["input"].split()))
        assert math.isclose(theirs, result["probability"], rel_tol=1e-9), (result, theirs)
