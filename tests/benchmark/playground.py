"""Usage: playground.py PROGRAM PAGE ATIS. Times the playground beside the native server."""

import gzip
import json
import statistics
import subprocess
import sys
from pathlib import Path

from editor import Editor, places
from markdown_table import row, table

DRIVER = Path(__file__).parents[2] / "editors/web/benchmark.ts"


def native_keystrokes(program: Path, text: str) -> list[float]:
    editor, times = Editor(program), []
    editor.open(text)
    for line, _, column in places(text):
        times.append(editor.replace((line, column), (line, column), "X"))
        times.append(editor.replace((line, column), (line, column + 1), ""))
    editor.close()
    return times


def main() -> None:
    program, page, atis = (Path(it).resolve() for it in sys.argv[1:])
    text = atis.read_text("latin-1")
    in_bodies = [(line, column) for line, _, column in places(text)]
    command = ["node", str(DRIVER), str(page), str(atis), json.dumps(in_bodies)]
    browser = json.loads(subprocess.check_output(command))
    native = statistics.median(native_keystrokes(program, text))

    table("the playground", "measured")
    html = page.read_bytes()
    row("the file", f"{len(html) / 1e6:.1f} MB, {len(gzip.compress(html)) / 1e6:.1f} MB gzipped")
    row("opening, to the first findings", f"{statistics.median(browser['openings']) * 1000:.0f} ms")
    row("a keystroke in ATIS, in the native server", f"{native * 1000:.1f} ms")
    for name, key in [("the worker has answered", "answered"), ("the page has it", "received")]:
        ours = statistics.median(it[key] for it in browser["keystrokes"])
        row(f"the same, until {name}", f"{ours * 1000:.1f} ms, × {ours / native:.1f}")


main()
