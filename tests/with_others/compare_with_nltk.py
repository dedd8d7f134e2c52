"""Fails unless NLTK reads each NAME.cfg in a folder as NAME.json says."""

import json
import sys
from pathlib import Path

import nltk


def symbol(item):
    return item["t"] if "t" in item else nltk.Nonterminal(item["n"])


def compare(path):
    try:
        text = path.read_bytes().decode("utf-8")
    except UnicodeDecodeError:
        text = path.read_bytes().decode("latin-1")
    ours = json.loads(path.with_suffix(".json").read_text("utf-8"))
    # `CFG.fromstring` is this and a table of left corners, which takes minutes on a large grammar.
    start, productions = nltk.grammar.read_grammar(text, nltk.grammar.standard_nonterm_parser)
    loaded = nltk.CFG(start, productions, calculate_leftcorners=False)

    assert loaded.start().symbol() == ours["start"], text[:2000]
    assert [(it.lhs().symbol(), list(it.rhs())) for it in loaded.productions()] == [
        (it["head"], [symbol(item) for item in it["body"]]) for it in ours["productions"]
    ], text[:2000]


paths = sorted(Path(sys.argv[1]).glob("*.cfg"))
assert paths
for path in paths:
    compare(path)
