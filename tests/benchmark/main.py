"""Prints the tables of docs/performance.md: main.py PROGRAM CRATE FOLDER [--ours] [--targets]."""

import functools
import itertools
import json
import random
import re
import statistics
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path

import long_words
import targets
from editor import Editor, places
from markdown_table import row, table
from processes import Command, forget_pages, median

PROGRAM, CRATE, FOLDER = (Path(it) for it in sys.argv[1:4])
RUNS_PEERS = "--ours" not in sys.argv
PEER: Command = [sys.executable, Path(__file__).with_name("peers.py")]
GRAMMARS = {"ATIS": FOLDER / "atis.cfg", "CommandTalk": FOLDER / "commandtalk.cfg"}
COMMAND_TALK = GRAMMARS["CommandTalk"].read_text("latin-1")
QUOTED_RULE = 'Added -> "word"\n'
# Formulas with a grammar of each. The first two turn into a grammar themselves, and the last does not.
LANGUAGES = [
    ("{a^n b^m : n ≤ m}", "S -> 'a' S 'b' | S 'b' |\n"),
    ("{w w^R : w ∈ {a,b}*}", "S -> 'a' S 'a' | 'b' S 'b' |\n"),
    ("{w ∈ {a,b}* : #a(w) = #b(w)}", "S -> 'a' S 'b' S | 'b' S 'a' S |\n"),
]


def beside(job: str, ours: Command, theirs: Command, runs: int, stdin: bytes = b"") -> None:
    own = median(9, [PROGRAM, *ours], stdin)
    peer = median(runs, [*PEER, *theirs], stdin) if RUNS_PEERS else None
    row(job, own, peer or "", f"{peer.seconds / own.seconds:.0f}" if peer else "")


def against_targets(folder: Path) -> None:
    peers = targets.Peers(PEER, [CRATE]) if RUNS_PEERS else None
    one_rule, atis, command_talk = folder / "one.cfg", GRAMMARS["ATIS"], GRAMMARS["CommandTalk"]
    one_rule.write_text("S -> 'a'\n")
    targets.header()
    targets.check("one rule", PROGRAM, peers, one_rule, megabytes=8)
    targets.check("ATIS", PROGRAM, peers, atis, megabytes=16)
    targets.check("CommandTalk", PROGRAM, peers, command_talk, megabytes=50, is_race=True)
    targets.cnf("CommandTalk", PROGRAM, peers, command_talk, megabytes=110)
    targets.cnf("ATIS", PROGRAM, peers, atis, megabytes=None)
    targets.parse(PROGRAM)
    for name, text in [("CommandTalk", COMMAND_TALK), ("ten times its size", copies(10))]:
        in_body, in_head, _ = typing(text, QUOTED_RULE, False)
        targets.keystroke(name, max(in_body, in_head), opening(text)[0])


def sentences() -> None:
    table("job", "cfg-lsp", "peer", "times faster")
    listing = (FOLDER / "atis_sentences.txt").read_text("latin-1")
    lines = "\n".join(re.findall(r"(?m)^\d+ *: *(.*)", listing)).encode()
    atis = GRAMMARS["ATIS"]
    theirs: Command = ["charts", atis, "LeftCornerChartParser"]
    beside("`parse`, ATIS", ["parse", atis, "--format", "json"], theirs, 1, lines)


def answers(reference: Path, count: int) -> list[str]:
    """Its CNF by each method, with the rules shuffled, and in half of them one symbol changed."""
    chance, texts = random.Random(1), []
    converted = [
        median(1, [PROGRAM, "convert", reference, "--to", "cnf", "--method", it]).output.decode()
        for it in ["textbook", "sipser", "split-first", "smallest"]
    ]
    for number in range(count):
        first, *rest = chance.choice(converted).splitlines()
        chance.shuffle(rest)
        text = "\n".join([first, *rest, ""])
        if number % 2:
            used = chance.choice(list(re.finditer(r"(?<= )[A-Z]\w*", text)))
            text = text[: used.start()] + chance.choice(rest).split()[0] + text[used.end() :]
        texts.append(text)
    return texts


def grading(folder: Path) -> None:
    reference, pile = folder / "reference.cfg", folder / "answers"
    reference.write_text("S -> 'a' S 'b' S | 'c' |\n")
    pile.mkdir()
    for number, text in enumerate(answers(reference, 500)):
        (pile / f"{number}.cfg").write_text(text)
    ours: Command = ["grade", reference, pile, "--form", "cnf", "--format", "json"]
    table("job", "cfg-lsp", "peer", "times faster")
    beside("`grade`, 500 answers", ours, ["grade", reference, pile], 1)
    rows = json.loads(median(1, [PROGRAM, *ours]).output)
    print(f"\nThe verdicts are {dict(Counter(it['verdict'] for it in rows))}.")


def formulas(folder: Path) -> None:
    table("500 answers", "against a grammar", "against the formula", "ratio")
    for number, (formula, rules) in enumerate(LANGUAGES):
        grammar, stated, pile = (folder / f"{number}{it}" for it in (".cfg", ".txt", ""))
        grammar.write_text(rules)
        stated.write_text(formula)
        pile.mkdir()
        for index, text in enumerate(answers(grammar, 500)):
            (pile / f"{index}.cfg").write_text(text)
        first, second = (median(3, [PROGRAM, "grade", it, pile]).seconds for it in (grammar, stated))
        shown = (f"{it * 1000:,.0f} ms" for it in (first, second))
        row(f"`{formula}`", *shown, f"{second / first:.1f}")


def sizes() -> None:
    table("productions", "before", "in CNF")
    for name, path in GRAMMARS.items():
        texts = [path.read_bytes(), median(1, [PROGRAM, "convert", path, "--to", "cnf"]).output]
        facts = (median(1, [PROGRAM, "info", "-", "--format", "json"], it) for it in texts)
        row(name, *(f"{len(json.loads(it.output)['productions']):,}" for it in facts))


@functools.cache
def opening(text: str) -> tuple[float, float]:
    """Seconds and megabytes. Two tables that show the same text show the same measurement."""
    costs = []
    for _ in range(9):
        editor = Editor(PROGRAM)
        costs.append((editor.open(text), editor.close()))
    return sorted(costs)[4]


def exported(notation: str) -> str:
    path = GRAMMARS["CommandTalk"]
    return median(1, [PROGRAM, "export", path, "--as", notation]).output.decode()


def numbered(text: str) -> str:
    numbers = itertools.count(1)
    return re.sub(r"(?m)^(?=\w\S* ->)", lambda _: f"{next(numbers)}. ", text)


@functools.cache
def typing(text: str, added: str, has_open_quote: bool) -> list[float]:
    """The median seconds of a keystroke in a body, of one in a head, and of a new line."""
    times: dict[str, list[float]] = defaultdict(list)
    editor = Editor(PROGRAM)
    editor.open(text)
    for line, head, body in places(text):
        if has_open_quote:
            editor.replace((line, 0), (line, 0), 'Open -> "word\n')
            head, body = 1, len('Open -> "w')
        for part, at in [("body", body), ("head", head)]:
            here, after = (line, at), (line, at + 1)
            times[part].append(editor.replace(here, here, "X"))
            times[part].append(editor.replace(here, after, ""))
        times["line"].append(editor.replace((line, 0), (line, 0), added))
        editor.replace((line, 0), (line + 1 + has_open_quote, 0), "")
    editor.close()
    return [statistics.median(it) for it in times.values()]


def typing_row(name: str, text: str, added: str, has_open_quote: bool = False) -> None:
    medians, (whole, _) = typing(text, added, has_open_quote), opening(text)
    row(name, f"{whole * 1000:,.0f} ms", *(f"{it * 1000:.1f} ms, {it / whole:.3f}" for it in medians))


def keystrokes() -> None:
    table("CommandTalk", "opening", "a keystroke in a body", "in a head", "a new line")
    typing_row("in NLTK's notation", COMMAND_TALK, QUOTED_RULE)
    typing_row("with a quote left open", COMMAND_TALK, QUOTED_RULE, has_open_quote=True)
    typing_row("with a ruler", "-----\n" + COMMAND_TALK, QUOTED_RULE)
    typing_row("with a remark", "; a remark\n" + COMMAND_TALK, QUOTED_RULE)
    typing_row("with numbered rules", numbered(COMMAND_TALK), "1. " + QUOTED_RULE)
    typing_row("spaced", exported("spaced"), "Added -> word\n")
    typing_row("in BNF", exported("bnf"), '<Added> ::= "word"\n')
    typing_row("ten times", copies(10), QUOTED_RULE)


def requests() -> None:
    times: dict[str, list[float]] = defaultdict(list)
    editor, rules = Editor(PROGRAM), places(COMMAND_TALK)
    editor.open(COMMAND_TALK)
    for line, _, body in rules:
        editor.replace((line, body), (line, body), "X")
        editor.replace((line, body), (line, body + 1), "")
        for request in ["hover", "completion", "codeAction"]:
            times[f"`{request}`, just after an edit"].append(editor.ask_at(request, line, body)[0])

    actions = editor.ask_at("codeAction", rules[0][0], 0)[1]
    cnf = next(it for it in actions if it["kind"] == "refactor.rewrite.cnf")
    editor.send({"id": "rewrite", "method": "codeAction/resolve", "params": cnf})
    times["`hover`, during a rewrite"] = [editor.ask_at("hover", it[0], 1)[0] for it in rules[:9]]
    editor.close()

    table("request in CommandTalk", "median", "slowest")
    for name, samples in times.items():
        row(name, *(f"{it * 1000:.1f} ms" for it in (statistics.median(samples), max(samples))))


def copies(count: int) -> str:
    """CommandTalk `count` times, with names kept apart and one start symbol above all."""
    start = re.findall(r"%start (\w+)", COMMAND_TALK)[0]
    rules = COMMAND_TALK.replace(f"%start {start}", "")
    renamed = (re.sub(r'("[^"\n]*"|#.*)|(\w+)', tagger(it), rules) for it in range(count))
    return "".join(f"All -> {start}_{it}\n" for it in range(count)) + "".join(renamed)


def tagger(number: int) -> Callable[[re.Match[str]], str]:
    return lambda found: found[1] or f"{found[2]}_{number}"


def chain(length: int) -> str:
    return "".join(f"N{it} -> 'a' N{it + 1}\n" for it in range(length)) + f"N{length} -> 'a'\n"


def growth(folder: Path) -> None:
    table("ten times the size", "a tenth", "the whole", "time", "memory")
    for name, texts in [
        ("CommandTalk ten times", [copies(1), copies(10)]),
        ("a chain of 200,000", [chain(20_000), chain(200_000)]),
    ]:
        costs = defaultdict(list)
        for text in texts:
            (folder / "grown.cfg").write_text(text)
            check = median(5, [PROGRAM, "check", folder / "grown.cfg"])
            costs["`check`"].append((check.seconds, check.megabytes))
            costs["opening"].append(opening(text))
        for job, (small, large) in costs.items():
            shown = (f"{seconds * 1000:,.0f} ms, {size:.0f} MB" for seconds, size in (small, large))
            row(f"{job}, {name}", *shown, *(f"× {b / a:.1f}" for a, b in zip(small, large)))


def cores(folder: Path) -> None:
    for number in range(40):
        (folder / f"{number}.cfg").write_bytes(GRAMMARS["ATIS"].read_bytes())
    cost = median(5, [PROGRAM, "check", folder])
    print(f"\n`check` on 40 copies of ATIS keeps {cost.cpu_seconds / cost.seconds:.1f} cores busy.")


if __name__ == "__main__":
    forget_pages(PROGRAM)
    forget_pages(CRATE)
    with tempfile.TemporaryDirectory() as scratch:
        against_targets(Path(scratch))
    if "--targets" in sys.argv:
        sys.exit()
    sentences()
    sizes()
    keystrokes()
    requests()
    long_words.print_table(PROGRAM)
    for part in (grading, formulas, growth, cores):
        with tempfile.TemporaryDirectory() as scratch:
            part(Path(scratch))
