"""Prints the tables on parsers in docs/performance.md: parsers.py PROGRAM POSTGRESQL JSON_LARK."""

import json
import random
import sys
import tempfile
from pathlib import Path

from markdown_table import row, table
from processes import median

PROGRAM, POSTGRESQL, JSON_LARK = (Path(it) for it in sys.argv[1:4])
BY_LARK = (
    "import sys, lark; "
    "lark.Lark(open(sys.argv[1]).read(), parser='lalr').parse(open(sys.argv[2]).read())"
)


def beside_bison(folder: Path) -> None:
    yacc = folder / "postgresql.y"
    yacc.write_bytes(median(1, [PROGRAM, "export", POSTGRESQL, "--as", "yacc"]).output)
    own = median(9, [PROGRAM, "table", POSTGRESQL, "--kind", "lalr1", "--summary"])
    peer = median(9, ["bison", "-fsyntax-only", yacc])
    table("LALR(1) table", "cfg-lsp", "Bison", "times faster")
    row("PostgreSQL", own, peer, f"{peer.seconds / own.seconds:.1f}")


def beside_lark(folder: Path) -> None:
    chance, records, file = random.Random(1), [], folder / "records.json"
    for number in range(9_300):
        scores = [round(chance.random() * 100, 2) for _ in range(4)]
        place = {"x": chance.randint(-99, 99), "open": chance.random() < 0.5}
        records.append({"id": number, "name": f"item {number}", "scores": scores, "at": place})
    file.write_text(json.dumps(records))
    own = median(9, [PROGRAM, "parse", JSON_LARK, "--input", file])
    peer = median(3, [sys.executable, "-c", BY_LARK, JSON_LARK, file])
    table("`parse --input`", "cfg-lsp", "Lark", "times faster")
    size = file.stat().st_size / 1e6
    row(f"{size:.1f} MB of JSON", own, peer, f"{peer.seconds / own.seconds:.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        beside_bison(Path(scratch))
        beside_lark(Path(scratch))
