"""The table of what the project has set itself, with what is measured beside it."""

from dataclasses import dataclass
from pathlib import Path

import long_words
from markdown_table import row, table
from processes import Command, Cost, median

TIMES_PYFORMLANG = 50
LONG_WORD_MEGABYTES, LONG_WORD_GROWTH = 250, 12
KEYSTROKES_PER_OPENING = 50


@dataclass(frozen=True)
class Peers:
    """The start of the command of each."""

    python: Command
    crate: Command


def verdicts(targets: dict[str, bool]) -> str:
    return "; ".join(f"{name}: {'met' if is_met else 'missed'}" for name, is_met in targets.items())


def beside(own: Cost, peer: Cost | None) -> str:
    return f"{peer}, × {peer.seconds / own.seconds:.1f}" if peer else ""


def header() -> None:
    table("work", "cfg-lsp", "pyformlang", "the crate `cfg`", "target")


def check(
    name: str, program: Path, peers: Peers | None, file: Path, megabytes: int, is_race: bool = False
) -> None:
    """Only a file that is large enough to hide the start of a process `is_race`."""
    own = median(21, [program, "check", file])
    python = median(3, [*peers.python, "useless", file]) if peers else None
    crate = median(21, [*peers.crate, file]) if peers else None
    targets = {f"{megabytes} MB": own.megabytes <= megabytes}
    if is_race and python and crate:
        targets[f"× {TIMES_PYFORMLANG}"] = python.seconds >= TIMES_PYFORMLANG * own.seconds
        targets["faster than the crate"] = own.seconds < crate.seconds
    row(f"`check`, {name}", own, beside(own, python), beside(own, crate), verdicts(targets))


def cnf(name: str, program: Path, peers: Peers | None, file: Path, megabytes: int | None) -> None:
    own = median(21, [program, "convert", file, "--to", "cnf"])
    python = median(3, [*peers.python, "cnf", file]) if peers else None
    targets = {f"{megabytes} MB": own.megabytes <= megabytes} if megabytes else {}
    if python:
        targets[f"× {TIMES_PYFORMLANG}"] = python.seconds >= TIMES_PYFORMLANG * own.seconds
    row(f"CNF, {name}", own, beside(own, python), "", verdicts(targets))


def parse(program: Path) -> None:
    """The worst of the grammars, for each measure."""
    pairs = [long_words.costs(program, it) for it in long_words.LISTS]
    megabytes = max(large.megabytes for _, large in pairs)
    growth = max(large.seconds / small.seconds for small, large in pairs)
    targets = {
        f"{LONG_WORD_MEGABYTES} MB": megabytes <= LONG_WORD_MEGABYTES,
        f"{LONG_WORD_GROWTH} times": growth <= LONG_WORD_GROWTH,
    }
    own = f"{megabytes:.0f} MB, {growth:.1f} times the time of a tenth"
    row("`parse`, a million symbols", own, "", "", verdicts(targets))


def keystroke(name: str, seconds: float, opening: float) -> None:
    targets = {f"1/{KEYSTROKES_PER_OPENING}": KEYSTROKES_PER_OPENING * seconds <= opening}
    row(f"a keystroke, {name}", f"1/{opening / seconds:.0f} of opening", "", "", verdicts(targets))
