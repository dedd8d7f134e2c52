"""An editor that talks to the server over stdio, and times its answers."""

import json
import random
import re
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

Json = dict[str, Any]
URI = "file:///benchmark.cfg"


def places(text: str) -> list[tuple[int, int, int]]:
    """Sixty rules at random: the line of each, and a column in its head and in its first symbol."""
    found = (re.match(r"(?:\d+\. )?<?(\w)\S* (?:->|::=) \W?(\w)", line) for line in text.split("\n"))
    rules = [(line, it.end(1), it.end(2)) for line, it in enumerate(found) if it]
    return random.Random(1).sample(rules, 60)


class Editor:
    def __init__(self, program: Path) -> None:
        pipe = subprocess.PIPE
        self.server = subprocess.Popen([program, "server"], stdin=pipe, stdout=pipe)
        self.count = 0
        actions = {"dataSupport": True, "resolveSupport": {"properties": ["edit"]}}
        actions |= {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
        abilities = {"codeAction": actions, "publishDiagnostics": {"relatedInformation": True}}
        self.ask("initialize", {"capabilities": {"textDocument": abilities}})
        self.send({"method": "initialized", "params": {}})

    def send(self, message: Json) -> float:
        """Returns the time at which sending began."""
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        start = time.perf_counter()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()
        return start

    def wait(self, is_wanted: Callable[[Json], bool]) -> tuple[float, Json]:
        """Returns the first wanted message, after the time at which it had arrived whole."""
        assert self.server.stdout
        while True:
            length = int(self.server.stdout.readline().split(b":")[1])
            self.server.stdout.readline()
            body = self.server.stdout.read(length)
            arrival, message = time.perf_counter(), json.loads(body)
            if is_wanted(message):
                return arrival, message

    def ask(self, method: str, params: Json) -> tuple[float, Any]:
        self.count += 1
        start = self.send({"id": self.count, "method": method, "params": params})
        end, reply = self.wait(lambda it: it.get("id") == self.count and "method" not in it)
        return end - start, reply["result"]

    def ask_at(self, method: str, line: int, character: int) -> tuple[float, Any]:
        at = {"line": line, "character": character}
        place = {"position": at, "range": {"start": at, "end": at}}
        params = {"textDocument": {"uri": URI}, "context": {"diagnostics": [], "triggerKind": 1}}
        return self.ask(f"textDocument/{method}", params | place)

    def until_diagnostics(self, method: str, document: Json, params: Json) -> float:
        self.count += 1
        document = {"textDocument": {"uri": URI, "version": self.count, **document}}
        start = self.send({"method": f"textDocument/{method}", "params": document | params})
        end, _ = self.wait(lambda it: it.get("params", {}).get("version") == self.count)
        return end - start

    def open(self, text: str) -> float:
        return self.until_diagnostics("didOpen", {"languageId": "cfg", "text": text}, {})

    def replace(self, start: tuple[int, int], end: tuple[int, int], text: str) -> float:
        first, last = ({"line": line, "character": column} for line, column in (start, end))
        change = {"range": {"start": first, "end": last}, "text": text}
        return self.until_diagnostics("didChange", {}, {"contentChanges": [change]})

    def megabytes(self, measure: str) -> float:
        status = Path(f"/proc/{self.server.pid}/status").read_text()
        return int(re.findall(rf"{measure}:\s*(\d+)", status)[0]) / 1024

    def close(self) -> float:
        """Ends the server, and returns the most megabytes that it held."""
        peak = self.megabytes("VmHWM")
        self.server.kill()
        self.server.communicate()
        return peak
