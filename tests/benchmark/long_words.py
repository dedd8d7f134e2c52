"""What `parse` costs on very long words of deterministic grammars."""

import functools
import tempfile
from pathlib import Path

from markdown_table import row, table
from processes import Command, Cost, median

# Each grammar has a word that is its first string any number of times, and then its second.
LISTS = {
    "left recursion": ("S -> S 'a' | 'a'", "a ", "a"),
    "right recursion": ("S -> 'a' S | ", "a ", "a"),
    "an EBNF list": ("S -> 'a' (',' 'a')*", "a , ", "a"),
    "LL(1) expressions": (
        "E -> T X\nX -> '+' T X |\nT -> F Y\nY -> '*' F Y |\nF -> '(' E ')' | 'n'",
        "n + n * ",
        "n",
    ),
    "LR(1) expressions": (
        "E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | 'n'",
        "n + n * ",
        "n",
    ),
}


@functools.cache
def costs(program: Path, name: str) -> tuple[Cost, Cost]:
    """Those of 100,000 symbols, and of a million."""
    grammar, repeated, last = LISTS[name]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "list.cfg")
        file.write_text(grammar + "\n")
        command: Command = [program, "parse", file, "--format", "json", "--max-items", "100000000"]
        words = (repeated * (it // repeated.count(" ")) + last for it in (100_000, 1_000_000))
        small, large = (median(5, command, it.encode()) for it in words)
    return small, large


def print_table(program: Path) -> None:
    table("`parse`", "100,000 symbols", "1,000,000", "time", "memory")
    for name in LISTS:
        small, large = costs(program, name)
        growth = (large.seconds / small.seconds, large.megabytes / small.megabytes)
        row(name, small, large, *(f"× {it:.1f}" for it in growth))
