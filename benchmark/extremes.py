"""Every command and request on extreme files, for docs/limits.md: extremes.py PROGRAM [NAME]."""

import random
import resource
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from editor import URI, Editor, Json

PROGRAM = Path(sys.argv[1])
SECONDS, BYTES = 20, 2 << 30


def rules(count: int, body: Callable[[int], str], last: str) -> str:
    return "".join(f"N{it} -> {body(it)}\n" for it in range(count)) + f"N{count} -> {last}\n"


FILES = {
    "chain": rules(200_000, lambda it: f"'a' N{it + 1}", "'a'"),
    "stuck-chain": rules(200_000, lambda it: f"'a' N{it + 1}", "N0"),
    "unit-chain": rules(20_000, lambda it: f"N{it + 1} | 't{it}'", "'a'"),
    "doubling": rules(200, lambda it: f"N{it + 1} N{it + 1}", "'a'"),
    "nullable-body": "N0 ->" + " A" * 50_000 + "\nA -> 'a' |\n",
    "one-line": "N0 -> " + " | ".join(f"'a' 't{it}' 'b'" for it in range(200_000)) + "\n",
    "repeats": "N0 -> 'a'" + " | 'a'" * 200_000 + "\n",
    "nested": "N0 -> " + "(" * 50_000 + "'a'" + ")" * 50_000 + "\n",
    "empty": "",
    "random": random.Random(1).randbytes(1_000_000).replace(b"\0", b"").decode("latin-1"),
}
FORMS = "reduced epsilon-free unit-free clean cnf gnf no-left-recursion left-factored plain"
COMMANDS = [
    *["check", "check --format json", "check --form cnf --form ll1", "info", "info --format json"],
    *["explain N0", "fmt --check", "parse a", "words", "equiv FILE", "ambiguity", "report"],
    *(f"convert --to {it}" for it in FORMS.split()),
    "convert --to cnf --steps",
    *(f"export --as {it}" for it in ["nltk", "bnf", "spaced", "yacc", "jflap", "lark", "latex"]),
]
REQUESTS = """hover definition references documentHighlight documentSymbol foldingRange
selectionRange prepareRename rename completion inlayHint codeLens formatting semanticTokens/full
semanticTokens/range codeAction"""

# What was tried, the seconds that it took, and whether it ended in an answer or a refusal.
Trial = tuple[str, float, bool]


def commands(path: Path) -> Iterator[Trial]:
    cap = partial(resource.setrlimit, resource.RLIMIT_DATA, (BYTES, BYTES))
    for command in COMMANDS:
        name, *rest = command.replace("FILE", path.name).split()
        start = time.perf_counter()
        done = subprocess.run(
            ["timeout", "-sKILL", str(SECONDS), str(PROGRAM.resolve()), name, path.name, *rest],
            cwd=path.parent,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            preexec_fn=cap,
            check=False,
        )
        yield command, time.perf_counter() - start, 0 <= done.returncode <= 2


def answers(editor: Editor, method: str) -> bool:
    at = {"line": 0, "character": 1}
    params: Json = {
        "textDocument": {"uri": URI},
        "position": at,
        "positions": [at],
        "range": {"start": at, "end": {"line": 50, "character": 0}},
        "context": {"diagnostics": [], "triggerKind": 1, "includeDeclaration": True},
        "options": {"tabSize": 4, "insertSpaces": True},
        "newName": "Other",
    }
    editor.send({"id": method, "method": f"textDocument/{method}", "params": params})
    _, reply = editor.wait(lambda it: it.get("id") == method)
    # Any other error is a panic, or a fault in this script.
    return reply.get("error", {}).get("code") in (None, -32803)


def requests(text: str) -> Iterator[Trial]:
    editor = Editor(PROGRAM)
    resource.prlimit(editor.server.pid, resource.RLIMIT_DATA, (BYTES, BYTES))
    for method in ["didOpen", *REQUESTS.split()]:
        alarm, start = threading.Timer(SECONDS, editor.server.kill), time.perf_counter()
        alarm.start()
        try:
            is_fine = editor.open(text) > 0 if method == "didOpen" else answers(editor, method)
        except IndexError:
            yield method, time.perf_counter() - start, False
            return
        finally:
            alarm.cancel()
        yield method, time.perf_counter() - start, is_fine
    editor.close()


def memory_after(edits: int) -> float:
    """The most megabytes that the server holds, when each edit waits for its diagnostics."""
    editor = Editor(PROGRAM)
    editor.open(rules(30, lambda it: f"'a' N{it + 1}", "'a'"))
    for number in range(edits // 2):
        at, after = (number % 30, 1), (number % 30, 2)
        editor.replace(at, at, "x")
        editor.replace(at, after, "")
    return editor.close()


if __name__ == "__main__":
    print("| file | slowest | killed or crashed |\n|---|---|---|")
    for title in sys.argv[2:] or FILES:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "extreme.cfg")
            file.write_text(FILES[title], "latin-1")
            trials = [*commands(file), *requests(FILES[title])]
        slowest, seconds, _ = max((it for it in trials if it[2]), key=lambda it: it[1])
        failed = ", ".join(f"`{it[0]}`" for it in trials if not it[2]) or "none"
        print(f"| {title} | `{slowest}`, {seconds:.1f} s | {failed} |", flush=True)
    for count in [] if sys.argv[2:] else [10_000, 100_000]:
        print(f"After {count:,} edits: {memory_after(count):.0f} MB")
