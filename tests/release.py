"""Usage: python3 tests/release.py FOLDER

Takes this system's archive, wheel and .vsix from FOLDER, where .ci/release/build put them.
Each is installed in a scratch folder, and the program in it must do the main job there.
"""

from __future__ import annotations

import json
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import venv
import zipfile
from pathlib import Path
from typing import Any

SYSTEM, VSCODE_SYSTEM, WHEEL_TAG = {
    "Linux": ("linux", "linux", "manylinux_2_28_*"),
    "Darwin": ("macos", "darwin", "macosx_11_0_*"),
    "Windows": ("windows", "win32", "win_*"),
}[platform.system()]
MACHINE = "arm64" if platform.machine().lower() in ("arm64", "aarch64") else "x64"
PROGRAM = "cfg-lsp.exe" if SYSTEM == "windows" else "cfg-lsp"

# The oldest that VS Code runs on.
GLIBC = (2, 28)
PATIENCE_SECONDS = 120

GRAMMAR = "S -> 'a' S 'b' | ε | Stuck Lost\nStuck -> 's' Stuck\nLost -> 'l'\n"
REASON = "`Lost` is useless. It is reached only through `S → Stuck Lost`"
CNF = """\
S0 -> T_a S1 | T_a T_b | ε
S -> T_a S1 | T_a T_b
S1 -> S T_b
T_a -> 'a'
T_b -> 'b'
"""


def require(holds: object, fault: str) -> None:
    if not holds:
        sys.exit(f"error: {fault}")


def the_file(folder: Path, pattern: str) -> Path:
    found = list(folder.glob(pattern))
    require(len(found) == 1, f"{folder} has {len(found)} files like {pattern}, and must have one")
    return found[0]


def run(folder: Path, *command: str | Path, status: int = 0) -> str:
    done = subprocess.run(
        command,
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE_SECONDS,
        check=False,
    )
    said = done.stdout + done.stderr
    require(done.returncode == status, f"{command} ended with {done.returncode}:\n{said}")
    return done.stdout


def unpack_archive(archive: Path, scratch: Path) -> Path:
    if SYSTEM == "windows":
        shutil.unpack_archive(archive, scratch)
    else:
        run(scratch, "tar", "-xzf", archive)
    folder = the_file(scratch, "*")
    for name in ("LICENSE", "README.md", "docs/tutorial.md", "examples/useless.cfg"):
        require((folder / name).is_file(), f"the archive lacks {name}")
    return folder / PROGRAM


def install_wheel(wheel: Path, scratch: Path) -> Path:
    venv.create(scratch, with_pip=True, symlinks=SYSTEM != "windows")
    scripts = scratch / ("Scripts" if SYSTEM == "windows" else "bin")
    run(scratch, scripts / "python", "-m", "pip", "install", "--no-index", wheel)
    return scripts / PROGRAM


def unpack_vsix(vsix: Path, scratch: Path) -> Path:
    inside = f"extension/server/{PROGRAM}"
    with zipfile.ZipFile(vsix) as package:
        package.extractall(scratch)
        if SYSTEM != "windows":
            # VS Code gives a file the mode that the package has for it, which Python does not.
            (scratch / inside).chmod(package.getinfo(inside).external_attr >> 16 & 0o777)
    target = f'TargetPlatform="{VSCODE_SYSTEM}-{MACHINE}"'
    require(target.encode() in (scratch / "extension.vsixmanifest").read_bytes(), f"no {target}")
    main = json.loads((scratch / "extension/package.json").read_bytes())["main"]
    require((scratch / "extension" / main).is_file(), f"the .vsix lacks {main}")
    return scratch / inside


def check_glibc(program: Path) -> None:
    listing = run(program.parent, "readelf", "--version-info", "--wide", program)
    needed = set(re.findall(r"Name: GLIBC_(\S+)", listing))
    require(needed, f"readelf lists no version of glibc:\n{listing}")
    # A version with no number, such as `ABI_DT_RELR`, names a feature of a later loader.
    too_new = sorted(
        it for it in needed if not it[0].isdigit() or tuple(map(int, it.split("."))) > GLIBC
    )
    require(not too_new, f"it needs these versions of glibc: {', '.join(too_new)}")


def check_command_line(program: Path, folder: Path) -> None:
    (folder / "g.cfg").write_bytes(GRAMMAR.encode())
    found = run(folder, program, "check", "g.cfg", status=1)
    require(REASON in found, f"`check` printed:\n{found}")
    explained = run(folder, program, "explain", "g.cfg", "Lost")
    require(explained.startswith(REASON), f"`explain` printed:\n{explained}")
    run(folder, program, "convert", "g.cfg", "--to", "cnf", "--write")
    converted = (folder / "g.cfg").read_bytes().decode()
    require(converted == CNF, f"`convert` wrote:\n{converted}")


class Editor:
    def __init__(self, server: subprocess.Popen[bytes]) -> None:
        assert server.stdin and server.stdout
        self.to_server, self.from_server = server.stdin, server.stdout

    def send(self, **message: object) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.to_server.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.to_server.flush()

    def wait_for(self, key: str, value: str) -> Any:
        while True:
            header = self.from_server.readline()
            require(header, f"the server ended or hung before {value}")
            self.from_server.readline()
            message = json.loads(self.from_server.read(int(header.split(b":")[1])))
            if message.get(key) == value:
                return message

    def ask(self, method: str, **params: object) -> Any:
        self.send(id=method, method=method, **({"params": params} if params else {}))
        reply = self.wait_for("id", method)
        require("error" not in reply, f"{method} failed: {reply}")
        return reply["result"]


def do_the_main_job(editor: Editor, uri: str) -> None:
    literals = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["refactor"]}}}
    editor.ask("initialize", capabilities={"textDocument": {"codeAction": literals}})
    editor.send(method="initialized", params={})

    document = {"uri": uri, "languageId": "cfgrammar", "version": 1, "text": GRAMMAR}
    editor.send(method="textDocument/didOpen", params={"textDocument": document})
    found = editor.wait_for("method", "textDocument/publishDiagnostics")["params"]["diagnostics"]
    require(any(it["code"] == "useless" for it in found), f"the diagnostics are {found}")

    lost = {"line": 2, "character": 0}
    hover = editor.ask("textDocument/hover", textDocument={"uri": uri}, position=lost)
    require("reached only through" in hover["contents"]["value"], f"the hover is {hover}")

    actions = editor.ask(
        "textDocument/codeAction",
        textDocument={"uri": uri},
        range={"start": lost, "end": lost},
        context={"diagnostics": [], "only": ["refactor.rewrite.cnf"]},
    )
    [action] = [it for it in actions if it["kind"] == "refactor.rewrite.cnf"]
    converted = edited(GRAMMAR, action["edit"]["changes"][uri])
    require(converted == CNF, f"the action gave:\n{converted}")

    editor.ask("shutdown")
    editor.send(method="exit")


def edited(text: str, edits: list[Any]) -> str:
    starts = [0] + [it.end() for it in re.finditer("\n", text)]
    for edit in reversed(edits):
        ends = edit["range"]["start"], edit["range"]["end"]
        start, end = (starts[it["line"]] + it["character"] for it in ends)
        text = text[:start] + edit["newText"] + text[end:]
    return text


def check_server(program: Path, folder: Path) -> None:
    pipe = subprocess.PIPE
    with subprocess.Popen([program, "server"], cwd=folder, stdin=pipe, stdout=pipe) as server:
        watchdog = threading.Timer(PATIENCE_SECONDS, server.kill)
        watchdog.daemon = True
        watchdog.start()
        do_the_main_job(Editor(server), (folder / "new.cfg").as_uri())
        require(server.wait() == 0, f"the server ended with {server.returncode}")
        watchdog.cancel()


def main(built: Path) -> None:
    name = f"cfg-lsp-*-{SYSTEM}-{MACHINE}"
    for pattern, install in (
        (f"{name}.zip" if SYSTEM == "windows" else f"{name}.tar.gz", unpack_archive),
        (f"cfg_lsp-*-py3-none-{WHEEL_TAG}.whl", install_wheel),
        (f"{name}.vsix", unpack_vsix),
    ):
        file = the_file(built, pattern)
        print(file.name, flush=True)
        with tempfile.TemporaryDirectory() as place, tempfile.TemporaryDirectory() as work:
            program = install(file, Path(place))
            if SYSTEM == "linux":
                check_glibc(program)
            check_command_line(program, Path(work))
            check_server(program, Path(work))
    print("Each does the main job.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]).resolve())
